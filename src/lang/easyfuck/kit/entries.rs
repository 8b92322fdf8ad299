//! The form of the entries in a kit cart's data.

use std::collections::BTreeMap;

use crate::cart::SourceError;
use crate::lang::Findings;
use crate::text;

/// The lines before the first entry, with their endings, are cells 0 to 130.
const ROOM: [usize; 3] = [0, 64, 64];
/// Without the mark that starts it.
const LONGEST_LINE: usize = 120;
const NOTE_NAMES: [&str; 12] =
    ["C-", "C#", "D-", "D#", "E-", "F-", "F#", "G-", "G#", "A-", "A#", "B-"];
const NOTES: usize = 64;
const LOWEST_OCTAVE: usize = 2;
/// The characters before a voice's first step, and those of each step.
const FIELD: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Text,
    Music,
}

/// By their numbers.
pub type Entries = BTreeMap<u8, Kind>;

/// An error's offset counts from the start of its line.
type Checked = Result<(), SourceError>;

fn require(holds: bool, offset: usize, cause: impl std::fmt::Display) -> Checked {
    if holds { Ok(()) } else { Err(SourceError::new(offset, cause)) }
}

#[derive(Default)]
struct Reader {
    entries: Entries,
    /// The kind of the entry that is being read.
    kind: Option<Kind>,
    /// How many steps the voice above has, within one tune.
    steps_above: Option<usize>,
}

/// `data` starts at the offset `start`. Each line is warned of at most once.
pub fn check(data: &str, start: usize, findings: &mut Findings) -> Entries {
    let mut reader = Reader::default();
    for (index, (offset, line)) in text::lines(data).enumerate() {
        // Spaces at a line's end have a warning of their own.
        let checked = match (ROOM.get(index), line.trim_end()) {
            (Some(&length), line) if !line.starts_with('=') => check_room(line, length),
            (_, "") => Ok(()),
            (_, line) => reader.read(line),
        };
        if let Err(error) = checked {
            findings.add("kit-data", start + offset + error.offset, || error.cause);
        }
    }
    reader.entries
}

fn check_room(line: &str, length: usize) -> Checked {
    let cause = "the kit needs its `@` alone on a line, and then two lines of 64 `0` characters";
    require(line.chars().count() == length, 0, cause)
}

fn is_hex(digits: &str) -> bool {
    digits.bytes().all(|digit| matches!(digit, b'0'..=b'9' | b'A'..=b'F'))
}

/// Two decimal digits, from 01.
fn is_count(digits: Option<&str>) -> bool {
    digits.is_some_and(|digits| digits != "00" && digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Whether the line starts as a voice does.
pub fn is_voice(line: &str) -> bool {
    line.starts_with([':', '+'])
        && line[1..].starts_with(['s', 'p', 't', 'n'])
        && is_count(line.get(2..FIELD))
        && line[FIELD..].starts_with(' ')
}

impl Reader {
    fn read(&mut self, line: &str) -> Checked {
        match self.kind {
            _ if line.starts_with('=') => self.read_heading(line)?,
            Some(Kind::Text) => check_text(line)?,
            Some(Kind::Music) => self.read_voice(line)?,
            None => require(false, 0, "an entry starts with a heading, such as `=01 title`")?,
        }
        let beyond = line.char_indices().nth(1 + LONGEST_LINE).map(|(offset, _)| offset);
        let cause = format_args!("the kit takes no line of more than {LONGEST_LINE} characters");
        require(beyond.is_none(), beyond.unwrap_or(0), cause)
    }

    fn read_heading(&mut self, line: &str) -> Checked {
        let is_music = matches!(line.as_bytes().get(3), Some(b'~' | b'!'));
        let kind = if is_music { Kind::Music } else { Kind::Text };
        (self.kind, self.steps_above) = (Some(kind), None);
        let digits = line.get(1..3).filter(|digits| is_hex(digits)).unwrap_or_default();
        let number = u8::from_str_radix(digits, 16).unwrap_or(0);
        require(number > 0, 1, "an entry's number is two digits from `01` to `FF`, in capitals")?;
        let cause = format_args!("entry {digits} is above already, so this one is never found");
        require(!self.entries.contains_key(&number), 1, cause)?;
        self.entries.insert(number, kind);
        if is_music {
            require(is_count(line.get(4..6)), 4, "the frames of a step are two digits, from `01`")
        } else {
            require(line[3..].starts_with(' '), 3, "a space and a name follow an entry's number")
        }
    }

    fn read_voice(&mut self, line: &str) -> Checked {
        let steps = line.split_whitespace().count() - 1;
        let steps_above = self.steps_above.replace(steps);
        let cause = "a voice starts with `:` or `+`, a wave of `s`, `p`, `t` or `n`, and two \
                     digits, as in `:p12 C-4`";
        require(is_voice(line), 0, cause)?;
        let mut offset = FIELD + 1;
        for step in line[offset..].split(' ') {
            if !is_step(step) {
                return Err(SourceError::new(offset, wrong_step(step)));
            }
            offset += FIELD;
        }
        match steps_above {
            _ if line.starts_with(':') => Ok(()),
            None => require(false, 0, "a tune's first voice starts with `:`"),
            Some(above) => {
                let cause = format_args!("this voice has {steps} steps, and the one above {above}");
                require(steps == above, 0, cause)
            }
        }
    }
}

fn is_step(step: &str) -> bool {
    let pitch = || {
        let (name, octave) = step.split_at_checked(2).filter(|_| step.len() == 3)?;
        let octaves = octave.parse::<usize>().ok()?.checked_sub(LOWEST_OCTAVE)?;
        Some(octaves * NOTE_NAMES.len() + NOTE_NAMES.iter().position(|&known| known == name)?)
    };
    ["...", "---"].contains(&step) || pitch().is_some_and(|pitch| pitch < NOTES)
}

fn wrong_step(step: &str) -> String {
    let shown = text::shorten(step, 12);
    let capitals = shown.to_uppercase();
    let with_dash = capitals.split_at_checked(1).map(|(name, octave)| format!("{name}-{octave}"));
    match with_dash.into_iter().chain([capitals]).find(|guess| is_step(guess)) {
        Some(meant) => format!("`{shown}` is not a step; write `{meant}`"),
        None if step.is_empty() => "steps have one space between them".into(),
        None => format!(
            "`{shown}` is not a step; write a note from `C-2` to `D#7`, `---` to hold one, or \
             `...` for a rest"
        ),
    }
}

fn check_text(line: &str) -> Checked {
    require(line.starts_with(':'), 0, "each line of an entry starts with `:`")?;
    for (offset, _) in line.match_indices('~') {
        let digits: String = line[offset + 1..].chars().take(2).collect();
        let meant = digits.to_uppercase();
        let is_number = digits.len() == 2 && is_hex(&meant);
        let cause = "a glyph is `~` and two hexadecimal digits, as in `~3C`";
        require(is_number, offset, cause)?;
        let cause = format_args!("the kit's numbers are in capitals; write `~{meant}`");
        require(digits == meant, offset, cause)?;
    }
    Ok(())
}
