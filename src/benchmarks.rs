//! Workloads for `benches/`, which cannot reach the private modules. This is no public interface.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use crate::cart::tiles::{INK, PAPER};
use crate::cart::{Size, Tiles};
use crate::console::Time;
use crate::console::input::{Key, TimedKey};
use crate::console::screen::{Band, Cell, Grid, Pixel, Position, Rgb, Sprite, SpriteFlags, Style};
use crate::formats::script::Script;
use crate::host::memory::MemoryHost;
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::loader::bundled;
use crate::render::{Canvas, Layer, Rect};
use crate::session::Options;
use crate::ui::{App, BEZEL, Event, Press, WINDOW_CELLS};

/// Each call draws a screen in which the first `changed` cells have a new glyph and new colours.
pub fn redraw(changed: usize) -> impl FnMut() -> bool {
    let rect = Rect::native(Size::STANDARD);
    let screens = [0, 1].map(|phase| {
        let mut grid = Grid::filled(Size::STANDARD, Cell::BLANK);
        for (cell, n) in grid.cells_mut().iter_mut().take(changed).zip(phase..) {
            let style = Style::new(Rgb([255, n as u8, 0]), Rgb([0, 0, n as u8]));
            *cell = Cell { glyph: char::from(b'!' + (n % 94) as u8), style };
        }
        Layer::new(grid, rect)
    });
    alternating(screens)
}

/// Each call draws a screen in which every cell has a new tile of many colours.
pub fn redraw_tiles() -> impl FnMut() -> bool {
    alternating(screens_of_tiles())
}

/// Each call draws such a screen shifted both ways, with 256 sprites over it. If it `moves`, every
/// cell, the shift and every sprite are new.
pub fn redraw_sprites(moves: bool) -> impl FnMut() -> bool {
    let (mut screens, Size { columns, rows }) = (screens_of_tiles(), Size::STANDARD);
    for (Layer { grid, .. }, phase) in screens.iter_mut().zip(0..) {
        let cell = |n: usize| Cell { glyph: H_TABLE[n % 256], style: Style::PLAIN };
        let spare = |count| (0..count).map(|n| Some(cell(n))).collect();
        let shift = Pixel { x: 3 + phase, y: 5 + phase };
        grid.bands =
            vec![Band { rows: 0..rows, shift, right: spare(rows), below: spare(columns + 1) }];
        let sprite = |n: usize| Sprite {
            cell: cell(n),
            anchor: Position { column: n * 37 % columns, row: n * 11 % rows },
            offset: Pixel { x: n as i32 % 7 - 4 + phase, y: n as i32 % 16 - 8 },
            flags: SpriteFlags::from_bits(n as u16 % 4),
        };
        grid.sprites = (0..256).map(sprite).collect();
    }
    if !moves {
        screens[1] = screens[0].clone();
    }
    alternating(screens)
}

fn screens_of_tiles() -> [Layer; 2] {
    let rect = Rect::native(Size::STANDARD);
    let tile = |number: u32| {
        (0..16 * 32).map(|at| [PAPER, INK, 0xff00_0000 | (number * at)][at as usize % 3]).collect()
    };
    let tiles = Arc::new(Tiles::of_pixels(16, (0..256).map(tile)));
    [0, 1].map(|phase| {
        let mut grid = Grid::filled(Size::STANDARD, Cell::BLANK);
        for (cell, n) in grid.cells_mut().iter_mut().zip(phase..) {
            *cell = Cell {
                glyph: H_TABLE[n % 256],
                style: Style::new(Rgb([255, n as u8, 0]), Rgb([0, 0, n as u8])),
            };
        }
        grid.tiles = Some(Arc::clone(&tiles));
        Layer::new(grid, rect)
    })
}

fn alternating(screens: [Layer; 2]) -> impl FnMut() -> bool {
    let mut canvas = Canvas::new(screens[0].rect, BEZEL);
    let mut screens = screens.into_iter().cycle();
    move || canvas.draw(Vec::from_iter(screens.next())).is_some()
}

/// All that a window does but present.
pub struct Windowless {
    app: App,
    canvas: Canvas,
}

impl Windowless {
    fn new(host: &Rc<MemoryHost>) -> Self {
        Self {
            app: App::new(host.clone(), &host.files, Options::default(), false),
            canvas: Canvas::new(Rect::native(WINDOW_CELLS), BEZEL),
        }
    }

    /// Opens an Easyfuck cart as a drop does.
    pub fn playing(source: &str) -> Self {
        let host = Rc::new(MemoryHost::new());
        let mut this = Self::new(&host);
        this.app.handle(Event::Open(host.put("cart.ef", source)));
        this
    }

    /// A cart that a script's first 30 seconds have played twice over. Work is bounded by `now`.
    /// `files` are its name's endings, the source's first, each with its bytes.
    pub fn a_minute_into(files: &[(&str, &[u8])], script: &str, now: fn() -> Duration) -> Self {
        let host = Rc::new(MemoryHost::new());
        let script = Script::parse(script).expect("it is a script");
        let mut this = Self::new(&host);
        let put = |&(ending, bytes): &(&str, &[u8])| host.put(&format!("cart.{ending}"), bytes);
        this.app.handle(Event::Open(Vec::from_iter(files.iter().map(put)).swap_remove(0)));
        for frame in 0..3600 {
            let is_due = |timed: &&TimedKey| timed.time.0 / Time::FRAME.0 == frame % 1800;
            script
                .keys
                .iter()
                .filter(is_due)
                .for_each(|timed| this.app.handle(Event::Press(Press::Key(timed.key))));
            this.app.advance(Time::FRAME);
        }
        host.wall_clock.set(Some(now));
        this
    }

    /// Returns once the studio has analysed the cart.
    pub fn open_studio(&mut self) {
        self.app.handle(Event::Press(Press::Editor));
        (0..60).for_each(|_| _ = self.frame());
    }

    pub fn type_key(&mut self, c: char) {
        self.app.handle(Event::Press(Press::Key(Key::Char(c))));
    }

    /// The cart on the screen is the one that is being edited, and has caught up.
    pub fn is_at_rest(&mut self) -> bool {
        self.app.take_requests();
        self.app.is_at_rest()
    }

    /// Demo mode with the bundled carts.
    pub fn demo() -> Self {
        let mut this = Self::new(&Rc::new(MemoryHost::new()));
        this.app.start_demo(bundled::in_demo_order(), true);
        this
    }

    /// Plays and draws a sixtieth of a second. Says whether the picture changed.
    pub fn frame(&mut self) -> bool {
        self.app.advance(Time::FRAME);
        self.app.take_requests();
        self.canvas.draw(self.app.draw(self.canvas.bounds())).is_some()
    }
}
