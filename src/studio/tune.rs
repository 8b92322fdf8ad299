//! A cart's tunes, read from its source and changed there in place.
//!
//! The kit's are entries of the data, and Lua's are declarations. Their voices are written alike.

use std::ops::Range;

use super::Buffer;
use crate::cart::tune::{FIELD, MOST_STEPS, Step, Voice, WAVE_LETTERS};
use crate::console::{Time, Tone};
use crate::lang::{Note, Wave};
use crate::text;

/// In the order of their letters.
const WAVES: [Wave; 4] = [Wave::Square, Wave::Pulse, Wave::Triangle, Wave::Noise];
const NEW_LINE_STEPS: usize = 16;

/// Where a source has its tunes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    /// In the data, which starts at this offset.
    Data(usize),
    Lua,
}

/// One voice for some steps.
#[derive(Clone, Debug)]
pub struct Line {
    /// In the source, without its indentation or its ending.
    place: Range<usize>,
    pub voice: Voice,
}

#[derive(Clone, Debug)]
pub struct Tune {
    /// Its entry's number, if it is the kit's.
    pub number: Option<u8>,
    pub name: String,
    name_at: Range<usize>,
    pub frames_a_step: u8,
    frames_at: Range<usize>,
    /// It plays once, and does not go round.
    pub is_sound: bool,
    pub lines: Vec<Line>,
}

fn entry_number(line: &str) -> Option<u8> {
    u8::from_str_radix(line.strip_prefix('=')?.get(..2)?, 16).ok()
}

/// As in `=03~02 air`.
fn parse_entry(offset: usize, line: &str) -> Option<Tune> {
    let mark = line.get(3..4).filter(|mark| ["~", "!"].contains(mark))?;
    let name = line.get(6..)?.trim_start();
    Some(Tune {
        number: Some(entry_number(line)?),
        name: text::printable(name),
        name_at: offset + line.len() - name.len()..offset + line.len(),
        frames_a_step: line.get(4..6)?.parse().ok()?,
        frames_at: offset + 4..offset + 6,
        is_sound: mark == "!",
        lines: Vec::new(),
    })
}

/// As in `tune("air", 2, [[`.
fn parse_declaration(offset: usize, line: &str) -> Option<Tune> {
    let (function, rest) = line.split_once('(')?;
    let (name, rest) = rest.trim_start().strip_prefix(['"', '\''])?.split_once(['"', '\''])?;
    let frames = rest.trim_start().strip_prefix(',')?.split_once(',')?.0.trim();
    let place = |part: &str| {
        let start = offset + (part.as_ptr().addr() - line.as_ptr().addr());
        start..start + part.len()
    };
    let tune = Tune {
        number: None,
        name: text::printable(name),
        name_at: place(name),
        frames_a_step: frames.parse().ok()?,
        frames_at: place(frames),
        is_sound: function == "sound",
        lines: Vec::new(),
    };
    (matches!(function, "tune" | "sound") && line.ends_with("[[")).then_some(tune)
}

fn parse_line(offset: usize, text: &str, above: Option<&Line>) -> Option<Line> {
    let voice = Voice::parse(text, above.map(|line| &line.voice)).ok()?;
    let line = Line { place: offset..offset + text.len(), voice };
    (above.is_some() || text.starts_with(':')).then_some(line)
}

/// A tune ends before the first line that is not one of its own.
pub fn tunes(code: &Buffer, home: Home) -> Vec<Tune> {
    let (start, parse_heading): (_, fn(usize, &str) -> _) = match home {
        Home::Data(start) => (start, parse_entry),
        Home::Lua => (0, parse_declaration),
    };
    let source = code.text(start..code.rope().len_bytes());
    let (mut tunes, mut is_in_tune) = (Vec::new(), false);
    for (index, whole) in text::lines(&source).filter(|(_, line)| !line.trim().is_empty()) {
        let line = if home == Home::Lua { whole.trim_start() } else { whole };
        let (offset, line) = (start + index + whole.len() - line.len(), line.trim_end());
        if let Some(tune) = parse_heading(offset, line) {
            tunes.push(tune);
            is_in_tune = true;
        } else if let Some(tune) = tunes.last_mut().filter(|_| is_in_tune) {
            let parsed = parse_line(offset, line.trim_end_matches([']', ')']), tune.lines.last());
            is_in_tune = parsed.map(|line| tune.lines.push(line)).is_some();
        }
    }
    tunes.retain(|tune| tune.steps() > 0);
    tunes
}

/// Adds an empty tune or sound at the end of the source. Says whether there was room.
pub fn add_tune(code: &mut Buffer, home: Home, is_sound: bool) -> bool {
    let (source, end) = (code.rope().to_string(), code.rope().len_bytes());
    let (kind, mark, frames, length, steps) = match is_sound {
        true => ("sound", '!', 2, 4, NEW_LINE_STEPS / 2),
        false => ("tune", '~', if home == Home::Lua { 8 } else { 4 }, 10, NEW_LINE_STEPS),
    };
    let voice = format!(":s{length:02}{}", " ...".repeat(steps));
    let added = match home {
        Home::Data(start) => {
            let used: Vec<_> = source[start..].lines().filter_map(entry_number).collect();
            let number = (1..=u8::MAX).find(|number| !used.contains(number));
            number.map(|number| format!("={number:02X}{mark}{frames:02} {kind}\n{voice}\n"))
        }
        Home::Lua => {
            let name =
                (1..).map(|number| format!("\"{kind}{number}\"")).find(|it| !source.contains(it));
            name.map(|name| format!("{kind}({name}, {frames}, [[\n{voice}\n]])\n"))
        }
    };
    let gap = if source.ends_with(['\n', '\r']) { "\n" } else { "\n\n" };
    let added = added.map(|text| format!("{gap}{text}").replace('\n', &code.line_ending()));
    added.map(|text| code.replace(end..end, &text)).is_some()
}

impl Line {
    pub fn wave(&self) -> Wave {
        WAVES[self.voice.wave]
    }

    /// The note that sounds at a step of the tune, and whether it starts there.
    pub fn note_at(&self, step: usize) -> Option<(u8, bool)> {
        let steps = self.voice.steps.get(..=step.checked_sub(self.voice.start)?)?;
        let (back, &last) = steps.iter().rev().enumerate().find(|(_, it)| **it != Step::Hold)?;
        let Step::Note(pitch) = last else { return None };
        Some((pitch, back == 0))
    }

    fn with_rests(&self, mark: char) -> String {
        let Voice { wave, length, steps, .. } = &self.voice;
        format!("{mark}{}{length:02}{}", WAVE_LETTERS[*wave], " ...".repeat(steps.len()))
    }
}

/// The changes leave this value out of date, so read the tunes again after each.
impl Tune {
    pub fn steps(&self) -> usize {
        self.lines.last().map_or(0, |line| line.voice.end())
    }

    pub fn voices(&self) -> usize {
        self.lines.iter().map(|line| line.voice.number + 1).max().unwrap_or(0)
    }

    /// The lowest and the highest, if it has a note.
    pub fn pitches(&self) -> Option<(u8, u8)> {
        let steps = self.lines.iter().flat_map(|line| &line.voice.steps);
        let notes =
            steps.filter_map(|&step| if let Step::Note(pitch) = step { Some(pitch) } else { None });
        notes.clone().min().zip(notes.max())
    }

    fn lines_of(&self, voice: usize) -> impl Iterator<Item = &Line> {
        self.lines.iter().filter(move |line| line.voice.number == voice)
    }

    pub fn line(&self, voice: usize, step: usize) -> Option<&Line> {
        self.lines_of(voice).find(|line| (line.voice.start..line.voice.end()).contains(&step))
    }

    /// Those that start at a step.
    pub fn tones(&self, step: usize, start: Time) -> impl Iterator<Item = Tone> {
        self.lines.iter().filter_map(move |line| {
            let (pitch, length) = line.voice.note_from(step)?;
            Some(Tone {
                start,
                note: Note { pitch, wave: line.wave(), millis: 10 * u32::from(length) },
            })
        })
    }

    pub fn set_step(&self, code: &mut Buffer, voice: usize, step: usize, new: Step) {
        let Some(line) = self.line(voice, step) else { return };
        let index = step - line.voice.start;
        // A hold needs a note before it, so a rest takes the holds after it too.
        let holds = if new == Step::Rest { line.voice.holds_after(index) } else { 0 };
        let is_loose =
            new == Step::Hold && step.checked_sub(1).and_then(|it| line.note_at(it)).is_none();
        for index in (index..=index + holds).filter(|_| !is_loose) {
            let start = line.place.start + FIELD * (index + 1) + 1;
            code.replace(start..start + FIELD - 1, &new.text());
        }
    }

    /// It leaves out what could not stand between quotation marks.
    pub fn rename(&self, code: &mut Buffer, name: &str) {
        let name = name.replace(['"', '\'', '\\', '@'], "");
        let gap = if self.number.is_some() && self.name_at.start == self.frames_at.end {
            " "
        } else {
            ""
        };
        code.replace(self.name_at.clone(), &format!("{gap}{name}"));
    }

    pub fn change_tempo(&self, code: &mut Buffer, by: i8) {
        let frames = self.frames_a_step.saturating_add_signed(by).clamp(1, 99);
        let digits = if self.number.is_some() { 2 } else { 1 };
        code.replace(self.frames_at.clone(), &format!("{frames:0digits$}"));
    }

    pub fn change_length(&self, code: &mut Buffer, voice: usize, by: i8) {
        for line in self.lines_of(voice) {
            let length = line.voice.length.saturating_add_signed(by).clamp(1, 99);
            code.replace(line.place.start + 2..line.place.start + FIELD, &format!("{length:02}"));
        }
    }

    pub fn next_wave(&self, code: &mut Buffer, voice: usize) {
        for line in self.lines_of(voice) {
            let letter = WAVE_LETTERS[(line.voice.wave + 1) % WAVE_LETTERS.len()];
            code.replace(line.place.start + 1..line.place.start + 2, &letter.to_string());
        }
    }

    /// One more voice, silent from start to end.
    pub fn add_voice(&self, code: &mut Buffer) {
        for bar in self.lines.chunk_by(|one, next| one.voice.start == next.voice.start).rev() {
            let last = &bar[bar.len() - 1];
            let end = last.place.end;
            code.replace(end..end, &format!("{}{}", code.line_ending(), last.with_rests('+')));
        }
    }

    /// Silent lines like the last ones. Says whether there was room.
    pub fn add_bar(&self, code: &mut Buffer) -> bool {
        let fits = |last: &&Line| self.steps() + last.voice.steps.len() <= MOST_STEPS;
        let Some(last) = self.lines.last().filter(fits) else { return false };
        let bar = self.lines.iter().filter(|line| line.voice.start == last.voice.start);
        let lines = bar.map(|line| {
            format!("\n{}", line.with_rests(if line.voice.number == 0 { ':' } else { '+' }))
        });
        let text = format!("\n{}", lines.collect::<String>()).replace('\n', &code.line_ending());
        code.replace(last.place.end..last.place.end, &text);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DATA: &str = "=01 text\n:s10 C-4\n=03~02 air\n:p12 E-4 --- ...\n+t14 A-2 ... A#3\n";

    #[test]
    fn a_tune_is_read_with_its_voices_and_holds() {
        let [tune] = &tunes(&Buffer::new(DATA.into()), Home::Data(0))[..] else {
            panic!("not one tune")
        };
        assert_eq!((tune.number, &*tune.name, tune.steps(), tune.voices()), (Some(3), "air", 3, 2));
        let notes =
            |step| tune.tones(step, Time::ZERO).map(|tone| (tone.note.pitch, tone.note.millis));
        assert_eq!((0..3).flat_map(notes).collect::<Vec<_>>(), [(28, 240), (9, 140), (22, 140)]);
    }

    #[test]
    fn a_line_whose_steps_are_out_of_place_is_left_alone() {
        assert!(
            tunes(&Buffer::new("=01~01 a\n:s10é C-4\n=02~01 b\n:s100 C-4".into()), Home::Data(0))
                .is_empty()
        );
    }

    #[test]
    fn changes_touch_only_their_own_characters() {
        let mut code = Buffer::new(DATA.into());
        tunes(&code, Home::Data(0))[0].set_step(&mut code, 0, 0, Step::Rest);
        tunes(&code, Home::Data(0))[0].set_step(&mut code, 0, 2, Step::Hold);
        tunes(&code, Home::Data(0))[0].add_bar(&mut code);
        tunes(&code, Home::Data(0))[0].add_voice(&mut code);
        tunes(&code, Home::Data(0))[0].set_step(&mut code, 2, 4, Step::Note(63));
        let wanted = "=01 text\n:s10 C-4\n=03~02 air\n:p12 ... ... ...\n+t14 A-2 ... A#3\n+t14 ... ... ...\n\n\
                      :p12 ... ... ...\n+t14 ... ... ...\n+t14 ... D#7 ...\n";
        assert_eq!(code.rope(), wanted);
    }
}
