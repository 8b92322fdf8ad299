//! Both ends of the way from a frame's tones to the mixer, which runs in an audio worklet.

use serde::{Deserialize, Serialize};

use super::protocol::{Order, Page, SoundState};
use crate::console::{Time, Tone};
use crate::host::shared::mixer::{self, Feed, Mixer};
use crate::host::shared::rest::Quiet;
use crate::lang::{Note, Wave};
use crate::ui::Event;

#[derive(Serialize, Deserialize)]
enum Cue {
    Play { span: u64, tones: Vec<SentTone>, volume: f32 },
    Silence,
}

#[derive(Serialize, Deserialize)]
struct SentTone {
    start: u64,
    pitch: u8,
    #[serde(with = "SentWave")]
    wave: Wave,
    millis: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Wave")]
enum SentWave {
    Square,
    Sine,
    Sawtooth,
    Pulse,
    Triangle,
    Noise,
}

/// The main thread's end.
#[derive(Default)]
pub struct Speaker {
    /// `None` while the page is finding out.
    state: Option<SoundState>,
    quiet: Quiet,
    is_resting: bool,
    has_asked_for_a_gesture: bool,
}

impl Speaker {
    pub fn note_state(&mut self, state: SoundState) -> Vec<Event> {
        let is_answered = self.has_asked_for_a_gesture && self.state == Some(SoundState::Locked);
        self.state = Some(state);
        self.is_resting = false;
        let thanks = is_answered.then(|| Event::Notice("The sound is on.".into()));
        thanks.into_iter().chain([Event::SoundDevice(state != SoundState::Missing)]).collect()
    }

    /// Returns what the user should be told.
    pub fn play(
        &mut self,
        page: &dyn Page,
        span: Time,
        tones: Vec<Tone>,
        volume: f32,
    ) -> Option<Event> {
        self.quiet.note_play(span, &tones);
        self.is_resting = false;
        let is_missed = self.state == Some(SoundState::Locked) && !tones.is_empty() && volume > 0.0;
        let sent = |Tone { start, note: Note { pitch, wave, millis } }| SentTone {
            start: start.0,
            pitch,
            wave,
            millis,
        };
        self.send(
            page,
            &Cue::Play { span: span.0, tones: tones.into_iter().map(sent).collect(), volume },
        );
        (is_missed && !std::mem::replace(&mut self.has_asked_for_a_gesture, true))
            .then(|| Event::Notice("Press a key or tap to hear the sound.".into()))
    }

    /// Lets time pass in which nothing can make a sound.
    pub fn idle(&mut self, page: &dyn Page, span: Time) {
        if self.quiet.has_lasted(span) {
            self.rest(page);
        }
    }

    pub fn rest(&mut self, page: &dyn Page) {
        if !std::mem::replace(&mut self.is_resting, true) {
            page.tell(&Order::RestSound {});
        }
    }

    pub fn silence(&self, page: &dyn Page) {
        self.send(page, &Cue::Silence);
    }

    fn send(&self, page: &dyn Page, cue: &Cue) {
        if self.state == Some(SoundState::Ready) {
            let bytes = postcard::to_stdvec(cue).expect("a vector has room for anything");
            page.ask(&Order::Sound {}, &bytes);
        }
    }
}

/// The audio thread's end.
pub struct Worklet {
    feed: Feed,
    mixer: Mixer,
    samples: Vec<f32>,
}

impl Worklet {
    pub fn new(rate: u32) -> Self {
        let (feed, mixer) = mixer::connect(rate);
        Self { feed, mixer, samples: Vec::new() }
    }

    pub fn feed(&mut self, message: &[u8]) {
        let tone = |SentTone { start, pitch, wave, millis }| Tone {
            start: Time(start),
            note: Note { pitch, wave, millis },
        };
        match postcard::from_bytes(message).expect("the same player has written it") {
            Cue::Play { span, tones, volume } => {
                self.feed.play(Time(span), tones.into_iter().map(tone), volume)
            }
            Cue::Silence => self.feed.silence(),
        }
    }

    pub fn render(&mut self, count: usize) -> &[f32] {
        self.samples.clear();
        self.samples.extend(self.mixer.render(count));
        &self.samples
    }
}
