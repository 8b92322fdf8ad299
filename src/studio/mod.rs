//! A cart being made: its files as they are edited, and what is known of them.
//!
//! `ui/studio` shows all this, and the session plays it.

mod analysis;
mod buffer;
mod contents;
mod diff;
mod drafts;
mod editing;
pub mod form;
mod history;
pub mod lua;
pub mod map;
mod motion;
mod project;
mod revision;
mod run_state;
pub mod sheet;
pub mod storing;
mod templates;
pub mod tune;
mod workspace;
mod wrapping;

pub use buffer::Buffer;
pub use history::Direction;
pub use motion::Motion;
pub use project::{Notice, Part, Project};
pub use revision::{SheetRevision, TextRevision};
pub use templates::template;
pub use workspace::Workspace;
pub use wrapping::{Row, Wrapping};
