//! Choosing a number, a glyph, a colour or a note, to be written as code or as data.

use std::ops::Range;

use super::syntax::Syntax;
use super::value::{Notation, describe};
use super::{Reply, editing};
use crate::cart::tune::{NOTES, note_name};
use crate::console::screen::{Rgb, Style};
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::lang::{Commands, Guide, Note, Wave, easyfuck};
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
}

impl Kind {
    fn all(guide: &Guide) -> &'static [Self] {
        let all = &[Self::Number, Self::Glyph, Self::Colour, Self::Note];
        if guide.has_devices { all } else { &all[..2] }
    }

    fn count(self) -> usize {
        match self {
            Self::Number | Self::Glyph => 256,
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
            Self::Glyph | Self::Colour if is_narrow => (16, EACH - 1),
            Self::Number | Self::Glyph | Self::Colour => (16, EACH),
        }
    }

    fn label(self, value: u8, guide: &Guide) -> (String, Rgb) {
        let character = Some(char::from(value)).filter(|c| !c.is_control()).unwrap_or(' ');
        match self {
            Self::Number => (value.to_string(), TEXT),
            Self::Glyph if guide.has_devices => (format!("{} ", H_TABLE[usize::from(value)]), TEXT),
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
    pub fn open(commands: &Commands, cx: &mut PaneContext<'_>) -> Option<Self> {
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

    pub fn press(&mut self, press: Press, cx: &mut PaneContext<'_>) -> Reply {
        let (value, typed) = (usize::from(self.value), std::mem::take(&mut self.typed));
        let (count, (across, _)) = (self.kind.count(), self.kind.shape(cx.layout.pane));
        let chosen = match (press, cx.action(&KEYS, press), press.nav()) {
            (Press::Choose(clicked), ..) if clicked != value => clicked,
            (Press::Choose(_), ..) | (_, Some(Action::Insert), _) => {
                editing::insert(&self.notation.write(self.value), cx);
                return Reply::Closes;
            }
            (_, Some(Action::Close), _) | (.., Some(Nav::Back)) => {
                let code = &mut cx.workspace.project.code;
                code.go_to(code.cursor(), false);
                return Reply::Closes;
            }
            (_, Some(Action::NextKind), _) => {
                let kinds = Kind::all(&cx.workspace.project.language.guide);
                self.kind = kinds[cycle(self.kind as usize, 1, kinds.len())];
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

    pub fn draw(&self, Page { drawing, layout, workspace, .. }: &mut Page<'_>) -> Help {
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
                (true, Kind::Colour) => drawing.shade(column, row, each, ACCENT),
                (true, _) => drawing.highlight(column, row, each),
                (false, _) => {}
            }
        }
        let (code, new) = (&workspace.project.code, self.notation.write(self.value));
        let effect = match code.selected() {
            Range { start, end } if start == end => format!("Enter inserts {new}"),
            _ => format!("Enter puts {new} in place of what is selected"),
        };
        vec![(describe(self.value.into(), guide), COOL), (effect, TEXT)]
    }

    fn draw_kinds(&self, drawing: &mut Drawing, Area { column, row, .. }: Area, guide: &Guide) {
        Kind::all(guide).iter().fold(column + 1, |column, &kind| {
            let end = drawing.write(column, row, &format!(" {kind:?} "), QUIET);
            if kind == self.kind {
                drawing.paint(column, row, end - column, Style::new(BEZEL, COOL));
            }
            drawing.hotspot(column, row, end - column, None, NEXT_KIND);
            end
        });
    }
}
