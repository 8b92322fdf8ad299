//! A program running on a real pseudo-terminal, and the screen that a person would see.

use std::fs::File;
use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::process::{Child, Command};
use std::thread;
use std::time::{Duration, Instant};

use rustix::fs::{Mode, OFlags};
use rustix::process::{Pid, Signal};
use rustix::pty;
use rustix::termios::{self, Winsize};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(30);
const SCROLLBACK: usize = 20_000;

pub struct Terminal {
    child: Child,
    master: File,
    /// Held open so that the terminal's modes outlive the program.
    device: File,
    modes_before: String,
    parser: vt100::Parser,
    output: Vec<u8>,
}

impl Terminal {
    /// Takes the program, arguments, variables and folder of `command`. The terminal is all three
    /// of its streams.
    pub fn start(command: Command, columns: u16, rows: u16) -> Self {
        let (master, device) = open_pair();
        set_size(&master, columns, rows);
        let modes_before = modes(&device);

        // `setsid` makes this the controlling terminal, which would otherwise take unsafe code.
        let mut session = Command::new("setsid");
        session.args(["--ctty", "--wait"]).arg(command.get_program()).args(command.get_args());
        session.env("TERM", "xterm-256color");
        for (name, value) in command.get_envs() {
            match value {
                Some(value) => session.env(name, value),
                None => session.env_remove(name),
            };
        }
        if let Some(folder) = command.get_current_dir() {
            session.current_dir(folder);
        }
        let stream = || device.try_clone().unwrap();
        session.stdin(stream()).stdout(stream()).stderr(stream());
        let child = session.spawn().expect("`setsid` from util-linux is needed: see scripts/test");

        let parser = vt100::Parser::new(non_zero(rows), non_zero(columns), SCROLLBACK);
        Self { child, master, device, modes_before, parser, output: Vec::new() }
    }

    pub fn press(&mut self, keys: &str) {
        self.master.write_all(keys.as_bytes()).unwrap();
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.read();
        self.parser.screen_mut().set_size(non_zero(rows), non_zero(columns));
        set_size(&self.master, columns, rows);
    }

    pub fn signal(&self, signal: Signal) {
        rustix::process::kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    /// As when a terminal's window is closed or its connection drops.
    pub fn hang_up(&mut self) {
        self.master = File::open("/dev/null").unwrap();
    }

    /// Takes in the program's output until `is_done`, or fails and shows the screen.
    #[track_caller]
    pub fn wait_until(&mut self, what: &str, mut is_done: impl FnMut(&mut Self) -> bool) {
        let mut waited = Duration::ZERO;
        loop {
            let began = Instant::now();
            self.read();
            if is_done(self) {
                return;
            }
            assert!(waited < PATIENCE, "waited in vain for {what}:\n{}", self.text());
            thread::sleep(Duration::from_millis(2));
            // A stall of the whole machine is not held against the program.
            waited += began.elapsed().min(Duration::from_secs(1));
        }
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) {
        self.wait_until(&format!("{text:?}"), |terminal| terminal.text().contains(text));
    }

    /// Waits for the program to end. There is no exit code if a signal killed it.
    #[track_caller]
    pub fn finish(&mut self) -> Option<i32> {
        self.wait_until("the end", |terminal| terminal.child.try_wait().unwrap().is_some());
        self.read();
        self.child.wait().unwrap().code()
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    /// The visible rows, without blanks at the end of each or of all.
    pub fn text(&self) -> String {
        rows(self.screen()).collect::<Vec<_>>().join("\n").trim_end().to_owned()
    }

    /// As `text`, after the rows that have scrolled off the top.
    pub fn history(&self) -> String {
        let mut screen = self.screen().clone();
        let mut lines = Vec::new();
        for distance in (1..=screen.scrollback_len()).rev() {
            screen.set_scrollback(distance);
            lines.extend(rows(&screen).next());
        }
        lines.push(self.text());
        lines.join("\n").trim_end().to_owned()
    }

    /// All that has been taken in so far, escape sequences included.
    pub fn output(&self) -> String {
        String::from_utf8_lossy(&self.output).into_owned()
    }

    /// Whether the program has changed the terminal's modes, as it must to read single keys.
    pub fn is_raw(&self) -> bool {
        modes(&self.device) != self.modes_before
    }

    /// Whether a shell would find the terminal as it left it.
    pub fn is_restored(&self) -> bool {
        let (screen, output) = (self.screen(), self.output());
        // The emulator does not keep this mode.
        let wraps = output.rfind("\x1b[?7l") <= output.rfind("\x1b[?7h");
        let fresh = vt100::Parser::default();
        let is_plain = screen.attributes_formatted() == fresh.screen().attributes_formatted();
        !self.is_raw() && !screen.hide_cursor() && !screen.alternate_screen() && wraps && is_plain
    }

    fn read(&mut self) {
        let mut buffer = [0; 4096];
        // Bounded, so that a program that never stops printing cannot outlast a deadline.
        for _ in 0..256 {
            let Ok(length @ 1..) = self.master.read(&mut buffer) else { return };
            self.parser.process(&buffer[..length]);
            self.output.extend(&buffer[..length]);
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            // The whole group, since the program may be a shell with a pipeline.
            _ = rustix::process::kill_process_group(Pid::from_child(&self.child), Signal::KILL);
            _ = self.child.kill();
            _ = self.child.wait();
        }
    }
}

fn open_pair() -> (File, File) {
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let master = rustix::fs::open("/dev/ptmx", flags | OFlags::NONBLOCK, Mode::empty()).unwrap();
    pty::grantpt(&master).unwrap();
    pty::unlockpt(&master).unwrap();
    let name = pty::ptsname(&master, []).unwrap();
    let device = rustix::fs::open(name, flags, Mode::empty()).unwrap();
    (master.into(), device.into())
}

fn set_size(master: &File, columns: u16, rows: u16) {
    let size = Winsize { ws_col: columns, ws_row: rows, ws_xpixel: 0, ws_ypixel: 0 };
    termios::tcsetwinsize(master, size).unwrap();
}

/// As text, because `Termios` cannot be compared.
fn modes(device: &File) -> String {
    format!("{:?}", termios::tcgetattr(device).unwrap())
}

fn rows(screen: &vt100::Screen) -> impl Iterator<Item = String> {
    screen.rows(0, screen.size().1.get()).map(|row| row.trim_end().to_owned())
}

fn non_zero(length: u16) -> NonZeroU16 {
    NonZeroU16::new(length).unwrap()
}
