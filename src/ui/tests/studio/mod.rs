mod code;
mod debugging;
mod files;
mod live;
mod lua;
mod map;
mod tabs;

use super::*;
use crate::console::input::{Control, MouseButton};
use crate::render::Rect;
use crate::ui::{Modifiers, WINDOW_CELLS, hotkeys};

/// The layer of the window on which the Tiles tab paints.
const TILE_CANVAS: usize = 3;

const UP: Press = Press::button(Button::Up);
const SHIFT: Modifiers = Modifiers { shift: true, control: false };
const CONTROL: Modifiers = Modifiers { shift: false, control: true };

fn editing(name: &str, source: &str) -> Harness {
    let mut window = Harness::playing(name, source);
    window.shortcuts("e");
    window
}

/// As `tapecade new` makes it.
fn new_cart(name: &str) -> Harness {
    let mut window = Harness::on_the_shelf();
    window.press(&[Press::Home, Press::ACCEPT]);
    window.type_text(&format!("{name}\n"));
    window.wait(500);
    window
}

impl Harness {
    fn shortcuts(&mut self, letters: &str) {
        self.send(letters.chars().map(|letter| Event::Press(hotkeys::with_ctrl(letter))));
    }

    fn holding(&mut self, modifiers: Modifiers, presses: &[Press]) {
        self.send([Event::Modifiers(modifiers)]);
        self.press(presses);
        self.send([Event::Modifiers(Modifiers::default())]);
    }

    /// Types at the end of the code, and waits for the cart to catch up.
    fn append(&mut self, text: &str) {
        self.holding(CONTROL, &[Press::End]);
        self.type_text(text);
        self.wait(500);
    }

    /// What a file holds after Ctrl+S.
    fn saved(&mut self, name: &str) -> String {
        self.shortcuts("s");
        String::from_utf8(self.host.get(name).unwrap()).unwrap()
    }

    /// The cart's own screen, which is drawn after the studio's page.
    fn cart_screen(&mut self) -> String {
        self.layers().remove(1)
    }

    /// The middle of a cell of a layer.
    fn pixel(&mut self, layer: usize, (column, row): (usize, usize)) -> (usize, usize) {
        let layer = self.app.draw(Rect::native(WINDOW_CELLS)).remove(layer);
        let (rect, size) = (layer.rect, layer.grid.size());
        let middle =
            |cell: usize, pixels: usize, cells: usize| (2 * cell + 1) * pixels / (2 * cells);
        (
            rect.x + middle(column, rect.width, size.columns),
            rect.y + middle(row, rect.height, size.rows),
        )
    }

    /// The cell of the page at which a text starts.
    #[track_caller]
    fn cell_of(&mut self, text: &str) -> (usize, usize) {
        let page = self.layers().remove(0);
        let in_row = |(row, line): (_, &str)| Some((line[..line.find(text)?].chars().count(), row));
        page.lines()
            .enumerate()
            .find_map(in_row)
            .unwrap_or_else(|| panic!("no {text:?} in\n{page}"))
    }

    fn drag(&mut self, layer: usize, from: (usize, usize), to: (usize, usize)) {
        let (from, to) = (self.pixel(layer, from), self.pixel(layer, to));
        let up = Event::Up(Control::Mouse(MouseButton::Left));
        self.send([
            Event::Pointer(Some(from)),
            Event::Click(MouseButton::Left),
            Event::Pointer(Some(to)),
            up,
        ]);
    }

    fn paint_a_pixel(&mut self) {
        self.drag(TILE_CANVAS, (0, 0), (0, 0));
    }

    #[track_caller]
    fn click_on(&mut self, text: &str) {
        let cell = self.cell_of(text);
        self.drag(0, cell, cell);
    }
}
