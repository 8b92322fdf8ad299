//! Keys from a terminal in raw mode.

use std::io;
use std::time::Duration;

use crate::console::input::{Control, MouseButton};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(unix), allow(dead_code, reason = "only Unix terminals tell of all of these"))]
pub enum Typed {
    Press(Control),
    Repeat(Control),
    Release(Control),
    /// The terminal's own column and row, from 1, and a button with whether it went down.
    Mouse {
        column: usize,
        row: usize,
        button: Option<(MouseButton, bool)>,
    },
    FocusLost,
    /// The terminal has answered that it speaks the kitty keyboard protocol.
    ReportsReleases,
    EndOfInput,
    Interrupt,
    Suspend,
    /// The terminal has been closed.
    HangUp,
}

pub fn character(c: char) -> Option<Typed> {
    Some(match c {
        '\x03' => Typed::Interrupt,
        '\x04' => Typed::EndOfInput,
        '\x1a' if cfg!(unix) => Typed::Suspend,
        '\r' | '\n' => Typed::Press(Control::Char('\r')),
        '\x08' | '\x7f' => Typed::Press(Control::Char('\x08')),
        c if c.is_control() && c != '\t' => return None,
        c => Typed::Press(Control::Char(c)),
    })
}

/// crossterm's reader blocks on half an escape sequence, and spins for ever on a closed terminal.
#[cfg(unix)]
pub struct KeyReader {
    terminal: std::fs::File,
    decoder: super::decode::Decoder,
}

#[cfg(unix)]
impl KeyReader {
    pub fn open() -> io::Result<Self> {
        use std::io::IsTerminal;
        use std::os::fd::AsFd;
        let terminal = match io::stdin() {
            stdin if stdin.is_terminal() => stdin.as_fd().try_clone_to_owned()?.into(),
            _ => std::fs::File::open("/dev/tty")?,
        };
        Ok(Self { terminal, decoder: Default::default() })
    }

    /// What is typed within `timeout`. It returns early if there is anything.
    pub fn read(&mut self, timeout: Duration) -> io::Result<Vec<Typed>> {
        use std::io::Read;
        match is_readable_within(&self.terminal, timeout) {
            Ok(false) | Err(rustix::io::Errno::INTR) => return Ok(Vec::new()),
            ready => ready?,
        };
        let mut bytes = [0; 4096];
        let Ok(length @ 1..) = self.terminal.read(&mut bytes) else {
            return Ok(vec![Typed::HangUp]);
        };
        Ok(self.decoder.decode(&bytes[..length]))
    }
}

/// By `select`, since on macOS `poll` calls /dev/tty ready at once, and reading it then blocks.
#[cfg(unix)]
#[allow(unsafe_code)]
fn is_readable_within(file: &std::fs::File, timeout: Duration) -> rustix::io::Result<bool> {
    use std::os::fd::AsRawFd;

    use rustix::event::{FdSetElement, fd_set_insert, fd_set_num_elements, select};
    let timeout = timeout.try_into().map_err(|_| rustix::io::Errno::INVAL)?;
    let bound = file.as_raw_fd() + 1;
    let mut readers = vec![FdSetElement::default(); fd_set_num_elements(1, bound)];
    fd_set_insert(&mut readers, file.as_raw_fd());
    // SAFETY: the set's one descriptor is open for as long as `file` is borrowed.
    unsafe { select(bound, Some(&mut readers), None, None, Some(&timeout)) }.map(|ready| ready > 0)
}

#[cfg(not(unix))]
pub struct KeyReader;

#[cfg(not(unix))]
impl KeyReader {
    pub fn open() -> io::Result<Self> {
        Ok(Self)
    }

    /// What is typed within `timeout`. It returns early if there is anything.
    pub fn read(&mut self, timeout: Duration) -> io::Result<Vec<Typed>> {
        use crossterm::event::{self, KeyCode, KeyModifiers};

        use crate::cart::Button;
        use crate::host::native::windows;
        let arrow = |button| Some(Typed::Press(Control::Button(button)));
        let event = if event::poll(timeout)? { event::read()?.as_key_press_event() } else { None };
        Ok(Vec::from_iter(event.and_then(|event| match event.code {
            KeyCode::Char(c) if event.modifiers == KeyModifiers::CONTROL => {
                // crossterm gives the layout's own letter, such as a Cyrillic one.
                let latin = Some(c).filter(char::is_ascii).or_else(|| windows::latin_letter(c))?;
                character(char::from(latin as u8 & 0x1f))
            }
            KeyCode::Char(c) => character(c),
            KeyCode::Enter => character('\r'),
            KeyCode::Backspace => character('\x08'),
            KeyCode::Tab => character('\t'),
            KeyCode::Up => arrow(Button::Up),
            KeyCode::Down => arrow(Button::Down),
            KeyCode::Left => arrow(Button::Left),
            KeyCode::Right => arrow(Button::Right),
            _ => None,
        })))
    }
}
