//! Work in the studio that has not been saved.

mod v1;

use super::envelope::{Envelope, EnvelopeError};
use crate::cart::Bundle;

/// Two of the largest carts, with room for one to have grown past the limit.
pub const MOST_BYTES: usize = 4 * super::packed_cart::MOST_BYTES;
const ENVELOPE: Envelope =
    Envelope { kind: "draft", magic: b"TAPEDRFT", newest: v1::VERSION, most_bytes: MOST_BYTES };

pub struct Draft {
    /// The files as they were when last read or saved, so that a change since can be merged.
    pub base: Bundle,
    pub edited: Bundle,
}

impl Draft {
    pub fn from_bytes(file: &[u8]) -> Result<Self, EnvelopeError> {
        let (_, contents) = ENVELOPE.open(file)?;
        let v1::Draft { base, edited } =
            postcard::from_bytes(&contents).map_err(|_| ENVELOPE.damaged())?;
        Ok(Self { base: base.into(), edited: edited.into() })
    }

    /// It fails only for a draft that `from_bytes` would refuse as too large.
    pub fn into_bytes(self) -> Result<Vec<u8>, EnvelopeError> {
        let draft = v1::Draft { base: self.base.into(), edited: self.edited.into() };
        let contents = postcard::to_stdvec(&draft).expect("a vector has room for anything");
        if contents.len() > MOST_BYTES {
            return Err(EnvelopeError::TooLarge(ENVELOPE.kind, MOST_BYTES >> 20));
        }
        Ok(ENVELOPE.seal(v1::VERSION, &contents))
    }
}

super::mirror!(struct Bundle, v1::Files { extension, source, settings, script, tiles });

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
}
