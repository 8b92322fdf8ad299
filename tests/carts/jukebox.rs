//! The jukebox: its samples against the scores in its data, its display and its keys.

use std::f64::consts::TAU;
use std::fs;

use crate::play::{Play, carts_folder};

const RATE: f64 = 48_000.0;
const KEYBOARD_ROW: usize = 16;
/// The screen column of pitch 0.
const LOWEST_KEY: usize = 2;

struct Tune {
    name: String,
    composer: String,
    tick_seconds: f64,
    /// The melody, the middle voice and the bass, as written.
    staves: [String; 3],
}

impl Tune {
    /// For each voice, the pitch at each tick.
    fn pitches(&self) -> [Vec<Option<usize>>; 3] {
        self.staves.each_ref().map(|staff| {
            let held = |word: &str| vec![pitch(word); ticks(word)];
            staff.split_whitespace().flat_map(held).collect()
        })
    }

    fn millis(&self) -> u64 {
        (ticks(&self.staves[0]) as f64 * self.tick_seconds * 1000.0) as u64
    }
}

fn ticks(notes: &str) -> usize {
    notes.matches(|c| matches!(c, 'A'..='G' | '-' | '.')).count()
}

/// In semitones above C2.
fn pitch(note: &str) -> Option<usize> {
    let natural = "C D EF G A B".find(note.chars().next()?)?;
    let octave = note.chars().find_map(|c| c.to_digit(10))? as usize;
    Some((octave - 2) * 12 + natural + note.matches('#').count() - note.matches('b').count())
}

fn tunes() -> Vec<Tune> {
    let source = fs::read_to_string(carts_folder().join("jukebox.ef")).unwrap();
    let data = &source[source.find("  * The Entertainer").unwrap()..];
    let lines: Vec<_> = data.lines().filter(|line| !line.is_empty()).collect();
    let mut tunes = Vec::new();
    for group in lines[..lines.len() - 3].as_chunks::<3>().0 {
        if let [Some(name), Some(composer), Some(tick)] = group.map(|l| l.strip_prefix("  * ")) {
            tunes.push(Tune {
                name: name.to_owned(),
                composer: composer.to_owned(),
                tick_seconds: tick[..2].parse::<f64>().unwrap() / 100.0,
                staves: Default::default(),
            });
        } else {
            let staves = &mut tunes.last_mut().unwrap().staves;
            staves.iter_mut().zip(group).for_each(|(staff, line)| staff.push_str(line));
        }
    }
    tunes
}

/// Starts the tune of that number, from 1.
fn playing(number: usize) -> Play {
    let mut play = Play::new("jukebox.ef", 1).setting("volume=100");
    play.wait(200).press(&number.to_string(), 0);
    play
}

/// The amplitude at a pitch, through a Hann window. One voice alone gives about 0.25.
fn strength(samples: &[i16], pitch: usize) -> f64 {
    let hertz = 440.0 * 2_f64.powf((pitch as f64 - 33.0) / 12.0);
    let count = samples.len() as f64;
    let (mut real, mut imaginary) = (0.0, 0.0);
    for (index, &sample) in samples.iter().enumerate() {
        let windowed = f64::from(sample) / 32_768.0 * (1.0 - (TAU * index as f64 / count).cos());
        let (sin, cos) = (TAU * hertz * index as f64 / RATE).sin_cos();
        (real, imaginary) = (real + windowed * cos, imaginary + windowed * sin);
    }
    2.0 * f64::hypot(real, imaginary) / count
}

/// The tick and the sample of each moment when sound follows 9 ms of silence, more than half of any wave.
fn entries(samples: &[i16], tick_seconds: f64) -> Vec<(usize, usize)> {
    let mut entries: Vec<(usize, usize)> = Vec::new();
    let mut last_heard = 0;
    for (index, _) in samples.iter().enumerate().filter(|&(_, &sample)| sample != 0) {
        if index - last_heard > 432 {
            let tick = entries.last().map_or(0, |&(tick, before)| {
                tick + ((index - before) as f64 / RATE / tick_seconds).round() as usize
            });
            entries.push((tick, index));
        }
        last_heard = index;
    }
    entries
}

/// The mean length of a tick between each entry and the next, in seconds.
fn tick_lengths(entries: &[(usize, usize)]) -> Vec<f64> {
    let length = |pair: &[(usize, usize)]| {
        (pair[1].1 - pair[0].1) as f64 / RATE / (pair[1].0 - pair[0].0) as f64
    };
    entries.windows(2).map(length).collect()
}

/// Asserts that the samples hold the chord, melody first. Returns how many notes it checked.
fn hear(samples: &[i16], chord: [Option<usize>; 3], tune: &str) -> usize {
    // Two voices in unison may cancel each other.
    let alone = |&note: &usize| chord.iter().filter(|&&other| other == Some(note)).count() == 1;
    if let Some(melody) = chord[0].filter(alone) {
        let [below, at, above] = [melody - 1, melody, melody + 1].map(|n| strength(samples, n));
        assert!(at > below.max(above), "{tune}: the melody of {chord:?}");
    }
    let notes: Vec<_> = chord.into_iter().flatten().filter(alone).collect();
    for &note in &notes {
        assert!(strength(samples, note) > 0.13, "{tune}: {note} of {chord:?}");
    }
    notes.len()
}

#[test]
fn the_list_credits_the_composer_of_every_tune() {
    let screen = Play::new("jukebox.ef", 1).wait(300).screen();
    assert_eq!(tunes().len(), 6);
    for (index, tune) in tunes().iter().enumerate() {
        let row = screen.row(10 + index);
        let numbered = format!("{} {}", index + 1, tune.name);
        assert!(row.contains(&numbered) && row.contains(&tune.composer), "{screen:?}");
    }
}

#[test]
fn every_bar_of_a_tune_is_as_long_as_its_first() {
    for tune in tunes() {
        let bars = tune.staves.each_ref().map(|staff| staff.split_terminator('|').map(ticks));
        let [melody, middle, bass] = bars.map(Vec::from_iter);
        assert!(melody.iter().all(|&bar| bar == melody[0]), "{}", tune.name);
        assert!(melody == middle && melody == bass, "{}", tune.name);
    }
}

#[test]
fn the_canon_opens_with_three_notes_at_once_and_no_others() {
    let samples = playing(4).wait(2000).sound();
    let start = entries(&samples, 0.12)[0].1;
    let chord = &samples[start..start + 10_000];
    let levels: Vec<_> = (0..60).map(|pitch| strength(chord, pitch)).collect();
    let is_peak =
        |&at: &usize| levels[at] > 0.15 && levels[at] > levels[at - 1].max(levels[at + 1]);
    // D3, D4 and F sharp 5: 146.8, 293.7 and 740.0 Hz.
    assert_eq!((1..59).filter(is_peak).collect::<Vec<_>>(), [14, 26, 42]);
}

#[test]
fn every_tune_sounds_as_it_is_written_at_a_steady_tempo() {
    for (index, tune) in tunes().iter().enumerate() {
        let (name, voices) = (&tune.name, tune.pitches());
        let samples = playing(index + 1).wait(tune.millis()).sound();
        let entries = entries(&samples, tune.tick_seconds);

        // Drawing takes a few milliseconds a tick, on top of the wait.
        for length in tick_lengths(&entries) {
            assert!((0.001..0.005).contains(&(length - tune.tick_seconds)), "{name}: {length}");
        }

        let upbeat = voices[0].iter().position(Option::is_some).unwrap();
        let mut full_chords = 0;
        for (pair, length) in entries.windows(2).zip(tick_lengths(&entries)) {
            let ((first, start), (last, _)) = (pair[0], pair[1]);
            for tick in first..last {
                let start = start + ((tick - first) as f64 * length * RATE) as usize;
                let chord = voices.each_ref().map(|voice| voice[upbeat + tick]);
                full_chords += usize::from(hear(&samples[start..][..3600], chord, name) == 3);
            }
        }
        assert!(entries.last().unwrap().0 > voices[0].len() * 3 / 4, "{name}");
        assert!(full_chords >= 20, "{name}: {full_chords}");
    }
}

#[test]
fn a_held_key_does_not_hurry_the_tune() {
    let last_entry = |play: &mut Play| entries(&play.sound(), 0.13)[40];
    let (tick, calm) = last_entry(playing(6).wait(9000));
    let (same_tick, pressed) = last_entry(playing(6).wait(1000).press(&"x ".repeat(240), 33));
    assert_eq!(tick, same_tick);
    assert!(calm.abs_diff(pressed) < calm / 100, "{calm} and {pressed}");
}

#[test]
fn notes_fall_a_row_a_tick_above_their_own_keys_and_leave_no_trail() {
    let minuet = tunes()[2].pitches();
    let mut play = playing(3);
    play.wait(5000);
    let shown_from = |play: &Play| {
        let screen = play.screen();
        let matches_score = |row: usize, tick: usize| {
            (0..60).all(|key| {
                let written = minuet.iter().any(|voice| voice[tick] == Some(key));
                written == "█▆".contains(screen.at(LOWEST_KEY + key, row))
            })
        };
        let fits = |&tick: &usize| (1..=14).all(|up| matches_score(KEYBOARD_ROW - up, tick + up));
        (0..48).find(fits).unwrap_or_else(|| panic!("no part of the score is {screen:?}"))
    };
    let tick = shown_from(&play);
    assert_eq!(shown_from(play.wait(610)), tick + 3);
}

#[test]
fn the_pad_chooses_from_the_list_changes_the_tune_and_returns() {
    let mut play = Play::new("jukebox.ef", 1);
    play.wait(200).press("PadUp PadUp PadUp PadDown", 200);
    assert!(play.screen().shows("▶ 5 Für Elise"));
    for (key, heading) in [
        ("PadSouth", "♫ 5 Für Elise  Ludwig van Beethoven"),
        ("PadRight", "♫ 6 Can-can"),
        ("PadRight", "♫ 1 The Entertainer"),
        ("PadLeft", "♫ 6 Can-can"),
        ("2", "♫ 2 Hall of the Mountain King"),
        ("7", "♫ 2 Hall of the Mountain King"),
        ("0", "♫ 2 Hall of the Mountain King"),
        ("PadSouth", "▶ 2 Hall of the Mountain King"),
    ] {
        let screen = play.press(key, 800).screen();
        assert!(screen.shows(heading), "{key}: {screen:?}");
    }
}

#[test]
fn each_tune_gives_way_to_the_next_and_the_last_to_the_first() {
    let tunes = tunes();
    for (index, tune) in tunes.iter().enumerate() {
        let mut play = playing(index + 1);
        assert!(play.wait(tune.millis()).screen().shows(&tune.name));
        assert!(play.wait(4000).screen().shows(&tunes[(index + 1) % tunes.len()].name));
    }
}
