//! How demo mode looks: a title card, and a wipe between carts.

use super::{CARD, Demo, Phase, WIPE};
use crate::cart::Size;
use crate::console::Time;
use crate::console::screen::{Cell, Grid, Position};
use crate::session::Game;
use crate::text;
use crate::ui::widgets::drawing::{Drawing, width, wrap};
use crate::ui::widgets::scene::{Anchor, Scene};
use crate::ui::widgets::status_bar::Status;
use crate::ui::widgets::theme;

const WIDEST_CARD: usize = 60;

impl Demo {
    pub fn draw(&self, scene: &mut Scene, text_lit: bool) {
        let covered = |span: Time| span.min(WIPE).0 as f32 / WIPE.0 as f32;
        match &self.phase {
            Phase::Idle | Phase::Loading(_) => {}
            Phase::Playing(game, _) => {
                scene.screen(wiped(game.picture(text_lit, text_lit), covered(WIPE - self.elapsed)))
            }
            Phase::Leaving(screen) => scene.screen(wiped(screen.clone(), covered(self.elapsed))),
            Phase::Card(game) => {
                let covered = covered((WIPE - self.elapsed).max(self.elapsed + WIPE - CARD));
                let card = title_card(game, scene.metrics.page.columns.min(WIDEST_CARD));
                let size = card.size();
                let rect = scene
                    .drawing(Drawing { grid: wiped(card.grid, covered), ..card }, Anchor::Middle);
                if covered == 0.0 {
                    let label = rect.cells(
                        size,
                        Position { column: 3, row: 2 },
                        Size::new(size.columns - 6, 3),
                    );
                    scene.fit(big_title(game), label, false);
                }
            }
        }
    }

    pub fn status(&self) -> Status {
        let invitation = |game: &Game| format!("{} · press any key to play", game.settings().title);
        Status::new(self.game().map(invitation).unwrap_or_default(), theme::TEXT, [])
    }
}

/// A slanting curtain with the cassette's stripes on its edge, drawn `covered` of the way across.
fn wiped(mut grid: Grid, covered: f32) -> Grid {
    const STRIPE: f32 = 0.04;
    let Size { columns, rows } = grid.size();
    let edge = covered * (1.3 + STRIPE * theme::STRIPES.len() as f32);
    let place = |column, row| column as f32 / columns as f32 + 0.3 * row as f32 / rows as f32;
    if covered > 0.0 {
        // The curtain is made of cells, so nothing may shift it or stand in front of it.
        grid.bands.clear();
        grid.sprites.retain(|sprite| place(sprite.anchor.column, sprite.anchor.row) >= edge);
    }
    for (index, cell) in grid.cells_mut().iter_mut().enumerate() {
        let place = place(index % columns, index / columns);
        if place < edge {
            let stripe = theme::STRIPES.get(((edge - place) / STRIPE) as usize);
            *cell = Cell::blank(stripe.copied().unwrap_or(theme::BEZEL));
        }
    }
    grid
}

/// It is drawn as large as the card has room for.
fn big_title(game: &Game) -> Grid {
    let title = text::shorten(&game.settings().title.to_uppercase(), 54);
    let mut drawing = Drawing::new(Size::new(width(&title).max(1), 1), theme::PANEL);
    drawing.write(0, 0, &title, theme::ACCENT);
    drawing.grid
}

/// A cassette, with room for the title on its label.
fn title_card(game: &Game, columns: usize) -> Drawing {
    const REELS: [&str; 3] = [
        " ▄▀▀▀▄   ┌────────────┐   ▄▀▀▀▄ ",
        "▐  ●  ▌  │▓▓▓▓▒    ▒▓▓│  ▐  ●  ▌",
        " ▀▄▄▄▀   └────────────┘   ▀▄▄▄▀ ",
    ];
    let mut card = Drawing::panel(Size::new(columns, 19), "", theme::LINE);
    card.centre(5, &text::shorten(&game.loaded().credit(), columns - 8), theme::QUIET);
    card.stripes(3, 7, columns - 6);
    for (line, row) in REELS.iter().zip(10..) {
        card.centre(row, line, theme::QUIET);
    }
    for (line, row) in wrap(&game.settings().about, columns - 6).take(4).zip(14..) {
        card.centre(row, &line, theme::TEXT);
    }
    card
}
