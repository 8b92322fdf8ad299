//! The carts in a web page. The page brings its own player, so this layout needs no freezing:
//! change it, and build the player again.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::envelope::{Envelope, EnvelopeError};

const VERSION: u16 = 1;
const ENVELOPE: Envelope =
    Envelope { kind: "page", magic: b"TAPEPAGE", newest: VERSION, most_bytes: 64 << 20 };

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct PageContents {
    /// Named as in `carts/`.
    pub files: BTreeMap<String, Vec<u8>>,
    /// They are Tapecade's own carts.
    pub is_bundled: bool,
    /// The source of the one cart that the page plays. With none, it is the whole console.
    pub game: Option<String>,
}

impl PageContents {
    pub fn to_bytes(&self) -> Result<Vec<u8>, EnvelopeError> {
        let contents = postcard::to_stdvec(self).expect("a vector has room for anything");
        if contents.len() > ENVELOPE.most_bytes {
            return Err(ENVELOPE.too_large());
        }
        Ok(ENVELOPE.seal_tightly(VERSION, &contents))
    }

    #[cfg(target_family = "wasm")]
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, EnvelopeError> {
        postcard::from_bytes(&ENVELOPE.open(bytes)?.1).map_err(|_| ENVELOPE.damaged())
    }
}
