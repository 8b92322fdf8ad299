//! Version 2 of a draft, which adds the maps. Frozen.

use serde::{Deserialize, Serialize};

use super::v1;

pub const VERSION: u16 = 2;

#[derive(Serialize, Deserialize)]
pub struct Draft {
    pub rest: v1::Draft,
    /// The base's, and the edited one.
    pub maps: [Option<Vec<u8>>; 2],
}
