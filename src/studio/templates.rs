//! The small carts that a new one starts as.

use std::path::Path;

use super::storing::StoreError;
use crate::cart::{Bundle, CartName, id};
use crate::lang::Language;
use crate::text;

/// For each language's first extension, the source and the settings.
const TEMPLATES: [(&str, &str, &str); 6] = [
    (
        "ef",
        concat!(include_str!("../../carts/kit/kit.ef"), include_str!("../../carts/new/cart.ef")),
        include_str!("../../carts/new/easyfuck.toml"),
    ),
    ("lbf", include_str!("../../carts/new/cart.lbf"), SMALL_SCREEN),
    ("fgs", include_str!("../../carts/new/cart.fgs"), SMALL_SCREEN),
    ("waru", include_str!("../../carts/new/cart.waru"), SMALL_SCREEN),
    ("b", include_str!("../../carts/new/cart.b"), SMALL_SCREEN),
    ("lua", include_str!("../../carts/new/cart.lua"), "size = \"40x15\"\nid = \"ID\"\n"),
];
const SMALL_SCREEN: &str = "size = \"40x13\"\n";

/// A cart that works, in the language of the path's extension and titled after its name.
/// `random` makes its id.
pub fn template(path: &Path, random: u64) -> Result<Bundle, StoreError> {
    let CartName { stem, extension } = CartName::of(path);
    let own = Language::with_extension(&extension).map(|language| language.extensions[0]);
    let (extension, source, settings) = TEMPLATES
        .into_iter()
        .find(|&(known, ..)| Some(known) == own)
        .ok_or_else(|| StoreError::NoLanguage(text::printable_path(path)))?;
    let name = toml::Value::from(&*stem.to_string_lossy());
    let id = toml::Value::from(id::fresh(&stem.to_string_lossy(), random));
    let settings = format!("title = {name}\n{}", settings.replace("\"ID\"", &id.to_string()));
    let (source, settings) = (source.into(), Some(settings.into_bytes()));
    Ok(Bundle { extension: extension.into(), source, settings, ..Bundle::default() })
}
