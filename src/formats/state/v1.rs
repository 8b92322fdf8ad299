//! Version 1 of a state, in the postcard encoding. Frozen: no field or variant may change or move.
//! docs/formats.md says what each one means.

use serde::{Deserialize, Serialize};

pub const VERSION: u16 = 1;

#[derive(Serialize, Deserialize)]
pub struct Program {
    pub name: String,
    pub language: String,
    pub source: String,
    pub packed: bool,
    pub tiles: Option<Vec<u8>>,
    pub map: Option<String>,
    pub settings: Vec<(String, String)>,
    pub compiled: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Frame {
    pub number: u64,
    pub voices: Vec<Voice>,
    pub samples: Vec<i16>,
    /// `None` is the end of input.
    pub typed: Vec<Option<char>>,
    pub steered_frames: u32,
}

#[derive(Serialize, Deserialize)]
pub struct Voice {
    pub wave: Wave,
    pub phase: f64,
    pub cycles_per_sample: f64,
    pub played: u32,
    pub left: u32,
}

#[derive(Serialize, Deserialize)]
pub enum Wave {
    Square,
    Sine,
    Sawtooth,
    Pulse,
    Triangle,
    Noise,
}
