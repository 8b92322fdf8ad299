//! A sound card made of ALSA's file plugin and a FIFO, which is read at the pace of a real one.

use std::fs::{self, File};
use std::io::Read;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use rustix::fs::{CWD, Mode, OFlags};

use super::Home;
use super::wait::poll;

/// What cpal picks where a device takes anything: two channels of `f32` at this rate.
pub const SAMPLE_RATE: usize = 48_000;
const FRAME_BYTES: usize = 8;
const PERIOD: Duration = Duration::from_millis(4);
const PERIOD_FRAMES: usize = SAMPLE_RATE * PERIOD.as_millis() as usize / 1000;

/// Dropping it unplugs it.
pub struct SoundCard {
    folder: PathBuf,
    periods: Receiver<Vec<f32>>,
    reader: Option<JoinHandle<()>>,
}

impl SoundCard {
    pub fn plug_in(home: &Home) -> Self {
        let (folder, fifo) = (home.path(".card"), home.path(".card/fifo"));
        fs::create_dir(&folder).unwrap();
        rustix::fs::mkfifoat(CWD, &fifo, Mode::RWXU).unwrap();
        let flags = OFlags::RDONLY | OFlags::NONBLOCK | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(&fifo, flags, Mode::empty()).unwrap());
        let (sender, periods) = mpsc::channel();
        let reader = thread::spawn(move || read_in_time(file, &sender));

        // A running program must not read half of the configuration.
        let device = format!("type file; slave.pcm {{ type null }}; file {fifo:?}; format raw");
        let draft = home.write(".asoundrc.new", format!("pcm.!default {{ {device} }}"));
        fs::rename(draft, home.path(".asoundrc")).unwrap();
        Self { folder, periods, reader: Some(reader) }
    }

    /// The left channel, since it was last taken.
    pub fn take_samples(&self) -> Vec<f32> {
        self.periods.try_iter().flatten().collect()
    }

    /// Gathers samples until `find` finds something in them.
    #[track_caller]
    pub fn listen_for<T>(&self, what: &str, find: impl Fn(&[f32]) -> Option<T>) -> T {
        let mut samples = Vec::new();
        let found = poll(|| {
            samples.extend(self.take_samples());
            find(&samples)
        });
        let Some(found) = found else { panic!("did not hear {what} in {} samples", samples.len()) };
        found
    }
}

impl Drop for SoundCard {
    fn drop(&mut self) {
        // With the folder there, ALSA would make a plain file in the FIFO's place, and fill it.
        _ = fs::rename(&self.folder, self.folder.with_extension("unplugged"));
        _ = fs::remove_dir_all(self.folder.with_extension("unplugged"));
        // The reader stops once nobody listens.
        self.periods = mpsc::channel().1;
        _ = self.reader.take().map(JoinHandle::join);
    }
}

fn read_in_time(mut fifo: File, periods: &Sender<Vec<f32>>) {
    let (mut bytes, mut due) = (Vec::new(), Instant::now());
    loop {
        // An empty FIFO is an underrun, and no error.
        _ = fifo.by_ref().take((PERIOD_FRAMES * FRAME_BYTES) as u64).read_to_end(&mut bytes);
        let (frames, rest) = bytes.as_chunks::<FRAME_BYTES>();
        let left = frames.iter().map(|&[a, b, c, d, ..]| f32::from_ne_bytes([a, b, c, d]));
        if periods.send(left.collect()).is_err() {
            return;
        }
        bytes = rest.to_vec();
        due += PERIOD;
        thread::sleep(due.saturating_duration_since(Instant::now()));
    }
}
