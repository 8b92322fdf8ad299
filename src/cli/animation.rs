//! `run --gif`

use std::fs::File;
use std::io::{BufWriter, Write};

use crate::console::{Console, Time};
use crate::host::native::Spool;
use crate::render::Animation;
use crate::seam::WriteError;

type Gif = Animation<BufWriter<File>>;

pub struct GifRecorder {
    gif: Gif,
    spool: Spool,
    pub next_look: Time,
    /// The console's revision at the last look, if the picture will not change without another.
    still_at: Option<u64>,
}

impl GifRecorder {
    pub fn new(spool: Spool, console: &Console) -> Result<Self, WriteError> {
        let gif = Gif::new(spool.writer()?, console.screen().size())
            .map_err(|cause| spool.error(cause))?;
        Ok(Self { gif, spool, next_look: console.time() + Gif::FRAME, still_at: None })
    }

    /// `unchanged_until` is a time before which the screen is known to stay as it is.
    pub fn look(&mut self, console: &Console, unchanged_until: Time) -> Result<(), WriteError> {
        let time = self.next_look - Gif::FRAME;
        self.next_look += Gif::FRAME;
        if self.still_at == Some(console.revision()) {
            let frames = (unchanged_until - self.next_look).0 / Gif::FRAME.0;
            self.next_look += Time(frames * Gif::FRAME.0);
            return Ok(());
        }
        let mut screen = console.picture(0);
        self.still_at = Some(console.revision()).filter(|_| !screen.blinks());
        if !time.is_lit() {
            screen.hide_blinking();
        }
        self.gif.show(screen, time).map_err(|cause| self.spool.error(cause))
    }

    /// The last screen is shown until `end`.
    pub fn finish(mut self, console: &Console, end: Time) -> Result<(), WriteError> {
        let shown =
            self.gif.show(console.picture(0), (self.next_look - Gif::FRAME).min(console.time()));
        shown
            .and_then(|()| self.gif.finish(end)?.flush())
            .map_err(|cause| self.spool.error(cause))?;
        self.spool.commit()
    }
}
