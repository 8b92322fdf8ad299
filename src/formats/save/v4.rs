//! Version 4 of a save, which adds the map of the cart that it carries. Frozen.

use serde::{Deserialize, Serialize};

use super::v3;

pub const VERSION: u16 = 4;

#[derive(Serialize, Deserialize)]
pub struct Save {
    pub rest: v3::Save,
    pub map: Option<String>,
}

impl From<v3::Save> for Save {
    fn from(rest: v3::Save) -> Self {
        Self { rest, map: None }
    }
}
