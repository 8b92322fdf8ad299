//! The polyphonic synth.
//!
//! It uses only arithmetic that IEEE 754 defines exactly (no `sin`, no `powf`), so its samples are
//! the same on every machine. It never allocates, so a sound card's callback may run it.

use super::SAMPLE_RATE;
use crate::cart::settings::Volume;
use crate::lang::{Note, Random, StateMismatch, Wave};

const VOICES: usize = 32;
/// A voice that gives way needs a slot of its own while it fades.
const SLOTS: usize = 2 * VOICES;
/// One voice's amplitude, and that of any number together.
const VOICE_LEVEL: f64 = 0.2;
const CEILING: f64 = 0.9;
/// Long enough to take the click out of a start or an end.
const FADE_SECONDS: f64 = 0.002;
const PULSE_WIDTH: f64 = 0.125;
/// How many values of noise there are in a cycle, so that a higher note is brighter.
const NOISE_RATE: f64 = 16.0;
const SEMITONE: f64 = 1.059_463_094_359_295_3;

#[derive(Clone, Debug)]
pub struct Synth {
    rate: f64,
    /// In samples.
    fade: u32,
    gain: f32,
    /// Oldest first.
    voices: Vec<Voice>,
}

#[derive(Clone, Copy, Debug)]
pub struct Voice {
    pub wave: Wave,
    /// In cycles, from 0 to 1.
    pub phase: f64,
    pub cycles_per_sample: f64,
    pub played: u32,
    pub left: u32,
}

impl Synth {
    pub fn new(rate: u32) -> Self {
        Self {
            rate: rate.into(),
            fade: (f64::from(rate) * FADE_SECONDS).ceil() as u32,
            gain: 1.0,
            voices: Vec::with_capacity(SLOTS),
        }
    }

    /// For a recording of a cart with this volume.
    pub fn for_cart(volume: Volume) -> Self {
        Self { gain: volume.gain(), ..Self::new(SAMPLE_RATE) }
    }

    /// The note sounds from the next sample on.
    pub fn start(&mut self, note: Note) {
        let left = (self.rate * f64::from(note.millis) / 1000.0) as u32;
        if left == 0 {
            return;
        }
        let fade = self.fade;
        let held = |voice: &&mut Voice| voice.left > fade;
        if let Some(oldest) = self.voices.iter_mut().rev().filter(held).nth(VOICES - 1) {
            oldest.release(fade);
        }
        if self.voices.len() == SLOTS {
            let quietest = (0..SLOTS).min_by_key(|&slot| self.voices[slot].left);
            self.voices.remove(quietest.unwrap_or(0));
        }
        self.voices.push(Voice {
            wave: note.wave,
            phase: 0.0,
            cycles_per_sample: frequency(note.pitch) / self.rate,
            played: 0,
            left,
        });
    }

    pub fn voices(&self) -> &[Voice] {
        &self.voices
    }

    /// They may be from a file, and are not trusted.
    pub fn set_voices(&mut self, voices: &[Voice]) -> Result<(), StateMismatch> {
        let is_valid = |voice: &Voice| {
            (0.0..1.0).contains(&voice.phase)
                && (f64::EPSILON..f64::from(u32::MAX)).contains(&voice.cycles_per_sample)
                && (1..=u32::MAX - voice.played).contains(&voice.left)
        };
        if voices.len() > SLOTS || !voices.iter().all(is_valid) {
            return Err(StateMismatch);
        }
        voices.clone_into(&mut self.voices);
        Ok(())
    }

    pub fn release_all(&mut self) {
        self.voices.iter_mut().for_each(|voice| voice.release(self.fade));
    }

    pub fn is_silent(&self) -> bool {
        self.voices.is_empty()
    }

    /// The next sample in 16 bits.
    pub fn next_pcm(&mut self) -> i16 {
        (self.next_sample() * f32::from(i16::MAX)).round() as i16
    }

    pub fn next_sample(&mut self) -> f32 {
        if self.is_silent() {
            return 0.0;
        }
        let (mut sum, mut loudest_possible) = (0.0, 0.0);
        self.voices.retain_mut(|voice| {
            voice.played += 1;
            let level = VOICE_LEVEL * f64::from(voice.envelope(self.fade)) / f64::from(self.fade);
            sum += level * voice.height();
            loudest_possible += level;
            voice.phase = (voice.phase + voice.cycles_per_sample).fract();
            voice.left -= 1;
            voice.left > 0
        });
        // The envelopes move smoothly, so this gain does too: no clipping and no distortion.
        let sample = (sum / (loudest_possible / CEILING).max(1.0)) as f32;
        (sample * self.gain).clamp(-1.0, 1.0)
    }
}

impl Voice {
    /// From 0 to `fade`.
    fn envelope(&self, fade: u32) -> u32 {
        self.played.min(self.left).min(fade)
    }

    fn release(&mut self, fade: u32) {
        self.left = self.envelope(fade).max(1);
    }

    /// From -1 to 1.
    fn height(&self) -> f64 {
        let phase = self.phase;
        let rounded = |edge: f64| rounding((phase - edge) / self.cycles_per_sample);
        match self.wave {
            Wave::Square => {
                let sharp = if phase < 0.5 { 1.0 } else { -1.0 };
                sharp + 2.0 * (rounded(0.0) - rounded(0.5) + rounded(1.0))
            }
            Wave::Sawtooth => 2.0 * phase - 1.0 - 2.0 * (rounded(0.0) + rounded(1.0)),
            Wave::Pulse => {
                let sharp = if phase < PULSE_WIDTH { 1.0 } else { 0.0 };
                // With its mean taken off, so that starting it does not thump.
                (sharp + rounded(0.0) - rounded(PULSE_WIDTH) + rounded(1.0) - PULSE_WIDTH)
                    / (1.0 - PULSE_WIDTH)
            }
            Wave::Triangle => 4.0 * quarter_cycle(phase),
            Wave::Noise => {
                noise((f64::from(self.played) * self.cycles_per_sample * NOISE_RATE) as u64)
            }
            Wave::Sine => sine(phase),
        }
    }
}

/// What turns a sharp step from 0 to 1 into a band-limited one, `samples` after the step:
/// the integral of a cubic B-spline, which never overshoots.
fn rounding(samples: f64) -> f64 {
    let fourth_power = |x: f64| (x * x) * (x * x);
    let within = |reach: f64| fourth_power((reach - samples.abs()).max(0.0));
    let residue = within(2.0) / 24.0 - within(1.0) / 6.0;
    if samples < 0.0 { residue } else { -residue }
}

/// The phase from -1/4 to 1/4 that has the same sine. It rises and falls in straight lines.
fn quarter_cycle(phase: f64) -> f64 {
    0.25 - ((phase + 0.25).fract() - 0.5).abs()
}

/// The value with this number in one fixed random series.
fn noise(number: u64) -> f64 {
    f64::from(Random::new(number).top_bits(8)) / 127.5 - 1.0
}

/// The Taylor series, on the quarter of the cycle where it converges fastest.
fn sine(phase: f64) -> f64 {
    let x = quarter_cycle(phase) * std::f64::consts::TAU;
    let term = |sum: f64, n: f64| 1.0 - x * x / (n * (n + 1.0)) * sum;
    x * [10.0, 8.0, 6.0, 4.0, 2.0].into_iter().fold(1.0, term)
}

fn frequency(pitch: u8) -> f64 {
    // Pitch 33 is 440 Hz, so pitch -3 is 55 Hz.
    let (octaves, semitones) = ((pitch + 3) / 12, (pitch + 3) % 12);
    (0..semitones).fold(f64::from(55 << octaves), |hertz, _| hertz * SEMITONE)
}

#[cfg(test)]
mod tests;
