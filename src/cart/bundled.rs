//! The carts on the shelf: the files of `carts/`, or in a web page those that the page carries.

pub type Table = &'static [(&'static str, &'static [u8])];

#[derive(Clone, Copy, Default)]
pub struct Collection {
    /// In alphabetical order.
    pub files: Table,
    /// Each cart's stem and identity, unless they are Tapecade's own. Other pages share the
    /// browser's storage, and may have other carts of the same names.
    pub identities: &'static [(String, String)],
}

#[cfg(not(target_family = "wasm"))]
fn collection() -> Collection {
    static FILES: Table = include!(concat!(env!("OUT_DIR"), "/carts.rs"));
    Collection { files: FILES, identities: &[] }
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

pub fn identities() -> &'static [(String, String)] {
    collection().identities
}

/// How preferences name the cart whose source has this stem.
pub fn identity(stem: &std::ffi::OsStr) -> String {
    let own = identities().iter().find(|(known, _)| **known == *stem);
    own.map_or_else(|| stem.display().to_string(), |(_, identity)| identity.clone())
}
