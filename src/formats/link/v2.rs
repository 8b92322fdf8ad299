//! Version 2 of a link, which adds a map. Frozen.

use serde::{Deserialize, Serialize};

use super::v1;

pub const VERSION: u16 = 2;

#[derive(Serialize, Deserialize)]
pub struct Link {
    pub rest: v1::Link,
    pub map: Option<Vec<u8>>,
}
