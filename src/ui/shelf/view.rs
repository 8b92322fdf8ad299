//! How the shelf looks.

use super::entries::heading;
use super::list::Placed;
use super::picture::PICTURE;
use super::{LIST_ROWS, SECTIONS, Section, Shelf};
use crate::cart::Size;
use crate::console::screen::{Position, Rgb, Style};
use crate::loader::Origin;
use crate::session::Game;
use crate::text;
use crate::ui::context::Context;
use crate::ui::event::Press;
use crate::ui::widgets::drawing::{Drawing, width, wrap};
use crate::ui::widgets::scene::Scene;
use crate::ui::widgets::status_bar::{CHOOSE, DELETE, HELP, MENU, OPEN, Status};
use crate::ui::widgets::theme::{
    ACCENT, ALARM, BEZEL, COOL, FAINT, LINE, PANEL, QUIET, STRIPES, TEXT,
};

const LIST: Position = Position { column: 1, row: 4 };
const LIST_WIDTH: usize = 26;
/// Inside its frame. It has the shape of a standard screen.
const PREVIEW: Position = Position { column: 30, row: 4 };
const PREVIEW_SIZE: Size = Size::new(48, 15);
const DETAILS_ROW: usize = PREVIEW.row + PREVIEW_SIZE.rows + 1;

impl Shelf {
    pub fn draw(&self, scene: &mut Scene, text_lit: bool) {
        let mut drawing = Drawing::new(Size::STANDARD, BEZEL);
        self.draw_header(&mut drawing);
        self.draw_list(&mut drawing);
        let corner = Position { column: PREVIEW.column - 1, row: PREVIEW.row - 1 };
        drawing.frame(corner, Size::new(PREVIEW_SIZE.columns + 2, PREVIEW_SIZE.rows + 2), LINE);

        let game = self.preview.as_ref().and_then(|preview| preview.game.as_ref());
        match game {
            Some(Ok(game)) => {
                let progress = self.cards.progress(&game.loaded().origin);
                draw_details(
                    &mut drawing,
                    game,
                    progress.and_then(|progress| progress.record.as_deref()),
                )
            }
            Some(Err(why)) => explain(&mut drawing, why.lines().next().unwrap_or_default(), ALARM),
            None => explain(&mut drawing, self.explanation(), TEXT),
        }
        scene.page(drawing);
        for Placed { entry, rows, .. } in self.placed_from(self.top) {
            if let Some(picture) = entry.origin().and_then(|cart| self.cards.picture(cart)) {
                scene.cells(picture.clone(), Position { row: LIST.row + rows.start, ..LIST });
            }
        }
        if let Some(Ok(game)) = game {
            scene.inset(game.picture(text_lit, false), Size::STANDARD, PREVIEW, PREVIEW_SIZE);
        }
    }

    pub fn status(&self, context: &Context) -> Status {
        let text = match self.section {
            Some(Section::Browse) => text::tail(&text::printable_path(&self.folder), 32),
            _ => "◀ ▶ change the section".to_owned(),
        };
        let second = if self.deletable(context).is_some() { DELETE } else { OPEN };
        Status::new(text, QUIET, [CHOOSE, second, MENU, HELP])
    }

    fn explanation(&self) -> &str {
        match (&self.trouble, self.entry()) {
            (Some(trouble), _) => trouble,
            (None, Some(entry)) => entry.explain().1,
            (None, None) if self.is_loading() => "",
            (None, None) if self.filter.is_empty() => "Nothing here yet.",
            (None, None) => "Nothing matches. Esc clears the filter.",
        }
    }

    fn draw_header(&self, drawing: &mut Drawing) {
        let mut column = 2;
        for stripe in STRIPES {
            column = drawing.write(column, 1, "▌", stripe);
        }
        drawing.write(column + 1, 1, "T A P E C A D E", TEXT);

        column = PREVIEW.column;
        for (index, (section, name)) in SECTIONS.into_iter().enumerate() {
            let label = format!("{name:^11}");
            let style = if Some(section) == self.section {
                Style::new(BEZEL, COOL)
            } else {
                Style::new(QUIET, PANEL)
            };
            drawing.write(column, 1, &label, TEXT);
            drawing.paint(column, 1, width(&label), style);
            drawing.hotspot(column, 1, width(&label), None, Press::Section(index));
            column += width(&label) + 1;
        }
    }

    fn draw_list(&self, drawing: &mut Drawing) {
        if self.filter.is_empty() {
            drawing.write(LIST.column + 1, LIST.row - 1, "Type to filter", FAINT);
        } else {
            drawing.write(LIST.column + 1, LIST.row - 1, &format!("{}▏", self.filter), COOL);
        }
        for placed in self.placed_from(self.top) {
            self.draw_entry(drawing, &placed);
        }
        if self.placed_from(0).count() < self.shown.len() {
            let thumb = self.selected * (LIST_ROWS - 1) / (self.shown.len() - 1);
            for row in 0..LIST_ROWS {
                drawing.write(
                    LIST.column + LIST_WIDTH,
                    LIST.row + row,
                    "▐",
                    if row == thumb { QUIET } else { PANEL },
                );
            }
        }
    }

    fn draw_entry(&self, drawing: &mut Drawing, placed: &Placed<'_>) {
        let (entry, row) = (placed.entry, LIST.row + placed.rows.start);
        if let Some(kind) = placed.heading {
            let end = drawing.write(LIST.column, row - 1, heading(kind), QUIET);
            drawing.write(end + 1, row - 1, &"─".repeat(LIST.column + LIST_WIDTH - end - 1), LINE);
        }
        for row in placed.rows.clone() {
            drawing.hotspot(
                LIST.column,
                LIST.row + row,
                LIST_WIDTH,
                Some(placed.index),
                Press::ACCEPT,
            );
        }
        let is_selected = placed.index == self.selected;
        let Some(cart) = entry.origin() else {
            let label = format!("{} {}", entry.explain().0, entry.label);
            drawing.write(LIST.column + 1, row, &text::abridge(&label, LIST_WIDTH - 2), COOL);
            if is_selected {
                drawing.highlight(LIST.column, row, LIST_WIDTH);
            }
            return;
        };
        let (left, room) = (LIST.column + PICTURE.columns, LIST_WIDTH - PICTURE.columns);
        drawing.write(left + 1, row, &text::abridge(&entry.label, room - 1), TEXT);
        for ((line, ink), row) in self.card_lines(cart).zip(row + 1..) {
            drawing.write(left + 1, row, &text::shorten(&line, room - 1), ink);
        }
        if is_selected {
            drawing.highlight(left, row, room);
            (row + 1..row + PICTURE.rows).for_each(|row| drawing.shade(left, row, room, PANEL));
        }
    }

    /// What stands under a cart's name.
    fn card_lines(&self, cart: &Origin) -> impl Iterator<Item = (String, Rgb)> {
        let progress = self.cards.progress(cart).cloned().unwrap_or_default();
        let record = progress.record.map(|record| (record, ACCENT));
        let mark = progress.can_continue.then(|| ("▶ Continue".to_owned(), COOL));
        let language = cart.language().map(|language| (language.name.to_owned(), FAINT));
        [record, mark, language].into_iter().flatten().take(PICTURE.rows - 1)
    }
}

fn draw_details(drawing: &mut Drawing, game: &Game, record: Option<&str>) {
    let (settings, language) = (game.settings(), game.loaded().language.name);
    let room = PREVIEW_SIZE.columns;
    let title = format!(" {} ", text::abridge(&settings.title, room - width(language) - 6));
    drawing.write(PREVIEW.column, PREVIEW.row - 1, &title, ACCENT);
    drawing.write(
        PREVIEW.column + room - width(language) - 2,
        PREVIEW.row - 1,
        &format!(" {language} "),
        QUIET,
    );

    if let Some(record) = record {
        drawing.write(
            PREVIEW.column,
            DETAILS_ROW - 1,
            &format!(" ★ {} ", text::shorten(record, room - 4)),
            ACCENT,
        );
    }

    let rows = Size::STANDARD.rows - DETAILS_ROW;
    let controls: Vec<_> =
        wrap(&settings.controls, room).take(2).map(|line| (line, COOL)).collect();
    let mut about: Vec<_> = wrap(&settings.about, room).collect();
    let about_rows = rows - controls.len();
    if about.len() > about_rows {
        about[about_rows - 1] = text::shorten(&about[about_rows - 1..].join(" "), room);
    }
    let about = about.into_iter().take(about_rows).map(|line| (line, TEXT));
    for ((line, ink), row) in about.chain(controls).zip(DETAILS_ROW..) {
        drawing.write(PREVIEW.column, row, &line, ink);
    }
}

/// Text in the middle of the preview's frame.
fn explain(drawing: &mut Drawing, text: &str, ink: Rgb) {
    let lines: Vec<_> = wrap(text, PREVIEW_SIZE.columns - 6).take(PREVIEW_SIZE.rows).collect();
    let top = PREVIEW.row + (PREVIEW_SIZE.rows - lines.len()) / 2;
    for (line, row) in lines.iter().zip(top..) {
        drawing.write(
            PREVIEW.column + PREVIEW_SIZE.columns.saturating_sub(width(line)) / 2,
            row,
            line,
            ink,
        );
    }
}
