//! A cart's files in one envelope, carried inside a PNG or behind the program itself.

mod v1;
mod v2;
mod v3;

use std::io::{self, Read, Seek, SeekFrom};

use super::envelope::{Envelope, EnvelopeError};
use crate::cart::Bundle;
use crate::limits;

pub const PICTURE_EXTENSION: &str = "png";
/// Ancillary, private and safe to copy.
pub const CHUNK: [u8; 4] = *b"taPe";
const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// An exported program ends with a sealed bundle, its length in 64 bits, and this.
const TRAILER: &[u8; 8] = b"TAPEGAME";

/// The largest cart, with a mebibyte for its other files.
pub const MOST_BYTES: usize = limits::CART_BYTES + (1 << 20);
const ENVELOPE: Envelope =
    Envelope { kind: "cart", magic: b"TAPECART", newest: v3::VERSION, most_bytes: MOST_BYTES };
/// As much of a PNG as [`starts_like_a_picture_cart`] needs.
pub const PICTURE_START: usize = 41;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum BundleError {
    #[error("this is not a PNG picture")]
    NoPicture,
    #[error(
        "this picture holds no cart; an image host may have stripped it, so ask for the original file"
    )]
    NoChunk,
    #[error(transparent)]
    Envelope(#[from] EnvelopeError),
}

/// In the oldest version that can hold it, so that older releases open it too.
pub fn seal(bundle: &Bundle) -> Result<Vec<u8>, BundleError> {
    let Bundle { extension, source, settings, script, tiles, map } = bundle.clone();
    let files = v1::PackedCart { extension, source, settings, script };
    let (version, contents) = match (v2::PackedCart { files, tiles }, map) {
        (v2::PackedCart { files, tiles: None }, None) => (v1::VERSION, postcard::to_stdvec(&files)),
        (rest, None) => (v2::VERSION, postcard::to_stdvec(&rest)),
        (rest, map) => (v3::VERSION, postcard::to_stdvec(&v3::PackedCart { rest, map })),
    };
    let contents = contents.expect("a vector has room for anything");
    if contents.len() > MOST_BYTES {
        return Err(ENVELOPE.too_large().into());
    }
    Ok(ENVELOPE.seal(version, &contents))
}

pub fn open(sealed: &[u8]) -> Result<Bundle, BundleError> {
    let (version, contents) = ENVELOPE.open(sealed)?;
    let without_map = |rest| v3::PackedCart { rest, map: None };
    let packed = match version {
        v1::VERSION => postcard::from_bytes(&contents)
            .map(|files| without_map(v2::PackedCart { files, tiles: None })),
        v2::VERSION => postcard::from_bytes(&contents).map(without_map),
        _ => postcard::from_bytes(&contents),
    };
    let v3::PackedCart { rest, map } = packed.map_err(|_| ENVELOPE.damaged())?;
    let v2::PackedCart { files: v1::PackedCart { extension, source, settings, script }, tiles } =
        rest;
    Ok(Bundle { extension, source, settings, script, tiles, map })
}

pub fn from_png(png: &[u8]) -> Result<Bundle, BundleError> {
    let mut rest = png.strip_prefix(PNG_SIGNATURE).ok_or(BundleError::NoPicture)?;
    while let Some((&[a, b, c, d, ref kind @ ..], after)) = rest.split_first_chunk::<8>() {
        let length = u32::from_be_bytes([a, b, c, d]) as usize;
        match (kind, after.split_at_checked(length)) {
            (&CHUNK, Some((sealed, _))) => return open(sealed),
            (b"IEND", _) => return Err(BundleError::NoChunk),
            (_, Some((_, checksum_and_more))) => {
                rest = checksum_and_more.get(4..).unwrap_or_default()
            }
            (_, None) => break,
        }
    }
    Err(ENVELOPE.damaged().into())
}

/// Whether a PNG starts as `pack` writes one: with the chunk straight after the header.
pub fn starts_like_a_picture_cart(png: &[u8]) -> bool {
    let start = png.get(..PICTURE_START).unwrap_or_default();
    start.starts_with(PNG_SIGNATURE) && start.ends_with(&CHUNK)
}

/// What follows the program in an exported game.
pub fn attachment(sealed: &[u8]) -> Vec<u8> {
    [sealed, &(sealed.len() as u64).to_le_bytes(), TRAILER].concat()
}

/// The sealed bundle at the end of a program, if there is one.
pub fn read_attachment(program: &mut (impl Read + Seek)) -> io::Result<Option<Vec<u8>>> {
    let mut tail = [[0; 8]; 2];
    program.seek(SeekFrom::End(-16))?;
    program.read_exact(tail.as_flattened_mut())?;
    let length = u64::from_le_bytes(tail[0]);
    if &tail[1] != TRAILER || length > 2 * MOST_BYTES as u64 {
        return Ok(None);
    }
    let mut sealed = vec![0; length as usize];
    program.seek(SeekFrom::End(-16 - length as i64))?;
    program.read_exact(&mut sealed)?;
    Ok(Some(sealed))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn png_with(sealed: &[u8]) -> Vec<u8> {
        let chunk = |kind: &[u8], data: &[u8]| {
            [&(data.len() as u32).to_be_bytes(), kind, data, b"crc!"].concat()
        };
        [PNG_SIGNATURE, &chunk(b"IHDR", &[0; 13]), &chunk(&CHUNK, sealed), &chunk(b"IEND", &[])]
            .concat()
    }

    #[test]
    fn a_chunk_that_inflates_past_the_limit_is_refused() {
        let bomb = png_with(&ENVELOPE.seal(1, &vec![0; MOST_BYTES + 1]));
        assert!(from_png(&bomb).unwrap_err().to_string().contains("limit of 33 MiB"));
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn a_damaged_picture_is_refused_or_still_holds_the_same_cart(
            source: Vec<u8>, settings: Option<Vec<u8>>, tiles: Option<Vec<u8>>, map: Option<Vec<u8>>, place: prop::sample::Index, change: u8, cut: bool,
        ) {
            let bundle = Bundle { extension: "ef".into(), source, settings, script: None, tiles, map };
            let mut png = png_with(&seal(&bundle).unwrap());
            prop_assert!(starts_like_a_picture_cart(&png[..]));
            prop_assert_eq!(from_png(&png), Ok(bundle.clone()));
            *place.get_mut(&mut png) ^= change;
            png.truncate(if cut { place.index(png.len()) } else { png.len() });
            prop_assert!(from_png(&png).ok().is_none_or(|found| found == bundle));
        }
    }
}
