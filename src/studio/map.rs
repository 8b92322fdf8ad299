//! Changes to a map. They leave it as Tiled would have written it.

use serde_json::{Value, json};

use crate::cart::map::{
    Layer, MOST_FLAGS, Object, Property, TILE, TileMap, TileNotes, Tileset, number_of,
};
use crate::cart::tiles::TILES_A_SIDE;
use crate::studio::sheet::{PixelRect, Point};

/// A rectangle of a layer's numbers, to paint with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub width: usize,
    pub numbers: Vec<u32>,
}

impl Stamp {
    /// A block of the sheet's tiles.
    pub fn of_sheet(block: PixelRect) -> Self {
        let numbers = block.points().map(|(x, y)| number_of((y * TILES_A_SIDE + x) as u8));
        Self { width: block.width, numbers: numbers.collect() }
    }

    pub fn height(&self) -> usize {
        self.numbers.len() / self.width
    }

    /// As if it were repeated all over the map.
    fn at(&self, (x, y): Point) -> u32 {
        self.numbers[y % self.height() * self.width + x % self.width]
    }
}

fn fields(value: Value) -> serde_json::Map<String, Value> {
    if let Value::Object(fields) = value { fields } else { serde_json::Map::new() }
}

/// A map with a layer of tiles and one of objects. `sheet` is the name of the cart's tile sheet.
pub fn new_map((width, height): Point, sheet: &str, tile_width: usize) -> TileMap {
    let tileset = json!({
        "name": "tiles", "firstgid": 1, "image": sheet, "columns": TILES_A_SIDE, "tilecount": 256,
        "tilewidth": tile_width, "tileheight": 2 * tile_width, "margin": 0, "spacing": 0,
        "imagewidth": tile_width * TILES_A_SIDE, "imageheight": 2 * tile_width * TILES_A_SIDE,
    });
    let rest = json!({
        "type": "map", "version": "1.8", "orientation": "orthogonal", "renderorder": "right-down",
        "infinite": false, "nextlayerid": 1, "nextobjectid": 1,
    });
    let mut map = TileMap {
        width,
        height,
        tilewidth: tile_width as f64,
        tileheight: 2.0 * tile_width as f64,
        layers: Vec::new(),
        tilesets: vec![Tileset { tiles: Vec::new(), rest: fields(tileset) }],
        rest: fields(rest),
    };
    map.push_layer(Layer::of_tiles("ground".into(), width * height));
    map.push_layer(Layer::of_objects("objects".into()));
    map
}

/// Replaces the property of that name. With no value it only takes that away.
fn set_property(properties: &mut Vec<Property>, name: &str, value: Option<Value>) {
    properties.retain(|property| property.name != name);
    let Some(value) = value else { return };
    let kind = match &value {
        Value::Bool(_) => "bool",
        Value::Number(number) if number.is_i64() => "int",
        Value::Number(_) => "float",
        _ => "string",
    };
    properties.push(Property { name: name.into(), value, rest: fields(json!({ "type": kind })) });
}

impl Object {
    /// From text such as `speed = 2`. A name alone takes its property away.
    pub fn assign(&mut self, text: &str) {
        let (name, value) = text.split_once('=').map_or((text, ""), |(name, it)| (name, it.trim()));
        let plain = value
            .parse()
            .ok()
            .filter(|it: &Value| !it.is_array() && !it.is_object() && !it.is_null());
        let value = (!value.is_empty()).then(|| plain.unwrap_or_else(|| value.into()));
        if !name.trim().is_empty() {
            set_property(&mut self.properties, name.trim(), value);
        }
    }
}

/// A layer is given by its index in [`TileMap::leaves`].
impl TileMap {
    /// Tiled counts layers and objects, and gives each the next number.
    fn take_id(&mut self, counter: &str) -> u64 {
        let id = self.rest.get(counter).and_then(Value::as_u64).unwrap_or(1);
        self.rest.insert(counter.into(), id.saturating_add(1).into());
        id
    }

    fn push_layer(&mut self, mut layer: Layer) {
        let id = self.take_id("nextlayerid");
        layer.rest = fields(json!({ "id": id, "visible": true, "opacity": 1, "x": 0, "y": 0 }));
        if layer.objects.is_none() {
            layer.rest.extend(fields(json!({ "width": self.width, "height": self.height })));
        }
        self.layers.push(layer);
    }

    /// It goes on top.
    pub fn add_layer(&mut self, has_objects: bool) -> Result<(), String> {
        let name = format!("layer{}", self.leaves().len() + 1);
        if has_objects {
            self.push_layer(Layer::of_objects(name));
        } else {
            Self::check_size(self.width, self.height, self.tile_layers().count() + 1)?;
            self.push_layer(Layer::of_tiles(name, self.width * self.height));
        }
        Ok(())
    }

    pub fn remove_layer(&mut self, layer: usize) {
        let mut indexes = 0..;
        Layer::retain(&mut self.layers, &mut || indexes.next() != Some(layer));
    }

    pub fn layer_mut(&mut self, layer: usize) -> Option<&mut Layer> {
        self.leaves_mut().into_iter().nth(layer)
    }

    /// It keeps the top left corner.
    pub fn resize(&mut self, (width, height): Point) -> Result<(), String> {
        Self::check_size(width, height, self.tile_layers().count())?;
        let (old_width, whole) = (self.width, PixelRect { left: 0, top: 0, width, height });
        for layer in self.leaves_mut() {
            let Some(tiles) = layer.tiles_mut() else { continue };
            let old = |(x, y)| tiles.get(y * old_width + x).copied().filter(|_| x < old_width);
            *tiles = whole.points().map(|point| old(point).unwrap_or(0)).collect();
            layer.rest.extend(fields(json!({ "width": width, "height": height })));
        }
        (self.width, self.height) = (width, height);
        Ok(())
    }

    fn index(&self, (x, y): Point) -> Option<usize> {
        (x < self.width && y < self.height).then(|| y * self.width + x)
    }

    pub fn copy(&self, layer: usize, area: PixelRect) -> Stamp {
        let tiles = self.leaves().get(layer).map_or(&[][..], |layer| layer.tiles());
        let number =
            |point| self.index(point).and_then(|index| tiles.get(index)).map_or(0, |&it| it);
        Stamp { width: area.width, numbers: area.points().map(number).collect() }
    }

    /// What is off the map is left out.
    pub fn set(&mut self, layer: usize, numbers: impl Iterator<Item = (Point, u32)>) {
        let changes =
            Vec::from_iter(numbers.filter_map(|(point, it)| Some((self.index(point)?, it))));
        if let Some(tiles) = self.layer_mut(layer).and_then(Layer::tiles_mut) {
            changes.into_iter().for_each(|(index, number)| tiles[index] = number);
        }
    }

    pub fn stamp(&mut self, layer: usize, (left, top): Point, stamp: &Stamp) {
        let area = PixelRect { left, top, width: stamp.width, height: stamp.height() };
        self.set(layer, area.points().zip(stamp.numbers.iter().copied()));
    }

    pub fn cover(&mut self, layer: usize, area: PixelRect, stamp: &Stamp) {
        self.set(layer, area.points().map(|point| (point, stamp.at(point))));
    }

    /// Covers all that is joined to a tile by being the same.
    pub fn fill(&mut self, layer: usize, start: Point, stamp: &Stamp) {
        let tiles = self.leaves().get(layer).map_or(&[][..], |layer| layer.tiles());
        let number = |point| tiles.get(self.index(point)?);
        let (mut is_reached, mut found) = (vec![false; tiles.len()], Vec::new());
        let mut waiting = Vec::from_iter(number(start).map(|_| start));
        while let Some((x, y)) = waiting.pop() {
            if number((x, y)) == number(start)
                && !std::mem::replace(&mut is_reached[y * self.width + x], true)
            {
                found.push(((x, y), stamp.at((x, y))));
                waiting.extend([
                    (x.wrapping_sub(1), y),
                    (x + 1, y),
                    (x, y.wrapping_sub(1)),
                    (x, y + 1),
                ]);
            }
        }
        self.set(layer, found.into_iter());
    }

    /// A flag that no tile has any longer is gone.
    pub fn set_flag(&mut self, tiles: &[u8], name: &str, is_set: bool) -> Result<(), String> {
        let names = self.flag_names();
        if is_set && !names.contains(&name) && names.len() >= MOST_FLAGS {
            return Err(format!("a map has at most {MOST_FLAGS} flags"));
        }
        let tileset = self.tilesets.first_mut().filter(|it| !it.rest.contains_key("source"));
        let notes = &mut tileset.ok_or("flags need a tileset that is embedded in the map")?.tiles;
        for id in tiles.iter().copied().map(u32::from) {
            let index = notes.iter().position(|tile| tile.id == id).unwrap_or_else(|| {
                notes.push(TileNotes { id, ..TileNotes::default() });
                notes.len() - 1
            });
            set_property(&mut notes[index].properties, name, is_set.then_some(true.into()));
        }
        notes.retain(|tile| !tile.properties.is_empty() || !tile.rest.is_empty());
        notes.sort_by_key(|tile| tile.id);
        Ok(())
    }

    pub fn object(&self, layer: usize, index: usize) -> Option<&Object> {
        self.leaves().get(layer)?.objects.as_ref()?.get(index)
    }

    pub fn objects_mut(&mut self, layer: usize) -> Option<&mut Vec<Object>> {
        self.layer_mut(layer)?.objects.as_mut()
    }

    /// Adds an object that is like `model`, and returns its index.
    pub fn add_object(&mut self, layer: usize, model: &Object) -> Option<usize> {
        let mut object = Object { name: String::new(), ..model.clone() };
        let id = self.take_id("nextobjectid");
        object.rest = fields(json!({ "id": id, "rotation": 0, "visible": true }));
        object.kind = model.kind().to_owned();
        let objects = self.objects_mut(layer)?;
        objects.push(object);
        Some(objects.len() - 1)
    }

    /// Puts an object's edges at these of the console's pixels.
    pub fn place_object(
        &mut self,
        layer: usize,
        index: usize,
        [left, top, width, height]: [f64; 4],
    ) {
        let (across, down) = self.scale();
        if let Some(object) = self.objects_mut(layer).and_then(|objects| objects.get_mut(index)) {
            let top = top + if object.tile().is_some() { height } else { 0.0 };
            (object.x, object.y) = (left / across, top / down);
            (object.width, object.height) = (width / across, height / down);
        }
    }

    /// The tiles that an object covers. A point covers one.
    pub fn tiles_of(&self, object: &Object) -> PixelRect {
        let [left, top, width, height] = self.bounds(object);
        let span = |start: f64, length: f64, tile: usize| {
            let first = ((start / tile as f64) as usize).min(self.width.max(self.height));
            (
                first,
                (((start + length) / tile as f64).ceil() as usize)
                    .clamp(first + 1, first + (1 << 16))
                    - first,
            )
        };
        let ((left, width), (top, height)) = (span(left, width, TILE.0), span(top, height, TILE.1));
        PixelRect { left, top, width, height }
    }

    /// The smallest, so that one inside a room can be reached.
    pub fn object_at(&self, layer: usize, point: Point) -> Option<usize> {
        let objects = self.leaves().get(layer)?.objects.as_ref()?.iter();
        let areas = objects.map(|object| self.tiles_of(object)).enumerate();
        let under = areas.filter(|(_, area)| area.contains(point));
        under.min_by_key(|(_, area)| area.width * area.height).map(|(index, _)| index)
    }
}
