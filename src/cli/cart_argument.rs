//! What a CART argument means, and reading it.

use std::env;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::Failure;
use crate::formats::packed_cart;
use crate::host::native::Disk;
use crate::host::native::export::cart_of_program;
use crate::lang::Language;
use crate::loader::{self, CartFiles, LoadError, Origin, bundled};
use crate::{limits, text};

const STANDARD_INPUT: &str = "<stdin>";

/// This program's path and the sealed cart behind it, if `export` made it.
static EXPORTED: LazyLock<Option<(PathBuf, Vec<u8>)>> = LazyLock::new(|| {
    let program = env::current_exe().ok()?;
    cart_of_program(&program).map(|sealed| (program, sealed))
});

pub fn is_exported() -> bool {
    EXPORTED.is_some()
}

/// Reads `--lang`.
pub fn parse_language(name: &str) -> Result<&'static Language, String> {
    Language::named(name).ok_or_else(|| {
        let names: Vec<_> = Language::all().map(|known| known.name.to_lowercase()).collect();
        format!("the languages are {}", names.join(", "))
    })
}

/// By its name or its title, in any case.
fn bundled_cart(name: &Path) -> Option<Origin> {
    let wanted = name.to_str()?.to_lowercase();
    let by_title = || {
        let mut carts = bundled::catalogue().into_iter();
        carts.find(|cart| cart.settings.title.to_lowercase() == wanted)
    };
    bundled::origins().find(|cart| cart.name().stem == *wanted).or_else(|| Some(by_title()?.origin))
}

/// A file comes before a bundled cart of the same name.
pub fn origin(name: &Path) -> Result<Origin, LoadError> {
    let is_bare = name.extension().is_none() && name.parent() == Some(Path::new(""));
    // `export d6` leaves a program called d6, which is no cart.
    if !is_bare || (name.is_file() && cart_of_program(name).is_none()) {
        return Ok(Origin::File(name.to_owned()));
    }
    let other = || name.exists().then(|| Origin::File(name.to_owned()));
    bundled_cart(name).or_else(other).ok_or_else(|| LoadError::NotFound(text::printable_path(name)))
}

pub fn read(name: &Path, language: Option<&Language>) -> Result<CartFiles, LoadError> {
    if name != "-" {
        return CartFiles::read(&Disk, origin(name)?, language);
    }
    if language.is_none() {
        return Err(LoadError::UnknownLanguage(STANDARD_INPUT.into()));
    }
    let mut bytes = Vec::new();
    let read = io::stdin().take(limits::CART_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|cause| LoadError::Unreadable { path: STANDARD_INPUT.into(), cause })?;
    CartFiles::from_bytes(Origin::Bytes(STANDARD_INPUT.into()), bytes, language)
}

/// There is at least one.
pub fn carts_in(folder: &Path) -> Result<Vec<Origin>, Failure> {
    let path = text::printable_path(folder);
    match loader::list_folder(&Disk, folder) {
        Ok(contents) if contents.carts.is_empty() => {
            Err(Failure::Usage(format!("there are no carts in {path}")))
        }
        Ok(contents) => Ok(contents.carts),
        Err(cause) => Err(LoadError::Unreadable { path, cause }.into()),
    }
}

/// For `run -e`.
pub fn from_code(code: &str, language: Option<&Language>) -> Result<CartFiles, LoadError> {
    CartFiles::from_bytes(Origin::Bytes("<code>".into()), code.into(), language)
}

/// With no name it is the cart behind this program, and `None` if there is none.
pub fn read_or_exported(
    name: Option<&Path>,
    language: Option<&Language>,
) -> Option<Result<CartFiles, LoadError>> {
    let exported = || EXPORTED.as_ref().map(|(program, sealed)| open_exported(program, sealed));
    name.map(|name| read(name, language)).or_else(exported)
}

fn open_exported(program: &Path, sealed: &[u8]) -> Result<CartFiles, LoadError> {
    let origin = Origin::Bytes(program.to_owned());
    let bundle = packed_cart::open(sealed)
        .map_err(|cause| LoadError::Bundle { path: origin.label(), cause })?;
    let identity = program.to_str().map(String::from);
    Ok(CartFiles { identity, ..CartFiles::from_bundle(origin, bundle)? })
}

pub fn came_on_standard_input(origin: &Origin) -> bool {
    *origin == Origin::Bytes(STANDARD_INPUT.into())
}
