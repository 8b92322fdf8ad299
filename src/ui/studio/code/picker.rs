//! Choosing a number, a glyph, a colour or a note, to be written as code or as data.

use std::ops::Range;

use super::syntax::Syntax;
use super::value::{Notation, describe};
use super::{Reply, editing};
use crate::cart::Size;
use crate::cart::tune::{NOTES, note_name};
use crate::console::screen::{Cell, Colour, Grid, Position};
use crate::console::screen::{Rgb, Style};
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::lang::{Commands, Guide, Note, Wave, easyfuck};
use crate::studio::lua::{self, Reading};
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::keymap::{Keymap, bind};
use crate::ui::studio::layout::Area;
use crate::ui::studio::pane::{Help, Page, PaneContext};
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme::{ACCENT, BEZEL, COOL, PANEL, QUIET, TEXT};

const COLOURS: usize = 64;
const NOTE_MILLIS: u32 = 250;
/// The columns of a value: three digits, and a gap.
const EACH: usize = 4;
/// The frame and a margin, across. Down there are the kinds too.
const BORDER: (usize, usize) = (3, 4);
const NEXT_KIND: Press = Press::Tab;

#[derive(Clone, Copy, Debug)]
pub enum Action {
    NextKind,
    Insert,
    Close,
}

pub const KEYS: Keymap<Action> = Keymap(&[
    bind(NEXT_KIND, Action::NextKind).hint("other kind"),
    bind(Press::ENTER, Action::Insert).hint("insert"),
    bind(Press::ACCEPT, Action::Insert),
    bind(Press::Escape, Action::Close).hint("close"),
]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Number,
    Glyph,
    Colour,
    Note,
    /// A glyph, as the cart's sheet draws it.
    Tile,
    /// One of the 256 colours.
    Palette,
}

impl Kind {
    fn all(guide: &Guide, notation: Notation) -> &'static [Self] {
        let all = &[Self::Number, Self::Glyph, Self::Colour, Self::Note];
        match notation {
            Notation::Lua { is_in_string: true } => &[Self::Glyph],
            Notation::Lua { .. } => &[Self::Tile, Self::Palette, Self::Note],
            _ if guide.has_devices => all,
            _ => &all[..2],
        }
    }

    fn count(self) -> usize {
        match self {
            Self::Number | Self::Glyph | Self::Tile | Self::Palette => 256,
            Self::Colour => COLOURS,
            Self::Note => NOTES.into(),
        }
    }

    /// How many values there are in a row, and the columns of each. In a narrow pane, numbers take
    /// shorter rows and the others less room.
    fn shape(self, pane: Area) -> (usize, usize) {
        let is_narrow = pane.width < 16 * EACH + BORDER.0;
        match self {
            Self::Note => (12, EACH),
            Self::Number if is_narrow => (12, EACH),
            _ if is_narrow => (16, EACH - 1),
            _ => (16, EACH),
        }
    }

    fn label(self, value: u8, guide: &Guide) -> (String, Rgb) {
        let character = Some(char::from(value)).filter(|c| !c.is_control()).unwrap_or(' ');
        match self {
            Self::Number => (value.to_string(), TEXT),
            Self::Palette => ("██ ".into(), Colour::Indexed(value).rgb()),
            Self::Tile => (String::new(), TEXT),
            Self::Glyph if guide.has_devices || guide.numbers.is_none() => {
                (format!("{} ", H_TABLE[usize::from(value)]), TEXT)
            }
            Self::Glyph => (format!("{character} "), TEXT),
            Self::Colour => ("██ ".into(), Rgb(easyfuck::colour(value))),
            Self::Note => (note_name(value), TEXT),
        }
    }
}

pub struct Picker {
    kind: Kind,
    value: u8,
    /// The digits that have been typed for the value.
    typed: String,
    notation: Notation,
}

impl Picker {
    /// It starts at the value that is written at the cursor, which what is picked then replaces.
    pub fn open(
        commands: &Commands,
        lua: Option<&Reading>,
        cx: &mut PaneContext<'_>,
    ) -> Option<Self> {
        if let Some(reading) = lua {
            let code = &mut cx.workspace.project.code;
            let string = reading.token_at(code.cursor()).filter(|it| it.kind == lua::Kind::String);
            let is_in_string = string.is_some_and(|it| it.range.start < code.cursor());
            let number = reading.near(code.cursor(), lua::Kind::Number).map(|it| it.range.clone());
            let value = number.as_ref().and_then(|it| reading.text(it).parse().ok()).unwrap_or(0);
            number.into_iter().for_each(|span| code.select(span));
            let kind = if is_in_string { Kind::Glyph } else { Kind::Tile };
            return Some(Self {
                kind,
                value,
                typed: String::new(),
                notation: Notation::Lua { is_in_string },
            });
        }
        let syntax = Syntax::new(cx.workspace, commands);
        let Some(notation) = syntax.notation_at(syntax.code().selected().start) else {
            let language = cx.workspace.project.language.name;
            cx.window.notify(format!("{language} has no way to write a number in one go."));
            return None;
        };
        let written = syntax.value_at_cursor();
        let value = written.as_ref().map_or(0, |written| written.value as u8);
        let code = &mut cx.workspace.project.code;
        if let Some(span) = written.and_then(|it| it.span).filter(|_| code.selected().is_empty()) {
            code.select(span);
        }
        Some(Self { kind: Kind::Number, value, typed: String::new(), notation })
    }

    /// What Enter writes.
    fn text(&self) -> String {
        match (self.notation, self.kind) {
            (Notation::Lua { .. }, Kind::Note) => {
                format!("\"{}\"", note_name(self.value).replace('-', ""))
            }
            _ => self.notation.write(self.value),
        }
    }

    pub fn press(&mut self, press: Press, cx: &mut PaneContext<'_>) -> Reply {
        let (value, typed) = (usize::from(self.value), std::mem::take(&mut self.typed));
        let (count, (across, _)) = (self.kind.count(), self.kind.shape(cx.layout.pane));
        let chosen = match (press, cx.action(&KEYS, press), press.nav()) {
            (Press::Choose(clicked), ..) if clicked != value => clicked,
            (Press::Choose(_), ..) | (_, Some(Action::Insert), _) => {
                editing::insert(&self.text(), cx);
                return Reply::Closes;
            }
            (_, Some(Action::Close), _) | (.., Some(Nav::Back)) => {
                let code = &mut cx.workspace.project.code;
                code.go_to(code.cursor(), false);
                return Reply::Closes;
            }
            (_, Some(Action::NextKind), _) => {
                let kinds = Kind::all(&cx.workspace.project.language.guide, self.notation);
                let index = kinds.iter().position(|&kind| kind == self.kind).unwrap_or(0);
                self.kind = kinds[cycle(index, 1, kinds.len())];
                value % self.kind.count()
            }
            (.., Some(Nav::Horizontal(step))) => cycle(value, step, count),
            (.., Some(Nav::Vertical(step))) => cycle(value, step * across as isize, count),
            _ if let Some(digit @ '0'..='9') = press.character() => {
                let fits = |text: &String| text.parse().is_ok_and(|number: usize| number < count);
                self.typed = Some(format!("{typed}{digit}")).filter(fits).unwrap_or(digit.into());
                self.typed.parse().unwrap_or(0)
            }
            _ => return Reply::IsNotTaken,
        };
        self.value = chosen as u8;
        if self.kind == Kind::Note {
            cx.sound(Note { pitch: self.value, wave: Wave::Square, millis: NOTE_MILLIS });
        }
        Reply::StaysOpen
    }

    pub fn draw(&self, Page { drawing, insets, layout, workspace, .. }: &mut Page<'_>) -> Help {
        let (pane, guide) = (layout.pane, &workspace.project.language.guide);
        // The numbers take the most room, and the other kinds keep their frame.
        let (across, each) = Kind::Number.shape(pane);
        let (width, height) =
            (across * each + BORDER.0, Kind::Number.count().div_ceil(across) + BORDER.1);
        let area = Area {
            column: pane.column + (pane.width - width) / 2,
            row: pane.bottom() - height,
            width,
            height,
        };
        for row in area.row..area.bottom() {
            drawing.write(area.column, row, &" ".repeat(width), TEXT);
            drawing.paint(area.column, row, width, Style::new(TEXT, PANEL));
        }
        drawing.frame(area.corner(), area.size(), ACCENT);
        self.draw_kinds(drawing, area.inside(), guide);
        let (across, each) = self.kind.shape(pane);
        for (index, value) in (0..self.kind.count()).zip(0..=u8::MAX) {
            let (column, row) =
                (area.column + 1 + index % across * each, area.row + 3 + index / across);
            let (label, ink) = self.kind.label(value, guide);
            drawing.write(column, row, &format!("{label:>each$}"), ink);
            drawing.hotspot(column, row, each, None, Press::Choose(index));
            match (value == self.value, self.kind) {
                (true, Kind::Colour | Kind::Palette) => drawing.shade(column, row, each, ACCENT),
                (true, _) => drawing.highlight(column, row, each),
                (false, _) => {}
            }
        }
        if self.kind == Kind::Tile {
            let tiles = Area {
                column: area.column + 1,
                row: area.row + 3,
                width: across * each,
                height: across,
            };
            let mut grid = Grid::filled(Size::new(tiles.width, tiles.height), Cell::blank(PANEL));
            for (index, glyph) in H_TABLE.into_iter().enumerate() {
                let paper = if index == usize::from(self.value) { ACCENT } else { PANEL };
                for (across_by, glyph) in [' ', glyph, ' '].into_iter().enumerate() {
                    let at =
                        Position { column: index % across * each + across_by, row: index / across };
                    grid.get_mut(at)
                        .into_iter()
                        .for_each(|cell| *cell = Cell { glyph, style: Style::new(QUIET, paper) });
                }
            }
            grid.tiles = Some(workspace.project.sheet.tiles());
            insets.push((grid, tiles));
        }
        let (code, new) = (&workspace.project.code, self.text());
        let effect = match code.selected() {
            Range { start, end } if start == end => format!("Enter inserts {new}"),
            _ => format!("Enter puts {new} in place of what is selected"),
        };
        let meaning = match self.notation {
            Notation::Lua { .. } => format!("{:?} {}", self.kind, self.value),
            _ => describe(self.value.into(), guide),
        };
        vec![(meaning, COOL), (effect, TEXT)]
    }

    fn draw_kinds(&self, drawing: &mut Drawing, Area { column, row, .. }: Area, guide: &Guide) {
        Kind::all(guide, self.notation).iter().fold(column + 1, |column, &kind| {
            let end = drawing.write(column, row, &format!(" {kind:?} "), QUIET);
            if kind == self.kind {
                drawing.paint(column, row, end - column, Style::new(BEZEL, COOL));
            }
            drawing.hotspot(column, row, end - column, None, NEXT_KIND);
            end
        });
    }
}
