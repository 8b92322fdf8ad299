//! What goes between the interface and its host.

use std::path::PathBuf;

use crate::cart::Button;
use crate::cart::tiles::Image;
use crate::console::input::{Control, Key, MouseButton};
use crate::loader::CartFiles;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A press that no release will follow.
    Press(Press),
    Repeat(Press),
    /// A key or a button that a cart can have. `latin` is what the same key types on a Latin layout,
    /// for shortcuts.
    Down {
        control: Control,
        latin: Option<char>,
    },
    /// The system repeats a held key. Directions are repeated by the interface instead.
    StillDown {
        control: Control,
        latin: Option<char>,
    },
    Up(Control),
    /// An event that comes from a pad, whose buttons count for its player.
    Pad(PadId, Box<Event>),
    /// While a pad is being set up, something on it has been pressed. Both are in the host's own words.
    PadSource {
        pad: String,
        source: String,
    },
    /// The releases of all that the pad held have come before this.
    Unplugged(PadId),
    Modifiers(Modifiers),
    /// All that is down is released.
    FocusLost,
    /// The keys no longer reach a web page, or have not yet.
    PageFocusLost {
        is_framed: bool,
        had_it: bool,
    },
    FocusGained,
    FastForward(bool),
    Rewind(bool),
    /// The wheel has turned by this many lines, upwards.
    Wheel(isize),
    /// The mouse's place in pixels. The first place after `None` does not count as a movement.
    Pointer(Option<(usize, usize)>),
    /// An [`Event::Up`] follows.
    Click(MouseButton),
    /// A finger on a touch screen, at a pixel.
    Finger(FingerPhase, (usize, usize)),
    /// The window has gone into fullscreen or left it, asked or not.
    Fullscreen(bool),
    /// The size of a window that is neither fullscreen nor maximised, before any scaling.
    Resized([u32; 2]),
    /// Whether there is a sound device.
    SoundDevice(bool),
    Pasted(String),
    PastedPicture(Image),
    /// A file is being dragged over the window, or no longer is.
    Hover(Option<PathBuf>),
    Open(PathBuf),
    /// One line for the status bar.
    Notice(String),
    /// How a request turned out, at more length.
    Report(Result<String, String>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum FingerPhase {
    Down,
    Move,
    Up,
    /// The system has taken the touch for itself.
    Cancel,
}

/// A host's name for a pad. A pad that is plugged in again should get the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PadId(pub usize);

impl PadId {
    /// Marks events as this pad's.
    pub fn sign(self, events: Vec<Event>) -> impl Iterator<Item = Event> {
        events.into_iter().map(move |event| Event::Pad(self, Box::new(event)))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modifiers {
    pub shift: bool,
    /// Or a Mac's Command key.
    pub control: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Press {
    Key(Key),
    Escape,
    /// A pad's Start, or the right mouse button.
    Menu,
    /// Open or close the on-screen keyboard.
    Keyboard,
    PageUp,
    PageDown,
    Home,
    End,
    Delete,
    Tab,
    /// Ctrl with a key that is no hotkey of the window, in lower case. The studio's keymaps have these.
    Shortcut(char),
    Help,
    Restart,
    Open,
    Paste,
    Copy,
    Fullscreen,
    QuickSave,
    QuickLoad,
    SaveReplay,
    Screenshot,
    Animation,
    Editor,
    Debugger,
    /// Accept the setting that the bar offers.
    TakeAdvice,
    Quit,
    /// One of the shelf's sections.
    Section(usize),
    /// A click on the entry with this number, in the list that the studio's tab shows.
    Choose(usize),
    /// The answer to the question about a file that has changed where there is unsaved work.
    Resolve {
        keeps_mine: bool,
    },
    /// The answer to the question about other windows' drafts.
    NextDraft,
    /// The answer to the question about unsaved work.
    Leave {
        saves: bool,
    },
}

/// What a press means in a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nav {
    Vertical(isize),
    Horizontal(isize),
    Accept,
    Back,
}

impl Press {
    pub const ENTER: Self = Self::Key(Key::ENTER);
    pub const ACCEPT: Self = Self::button(Button::South);

    pub const fn button(button: Button) -> Self {
        Self::Key(Key::Button(button))
    }

    pub const fn typed(c: char) -> Self {
        Self::Key(Key::Char(c))
    }

    /// The same press as the interface takes it, to which all players are alike.
    pub fn without_player(self) -> Self {
        match self {
            Self::Key(Key::PlayerButton(_, button)) => Self::button(button),
            _ => self,
        }
    }

    /// The character that it types, if any.
    pub fn character(self) -> Option<char> {
        match self {
            Self::Key(Key::Char(c)) => Some(c),
            _ => None,
        }
    }

    pub fn nav(self) -> Option<Nav> {
        Some(match self {
            Self::Key(Key::Button(Button::Up)) => Nav::Vertical(-1),
            Self::Key(Key::Button(Button::Down)) => Nav::Vertical(1),
            Self::Key(Key::Button(Button::Left)) => Nav::Horizontal(-1),
            Self::Key(Key::Button(Button::Right)) => Nav::Horizontal(1),
            Self::Key(Key::ENTER | Key::Button(Button::South)) => Nav::Accept,
            Self::Key(Key::Button(Button::East)) | Self::Escape | Self::Menu => Nav::Back,
            _ => return None,
        })
    }

    /// Hotkeys and choices act once, however long they are held.
    pub fn repeats(self) -> bool {
        matches!(
            self,
            Self::Key(_) | Self::PageUp | Self::PageDown | Self::Delete | Self::Shortcut('y' | 'z')
        )
    }
}

/// `index` moved by `step` round a list of `length`.
pub fn cycle(index: usize, step: isize, length: usize) -> usize {
    (index as isize + step).rem_euclid(length.max(1) as isize) as usize
}

/// What only the host can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    /// `notice` is for when that has worked.
    Copy {
        text: String,
        notice: String,
    },
    OpenDialog,
    /// Show or hide a touch screen's own keyboard.
    ToggleTouchKeyboard,
    Paste,
    Install,
    Uninstall,
    /// Write a program or a web page that plays this cart, as the path's extension says.
    Export {
        path: PathBuf,
        cart: Box<CartFiles>,
    },
    Silence,
    Quit,
}
