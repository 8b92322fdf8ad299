//! Tunes and sounds as `library/sound.lua` plays them.
//!
//! A score's first byte is the frames that a step lasts. Then each step has a count of notes, and
//! for each note the two cells that `T` takes.

use std::collections::BTreeMap;

use super::{by_name, string};
use crate::cart::tune::{self, MOST_STEPS, NOTES, Voice};
use crate::lua::Error;
use crate::lua::survey::Survey;
use crate::lua::syntax::{Expression, Kind, ONE, Offset};

/// As many tones as the console can sound at once.
const MOST_VOICES: usize = 32;

/// Whether a call of this global declares a tune or a sound, and so leaves no code.
pub fn is_declaration(name: &str, survey: &Survey<'_>) -> bool {
    matches!(name, "tune" | "sound") && survey.uses_as_given(name)
}

pub fn declarations<'a>(survey: &Survey<'a>) -> impl Iterator<Item = (Offset, &'a [Expression])> {
    let calls = survey.calls.iter().filter(|(name, ..)| is_declaration(name, survey));
    calls.map(|&(_, at, arguments)| (at, arguments))
}

pub fn table(source: &str, survey: &Survey<'_>) -> Result<Expression, Error> {
    let mut scores = BTreeMap::new();
    for (at, arguments) in declarations(survey) {
        let cause = "a tune or a sound takes a name, a number and its notes, each written out";
        let [name, frames, notes] = arguments else { return Err(Error::new(at, cause)) };
        let (Some(name), &Kind::Number(count), Some(text)) =
            (name.as_text(), &frames.kind, notes.as_text())
        else {
            return Err(Error::new(at, cause));
        };
        if count % ONE != 0 || !(1..=99).contains(&(count / ONE)) {
            return Err(Error::new(frames.at, "a step lasts from 1 to 99 frames"));
        }
        let score = score((count / ONE) as u8, &voices(text, source, notes.at)?);
        if scores.insert(name, string(score)).is_some() {
            return Err(Error::new(at, "there is another tune or sound with this name"));
        }
    }
    Ok(by_name(scores))
}

/// `text` is the string that starts at `at`.
fn voices(text: &str, source: &str, mut at: Offset) -> Result<Vec<Voice>, Error> {
    let mut voices: Vec<Voice> = Vec::new();
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        at += source.get(at..).and_then(|rest| rest.find(line)).unwrap_or(0);
        let checked = Voice::parse(line, voices.last()).and_then(|voice| {
            let steps_above = voices.last().map(|above| above.steps.len());
            tune::check_join(line, voice.steps.len(), steps_above).map(|()| voice)
        });
        let voice = checked.map_err(|error| Error::new(at + error.offset, error.cause))?;
        if voice.end() > MOST_STEPS || voice.number == MOST_VOICES {
            let cause = format!("a tune has at most {MOST_STEPS} steps and {MOST_VOICES} voices");
            return Err(Error::new(at, cause));
        }
        voices.push(voice);
        at += 1;
    }
    if voices.is_empty() {
        Err(Error::new(at, "this has no notes, such as `:s10 C-4 E-4`"))
    } else {
        Ok(voices)
    }
}

fn score(frames: u8, voices: &[Voice]) -> Vec<u8> {
    let mut bytes = vec![frames];
    for step in 0..voices.last().map_or(0, Voice::end) {
        let cells = |voice: &Voice| {
            let (pitch, length) = voice.note_from(step)?;
            Some([voice.wave as u8 * NOTES + pitch, length])
        };
        let notes = Vec::from_iter(voices.iter().filter_map(cells));
        bytes.push(notes.len() as u8);
        bytes.extend(notes.concat());
    }
    bytes
}
