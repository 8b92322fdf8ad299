//! What the player and the page say to each other: JSON, with bytes attached.
//!
//! `page/player.js` has the same two lists as types.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::gamepad::Report;
use super::headless;
use crate::host::shared::keyboard::{ModifierKeys, RawKey};
use crate::seam::Retention;
use crate::ui::{FingerPhase, PadLabels};

pub trait Page {
    /// Since the page began to load.
    fn now(&self) -> Duration;

    /// Returns the answer's bytes, or `None` if the page could not do it.
    fn ask(&self, order: &Order<'_>, bytes: &[u8]) -> Option<Vec<u8>>;

    fn tell(&self, order: &Order<'_>) {
        self.ask(order, &[]);
    }
}

/// From the page.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Call {
    /// With the page's carts attached.
    Start(Start),
    /// With any standard input attached.
    Run(Box<headless::Run>),
    /// One of those that an `Open` or a `Run` is about, with its contents attached.
    File {
        name: String,
    },
    Message(Message),
}

#[derive(Debug, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Start {
    pub url: String,
    pub has_storage: bool,
    pub retention: Retention,
    /// A JSON number cannot hold 64 bits.
    pub random: [u32; 2],
}

/// From the page, once the player has started.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Message {
    Frame {
        millis: f64,
    },
    /// In the display's own pixels.
    Resize {
        width: usize,
        height: usize,
        /// Those pixels to a CSS pixel.
        density: f32,
    },
    /// The user has taken to a finger, or to a real keyboard or pad.
    TouchScreen {
        is_used: bool,
    },
    Focus {
        /// `None` for a page that has opened without it.
        has_focus: Option<bool>,
        is_framed: bool,
    },
    Hidden {
        is_hidden: bool,
    },
    Fullscreen {
        is_on: bool,
    },
    Sound {
        state: SoundState,
    },
    /// The URL's fragment has changed.
    Navigate {
        url: String,
    },
    /// Files are being dragged over the page, or no longer are.
    Hover {
        is_over: bool,
    },
    Open {},
    Notice {
        text: String,
    },
    Input(Input),
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Input {
    Key(RawKey),
    Modifiers(ModifierKeys),
    /// By a phone's keyboard or an input method, which send no keys.
    Typed {
        erased: usize,
        text: String,
    },
    Pasted {
        text: String,
    },
    Blur {},
    Pointer {
        at: Option<(usize, usize)>,
    },
    Finger {
        phase: FingerPhase,
        at: (usize, usize),
    },
    /// A mouse button, by its number in the DOM.
    Button {
        button: u8,
        is_down: bool,
    },
    /// Downwards.
    Wheel {
        pixels: f64,
    },
    Pad(Report),
    Unplugged {
        number: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum SoundState {
    /// The browser allows none before the user has done something.
    Locked,
    Ready,
    Missing,
}

/// From the player.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Order<'a> {
    /// Send a frame after this long, or with 0 when the display next wants one.
    Wake {
        millis: u64,
    },
    /// With that part's pixels attached, as RGBA.
    Paint {
        x: usize,
        y: usize,
        width: usize,
        height: usize,
    },
    Window {
        title: &'a str,
        has_pointer: bool,
        /// Closing the page would lose it.
        has_work_at_risk: bool,
    },
    /// What the pad on a touch screen shows. With `None` there is no pad.
    TouchPad {
        labels: &'a Option<PadLabels>,
    },
    ToggleKeyboard {},
    /// Show this URL in place of the present one.
    Address {
        url: &'a str,
    },
    Fullscreen {
        is_on: bool,
    },
    /// For a screen reader. `is_busy`: the cart is still drawing.
    Text {
        screen: &'a str,
        interface: &'a str,
        is_busy: bool,
    },
    /// With a message for the mixer attached.
    Sound {},
    RestSound {},
    Copy {
        text: &'a str,
        notice: &'a str,
    },
    OpenDialog {},
    Download {
        name: &'a str,
    },
    Get {
        key: &'a str,
    },
    Set {
        key: &'a str,
    },
    Remove {
        key: &'a str,
    },
    /// Answered with a JSON list.
    Keys {
        prefix: &'a str,
    },
    Ran(&'a headless::Outcome),
    Crash {
        cause: &'a str,
    },
}
