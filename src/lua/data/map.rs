//! The map as `library/map.lua` and `runtime/map.lua` read it.

use serde_json::Value;

use super::{Definitions, by_name, list, node, string, whole};
use crate::cart::map::{MOST_FLAGS, Object, TileMap, tile_of};
use crate::lua::library::Definition::{Buffer, Constant, Variable};
use crate::lua::syntax::{Fixed, Kind, LARGEST, ONE};
use crate::lua::{Error, limits};

/// In an object's record, a word from here up is a whole number. A lower one is an index in the values.
const FIRST_NUMBER: usize = 1 << 15;

#[derive(Clone, Copy, PartialEq)]
enum Field<'a> {
    Text(&'a str),
    Number(Fixed),
    Boolean(bool),
}

pub fn definitions(map: &TileMap) -> Result<Definitions, Error> {
    let area = map.width * map.height;
    let layers =
        Vec::from_iter(map.tile_layers().enumerate().map(|(index, it)| (it, index * area)));
    let tiles = Vec::from_iter(map.tile_layers().flat_map(|it| it.tiles()).copied().map(tile_of));
    let flags = Vec::from_iter(map.flag_names().into_iter().take(MOST_FLAGS).zip(0..));
    let flags_of =
        |tile| flags.iter().map(|&(name, bit)| u8::from(map.has_flag(tile, name)) << bit).sum();
    let shown = layers.iter().filter(|(layer, _)| layer.is_visible());
    let (records, values) = objects(map)?;
    Ok(Definitions::from([
        ("MAP_COLUMNS", Constant(whole(map.width))),
        ("MAP_ROWS", Constant(whole(map.height))),
        ("MAP_AREA", Constant(whole(area))),
        ("MAP_LENGTH", Constant(whole(tiles.len()))),
        ("MAP_TILES", Buffer(tiles)),
        // Of two layers with one name, the lower is found.
        (
            "LAYERS",
            Variable(by_name(layers.iter().rev().map(|&(it, start)| (&*it.name, whole(start))))),
        ),
        ("SHOWN_LAYERS", Variable(list(shown.map(|&(_, start)| whole(start))))),
        ("FLAG_BITS", Variable(by_name(flags.iter().map(|&(name, bit)| (name, whole(1 << bit)))))),
        (
            "TILE_FLAGS",
            Constant(string(Vec::from_iter([0].into_iter().chain((1..=u8::MAX).map(flags_of))))),
        ),
        ("OBJECT_RECORDS", Constant(string(records))),
        (
            "OBJECT_VALUES",
            Variable(list(values.into_iter().map(|value| match value {
                Field::Text(text) => string(text),
                Field::Number(number) => node(Kind::Number(number)),
                Field::Boolean(truth) => node(Kind::Boolean(truth)),
            }))),
        ),
    ]))
}

fn number(value: f64) -> Option<Field<'static>> {
    let fixed = (value * ONE as f64).round();
    (fixed.abs() <= LARGEST as f64).then_some(Field::Number(fixed as Fixed))
}

/// The type comes first. `None` if a number is out of range.
fn fields<'a>(map: &TileMap, object: &'a Object) -> Option<Vec<(&'a str, Field<'a>)>> {
    let mut fields =
        vec![("type", Field::Text(object.kind())), ("name", Field::Text(&object.name))];
    for (name, value) in ["x", "y", "width", "height"].into_iter().zip(map.bounds(object)) {
        fields.push((name, number(value)?));
    }
    fields.extend(object.tile().and_then(|tile| Some(("tile", number(tile.into())?))));
    for property in &object.properties {
        let value = match &property.value {
            Value::String(text) => Field::Text(text),
            Value::Number(value) => number(value.as_f64()?)?,
            &Value::Bool(truth) => Field::Boolean(truth),
            Value::Null | Value::Array(_) | Value::Object(_) => continue,
        };
        fields.push((&property.name, value));
    }
    Some(fields)
}

/// For each object a count of fields, and then each field's key and value, all as words.
fn objects(map: &TileMap) -> Result<(Vec<u8>, Vec<Field<'_>>), Error> {
    let (mut records, mut values) = (Vec::new(), Vec::new());
    let refuse = |cause: &str| Error::new(0, format!("the map's objects {cause}"));
    for object in map.objects() {
        let fields =
            fields(map, object).ok_or_else(|| refuse("have a number that is out of range"))?;
        records.extend((fields.len() as u16).to_be_bytes());
        for field in fields.into_iter().flat_map(|(key, value)| [Field::Text(key), value]) {
            let word = match field {
                Field::Number(it)
                    if it % ONE == 0 && (0..FIRST_NUMBER as Fixed).contains(&(it / ONE)) =>
                {
                    FIRST_NUMBER + (it / ONE) as usize
                }
                Field::Text(text) if text.len() > limits::STRING_BYTES => {
                    return Err(refuse("have a text that is too long for a string"));
                }
                _ => {
                    1 + values.iter().position(|&known| known == field).unwrap_or_else(|| {
                        values.push(field);
                        values.len() - 1
                    })
                }
            };
            records.extend((word as u16).to_be_bytes());
            if records.len() > limits::STRING_BYTES {
                return Err(refuse("are too many: there is room for about 2,000"));
            }
        }
    }
    Ok((records, values))
}
