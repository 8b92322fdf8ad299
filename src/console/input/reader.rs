//! From the keys in the queue to what a cart reads, by the habits of its terminal.

use super::{Key, KeyboardState, Reply};
use crate::cart::settings::{Arrows, Charset, InputMode, Terminal};
use crate::cart::{Button, Player};
use crate::console::{Screen, cp437};
use crate::lang::Need;

impl KeyboardState {
    /// `screen` is where typing is shown.
    pub(super) fn reply(&mut self, need: Need, terminal: Terminal, screen: &mut Screen) -> Reply {
        loop {
            if let Some(value) = self.next_unread(need) {
                return Reply::Answer(Some(value));
            }
            let Some(key) = self.queue.pop_front() else { return Reply::Later };
            if let Some(answer) = self.take_key(key, need, terminal, screen) {
                return answer;
            }
        }
    }

    fn next_unread(&mut self, need: Need) -> Option<i64> {
        match need {
            Need::Number { .. } => None,
            Need::Char { skip_line_ends: true } => {
                std::iter::from_fn(|| self.unread.pop_front()).find(|&c| c != u32::from('\n'))
            }
            _ => self.unread.pop_front(),
        }
        .map(i64::from)
    }

    /// Answers at once, or leaves what the key gives in `unread`.
    fn take_key(
        &mut self,
        key: Key,
        need: Need,
        terminal: Terminal,
        screen: &mut Screen,
    ) -> Option<Reply> {
        let edits_lines = terminal.input == InputMode::Lines && need.timeout_millis().is_none();
        // At a prompt and in a line, it does not matter whose button it is.
        let (player, key) = match key {
            Key::PlayerButton(player, button) => (player, Key::Button(button)),
            key => (Player::FIRST, key),
        };
        let typed = match (key, need) {
            (Key::EndOfInput, _) if !self.line.text.is_empty() => {
                let line = self.line.take(screen);
                self.hand_over(&line, need, terminal.text);
                return None;
            }
            (Key::EndOfInput, _) => {
                self.prompt.abandon(screen);
                return Some(Reply::Answer(None));
            }
            (_, Need::Number { min, max, echo }) => {
                let number = self.prompt.press(key, min..=max, echo, screen)?;
                return Some(Reply::Answer(Some(number)));
            }
            (Key::Mouse(button), _) => return Some(Reply::Answer(Some(button as i64))),
            (Key::Button(arrow), _) if arrow.is_direction() && edits_lines => {
                self.line.press_arrow(arrow, screen);
                return None;
            }
            (Key::Button(arrow), _) if arrow.is_direction() && terminal.arrows == Arrows::Ansi => {
                self.hand_over(ansi_sequence(arrow), need, terminal.text);
                return None;
            }
            (Key::Button(button), _) => self.buttons.get(player, button)?,
            (Key::Char(c), _) => c,
            _ => return None,
        };
        if edits_lines {
            let line = self.line.type_char(typed, screen)?;
            self.hand_over(&line, need, terminal.text);
            return None;
        }
        if !matches!(need, Need::Key { .. }) {
            screen.echo(if typed == '\r' { '\n' } else { typed });
        }
        self.hand_over(typed.encode_utf8(&mut [0; 4]), need, terminal.text);
        None
    }

    fn hand_over(&mut self, text: &str, need: Need, charset: Charset) {
        for typed in text.chars() {
            // A terminal passes Enter on as LF. Only a raw key keeps it as CR.
            let c = if typed == '\r' && !matches!(need, Need::Key { .. }) { '\n' } else { typed };
            match (charset, need) {
                (Charset::Cp437, _) => self.unread.push_back(cp437::encode(c).into()),
                (Charset::Utf8, Need::Byte) => {
                    self.unread.extend(c.encode_utf8(&mut [0; 4]).bytes().map(u32::from))
                }
                (Charset::Utf8, _) => self.unread.push_back(c.into()),
            }
        }
    }
}

fn ansi_sequence(arrow: Button) -> &'static str {
    match arrow {
        Button::Up => "\x1b[A",
        Button::Down => "\x1b[B",
        Button::Right => "\x1b[C",
        _ => "\x1b[D",
    }
}
