//! The sound card's side of the synth. It takes no lock and never allocates.
//!
//! The main thread sends tones with their times, and a horizon up to which it has sent them all.
//! The mixer plays just behind that horizon, so each tone starts on its own sample however
//! unevenly the frames come. Only when the two clocks have drifted apart does the playhead jump,
//! by a few milliseconds, and that moves no sounding tone.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering};

use rtrb::{Consumer, Producer, RingBuffer};

use crate::console::{SAMPLE_RATE, Synth, Time, Tone};
use crate::lang::Note;

const QUEUE: usize = 4096;
/// How late a frame may be without upsetting the tempo.
const SPARE: f64 = Time::from_millis(8).0 as f64;
/// Lag beyond the spare that is left alone, and lag that is dropped without waiting for a trend.
const TOLERATED: f64 = Time::from_millis(3).0 as f64;
const HOPELESS: f64 = Time::from_millis(150).0 as f64;
/// How long a trend is watched for.
const TREND: f64 = SAMPLE_RATE as f64;
/// The most that the volume moves in a sample, so that changing it does not click.
const VOLUME_SLEW: f32 = 0.002;

#[derive(Debug, Default)]
struct Shared {
    horizon: AtomicU64,
    /// The bits of an `f32`.
    volume: AtomicU32,
}

/// A note, or silence.
type Cue = (Time, Option<Note>);

/// The main thread's end.
pub struct Feed {
    cues: Producer<Cue>,
    shared: Arc<Shared>,
    horizon: Time,
}

pub struct Mixer {
    cues: Consumer<Cue>,
    shared: Arc<Shared>,
    synth: Synth,
    volume: f32,
    /// In console samples, as are the three below.
    playhead: f64,
    per_sample: f64,
    least_lag: f64,
    watched: f64,
}

/// A mixer for a card with this sample rate.
pub fn connect(rate: u32) -> (Feed, Mixer) {
    let (producer, consumer) = RingBuffer::new(QUEUE);
    let shared = Arc::<Shared>::default();
    let feed = Feed { cues: producer, shared: Arc::clone(&shared), horizon: Time::ZERO };
    let mixer = Mixer {
        cues: consumer,
        shared,
        synth: Synth::new(rate),
        volume: 0.0,
        playhead: 0.0,
        per_sample: f64::from(SAMPLE_RATE) / f64::from(rate),
        least_lag: f64::INFINITY,
        watched: 0.0,
    };
    (feed, mixer)
}

impl Feed {
    /// Sends the next `span` of sound. The tones' times count from its start.
    pub fn play(&mut self, span: Time, tones: impl IntoIterator<Item = Tone>, volume: f32) {
        // One slot stays free for a silence.
        for Tone { start, note } in tones.into_iter().take(self.cues.slots().saturating_sub(1)) {
            _ = self.cues.push((self.horizon + start, Some(note)));
        }
        self.horizon += span;
        self.shared.volume.store(volume.to_bits(), Ordering::Relaxed);
        self.shared.horizon.store(self.horizon.0, Ordering::Release);
    }

    pub fn silence(&mut self) {
        _ = self.cues.push((self.horizon, None));
    }
}

impl Mixer {
    /// The next `count` samples.
    pub fn render(&mut self, count: usize) -> impl Iterator<Item = f32> {
        self.follow_horizon(count as f64 * self.per_sample);
        let wanted = f32::from_bits(self.shared.volume.load(Ordering::Relaxed));
        (0..count).map(move |_| {
            while let Ok(&(time, note)) = self.cues.peek()
                && time.0 as f64 <= self.playhead
            {
                _ = self.cues.pop();
                match note {
                    Some(note) => self.synth.start(note),
                    None => self.synth.release_all(),
                }
            }
            self.playhead += self.per_sample;
            let slew = if self.synth.is_silent() { 1.0 } else { VOLUME_SLEW };
            self.volume += (wanted - self.volume).clamp(-slew, slew);
            (self.synth.next_sample() * self.volume).clamp(-1.0, 1.0)
        })
    }

    fn follow_horizon(&mut self, needed: f64) {
        let horizon = self.shared.horizon.load(Ordering::Acquire) as f64;
        let lag = horizon - (self.playhead + needed);
        self.least_lag = self.least_lag.min(lag);
        self.watched += needed;
        if lag < 0.0 {
            self.playhead += lag - SPARE;
        } else if lag > HOPELESS + needed {
            self.playhead += lag - SPARE - Time::FRAME.0 as f64;
        } else if self.watched < TREND {
            return;
        } else if self.least_lag > SPARE + TOLERATED {
            self.playhead += self.least_lag - SPARE;
        }
        self.least_lag = f64::INFINITY;
        self.watched = 0.0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::Wave;

    const BUFFER: usize = 384;
    const BLIP: Note = Note { pitch: 33, wave: Wave::Square, millis: 10 };

    /// Plays a blip every `interval` on a card whose clock runs at `pace` times the true rate, with
    /// frames that come up to 5 ms late. Returns the card's sample at which each one starts.
    fn onsets(seconds: u64, interval: u64, pace: f64) -> Vec<u64> {
        let (mut feed, mut mixer) = connect(SAMPLE_RATE);
        let mut random = fastrand::Rng::with_seed(7);
        let (mut onsets, mut rendered, mut quiet) = (Vec::new(), 0, u64::MAX / 2);
        for frame in 0..seconds * 60 {
            let start = frame * Time::FRAME.0;
            let arrival = (start + random.u64(..240)) as f64;
            while (rendered as f64) < arrival * pace {
                for sample in mixer.render(BUFFER) {
                    if sample != 0.0 && quiet > 100 {
                        onsets.push(rendered - 1);
                    }
                    quiet = if sample == 0.0 { quiet + 1 } else { 0 };
                    rendered += 1;
                }
            }
            let offset = start.max(1).next_multiple_of(interval) - start;
            let tone = (offset < Time::FRAME.0).then_some(Tone { start: Time(offset), note: BLIP });
            feed.play(Time::FRAME, tone, 1.0);
        }
        onsets
    }

    #[test]
    fn tones_keep_their_spacing_to_the_sample_though_frames_come_unevenly() {
        let onsets = onsets(20, 6007, 1.0);
        let gaps: Vec<_> = onsets[16..].windows(2).map(|pair| pair[1] - pair[0]).collect();
        assert_eq!(gaps, [6007; 142]);
    }

    #[test]
    fn the_lag_stays_under_forty_milliseconds_for_ten_minutes_on_a_card_whose_clock_is_off() {
        for pace in [0.999, 1.001] {
            let onsets = onsets(600, 48_017, pace);
            assert_eq!(onsets.len(), 599);
            for (index, onset) in onsets.into_iter().enumerate() {
                // A rendered sample waits in the card's buffer before it is heard.
                let heard = (onset + BUFFER as u64) as f64 / pace;
                let lag_millis = (heard - (index as f64 + 1.0) * 48_017.0) / 48.0;
                assert!((0.0..40.0).contains(&lag_millis), "{lag_millis} ms at {index} s");
            }
        }
    }

    #[test]
    fn a_silence_ends_a_long_tone() {
        let (mut feed, mut mixer) = connect(44_100);
        let tone = Tone { start: Time::ZERO, note: Note { millis: 2000, ..BLIP } };
        feed.play(Time::from_frames(3), [tone], 1.0);
        assert_ne!(mixer.render(2000).last(), Some(0.0));
        feed.silence();
        feed.play(Time::from_frames(3), None, 1.0);
        assert!(mixer.render(2000).skip(500).all(|sample| sample == 0.0));
    }
}
