//! Names for the states that a text and a project pass through.

/// One state of a [`Buffer`](super::Buffer). An offset can be carried from any of them to any other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TextRevision(pub(super) usize);

/// One state of a [`TileSheet`](super::sheet::TileSheet). The default is the sheet as it was opened.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SheetRevision(pub(super) usize);

/// One state of all the parts of a [`Project`](super::Project). Even an undo makes a new one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ProjectRevision {
    pub code: TextRevision,
    pub(super) settings: TextRevision,
    pub(super) sheet: SheetRevision,
    pub(super) map: TextRevision,
    /// How often the project has asked for a new run with none of those changed.
    pub(super) touches: usize,
}
