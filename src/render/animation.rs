//! Screens over time, as a GIF.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::Arc;

use super::{Canvas, Layer, Rect};
use crate::cart::Size;
use crate::console::Time;
use crate::console::screen::{Grid, Rgb};

const CENTISECOND: u64 = Time::from_millis(10).0;
/// From 1, the best, to 30. It matters only for a frame with more than 256 colours.
const QUANTISING_SPEED: i32 = 20;

/// Writes only the part of each frame that changed.
pub struct Animation<W: Write> {
    encoder: gif::Encoder<W>,
    canvas: Canvas,
    /// A frame is held back until its length is known.
    held: Option<(gif::Frame<'static>, Time)>,
}

impl<W: Write> Animation<W> {
    /// Twenty frames a second: a whole number of both the console's frames and GIF's centiseconds.
    pub const FRAME: Time = Time::from_frames(3);

    pub fn new(writer: W, size: Size) -> io::Result<Self> {
        let bounds = Rect::native(size);
        let mut encoder = gif::Encoder::new(writer, bounds.width as u16, bounds.height as u16, &[])
            .map_err(io::Error::other)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
        Ok(Self { encoder, canvas: Canvas::new(bounds, Rgb::BLACK), held: None })
    }

    /// The screen from `time` on.
    pub fn show(&mut self, grid: Grid, time: Time) -> io::Result<()> {
        let Some(changed) = self.canvas.draw(vec![Layer::new(grid, self.canvas.bounds())]) else {
            return Ok(());
        };
        self.write_held(time)?;
        let (width, height) = (changed.width as u16, changed.height as u16);
        let mut frame =
            gif::Frame::from_rgb_speed(width, height, &self.canvas.rgb(changed), QUANTISING_SPEED);
        frame.left = changed.x as u16;
        frame.top = changed.y as u16;
        frame.dispose = gif::DisposalMethod::Keep;
        self.held = Some((frame, time));
        Ok(())
    }

    pub fn finish(mut self, end: Time) -> io::Result<W> {
        self.write_held(end)?;
        self.encoder.into_inner().map_err(io::Error::other)
    }

    fn write_held(&mut self, until: Time) -> io::Result<()> {
        let Some((mut frame, since)) = self.held.take() else { return Ok(()) };
        // Viewers slow down a frame that is shorter than two.
        frame.delay = (until.0 / CENTISECOND)
            .saturating_sub(since.0 / CENTISECOND)
            .clamp(2, u16::MAX.into()) as u16;
        self.encoder.write_frame(&frame).map_err(io::Error::other)
    }
}

/// The last ten seconds, as cells. A copy is cheap, so another thread can make the GIF.
#[derive(Clone, Debug, Default)]
pub struct Clip {
    screens: VecDeque<(Time, Arc<Grid>)>,
    now: Time,
    next_look: Time,
}

impl Clip {
    const LENGTH: Time = Time::from_millis(10_000);

    pub fn record(&mut self, span: Time, screen: impl FnOnce() -> Grid) {
        if self.now >= self.next_look {
            self.next_look = self.now + Animation::<Vec<u8>>::FRAME;
            let screen = screen();
            if self.screens.back().is_none_or(|(_, last)| **last != screen) {
                self.screens.push_back((self.now, Arc::new(screen)));
            }
        }
        self.now += span;
        while self.screens.get(1).is_some_and(|&(time, _)| time <= self.now - Self::LENGTH) {
            self.screens.pop_front();
        }
    }

    pub fn into_encoder(self) -> io::Result<ClipEncoder> {
        let (_, first) =
            self.screens.front().ok_or_else(|| io::Error::other("nothing has been shown yet"))?;
        Ok(ClipEncoder { animation: Animation::new(Vec::new(), first.size()), clip: self })
    }
}

/// Makes a clip's GIF, a screen at a time.
pub struct ClipEncoder {
    clip: Clip,
    animation: io::Result<Animation<Vec<u8>>>,
}

impl ClipEncoder {
    /// Says whether there was one.
    pub fn encode_next_screen(&mut self) -> bool {
        let (Ok(animation), Some((time, screen))) =
            (&mut self.animation, self.clip.screens.pop_front())
        else {
            return false;
        };
        if let Err(error) =
            animation.show(Grid::clone(&screen), time.max(self.clip.now - Clip::LENGTH))
        {
            self.animation = Err(error);
        }
        true
    }

    pub fn finish(mut self) -> io::Result<Vec<u8>> {
        while self.encode_next_screen() {}
        self.animation?.finish(self.clip.now)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::console::screen::Cell;

    #[test]
    fn a_clip_is_the_last_ten_seconds_and_holds_only_what_changed() {
        let mut clip = Clip::default();
        for frame in 0..60 * 25 + 30 {
            let mut screen = Grid::filled(Size::new(4, 2), Cell::BLANK);
            screen.cells_mut()[5].glyph = char::from(b'a' + (frame / 60) as u8);
            clip.record(Time::FRAME, || screen);
        }
        let gif = clip.into_encoder().unwrap().finish().unwrap();
        let decoder = gif::DecodeOptions::new().read_info(&gif[..]).unwrap();
        let frames: Vec<_> = decoder.into_iter().map(|frame| frame.unwrap()).collect();
        assert_eq!(
            frames.iter().map(|frame| frame.delay).collect::<Vec<_>>(),
            [&[50], &[100; 9][..], &[50]].concat()
        );
        assert_eq!((frames[0].width, frames[0].height), (64, 64));
        assert_eq!(
            (frames[1].left, frames[1].top, frames[1].width, frames[1].height),
            (16, 32, 16, 32)
        );
    }
}
