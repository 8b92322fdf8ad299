//! What the shelf says around its preview.

use super::entries::for_players;
use crate::cart::Size;
use crate::console::screen::{Position, Rgb};
use crate::session::Game;
use crate::text;
use crate::ui::widgets::drawing::{Drawing, width, wrap, wrap_within};
use crate::ui::widgets::theme::{ACCENT, COOL, QUIET, TEXT};

/// The cart's name and record on the preview's frame, and below that what it is.
pub fn draw_details(
    drawing: &mut Drawing,
    (corner, size): (Position, Size),
    game: &Game,
    record: Option<&str>,
) {
    let (settings, language) = (game.settings(), game.loaded().language.name);
    let players = for_players(settings.ports.players.count());
    let language = &players.map_or(language.into(), |players| format!("{players} · {language}"));
    let (Position { column, row }, room) = (corner, size.columns);
    let title = format!(" {} ", text::abridge(&settings.title, room - width(language) - 6));
    drawing.write(column, row - 1, &title, ACCENT);
    drawing.write(column + room - width(language) - 2, row - 1, &format!(" {language} "), QUIET);
    if let Some(record) = record {
        drawing.write(
            column,
            row + size.rows,
            &format!(" ★ {} ", text::shorten(record, room - 4)),
            ACCENT,
        );
    }

    let top = row + size.rows + 1;
    let controls: Vec<_> =
        wrap(&settings.controls, room).take(2).map(|line| (line, COOL)).collect();
    let about =
        wrap_within(&settings.about, Size::new(room, drawing.size().rows - top - controls.len()));
    for ((line, ink), row) in about.into_iter().map(|line| (line, TEXT)).chain(controls).zip(top..)
    {
        drawing.write(column, row, &line, ink);
    }
}

/// Text in the middle of an area.
pub fn explain(drawing: &mut Drawing, (corner, size): (Position, Size), text: &str, ink: Rgb) {
    let lines: Vec<_> = wrap(text, size.columns - 6).take(size.rows).collect();
    for (line, row) in lines.iter().zip(corner.row + (size.rows - lines.len()) / 2..) {
        drawing.write(corner.column + size.columns.saturating_sub(width(line)) / 2, row, line, ink);
    }
}
