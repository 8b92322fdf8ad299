//! A layer's tiles, which Tiled writes as a list or as Base64 text.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use miniz_oxide::inflate;
use serde::{Deserialize, Serialize};

use super::Layer;

/// Tiled's has no optional parts.
const GZIP_HEADER: usize = 10;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "a layer's `data` is a list of whole numbers, or Base64 text")]
pub enum Tiles {
    #[default]
    Absent,
    Numbers(Vec<u32>),
    Packed(String),
}

impl Tiles {
    pub fn is_absent(&self) -> bool {
        *self == Self::Absent
    }
}

/// Leaves a list of `count` tiles in the layer. An error's text follows the layer's name.
pub fn unpack(layer: &mut Layer, count: usize) -> Result<(), String> {
    if let Tiles::Packed(text) = &layer.data {
        let (packed, most) = (STANDARD.decode(text.trim()).unwrap_or_default(), 4 * count);
        layer.rest.remove("encoding");
        let bytes = match layer.rest.remove("compression").as_ref().and_then(|how| how.as_str()) {
            None | Some("") => Some(packed),
            Some("zlib") => inflate::decompress_to_vec_zlib_with_limit(&packed, most).ok(),
            Some("gzip") => packed
                .get(GZIP_HEADER..)
                .and_then(|rest| inflate::decompress_to_vec_with_limit(rest, most).ok()),
            Some(_) => return Err("has a format that cannot be used; choose CSV for it".into()),
        };
        let bytes = bytes.ok_or("is damaged")?;
        layer.data =
            Tiles::Numbers(bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect());
    }
    match layer.tiles().len() {
        found if found == count => Ok(()),
        found => Err(format!("has {found} tiles, but the map's size calls for {count}")),
    }
}
