//! The picture of a picture cart: a cartridge with a screenshot as its label.

use super::widgets::drawing::Drawing;
use super::widgets::theme::{ACCENT, BEZEL, LINE, PANEL, QUIET, TEXT};
use crate::cart::Size;
use crate::console::input::Keyboard;
use crate::console::screen::{Grid, Position};
use crate::console::{Console, STEPS_PER_TURN, Time};
use crate::formats::packed_cart;
use crate::formats::script::Script;
use crate::loader::{CartFiles, LoadError, Loaded};
use crate::render::{Canvas, Layer, Rect};
use crate::seam::Work;
use crate::text;

const SIZE: Size = Size::new(50, 27);
const LABEL: Size = Size::new(40, 13);
const LEFT: usize = (SIZE.columns - LABEL.columns) / 2;

/// When the screenshot is taken, for a cart whose script does not say.
const USUAL_MOMENT: Time = Time::from_millis(3000);
/// The work that a screenshot may take, in steps, so that a heavy cart does not hold up packing or
/// the shelf's other pictures.
const MOST_WORK: u64 = 6000 * STEPS_PER_TURN;
/// A cart that keeps up with its clock gets this much more for each frame of the first minute.
const WORK_A_FRAME: u64 = 20 * STEPS_PER_TURN;
/// A turn that is cut short, as by printing, counts as at least this many steps.
const LEAST_TURN: u64 = STEPS_PER_TURN / 32;
const MINUTE: Time = Time::from_millis(60_000);

/// At the moment that the demo script names, or else half-way through it.
pub fn screenshot(loaded: &Loaded, script: Script) -> Result<Work<Grid>, LoadError> {
    let half_way = script.keys.last().map_or(Time::ZERO, |last| Time(last.time.0 / 2));
    let moment = script.picture.unwrap_or(half_way.max(USUAL_MOMENT));
    let console = loaded.start_script(script, 0, Keyboard::live)?.console;
    let mut work = 0;
    let play = move |console: &mut Console| {
        let before = console.steps();
        let has_more = console.run_silently(moment, 1);
        work += (console.steps() - before).clamp(LEAST_TURN, STEPS_PER_TURN);
        has_more && work < MOST_WORK + console.time().min(MINUTE).0 / Time::FRAME.0 * WORK_A_FRAME
    };
    Ok(Work::repeat(console, play).then(|_, console| console.picture(0)))
}

/// The whole file of a picture cart.
pub fn pack(files: &CartFiles, loaded: Loaded) -> Result<Work<Vec<u8>>, LoadError> {
    let (screenshot, sealed) = (screenshot(&loaded, files.script()?)?, files.sealed()?);
    Ok(screenshot.then(move |_, screenshot| {
        let png = draw(&loaded, screenshot).to_png(Some((packed_cart::CHUNK, &sealed)));
        png.expect("a vector has room for anything")
    }))
}

fn draw(loaded: &Loaded, screenshot: Grid) -> Canvas {
    let settings = &loaded.cart.settings;
    let mut drawing = Drawing::new(SIZE, LINE);
    for row in 0..SIZE.rows {
        // The shell has a cut corner, and narrows at the connector.
        let (left, right) = match row {
            0 => (0, 2),
            23.. => (3, 3),
            _ => (0, 0),
        };
        drawing.shade(0, row, left, BEZEL);
        drawing.shade(SIZE.columns - right, row, right, BEZEL);
    }
    drawing.write(LEFT, 1, "T A P E C A D E", TEXT);
    drawing.write(LEFT + 18, 1, &"═".repeat(LABEL.columns - 18), PANEL);
    for row in 2..22 {
        drawing.shade(LEFT - 2, row, LABEL.columns + 4, BEZEL);
    }
    drawing.stripes(LEFT, 16, LABEL.columns);
    drawing.centre(19, &text::shorten(&settings.title.to_uppercase(), LABEL.columns), ACCENT);
    drawing.centre(20, &text::shorten(&loaded.credit(), LABEL.columns), QUIET);
    drawing.centre(23, "▼", PANEL);
    for row in 25..SIZE.rows {
        drawing.shade(LEFT, row, LABEL.columns - 1, BEZEL);
        drawing.write(LEFT + 1, row, &"█ ".repeat(LABEL.columns / 2 - 1), ACCENT);
    }

    let bounds = Rect::native(SIZE);
    let label = bounds.cells(SIZE, Position { column: LEFT, row: 3 }, LABEL).fit(screenshot.size());
    let mut canvas = Canvas::new(bounds, BEZEL);
    canvas.draw(vec![Layer::new(drawing.grid, bounds), Layer::new(screenshot, label)]);
    canvas
}
