//! Keys and buttons that are held, and the mouse.

use super::{Activity, App};
use crate::console::Time;
use crate::console::input::{Control, Key, MouseButton};
use crate::render::Rect;
use crate::session::PressKind;
use crate::ui::event::Press;
use crate::ui::panels::Panel;
use crate::ui::play::Play;
use crate::ui::studio::Mouse;
use crate::ui::widgets::drawing::Target;

impl App {
    /// `latin` is what the same key types on a Latin layout.
    pub(super) fn key_down(&mut self, control: Control, latin: Option<char>, kind: PressKind) {
        if kind == PressKind::Hold {
            self.held.press(control);
        }
        let is_shortcut = self.playing().is_some_and(Play::takes_shortcuts);
        let key = latin.filter(|_| is_shortcut).map_or(control.into(), Key::Char);
        self.press(Press::Key(key), kind);
    }

    /// A release reaches the cart under any panel, so that nothing is left stuck.
    pub(super) fn key_up(&mut self, control: Control) {
        if matches!(control, Control::Mouse(_)) {
            self.mouse_in_studio(Mouse::Up);
        }
        if self.held.release(control)
            && let Activity::Play { play, .. } = &mut self.activity
        {
            play.session.release(control);
        }
    }

    pub(super) fn release_all(&mut self) {
        self.mouse_in_studio(Mouse::Up);
        self.held.release_all().into_iter().for_each(|control| self.key_up(control));
    }

    pub(super) fn repeat_direction(&mut self, span: Time) {
        for direction in self.held.repeat(span) {
            if !self.is_loading() {
                self.press(Press::Key(direction.into()), PressKind::Repeat);
            }
        }
    }

    /// `None` when it has left the window.
    pub(super) fn move_mouse(&mut self, position: Option<(usize, usize)>) {
        let before = std::mem::replace(&mut self.mouse.position, position);
        // A window that opens under a resting pointer reports it once, and that selects nothing.
        if before.is_some_and(|before| Some(before) != position) {
            self.mouse.moved = Some(self.context.now);
            self.point();
        }
        self.mouse_in_studio(Mouse::Drag);
        self.tell_cart_of_mouse();
    }

    /// Says whether the studio is there to take it.
    pub(super) fn mouse_in_studio(&mut self, mouse: Mouse) -> bool {
        let Activity::Play { play, .. } = &mut self.activity else { return false };
        let is_clear = self.context.panels.is_empty() || mouse == Mouse::Up;
        let Some(studio) = play.studio.as_mut().filter(|studio| studio.is_shown && is_clear) else {
            return false;
        };
        if let Some(pixel) = self.mouse.position.or((mouse == Mouse::Up).then_some((0, 0))) {
            studio.mouse(mouse, pixel, &mut play.session, &mut self.context);
        }
        true
    }

    pub(super) fn tell_cart_of_mouse(&mut self) {
        let (column, row) = self.cell_under_mouse().unwrap_or_default();
        if let Activity::Play { play, .. } = &mut self.activity
            && !self.context.is_paused()
            && play.takes_mouse()
        {
            play.session.point(column, row);
        }
    }

    pub(super) fn hotspot_under_mouse(&self) -> Option<Target> {
        let (x, y) = self.mouse.position?;
        let pixel = Rect { x, y, width: 1, height: 1 };
        self.mouse
            .hotspots
            .iter()
            .rfind(|(rect, _)| rect.overlaps(pixel))
            .map(|&(_, target)| target)
    }

    /// The cell of the cart's screen, counted from 1, unless something covers it.
    pub(super) fn cell_under_mouse(&self) -> Option<(u16, u16)> {
        let (rect, size) = self.mouse.screen.filter(|_| self.hotspot_under_mouse().is_none())?;
        let cell = rect.cell_at(size, self.mouse.position?)?;
        Some((cell.column as u16 + 1, cell.row as u16 + 1))
    }

    /// Selects what is under the pointer, and returns it.
    fn point(&mut self) -> Option<Target> {
        let target = self.hotspot_under_mouse()?;
        match (target.item, self.context.panels.last_mut()) {
            (Some(item), Some(Panel::Menu(menu))) => menu.selected = item,
            (Some(item), Some(Panel::Remap(remap))) => remap.selected = item,
            (Some(item), Some(Panel::Keyboard(keyboard))) => keyboard.selected = item,
            (Some(item), Some(Panel::Saves(list))) => list.selected = item,
            (Some(item), Some(Panel::PadSetup(setup))) => setup.selected = item,
            (Some(item), None) => self.shelf.as_mut()?.select(item),
            _ => {}
        }
        Some(target)
    }

    pub(super) fn mouse_down(&mut self, button: MouseButton) {
        self.tell_cart_of_mouse();
        let is_over_cart = self.cell_under_mouse().is_some() && !self.context.is_paused();
        match (&mut self.activity, button) {
            (Activity::Play { play, .. }, _) if is_over_cart && play.takes_mouse() => {
                self.held.press(Control::Mouse(button));
                play.session.press(Key::Mouse(button), PressKind::Hold);
            }
            (Activity::Demo(_), _) if self.context.panels.is_empty() => self.take_over_demo(),
            _ => match self.point().filter(|_| button == MouseButton::Left) {
                Some(target) => self.click(target),
                None if !self.mouse_in_studio(Mouse::Down(button))
                    && button == MouseButton::Right =>
                {
                    self.press(Press::Menu, PressKind::Tap)
                }
                None => {}
            },
        }
    }

    fn click(&mut self, target: Target) {
        if let Activity::Play { play, .. } = &mut self.activity
            && let (Some(studio), Some(pixel)) = (&mut play.studio, self.mouse.position)
            && studio.is_shown
            && self.context.panels.is_empty()
            && self.context.alert.is_none()
        {
            studio.halt_for_click(pixel, &mut play.session);
        }
        self.press(target.press, PressKind::Tap);
    }
}
