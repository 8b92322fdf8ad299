//! What every activity shares: the host, the preferences, the panels, and ways to tell the user.

use std::rc::Rc;

use super::event::{Modifiers, Request};
use super::panels::Panel;
use super::panels::items::Item;
use super::panels::message::Message;
use super::seats::Seats;
use crate::console::Time;
use crate::seam::{Browser, Host};
use crate::session::PreferenceStore;

const NOTICE_TIME: Time = Time::from_millis(5000);
const ALERT_TIME: Time = Time::from_millis(12_000);

/// Something that is shown until a time.
pub struct Timed<T> {
    pub what: T,
    until: Time,
}

/// Whether the keys reach a web page. A window always counts as having them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Focus {
    #[default]
    Held,
    /// The page asks for a click, and goes on meanwhile.
    Lacking,
    LostAndPaused,
}

pub struct Context {
    pub host: Rc<dyn Host>,
    pub preferences: PreferenceStore,
    /// The last panel is on top.
    pub panels: Vec<Panel>,
    /// A message over a screen, which goes on and keeps the keys.
    pub alert: Option<Timed<Message>>,
    /// A line in the status bar.
    pub notice: Option<Timed<String>>,
    pub requests: Vec<Request>,
    pub modifiers: Modifiers,
    pub focus: Focus,
    pub seats: Seats,
    /// Wall time since the window opened.
    pub now: Time,
}

impl Context {
    pub fn new(host: Rc<dyn Host>, preferences: PreferenceStore) -> Self {
        Self {
            host,
            preferences,
            panels: Vec::new(),
            alert: None,
            notice: None,
            requests: Vec::new(),
            modifiers: Modifiers::default(),
            focus: Focus::Held,
            seats: Seats::default(),
            now: Time::ZERO,
        }
    }

    pub fn advance(&mut self, span: Time) {
        self.now += span;
        self.alert.take_if(|alert| alert.until <= self.now);
        self.notice.take_if(|notice| notice.until <= self.now);
        if let Some(trouble) = self.preferences.poll() {
            self.alert(Message::error("Settings", &trouble));
        }
    }

    pub fn is_in_browser(&self) -> bool {
        self.host.browser().is_some()
    }

    /// Whether this is a browser that will not keep what the player stores.
    pub fn forgets_saves(&self) -> bool {
        self.host.browser().is_some_and(Browser::forgets)
    }

    /// Only a browser leaves some pads without a layout.
    pub fn pad_setup_item(&self) -> Option<Item> {
        self.is_in_browser().then_some(Item::PadSetup)
    }

    pub fn show_help(&mut self) {
        self.show(Panel::Message(Message::help(self.is_in_browser())));
    }

    pub fn copy(&mut self, text: String, notice: &str) {
        self.requests.push(Request::Copy { text, notice: notice.to_owned() });
    }

    /// Every panel but the keyboard stops the cart, and so does losing the focus.
    pub fn is_paused(&self) -> bool {
        self.focus == Focus::LostAndPaused
            || self.panels.iter().any(|panel| !matches!(panel, Panel::Keyboard(_)))
    }

    pub fn show(&mut self, panel: Panel) {
        self.panels.push(panel);
        if self.is_paused() {
            self.requests.push(Request::Silence);
        }
    }

    /// What was shown over the last screen or run goes, and its sound stops.
    pub fn clear(&mut self) {
        self.panels.clear();
        self.alert = None;
        self.requests.push(Request::Silence);
    }

    pub fn notify(&mut self, text: impl Into<String>) {
        self.notice = Some(Timed { what: text.into(), until: self.now + NOTICE_TIME });
    }

    /// This notice stays until another replaces it.
    pub fn notify_of_work(&mut self, text: &str) {
        self.notice = Some(Timed { what: text.to_owned(), until: Time::NEVER });
    }

    pub fn alert(&mut self, message: Message) {
        self.alert = Some(Timed { what: message, until: self.now + ALERT_TIME });
    }

    /// Tells of a cart that has failed or does not load. That stays until it is closed or mended.
    pub fn alert_of_failure(&mut self, message: Message) {
        self.alert = Some(Timed { what: message, until: Time::NEVER });
    }

    /// The cart runs again. Any other alert is about something that is still so, and stays.
    pub fn clear_failure(&mut self) {
        self.alert.take_if(|alert| alert.until == Time::NEVER);
    }

    /// Shows a message without stopping a cart that is running.
    pub fn warn_over_cart(&mut self, message: Message) {
        if self.panels.is_empty() {
            self.alert(message);
        } else {
            self.show(Panel::Message(message));
        }
    }
}
