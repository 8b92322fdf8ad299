//! How the shelf looks.

use super::details::{draw_details, explain};
use super::entries::{Entry, for_players};
use super::layout::Layout;
use super::list::Placed;
use super::picture::PICTURE;
use super::{FAVOURITE, SECTIONS, Section, Shelf};
use crate::cart::Size;
use crate::console::screen::{Position, Rgb, Style};
use crate::loader::Origin;
use crate::text;
use crate::ui::context::Context;
use crate::ui::event::Press;
use crate::ui::widgets::drawing::{Drawing, wrap_within};
use crate::ui::widgets::scene::Scene;
use crate::ui::widgets::status_bar::{CHOOSE, DELETE, HELP, MENU, OPEN, Status};
use crate::ui::widgets::theme::{
    ACCENT, ALARM, BEZEL, COOL, FAINT, LINE, NAME, PANEL, QUIET, STRIPES, TEXT,
};

impl Shelf {
    pub fn draw(&mut self, scene: &mut Scene, text_lit: bool) {
        if scene.metrics != self.layout.metrics {
            self.layout = Layout::new(scene.metrics);
            self.top = 0;
            self.select(self.selected);
        }
        let mut drawing = Drawing::new(scene.metrics.page, BEZEL);
        self.draw_header(&mut drawing);
        self.draw_list(&mut drawing);
        match self.layout.preview {
            Some(area) => self.draw_around_preview(&mut drawing, area),
            None if self.trouble.is_some() || self.shown.is_empty() => {
                explain(&mut drawing, self.layout.list, self.explanation(), TEXT)
            }
            None => {}
        }
        scene.page(drawing);
        self.draw_pictures(scene);
        let game = self.preview.as_ref().and_then(|preview| preview.game.as_ref());
        if let (Some(Ok(game)), Some((corner, size))) = (game, self.layout.preview) {
            scene.inset(game.picture(text_lit, false), corner, size);
        }
    }

    fn draw_around_preview(&self, drawing: &mut Drawing, area @ (inside, size): (Position, Size)) {
        let corner = Position { column: inside.column - 1, row: inside.row - 1 };
        drawing.frame(corner, Size::new(size.columns + 2, size.rows + 2), LINE);
        match self.preview.as_ref().and_then(|preview| preview.game.as_ref()) {
            Some(Ok(game)) => {
                let progress = self.cards.progress(&game.loaded().origin);
                draw_details(drawing, area, game, progress.and_then(|it| it.record.as_deref()));
            }
            Some(Err(why)) => explain(drawing, area, why.lines().next().unwrap_or_default(), ALARM),
            None => explain(drawing, area, self.explanation(), TEXT),
        }
    }

    pub fn status(&self, context: &Context) -> Status {
        let text = match self.section {
            Some(Section::Browse) => text::tail(&text::printable_path(&self.folder), 32),
            _ if self.layout.metrics.is_touch() => "Tap a cart to play it".to_owned(),
            _ => "◀ ▶ section  Ctrl+F favourite".to_owned(),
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
        let (Position { mut column, row: top }, size) = self.layout.sections;
        if self.layout.preview.is_some() || top > 0 {
            let end =
                STRIPES.into_iter().fold(2, |column, stripe| drawing.write(column, 1, "▌", stripe));
            drawing.write(end + 1, 1, "T A P E C A D E", TEXT);
        }
        for (index, (section, name)) in SECTIONS.into_iter().enumerate() {
            let (ink, paper) =
                if Some(section) == self.section { (BEZEL, COOL) } else { (QUIET, PANEL) };
            drawing.write(column, top + size.rows / 2, &format!("{name:^0$}", size.columns), TEXT);
            for row in top..top + size.rows {
                drawing.paint(column, row, size.columns, Style::new(ink, paper));
                drawing.hotspot(column, row, size.columns, None, Press::Section(index));
            }
            column += size.columns + 1;
        }
    }

    fn draw_list(&self, drawing: &mut Drawing) {
        let (corner, Size { columns, rows }) = self.layout.list;
        if !self.filter.is_empty() {
            drawing.write(corner.column + 1, corner.row - 1, &format!("{}▏", self.filter), COOL);
        } else if !self.layout.metrics.is_touch() {
            drawing.write(corner.column + 1, corner.row - 1, "Type to filter", FAINT);
        }
        let mut list = Drawing::new(Size::new(columns, self.hidden_rows + rows), BEZEL);
        self.in_view().for_each(|placed| self.draw_entry(&mut list, &placed));
        drawing.paste(
            &list.rows_in_order(&Vec::from_iter(self.hidden_rows..self.hidden_rows + rows)),
            corner,
        );
        if self.placed_from(0).count() < self.shown.len() {
            let thumb = self.selected * rows.saturating_sub(1) / (self.shown.len() - 1).max(1);
            for row in 0..rows {
                let ink = if row == thumb { QUIET } else { PANEL };
                drawing.write(corner.column + columns, corner.row + row, "▐", ink);
            }
        }
    }

    /// Of a picture at either end of the list, only the rows that are in view.
    fn draw_pictures(&self, scene: &mut Scene) {
        let (corner, size) = self.layout.list;
        for Placed { entry, rows, .. } in self.in_view() {
            let Some(picture) = entry.origin().and_then(|cart| self.cards.picture(cart)) else {
                continue;
            };
            let first = rows.start.max(self.hidden_rows);
            let end = (rows.start + PICTURE.rows).min(self.hidden_rows + size.rows);
            if first < end {
                let at = Position { row: corner.row + first - self.hidden_rows, ..corner };
                scene.cells(picture.part(first - rows.start..end - rows.start), at);
            }
        }
    }

    fn draw_entry(&self, list: &mut Drawing, Placed { index, entry, heading, rows }: &Placed<'_>) {
        let (columns, is_selected) = (list.size().columns, *index == self.selected);
        if let Some(heading) = heading {
            let end = list.write(0, rows.start - 1, heading, QUIET);
            list.write(end + 1, rows.start - 1, &"─".repeat(columns - end - 1), LINE);
        }
        rows.clone().for_each(|row| list.hotspot(0, row, columns, Some(*index), Press::ACCEPT));
        let Some(cart) = entry.origin() else {
            let label = format!("{} {}", entry.explain().0, entry.label);
            list.write(1, rows.start + rows.len() / 2, &text::abridge(&label, columns - 2), COOL);
            rows.clone().filter(|_| is_selected).for_each(|row| list.highlight(0, row, columns));
            return;
        };
        let (left, room) = (PICTURE.columns, columns - PICTURE.columns);
        list.write(left + 1, rows.start, &text::abridge(&entry.label, room - 3), TEXT);
        let is_favourite = self.is_favourite(cart);
        if is_favourite || is_selected {
            list.write(columns - 2, rows.start, if is_favourite { "★" } else { "☆" }, ACCENT);
            let Size { columns: across, rows: down } = self.layout.metrics.target;
            let across = across.max(3);
            rows.clone().take(down).for_each(|row| {
                list.hotspot(columns - across, row, across, Some(*index), FAVOURITE)
            });
        }
        for ((line, ink), row) in self.card_lines(entry, cart, room - 1).zip(rows.start + 1..) {
            list.write(left + 1, row, &text::shorten(&line, room - 1), ink);
        }
        if is_selected {
            list.highlight(left, rows.start, room);
            rows.clone().skip(1).for_each(|row| list.shade(left, row, room, PANEL));
        }
    }

    /// What stands under a cart's name. With no preview to tell what the cart is, these lines do.
    fn card_lines(
        &self,
        entry: &Entry,
        cart: &Origin,
        columns: usize,
    ) -> impl Iterator<Item = (String, Rgb)> {
        let progress = self.cards.progress(cart).cloned().unwrap_or_default();
        let record = progress.record.map(|record| (record, ACCENT));
        let mark = progress.can_continue.then(|| ("▶ Continue".to_owned(), COOL));
        let players = for_players(entry.players).map(|players| (players, NAME));
        let mut lines = Vec::from_iter(record.into_iter().chain(mark).chain(players));
        if self.layout.preview.is_none() {
            let room = Size::new(columns, (PICTURE.rows - 1).saturating_sub(lines.len()));
            lines.extend(wrap_within(&entry.about, room).into_iter().map(|line| (line, QUIET)));
        }
        lines.extend(cart.language().map(|language| (language.name.to_owned(), FAINT)));
        lines.into_iter().take(PICTURE.rows - 1)
    }
}
