//! The keys of the code tab.

use crate::cart::Button;
use crate::console::input::Key;
use crate::studio::Direction;
use crate::ui::event::Press;
use crate::ui::keymap::{Keymap, bind, bind_shifted, gesture, mention};

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Deselect,
    SelectAll,
    Copy,
    Find,
    Replace,
    GoToLine,
    Pick,
    GoToFunction,
    ListFunctions,
    ShowCompiled,
    NextFinding,
    ToggleBreakpoint,
    Edit(Edit),
}

/// An action that changes the text.
#[derive(Clone, Copy, Debug)]
pub enum Edit {
    /// Any character that is not bound.
    Type(char),
    BreakLine,
    DeleteBack,
    DeleteForward,
    Indent,
    Unindent,
    ToggleComments,
    Cut,
    History(Direction),
}

pub const KEYS: Keymap<Action> = {
    use Direction::{Redo, Undo};
    use Press::Shortcut as Ctrl;
    Keymap(&[
        bind(Ctrl('z'), Action::Edit(Edit::History(Undo))).hint("undo").help("Undo, redo"),
        bind(Ctrl('y'), Action::Edit(Edit::History(Redo))).help("Undo, redo"),
        bind_shifted(Ctrl('z'), Action::Edit(Edit::History(Redo))),
        gesture("Shift with a move, drag").help("Select"),
        bind(Ctrl('a'), Action::SelectAll).help("Select"),
        bind(Ctrl('x'), Action::Edit(Edit::Cut)).help("Cut, copy, paste"),
        bind(Press::Copy, Action::Copy).help("Cut, copy, paste"),
        mention(Press::Paste).help("Cut, copy, paste"),
        bind(Ctrl('f'), Action::Find).hint("find").help("Find, replace, line"),
        bind(Ctrl('h'), Action::Replace).help("Find, replace, line"),
        bind(Ctrl('g'), Action::GoToLine).help("Find, replace, line"),
        bind(Ctrl('/'), Action::Edit(Edit::ToggleComments)).help("Comment, indent"),
        bind(Press::Tab, Action::Edit(Edit::Indent)).help("Comment, indent"),
        bind_shifted(Press::Tab, Action::Edit(Edit::Unindent)).help("Comment, indent"),
        gesture("Ctrl+Up, Down; with Shift").help("Move a line; copy it"),
        bind(Ctrl('k'), Action::Pick).hint("pick a value").help("Pick a value"),
        bind(Ctrl('j'), Action::GoToFunction).hint("definition").help("To a definition, back"),
        gesture("Ctrl with a click").help("To a definition, back"),
        bind(Ctrl('l'), Action::ListFunctions).hint("functions").help("List the functions"),
        gesture("Ctrl with a drag").help("Change a Lua number"),
        bind(Ctrl('u'), Action::ShowCompiled).help("A Lua line's Easyfuck"),
        bind(Ctrl('n'), Action::NextFinding).help("Next warning"),
        bind(Ctrl('b'), Action::ToggleBreakpoint).hint("breakpoint").help("Breakpoint"),
        gesture("right click, click a number").help("Breakpoint"),
        bind(Press::ENTER, Action::Edit(Edit::BreakLine)),
        bind(Press::Key(Key::BACKSPACE), Action::Edit(Edit::DeleteBack)),
        bind(Press::Delete, Action::Edit(Edit::DeleteForward)),
        bind(Press::Escape, Action::Deselect),
        mention(Press::Restart).hint("restart"),
        mention(Press::Debugger).hint("debug"),
        mention(Press::Editor).hint("hide the studio"),
    ])
};

/// With Ctrl, up and down take the line along, left and right go by words, and the start and the end are the text's.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Lines(isize),
    Pages(isize),
    Left,
    Right,
    Start,
    End,
}

/// These work in the debugger too.
pub const MOVES: Keymap<Move> = Keymap(&[
    bind(Press::button(Button::Up), Move::Lines(-1)),
    bind(Press::button(Button::Down), Move::Lines(1)),
    bind(Press::button(Button::Left), Move::Left),
    bind(Press::button(Button::Right), Move::Right),
    bind(Press::PageUp, Move::Pages(-1)),
    bind(Press::PageDown, Move::Pages(1)),
    bind(Press::Home, Move::Start),
    bind(Press::End, Move::End),
]);
