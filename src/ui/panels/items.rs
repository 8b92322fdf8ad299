//! The lines that a menu can have.

use super::options::CartOption;
use crate::cart::Player;
use crate::ui::event::Press;
use crate::ui::whole_console::IS_WHOLE_CONSOLE;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// Closes the menu, under this name.
    Close(&'static str),
    Settings,
    Keyboard,
    Tools,
    /// Does what a hotkey does.
    Hotkey(&'static str, Press),
    Play(PlayItem),
    /// Which pad a player has.
    Seat(Player),
    Volume,
    Sound,
    Fullscreen,
    Scaling,
    Crt,
    Rerun,
    Hotkeys,
    AllSaves,
    PadSetup,
    DeleteCart,
    Shelf,
    Quit,
}

pub const SETTINGS: [Item; 5] =
    [Item::Volume, Item::Sound, Item::Fullscreen, Item::Scaling, Item::Crt];

impl Item {
    pub fn label(self) -> &'static str {
        match self {
            Self::Settings => "Sound and picture",
            Self::Keyboard => "On-screen keyboard",
            Self::Tools if !IS_WHOLE_CONSOLE => "Capture",
            Self::Tools => "Capture and edit",
            Self::Close(label) | Self::Hotkey(label, _) => label,
            Self::Play(item) => item.label(),
            Self::Seat(player) => ["Player 1", "Player 2", "Player 3", "Player 4"][player.index()],
            Self::Volume => "Volume",
            Self::Sound => "Sound",
            Self::Fullscreen => "Fullscreen",
            Self::Scaling => "Scaling",
            Self::Crt => "CRT look",
            Self::Rerun => "After a reload",
            Self::Hotkeys => "Hotkeys",
            Self::AllSaves => "See and delete saves",
            Self::PadSetup => "Set up a pad",
            Self::DeleteCart => "Delete it for good",
            Self::Shelf => "Back to the shelf",
            Self::Quit => "Quit",
        }
    }

    pub fn opens_a_page(self) -> bool {
        use PlayItem::{ControlsPage, OptionsPage, SavesPage};
        matches!(
            self,
            Self::Settings | Self::Tools | Self::Play(ControlsPage | SavesPage | OptionsPage)
        )
    }

    pub fn has_value(self) -> bool {
        match self {
            Self::Play(item) => item.has_value(),
            Self::Seat(_) => true,
            other => other == Self::Rerun || SETTINGS.contains(&other),
        }
    }
}

/// A line about the running cart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlayItem {
    Restart,
    StartAgain,
    PreviousGame,
    Controls,
    Buttons,
    Save,
    Load,
    SaveToFile,
    /// The same, as the pause menu offers it in a browser that will forget the game.
    Download,
    TakeRecords,
    CopyLink,
    CopyLinkWithReplay,
    Speed,
    ControlsPage,
    SavesPage,
    OptionsPage,
    Option(&'static CartOption),
    ApplyOptions,
    ResetOptions,
    AskToClear,
    ClearKept,
}

impl PlayItem {
    pub fn label(self) -> &'static str {
        match self {
            Self::Restart => "Restart",
            Self::StartAgain => "Start again",
            Self::PreviousGame => "Load the previous game",
            Self::Controls => "How to play",
            Self::Buttons => "Remap buttons",
            Self::Save => "Save state",
            Self::Load => "Load state",
            Self::SaveToFile => "Save state to a file",
            Self::Download => "Download this game",
            Self::TakeRecords => "Take the file's",
            Self::CopyLink => "Copy link",
            Self::CopyLinkWithReplay => "Copy link with this replay",
            Self::Speed => "Speed",
            Self::ControlsPage => "Controls",
            Self::SavesPage => "Saves",
            Self::OptionsPage => "Cart options",
            Self::Option(option) => option.label,
            Self::ApplyOptions => "Restart with these",
            Self::ResetOptions => "Restart with the cart's own",
            Self::AskToClear => "Clear records and progress",
            Self::ClearKept => "Clear them, and restart",
        }
    }

    pub fn has_value(self) -> bool {
        matches!(self, Self::Save | Self::Load | Self::Speed | Self::Option(_))
    }
}
