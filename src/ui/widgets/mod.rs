//! The parts that panels and activities are drawn with.

pub mod drawing;
pub mod field;
pub mod scene;
pub mod status_bar;
pub mod theme;
