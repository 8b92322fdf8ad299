//! The wrapping that every binary format shares: an 8-byte magic, a version (16 bits), a CRC-32 of
//! the rest (32 bits), and the contents as raw DEFLATE. Numbers are little-endian.

use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::{deflate, inflate};

#[derive(Clone, Copy, Debug)]
pub struct Envelope {
    /// As errors name it.
    pub kind: &'static str,
    pub magic: &'static [u8; 8],
    pub version: u16,
    /// The most that the contents may inflate to.
    pub most_bytes: usize,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum EnvelopeError {
    #[error("this is not a Tapecade {0}")]
    Foreign(&'static str),
    #[error("this {0} is from a newer Tapecade, with format version {1}")]
    Newer(&'static str, u16),
    #[error("this {0} is cut short or damaged")]
    Damaged(&'static str),
    #[error("this {0} unpacks to more than the limit of {1} MiB")]
    TooLarge(&'static str, usize),
}

impl Envelope {
    pub fn seal(&self, contents: &[u8]) -> Vec<u8> {
        // A huge tape must not hold up the window, so it is packed in haste.
        let packed =
            deflate::compress_to_vec(contents, if contents.len() > 1 << 20 { 1 } else { 8 });
        [
            &self.magic[..],
            &self.version.to_le_bytes(),
            &crc32fast::hash(&packed).to_le_bytes(),
            &packed,
        ]
        .concat()
    }

    pub fn open(&self, file: &[u8]) -> Result<Vec<u8>, EnvelopeError> {
        let rest = file.strip_prefix(self.magic).ok_or(EnvelopeError::Foreign(self.kind))?;
        let (&version, rest) = rest.split_first_chunk().ok_or(self.damaged())?;
        let version = u16::from_le_bytes(version);
        if version > self.version {
            return Err(EnvelopeError::Newer(self.kind, version));
        }
        let (&checksum, packed) = rest.split_first_chunk().ok_or(self.damaged())?;
        if version != self.version || u32::from_le_bytes(checksum) != crc32fast::hash(packed) {
            return Err(self.damaged());
        }
        inflate::decompress_to_vec_with_limit(packed, self.most_bytes).map_err(|error| match error
            .status
        {
            TINFLStatus::HasMoreOutput => EnvelopeError::TooLarge(self.kind, self.most_bytes >> 20),
            _ => self.damaged(),
        })
    }

    pub fn damaged(&self) -> EnvelopeError {
        EnvelopeError::Damaged(self.kind)
    }
}
