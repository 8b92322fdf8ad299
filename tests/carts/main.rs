//! The bundled carts, played by script.

mod blocks;
mod bricks;
mod crates;
mod d6;
mod game_2048;
mod glyphs;
mod jukebox;
mod language_pages;
mod life;
mod mines;
mod piano;
mod plasma;
mod play;
mod snake;
mod tutorial;
