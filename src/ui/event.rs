//! What goes between the interface and its host.

use std::path::PathBuf;

use super::studio::Action;
use crate::cart::Button;
use crate::console::input::{Control, Key, MouseButton};
use crate::loader::CartFiles;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// One that no release will follow.
    Press(Press),
    Repeat(Press),
    /// A key or a button that a cart can have. `latin` is what the same key types on a Latin layout,
    /// for shortcuts.
    Down {
        control: Control,
        latin: Option<char>,
    },
    /// The system repeats it. Directions are repeated by the interface instead.
    StillDown {
        control: Control,
        latin: Option<char>,
    },
    Up(Control),
    Modifiers(Modifiers),
    /// All that is down is released.
    FocusLost,
    FastForward(bool),
    Rewind(bool),
    /// Lines, upwards.
    Wheel(isize),
    /// In pixels. After `None`, the next position is where it is, and not a movement.
    Pointer(Option<(usize, usize)>),
    /// An [`Event::Up`] follows.
    Click(MouseButton),
    /// The window system has made this so, asked or not.
    Fullscreen(bool),
    /// The size of a window that is neither fullscreen nor maximised, before any scaling.
    Resized([u32; 2]),
    /// Whether there is one.
    SoundDevice(bool),
    Pasted(String),
    /// A file is being dragged over the window, or no longer is.
    Hover(Option<PathBuf>),
    Open(PathBuf),
    /// One line for the status bar.
    Notice(String),
    /// How a request turned out, at more length.
    Report(Result<String, String>),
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
    /// A pad's Select, or F2.
    Keyboard,
    PageUp,
    PageDown,
    Home,
    End,
    Delete,
    Tab,
    /// Ctrl with a key that has no meaning outside the studio, in lower case.
    Shortcut(char),
    Help,
    Restart,
    Open,
    Paste,
    Copy,
    Fullscreen,
    QuickSave,
    QuickLoad,
    Replay,
    Screenshot,
    Animation,
    Debugger,
    /// Accept the setting that the bar offers.
    TakeAdvice,
    Quit,
    /// One of the shelf's sections.
    Section(usize),
    Studio(Action),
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
    pub const ACCEPT: Self = Self::button(Button::South);

    pub const fn button(button: Button) -> Self {
        Self::Key(Key::Button(button))
    }

    pub const fn typed(c: char) -> Self {
        Self::Key(Key::Char(c))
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
