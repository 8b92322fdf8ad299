//! What is kept of a play: saved states, sound and animations. Replays are key scripts.

mod animation;
mod save;
mod slots;
mod wav;

pub use animation::{Animation, Clip};
pub use save::{Save, SaveError};
pub use slots::{Slot, Slots};
pub use wav::WavRecorder;
