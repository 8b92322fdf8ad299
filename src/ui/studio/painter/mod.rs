//! The tile painter: its tools, its keys and its mouse.

mod view;

use std::sync::Arc;

use super::{Action, Mouse, Studio};
use crate::cart::Tiles;
use crate::cart::tiles::{INK, PAPER, TILES_A_SIDE};
use crate::console::input::{Key, MouseButton};
use crate::console::screen::Position;
use crate::session::Session;
use crate::studio::Project;
use crate::studio::sheet::{self, Copied, Point, Sprite};
use crate::ui::context::Context;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::widgets::field::Field;
use crate::ui::widgets::status_bar::Hint;

/// The most tiles across and down that are edited as one.
const LARGEST: (usize, usize) = (4, 2);

pub const HINTS: &[Hint] = &[
    ("Ctrl+Z", "undo", Press::Shortcut('z')),
    ("Ctrl+C", "copy", Press::Copy),
    ("Ctrl+V", "paste", Press::Paste),
    ("m", "mirror", Press::typed('m')),
    ("u", "upside down", Press::typed('u')),
    ("Delete", "clear", Press::Delete),
    ("]", "next colour", Press::typed(']')),
    ("#", "type a colour", Press::typed('#')),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tool {
    Pencil,
    Fill,
    Line,
    Pick,
}

const TOOLS: [(Tool, char); 4] =
    [(Tool::Pencil, 'p'), (Tool::Fill, 'f'), (Tool::Line, 'l'), (Tool::Pick, 'i')];

/// What a mouse button is doing.
#[derive(Clone, Copy, Debug)]
enum Drag {
    Painting {
        start: Point,
        last: Point,
        colour: u32,
    },
    /// From this tile's column and row.
    Selecting(usize, usize),
}

pub struct TileEditor {
    tool: Tool,
    colour: u32,
    /// The column and row of the sprite's first tile, and its tiles across and down.
    corner: (usize, usize),
    span: (usize, usize),
    drag: Option<Drag>,
    copied: Option<Copied>,
    typed_colour: Option<Field>,
    /// The sheet at this revision, as it is drawn, and the colours to choose from then.
    tiles: (usize, Arc<Tiles>),
    palette: Vec<u32>,
}

impl TileEditor {
    pub fn new(project: &Project) -> Self {
        Self {
            tool: Tool::Pencil,
            colour: INK,
            corner: (0, 0),
            span: (1, 1),
            drag: None,
            copied: None,
            typed_colour: None,
            tiles: (0, Arc::new(project.sheet.picture().cut_into_tiles())),
            palette: view::palette(project.sheet.picture()),
        }
    }

    /// Puts the sheet as it now is on the cart's screen.
    pub fn show_strokes(&mut self, project: &Project, session: &mut Session) {
        let (sheet, revision) = (project.sheet.picture(), project.sheet.revision());
        if self.tiles.0 != revision {
            self.tiles = (revision, Arc::new(sheet.cut_into_tiles()));
            self.palette = view::palette(sheet);
            // An undo or a merge can change the sheet's size under a stroke.
            let is_off = |(x, y): Point| x >= sheet.across() || y >= 2 * sheet.across();
            self.drag.take_if(|drag| matches!(*drag, Drag::Painting { start, last, .. } if is_off(start) || is_off(last)));
        }
        if revision > 0 {
            session.show_tiles(Arc::clone(&self.tiles.1));
        }
    }

    /// Keeps the sprite within the sheet.
    fn select(&mut self, corner: (usize, usize), span: (usize, usize)) {
        self.span = (span.0.clamp(1, LARGEST.0), span.1.clamp(1, LARGEST.1));
        self.corner =
            (corner.0.min(TILES_A_SIDE - self.span.0), corner.1.min(TILES_A_SIDE - self.span.1));
    }
}

impl Studio {
    fn may_paint(&self, context: &mut Context) -> bool {
        if self.project.has_unreadable_tiles() {
            context.notify("The cart's sheet cannot be read. Mend it, or move it away.");
            return false;
        }
        self.may_edit(context)
    }

    fn sprite(&self) -> Sprite {
        let (width, TileEditor { corner, span, .. }) =
            (self.project.sheet.picture().tile_width, &self.painter);
        Sprite {
            left: corner.0 * width,
            top: corner.1 * 2 * width,
            width: span.0 * width,
            height: span.1 * 2 * width,
        }
    }

    pub(super) fn painter_press(&mut self, press: Press, context: &mut Context) -> bool {
        let (sprite, painter) = (self.sprite(), &mut self.painter);
        if let Some(mut field) = painter.typed_colour.take() {
            let typed = Some(field.text()).filter(|text| text.len() == 6);
            match (press.nav(), typed.and_then(|text| u32::from_str_radix(&text, 16).ok())) {
                (Some(Nav::Back), _) => {}
                (Some(Nav::Accept), Some(colour)) => painter.colour = 0xff00_0000 | colour,
                _ => {
                    field.press(press);
                    painter.typed_colour = Some(field);
                }
            }
            return true;
        }
        let moved = |(across, down): (usize, usize)| match press.nav() {
            Some(Nav::Horizontal(step)) => (across.saturating_add_signed(step), down),
            Some(Nav::Vertical(step)) => (across, down.saturating_add_signed(step)),
            _ => (across, down),
        };
        let index =
            painter.palette.iter().position(|&colour| colour == painter.colour).unwrap_or(0);
        match press {
            Press::Key(Key::Button(_)) if context.modifiers.shift => {
                painter.select(painter.corner, moved(painter.span))
            }
            Press::Key(Key::Button(_)) => painter.select(moved(painter.corner), painter.span),
            Press::Key(Key::Char(']')) => {
                painter.colour = painter.palette[cycle(index, 1, painter.palette.len())]
            }
            Press::Key(Key::Char('[')) => {
                painter.colour = painter.palette[cycle(index, -1, painter.palette.len())]
            }
            Press::Key(Key::Char('#')) => painter.typed_colour = Some(Field::default()),
            Press::Key(Key::Char(c))
                if let Some(&(tool, _)) =
                    TOOLS.iter().find(|(_, own)| own.eq_ignore_ascii_case(&c)) =>
            {
                painter.tool = tool
            }
            Press::Studio(Action::Choose(index)) => {
                painter.colour = painter.palette.get(index).copied().unwrap_or(INK)
            }
            Press::Copy => painter.copied = Some(self.project.sheet.copy(sprite)),
            _ => return self.change_sprite(press, context),
        }
        true
    }

    fn change_sprite(&mut self, press: Press, context: &mut Context) -> bool {
        let is_change = matches!(
            press,
            Press::Key(Key::Char('m' | 'M' | 'u' | 'U'))
                | Press::Delete
                | Press::Paste
                | Press::Shortcut('y' | 'z')
        );
        if is_change && self.may_paint(context) {
            let (sprite, sheet) = (self.sprite(), &mut self.project.sheet);
            match press {
                Press::Key(Key::Char('m' | 'M')) => sheet.mirror(sprite),
                Press::Key(_) => sheet.turn_upside_down(sprite),
                Press::Delete => sheet.clear(sprite),
                Press::Paste => {
                    self.painter.copied.iter().for_each(|copied| sheet.paste(sprite, copied))
                }
                Press::Shortcut('z') if !context.modifiers.shift => _ = sheet.undo(),
                _ => _ = sheet.redo(),
            }
            sheet.end_stroke();
        }
        is_change
    }

    /// `half` counts each row as two.
    pub(super) fn painter_mouse(&mut self, mouse: Mouse, half: Position, context: &mut Context) {
        let (sprite, places) = (self.sprite(), self.painter_places());
        let at = Position { row: half.row / 2, ..half };
        let along = |at: usize, start: usize, each: usize, count: usize| {
            (at.saturating_sub(start) / each).min(count - 1)
        };
        let point = (
            sprite.left + along(half.column, places.canvas.column, places.zoom, sprite.width),
            sprite.top + along(half.row, 2 * places.canvas.row, places.zoom, sprite.height),
        );
        let tile = (
            along(at.column, places.overview.column, places.tile_cells, TILES_A_SIDE),
            along(at.row, places.overview.row, places.tile_cells, TILES_A_SIDE),
        );
        match (mouse, self.painter.drag) {
            (Mouse::Down(_), _) if places.overview.find(at).is_some() => {
                self.painter.drag = Some(Drag::Selecting(tile.0, tile.1));
                self.painter.select(tile, (1, 1));
            }
            (Mouse::Down(button), _) if places.canvas.find(at).is_some() => {
                self.begin_stroke(point, button, context)
            }
            (Mouse::Drag, Some(Drag::Selecting(column, row))) => {
                let span = (column.abs_diff(tile.0) + 1, row.abs_diff(tile.1) + 1);
                self.painter.select((column.min(tile.0), row.min(tile.1)), span);
            }
            (Mouse::Drag, Some(Drag::Painting { start, last, colour })) => {
                if self.painter.tool == Tool::Pencil {
                    self.project.sheet.paint(sheet::line(last, point), colour);
                }
                self.painter.drag = Some(Drag::Painting { start, last: point, colour });
            }
            (Mouse::Up, drag) => {
                if let (Tool::Line, Some(Drag::Painting { start, last, colour })) =
                    (self.painter.tool, drag)
                {
                    self.project.sheet.paint(sheet::line(start, last), colour);
                }
                self.project.sheet.end_stroke();
                self.painter.drag = None;
            }
            _ => {}
        }
    }

    /// The right button rubs out, and the middle one picks.
    fn begin_stroke(&mut self, point: Point, button: MouseButton, context: &mut Context) {
        if self.painter.tool == Tool::Pick || button == MouseButton::Middle {
            self.painter.colour = self.project.sheet.get(point);
            return;
        }
        if self.may_paint(context) {
            let colour = if button == MouseButton::Right { PAPER } else { self.painter.colour };
            match (self.painter.tool, self.sprite()) {
                (Tool::Fill, sprite) => self.project.sheet.fill(sprite, point, colour),
                _ => self.project.sheet.paint([point], colour),
            }
            self.painter.drag = Some(Drag::Painting { start: point, last: point, colour });
        }
    }
}
