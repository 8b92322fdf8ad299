//! What the code, the settings and the tiles have in common: steps to undo and redo.

/// Marks the steps, one in each part of a project, that are undone and redone as one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StepGroup(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Undo,
    Redo,
}

pub trait History {
    /// Says whether there was anything to undo.
    fn undo(&mut self) -> bool;

    /// Says whether there was anything to redo.
    fn redo(&mut self) -> bool;

    /// The group of the step that is next in this direction, if it is in one.
    fn next_group(&self, direction: Direction) -> Option<StepGroup>;
}
