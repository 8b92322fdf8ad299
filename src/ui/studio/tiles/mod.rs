//! The tiles tab: a painter's tools, its keys and its mouse.

mod keys;
mod view;

use super::layout::Pointer;
use super::pane::{Mouse, Page, Pane, PaneContext, PaneEvent};
use crate::cart::tiles::{INK, Image, PAPER, TILES_A_SIDE};
use crate::console::Time;
use crate::console::input::MouseButton;
use crate::studio::sheet::{self, PixelRect, Point, TileSheet};
use crate::studio::{Part, Project, SheetRevision};
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::keymap::Keys;
use crate::ui::widgets::field::Field;
use keys::{Action, Edit, KEYS, Tool};

/// The most tiles across and down that are edited as one.
const LARGEST: (usize, usize) = (8, 4);
const MOST_FRAMES: usize = 16;
/// White that keeps its colour. Pure white takes the ink.
const NEARLY_WHITE: u32 = 0xfffe_fefe;

/// What a mouse button is doing.
#[derive(Clone, Copy, Debug)]
enum Drag {
    Painting {
        start: Point,
        last: Point,
        colour: u32,
    },
    /// Selecting tiles, from the one at this column and row.
    Selecting(usize, usize),
}

pub struct TilesPane {
    tool: Tool,
    colour: u32,
    /// The column and row of the sprite's first tile, and its tiles across and down.
    corner: (usize, usize),
    span: (usize, usize),
    drag: Option<Drag>,
    copied: Option<Image>,
    typed_colour: Option<Field>,
    /// How many sprites the preview shows in turn, from the selected one on, and for how long it has.
    frames: usize,
    animated: Time,
    /// The colours to choose from, and the revision of the sheet that they were found in.
    palette: Vec<u32>,
    seen: Option<SheetRevision>,
}

impl Default for TilesPane {
    fn default() -> Self {
        Self {
            tool: Tool::Pencil,
            colour: INK,
            corner: (0, 0),
            span: (1, 1),
            drag: None,
            copied: None,
            typed_colour: None,
            frames: 1,
            animated: Time::ZERO,
            palette: Vec::new(),
            seen: None,
        }
    }
}

fn may_paint(cx: &mut PaneContext<'_>) -> bool {
    if cx.workspace.project.has_unreadable_tiles() {
        cx.window.notify("The cart's sheet cannot be read. Mend it, or move it away.");
        return false;
    }
    cx.may_edit()
}

impl TilesPane {
    /// Catches up with any change to the sheet.
    fn refresh(&mut self, sheet: &TileSheet) {
        if self.seen.replace(sheet.revision()) != Some(sheet.revision()) {
            let picture = sheet.picture();
            self.palette = view::palette(picture);
            // An undo or a merge can change the sheet's size under a stroke.
            let is_off = |(x, y): Point| x >= picture.across() || y >= 2 * picture.across();
            self.drag.take_if(|drag| match *drag {
                Drag::Painting { start, last, .. } => is_off(start) || is_off(last),
                Drag::Selecting(..) => false,
            });
        }
    }

    /// Keeps the sprite within the sheet.
    fn select(&mut self, corner: (usize, usize), span: (usize, usize)) {
        self.span = (span.0.clamp(1, LARGEST.0), span.1.clamp(1, LARGEST.1));
        self.corner =
            (corner.0.min(TILES_A_SIDE - self.span.0), corner.1.min(TILES_A_SIDE - self.span.1));
    }

    fn sprite(&self, sheet: &TileSheet) -> PixelRect {
        let (width, Self { corner, span, .. }) = (sheet.picture().tile_width, self);
        PixelRect {
            left: corner.0 * width,
            top: corner.1 * 2 * width,
            width: span.0 * width,
            height: span.1 * 2 * width,
        }
    }

    /// Says whether the press meant anything in the field.
    fn type_colour(&mut self, press: Press, mut field: Field) -> bool {
        let typed = Some(field.text()).filter(|text| text.len() == 6);
        match (press.nav(), typed.and_then(|text| u32::from_str_radix(&text, 16).ok())) {
            (Some(Nav::Back), _) => {}
            (Some(Nav::Accept), Some(colour)) => self.colour = 0xff00_0000 | colour,
            _ => {
                let is_taken = field.press(press);
                self.typed_colour = Some(field);
                return is_taken;
            }
        }
        true
    }

    fn press(&mut self, press: Press, cx: &mut PaneContext<'_>) -> bool {
        let moved = |(x, y): (usize, usize), (right, down)| {
            (x.saturating_add_signed(right), y.saturating_add_signed(down))
        };
        let sheet = &cx.workspace.project.sheet;
        match (press, cx.action(&KEYS, press)) {
            _ if let Some(field) = self.typed_colour.take() => {
                return self.type_colour(press, field);
            }
            (Press::Choose(index), _) => {
                self.colour = self.palette.get(index).copied().unwrap_or(INK)
            }
            (_, Some(Action::Move(step))) if cx.window.modifiers.shift => {
                self.select(self.corner, moved(self.span, step))
            }
            (_, Some(Action::Move(step))) => self.select(moved(self.corner, step), self.span),
            (_, Some(Action::NextColour(step))) => {
                let index = self.palette.iter().position(|&colour| colour == self.colour);
                self.colour = self.palette[cycle(index.unwrap_or(0), step, self.palette.len())];
            }
            (_, Some(Action::TypeColour)) => self.typed_colour = Some(Field::default()),
            (_, Some(Action::Use(tool))) => self.tool = tool,
            (_, Some(Action::Copy)) => self.copied = Some(sheet.copy(self.sprite(sheet))),
            (_, Some(Action::Frames(step))) => {
                self.frames = self.frames.saturating_add_signed(step).clamp(1, MOST_FRAMES)
            }
            // The window then asks the system's clipboard.
            (_, Some(Action::Edit(Edit::Paste))) if self.copied.is_none() => return false,
            (_, Some(Action::Edit(edit))) => {
                if may_paint(cx) {
                    self.edit(edit, &mut cx.workspace.project);
                }
            }
            (_, None) => return false,
        }
        true
    }

    fn edit(&self, edit: Edit, project: &mut Project) {
        let (sprite, sheet) = (self.sprite(&project.sheet), &mut project.sheet);
        match edit {
            Edit::Mirror => sheet.mirror(sprite),
            Edit::TurnUpsideDown => sheet.turn_upside_down(sprite),
            Edit::Clear => sheet.clear(sprite),
            Edit::Paste => self.copied.iter().for_each(|copied| sheet.paste(sprite, copied)),
            Edit::History(direction) => project.step_history(Part::Tiles, direction),
        }
        project.sheet.end_stroke();
    }

    /// Puts a picture in with its corner on the selected tile, and selects it.
    fn import(&mut self, image: &Image, cx: &mut PaneContext<'_>) {
        let sheet = &mut cx.workspace.project.sheet;
        let (PixelRect { left, top, .. }, across) = (self.sprite(sheet), sheet.picture().across());
        let (width, height) =
            (image.width.min(across - left), image.height().min(2 * across - top));
        let is_sheet = (image.width, image.height()) == (across, 2 * across);
        let colour = |&pixel: &u32| if pixel == INK && !is_sheet { NEARLY_WHITE } else { pixel };
        let rows = image.pixels.chunks(image.width.max(1)).take(height);
        let pixels = rows.flat_map(|row| row[..width].iter().map(colour)).collect();
        sheet.end_stroke();
        sheet.paste(PixelRect { left, top, width, height }, &Image { width, pixels });
        sheet.end_stroke();
        let tile = sheet.picture().tile_width;
        let span = (width.div_ceil(tile), height.div_ceil(2 * tile));
        self.select(self.corner, span);
        cx.window.notify(match (image.width, image.height()) {
            whole if whole == (width, height) => format!("Put in {} by {} tiles", span.0, span.1),
            (all, of_it) => format!("Of {all} by {of_it} pixels, {width} by {height} fit"),
        });
    }

    fn mouse(&mut self, mouse: Mouse, pointer: Pointer, cx: &mut PaneContext<'_>) {
        let sheet = &mut cx.workspace.project.sheet;
        let (sprite, at) = (self.sprite(sheet), pointer.cell);
        let places = view::Places::new(cx.layout.pane, sprite);
        let (x, y) = cx.layout.part_at(places.canvas, (sprite.width, sprite.height), pointer);
        let point = (sprite.left + x, sprite.top + y);
        let tile = cx.layout.part_at(places.overview, (TILES_A_SIDE, TILES_A_SIDE), pointer);
        match (mouse, self.drag) {
            (Mouse::Down(_), _) if places.overview.find(at).is_some() => {
                self.drag = Some(Drag::Selecting(tile.0, tile.1));
                self.select(tile, (1, 1));
            }
            (Mouse::Down(button), _) if places.canvas.find(at).is_some() => {
                self.begin_stroke(point, button, cx)
            }
            (Mouse::Drag, Some(Drag::Selecting(column, row))) => {
                let span = (column.abs_diff(tile.0) + 1, row.abs_diff(tile.1) + 1);
                self.select((column.min(tile.0), row.min(tile.1)), span);
            }
            (Mouse::Drag, Some(Drag::Painting { start, last, colour })) => {
                if self.tool == Tool::Pencil {
                    sheet.paint(sheet::line(last, point), colour);
                }
                self.drag = Some(Drag::Painting { start, last: point, colour });
            }
            (Mouse::Up, drag) => {
                if let (Tool::Line, Some(Drag::Painting { start, last, colour })) =
                    (self.tool, drag)
                {
                    sheet.paint(sheet::line(start, last), colour);
                }
                sheet.end_stroke();
                self.drag = None;
            }
            _ => {}
        }
    }

    /// The right button rubs out, and the middle one picks.
    fn begin_stroke(&mut self, point: Point, button: MouseButton, cx: &mut PaneContext<'_>) {
        if self.tool == Tool::Pick || button == MouseButton::Middle {
            self.colour = cx.workspace.project.sheet.get(point);
        } else if may_paint(cx) {
            let sheet = &mut cx.workspace.project.sheet;
            let colour = if button == MouseButton::Right { PAPER } else { self.colour };
            match self.tool {
                Tool::Fill => sheet.fill(self.sprite(sheet), point, colour),
                _ => sheet.paint([point], colour),
            }
            self.drag = Some(Drag::Painting { start: point, last: point, colour });
        }
    }
}

impl Pane for TilesPane {
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        self.refresh(&cx.workspace.project.sheet);
        match event {
            PaneEvent::Press(press) => return self.press(press, cx),
            PaneEvent::Paste(text) if let Some(field) = &mut self.typed_colour => {
                field.insert(text.trim_start_matches('#'))
            }
            PaneEvent::Mouse(mouse, pointer) => self.mouse(mouse, pointer, cx),
            PaneEvent::Picture(image) => {
                if may_paint(cx) {
                    self.import(image, cx);
                }
            }
            PaneEvent::Tile(number) => {
                let tile = (usize::from(number) % TILES_A_SIDE, usize::from(number) / TILES_A_SIDE);
                self.select(tile, (1, 1));
            }
            PaneEvent::Tick(span) => self.animated += span,
            PaneEvent::Leave => self.frames = 1,
            PaneEvent::FocusLost => self.copied = None,
            _ => return false,
        }
        true
    }

    fn draw(&mut self, page: &mut Page<'_>) {
        self.refresh(&page.workspace.project.sheet);
        self.draw_all(page);
    }

    fn keys(&self) -> &'static dyn Keys {
        &KEYS
    }

    fn takes_pictures(&self) -> bool {
        true
    }

    fn is_busy(&self) -> bool {
        self.frames > 1
    }
}
