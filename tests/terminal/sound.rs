//! What reaches the sound card, caught by ALSA's file plugin.

use std::fs::{self, File};
use std::io::Read;
use std::path::PathBuf;

use rustix::fs::{CWD, Mode, OFlags};

use crate::scratch::Scratch;

const RATE: usize = 48_000;
/// The device is unpaced. Writing to a pipe holds it back, and keeps it off the disk.
const DEVICE: &str = r#"
pcm.!default {
    type plug
    slave {
        pcm { type file; slave.pcm { type null }; file "heard"; format "raw" }
        format S16_LE; rate 48000; channels 1
    }
}"#;

#[test]
fn a_tone_reaches_the_sound_card_at_its_pitch() {
    // Note 33 for half a second, over and over, since a device may be slow to open.
    let scratch = Scratch::with("cart.ef", "[T>>W<<]@!2<").and("alsa.conf", DEVICE);
    rustix::fs::mkfifoat(CWD, scratch.path("heard"), Mode::RWXU).unwrap();
    let flags = OFlags::RDONLY | OFlags::NONBLOCK | OFlags::CLOEXEC;
    let mut pipe =
        File::from(rustix::fs::open(scratch.path("heard"), flags, Mode::empty()).unwrap());

    let mut terminal = scratch.play("cart.ef");
    let mut tone = Vec::new();
    terminal.wait_until("a quarter of a second of sound", |_| {
        let mut bytes = [0; 4096];
        let length = pipe.read(&mut bytes).unwrap_or(0);
        let samples = bytes[..length].as_chunks().0.iter().map(|&pair| i16::from_le_bytes(pair));
        tone.extend(samples.filter(|&sample| sample != 0));
        tone.len() >= RATE / 4
    });
    let cycles = tone[..RATE / 4].windows(2).filter(|pair| pair[0] < 0 && pair[1] > 0).count();
    assert!((436..=444).contains(&(cycles * 4)), "{} Hz", cycles * 4);
}

#[test]
fn with_no_sound_card_the_cart_plays_on_without_a_word() {
    let terminal = Scratch::with("cart.ef", "T>W'@!\x05").watch("cart.ef");
    assert_eq!(terminal.text(), "5");
}

#[test]
fn a_recording_is_the_same_on_a_terminal_as_through_a_pipe() {
    let scratch = Scratch::with("cart.ef", "T>W<+T@!\x05");
    let line = "tapecade run cart.ef --wav live && tapecade run cart.ef --wav piped >/dev/null \
                && cmp live piped";
    let mut terminal = scratch.terminal(line);
    assert_eq!(terminal.finish(), Some(0), "{}", terminal.text());
}

/// On Windows, cpal breaks if the thread that first used it has ended.
#[test]
fn every_line_of_the_repl_makes_its_sound_on_the_same_thread() {
    let scratch = Scratch::new();
    let mut terminal = scratch.terminal("echo $$ > pid; exec tapecade repl easyfuck");
    terminal.wait_for("easyfuck>");
    let mut sound_threads_after = |line: &str, printed: &str| {
        terminal.press(line);
        terminal.wait_for(&format!("{printed}\neasyfuck>"));
        let threads = fs::read_dir(format!("/proc/{}/task", scratch.read("pid").trim())).unwrap();
        let is_for_sound =
            |thread: &PathBuf| fs::read(thread.join("comm")).is_ok_and(|name| name == b"sound\n");
        threads.map(|thread| thread.unwrap().path()).filter(is_for_sound).collect::<Vec<_>>()
    };
    let first = sound_threads_after(">0+<2T'\r", "32");
    assert_eq!(first.len(), 1);
    assert_eq!(sound_threads_after("3T'\r", "48"), first);
}
