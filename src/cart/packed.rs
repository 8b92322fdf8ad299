//! `.ef7`: an Easyfuck source as 7-bit characters, packed high bit first.

pub const EXTENSION: &str = "ef7";

pub fn unpack(bytes: &[u8]) -> String {
    let mut length = bytes.len() * 8 / 7;
    // Seven bits of padding would read as a NUL, so the packer marks them with a byte of ones.
    if let [.., padded, 0xff] = bytes
        && bytes.len() * 8 % 7 == 1
        && padded & 0x7f == 0
    {
        length -= 2;
    }
    let character = |index: usize| {
        let (byte, bit) = (index * 7 / 8, index * 7 % 8);
        let pair = u16::from_be_bytes([bytes[byte], *bytes.get(byte + 1).unwrap_or(&0)]);
        char::from((pair >> (9 - bit)) as u8 & 0x7f)
    };
    (0..length).map(character).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bits_short_of_a_character_are_dropped() {
        assert_eq!(unpack(b"\x78\x9e\x00\xa0"), "<'@\n");
        assert_eq!(unpack(b""), "");
    }

    #[test]
    fn marked_padding_is_dropped() {
        assert_eq!(unpack(b"\x78\x9e\x06\x5c\xd9\xc5\x00\xff"), "<'@efg\n");
    }
}
