//! From a name or from bytes to a running console, for the command line and the window alike.
//!
//! An [`Origin`] names a cart, [`CartFiles`] holds its bytes, [`Loaded`] is those parsed, and
//! [`Started`] is one run of it.

mod built;
pub mod bundled;
mod cart_files;
mod error;
mod folder;
mod loaded;
mod misreads;
mod origin;
mod records;
mod stamp;
mod started;

pub use cart_files::{CartFiles, LINKS_FOLDER};
pub use error::{LoadError, SaveError};
pub use folder::{companions, list_folder};
pub use loaded::{Loaded, Overrides};
pub use origin::Origin;
pub use records::{SaveSource, read_save, read_script};
pub use stamp::Stamp;
pub use started::Started;

use crate::formats::packed_cart::PICTURE_EXTENSION;
use crate::lang::{Language, lua};
use crate::seam::Files;

/// A cart as it is, with its key script, for playing itself.
pub fn read_demo(files: &dyn Files, origin: Origin) -> Result<(CartFiles, Loaded), LoadError> {
    let cart = CartFiles::read_without_waiting(files, origin, None)?.with_script(files)?;
    Loaded::parse(&cart, &Overrides::default()).map(|loaded| (cart, loaded))
}

/// Those of the languages, and of picture carts.
pub fn cart_extensions() -> impl Iterator<Item = &'static str> {
    Language::all_extensions().chain([lua::LANGUAGE.extensions[0], PICTURE_EXTENSION])
}

pub fn known_extensions() -> String {
    let dotted: Vec<_> = cart_extensions().map(|known| format!(".{known}")).collect();
    dotted.join(" ")
}
