//! Code as the compiler writes it: straight stretches, labels and jumps. The last item is where it
//! returns.

use wasm_encoder::InstructionSink;

/// The time that a browser takes to optimise a function grows much faster than its size.
pub const BLOCKS_IN_SECTION: usize = if cfg!(test) { 2 } else { 32 };
/// In items.
const LONGEST_LOOP: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Item {
    Place(Label),
    Jump(Label),
    /// By the condition on the stack.
    JumpIf {
        to: Label,
        is_rare: bool,
    },
    /// By the index on the stack.
    JumpToRow,
}

#[derive(Default)]
pub struct Listing {
    /// What runs before the jump to the entry.
    pub prologue: Vec<u8>,
    bytes: Vec<u8>,
    /// Each with where it stands in `bytes`.
    items: Vec<(usize, Item)>,
    /// For each label, its item.
    pub places: Vec<usize>,
    pub entries: Vec<Label>,
    pub rows: Vec<Label>,
    /// The first item of each section. Each becomes a function.
    pub sections: Vec<usize>,
}

impl Listing {
    pub fn code(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.bytes)
    }

    pub fn end_prologue(&mut self) {
        self.prologue = std::mem::take(&mut self.bytes);
    }

    pub fn label(&mut self) -> Label {
        self.places.push(usize::MAX);
        Label(self.places.len() - 1)
    }

    pub fn place(&mut self, label: Label) {
        // Labels in a row are all one place.
        if !matches!(self.items.last(), Some(&(at, Item::Place(_))) if at == self.bytes.len()) {
            self.add(Item::Place(label));
        }
        self.places[label.0] = self.items.len() - 1;
    }

    pub fn start_block(&mut self) {
        if self.entries.len().is_multiple_of(BLOCKS_IN_SECTION) {
            let label = self.label();
            self.place(label);
            self.sections.push(self.len() - 1);
        }
    }

    pub fn entry(&mut self) -> u32 {
        let label = self.label();
        self.place(label);
        self.entries.push(label);
        self.entries.len() as u32 - 1
    }

    pub fn table(&mut self, rows: &[Label]) {
        self.rows = rows.to_vec();
    }

    pub fn jump(&mut self, to: Label) {
        self.add(Item::Jump(to));
    }

    pub fn jump_if(&mut self, to: Label, is_rare: bool) {
        self.add(Item::JumpIf { to, is_rare });
    }

    pub fn jump_to_row(&mut self) {
        self.add(Item::JumpToRow);
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn item(&self, index: usize) -> Item {
        self.items[index].1
    }

    /// The item that this one jumps to, if it names a label.
    pub fn target(&self, index: usize) -> Option<usize> {
        match self.item(index) {
            Item::Jump(to) | Item::JumpIf { to, .. } => Some(self.places[to.0]),
            Item::Place(_) | Item::JumpToRow => None,
        }
    }

    /// Whether the code after this item is run.
    pub fn falls_through(&self, index: usize) -> bool {
        matches!(self.item(index), Item::Place(_) | Item::JumpIf { .. })
    }

    /// Straight code and a jump, which nothing falls into. None leads back to itself, since every
    /// block checks its fuel.
    pub fn is_detour(&self, place: usize) -> bool {
        let ends_in_jump = matches!(self.items.get(place + 1), Some((_, Item::Jump(_))));
        ends_in_jump && place.checked_sub(1).is_none_or(|before| !self.falls_through(before))
    }

    /// Whether `last` jumps back to `first` over a few items, none of which jumps among them.
    pub fn is_innermost_loop(&self, first: usize, last: usize) -> bool {
        let stays = |index| self.target(index).is_some_and(|to| (first..=last).contains(&to));
        let goes_on = |index| self.falls_through(index) && !stays(index);
        first < last && last - first <= LONGEST_LOOP && (first..last).all(goes_on)
    }

    /// The straight code between this item and the next.
    pub fn code_after(&self, index: usize) -> &[u8] {
        let end = self.items.get(index + 1).map_or(self.bytes.len(), |&(at, _)| at);
        &self.bytes[self.items[index].0..end]
    }

    fn add(&mut self, item: Item) {
        self.items.push((self.bytes.len(), item));
    }
}
