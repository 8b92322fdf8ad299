//! What the window shows: the activity, a panel or an alert over it, and the status bar.

use super::{Activity, App, Sound};
use crate::cart::{Button, Player, name_of_key};
use crate::console::Time;
use crate::render::Layer;
use crate::ui::panels::Panel;
use crate::ui::panels::items::Item;
use crate::ui::panels::message::Message;
use crate::ui::play::Play;
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::room::{Metrics, Room};
use crate::ui::widgets::scene::{Anchor, Scene};
use crate::ui::widgets::status_bar::{BACK, CLOSE, KEYBOARD, LEAVE, MENU, Status};
use crate::ui::widgets::theme::{ACCENT, QUIET};

const BAR_TIME: Time = Time::from_millis(2000);

/// The window as text, for a screen reader.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Transcript {
    pub screen: String,
    /// The top panel, or else the shelf or the studio, and then the status bar.
    pub interface: String,
}

/// For each of [`Button::ALL`], its label on a touch screen's pad, or `None` to leave it out.
pub type PadLabels = [Option<String>; 8];

impl App {
    pub fn draw(&mut self, room: impl Into<Room>) -> Vec<Layer> {
        let scene = self.scene(room.into());
        self.mouse.row_height = scene.row_height();
        self.mouse.is_touch = scene.metrics.is_touch();
        self.mouse.hotspots = scene.hotspots;
        self.mouse.screen = scene.cart_screen;
        scene.layers
    }

    pub fn transcript(&mut self, room: Room) -> Transcript {
        let Scene { layers, drawings, .. } = self.scene(room);
        let drawings = drawings.into_iter().map(|index| layers[index].grid.text());
        let screen = self.game().map(|game| game.picture(true, false).text()).unwrap_or_default();
        Transcript { screen: screen.trim_end().to_owned(), interface: drawings.collect() }
    }

    /// `None` where a touch screen needs no pad. A cart that names none of its buttons gets them all,
    /// each face button under the name of the key that it gives.
    pub fn pad_labels(&self) -> Option<PadLabels> {
        let game = self.playing()?.session.game();
        let settings = Some(game.settings()).filter(|settings| !settings.hides_touch_pad)?;
        Some(Button::ALL.map(|button| match game.buttons().get(Player::FIRST, button) {
            _ if settings.labels.names_any() => settings.labels.get(button).map(String::from),
            Some(key) if !button.is_direction() => Some(name_of_key(key.to_ascii_uppercase())),
            _ => Some(String::new()),
        }))
    }

    fn scene(&mut self, room: Room) -> Scene {
        let context = &self.context;
        let mut scene = Scene::new(room, self.preferences());
        let text_lit = context.is_paused() || context.now.is_lit();
        match &mut self.activity {
            Activity::Shelf => {
                self.shelf.iter_mut().for_each(|shelf| shelf.draw(&mut scene, text_lit))
            }
            Activity::Demo(demo) => demo.draw(&mut scene, text_lit),
            Activity::Play { play, .. } => play.draw(&mut scene, text_lit, context),
        }
        if context.is_paused() || self.mouse.dragged.is_some() {
            scene.dim();
        }
        if let Some((drawing, anchor)) = self.top_panel(scene.metrics) {
            scene.panel(drawing, anchor, &mut self.panel_scroll);
        }
        let mut status = self.status(scene.metrics);
        if scene.metrics.is_touch() && self.pad_labels().is_some() {
            // The pad has that button.
            status.hints.retain(|hint| hint.text != MENU.text);
        }
        scene.status_bar(status.draw(scene.metrics));
        scene
    }

    fn top_panel(&self, metrics: Metrics) -> Option<(Drawing, Anchor)> {
        let context = &self.context;
        if let Some(file) = &self.mouse.dragged {
            return Some((Message::hover(file).draw(metrics), Anchor::Middle));
        }
        Some(match (context.panels.last(), &context.alert) {
            (Some(Panel::Menu(menu)), _) => (menu.draw(|item| self.value(item)), menu.anchor),
            (Some(Panel::Remap(remap)), _) => {
                (remap.draw(self.playing()?.session.game()), Anchor::Middle)
            }
            (Some(Panel::Saves(list)), _) => (list.draw(), Anchor::Middle),
            (Some(Panel::PadSetup(setup)), _) => (setup.draw(), Anchor::Middle),
            (Some(Panel::Name(prompt)), _) => (prompt.draw(metrics), Anchor::Middle),
            (Some(Panel::Message(message)), _) => (message.draw(metrics), Anchor::Middle),
            (Some(Panel::Keyboard(keyboard)), _) => (keyboard.draw(), self.away_from_cursor()),
            (None, _) if self.lacks_focus() => {
                (Message::banner(invitation(metrics)), Anchor::Middle)
            }
            (None, Some(alert)) => (alert.what.draw(metrics), self.away_from_cursor()),
            (None, None) => return None,
        })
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

    fn status(&self, metrics: Metrics) -> Status {
        let context = &self.context;
        // No key would work, so none is offered.
        if self.lacks_focus() {
            return Status::new(invitation(metrics), ACCENT, []);
        }
        if !context.panels.is_empty() {
            let title = self.playing().map(Play::title).unwrap_or_default();
            let types = metrics.is_touch() && matches!(context.panels.last(), Some(Panel::Name(_)));
            return Status::new(
                title,
                QUIET,
                if types { vec![KEYBOARD, BACK] } else { vec![BACK] },
            );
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
            None if status.ink == QUIET && self.hides_bar() && !metrics.is_touch() => {
                Status::default()
            }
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

fn invitation(metrics: Metrics) -> &'static str {
    if metrics.is_touch() { "Tap to play" } else { "Click to play" }
}
