//! Version 1 of a link, in the postcard encoding. Frozen.

use serde::{Deserialize, Serialize};

pub const VERSION: u16 = 1;

#[derive(Serialize, Deserialize)]
pub struct Link {
    pub name: String,
    pub extension: String,
    pub source: Vec<u8>,
    pub settings: Option<Vec<u8>>,
    pub tiles: Option<Vec<u8>>,
    pub replay: Option<Vec<u8>>,
}
