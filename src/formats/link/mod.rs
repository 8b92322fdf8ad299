//! A cart, and perhaps a replay of it, as text for the fragment of a URL.

mod v1;
mod v2;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::envelope::{Envelope, EnvelopeError};
use crate::cart::Bundle;

/// What comes before the `=` in the fragment.
pub const KEY: &str = "cart";
/// The key before the name of a cart that the page holds.
pub const PLAY_KEY: &str = "play";
/// With the page's own address, this fits the 1 MiB that Firefox allows a URL.
const MOST_CHARACTERS: usize = 1_000_000;
const ENVELOPE: Envelope =
    Envelope { kind: "link", magic: b"TAPELINK", newest: v2::VERSION, most_bytes: 4 << 20 };

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    /// That of the source, without its extension.
    pub name: String,
    /// Its key script is left out, since nothing plays a link's cart unasked.
    pub cart: Bundle,
    pub replay: Option<Vec<u8>>,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    #[error("a link can have at most a million characters, and this one has more")]
    TooLong,
    #[error(transparent)]
    Envelope(#[from] EnvelopeError),
}

impl Link {
    pub fn into_text(self) -> Result<String, LinkError> {
        let Self { name, cart: Bundle { extension, source, settings, tiles, map, .. }, replay } =
            self;
        let rest = v1::Link { name, extension, source, settings, tiles, replay };
        let (version, contents) = match map {
            None => (v1::VERSION, postcard::to_stdvec(&rest)),
            map => (v2::VERSION, postcard::to_stdvec(&v2::Link { rest, map })),
        };
        let contents = contents.expect("a vector has room for anything");
        if contents.len() > ENVELOPE.most_bytes {
            return Err(ENVELOPE.too_large().into());
        }
        let text = URL_SAFE_NO_PAD.encode(ENVELOPE.seal(version, &contents));
        if text.len() > MOST_CHARACTERS { Err(LinkError::TooLong) } else { Ok(text) }
    }

    pub fn from_text(text: &str) -> Result<Self, LinkError> {
        if text.len() > MOST_CHARACTERS {
            return Err(LinkError::TooLong);
        }
        // A chat program may take the punctuation after a link for part of it.
        let text = text.trim_end_matches(['.', ',', ')', '!', '?']);
        let sealed = URL_SAFE_NO_PAD.decode(text).map_err(|_| ENVELOPE.damaged())?;
        let (version, contents) = ENVELOPE.open(&sealed).map_err(|error| match error {
            EnvelopeError::Foreign(_) => ENVELOPE.damaged(),
            other => other,
        })?;
        let link = match version {
            v1::VERSION => postcard::from_bytes(&contents).map(|rest| v2::Link { rest, map: None }),
            _ => postcard::from_bytes(&contents),
        };
        let v2::Link { rest, map } = link.map_err(|_| ENVELOPE.damaged())?;
        let v1::Link { name, extension, source, settings, tiles, replay } = rest;
        let cart = Bundle { extension, source, settings, tiles, map, script: None };
        Ok(Self { name, cart, replay })
    }
}

/// A cart's name as it stands in an address: all but letters, digits, `-`, `.` and `_` is `%` and hex.
pub fn escape_name(name: &str) -> String {
    let escaped = |byte: u8| match byte {
        b'-' | b'.' | b'_' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    name.bytes().map(escaped).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn link(source: Vec<u8>) -> Link {
        let cart = Bundle { extension: "ef".into(), source, ..Bundle::default() };
        Link { name: "hello".into(), cart, replay: None }
    }

    fn refusal(sealed: &[u8]) -> String {
        Link::from_text(&URL_SAFE_NO_PAD.encode(sealed)).unwrap_err().to_string()
    }

    #[test]
    fn a_version_1_link_opens_whole() {
        let text = include_str!("../../../tests/fixtures/link-1.txt");
        let Link { name, cart, replay } = Link::from_text(text.trim_end()).unwrap();
        assert_eq!((&*name, &*cart.extension, &*cart.source), ("echo", "ef", &b",[.,]"[..]));
        assert_eq!(cart.settings.as_deref(), Some(&b"title = \"Echo\"\n"[..]));
        assert!(replay.unwrap().starts_with(b"replay 1\n"));
    }

    #[test]
    fn a_link_of_version_2_has_its_map() {
        let text = include_str!("../../../tests/fixtures/link-2.txt");
        let map = include_bytes!("../../../tests/fixtures/map-3.tmj");
        assert_eq!(Link::from_text(text.trim_end()).unwrap().cart.map, Some(map.to_vec()));
    }

    #[test]
    fn a_newer_link_and_one_that_inflates_too_far_say_so() {
        assert!(
            refusal(&ENVELOPE.seal(ENVELOPE.newest + 1, b"")).contains("from a newer Tapecade")
        );
        assert!(refusal(&ENVELOPE.seal(1, &vec![0; 5 << 20])).contains("limit of 4 MiB"));
    }

    #[test]
    fn a_link_that_could_not_be_opened_is_not_made() {
        let mut random = fastrand::Rng::with_seed(1);
        let noise = (0..800_000).map(|_| random.u8(..)).collect();
        assert_eq!(link(noise).into_text(), Err(LinkError::TooLong));
        assert_eq!(link(vec![b'+'; 5 << 20]).into_text(), Err(ENVELOPE.too_large().into()));
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn a_link_opens_whole_and_is_refused_wherever_it_is_cut(
            source: Vec<u8>, replay: Option<Vec<u8>>, map: Option<Vec<u8>>, cut: prop::sample::Index,
        ) {
            let mut link = Link { replay, ..link(source) };
            link.cart.map = map;
            let text = link.clone().into_text().unwrap();
            prop_assert_eq!(Link::from_text(&format!("{text}).")), Ok(link));
            prop_assert_eq!(Link::from_text(&text[..cut.index(text.len())]), Err(ENVELOPE.damaged().into()));
        }
    }
}
