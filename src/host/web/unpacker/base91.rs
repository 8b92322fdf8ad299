//! Thirteen bits in two characters from `#` to `~`, without `<`. `export/page.rs` writes it.

/// Eight pairs of characters hold this many bytes.
const GROUP: usize = 13;

/// Fills `bytes`, as far as the text goes.
pub fn decode(text: &[u8], bytes: &mut [u8]) {
    // A browser optimises a function only between calls.
    for (text, bytes) in text.chunks(256 * 16).zip(bytes.chunks_mut(256 * GROUP)) {
        decode_some(text, bytes);
    }
}

#[inline(never)]
fn decode_some(text: &[u8], bytes: &mut [u8]) {
    let digit = |c: u8| u32::from(c.wrapping_sub(b'#' + u8::from(c > b'<')));
    let (mut pairs, mut bits, mut count) = (text.chunks_exact(2), 0, 0);
    for byte in bytes {
        if count < 8 {
            let Some(&[low, high]) = pairs.next() else { return };
            bits |= (digit(low) + 91 * digit(high)) << count;
            count += 13;
        }
        (*byte, bits, count) = (bits as u8, bits >> 8, count - 8);
    }
}
