//! The default sound device. With none, or one that goes away, sound is dropped until it is back.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, LazyLock};
use std::thread;
use std::time::Duration;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{
    BufferSize, Device, ErrorKind, FromSample, I24, SampleFormat, SizedSample, Stream, StreamConfig,
};

use crate::console::{Time, Tone};
use crate::host::shared::mixer::{self, Feed};
use crate::host::shared::rest::SilenceTimer;

/// How often the device is checked on, or looked for.
const CHECK_EVERY: Duration = Duration::from_secs(1);
/// A device's own default buffer can be long enough to hear as lag.
const BUFFERS_A_SECOND: u32 = 125;

/// While the device is being opened, sound is kept for it for at most this long.
const LONGEST_BACKLOG: Time = Time::from_millis(1000);

/// The way to the one thread that opens devices. That can take long, and on Windows cpal keeps a COM
/// object of the first thread that calls it, which must therefore never end.
static WISHES: LazyLock<Sender<Request>> = LazyLock::new(|| {
    let (sender, requests) = mpsc::channel();
    // With no thread there is no sound, which is no reason to stop.
    _ = thread::Builder::new().name("sound".into()).spawn(move || serve(&requests));
    sender
});

enum Request {
    /// Keep a stream open, in place of any other. Each try sends its feed, or `None` for no device.
    Open(Sender<Option<Feed>>),
    Close,
}

/// There is one at a time.
pub struct Speaker {
    feeds: Receiver<Option<Feed>>,
    state: State,
    quiet: SilenceTimer,
}

enum State {
    /// With the sound so far, so that the first tone is not lost.
    Opening(Time, Vec<Tone>),
    Open(Feed),
    NoDevice,
    Resting,
}

fn ask_for_a_stream() -> Receiver<Option<Feed>> {
    let (sender, feeds) = mpsc::channel();
    _ = WISHES.send(Request::Open(sender));
    feeds
}

impl Drop for Speaker {
    fn drop(&mut self) {
        _ = WISHES.send(Request::Close);
    }
}

impl Speaker {
    pub fn start() -> Self {
        let state = State::Opening(Time::ZERO, Vec::new());
        Self { feeds: ask_for_a_stream(), state, quiet: SilenceTimer::default() }
    }

    /// Waits a moment for the device, so that a cart's very first tone is on time.
    pub fn wait_until_ready(&mut self) {
        if let Ok(feed) = self.feeds.recv_timeout(Duration::from_millis(200)) {
            self.state = feed.map_or(State::NoDevice, State::Open);
        }
    }

    /// `None` while that is not known.
    pub fn has_device(&self) -> Option<bool> {
        match self.state {
            State::Open(_) => Some(true),
            State::NoDevice => Some(false),
            State::Opening(..) | State::Resting => None,
        }
    }

    /// Plays the next `span` of sound. The tones' times count from its start.
    pub fn play(&mut self, span: Time, tones: Vec<Tone>, volume: f32) {
        self.quiet.note_play(span, &tones);
        if let State::Resting = self.state {
            self.feeds = ask_for_a_stream();
            self.state = State::Opening(Time::ZERO, Vec::new());
        }
        if let Some(feed) = self.feeds.try_iter().last() {
            let before =
                std::mem::replace(&mut self.state, feed.map_or(State::NoDevice, State::Open));
            if let (State::Opening(span, backlog), State::Open(feed)) = (before, &mut self.state) {
                feed.play(span, backlog, volume);
            }
        }
        match &mut self.state {
            State::Open(feed) => feed.play(span, tones, volume),
            State::Opening(kept, backlog)
                if *kept < LONGEST_BACKLOG && (*kept > Time::ZERO || !tones.is_empty()) =>
            {
                backlog.extend(
                    tones.into_iter().map(|tone| Tone { start: *kept + tone.start, ..tone }),
                );
                *kept += span;
            }
            State::Opening(..) | State::NoDevice | State::Resting => {}
        }
    }

    /// Lets time pass in which nothing can make a sound.
    pub fn idle(&mut self, span: Time) {
        if self.quiet.has_lasted(span) && !matches!(self.state, State::Resting) {
            _ = WISHES.send(Request::Close);
            self.state = State::Resting;
        }
    }

    pub fn silence(&mut self) {
        match &mut self.state {
            State::Open(feed) => feed.silence(),
            State::Opening(_, backlog) => backlog.clear(),
            State::NoDevice | State::Resting => {}
        }
    }
}

/// Set by a stream's callbacks, and cleared by each check.
#[derive(Default)]
struct Health {
    played: AtomicBool,
    broken: AtomicBool,
}

fn serve(requests: &Receiver<Request>) {
    let mut next = requests.recv().ok();
    while let Some(request) = next {
        next = match request {
            Request::Open(feeds) => keep_open(&feeds, requests),
            Request::Close => requests.recv().ok(),
        };
    }
}

/// Until the next request, which it returns.
fn keep_open(feeds: &Sender<Option<Feed>>, requests: &Receiver<Request>) -> Option<Request> {
    let health = Arc::<Health>::default();
    let mut stream = None;
    loop {
        silence_alsa();
        let played = health.played.swap(false, Ordering::Relaxed);
        if stream.is_none() || !played || health.broken.load(Ordering::Relaxed) {
            // The old stream may hold the only device.
            drop(stream.take());
            health.broken.store(false, Ordering::Relaxed);
            let (opened, feed) = open(&health).unzip();
            stream = opened;
            _ = feeds.send(feed);
        }
        match requests.recv_timeout(CHECK_EVERY) {
            Err(mpsc::RecvTimeoutError::Timeout) => {}
            request => return request.ok(),
        }
    }
}

/// ALSA writes a thread's complaints to the terminal, unless it is given a buffer for them.
/// Each call replaces the last buffer.
fn silence_alsa() {
    #[cfg(target_os = "linux")]
    drop(alsa::Output::local_error_handler());
}

fn open(health: &Arc<Health>) -> Option<(Stream, Feed)> {
    let device = cpal::default_host().default_output_device()?;
    let preferred = device.default_output_config().ok()?;
    let build = match preferred.sample_format() {
        SampleFormat::I8 => build::<i8>,
        SampleFormat::U8 => build::<u8>,
        SampleFormat::I16 => build::<i16>,
        SampleFormat::U16 => build::<u16>,
        SampleFormat::I24 => build::<I24>,
        SampleFormat::I32 => build::<i32>,
        SampleFormat::U32 => build::<u32>,
        SampleFormat::F64 => build::<f64>,
        _ => build::<f32>,
    };
    let config = StreamConfig::from(preferred);
    let short = BufferSize::Fixed(config.sample_rate / BUFFERS_A_SECOND);
    [short, BufferSize::Default]
        .into_iter()
        .find_map(|buffer_size| build(&device, StreamConfig { buffer_size, ..config }, health))
}

fn build<T: SizedSample + FromSample<f32>>(
    device: &Device,
    config: StreamConfig,
    health: &Arc<Health>,
) -> Option<(Stream, Feed)> {
    let (feed, mut mixer) = mixer::connect(config.sample_rate);
    let channels = usize::from(config.channels).max(1);
    let (on_data, on_error) = (Arc::clone(health), Arc::clone(health));
    let mut is_first = true;
    let fill = move |buffer: &mut [T], _: &_| {
        if std::mem::take(&mut is_first) {
            silence_alsa();
        }
        on_data.played.store(true, Ordering::Relaxed);
        let samples = mixer.render(buffer.len() / channels);
        for (frame, sample) in buffer.chunks_mut(channels).zip(samples) {
            frame.fill(T::from_sample(sample));
        }
    };
    let complain = move |error: cpal::Error| {
        if !matches!(
            error.kind(),
            ErrorKind::Xrun | ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied
        ) {
            on_error.broken.store(true, Ordering::Relaxed);
            // A dead device fails again at once, and would spin a core until the next check.
            thread::sleep(Duration::from_millis(50));
        }
    };
    let stream = device.build_output_stream(config, fill, complain, None).ok()?;
    stream.play().ok()?;
    Some((stream, feed))
}
