//! A cart's map, in the JSON format of the Tiled editor.
//!
//! Each type has the fields that a cart can use, and keeps all the others in `rest`. So a map that is
//! read and written again has lost nothing.

mod packed_layer;
mod text;
mod unused;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::SourceError;

/// The pixels of a tile, across and down.
pub const TILE: (usize, usize) = (8, 16);
/// In tiles. Every pixel of a map then has a place that fits 15 bits.
pub const LARGEST: (usize, usize) = (2048, 1024);
/// In all the layers together, which are one string to a Lua cart.
pub const MOST_TILES: usize = 60_000;
/// A tile's flags are the bits of a byte.
pub const MOST_FLAGS: usize = 8;
/// The top bits of a tile's number in a layer, which mirror and turn it.
const FLIPS: u32 = 0xf000_0000;

const TILE_LAYER: &str = "tilelayer";
const OBJECT_LAYER: &str = "objectgroup";

type Rest = serde_json::Map<String, Value>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TileMap {
    pub width: usize,
    pub height: usize,
    pub tilewidth: f64,
    pub tileheight: f64,
    pub layers: Vec<Layer>,
    #[serde(default)]
    pub tilesets: Vec<Tileset>,
    #[serde(flatten)]
    pub rest: Rest,
}

/// Tiles, objects, a picture, or a group of other layers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    #[serde(default)]
    pub name: String,
    #[serde(rename = "type")]
    kind: String,
    /// For each tile, its number plus 1, or 0 for none. In a file it may be packed as text.
    #[serde(default, skip_serializing_if = "packed_layer::Tiles::is_absent")]
    data: packed_layer::Tiles,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objects: Option<Vec<Object>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    layers: Option<Vec<Self>>,
    #[serde(flatten)]
    pub rest: Rest,
}

/// Its place and size are in the file's own pixels: see [`TileMap::bounds`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Object {
    pub name: String,
    #[serde(rename = "type")]
    pub kind: String,
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub properties: Vec<Property>,
    #[serde(flatten)]
    pub rest: Rest,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Property {
    pub name: String,
    #[serde(default)]
    pub value: Value,
    #[serde(flatten)]
    pub rest: Rest,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tileset {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tiles: Vec<TileNotes>,
    #[serde(flatten)]
    pub rest: Rest,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TileNotes {
    pub id: u32,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub properties: Vec<Property>,
    #[serde(flatten)]
    pub rest: Rest,
}

/// A map with the text that it was read from.
#[derive(Debug)]
pub struct MapFile {
    pub text: String,
    pub map: TileMap,
}

/// The tile of the sheet that a layer's number stands for. Tile 0 counts as none.
pub fn tile_of(number: u32) -> u8 {
    u8::try_from((number & !FLIPS).saturating_sub(1)).unwrap_or(0)
}

/// What a layer holds for a tile of the sheet.
pub fn number_of(tile: u8) -> u32 {
    if tile == 0 { 0 } else { u32::from(tile) + 1 }
}

impl Layer {
    pub fn of_tiles(name: String, count: usize) -> Self {
        let data = packed_layer::Tiles::Numbers(vec![0; count]);
        Self { name, kind: TILE_LAYER.into(), data, ..Self::default() }
    }

    pub fn of_objects(name: String) -> Self {
        Self { name, kind: OBJECT_LAYER.into(), objects: Some(Vec::new()), ..Self::default() }
    }

    /// Row by row. It is empty for a layer of another kind.
    pub fn tiles(&self) -> &[u32] {
        match &self.data {
            packed_layer::Tiles::Numbers(numbers) => numbers,
            packed_layer::Tiles::Absent | packed_layer::Tiles::Packed(_) => &[],
        }
    }

    pub fn tiles_mut(&mut self) -> Option<&mut Vec<u32>> {
        let packed_layer::Tiles::Numbers(numbers) = &mut self.data else { return None };
        Some(numbers)
    }

    pub fn is_visible(&self) -> bool {
        self.rest.get("visible") != Some(&Value::Bool(false))
    }

    /// Takes away the layers that `is_kept` refuses, at any depth. A group itself always stays.
    pub fn retain(layers: &mut Vec<Self>, is_kept: &mut impl FnMut() -> bool) {
        layers.retain_mut(|layer| match &mut layer.layers {
            Some(inner) => {
                Self::retain(inner, is_kept);
                true
            }
            None => is_kept(),
        });
    }

    fn leaves(&self) -> Vec<&Self> {
        match &self.layers {
            Some(inner) => inner.iter().flat_map(Self::leaves).collect(),
            None => vec![self],
        }
    }

    fn leaves_mut(&mut self) -> Vec<&mut Self> {
        match self.layers {
            Some(ref mut inner) => inner.iter_mut().flat_map(Self::leaves_mut).collect(),
            None => vec![self],
        }
    }
}

impl Object {
    /// Tiled 1.9 calls it the class.
    pub fn kind(&self) -> &str {
        let class = self.rest.get("class").and_then(Value::as_str);
        class.filter(|_| self.kind.is_empty()).unwrap_or(&self.kind)
    }

    /// The tile that it is drawn as in Tiled, if any.
    pub fn tile(&self) -> Option<u8> {
        Some(tile_of(self.rest.get("gid")?.as_u64()? as u32))
    }
}

impl TileMap {
    pub fn parse(text: &str) -> Result<Self, SourceError> {
        let mut map: Self =
            serde_json::from_str(text).map_err(|error| text::explain(text, &error))?;
        let refusal = |cause: &str| SourceError::new(0, cause);
        if map.rest.get("infinite") == Some(&Value::Bool(true)) {
            return Err(refusal("an infinite map cannot be used; turn that off in its properties"));
        }
        if map.tilewidth < 1.0 || map.tileheight < 1.0 {
            return Err(refusal("this map's tiles have no size"));
        }
        let layers = map.leaves().into_iter().filter(|layer| layer.kind == TILE_LAYER).count();
        Self::check_size(map.width, map.height, layers).map_err(|why| refusal(&why))?;
        let count = map.width * map.height;
        for layer in map.leaves_mut().into_iter().filter(|layer| layer.kind == TILE_LAYER) {
            let name = crate::text::shorten(&layer.name, 40);
            packed_layer::unpack(layer, count)
                .map_err(|why| refusal(&format!("the layer \"{name}\" {why}")))?;
        }
        Ok(map)
    }

    pub fn check_size(width: usize, height: usize, tile_layers: usize) -> Result<(), String> {
        let (across, down) = LARGEST;
        if !(1..=across).contains(&width) || !(1..=down).contains(&height) {
            return Err(format!("a map is from 1 by 1 to {across} by {down} tiles"));
        }
        match width * height * tile_layers {
            ..=MOST_TILES => Ok(()),
            count => Err(format!("a map's layers may hold {MOST_TILES} tiles in all, not {count}")),
        }
    }

    /// The layers from the bottom up, with each group replaced by what is in it.
    pub fn leaves(&self) -> Vec<&Layer> {
        self.layers.iter().flat_map(Layer::leaves).collect()
    }

    pub fn leaves_mut(&mut self) -> Vec<&mut Layer> {
        self.layers.iter_mut().flat_map(Layer::leaves_mut).collect()
    }

    pub fn tile_layers(&self) -> impl Iterator<Item = &Layer> {
        self.leaves().into_iter().filter(|layer| !layer.tiles().is_empty())
    }

    pub fn objects(&self) -> impl Iterator<Item = &Object> {
        self.leaves().into_iter().flat_map(|layer| layer.objects.iter().flatten())
    }

    /// How many of the console's pixels one of the file's is, across and down.
    pub fn scale(&self) -> (f64, f64) {
        (TILE.0 as f64 / self.tilewidth, TILE.1 as f64 / self.tileheight)
    }

    /// An object's left, top, width and height, in the console's pixels.
    pub fn bounds(&self, object: &Object) -> [f64; 4] {
        let (across, down) = self.scale();
        // Tiled places a tile by its bottom edge.
        let top = object.y - if object.tile().is_some() { object.height } else { 0.0 };
        [object.x * across, top * down, object.width * across, object.height * down]
    }

    /// Each flag of each tile, with whether it is set.
    fn flag_settings(&self) -> impl Iterator<Item = (u32, &str, bool)> {
        let tiles = self.tilesets.iter().take(1).flat_map(|tileset| &tileset.tiles);
        tiles.flat_map(|tile| {
            tile.properties.iter().filter_map(|it| Some((tile.id, &*it.name, it.value.as_bool()?)))
        })
    }

    /// In alphabetical order. A cart has only the first [`MOST_FLAGS`].
    pub fn flag_names(&self) -> Vec<&str> {
        let mut names = Vec::from_iter(self.flag_settings().map(|(_, name, _)| name));
        names.sort_unstable();
        names.dedup();
        names
    }

    pub fn has_flag(&self, tile: u8, name: &str) -> bool {
        self.flag_settings().any(|setting| setting == (tile.into(), name, true))
    }
}
