//! The small picture of a cart in the shelf's list.

use super::preview;
use crate::cart::{CartName, Size, bundled};
use crate::console::screen::Grid;
use crate::loader::{CartFiles, Loaded, Origin};
use crate::render::{Rect, Thumbnail};
use crate::seam::{Files, Work};
use crate::ui::cartridge;
use crate::ui::widgets::theme::BEZEL;

pub const PICTURE: Size = Size::new(9, 3);
/// The pixels that part one picture from the next.
const GAP: usize = 6;

/// Some carts play for seconds to make theirs, so it is bundled with them, in a file of this name.
pub fn picture_file(source: &str) -> String {
    format!("pictures/{}.png", CartName::of(source.as_ref()).stem.display())
}

pub fn bundled_picture(cart: &Origin) -> Option<Grid> {
    let Origin::Bundled(source) = cart else { return None };
    Some(Thumbnail::from_png(bundled::file(&picture_file(source))?, PICTURE)?.grid(BEZEL))
}

/// `None` for a cart that does not start.
pub fn take_picture(cart: &CartFiles, loaded: &Loaded) -> Option<Work<Thumbnail>> {
    let cells = Rect::native(PICTURE);
    let room = cells.centre(cells.width, cells.height - GAP);
    let screenshot = cartridge::screenshot(loaded, cart.script().ok()?).ok()?;
    Some(screenshot.then(move |_, screen| Thumbnail::of(screen, PICTURE, room)))
}

pub fn find_picture(files: &dyn Files, cart: Origin) -> Work<Option<Grid>> {
    match preview::read(files, cart).ok().and_then(|(cart, loaded)| take_picture(&cart, &loaded)) {
        Some(work) => work.then(|_, taken| Some(taken.grid(BEZEL))),
        None => Work::Done(None),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::host::memory::MemoryHost;
    use crate::loader;

    /// With `REMAKE_PICTURES` set, it writes those that differ.
    #[test]
    #[allow(clippy::disallowed_methods, reason = "the pictures are files of the project")]
    fn each_bundled_picture_is_the_one_that_its_script_makes() {
        let (host, mut stale) = (MemoryHost::new(), Vec::new());
        for origin in loader::bundled::origins() {
            let name = picture_file(&origin.label());
            let (cart, loaded) = loader::read_demo(&host.files, origin).unwrap();
            let made = take_picture(&cart, &loaded).unwrap().finish(&host.files);
            let kept = bundled::file(&name).and_then(|file| Thumbnail::from_png(file, PICTURE));
            if kept.as_ref() == Some(&made) {
                continue;
            }
            if std::env::var_os("REMAKE_PICTURES").is_some() {
                let path = format!("{}/carts/{name}", env!("CARGO_MANIFEST_DIR"));
                std::fs::write(path, made.to_png()).unwrap();
            } else {
                stale.push(name);
            }
        }
        assert!(stale.is_empty(), "run this test with REMAKE_PICTURES=1, for {stale:?}");
    }

    #[test]
    fn a_cart_that_takes_many_turns_to_reach_its_moment_is_pictured_there() {
        // It prints a million characters, and then turns the paper red.
        let host = MemoryHost::new();
        host.put("cart.ef", "1[>0-[>>0<0-[>.<-]<-]<-]>>>>[.>]@....\x1b[41m\x1b[2J");
        host.put("cart.toml", "ipf = 1000000");
        host.put("cart.keys", "# picture at frame 300");
        let (cart, loaded) =
            loader::read_demo(&host.files, Origin::File(host.path("cart.ef"))).unwrap();
        let screen = cartridge::screenshot(&loaded, cart.script().unwrap()).unwrap();
        let [red, green, _] = screen.finish(&host.files).cells_mut()[0].style.paper.0;
        assert!(red > 100 && green < 50);
    }
}
