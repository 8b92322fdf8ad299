//! Starting a cart on a terminal, and the keys that a terminal sends.

use crate::pty::Terminal;
use crate::scratch::Scratch;

pub const UP: &str = "\x1b[A";
pub const DOWN: &str = "\x1b[B";
pub const RIGHT: &str = "\x1b[C";
pub const LEFT: &str = "\x1b[D";
pub const BACKSPACE: &str = "\x7f";
pub const CTRL_C: &str = "\x03";
pub const CTRL_D: &str = "\x04";

impl Scratch {
    /// A line of shell on a terminal of the console's own size.
    pub fn terminal(&self, line: &str) -> Terminal {
        self.sized_terminal(line, 80, 25)
    }

    pub fn sized_terminal(&self, line: &str, columns: u16, rows: u16) -> Terminal {
        let mut shell = self.command("sh");
        shell.args(["-c", line]);
        Terminal::start(shell, columns, rows)
    }

    /// Returns once keys can be pressed, so it is for carts that do not end by themselves.
    pub fn play(&self, arguments: &str) -> Terminal {
        let mut terminal = self.terminal(&format!("exec tapecade run {arguments}"));
        terminal.wait_until("raw keys", |terminal| terminal.is_raw());
        terminal
    }

    /// Returns once the cart has ended well.
    #[track_caller]
    pub fn watch(&self, arguments: &str) -> Terminal {
        let mut terminal = self.terminal(&format!("exec tapecade run {arguments}"));
        assert_eq!(terminal.finish(), Some(0), "{}", terminal.text());
        terminal
    }
}

impl Terminal {
    /// Waits until the screen shows this and nothing else.
    #[track_caller]
    pub fn wait_for_only(&mut self, text: &str) {
        self.wait_until(&format!("only {text:?}"), |terminal| terminal.text() == text);
    }
}
