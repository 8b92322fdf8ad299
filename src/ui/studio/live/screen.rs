//! The cart's screen, on which a click finds the step that drew a cell or a sprite.

use crate::console::input::MouseButton;
use crate::render::sprite_at;
use crate::session::debugger::Subject;
use crate::ui::studio::pane::{Mouse, Page, Pane, PaneContext, PaneEvent};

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
