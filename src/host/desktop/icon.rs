//! The window's icon.

use std::io::Cursor;

use crate::host::native::icon::PNG;

pub fn for_window() -> Option<winit::window::Icon> {
    const SIDE: usize = 64;
    let mut reader = png::Decoder::new(Cursor::new(PNG)).read_info().ok()?;
    let mut rgba = vec![0; reader.output_buffer_size()?];
    let side = reader.next_frame(&mut rgba).ok()?.width as usize;
    // It is pixel art, so dropping pixels loses nothing.
    let (pixels, _) = rgba.as_chunks::<4>();
    let rows = pixels.chunks(side).step_by(side / SIDE);
    let small = rows.flat_map(|row| row.iter().step_by(side / SIDE).flatten().copied());
    winit::window::Icon::from_rgba(small.collect(), SIDE as u32, SIDE as u32).ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_icon_decodes() {
        assert!(super::for_window().is_some());
    }
}
