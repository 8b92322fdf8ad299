//! The edits that keys ask for.

use std::ops::{Range, RangeInclusive};

use super::{Buffer, Motion};
use crate::{limits, text};

const INDENT: &str = "  ";
/// What an empty square of a grid holds.
const NOTHING: &str = ".";

impl Buffer {
    /// Puts text in place of the selection, with this buffer's line endings.
    pub fn insert(&mut self, text: &str) {
        // A word at a time is undone.
        if text.chars().count() != 1 || text == " " {
            self.end_step();
        }
        let text = text::with_lf_endings(text).replace('\n', &self.line_ending());
        self.replace(self.selected(), &text);
    }

    /// The new line is indented as this one is.
    pub fn break_line(&mut self) {
        let start = self.selected().start;
        let indentation = self.indentation(self.line_of(start));
        let indentation = self.text(indentation.start..indentation.end.min(start));
        self.end_step();
        self.insert(&format!("\n{indentation}"));
    }

    /// Removes the selection, or else as far as the motion leads.
    pub fn delete(&mut self, motion: Motion) {
        let (selected, other) = (self.selected(), self.after(motion));
        let passed = other.min(selected.start)..other.max(selected.start);
        self.replace(if selected.is_empty() { passed } else { selected }, "");
    }

    /// Writes over a square of a grid, so that no other moves. A short line is filled up to it.
    pub fn overwrite(&mut self, line: usize, column: usize, c: char) {
        let filling = NOTHING.repeat(column.saturating_sub(self.width_of(line)));
        let square = self.offset_at(line, column)..self.offset_at(line, column + 1);
        self.replace(square, &format!("{filling}{c}"));
    }

    /// A selection that ends at a line's start does not include that line.
    fn selected_lines(&self) -> RangeInclusive<usize> {
        let Range { start, end } = self.selected();
        self.line_of(start)..=self.line_of(end.saturating_sub(1).max(start))
    }

    /// The selected lines, with the ending of the last if it has one.
    pub fn whole_lines(&self) -> Range<usize> {
        let lines = self.selected_lines();
        self.line(*lines.start()).start..self.rope().line_to_byte(lines.end() + 1)
    }

    /// Moves the selected lines past the one above or below, or with `copies` repeats them there.
    pub fn shift_lines(&mut self, is_up: bool, copies: bool) {
        let (lines, selected, ending) =
            (self.selected_lines(), self.selected(), self.line_ending());
        let own = self.line(*lines.start()).start..self.line(*lines.end()).end;
        let other = if is_up { lines.start().checked_sub(1) } else { Some(lines.end() + 1) };
        let other = match other.filter(|&line| line < self.lines()) {
            _ if copies => own.clone(),
            Some(line) => self.line(line),
            None => return,
        };
        let (text, neighbour) = (self.text(own.clone()), self.text(other.clone()));
        if copies && !self.has_room(0, text.len() + ending.len()) {
            return;
        }
        // It is the neighbour that is moved, so that breakpoints stay on the selected lines.
        self.end_step();
        let start = if is_up {
            self.replace(own.end..own.end, &format!("{ending}{neighbour}"));
            self.replace(other.start..own.start, "");
            other.start
        } else {
            self.replace(own.end..other.end, "");
            self.replace(own.start..own.start, &format!("{neighbour}{ending}"));
            own.start + neighbour.len() + ending.len()
        };
        self.select(start + selected.start - own.start..start + selected.end - own.start);
    }

    fn change_lines(&mut self, change: impl Fn(&mut Self, usize)) {
        self.end_step();
        // From the last, since emptying a line between a CR and an LF makes one line of two.
        self.selected_lines().rev().for_each(|line| change(self, line));
        self.end_step();
    }

    pub fn indent(&mut self) {
        if self.selected().is_empty() {
            return self.insert(INDENT);
        }
        self.change_lines(|this, line| {
            this.replace(this.line(line).start..this.line(line).start, INDENT)
        });
    }

    pub fn unindent(&mut self) {
        self.change_lines(|this, line| {
            let Range { start, end } = this.indentation(line);
            this.replace(start..end.min(start + INDENT.len()), "");
        });
    }

    /// Makes the selected lines comments, or code again if they all are.
    pub fn toggle_comments(&mut self, mark: &str) {
        let is_blank = |this: &Self, line| this.indentation(line) == this.line(line);
        let is_comment = |line| {
            mark.chars()
                .zip(self.indentation(line).end..)
                .all(|(c, at)| self.char_at(at) == Some(c))
        };
        let removes = self.selected_lines().all(|line| is_blank(self, line) || is_comment(line));
        self.change_lines(|this, line| {
            let start = this.indentation(line).end;
            let after = start + mark.len();
            match (is_blank(this, line), removes) {
                (true, _) => {}
                (false, true) => {
                    this.replace(start..after + usize::from(this.char_at(after) == Some(' ')), "")
                }
                (false, false) => this.replace(start..start, &format!("{mark} ")),
            }
        });
    }

    /// Selects the first match from `from` on, or the last before it, going round at the ends.
    /// Case counts, since it does in these languages.
    pub fn find(&mut self, wanted: &str, from: usize, backwards: bool) -> bool {
        let text = self.rope().to_string();
        let from = text.floor_char_boundary(from);
        let found = if backwards {
            text[..from].rfind(wanted).or_else(|| text.rfind(wanted))
        } else {
            text[from..].find(wanted).map(|index| from + index).or_else(|| text.find(wanted))
        };
        found.inspect(|&start| self.select(start..start + wanted.len())).is_some()
    }

    /// Whether `insert` would leave the text within the limit on a source.
    pub fn has_room_for(&self, text: &str) -> bool {
        let returns = (self.line_ending().len() - 1) * text.matches('\n').count();
        self.has_room(self.selected().len(), text.len() + returns)
    }

    /// A change that adds nothing is allowed even beyond the limit, so that a text can be cut down.
    fn has_room(&self, removed: usize, added: usize) -> bool {
        added <= removed || self.rope().len_bytes() - removed + added <= limits::CART_BYTES
    }

    /// Says how many there were. It changes nothing, and returns `None`, if the text would pass the
    /// limit on a source.
    pub fn replace_all(&mut self, wanted: &str, replacement: &str) -> Option<usize> {
        let text = self.rope().to_string();
        let starts: Vec<_> = text.match_indices(wanted).map(|(start, _)| start).collect();
        let added = starts.len().saturating_mul(replacement.len()).min(usize::MAX / 2);
        if !self.has_room(starts.len() * wanted.len(), added) {
            return None;
        }
        self.end_step();
        for &start in starts.iter().rev() {
            self.replace(start..start + wanted.len(), replacement);
        }
        self.end_step();
        Some(starts.len())
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::studio::history::History;
    use crate::testing::seeded;

    const TEXT: &str = "[ab #+\té★😀\r\n]{0,12}";

    fn act(buffer: &mut Buffer, action: usize, text: &str) {
        use Motion::*;
        let motion =
            [Left, Right, WordLeft, WordRight, LineStart, LineEnd, Start, End][text.len() % 8];
        match action {
            0 | 1 => buffer.go_to(buffer.after(motion), action == 1),
            2 => buffer.insert(text),
            3 => buffer.break_line(),
            4 => buffer.delete(motion),
            5 => buffer.overwrite(buffer.line_of(buffer.cursor()), text.len(), 'é'),
            6 => buffer.indent(),
            7 => buffer.unindent(),
            8 => buffer.toggle_comments("#"),
            9 => _ = buffer.replace_all("a", text),
            10 => _ = buffer.find("é", buffer.cursor(), text.is_empty()),
            11 => {
                buffer.set_text(text);
                assert_eq!(buffer.rope(), text);
            }
            12 => buffer.select(buffer.word_at(buffer.cursor())),
            13 => _ = buffer.undo(),
            15 => buffer.shift_lines(text.len() < 6, text.contains('a')),
            _ => _ = buffer.redo(),
        }
    }

    #[test]
    fn new_lines_take_the_ending_and_the_indentation_that_are_there() {
        let mut buffer = Buffer::new("  a\r\nb".into());
        buffer.go_to(3, false);
        buffer.break_line();
        buffer.insert("x\ny");
        assert_eq!(buffer.rope(), "  a\r\n  x\r\ny\r\nb");
        buffer.delete(Motion::Right);
        assert_eq!(buffer.rope(), "  a\r\n  x\r\nyb");
    }

    #[test]
    fn unindenting_may_join_two_line_endings() {
        let mut buffer = Buffer::new("\r \nx".into());
        buffer.select(0..4);
        buffer.unindent();
        assert_eq!(buffer.rope(), "\r\nx");
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn all_undos_give_the_first_text_and_all_redos_the_last(
            first in TEXT, actions in vec((0..16_usize, TEXT), 0..25),
        ) {
            let mut buffer = Buffer::new(first.as_str().into());
            actions.iter().for_each(|(action, text)| act(&mut buffer, *action, text));
            while buffer.redo() {}
            let last = buffer.rope().to_string();
            while buffer.undo() {}
            prop_assert_eq!(buffer.rope().to_string(), first);
            while buffer.redo() {}
            prop_assert_eq!(buffer.rope().to_string(), last);
        }
    }
}
