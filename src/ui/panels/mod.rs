//! What is shown over a screen: menus, messages and prompts.
//!
//! A panel only says what was chosen. Whoever showed it carries that out.

pub mod how_to_play;
pub mod items;
pub mod keyboard;
pub mod menu;
pub mod message;
pub mod name_prompt;
pub mod options;
pub mod pad_setup;
pub mod remap;
pub mod saves;

/// Something over the screen that takes the input.
pub enum Panel {
    Menu(menu::Menu),
    Remap(remap::Remap),
    Message(message::Message),
    Keyboard(keyboard::OnScreenKeyboard),
    Saves(saves::SaveList),
    PadSetup(pad_setup::PadSetup),
    Name(name_prompt::NamePrompt),
}
