//! The carts on the shelf: the files of `carts/`, or in a web page those that the page carries.

pub type Table = &'static [(&'static str, &'static [u8])];

#[derive(Clone, Copy, Default)]
pub struct Collection {
    /// In alphabetical order.
    pub files: Table,
    /// Ends each cart's identity. It is empty for Tapecade's own carts, and keeps any others apart
    /// from their namesakes in another page that shares the browser's storage.
    pub suffix: &'static str,
}

#[cfg(not(target_family = "wasm"))]
fn collection() -> Collection {
    static FILES: Table = include!(concat!(env!("OUT_DIR"), "/carts.rs"));
    Collection { files: FILES, suffix: "" }
}

/// Set once, before anything is loaded.
#[cfg(target_family = "wasm")]
pub static OF_THE_PAGE: std::sync::OnceLock<Collection> = std::sync::OnceLock::new();

#[cfg(target_family = "wasm")]
fn collection() -> Collection {
    OF_THE_PAGE.get().copied().unwrap_or_default()
}

/// The contents of a bundled file, such as `d6.toml`.
pub fn file(name: &str) -> Option<&'static [u8]> {
    let found = collection().files.iter().find(|(known, _)| *known == name);
    found.map(|&(_, bytes)| bytes)
}

/// Every bundled file's path in `carts/`, in alphabetical order.
pub fn names() -> impl DoubleEndedIterator<Item = &'static str> {
    collection().files.iter().map(|&(name, _)| name)
}

/// How preferences name the cart whose source has this stem.
pub fn identity(stem: &std::ffi::OsStr) -> String {
    format!("{}{}", stem.display(), collection().suffix)
}
