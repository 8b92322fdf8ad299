//! The cart's screen, on which a click finds the step that drew a cell or a sprite.

use crate::console::input::MouseButton;
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::render::{sprite_around, sprite_at};
use crate::session::Session;
use crate::session::debugger::Subject;
use crate::ui::studio::layout::Layout;
use crate::ui::studio::pane::{Mouse, Page, Pane, PaneContext, PaneEvent};

/// The tile that shows at a pixel of the window, if the cart has drawn one there.
pub fn tile_at(pixel: (usize, usize), session: &Session, layout: &Layout) -> Option<u8> {
    let mut picture = session.game().picture(true, false);
    let pixel = layout.pixels(layout.screen).fit(picture.size()).pixel_at(picture.size(), pixel)?;
    let glyph = match sprite_at(&picture, pixel).or_else(|| sprite_around(&picture, pixel)) {
        Some(sprite) => picture.sprites[sprite].cell.glyph,
        None => picture.get_mut(picture.cell_showing_at(pixel))?.glyph,
    };
    H_TABLE.iter().position(|&known| known == glyph).map(|number| number as u8)
}

#[derive(Default)]
pub struct ScreenPane;

impl Pane for ScreenPane {
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        let PaneEvent::Mouse(mouse, pointer) = event else { return false };
        let (game, screen) = (cx.session.game(), cx.session.game().console().screen());
        let rect = cx.layout.pixels(cx.layout.screen).fit(screen.size());
        match (mouse, rect.pixel_at(screen.size(), pointer.pixel)) {
            (Mouse::Wheel(lines), _) => cx.session.scroll_back(lines),
            (Mouse::Down(MouseButton::Left), Some(pixel)) if cx.session.debugger().is_ready() => {
                cx.trace(Subject::on_screen(game, pixel, sprite_at));
            }
            _ => return false,
        }
        true
    }

    /// The cart's screen is a layer of its own, which the studio lays over this pane's area.
    fn draw(&mut self, _: &mut Page<'_>) {}
}
