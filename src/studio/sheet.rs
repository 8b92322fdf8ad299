//! A tile sheet being painted.

use std::cell::OnceCell;
use std::sync::Arc;

use super::history::{Direction, History, StepGroup};
use super::revision::SheetRevision;
use crate::cart::tiles::{Image, PAPER, Picture, Tiles};

/// A pixel's column and row.
pub type Point = (usize, usize);

/// A rectangle of a sheet's pixels, or of a map's tiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PixelRect {
    pub left: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
}

impl PixelRect {
    /// Row by row.
    pub fn points(self) -> impl DoubleEndedIterator<Item = Point> {
        let row = move |y| (self.left..self.left + self.width).map(move |x| (x, y));
        (self.top..self.top + self.height).flat_map(row)
    }

    /// The least that holds both points.
    pub fn between(one: Point, other: Point) -> Self {
        let (width, height) = (one.0.abs_diff(other.0) + 1, one.1.abs_diff(other.1) + 1);
        Self { left: one.0.min(other.0), top: one.1.min(other.1), width, height }
    }

    pub fn contains(self, (x, y): Point) -> bool {
        x.wrapping_sub(self.left) < self.width && y.wrapping_sub(self.top) < self.height
    }
}

/// The points of a straight line, with both ends.
pub fn line(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1)).max(1);
    let between =
        move |a: usize, b: usize, step| (a * (steps - step) + b * step + steps / 2) / steps;
    (0..=steps).map(move |step| (between(from.0, to.0, step), between(from.1, to.1, step)))
}

/// What an undo or a redo puts back.
enum TileEdit {
    Pixels(Vec<(usize, u32)>),
    /// A whole sheet, of another size.
    Sheet(Arc<Picture>),
}

pub struct TileSheet {
    picture: Arc<Picture>,
    /// The picture cut up for drawing, once that has been asked for.
    tiles: OnceCell<Arc<Tiles>>,
    undo: Vec<(TileEdit, Option<StepGroup>)>,
    redo: Vec<(TileEdit, Option<StepGroup>)>,
    /// Further pixels join the last step.
    is_stroke_open: bool,
    revision: SheetRevision,
}

impl TileSheet {
    pub fn new(picture: Arc<Picture>) -> Self {
        Self {
            picture,
            tiles: OnceCell::new(),
            undo: Vec::new(),
            redo: Vec::new(),
            is_stroke_open: false,
            revision: SheetRevision::default(),
        }
    }

    pub fn picture(&self) -> &Arc<Picture> {
        &self.picture
    }

    pub fn tiles(&self) -> Arc<Tiles> {
        Arc::clone(self.tiles.get_or_init(|| Arc::new(self.picture.cut_into_tiles())))
    }

    pub fn revision(&self) -> SheetRevision {
        self.revision
    }

    /// Whether it has changed at all since it was opened.
    pub fn is_painted(&self) -> bool {
        self.revision != SheetRevision::default()
    }

    fn note_change(&mut self) {
        self.revision.0 += 1;
        self.tiles.take();
    }

    fn index(&self, (x, y): Point) -> usize {
        y * self.picture.across() + x
    }

    pub fn get(&self, point: Point) -> u32 {
        self.picture.pixels[self.index(point)]
    }

    /// What is painted next will be undone apart from what has been.
    pub fn end_stroke(&mut self) {
        self.is_stroke_open = false;
    }

    fn set(&mut self, index: usize, colour: u32) {
        if self.picture.pixels[index] == colour {
            return;
        }
        if !std::mem::replace(&mut self.is_stroke_open, true) {
            self.undo.push((TileEdit::Pixels(Vec::new()), None));
        }
        let before = std::mem::replace(&mut Arc::make_mut(&mut self.picture).pixels[index], colour);
        if let Some((TileEdit::Pixels(changed), _)) = self.undo.last_mut() {
            changed.push((index, before));
        }
        self.redo.clear();
        self.note_change();
    }

    pub fn paint(&mut self, points: impl IntoIterator<Item = Point>, colour: u32) {
        points.into_iter().for_each(|point| self.set(self.index(point), colour));
    }

    /// Recolours all that is joined to a point by its colour, without leaving the sprite.
    pub fn fill(&mut self, sprite: PixelRect, start: Point, colour: u32) {
        let (old, mut waiting) = (self.get(start), vec![start]);
        while let Some((x, y)) = waiting.pop() {
            if old != colour && sprite.contains((x, y)) && self.get((x, y)) == old {
                self.paint([(x, y)], colour);
                waiting.extend([
                    (x.wrapping_sub(1), y),
                    (x + 1, y),
                    (x, y.wrapping_sub(1)),
                    (x, y + 1),
                ]);
            }
        }
    }

    pub fn copy(&self, sprite: PixelRect) -> Image {
        Image {
            width: sprite.width,
            pixels: sprite.points().map(|point| self.get(point)).collect(),
        }
    }

    /// As much as fits in the sprite.
    pub fn paste(&mut self, sprite: PixelRect, Image { width, pixels }: &Image) {
        for (index, &colour) in pixels.iter().enumerate() {
            let point = (sprite.left + index % width, sprite.top + index / width);
            self.paint(Some(point).filter(|&point| sprite.contains(point)), colour);
        }
    }

    pub fn mirror(&mut self, sprite: PixelRect) {
        let mut copied = self.copy(sprite);
        copied.pixels.chunks_mut(sprite.width).for_each(<[u32]>::reverse);
        self.paste(sprite, &copied);
    }

    pub fn turn_upside_down(&mut self, sprite: PixelRect) {
        let Image { width, pixels } = self.copy(sprite);
        self.paste(
            sprite,
            &Image { width, pixels: pixels.chunks(width).rev().flatten().copied().collect() },
        );
    }

    pub fn clear(&mut self, sprite: PixelRect) {
        self.paint(sprite.points(), PAPER);
    }

    /// Makes the whole sheet this one, in a step of the group even if nothing differs.
    pub(super) fn set_picture_in(&mut self, group: StepGroup, picture: &Arc<Picture>) {
        if picture.tile_width == self.picture.tile_width {
            self.undo.push((TileEdit::Pixels(Vec::new()), Some(group)));
            self.is_stroke_open = true;
            picture.pixels.iter().enumerate().for_each(|(index, &colour)| self.set(index, colour));
        } else {
            let before = self.swap(TileEdit::Sheet(Arc::clone(picture)));
            self.undo.push((before, Some(group)));
            self.redo.clear();
        }
        self.end_stroke();
    }

    /// Swaps an edit's colours with the sheet's, and returns the edit that swaps them back.
    fn swap(&mut self, edit: TileEdit) -> TileEdit {
        self.end_stroke();
        self.note_change();
        let changed = match edit {
            TileEdit::Pixels(changed) => changed,
            TileEdit::Sheet(other) => {
                return TileEdit::Sheet(std::mem::replace(&mut self.picture, other));
            }
        };
        let pixels = &mut Arc::make_mut(&mut self.picture).pixels;
        let swap = |(index, colour)| (index, std::mem::replace(&mut pixels[index], colour));
        TileEdit::Pixels(changed.into_iter().rev().map(swap).collect())
    }
}

impl History for TileSheet {
    fn undo(&mut self) -> bool {
        let undone = self.undo.pop().map(|(edit, group)| (self.swap(edit), group));
        undone.map(|step| self.redo.push(step)).is_some()
    }

    fn redo(&mut self) -> bool {
        let redone = self.redo.pop().map(|(edit, group)| (self.swap(edit), group));
        redone.map(|step| self.undo.push(step)).is_some()
    }

    fn next_group(&self, direction: Direction) -> Option<StepGroup> {
        match direction {
            Direction::Undo => self.undo.last()?.1,
            Direction::Redo => self.redo.last()?.1,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    const SPRITE: PixelRect = PixelRect { left: 8, top: 0, width: 16, height: 16 };

    #[test]
    fn a_fill_stops_at_a_line_and_at_the_sprites_edge() {
        let mut sheet = TileSheet::new(Arc::default());
        sheet.paint(line((8, 0), (23, 15)), 1);
        sheet.fill(SPRITE, (8, 15), 2);
        assert_eq!(sheet.picture.pixels.iter().filter(|&&pixel| pixel == 2).count(), 15 * 16 / 2);
        sheet.mirror(SPRITE);
        assert_eq!([(23, 0), (23, 15), (8, 0)].map(|point| sheet.get(point)), [1, 2, PAPER]);
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn all_undos_give_the_first_picture_and_all_redos_the_last(
            actions in vec((0..6, (8..24_usize, 0..16_usize), 0..3_u32), 0..20),
        ) {
            let mut sheet = TileSheet::new(Arc::default());
            for (action, point, colour) in actions {
                match action {
                    0 => sheet.paint(line((9, 3), point), colour),
                    1 => sheet.fill(SPRITE, point, colour),
                    2 => sheet.mirror(SPRITE),
                    3 => sheet.turn_upside_down(SPRITE),
                    4 => sheet.end_stroke(),
                    _ => _ = sheet.undo(),
                }
            }
            while sheet.redo() {}
            let last = Arc::clone(&sheet.picture);
            while sheet.undo() {}
            prop_assert!(*sheet.picture == Picture::default());
            while sheet.redo() {}
            prop_assert!(sheet.picture == last);
        }
    }
}
