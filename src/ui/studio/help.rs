//! What F1 shows: the studio's keys, and the manual's pages on the language and the console.

use super::pane::{Mouse, Page, Pane, PaneContext, PaneEvent, PaneRequest};
use crate::cart::Button;
use crate::console::screen::{Rgb, Style};
use crate::lang::{Language, manual, plain};
use crate::ui::event::{Press, cycle};
use crate::ui::keymap::{HelpLine, Keymap, Keys, bind};
use crate::ui::widgets::drawing::{width, wrap};
use crate::ui::widgets::theme::{ACCENT, BEZEL, COOL, NAME, PANEL, QUIET, TEXT};

/// The columns for the first part of a table's row.
const TERM: usize = 24;

#[derive(Clone, Copy, Debug)]
enum Action {
    Turn(isize),
    Lines(isize),
    Screens(isize),
    Close,
}

const KEYS: Keymap<Action> = Keymap(&[
    bind(Press::button(Button::Left), Action::Turn(-1)),
    bind(Press::button(Button::Right), Action::Turn(1)).hint("next page"),
    bind(Press::button(Button::Up), Action::Lines(-1)),
    bind(Press::button(Button::Down), Action::Lines(1)),
    bind(Press::PageUp, Action::Screens(-1)),
    bind(Press::PageDown, Action::Screens(1)).hint("scroll"),
    bind(Press::Escape, Action::Close).hint("close"),
]);

/// Pieces of text, each with its column and its ink.
type Line = Vec<(usize, String, Rgb)>;

pub struct HelpPane {
    /// Each page's name and its Markdown.
    pages: [(&'static str, String); 4],
    page: usize,
    top: usize,
    /// A term to scroll to, once the width is known.
    sought: Option<&'static str>,
    /// The page's lines, and the page and the width that they were made for.
    lines: (Vec<Line>, Option<(usize, usize)>),
}

/// A row of a table: its first column, and the others beside or under that.
fn table_row(row: &str, columns: usize) -> Vec<Line> {
    let mut cells = row[1..].split(" |").map(|cell| plain(cell.trim())).filter(|it| !it.is_empty());
    let (term, rest) = (cells.next().unwrap_or_default(), Vec::from_iter(cells).join(" · "));
    let mut lines = Vec::from_iter(wrap(&term, columns).map(|line| vec![(0, line, COOL)]));
    let mut rest = wrap(&rest, columns - TERM).map(|line| (TERM, line, TEXT));
    if let [only] = &mut lines[..]
        && width(&term) < TERM - 1
    {
        only.extend(rest.next());
    }
    lines.into_iter().chain(rest.map(|piece| vec![piece])).collect()
}

fn lay_out(markdown: &str, columns: usize) -> Vec<Line> {
    let (mut lines, mut paragraph, mut is_code) = (Vec::new(), String::new(), false);
    let mut source = markdown.lines().chain([""]).peekable();
    while let Some(line) = source.next() {
        if line.is_empty() || line.starts_with(['#', '|', '-']) {
            let text = plain(&std::mem::take(&mut paragraph));
            lines.extend(
                wrap(&text, columns).filter(|it| !it.is_empty()).map(|it| vec![(0, it, TEXT)]),
            );
        }
        match line {
            _ if line.starts_with("```") => is_code = !is_code,
            _ if is_code => lines.extend(wrap(line, columns - 2).map(|it| vec![(2, it, NAME)])),
            "" => lines.push(Line::new()),
            _ if line.starts_with('#') => {
                lines.push(vec![(0, plain(line.trim_matches(['#', ' '])), ACCENT)])
            }
            // A table's heading and its rule, and a picture, are left out.
            _ if line.starts_with("![")
                || source.next_if(|next| next.starts_with("|-")).is_some() => {}
            _ if line.starts_with('|') => lines.extend(table_row(line, columns)),
            _ => paragraph += &format!("{} ", line.trim()),
        }
    }
    lines
}

impl HelpPane {
    /// It opens at `sought` in the language's page, or else at the keys.
    pub fn new(keys: Vec<HelpLine>, language: &Language, sought: Option<&'static str>) -> Self {
        let keys = keys.into_iter().map(|(what, keys)| format!("| {what} | {keys} |\n"));
        let pages = [
            ("Keys", keys.collect()),
            (language.name, language.guide.manual.into()),
            ("Console", manual!("console").into()),
            ("Hardware", manual!("hardware").into()),
        ];
        Self { pages, page: sought.is_some().into(), top: 0, sought, lines: Default::default() }
    }

    fn turn_to(&mut self, page: usize) {
        (self.page, self.top) = (page.min(self.pages.len() - 1), 0);
    }
}

impl Pane for HelpPane {
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        let action = match event {
            PaneEvent::Press(Press::Choose(page)) => {
                Action::Turn(page as isize - self.page as isize)
            }
            PaneEvent::Press(press) if let Some(action) = cx.action(&KEYS, press) => action,
            PaneEvent::Mouse(Mouse::Wheel(lines), _) => Action::Lines(-lines),
            _ => return false,
        };
        let screen = cx.layout.pane.height as isize - 3;
        match action {
            Action::Turn(step) => self.turn_to(cycle(self.page, step, self.pages.len())),
            Action::Lines(step) => self.top = self.top.saturating_add_signed(step),
            Action::Screens(step) => self.top = self.top.saturating_add_signed(step * screen),
            Action::Close => cx.request = Some(PaneRequest::CloseHelp),
        }
        true
    }

    fn draw(&mut self, Page { drawing, help, layout, .. }: &mut Page<'_>) {
        let (pane, wanted) = (layout.pane, Some((self.page, layout.pane.width)));
        if self.lines.1 != wanted {
            self.lines = (lay_out(&self.pages[self.page].1, pane.width - 2), wanted);
        }
        let lines = &self.lines.0;
        if let Some(sought) = self.sought.take() {
            let is_term = |(_, text, ink): &(_, String, _)| *ink == COOL && text.contains(sought);
            self.top = lines.iter().position(|line| line.iter().any(is_term)).unwrap_or(0);
        }
        self.top = self.top.min(lines.len().saturating_sub(1));
        self.pages.iter().enumerate().fold(pane.column + 1, |column, (index, (name, _))| {
            let end = drawing.write(column, pane.row, &format!(" {name} "), TEXT);
            let (ink, paper) = if index == self.page { (BEZEL, ACCENT) } else { (QUIET, PANEL) };
            drawing.paint(column, pane.row, end - column, Style::new(ink, paper));
            drawing.hotspot(column, pane.row, end - column, None, Press::Choose(index));
            end + 1
        });
        for (line, row) in lines[self.top..].iter().zip(pane.row + 2..pane.bottom()) {
            line.iter()
                .for_each(|(x, text, ink)| _ = drawing.write(pane.column + 1 + x, row, text, *ink));
        }
        help.push((
            "Left and Right turn the page. In Lua, F1 on a function opens at its entry.".into(),
            QUIET,
        ));
    }

    fn keys(&self) -> &'static dyn Keys {
        &KEYS
    }
}
