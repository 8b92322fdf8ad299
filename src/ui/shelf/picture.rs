//! The small picture of a cart in the shelf's list.

use super::preview;
use crate::cart::{Size, bundled};
use crate::console::screen::Grid;
use crate::loader::{CartFiles, Loaded, Origin};
use crate::render::{Rect, Thumbnail};
use crate::seam::{Files, Work};
use crate::ui::cartridge;
use crate::ui::widgets::theme::BEZEL;

pub const PICTURE: Size = Size::new(9, 3);
/// The pixels that part one picture from the next.
const GAP: usize = 6;

/// Some carts play for seconds to make theirs, so a web page carries them, in files of this name.
pub fn picture_file(source: &str) -> String {
    format!("{source}.picture")
}

/// `None` for a cart that does not start.
pub fn take_picture(cart: &CartFiles, loaded: &Loaded) -> Option<Work<Thumbnail>> {
    let cells = Rect::native(PICTURE);
    let room = cells.centre(cells.width, cells.height - GAP);
    let screenshot = cartridge::screenshot(loaded, cart.script().ok()?).ok()?;
    Some(screenshot.then(move |_, screen| Thumbnail::of(screen, PICTURE, room)))
}

pub fn find_picture(files: &dyn Files, cart: Origin) -> Work<Option<Grid>> {
    if let Origin::Bundled(source) = cart
        && let Some(bytes) = bundled::file(&picture_file(source))
    {
        return Work::Done(Thumbnail::from_bytes(bytes, PICTURE).map(|ready| ready.grid(BEZEL)));
    }
    match preview::read(files, cart).ok().and_then(|(cart, loaded)| take_picture(&cart, &loaded)) {
        Some(work) => work.then(|_, taken| Some(taken.grid(BEZEL))),
        None => Work::Done(None),
    }
}
