//! The mouse in the map tab: choosing tiles, painting, selecting and placing objects.

use super::MapPane;
use super::keys::{Question, Tool};
use super::view::Places;
use crate::cart::map::{TILE, tile_of};
use crate::cart::tiles::TILES_A_SIDE;
use crate::console::input::MouseButton;
use crate::studio::map::Stamp;
use crate::studio::sheet::{self, PixelRect, Point};
use crate::ui::studio::layout::Pointer;
use crate::ui::studio::pane::{Mouse, PaneContext};

/// What a mouse button is doing. Each point is a tile.
#[derive(Clone, Debug)]
pub enum Drag {
    /// A block of the sheet, from this tile.
    Choosing(Point),
    Painting {
        start: Point,
        last: Point,
        stamp: Stamp,
    },
    /// The selection, which is covered at the end if there is a stamp.
    Stretching(Point, Option<Stamp>),
    /// The selected object, which had these bounds when it was taken here.
    Moving(Point, [f64; 4]),
    /// The selected object's corner, whose opposite is here.
    Sizing {
        corner: Point,
        is_new: bool,
    },
}

impl MapPane {
    pub(super) fn mouse(&mut self, mouse: Mouse, pointer: Pointer, cx: &mut PaneContext<'_>) {
        let places = Places::new(cx.layout.pane, self.zoom);
        let (x, y) = cx.layout.part_at(places.canvas, places.tiles, pointer);
        let point = (self.corner.0 + x, self.corner.1 + y);
        let in_sheet = cx.layout.part_at(places.sheet, (TILES_A_SIDE, TILES_A_SIDE), pointer);
        match mouse {
            Mouse::Wheel(lines) if cx.window.modifiers.shift => self.scroll((-2 * lines, 0)),
            Mouse::Wheel(lines) => self.scroll((0, -lines)),
            Mouse::Down(_) if self.question.is_some() => self.answer(cx),
            Mouse::Down(_) if places.sheet.find(pointer.cell).is_some() && !self.has_objects() => {
                self.drag = Some(Drag::Choosing(in_sheet));
                self.choose_block(PixelRect::between(in_sheet, in_sheet));
            }
            Mouse::Down(button) if places.canvas.find(pointer.cell).is_some() => {
                self.drag = if self.has_objects() {
                    self.take_object(point, button, cx)
                } else {
                    self.begin_stroke(point, button, cx)
                };
                self.drag_to(point);
            }
            Mouse::Down(_) => {}
            Mouse::Drag if let Some(Drag::Choosing(start)) = self.drag => {
                self.choose_block(PixelRect::between(start, in_sheet))
            }
            Mouse::Drag => self.drag_to(point),
            Mouse::Up => self.end_drag(cx),
        }
    }

    /// The right button rubs out, and the middle one picks.
    fn begin_stroke(
        &mut self,
        point: Point,
        button: MouseButton,
        cx: &mut PaneContext<'_>,
    ) -> Option<Drag> {
        let mut stamp = self.stamp.clone();
        match button {
            MouseButton::Middle => {
                self.choose_tile(tile_of(
                    self.map.copy(self.layer, PixelRect::between(point, point)).numbers[0],
                ));
                return None;
            }
            MouseButton::Right => stamp.numbers.fill(0),
            MouseButton::Left => {}
        }
        self.selection = None;
        match self.tool {
            Tool::Select => Some(Drag::Stretching(point, None)),
            _ if !cx.may_edit() => None,
            Tool::Box => Some(Drag::Stretching(point, Some(stamp))),
            Tool::Fill => {
                self.map.fill(self.layer, point, &stamp);
                self.store(&mut cx.workspace.project);
                None
            }
            // A block of the sheet keeps to a grid of its own size, so that its copies line up.
            Tool::Paint => Some(Drag::Painting {
                start: self.block.map_or(point, |_| (0, 0)),
                last: point,
                stamp,
            }),
        }
    }

    /// With Ctrl, a new object is made even inside another. With Shift, the one there is resized.
    fn take_object(
        &mut self,
        point: Point,
        button: MouseButton,
        cx: &mut PaneContext<'_>,
    ) -> Option<Drag> {
        let held = cx.window.modifiers;
        self.object = self.map.object_at(self.layer, point).filter(|_| !held.control);
        self.model = self.selected_object().unwrap_or(&self.model).clone();
        if button != MouseButton::Left || !cx.may_edit() {
            return None;
        }
        Some(match self.selected_object() {
            Some(object) if held.shift => {
                let PixelRect { left, top, .. } = self.map.tiles_of(object);
                Drag::Sizing { corner: (left, top), is_new: false }
            }
            Some(object) => Drag::Moving(point, self.map.bounds(object)),
            None => {
                self.object = self.map.add_object(self.layer, &self.model);
                Drag::Sizing { corner: point, is_new: true }
            }
        })
    }

    fn drag_to(&mut self, point: Point) {
        let in_pixels = |(x, y): Point| ((x * TILE.0) as f64, (y * TILE.1) as f64);
        let bounds = match &mut self.drag {
            Some(Drag::Painting { start, last, stamp }) => {
                for (x, y) in sheet::line(std::mem::replace(last, point), point) {
                    let snap = |at: usize, start: usize, size| {
                        at.checked_sub((at + size - start % size) % size)
                    };
                    let corner =
                        snap(x, start.0, stamp.width).zip(snap(y, start.1, stamp.height()));
                    corner.into_iter().for_each(|corner| self.map.stamp(self.layer, corner, stamp));
                }
                return;
            }
            &mut Some(Drag::Stretching(start, _)) => {
                return self.selection = Some(PixelRect::between(start, point));
            }
            &mut Some(Drag::Moving(start, [left, top, width, height])) => {
                let (from, to) = (in_pixels(start), in_pixels(point));
                [left + to.0 - from.0, top + to.1 - from.1, width, height]
            }
            &mut Some(Drag::Sizing { corner, .. }) => {
                let area = PixelRect::between(corner, point);
                let ((left, top), (width, height)) =
                    (in_pixels((area.left, area.top)), in_pixels((area.width, area.height)));
                [left, top, width, height]
            }
            Some(Drag::Choosing(_)) | None => return,
        };
        self.object.into_iter().for_each(|index| self.map.place_object(self.layer, index, bounds));
    }

    fn end_drag(&mut self, cx: &mut PaneContext<'_>) {
        match self.drag.take() {
            Some(Drag::Choosing(_) | Drag::Stretching(_, None)) | None => return,
            // A click that only selects must not write the file anew.
            Some(Drag::Moving(_, first))
                if self.selected_object().is_none_or(|it| self.map.bounds(it) == first) =>
            {
                return;
            }
            Some(Drag::Stretching(_, Some(stamp))) => self
                .selection
                .take()
                .into_iter()
                .for_each(|area| self.map.cover(self.layer, area, &stamp)),
            Some(Drag::Sizing { is_new: true, .. }) if self.model.kind().is_empty() => {
                self.ask(Question::Type, cx)
            }
            Some(Drag::Painting { .. } | Drag::Moving(..) | Drag::Sizing { .. }) => {}
        }
        self.store(&mut cx.workspace.project);
    }
}
