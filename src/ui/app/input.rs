//! What each event does.

use super::{App, Overlay};
use crate::console::input::Key;
use crate::loader::Origin;
use crate::record::Slot;
use crate::render::Rect;
use crate::ui::event::{Event, Nav, Press, Request};
use crate::ui::keyboard::{OnScreenKeyboard, Stroke};
use crate::ui::menu::{self, Item, Menu};
use crate::ui::message::Message;
use crate::ui::sheet::Target;
use crate::ui::{shelf, theme};

impl App {
    pub fn handle(&mut self, event: Event) {
        if let Some(demo) = self.demo.as_mut().filter(|demo| demo.is_handed_over()) {
            demo.hand_over();
        }
        match event {
            Event::Press(press) => self.press(press, false),
            Event::Repeat(press) if press.repeats() => self.press(press, true),
            Event::Repeat(_) => {}
            Event::FastForward(true) | Event::Rewind(true) if self.plays_itself() => {
                self.hand_over()
            }
            Event::FastForward(held) => self.fast_forward = held,
            Event::Rewind(held) => self.set_rewinding(held),
            Event::Wheel(lines) => self.scroll(lines),
            Event::PointerAt(x, y) => {
                // A window that opens under a resting pointer reports it once.
                if self.pointer.replace((x, y)).is_some_and(|before| before != (x, y)) {
                    self.point();
                }
            }
            Event::PointerEntered => self.pointer = None,
            Event::Click if self.plays_itself() => self.hand_over(),
            Event::Click => {
                if let Some(target) = self.point() {
                    self.press(target.press, false);
                }
            }
            Event::Pasted(text) => self.paste(&text),
            Event::Captured(result) => self.report_capture(result),
            Event::Hover(file) => self.hovering = file,
            Event::Open(file) => {
                self.hovering = None;
                self.open(Origin::File(file));
            }
            Event::Notice(text) => self.notify(text),
            Event::Report(report) => {
                let message = match &report {
                    Ok(text) => Message::new("Done", theme::ACCENT).paragraph(text, theme::TEXT),
                    Err(text) => {
                        Message::new("That did not work", theme::ALARM).paragraph(text, theme::TEXT)
                    }
                };
                self.show(Overlay::Message(message));
            }
        }
    }

    /// Selects what is under the pointer, and returns it.
    fn point(&mut self) -> Option<Target> {
        let (x, y) = self.pointer?;
        let pixel = Rect { x, y, width: 1, height: 1 };
        let &(_, target) = self.spots.iter().rfind(|(rect, _)| rect.overlaps(pixel))?;
        match (target.item, self.overlays.last_mut()) {
            (Some(item), Some(Overlay::Menu(menu))) => menu.selected = item,
            (Some(item), Some(Overlay::Remap(remap))) => remap.selected = item,
            (Some(item), Some(Overlay::Keyboard(keyboard))) => keyboard.selected = item,
            (Some(item), None) => self.shelf.select(item),
            _ => {}
        }
        Some(target)
    }

    fn paste(&mut self, text: &str) {
        match &mut self.game {
            _ if self.overlays.iter().any(Overlay::pauses) => {}
            Some(game) => game.paste(text),
            None => text
                .lines()
                .take(1)
                .flat_map(str::chars)
                .take(100)
                .for_each(|c| self.press_on_shelf(Press::Key(Key::Char(c)))),
        }
    }

    fn scroll(&mut self, lines: isize) {
        match &mut self.game {
            Some(game) => game.scroll_back(lines),
            None if self.overlays.is_empty() => self.shelf.move_by(-lines),
            None => {}
        }
    }

    pub(super) fn show(&mut self, overlay: Overlay) {
        self.overlays.push(overlay);
        self.spots.clear();
        if self.is_paused() {
            self.requests.push(Request::Hush);
        }
    }

    pub(super) fn close(&mut self) {
        self.overlays.pop();
        self.spots.clear();
    }

    fn hand_over(&mut self) {
        let (Some(demo), Some(game)) = (&mut self.demo, &mut self.game) else { return };
        let was_demo = !demo.is_handed_over();
        demo.hand_over();
        if was_demo {
            game.hand_to_user(self.store.get());
            let notice = format!("Your turn. {}", game.settings().controls);
            self.notify(notice);
        }
    }

    pub(super) fn press(&mut self, press: Press, repeat: bool) {
        self.last_key = self.now;
        let played_itself = self.plays_itself();
        match press {
            Press::Quit => return self.requests.push(Request::Quit),
            Press::Fullscreen => return self.toggle_fullscreen(),
            Press::Escape if self.alert.take().is_some() => return,
            Press::Escape
                if self.overlays.is_empty()
                    && let Some(demo) = &self.demo =>
            {
                return if demo.standalone {
                    self.requests.push(Request::Quit)
                } else {
                    self.back_to_shelf()
                };
            }
            _ => self.hand_over(),
        }
        match press {
            _ if played_itself => {}
            Press::Open => self.requests.push(Request::OpenDialog),
            Press::Paste => self.requests.push(Request::Paste),
            Press::Restart => self.restart(),
            Press::QuickSave => self.save_state(Slot::Quick),
            Press::QuickLoad => self.load_state(Slot::Quick),
            Press::Screenshot | Press::Animation | Press::Replay | Press::Copy => {
                self.capture(press)
            }
            Press::Debugger => self.toggle_debugger(),
            // Holding Enter must not choose whatever comes under it next.
            _ if repeat
                && press.nav() == Some(Nav::Accept)
                && (self.game.is_none() || self.is_paused()) => {}
            Press::Help if !matches!(self.overlays.last(), Some(Overlay::Message(_))) => {
                self.show(Overlay::Message(Message::help()));
            }
            _ if !self.overlays.is_empty() => self.press_in_overlay(press, repeat),
            _ if self.game.is_some() => self.press_in_game(press, repeat),
            _ => self.press_on_shelf(press),
        }
    }

    fn press_in_game(&mut self, press: Press, repeat: bool) {
        let Some(game) = &mut self.game else { return };
        let page = game.settings().size.rows.max(2) as isize - 1;
        match press {
            Press::Key(key)
                if let Some(debugger) =
                    self.debugger.as_mut().filter(|debugger| debugger.is_halted()) =>
            {
                self.notice = None;
                debugger.press(key, game)
            }
            Press::Escape | Press::Menu
                if let Some(debugger) =
                    self.debugger.as_mut().filter(|debugger| !debugger.is_halted()) =>
            {
                debugger.halt("Halted", game.console())
            }
            Press::Key(key) => game.press(key, repeat),
            Press::PageUp => game.scroll_back(page),
            Press::PageDown => game.scroll_back(-page),
            Press::Home => game.scroll_back(isize::MAX),
            Press::End => game.scroll_back(isize::MIN),
            // From the shelf there would be no way back to an exported game.
            Press::Escape | Press::Menu if game.loaded().origin == Origin::Exported => {
                self.show(Overlay::Menu(Menu::new(true).without(Item::Shelf)))
            }
            Press::Escape | Press::Menu => self.show(Overlay::Menu(Menu::new(true))),
            Press::Keyboard => self.show(Overlay::Keyboard(OnScreenKeyboard::default())),
            _ => {}
        }
    }

    fn press_on_shelf(&mut self, press: Press) {
        if press == Press::Keyboard {
            return self.show(Overlay::Keyboard(OnScreenKeyboard::default()));
        }
        match self.shelf.press(press, self.store.get()) {
            Some(shelf::Choice::Cart(origin)) => self.open(origin),
            Some(shelf::Choice::Demo) => self.start_demo(Origin::bundled(), false),
            Some(shelf::Choice::Settings) => self.show(Overlay::Menu(Menu::new(false))),
            Some(shelf::Choice::OpenDialog) => self.requests.push(Request::OpenDialog),
            Some(shelf::Choice::Install) => self.requests.push(Request::Install),
            Some(shelf::Choice::Uninstall) => self.requests.push(Request::Uninstall),
            Some(shelf::Choice::Quit) => self.requests.push(Request::Quit),
            Some(shelf::Choice::Folder(_)) | None => {}
        }
    }

    fn press_in_overlay(&mut self, press: Press, repeat: bool) {
        match self.overlays.last_mut() {
            Some(Overlay::Message(_)) if !repeat => self.close(),
            Some(Overlay::Menu(menu)) => match menu.press(press) {
                Some(menu::Choice::Close) => self.close(),
                Some(menu::Choice::Item(item, step)) => self.choose(item, step),
                None => {}
            },
            Some(Overlay::Remap(remap)) => {
                if let Some(change) = self.game.as_ref().and_then(|game| remap.press(press, game)) {
                    self.remap(&change);
                }
            }
            Some(Overlay::Keyboard(keyboard)) => match keyboard.press(press) {
                Some(Stroke::Close) => self.close(),
                Some(Stroke::Key(key)) => self.type_key(key, repeat),
                None => {}
            },
            _ => {}
        }
    }

    fn type_key(&mut self, key: Key, repeat: bool) {
        match self.game {
            Some(_) => self.press_in_game(Press::Key(key), repeat),
            None => self.press_on_shelf(Press::Key(key)),
        }
    }
}
