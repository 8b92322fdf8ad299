//! Version 3 of a packed cart, which adds a map. Frozen.

use serde::{Deserialize, Serialize};

use super::v2;

pub const VERSION: u16 = 3;

#[derive(Serialize, Deserialize)]
pub struct PackedCart {
    pub rest: v2::PackedCart,
    pub map: Option<Vec<u8>>,
}
