//! A cart being made: its files as they are edited, and what is known of them.
//!
//! `ui/studio` shows all this, and the session plays it.

mod analysis;
mod buffer;
mod contents;
mod drafting;
mod editing;
pub mod form;
mod motion;
mod project;
pub mod sheet;
pub mod storing;
mod templates;
pub mod tune;

pub use analysis::{Analyser, Finding};
pub use buffer::Buffer;
pub use motion::Motion;
pub use project::{Notice, Project};
pub use templates::template;
