//! A frame's tones as samples.

use crate::cart::settings::Volume;
use crate::console::{Synth, Time, Tone};

/// Tones are mixed as they come, so a frame of any number of them takes no more memory.
pub struct FrameSound {
    pub synth: Synth,
    /// Those of the frame so far.
    pub samples: Vec<i16>,
}

impl FrameSound {
    pub fn new(volume: Volume) -> Self {
        Self { synth: Synth::for_cart(volume), samples: Vec::new() }
    }

    /// `frame_start` is the console's time at the frame's first sample.
    pub fn play(&mut self, tone: Tone, frame_start: Time) {
        self.mix_until(tone.start - frame_start);
        self.synth.start(tone.note);
    }

    /// Returns the frame's samples, and begins the next frame.
    pub fn finish_frame(&mut self) -> Vec<i16> {
        self.mix_until(Time::FRAME);
        std::mem::take(&mut self.samples)
    }

    fn mix_until(&mut self, time: Time) {
        let count = time.min(Time::FRAME).0 as usize;
        self.samples.resize_with(count.max(self.samples.len()), || self.synth.next_pcm());
    }
}
