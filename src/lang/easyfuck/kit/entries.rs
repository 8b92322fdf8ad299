//! The form of the entries in a kit cart's data.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::cart::SourceError;
use crate::cart::tune::{self, Voice};
use crate::lang::Findings;
use crate::text;

/// The lines before the first entry, with their endings, are cells 0 to 130 or more.
const ROOM: [RangeInclusive<usize>; 3] = [0..=0, 64..=180, 64..=180];
/// Without the mark that starts it.
const LONGEST_LINE: usize = 120;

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
            (Some(length), line) if !line.starts_with('=') => check_room(line, length),
            (_, "") => Ok(()),
            (_, line) => reader.read(line),
        };
        if let Err(error) = checked {
            findings.add("kit-data", start + offset + error.offset, || error.cause);
        }
    }
    reader.entries
}

fn check_room(line: &str, length: &RangeInclusive<usize>) -> Checked {
    let cause = "the kit needs its `@` alone on a line, and then two lines of 64 `0` characters";
    require(length.contains(&line.chars().count()), 0, cause)
}

fn is_hex(digits: &str) -> bool {
    digits.bytes().all(|digit| matches!(digit, b'0'..=b'9' | b'A'..=b'F'))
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
            let cause = "the frames of a step are two digits, from `01`";
            require(tune::count(line.get(4..6)).is_some(), 4, cause)
        } else {
            require(line[3..].starts_with(' '), 3, "a space and a name follow an entry's number")
        }
    }

    fn read_voice(&mut self, line: &str) -> Checked {
        let steps = line.split_whitespace().count() - 1;
        let steps_above = self.steps_above.replace(steps);
        Voice::parse(line, None)?;
        tune::check_join(line, steps, steps_above)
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
