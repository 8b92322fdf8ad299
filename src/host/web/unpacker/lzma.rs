//! LZMA, as `scripts/pack-lzma.py` writes it: `lc=3`, `lp=0` and `pb=0`. It makes a player a sixth
//! smaller than gzip does, and no browser has a decoder.

/// The first models of each kind, in one array of probabilities.
const IS_MATCH: usize = 0;
const IS_REPEAT: usize = 12;
const IS_OLDER: usize = 24;
const IS_THIRD: usize = 36;
const IS_FOURTH: usize = 48;
const IS_LONG: usize = 60;
const SLOTS: usize = 72;
const NEAR_BITS: usize = 328;
const LOW_BITS: usize = 456;
const LENGTHS: usize = 472;
const REPEAT_LENGTHS: usize = 746;
const LITERALS: usize = 1020;
/// A power of two, so that an index needs a mask and no check.
const MODELS: usize = (LITERALS + 8 * 0x300).next_power_of_two();

/// A state below this follows a literal.
const AFTER_MATCH: usize = 7;
/// With the range coder's first byte, which is always 0.
const HEADER: usize = 14;
/// A browser optimises a function only between calls, so each makes about this many bytes.
const BYTES_A_CALL: usize = 2048;

/// Fills `bytes`.
pub fn decode(packed: &[u8], bytes: &mut [u8]) {
    let Some((&code, input)) = packed.get(HEADER..).and_then(<[u8]>::split_first_chunk) else {
        return;
    };
    let coder = Coder { range: u32::MAX, code: u32::from_be_bytes(code), input };
    let (mut progress, mut models) =
        (Progress { coder, at: 0, state: 0, recent: [0; 4] }, [1024; MODELS]);
    while progress.at < bytes.len() {
        progress = decode_some(progress, &mut models, bytes);
    }
}

#[derive(Clone, Copy)]
struct Progress<'a> {
    coder: Coder<'a>,
    /// How many bytes have been made.
    at: usize,
    state: usize,
    /// The last four distances, each less one.
    recent: [usize; 4],
}

type Models = [u16; MODELS];

#[inline(never)]
fn decode_some<'a>(progress: Progress<'a>, models: &mut Models, bytes: &mut [u8]) -> Progress<'a> {
    let Progress { mut coder, mut at, mut state, mut recent } = progress;
    let end = bytes.len().min(at + BYTES_A_CALL);
    while at < end {
        let follows_match = state >= AFTER_MATCH;
        if coder.bit(models, IS_MATCH + state) == 0 {
            let before = bytes.get(at.wrapping_sub(1)).map_or(0, |&byte| usize::from(byte));
            let tree = LITERALS + 0x300 * (before >> 5);
            bytes[at] = if follows_match {
                coder.literal_after_match(models, tree, bytes[at - recent[0] - 1])
            } else {
                coder.high_first(models, tree, 8) as u8
            };
            (at, state) = (at + 1, state.saturating_sub(if state < 10 { 3 } else { 6 }));
            continue;
        }
        let [first, second, third, fourth] = recent;
        let is_repeat = coder.bit(models, IS_REPEAT + state) == 1;
        let is_older = is_repeat && coder.bit(models, IS_OLDER + state) == 1;
        if is_older {
            recent = if coder.bit(models, IS_THIRD + state) == 0 {
                [second, first, third, fourth]
            } else if coder.bit(models, IS_FOURTH + state) == 0 {
                [third, first, second, fourth]
            } else {
                [fourth, first, second, third]
            };
        }
        let is_long = !is_repeat || is_older || coder.bit(models, IS_LONG + state) == 1;
        let lengths = if is_repeat { REPEAT_LENGTHS } else { LENGTHS };
        let length = if is_long { coder.length(models, lengths) } else { 1 };
        if !is_repeat {
            recent = [coder.distance(models, length), first, second, third];
        }
        state = match (is_repeat, follows_match) {
            (false, false) => 7,
            (false, true) => 10,
            (true, false) => 9 - usize::from(is_long),
            (true, true) => 11,
        };
        for _ in 0..length {
            bytes[at] = bytes[at - recent[0] - 1];
            at += 1;
        }
    }
    Progress { coder, at, state, recent }
}

/// The range decoder.
#[derive(Clone, Copy)]
struct Coder<'a> {
    range: u32,
    code: u32,
    input: &'a [u8],
}

impl Coder<'_> {
    /// No branch could be predicted here, so a mask chooses.
    #[inline(always)]
    fn bit(&mut self, models: &mut Models, model: usize) -> usize {
        let chance = &mut models[model % MODELS];
        let bound = (self.range >> 11) * u32::from(*chance);
        let is_one = self.code >= bound;
        let mask = u32::from(is_one).wrapping_neg();
        self.range = bound.wrapping_add(self.range.wrapping_sub(bound).wrapping_sub(bound) & mask);
        self.code -= bound & mask;
        *chance = chance.wrapping_add_signed((2048 - (2017 & mask as i16) - *chance as i16) >> 5);
        self.refill();
        is_one.into()
    }

    #[inline(always)]
    fn even_bit(&mut self) -> usize {
        self.range >>= 1;
        let is_one = self.code >= self.range;
        self.code -= self.range & u32::from(is_one).wrapping_neg();
        self.refill();
        is_one.into()
    }

    #[inline(always)]
    fn refill(&mut self) {
        if self.range >> 24 == 0 {
            self.range <<= 8;
            self.code =
                self.code << 8 | self.input.split_off_first().map_or(0, |&byte| byte.into());
        }
    }

    #[inline(always)]
    fn high_first(&mut self, models: &mut Models, tree: usize, count: u32) -> usize {
        let mut node = 1;
        while node >> count == 0 {
            node = node << 1 | self.bit(models, tree + node);
        }
        node - (1 << count)
    }

    /// After a match, the byte that would have come next chooses the models until a bit differs.
    #[inline(always)]
    fn literal_after_match(&mut self, models: &mut Models, tree: usize, expected: u8) -> u8 {
        let (mut expected, mut node, mut mask) = (usize::from(expected), 1, 0x100);
        while node < 0x100 {
            expected <<= 1;
            let wanted = expected & mask;
            node = node << 1 | self.bit(models, tree + mask + wanted + node);
            mask &= wanted ^ (node & 1).wrapping_sub(1);
        }
        node as u8
    }

    #[inline(always)]
    fn length(&mut self, models: &mut Models, first: usize) -> usize {
        let (least, count) = if self.bit(models, first) == 0 {
            (2, 3)
        } else if self.bit(models, first + 1) == 0 {
            (10, 3)
        } else {
            (18, 8)
        };
        least + self.high_first(models, first + least, count)
    }

    #[inline(always)]
    fn distance(&mut self, models: &mut Models, length: usize) -> usize {
        let slot = self.high_first(models, SLOTS + 64 * (length - 2).min(3), 6);
        if slot < 4 {
            return slot;
        }
        let count = (slot >> 1) - 1;
        let mut value = (2 | slot & 1) << count;
        let (tree, modelled) =
            if slot < 14 { (NEAR_BITS + value - slot, count) } else { (LOW_BITS, 4) };
        for place in (modelled..count).rev() {
            value |= self.even_bit() << place;
        }
        let mut node = 1;
        for place in 0..modelled {
            node = node << 1 | self.bit(models, tree + node);
            value |= (node & 1) << place;
        }
        value
    }
}
