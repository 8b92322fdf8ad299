//! What each line of a menu does.

use super::{App, Overlay};
use crate::preferences::{Preferences, Scaling};
use crate::realtime::Speed;
use crate::record::Slot;
use crate::ui::event::Request;
use crate::ui::keyboard::OnScreenKeyboard;
use crate::ui::menu::{Item, Menu, adjusted};
use crate::ui::message::Message;
use crate::ui::remap::{Change, Remap};

const SPEEDS: [u32; 5] = [25, 50, 100, 200, 400];
const VOLUMES: [u8; 11] = [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100];

impl App {
    pub(super) fn choose(&mut self, item: Item, step: isize) {
        let Preferences { volume, muted, scaling, crt, .. } = *self.store.get();
        match item {
            Item::Resume => self.close(),
            Item::Restart => self.restart(),
            Item::Controls => {
                if let Some(game) = &self.game {
                    self.show(Overlay::Message(Message::controls(game)));
                }
            }
            Item::Keyboard => {
                self.close();
                self.show(Overlay::Keyboard(OnScreenKeyboard::default()));
            }
            Item::Buttons => self.show(Overlay::Remap(Remap::default())),
            Item::Save | Item::Load if step != 0 => {
                self.slot = adjusted(&Slot::CHOICES, self.slot, step)
            }
            Item::Save => self.save_state(self.slot),
            Item::Load => self.load_state(self.slot),
            Item::Continue => self.load_state(Slot::Continue),
            Item::StartAgain => self.decline_to_continue(),
            Item::Tools => self.show(Overlay::Menu(Menu::tools())),
            Item::Hotkey(_, press) => {
                self.overlays.clear();
                self.press(press, false);
            }
            Item::Speed => self.speed = Speed(adjusted(&SPEEDS, self.speed.0, step)),
            Item::Volume => {
                self.store.change(|chosen| chosen.volume = adjusted(&VOLUMES, volume, step))
            }
            Item::Sound => self.store.change(|chosen| chosen.muted = !muted),
            Item::Fullscreen => self.toggle_fullscreen(),
            Item::Scaling => {
                let other = if scaling == Scaling::Fit { Scaling::Whole } else { Scaling::Fit };
                self.store.change(|chosen| chosen.scaling = other);
            }
            Item::Crt => self.store.change(|chosen| chosen.crt = !crt),
            Item::Hotkeys => self.show(Overlay::Message(Message::help())),
            Item::Shelf => self.back_to_shelf(),
            Item::Quit => self.requests.push(Request::Quit),
        }
    }

    pub(super) fn toggle_fullscreen(&mut self) {
        if let Some(demo) = &mut self.demo {
            demo.windowed = !demo.windowed;
            return;
        }
        self.fullscreen = !self.fullscreen;
        self.store.change(|chosen| chosen.fullscreen = self.fullscreen);
    }

    pub(super) fn remap(&mut self, change: &Change) {
        let Some(game) = &mut self.game else { return };
        match (change, game.loaded().origin.identity()) {
            (Change::Close, _) => return self.close(),
            (_, None) => {
                return self.notify("Only a cart in a file can keep its own buttons.".into());
            }
            (Change::Reset, Some(cart)) => {
                self.store.change(|chosen| _ = chosen.buttons.remove(&cart))
            }
            (&Change::Set(button, key), Some(cart)) => self.store.change(|chosen| {
                chosen.buttons.entry(cart.clone()).or_default().insert(button.name().into(), key);
            }),
        }
        game.hand_to_user(self.store.get());
    }
}
