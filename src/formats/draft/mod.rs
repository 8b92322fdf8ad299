//! Work in the studio that has not been saved.

mod v1;
mod v2;

use super::envelope::{Envelope, EnvelopeError};
use crate::cart::Bundle;

/// Two of the largest carts, with room for one to have grown past the limit.
pub const MOST_BYTES: usize = 4 * super::packed_cart::MOST_BYTES;
const ENVELOPE: Envelope =
    Envelope { kind: "draft", magic: b"TAPEDRFT", newest: v2::VERSION, most_bytes: MOST_BYTES };

pub struct Draft {
    /// The files as they were when last read or saved, so that a change since can be merged.
    pub base: Bundle,
    pub edited: Bundle,
}

impl Draft {
    pub fn from_bytes(file: &[u8]) -> Result<Self, EnvelopeError> {
        let (version, contents) = ENVELOPE.open(file)?;
        let draft = match version {
            v1::VERSION => {
                postcard::from_bytes(&contents).map(|rest| v2::Draft { rest, maps: [None, None] })
            }
            _ => postcard::from_bytes(&contents),
        };
        let v2::Draft { rest, maps: [base, edited] } = draft.map_err(|_| ENVELOPE.damaged())?;
        Ok(Self { base: join(rest.base, base), edited: join(rest.edited, edited) })
    }

    /// It fails only for a draft that `from_bytes` would refuse as too large.
    pub fn into_bytes(self) -> Result<Vec<u8>, EnvelopeError> {
        let ((base, base_map), (edited, edited_map)) = (split(self.base), split(self.edited));
        let rest = v1::Draft { base, edited };
        let (version, contents) = match [base_map, edited_map] {
            [None, None] => (v1::VERSION, postcard::to_stdvec(&rest)),
            maps => (v2::VERSION, postcard::to_stdvec(&v2::Draft { rest, maps })),
        };
        let contents = contents.expect("a vector has room for anything");
        if contents.len() > MOST_BYTES {
            return Err(EnvelopeError::TooLarge(ENVELOPE.kind, MOST_BYTES >> 20));
        }
        Ok(ENVELOPE.seal(version, &contents))
    }
}

fn split(bundle: Bundle) -> (v1::Files, Option<Vec<u8>>) {
    let Bundle { extension, source, settings, script, tiles, map } = bundle;
    (v1::Files { extension, source, settings, script, tiles }, map)
}

fn join(files: v1::Files, map: Option<Vec<u8>>) -> Bundle {
    let v1::Files { extension, source, settings, script, tiles } = files;
    Bundle { extension, source, settings, script, tiles, map }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_draft_that_could_not_be_read_back_is_not_written() {
        let edited = Bundle { source: vec![b'+'; MOST_BYTES], ..Bundle::default() };
        assert!(Draft { base: Bundle::default(), edited }.into_bytes().is_err());
    }

    #[test]
    fn a_version_1_file_is_read() {
        let file = include_bytes!("../../../tests/fixtures/draft-1.tapedraft");
        let Draft { base, edited } = Draft::from_bytes(file).unwrap();
        assert_eq!((&*base.source, &*edited.source), (&b"4+."[..], &b"4+.+."[..]));
    }

    #[test]
    fn a_draft_of_version_2_has_its_map() {
        let file = include_bytes!("../../../tests/fixtures/draft-2.tapedraft");
        let Draft { base, edited } = Draft::from_bytes(file).unwrap();
        let map = include_bytes!("../../../tests/fixtures/map-3.tmj");
        assert_eq!((base.map, edited.map), (None, Some(map.to_vec())));
    }
}
