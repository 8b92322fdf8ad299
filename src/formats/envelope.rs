//! The wrapping that every binary format shares: an 8-byte magic, a version (16 bits), a CRC-32 of
//! the rest (32 bits), and the contents as raw DEFLATE. Numbers are little-endian.

use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::{deflate, inflate};

#[derive(Clone, Copy, Debug)]
pub struct Envelope {
    /// As errors name it.
    pub kind: &'static str,
    pub magic: &'static [u8; 8],
    /// Every version from 1 to this one is read.
    pub newest: u16,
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
    pub fn seal(&self, version: u16, contents: &[u8]) -> Vec<u8> {
        // Packing a huge tape tightly would take seconds.
        if contents.len() > 1 << 20 {
            self.wrap(version, deflate::compress_to_vec(contents, 1))
        } else {
            self.seal_tightly(version, contents)
        }
    }

    pub fn seal_tightly(&self, version: u16, contents: &[u8]) -> Vec<u8> {
        self.wrap(version, deflate::compress_to_vec(contents, 8))
    }

    fn wrap(&self, version: u16, packed: Vec<u8>) -> Vec<u8> {
        [&self.magic[..], &version.to_le_bytes(), &crc32fast::hash(&packed).to_le_bytes(), &packed]
            .concat()
    }

    /// Returns the version and the contents.
    pub fn open(&self, file: &[u8]) -> Result<(u16, Vec<u8>), EnvelopeError> {
        let rest = file.strip_prefix(self.magic).ok_or(EnvelopeError::Foreign(self.kind))?;
        let (&version, rest) = rest.split_first_chunk().ok_or(self.damaged())?;
        let version = u16::from_le_bytes(version);
        if version > self.newest {
            return Err(EnvelopeError::Newer(self.kind, version));
        }
        let (&checksum, packed) = rest.split_first_chunk().ok_or(self.damaged())?;
        if version == 0 || u32::from_le_bytes(checksum) != crc32fast::hash(packed) {
            return Err(self.damaged());
        }
        match inflate::decompress_to_vec_with_limit(packed, self.most_bytes) {
            Ok(contents) => Ok((version, contents)),
            Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(self.too_large()),
            Err(_) => Err(self.damaged()),
        }
    }

    /// The first bytes of the contents, from the start of a file. The checksum is not checked.
    pub fn peek<const N: usize>(&self, start: &[u8]) -> Option<[u8; N]> {
        let packed = start.strip_prefix(self.magic)?.get(size_of::<u16>() + size_of::<u32>()..)?;
        let contents = inflate::decompress_to_vec_with_limit(packed, N);
        contents.unwrap_or_else(|cut_short| cut_short.output).first_chunk().copied()
    }

    pub fn too_large(&self) -> EnvelopeError {
        EnvelopeError::TooLarge(self.kind, self.most_bytes >> 20)
    }

    pub fn damaged(&self) -> EnvelopeError {
        EnvelopeError::Damaged(self.kind)
    }
}
