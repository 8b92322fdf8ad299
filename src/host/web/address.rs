//! What a page's URL says.

use sha2::{Digest, Sha256};

use crate::formats::link::{self, Link};
use crate::loader::{CartFiles, Origin, bundled};
use crate::session::Source;
use crate::text;

pub fn without_fragment(url: &str) -> &str {
    url.split_once('#').map_or(url, |(page, _)| page)
}

/// It tells this page from the others on its site.
pub fn identity_suffix(url: &str) -> String {
    let path = url.split(['?', '#']).next().unwrap_or_default();
    format!("@{}", text::hex(&Sha256::digest(path.trim_end_matches("index.html"))[..4]))
}

fn value<'a>(url: &'a str, key: &str) -> Option<&'a str> {
    let (_, fragment) = url.split_once('#')?;
    fragment.split('&').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('='))
}

pub fn seed(url: &str) -> Result<Option<u64>, String> {
    let parse = |seed: &str| {
        let shown = text::shorten(&text::printable(seed), 30);
        seed.parse().map_err(|_| {
            format!("The seed `{shown}` is not a whole number from 0 to {}.", u64::MAX)
        })
    };
    value(url, "seed").map(parse).transpose()
}

pub fn link(url: &str) -> Option<&str> {
    value(url, link::KEY)
}

/// The cart that `#play=` names, if there is such a part.
pub fn held_cart(url: &str) -> Option<Result<Origin, String>> {
    let name = value(url, link::PLAY_KEY)?;
    let is_named = |cart: &Origin| {
        link::escape_name(&cart.name().stem.to_string_lossy()).eq_ignore_ascii_case(name)
    };
    let missing = || format!("This page has no cart called `{}`.", text::shorten(name, 30));
    Some(bundled::origins().find(is_named).ok_or_else(missing))
}

pub fn open_link(text: &str) -> Result<Source, Box<dyn std::error::Error>> {
    let Link { name, cart, replay } = Link::from_text(text)?;
    Ok(Source::Given { cart: Box::new(CartFiles::from_link(&name, cart)?), replay })
}
