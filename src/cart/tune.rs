//! The text in which tunes and sounds are written, for the kit and for Lua. docs/kit.md has the form.

use super::SourceError;
use crate::text;

pub const NOTES: u8 = 64;
pub const MOST_STEPS: usize = 256;
/// The bytes before a voice's first step, and those of each step.
pub const FIELD: usize = 4;
/// In the order of the chip waves.
pub const WAVE_LETTERS: [char; 4] = ['s', 'p', 't', 'n'];
const NAMES: [&str; 12] = ["C-", "C#", "D-", "D#", "E-", "F-", "F#", "G-", "G#", "A-", "A#", "B-"];
const LOWEST_OCTAVE: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Rest,
    /// The note before goes on.
    Hold,
    Note(u8),
}

pub fn note_name(pitch: u8) -> String {
    format!("{}{}", NAMES[usize::from(pitch % 12)], pitch / 12 + LOWEST_OCTAVE)
}

impl Step {
    pub fn text(self) -> String {
        match self {
            Self::Rest => "...".into(),
            Self::Hold => "---".into(),
            Self::Note(pitch) => note_name(pitch),
        }
    }

    fn parse(text: &str) -> Option<Self> {
        match text.as_bytes() {
            b"..." => Some(Self::Rest),
            b"---" => Some(Self::Hold),
            &[_, _, octave @ b'2'..=b'7'] => {
                let semitone = NAMES.iter().position(|name| text.starts_with(name))? as u8;
                let pitch = (octave - b'0' - LOWEST_OCTAVE) * 12 + semitone;
                (pitch < NOTES).then_some(Self::Note(pitch))
            }
            _ => None,
        }
    }
}

/// One line of a tune.
#[derive(Clone, Debug)]
pub struct Voice {
    /// Its number among the lines that sound together, from 0.
    pub number: usize,
    /// The tune's step at which it starts.
    pub start: usize,
    /// An index in [`WAVE_LETTERS`].
    pub wave: usize,
    /// How long a step sounds, in 10 ms.
    pub length: u8,
    pub steps: Vec<Step>,
}

/// Two decimal digits, from 01.
pub fn count(digits: Option<&str>) -> Option<u8> {
    let digits = digits.filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    digits.parse().ok().filter(|&count| count > 0)
}

/// The wave and the length, if the line starts as a voice does.
pub fn voice_heading(line: &str) -> Option<(usize, u8)> {
    let rest = line.strip_prefix([':', '+'])?;
    let wave = WAVE_LETTERS.iter().position(|&letter| rest.starts_with(letter))?;
    Some((wave, count(line.get(2..FIELD))?)).filter(|_| line[FIELD..].starts_with(' '))
}

/// `steps_above` are those of the line above, within one tune.
pub fn check_join(line: &str, steps: usize, steps_above: Option<usize>) -> Result<(), SourceError> {
    let cause = match steps_above {
        _ if line.starts_with(':') => return Ok(()),
        Some(above) if above == steps => return Ok(()),
        Some(above) => format!("this voice has {steps} steps, and the one above {above}"),
        None => "a tune's first voice starts with `:`".to_owned(),
    };
    Err(SourceError::new(0, cause))
}

impl Voice {
    /// An error's offset counts from the start of the line. The line is not held to the one above:
    /// [`check_join`] does that.
    pub fn parse(line: &str, above: Option<&Self>) -> Result<Self, SourceError> {
        let cause = "a voice starts with `:` or `+`, a wave of `s`, `p`, `t` or `n`, and two \
                     digits, as in `:p12 C-4`";
        let (wave, length) = voice_heading(line).ok_or_else(|| SourceError::new(0, cause))?;
        let step = |(index, step)| {
            let offset = FIELD * (index + 1) + 1;
            Step::parse(step).ok_or_else(|| SourceError::new(offset, wrong_step(step)))
        };
        let steps = line[FIELD + 1..].split(' ').enumerate().map(step).collect::<Result<_, _>>()?;
        let (number, start) = match above {
            Some(above) if line.starts_with('+') => (above.number + 1, above.start),
            Some(above) => (0, above.end()),
            None => (0, 0),
        };
        Ok(Self { number, start, wave, length, steps })
    }

    /// The tune's step after its last.
    pub fn end(&self) -> usize {
        self.start + self.steps.len()
    }

    /// How many holds follow one of its steps.
    pub fn holds_after(&self, index: usize) -> usize {
        self.steps[index + 1..].iter().take_while(|&&step| step == Step::Hold).count()
    }

    /// The pitch of the note that starts at a step of the tune, and its length in 10 ms.
    pub fn note_from(&self, step: usize) -> Option<(u8, u8)> {
        let index = step.checked_sub(self.start)?;
        let Step::Note(pitch) = *self.steps.get(index)? else { return None };
        let length = usize::from(self.length) * (1 + self.holds_after(index));
        Some((pitch, length.try_into().unwrap_or(u8::MAX)))
    }
}

fn wrong_step(step: &str) -> String {
    let shown = text::shorten(step, 12);
    let capitals = shown.to_uppercase();
    let with_dash = capitals.split_at_checked(1).map(|(name, octave)| format!("{name}-{octave}"));
    match with_dash.into_iter().chain([capitals]).find(|guess| Step::parse(guess).is_some()) {
        Some(meant) => format!("`{shown}` is not a step; write `{meant}`"),
        None if step.is_empty() => "steps have one space between them".into(),
        None => format!(
            "`{shown}` is not a step; write a note from `C-2` to `D#7`, `---` to hold one, or \
             `...` for a rest"
        ),
    }
}
