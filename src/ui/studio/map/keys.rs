//! The keys of the map tab.

use crate::cart::Button;
use crate::studio::Direction;
use crate::ui::event::Press;
use crate::ui::keymap::{Keymap, bind, bind_shifted, gesture};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Paint,
    Box,
    Fill,
    Select,
}

impl Tool {
    pub const ALL: [Self; 4] = [Self::Paint, Self::Box, Self::Fill, Self::Select];
}

/// Something that is typed in the lines under the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// That of the selected object, or else of the layer.
    Name,
    Type,
    Property,
    Flag,
    Size,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Scroll((isize, isize)),
    Zoom(isize),
    Use(Tool),
    NextLayer,
    Deselect,
    /// The selection becomes the stamp.
    Copy,
    Edit(Edit),
}

/// An action that changes the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Ask(Question),
    AddLayer { has_objects: bool },
    RemoveLayer,
    ToggleVisible,
    Cut,
    Delete,
    History(Direction),
}

const fn edit(key: char, edit: Edit) -> crate::ui::keymap::Binding<Action> {
    bind(Press::typed(key), Action::Edit(edit))
}

pub const KEYS: Keymap<Action> = Keymap(&[
    bind(Press::Shortcut('z'), Action::Edit(Edit::History(Direction::Undo)))
        .hint("undo")
        .help("Undo, redo"),
    bind(Press::Shortcut('y'), Action::Edit(Edit::History(Direction::Redo))).help("Undo, redo"),
    bind_shifted(Press::Shortcut('z'), Action::Edit(Edit::History(Direction::Redo))),
    bind(Press::typed('p'), Action::Use(Tool::Paint)).help("Paint, box, fill, select"),
    bind(Press::typed('b'), Action::Use(Tool::Box)).help("Paint, box, fill, select"),
    bind(Press::typed('f'), Action::Use(Tool::Fill)).help("Paint, box, fill, select"),
    bind(Press::typed('s'), Action::Use(Tool::Select)).help("Paint, box, fill, select"),
    gesture("right button, middle button").help("Rub out, pick"),
    bind(Press::Copy, Action::Copy).hint("make a stamp").help("Stamp from selection"),
    bind(Press::Shortcut('x'), Action::Edit(Edit::Cut)).help("Stamp from selection"),
    bind(Press::Delete, Action::Edit(Edit::Delete)).help("Delete what is selected"),
    bind(Press::Escape, Action::Deselect),
    bind(Press::Tab, Action::NextLayer).hint("layer").help("Next layer"),
    edit('l', Edit::AddLayer { has_objects: false })
        .hint("add a layer")
        .help("Add tiles', objects' layer"),
    edit('o', Edit::AddLayer { has_objects: true }).help("Add tiles', objects' layer"),
    edit('h', Edit::ToggleVisible).help("Hide, remove the layer"),
    edit('x', Edit::RemoveLayer).help("Hide, remove the layer"),
    edit('g', Edit::Ask(Question::Flag)).hint("flag").help("Flag the stamp's tiles"),
    edit('n', Edit::Ask(Question::Name)).hint("name").help("Name, type, property"),
    edit('t', Edit::Ask(Question::Type)).hint("type").help("Name, type, property"),
    edit('v', Edit::Ask(Question::Property)).hint("property").help("Name, type, property"),
    edit('r', Edit::Ask(Question::Size)).hint("resize").help("Resize the map"),
    bind(Press::typed('['), Action::Zoom(-1)).help("Zoom out, in"),
    bind(Press::typed(']'), Action::Zoom(1)).hint("zoom").help("Zoom out, in"),
    bind(Press::button(Button::Up), Action::Scroll((0, -1))),
    bind(Press::button(Button::Down), Action::Scroll((0, 1))),
    bind(Press::button(Button::Left), Action::Scroll((-1, 0))),
    bind(Press::button(Button::Right), Action::Scroll((1, 0))),
    gesture("arrows, wheel; with Shift").help("Scroll; further, across"),
]);
