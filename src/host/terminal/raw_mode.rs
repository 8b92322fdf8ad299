//! Taking over the terminal, and giving it back however the run ends.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};
use std::sync::{Mutex, Once, PoisonError};

use crossterm::terminal;

use crate::cart::Size;

/// No line wrapping, since the console does its own, and no cursor.
const TAKE: &str = "\x1b[?7l\x1b[?25l";
const GIVE_BACK: &str = "\x1b[0m\x1b[?7h\x1b[?25h";

// What switches each kind of report on, and off.
const MOUSE: (&str, &str) = ("\x1b[?1003h\x1b[?1006h", "\x1b[?1006l\x1b[?1003l");
const FOCUS: (&str, &str) = ("\x1b[?1004h", "\x1b[?1004l");
/// Every key as a sequence, with its releases, its text and its place on a Latin layout.
const KITTY: (&str, &str) = ("\x1b[>31u", "\x1b[<u");
const ASK_ABOUT_KITTY: &str = "\x1b[?u";

// These are static so that the panic hook can put the terminal right.
static TO_SWITCH_OFF: Mutex<Vec<&str>> = Mutex::new(Vec::new());
static HAS_KEYS: AtomicBool = AtomicBool::new(false);
static RELEASED: AtomicBool = AtomicBool::new(true);
/// One that came during a run, or 0.
static SIGNAL: AtomicU8 = AtomicU8::new(0);

/// From now on, neither a panic nor a signal leaves the terminal changed.
pub fn guard() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        // Dropping would come too late for the panic's message to be readable.
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            release();
            report(panic);
        }));
        #[cfg(unix)]
        watch_signals();
    });
}

#[cfg(unix)]
fn watch_signals() {
    use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let settings = tcgetattr(io::stdout());
    // Signals that cannot be handled end the run as they would any program.
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])
    else {
        return;
    };
    std::thread::spawn(move || {
        for signal in &mut signals {
            // A second signal means that the run is stuck, as on a terminal that takes no output.
            if RELEASED.load(Ordering::SeqCst) || SIGNAL.swap(signal as u8, Ordering::SeqCst) != 0 {
                // The REPL's editor may have the terminal, in raw mode and with bracketed paste.
                if let Ok(settings) = &settings
                    && is_in_foreground()
                {
                    _ = tcsetattr(io::stdout(), OptionalActions::Now, settings);
                }
                if RELEASED.load(Ordering::SeqCst) {
                    _ = rustix::io::write(io::stdout(), b"\x1b[?2004l");
                }
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        }
    });
}

/// What a cart's ports need the terminal to report.
#[derive(Clone, Copy, Debug, Default)]
pub struct InputModes {
    pub held: bool,
    pub mouse: bool,
}

pub struct RawMode {
    modes: InputModes,
}

/// A process in the background is stopped if it changes the terminal's mode, or reads from it.
fn is_in_foreground() -> bool {
    #[cfg(unix)]
    return rustix::termios::tcgetpgrp(io::stdout())
        .map_or(true, |group| group == rustix::process::getpgrp());
    #[cfg(not(unix))]
    true
}

fn send(text: &str) -> io::Result<()> {
    io::stdout().write_all(text.as_bytes())?;
    io::stdout().flush()
}

impl RawMode {
    /// Leaves the cursor at the start of an empty line.
    pub fn enter(size: Size, modes: InputModes) -> io::Result<Self> {
        // Turns on escape sequences in older consoles.
        #[cfg(windows)]
        crossterm::ansi_support::supports_ansi();
        guard();
        let mode = Self { modes };
        mode.take(size)?;
        Ok(mode)
    }

    fn take(&self, size: Size) -> io::Result<()> {
        RELEASED.store(false, Ordering::SeqCst);
        self.take_keys()?;
        // A line's worth of spaces wraps only if something is on the line already.
        send(&format!("{:1$}\r\x1b[K{TAKE}", "", size.columns))
    }

    fn take_keys(&self) -> io::Result<()> {
        if !is_in_foreground() || terminal::enable_raw_mode().is_err() {
            return Ok(());
        }
        HAS_KEYS.store(true, Ordering::SeqCst);
        if cfg!(unix) && self.modes.mouse {
            switch_on(MOUSE)?;
        }
        if cfg!(unix) && self.modes.held {
            switch_on(FOCUS)?;
            send(ASK_ABOUT_KITTY)?;
        }
        Ok(())
    }

    /// Not in the background, or where the process has no terminal of its own to read.
    pub fn has_keys(&self) -> bool {
        HAS_KEYS.load(Ordering::SeqCst) && is_in_foreground()
    }

    /// Says whether the cart has a use for them.
    pub fn ask_for_releases(&self) -> io::Result<bool> {
        if self.modes.held {
            switch_on(KITTY)?;
        }
        Ok(self.modes.held)
    }

    /// For text of any length, which the terminal must wrap itself.
    pub fn with_wrapping(&self, write: impl FnOnce()) -> io::Result<()> {
        send("\x1b[?7h")?;
        write();
        send("\x1b[?7l")
    }

    /// Does what Ctrl+Z does outside raw mode, and returns when the process is continued.
    pub fn suspend(&self) {
        release();
        #[cfg(unix)]
        {
            _ = rustix::process::kill_current_process_group(rustix::process::Signal::TSTP);
        }
    }

    /// Takes the terminal again after a suspension, and its keys on coming to the foreground. Says
    /// whether the picture must start afresh.
    pub fn follow_job_control(&self, size: Size) -> io::Result<bool> {
        let was_suspended = RELEASED.load(Ordering::SeqCst);
        if was_suspended {
            self.take(size)?;
        } else if !HAS_KEYS.load(Ordering::SeqCst) {
            self.take_keys()?;
        }
        Ok(was_suspended)
    }

    /// A signal that asks the run to end.
    pub fn take_signal(&self) -> Option<u8> {
        Some(SIGNAL.swap(0, Ordering::SeqCst)).filter(|&signal| signal != 0)
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        release();
    }
}

fn switch_on((on, off): (&str, &'static str)) -> io::Result<()> {
    let mut undoing = TO_SWITCH_OFF.lock().unwrap_or_else(PoisonError::into_inner);
    if undoing.contains(&off) {
        return Ok(());
    }
    undoing.push(off);
    send(on)
}

fn release() {
    if !RELEASED.swap(true, Ordering::SeqCst) {
        let modes = TO_SWITCH_OFF.try_lock().map(|mut modes| std::mem::take(&mut *modes).concat());
        // If the terminal has gone, there is nothing to restore.
        _ = send(&(modes.unwrap_or_default() + GIVE_BACK));
        if HAS_KEYS.swap(false, Ordering::SeqCst) && is_in_foreground() {
            _ = terminal::disable_raw_mode();
        }
    }
}

#[cfg(all(test, unix))]
#[path = "../../../tests/support/pty.rs"]
#[allow(dead_code)]
mod pty;

#[cfg(all(test, unix))]
mod tests {
    use std::env;
    use std::process::Command;

    use super::pty::Terminal;
    use super::*;

    /// No cart can cause a panic, so this test runs itself on a terminal and panics there.
    #[test]
    fn a_panic_restores_the_terminal_before_its_message() {
        const INSIDE: &str = "TAPECADE_TEST_PANICS";
        if env::var_os(INSIDE).is_some() {
            let mode = RawMode::enter(Size::STANDARD, InputModes::default()).unwrap();
            panic!("raw keys: {}", mode.has_keys());
        }
        let mut command = Command::new(env::current_exe().unwrap());
        command.args(["a_panic_restores_the_terminal", "--nocapture"]).env(INSIDE, "1");
        let mut terminal = Terminal::start(command, 80, 24);
        assert_eq!(terminal.finish(), Some(101));
        assert!(terminal.is_restored());
        let output = terminal.output();
        assert!(output.find("\x1b[?25h").unwrap() < output.find("raw keys: true\r\n").unwrap());
    }
}
