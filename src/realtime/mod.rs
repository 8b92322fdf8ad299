//! Keeping a console in step with the wall clock and the sound card, for a window or a terminal.

mod mixer;
mod pacer;
mod playhead;
mod speaker;
mod typist;

pub use pacer::Pacer;
pub use playhead::{Playhead, Speed};
pub use speaker::Speaker;
pub use typist::Typist;
