//! A finger on a touch screen: it taps when it is lifted, and scrolls when it is dragged.

use super::{Activity, App};
use crate::console::Time;
use crate::console::input::{Control, MouseButton};
use crate::session::PressKind;
use crate::ui::event::{FingerPhase, Press};
use crate::ui::play::Play;

/// How far a finger may move and still tap, in rows of the interface.
const SLOP: f32 = 0.6;
/// The share of its speed that a list keeps in each frame after the finger has left it.
const GLIDE: f32 = 0.94;
/// A list that is slower than this, in rows a frame, stops.
const LEAST_SPEED: f32 = 0.08;

#[derive(Clone, Copy, Debug, Default)]
pub enum Finger {
    #[default]
    Lifted,
    /// The cart or the studio has it as the mouse's left button.
    AsMouse,
    /// It came down at this pixel, and has not moved far.
    Tapping((usize, usize)),
    /// It is dragging a list, and was last at this height.
    Swiping(usize, Swipe),
    /// It has been lifted from a list that is still moving.
    Gliding(Swipe),
}

/// All in rows, with the list's later lines coming into view as positive.
#[derive(Clone, Copy, Debug, Default)]
pub struct Swipe {
    /// The movement that does not yet make a whole row.
    owed: f32,
    in_this_frame: f32,
    /// In a frame, averaged over the last few.
    speed: f32,
}

impl Swipe {
    /// Returns the whole rows to scroll by.
    fn move_by(&mut self, rows: f32) -> isize {
        self.in_this_frame += rows;
        self.owed += rows;
        let whole = self.owed.trunc();
        self.owed -= whole;
        whole as isize
    }
}

impl Finger {
    pub fn is_scrolling(self) -> bool {
        matches!(self, Self::Swiping(..) | Self::Gliding(_))
    }
}

impl App {
    pub(super) fn move_finger(&mut self, phase: FingerPhase, pixel @ (x, y): (usize, usize)) {
        let row_height = self.mouse.row_height.max(1) as f32;
        self.finger = match (phase, self.finger) {
            // A touch stops a list that is moving, and chooses nothing in it.
            (FingerPhase::Down, Finger::Gliding(_)) => Finger::Swiping(y, Swipe::default()),
            (FingerPhase::Down, _) => self.put_finger_down(pixel),
            (FingerPhase::Move, Finger::AsMouse) => return self.move_mouse(Some(pixel)),
            (FingerPhase::Move, Finger::Tapping(start)) => {
                if (start.0.abs_diff(x).max(start.1.abs_diff(y)) as f32) < SLOP * row_height {
                    return;
                }
                self.finger = Finger::Swiping(start.1, Swipe::default());
                return self.move_finger(phase, pixel);
            }
            (FingerPhase::Move, Finger::Swiping(last, mut swipe)) => {
                self.scroll_by(swipe.move_by((last as f32 - y as f32) / row_height));
                Finger::Swiping(y, swipe)
            }
            (FingerPhase::Up | FingerPhase::Cancel, Finger::AsMouse) => {
                self.key_up(Control::Mouse(MouseButton::Left));
                Finger::Lifted
            }
            (FingerPhase::Up, Finger::Tapping(_)) => {
                self.tap();
                Finger::Lifted
            }
            (FingerPhase::Up, Finger::Swiping(_, swipe)) => Finger::Gliding(swipe),
            _ => Finger::Lifted,
        };
    }

    fn put_finger_down(&mut self, pixel: (usize, usize)) -> Finger {
        self.mouse.position = Some(pixel);
        self.mouse.moved = Some(self.context.now);
        let is_over_cart = self.cell_under_mouse().is_some();
        let wants_mouse =
            |play: &Play| play.shown_studio().is_some() || is_over_cart && play.takes_mouse();
        let is_clear = self.context.panels.is_empty() && self.hotspot_under_mouse().is_none();
        if is_clear && self.playing().is_some_and(wants_mouse) {
            self.mouse_down(MouseButton::Left);
            return Finger::AsMouse;
        }
        Finger::Tapping(pixel)
    }

    /// A tap on the screen of a cart that has no mouse is South, which starts most games.
    fn tap(&mut self) {
        let is_on_cart = self.cell_under_mouse().is_some() && self.context.panels.is_empty();
        if is_on_cart && self.playing().is_some() {
            self.press(Press::ACCEPT, PressKind::Tap);
        } else {
            self.mouse_down(MouseButton::Left);
        }
    }

    /// Measures a swipe's speed, and keeps the list moving after it.
    pub(super) fn advance_finger(&mut self, span: Time) {
        let frames = span.0 as f32 / Time::FRAME.0 as f32;
        match &mut self.finger {
            Finger::Swiping(_, swipe) if frames > 0.0 => {
                swipe.speed =
                    (swipe.speed + std::mem::take(&mut swipe.in_this_frame) / frames) / 2.0
            }
            Finger::Gliding(swipe) if swipe.speed.abs() < LEAST_SPEED => {
                self.finger = Finger::Lifted
            }
            Finger::Gliding(swipe) if frames > 0.0 => {
                let rows = swipe.move_by(swipe.speed * frames);
                swipe.speed *= GLIDE;
                if rows != 0 && !self.scroll_by(rows) {
                    self.finger = Finger::Lifted;
                }
            }
            _ => {}
        }
    }

    /// Scrolls the top panel, or else the shelf or the cart's screen. Says whether it could.
    pub(super) fn scroll_by(&mut self, rows: isize) -> bool {
        let has_panel = !self.context.panels.is_empty() || self.context.alert.is_some();
        match (&mut self.activity, &mut self.shelf) {
            _ if has_panel => self.panel_scroll.move_by(rows),
            (Activity::Shelf, Some(shelf)) => shelf.scroll_by(rows),
            (Activity::Play { play, .. }, _) => {
                let before = play.session.game().lines_back();
                play.session.scroll_back(-rows);
                play.session.game().lines_back() != before
            }
            _ => false,
        }
    }
}
