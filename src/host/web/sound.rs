//! Both ends of the way from a frame's tones to the mixer, which runs in an audio worklet.

use serde::{Deserialize, Serialize};

use super::protocol::{Order, Page, SoundState};
use crate::console::{Time, Tone};
use crate::host::shared::mixer::{self, Feed, Mixer};
use crate::host::shared::rest::SilenceTimer;
use crate::ui::Event;

#[derive(Serialize, Deserialize)]
enum Message {
    Play { span: Time, tones: Vec<Tone>, volume: f32 },
    Silence,
}

/// The main thread's end.
#[derive(Default)]
pub struct Speaker {
    /// `None` while the page is finding out.
    state: Option<SoundState>,
    quiet: SilenceTimer,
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
        self.send(page, &Message::Play { span, tones, volume });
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
        self.send(page, &Message::Silence);
    }

    fn send(&self, page: &dyn Page, message: &Message) {
        if self.state == Some(SoundState::Ready) {
            let bytes = postcard::to_stdvec(message).expect("a vector has room for anything");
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
        match postcard::from_bytes(message).expect("the same player has written it") {
            Message::Play { span, tones, volume } => self.feed.play(span, tones, volume),
            Message::Silence => self.feed.silence(),
        }
    }

    pub fn render(&mut self, count: usize) -> &[f32] {
        self.samples.clear();
        self.samples.extend(self.mixer.render(count));
        &self.samples
    }
}
