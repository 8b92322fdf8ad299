//! The sprites of a screen, and the picture that is being printed as more of them.
//!
//! A sprite belongs to its anchor, the cell that it was printed on. It goes when that is written,
//! and moves when that does. So the screen always holds what a terminal would show of the same output.

use std::ops::Range;

use super::{
    Cell, Line, MOST_OVERSHOOT, PIXELS_ACROSS, PIXELS_DOWN, Pixel, Position, Sprite, SpriteFlags,
};
use crate::cart::Size;
use crate::limits;

/// A cart names the place of a sprite's middle, so that any pixel of a cell has it as the nearest.
const MIDDLE: Pixel = Pixel { x: PIXELS_ACROSS / 2, y: PIXELS_DOWN / 2 };
/// No offset that a cart can print is longer, in either direction.
const REACH: i32 = 1 << 13;

/// A sprite, with how many were printed before it. Later ones are drawn over earlier ones.
pub type Numbered = (u64, Sprite);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sprites {
    /// By the row of their anchors, so that writing a cell looks at few. Each row is in order.
    rows: Vec<Vec<Numbered>>,
    count: usize,
    /// How many have ever been printed.
    printed: u64,
    pub pending: Option<PendingSprites>,
}

/// A picture that an escape sequence has announced, and whose glyphs have not all come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PendingSprites {
    /// From the top left pixel of `origin` to that of the picture.
    pub offset: Pixel,
    pub flags: SpriteFlags,
    pub size: Size,
    /// Where the cursor had been sent at the first glyph. It means nothing until that has come.
    pub origin: Position,
    pub glyphs_printed: usize,
}

impl PendingSprites {
    /// From the numbers of `ESC [ x ; y ; flags ; w ; h z`.
    pub fn new([x, y, flags, columns, rows]: [u16; 5]) -> Self {
        let signed = |number: u16| i32::from(number as i8);
        let count = |number: u16, most| usize::from(number).clamp(1, most);
        Self {
            offset: Pixel { x: signed(x), y: signed(y) } - MIDDLE,
            flags: SpriteFlags::from_bits(flags),
            size: Size::new(
                count(columns, limits::SCREEN_COLUMNS),
                count(rows, limits::SCREEN_ROWS),
            ),
            origin: Position::default(),
            glyphs_printed: 0,
        }
    }

    fn next_sprite(&mut self, cell: Cell, anchor: Position, overshoot: Position) -> Sprite {
        if self.glyphs_printed == 0 {
            self.origin = Position {
                column: anchor.column + overshoot.column,
                row: anchor.row + overshoot.row,
            };
        }
        let (Size { columns, rows }, flags) = (self.size, self.flags);
        let flipped = |index, count, flips| if flips { count - 1 - index } else { index };
        let tile = Position {
            column: flipped(self.glyphs_printed % columns, columns, flags.flip_x),
            row: flipped(self.glyphs_printed / columns, rows, flags.flip_y),
        };
        self.glyphs_printed += 1;
        let place = Pixel::from(self.origin) + self.offset + tile.into();
        Sprite { cell, anchor, offset: place - anchor.into(), flags }
    }

    fn is_unfinished(&self) -> bool {
        self.glyphs_printed < self.size.columns * self.size.rows
    }

    fn fits(&self, screen: Size) -> bool {
        self.size.columns <= limits::SCREEN_COLUMNS
            && self.size.rows <= limits::SCREEN_ROWS
            && self.is_unfinished()
            && self
                .origin
                .is_inside(Size::new(screen.columns + MOST_OVERSHOOT, screen.rows + MOST_OVERSHOOT))
            && is_within(self.offset, 1 << u8::BITS)
    }
}

fn is_within(Pixel { x, y }: Pixel, reach: i32) -> bool {
    (-reach..=reach).contains(&x) && (-reach..=reach).contains(&y)
}

impl Sprites {
    pub fn new(size: Size) -> Self {
        Self { rows: vec![Vec::new(); size.rows], count: 0, printed: 0, pending: None }
    }

    /// For sprites from a file, which [`Self::fits`] must then check.
    pub fn from_parts(
        size: Size,
        sprites: Vec<Numbered>,
        printed: u64,
        pending: Option<PendingSprites>,
    ) -> Self {
        let mut rows = vec![Vec::new(); size.rows.min(limits::SCREEN_ROWS)];
        for &(number, sprite) in &sprites {
            if let Some(row) = rows.get_mut(sprite.anchor.row) {
                row.push((number, sprite));
            }
        }
        Self { rows, count: sprites.len(), printed, pending }
    }

    /// Whether a screen of this size could have come to hold them.
    pub fn fits(&self, size: Size) -> bool {
        let fits = |&(number, sprite): &Numbered| {
            number < self.printed
                && sprite.anchor.is_inside(size)
                && is_within(sprite.offset, REACH)
                && !sprite.cell.glyph.is_control()
        };
        self.count <= limits::SPRITES
            && self.printed < u64::MAX / 2
            && self.rows.iter().flatten().filter(|numbered| fits(numbered)).count() == self.count
            && self.rows.iter().all(|row| row.is_sorted_by_key(|&(number, _)| number))
            && self.pending.is_none_or(|pending| pending.fits(size))
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.rows) + self.count * size_of::<Numbered>()
    }

    pub fn printed(&self) -> u64 {
        self.printed
    }

    /// From the bottom one to the top.
    pub fn in_order(&self) -> Vec<Numbered> {
        let mut all = if self.is_empty() { Vec::new() } else { self.rows.concat() };
        all.sort_unstable_by_key(|&(number, _)| number);
        all
    }

    /// Some of a picture's glyphs have come, and more are to follow.
    pub(super) fn is_in_picture(&self) -> bool {
        self.pending.is_some_and(|pending| pending.glyphs_printed > 0)
    }

    /// Takes a glyph as a sprite if one has been announced, and says whether it did.
    #[inline]
    pub(super) fn take(&mut self, cell: Cell, anchor: Position, overshoot: Position) -> bool {
        let Some(pending) = &mut self.pending else { return false };
        let sprite = pending.next_sprite(cell, anchor, overshoot);
        self.pending.take_if(|pending| !pending.is_unfinished());
        if self.count == limits::SPRITES {
            self.remove_oldest();
        }
        self.rows[anchor.row].push((self.printed, sprite));
        self.printed += 1;
        self.count += 1;
        true
    }

    fn remove_oldest(&mut self) {
        let rows = self.rows.iter_mut().filter(|row| !row.is_empty());
        if let Some(row) = rows.min_by_key(|row| row[0].0) {
            row.remove(0);
            self.count -= 1;
        }
    }

    pub(super) fn erase(&mut self, row: usize, columns: Range<usize>) {
        let row = &mut self.rows[row];
        self.count -= row.len();
        row.retain(|(_, sprite)| !columns.contains(&sprite.anchor.column));
        self.count += row.len();
    }

    /// Moves those that are anchored in some columns of a row.
    pub(super) fn shift(&mut self, row: usize, columns: Range<usize>, by: isize) {
        for (_, Sprite { anchor, .. }) in &mut self.rows[row] {
            if columns.contains(&anchor.column) {
                anchor.column = anchor.column.strict_add_signed(by);
            }
        }
    }

    pub(super) fn swap_rows(&mut self, one: usize, other: usize) {
        self.rows.swap(one, other);
        for row in [one, other] {
            self.rows[row].iter_mut().for_each(|(_, sprite)| sprite.anchor.row = row);
        }
    }

    pub(super) fn has_any_in(&self, row: usize) -> bool {
        self.rows.get(row).is_some_and(|row| !row.is_empty())
    }

    /// Writes a row's sprites in their anchors, as a terminal has them.
    pub(super) fn flatten(&self, row: usize, line: &mut Line) {
        for (_, sprite) in &self.rows[row] {
            let column = sprite.anchor.column;
            line.resize(line.len().max(column + 1), Cell::BLANK);
            line[column] = sprite.flattened_onto(line[column]);
        }
    }
}
