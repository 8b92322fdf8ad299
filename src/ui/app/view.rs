//! What the window shows: the activity, a panel or an alert over it, and the status bar.

use super::{Activity, App, Sound};
use crate::console::Time;
use crate::render::{Layer, Rect};
use crate::ui::panels::Panel;
use crate::ui::panels::items::Item;
use crate::ui::panels::message::Message;
use crate::ui::play::Play;
use crate::ui::widgets::scene::{Anchor, Scene};
use crate::ui::widgets::status_bar::{BACK, CLOSE, LEAVE, MENU, Status};
use crate::ui::widgets::theme::QUIET;

const BAR_TIME: Time = Time::from_millis(2000);

/// The window as text, for a screen reader.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Transcript {
    pub screen: String,
    /// The top panel, or else the shelf or the studio, and then the status bar.
    pub interface: String,
}

impl App {
    pub fn draw(&mut self, window: Rect) -> Vec<Layer> {
        let scene = self.scene(window);
        self.mouse.hotspots = scene.hotspots;
        self.mouse.screen = scene.cart_screen;
        scene.layers
    }

    pub fn transcript(&mut self, window: Rect) -> Transcript {
        let Scene { layers, drawings, .. } = self.scene(window);
        let drawings = drawings.into_iter().map(|index| layers[index].grid.text());
        let screen = self.game().map(|game| game.picture(true, false).text()).unwrap_or_default();
        Transcript { screen: screen.trim_end().to_owned(), interface: drawings.collect() }
    }

    fn scene(&mut self, window: Rect) -> Scene {
        let context = &self.context;
        let mut scene = Scene::new(window, self.preferences());
        let text_lit = context.is_paused() || context.now.is_lit();
        match &mut self.activity {
            Activity::Shelf => self.shelf.iter().for_each(|shelf| shelf.draw(&mut scene, text_lit)),
            Activity::Demo(demo) => demo.draw(&mut scene, text_lit),
            Activity::Play { play, .. } => play.draw(&mut scene, text_lit, context),
        }
        if context.is_paused() || self.mouse.dragged.is_some() {
            scene.dim();
        }
        if let Some(file) = &self.mouse.dragged {
            scene.drawing(Message::hover(file).draw(), Anchor::Middle);
        } else if let Some(panel) = context.panels.last() {
            self.draw_panel(panel, &mut scene);
        } else if let Some(alert) = &context.alert {
            scene.drawing(alert.what.draw(), self.away_from_cursor());
        }
        scene.status_bar(self.status().draw());
        scene
    }

    fn draw_panel(&self, panel: &Panel, scene: &mut Scene) {
        match panel {
            Panel::Menu(menu) => scene.drawing(menu.draw(|item| self.value(item)), menu.anchor),
            Panel::Remap(remap) => {
                if let Some(play) = self.playing() {
                    scene.drawing(remap.draw(play.session.game()), Anchor::Middle);
                }
            }
            Panel::Name(prompt) => scene.drawing(prompt.draw(), Anchor::Middle),
            Panel::Message(message) => scene.drawing(message.draw(), Anchor::Middle),
            Panel::Keyboard(keyboard) => scene.drawing(keyboard.draw(), self.away_from_cursor()),
        }
    }

    /// What a menu shows beside an item that left and right change.
    fn value(&self, item: Item) -> String {
        let preferences = self.preferences();
        let on_or_off = |is_on| if is_on { "on" } else { "off" }.to_owned();
        match item {
            Item::Seat(player) => self.context.seats.describe(player),
            Item::Volume => format!("{}%", preferences.volume),
            Item::Sound if self.sound != Sound::Heard && !preferences.muted => {
                "no device".to_owned()
            }
            Item::Sound => if preferences.muted { "muted" } else { "on" }.to_owned(),
            Item::Fullscreen => on_or_off(self.wants_fullscreen()),
            Item::Scaling => format!("{:?}", preferences.scaling).to_lowercase(),
            Item::Crt => on_or_off(preferences.crt),
            Item::Rerun => if preferences.rerun { "same moment" } else { "restart" }.to_owned(),
            Item::Play(item) => self.playing().map(|play| play.value(item)).unwrap_or_default(),
            _ => String::new(),
        }
    }

    fn away_from_cursor(&self) -> Anchor {
        self.playing().map_or(Anchor::Bottom, Play::away_from_cursor)
    }

    fn status(&self) -> Status {
        let context = &self.context;
        if !context.panels.is_empty() {
            let title = self.playing().map(Play::title).unwrap_or_default();
            return Status::new(title, QUIET, [BACK]);
        }
        let status = match &self.activity {
            Activity::Shelf => {
                self.shelf.as_ref().map(|shelf| shelf.status(context)).unwrap_or_default()
            }
            Activity::Demo(demo) => return Status { hints: vec![LEAVE], ..demo.status() },
            Activity::Play { play, .. } if play.session.pace.is_rewinding() => {
                return play.status(MENU);
            }
            Activity::Play { play, .. } => {
                play.status(if context.alert.is_some() { CLOSE } else { MENU })
            }
        };
        match context.notice.as_ref().filter(|_| !self.playing().is_some_and(Play::offers_advice)) {
            Some(notice) => status.with_notice(&notice.what),
            None if status.ink == QUIET && self.hides_bar() => Status::default(),
            None => status,
        }
    }

    /// In fullscreen play, a bar with nothing to say shows only for somebody who reaches for the mouse.
    fn hides_bar(&self) -> bool {
        let wants_mouse = self.mouse.moved.is_some_and(|moved| self.context.now < moved + BAR_TIME);
        let is_plain_play = self.playing().is_some_and(|play| play.shown_studio().is_none())
            && self.context.alert.is_none();
        self.wants_fullscreen() && is_plain_play && !wants_mouse
    }
}
