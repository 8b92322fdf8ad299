//! The parts that screens are drawn with.

pub mod drawing;
pub mod field;
pub mod keyboard;
pub mod menu;
pub mod message;
pub mod name_prompt;
pub mod scene;
pub mod status_bar;
pub mod theme;
