//! What the interface asks of a session's debugger.

use super::statements::Sought;
use super::{Command, Path};
use crate::session::Session;

impl Session {
    pub fn open_debugger(&mut self) {
        self.game.show_unfinished();
        if !self.debugger.is_halted() {
            self.debugger.open(&mut self.game);
        }
    }

    pub fn close_debugger(&mut self) {
        self.debugger.close();
        self.game.set_marks(&|_| false);
        self.leave_moment();
    }

    pub fn debug(&mut self, command: Command) {
        if command.moves() {
            self.leave_moment();
        }
        self.game.show_unfinished();
        self.debugger.obey(command, &mut self.game);
    }

    /// Goes back to just before the statement that last changed a variable.
    pub fn trace_variable(&mut self, path: Path) {
        self.leave_moment();
        self.debugger.search(Sought::Assignment(path), self.game.console());
    }

    pub fn toggle_variable_watch(&mut self, path: Path) {
        if self.debugger.watched_variables.remove(&path).is_none() {
            self.debugger.watched_variables.insert(path, None);
        }
    }

    /// Plays on from here, and drops any keys that the past had coming.
    pub fn play_on(&mut self) {
        self.debug(Command::Continue);
        self.hand_to_player();
    }

    /// The source has changed, and `carry` says where each place has gone.
    pub fn move_breakpoints(&mut self, carry: impl Fn(usize) -> Option<usize>) {
        let places = self.debugger.breakpoints.iter().filter_map(|&offset| carry(offset));
        let machine = self.game.console().inspect();
        self.debugger.breakpoints = places.filter(|&offset| machine.is_command(offset)).collect();
    }
}
