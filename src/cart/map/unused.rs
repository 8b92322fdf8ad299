//! Names what a map holds that a cart cannot use.

use serde_json::Value;

use super::{FLIPS, Layer, MOST_FLAGS, OBJECT_LAYER, Object, Rest, TILE_LAYER, TileMap};
use crate::text;

/// What a layer may have that changes how Tiled draws it, each with its usual value.
const EFFECTS: [(&str, f64); 5] =
    [("offsetx", 0.0), ("offsety", 0.0), ("opacity", 1.0), ("parallaxx", 1.0), ("parallaxy", 1.0)];

fn has(rest: &Rest, key: &str) -> bool {
    rest.get(key).is_some_and(|value| *value != Value::Bool(false) && *value != 0)
}

fn of_layer(layer: &Layer) -> Option<&'static str> {
    let has_effect = |&(key, usual): &(&str, f64)| {
        layer.rest.get(key).and_then(Value::as_f64).is_some_and(|value| value != usual)
    };
    Some(match layer.tiles() {
        _ if ![TILE_LAYER, OBJECT_LAYER].contains(&&*layer.kind) => {
            "is a picture, which is not drawn"
        }
        tiles if tiles.iter().any(|number| number & !FLIPS > 256) => {
            "has tiles from beyond the cart's 256, which count as empty"
        }
        tiles if tiles.iter().any(|number| number & FLIPS != 0) => {
            "has mirrored or turned tiles, which are drawn plain"
        }
        _ if EFFECTS.iter().any(has_effect) || has(&layer.rest, "tintcolor") => {
            "has an offset, an opacity, a tint or parallax, which is left out"
        }
        _ => return None,
    })
}

fn of_object(object: &Object) -> Option<&'static str> {
    let has_any = |keys: &[&str]| keys.iter().any(|key| has(&object.rest, key));
    if has_any(&["template"]) {
        Some("comes from a template, which is not read")
    } else if has_any(&["ellipse", "polygon", "polyline", "rotation", "text"]) {
        Some("has a shape or a rotation, but a cart gets only its place and size")
    } else if object.properties.iter().any(|it| it.value.is_object() || it.value.is_array()) {
        Some("has a property that is no text, number or boolean, which is left out")
    } else {
        None
    }
}

impl TileMap {
    /// Each is a whole clause. All of it is kept when the studio saves the map.
    pub fn unused_parts(&self) -> Vec<String> {
        let orientation = self.rest.get("orientation").and_then(Value::as_str);
        let first = self.tilesets.first();
        let is_animated = |tile: &super::TileNotes| has(&tile.rest, "animation");
        let general = [
            (
                orientation.is_some_and(|it| it != "orthogonal"),
                "the map is drawn as an orthogonal one",
            ),
            (self.tileheight != 2.0 * self.tilewidth, "the map's tiles are drawn 8 by 16"),
            (self.tilesets.len() > 1, "only the first tileset is used, as the cart's own sheet"),
            (
                first.is_some_and(|it| has(&it.rest, "source")),
                "the tileset is in a file of its own, so its flags are not read; embed it in the map",
            ),
            (first.is_some_and(|it| it.tiles.iter().any(is_animated)), "tiles are not animated"),
            (
                self.flag_names().len() > MOST_FLAGS,
                "only the first 8 flags in the alphabet are used",
            ),
        ];
        let name = |name: &str| text::shorten(name, 40);
        let layers = self.leaves().into_iter().filter_map(|layer| {
            Some(format!("the layer \"{}\" {}", name(&layer.name), of_layer(layer)?))
        });
        let objects = self.objects().filter_map(|object| {
            Some(format!("the object \"{}\" {}", name(&object.name), of_object(object)?))
        });
        let general =
            general.into_iter().filter(|(holds, _)| *holds).map(|(_, text)| text.to_owned());
        general.chain(layers).chain(objects).collect()
    }
}
