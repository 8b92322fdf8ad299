//! Taking over the terminal, and giving it back however the run ends.

use std::ffi::c_int;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use crossterm::terminal;
use signal_hook::{consts, flag};

/// No line wrapping, since the console does its own, and no cursor.
const TAKE: &[u8] = b"\x1b[?7l\x1b[?25l";
const GIVE_BACK: &[u8] = b"\x1b[0m\x1b[?7h\x1b[?25h";

#[cfg(unix)]
const SIGNALS: [c_int; 4] = [consts::SIGHUP, consts::SIGINT, consts::SIGQUIT, consts::SIGTERM];
#[cfg(not(unix))]
const SIGNALS: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];

/// Handlers cannot be taken away again, so they are set once and told when to stand aside.
struct Handlers {
    released: Arc<AtomicBool>,
    signal: Arc<AtomicUsize>,
}

static HANDLERS: LazyLock<Handlers> = LazyLock::new(|| {
    let handlers = Handlers { released: Arc::new(true.into()), signal: Arc::default() };
    for signal in SIGNALS {
        // A signal that cannot be handled ends the run as it would any program.
        _ = flag::register_conditional_default(signal, Arc::clone(&handlers.released));
        _ = flag::register_usize(signal, Arc::clone(&handlers.signal), signal as usize);
    }
    // Dropping would come too late for the panic's message to be readable.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        release();
        report(panic);
    }));
    handlers
});

pub struct RawMode {
    /// Not where the process has no terminal of its own to read.
    pub has_keys: bool,
}

impl RawMode {
    pub fn enter() -> io::Result<Self> {
        // Turns on escape sequences in older consoles.
        #[cfg(windows)]
        crossterm::ansi_support::supports_ansi();
        HANDLERS.released.store(false, Ordering::SeqCst);
        let mode = Self { has_keys: terminal::enable_raw_mode().is_ok() };
        io::stdout().write_all(TAKE)?;
        Ok(mode)
    }

    /// A signal that asks the run to end.
    pub fn take_signal(&self) -> Option<u8> {
        Some(HANDLERS.signal.swap(0, Ordering::SeqCst) as u8).filter(|&signal| signal != 0)
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        release();
    }
}

fn release() {
    if !HANDLERS.released.swap(true, Ordering::SeqCst) {
        // If the terminal has gone, there is nothing to restore.
        _ = io::stdout().write_all(GIVE_BACK).and_then(|()| io::stdout().flush());
        _ = terminal::disable_raw_mode();
    }
}

#[cfg(all(test, unix))]
#[path = "../../tests/support/pty.rs"]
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
            let mode = RawMode::enter().unwrap();
            panic!("raw keys: {}", mode.has_keys);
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
