//! `.ef7`: an Easyfuck source as 7-bit characters, packed high bit first.

pub const EXTENSION: &str = "ef7";

/// `source` is ASCII.
pub fn pack(source: &str) -> Vec<u8> {
    let mut bytes = vec![0; (source.len() * 7).div_ceil(8) + 1];
    for (index, character) in source.bytes().enumerate() {
        let (byte, bit) = (index * 7 / 8, index * 7 % 8);
        let [high, low] = (u16::from(character) << (9 - bit)).to_be_bytes();
        bytes[byte] |= high;
        bytes[byte + 1] |= low;
    }
    bytes.pop();
    if source.len() * 7 % 8 == 1 {
        bytes.push(0xff);
    }
    bytes
}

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
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn any_text_comes_back_and_any_bytes_unpack(source in "[\x00\x01\x7fa@]{0,30}", bytes: Vec<u8>) {
            prop_assert_eq!(unpack(&pack(&source)), source);
            prop_assert!(unpack(&bytes).len() <= bytes.len() * 8 / 7);
        }
    }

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
