//! What each line of a menu does. Those about the running cart are left to `Play`.

use super::leaving::Destination;
use super::{Activity, App};
use crate::formats::preferences::{Preferences, Scaling};
use crate::session::PressKind;
use crate::ui::event::Press;
use crate::ui::panels::Panel;
use crate::ui::panels::items::{Item, PlayItem};
use crate::ui::panels::menu::{Menu, adjusted};

const VOLUMES: [u8; 11] = [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100];

impl App {
    pub(super) fn choose(&mut self, item: Item, step: isize) {
        let Preferences { volume, muted, scaling, crt, rerun, .. } = *self.preferences();
        let context = &mut self.context;
        match item {
            Item::Close(_) => self.close_panel(),
            Item::Keyboard => {
                context.panels.clear();
                self.press(Press::Keyboard, PressKind::Tap);
            }
            Item::Tools => context.show(Panel::Menu(Menu::tools(context.link_base().is_some()))),
            Item::Settings => {
                context.show(Panel::Menu(Menu::settings([Item::Play(PlayItem::Speed)], [])))
            }
            Item::Hotkey(_, press) => {
                context.panels.clear();
                self.press(press, PressKind::Tap);
            }
            Item::Seat(player) => context.seats.swap(player, if step == 0 { 1 } else { step }),
            Item::Volume => {
                let volume = adjusted(&VOLUMES, volume, step);
                context.preferences.change(move |chosen| chosen.volume = volume);
            }
            Item::Sound => context.preferences.change(move |chosen| chosen.muted = !muted),
            Item::Fullscreen => self.toggle_fullscreen(),
            Item::Scaling => {
                let other = if scaling == Scaling::Fit { Scaling::Whole } else { Scaling::Fit };
                context.preferences.change(move |chosen| chosen.scaling = other);
            }
            Item::Crt => context.preferences.change(move |chosen| chosen.crt = !crt),
            Item::Rerun => context.preferences.change(move |chosen| chosen.rerun = !rerun),
            Item::Hotkeys => context.show_help(),
            Item::AllSaves => self.show_saves(),
            Item::PadSetup => context.show(Panel::PadSetup(Default::default())),
            Item::DeleteCart => {
                context.panels.clear();
                self.shelf.iter_mut().for_each(|shelf| shelf.delete(context));
            }
            Item::Shelf => self.leave(Destination::Shelf),
            Item::Quit => self.leave(Destination::Quit),
            Item::Play(item) => {
                if let Activity::Play { play, .. } = &mut self.activity {
                    play.choose(item, step, context);
                }
            }
        }
    }

    pub(super) fn toggle_fullscreen(&mut self) {
        self.set_fullscreen(!self.wants_fullscreen());
    }

    /// A demo's choice lasts for that demo only.
    pub(super) fn set_fullscreen(&mut self, fullscreen: bool) {
        match &mut self.activity {
            Activity::Demo(demo) | Activity::Play { demo: Some(demo), .. } => {
                demo.windowed = !fullscreen
            }
            Activity::Shelf | Activity::Play { demo: None, .. } => {
                self.fullscreen = fullscreen;
                self.context.preferences.change(move |chosen| chosen.fullscreen = fullscreen);
            }
        }
    }
}
