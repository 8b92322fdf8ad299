//! The program's icon, in each system's format.

/// 256 pixels square.
pub const PNG: &[u8] = include_bytes!("../../../assets/tapecade.png");
/// The same picture, at 16, 32, 48 and 256 pixels.
#[cfg(windows)]
pub const ICO: &[u8] = include_bytes!("../../../assets/tapecade.ico");

pub fn icns() -> Vec<u8> {
    let length = |header: usize| ((PNG.len() + header) as u32).to_be_bytes();
    [b"icns", &length(16), b"ic08", &length(8), PNG].concat()
}
