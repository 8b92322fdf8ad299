//! A text being edited, with its selection and its history. Places are byte offsets.

use std::ops::Range;

use ropey::Rope;

use super::diff;
use super::history::{Direction, History, StepGroup};
use super::revision::TextRevision;

/// The most bytes that `set_text` compares line by line, which it does within a frame.
const MOST_TO_COMPARE: usize = 1 << 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Selection {
    anchor: usize,
    cursor: usize,
}

struct Edit {
    at: usize,
    removed: String,
    inserted: String,
}

/// What one undo takes back.
struct Step {
    edits: Vec<Edit>,
    selection_before: Selection,
    group: Option<StepGroup>,
}

/// An edit's place and lengths, which is enough to carry an offset across it.
#[derive(Clone, Copy)]
struct Shift {
    at: usize,
    removed: usize,
    inserted: usize,
}

impl Shift {
    /// `None` for an offset in what was removed.
    fn carry(self, offset: usize) -> Option<usize> {
        match offset.checked_sub(self.at) {
            None => Some(offset),
            Some(past) => Some(self.at + self.inserted + past.checked_sub(self.removed)?),
        }
    }

    fn reversed(self) -> Self {
        Self { at: self.at, removed: self.inserted, inserted: self.removed }
    }
}

pub struct Buffer {
    rope: Rope,
    selection: Selection,
    undo: Vec<Step>,
    redo: Vec<Step>,
    /// Further edits join the last step.
    is_step_open: bool,
    /// Every change there has been, undoing included. Its length is the revision.
    shifts: Vec<Shift>,
}

impl Buffer {
    pub fn new(rope: Rope) -> Self {
        Self {
            rope,
            selection: Selection::default(),
            undo: Vec::new(),
            redo: Vec::new(),
            is_step_open: false,
            shifts: Vec::new(),
        }
    }

    pub fn rope(&self) -> &Rope {
        &self.rope
    }

    pub fn text(&self, range: Range<usize>) -> String {
        self.rope.byte_slice(range).into()
    }

    pub fn revision(&self) -> TextRevision {
        TextRevision(self.shifts.len())
    }

    /// Where a character that was at `offset` in one revision is in another, earlier or later.
    pub fn carry(&self, offset: usize, from: TextRevision, to: TextRevision) -> Option<usize> {
        let (from, to) = (from.0, to.0);
        if from <= to {
            self.shifts[from..to].iter().try_fold(offset, |offset, shift| shift.carry(offset))
        } else {
            self.shifts[to..from].iter().try_rfold(offset, |at, shift| shift.reversed().carry(at))
        }
    }

    /// As `carry`, to the text as it is now.
    pub fn carry_to_now(&self, offset: usize, from: TextRevision) -> Option<usize> {
        self.carry(offset, from, self.revision())
    }

    pub fn cursor(&self) -> usize {
        self.selection.cursor
    }

    pub fn selected(&self) -> Range<usize> {
        let Selection { anchor, cursor } = self.selection;
        anchor.min(cursor)..anchor.max(cursor)
    }

    /// Moves the cursor, and with `extends` leaves the selection's other end where it is.
    pub fn go_to(&mut self, offset: usize, extends: bool) {
        let cursor =
            self.rope.char_to_byte(self.rope.byte_to_char(offset.min(self.rope.len_bytes())));
        let anchor = if extends { self.selection.anchor } else { cursor };
        self.selection = Selection { anchor, cursor };
        self.end_step();
    }

    pub fn select(&mut self, range: Range<usize>) {
        self.go_to(range.start, false);
        self.go_to(range.end, true);
    }

    /// The next edit will be undone apart from those so far.
    pub fn end_step(&mut self) {
        self.is_step_open = false;
    }

    fn begin_step(&mut self, group: Option<StepGroup>) {
        self.undo.push(Step { edits: Vec::new(), selection_before: self.selection, group });
        self.is_step_open = true;
    }

    fn apply(&mut self, at: usize, removed: usize, inserted: &str) {
        let start = self.rope.byte_to_char(at);
        self.rope.remove(start..self.rope.byte_to_char(at + removed));
        self.rope.insert(start, inserted);
        let shift = Shift { at, removed, inserted: inserted.len() };
        let carry = |offset| shift.carry(offset).unwrap_or(at + inserted.len());
        self.selection = Selection {
            anchor: carry(self.selection.anchor),
            cursor: carry(self.selection.cursor),
        };
        self.shifts.push(shift);
    }

    /// A cursor in the range, or at either end of it, is left after the new text.
    pub fn replace(&mut self, range: Range<usize>, text: &str) {
        let edit = Edit { at: range.start, removed: self.text(range), inserted: text.to_owned() };
        if edit.removed.is_empty() && text.is_empty() {
            return;
        }
        if !self.is_step_open {
            self.begin_step(None);
        }
        self.apply(edit.at, edit.removed.len(), text);
        self.undo.last_mut().expect("a step is open").edits.push(edit);
        self.redo.clear();
    }

    /// Makes all of the text this, in one step that touches only the part that differs.
    pub fn set_text(&mut self, text: &str) {
        self.end_step();
        self.replace_what_differs(text);
        self.end_step();
    }

    /// As `set_text`, with a step in the group even if nothing differs.
    pub(super) fn set_text_in(&mut self, group: StepGroup, text: &str) {
        self.begin_step(Some(group));
        self.replace_what_differs(text);
        self.end_step();
    }

    fn replace_what_differs(&mut self, text: &str) {
        let old = self.rope.to_string();
        let same = |(one, other): (char, char)| (one == other).then(|| one.len_utf8());
        let start: usize = old.chars().zip(text.chars()).map_while(same).sum();
        let ends = old[start..].chars().rev().zip(text[start..].chars().rev());
        let end: usize = ends.map_while(same).sum();
        let (old, new) = (&old[start..old.len() - end], &text[start..text.len() - end]);
        if old.len() + new.len() <= MOST_TO_COMPARE {
            return self.replace_by_lines(start, old, new);
        }
        // The cursor keeps its line, as it should when only the line endings have changed.
        let (replaced, (line, column)) = (start..start + old.len(), self.place_of(self.cursor()));
        let is_replaced = replaced.contains(&self.cursor());
        self.replace(replaced, new);
        if is_replaced {
            self.go_to(self.offset_at(line, column), false);
        }
    }

    /// Lines that `old` and `new` share are left alone, so places in them survive.
    fn replace_by_lines(&mut self, mut at: usize, old: &str, new: &str) {
        let (old, new, mut done) = (diff::lines(old), diff::lines(new), 0);
        let bytes = |lines: &[&str]| lines.iter().map(|line| line.len()).sum::<usize>();
        for hunk in diff::hunks(&old, &new) {
            at += bytes(&old[done..hunk.old.start]);
            done = hunk.old.end;
            let added = new[hunk.new].concat();
            self.replace(at..at + bytes(&old[hunk.old]), &added);
            at += added.len();
        }
    }
}

impl History for Buffer {
    fn next_group(&self, direction: Direction) -> Option<StepGroup> {
        match direction {
            Direction::Undo => self.undo.last()?.group,
            Direction::Redo => self.redo.last()?.group,
        }
    }

    fn undo(&mut self) -> bool {
        self.end_step();
        let Some(step) = self.undo.pop() else { return false };
        for edit in step.edits.iter().rev() {
            self.apply(edit.at, edit.inserted.len(), &edit.removed);
        }
        self.selection = step.selection_before;
        self.redo.push(step);
        true
    }

    fn redo(&mut self) -> bool {
        let Some(step) = self.redo.pop() else { return false };
        for edit in &step.edits {
            self.apply(edit.at, edit.removed.len(), &edit.inserted);
            self.go_to(edit.at + edit.inserted.len(), false);
        }
        self.undo.push(step);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_between_two_changed_lines_survives_a_new_text() {
        let mut buffer = Buffer::new("one\ntwo\nthree".into());
        buffer.set_text("first\ntwo\nlast");
        assert_eq!(
            (buffer.rope().to_string(), buffer.carry_to_now(5, TextRevision(0))),
            ("first\ntwo\nlast".into(), Some(7))
        );
    }

    #[test]
    fn a_place_follows_its_character_both_ways_until_that_is_removed() {
        let mut buffer = Buffer::new("one two".into());
        buffer.replace(0..3, "first");
        assert_eq!(
            [1, 4].map(|offset| buffer.carry_to_now(offset, TextRevision(0))),
            [None, Some(6)]
        );
        assert_eq!(buffer.carry(6, TextRevision(1), TextRevision(0)), Some(4));
        buffer.undo();
        assert_eq!(buffer.carry_to_now(4, TextRevision(0)), Some(4));
    }
}
