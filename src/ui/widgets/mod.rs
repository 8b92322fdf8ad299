//! The parts that panels and activities are drawn with.

pub mod drawing;
pub mod field;
pub mod fitting;
pub mod room;
pub mod scene;
pub mod status_bar;
pub mod theme;
