//! Turns labels and jumps into WebAssembly's blocks and loops.
//!
//! Each place that is jumped to is the end of a block, so a jump forwards is a `br`. A jump
//! backwards goes round one loop, and through the table that also finds the entries.
//!
//! ```text
//! loop  block  block  br_table next  end  A: …  end  B: …  next = A; br loop  end
//! ```
//!
//! Two kinds of code are written out where they are jumped to. A detour then needs no block, and an
//! innermost loop goes round by itself from its second turn on.

use wasm_encoder::{
    BlockType, BranchHint, BranchHints, CodeSection, Encode, ExportKind, ExportSection,
    FunctionSection, ImportSection, InstructionSink, MemoryType, Module, TypeSection, ValType,
};

use super::listing::{Item, Listing};

/// In items.
const LONGEST_LOOP: usize = 24;

/// A module that imports `page.memory`, and exports the function as `run`. The local `next` is its
/// second parameter. For a number that is no entry's, it returns 0 at once.
pub fn module(listing: Listing, locals: &[(u32, ValType)], next: u32) -> Vec<u8> {
    let mut writer = Writer::new(&listing, next);
    locals.len().encode(&mut writer.body);
    for (count, kind) in locals {
        count.encode(&mut writer.body);
        kind.encode(&mut writer.body);
    }
    writer.write();

    let (mut types, mut imports, mut functions, mut exports, mut hints, mut code) = (
        TypeSection::new(),
        ImportSection::new(),
        FunctionSection::new(),
        ExportSection::new(),
        BranchHints::new(),
        CodeSection::new(),
    );
    types.ty().function([ValType::I32; 2], [ValType::I32]);
    let memory = MemoryType {
        minimum: 0,
        maximum: None,
        memory64: false,
        shared: false,
        page_size_log2: None,
    };
    imports.import("page", "memory", memory);
    functions.function(0);
    exports.export("run", ExportKind::Func, 0);
    let rare = |&at: &u32| BranchHint { branch_func_offset: at, branch_hint_value: 0 };
    hints.function_hints(0, writer.rare_branches.iter().map(rare));
    code.raw(&writer.body);
    let mut module = Module::new();
    module.section(&types).section(&imports).section(&functions).section(&exports);
    module.section(&hints).section(&code);
    module.finish()
}

struct Writer<'a> {
    listing: &'a Listing,
    next: u32,
    /// For each item that is the end of a block, which one. They count from the innermost.
    blocks: Vec<Option<u32>>,
    block_count: u32,
    /// How many of those have ended, and how many others are open inside the rest.
    ended: u32,
    inner: u32,
    body: Vec<u8>,
    /// Offsets in the body.
    rare_branches: Vec<u32>,
}

impl<'a> Writer<'a> {
    fn new(listing: &'a Listing, next: u32) -> Self {
        let mut is_end = vec![false; listing.len()];
        let targets = (0..listing.len()).filter_map(|index| listing.target(index));
        targets.for_each(|target| is_end[target] = !is_detour(listing, target));
        for label in listing.entries.iter().chain(&listing.rows) {
            is_end[listing.places[label.0]] = true;
        }
        let mut numbers = 0..;
        let blocks =
            is_end.iter().map(|&is_end| numbers.by_ref().take(is_end.into()).next()).collect();
        let (block_count, body, rare_branches) = (numbers.start, Vec::new(), Vec::new());
        Self { listing, next, blocks, block_count, ended: 0, inner: 0, body, rare_branches }
    }

    /// The table has the entries, then the rows, and then every block.
    fn write(&mut self) {
        let (listing, count, next) = (self.listing, self.block_count, self.next);
        self.body.extend(&listing.prologue);
        self.code().block(BlockType::Empty).loop_(BlockType::Empty);
        (0..count).for_each(|_| _ = self.code().block(BlockType::Empty));
        let named = listing.entries.iter().chain(&listing.rows);
        let table = named.filter_map(|label| self.blocks[listing.places[label.0]]).chain(0..count);
        let table = Vec::from_iter(table);
        self.code().local_get(next).br_table(table, count + 1);

        // Code that nothing falls into or jumps to is left out.
        let mut is_reached = false;
        for index in 0..listing.len() {
            if self.blocks[index].is_some() {
                self.code().end();
                (self.ended, is_reached) = (self.ended + 1, true);
            }
            if is_reached {
                self.item(index, true);
                is_reached = matches!(listing.item(index), Item::Place(_) | Item::JumpIf { .. });
            }
        }
        self.code().end().end().i32_const(0).end();
    }

    /// An item, and the code that follows it.
    fn item(&mut self, index: usize, may_copy_loop: bool) {
        let listing = self.listing;
        let go = |this: &mut Self, target| {
            if may_copy_loop && is_innermost_loop(listing, target, index) {
                this.copy_loop(target, index);
            } else {
                this.jump(target);
            }
        };
        match listing.item(index) {
            Item::Place(_) => {}
            Item::Jump(to) => return go(self, listing.places[to.0]),
            Item::JumpIf { to, is_rare } => {
                let target = listing.places[to.0];
                if is_rare {
                    self.rare_branches.push(self.body.len() as u32);
                }
                if let Some(depth) = self.depth_of(target) {
                    self.code().br_if(depth);
                } else {
                    self.nest(|code| _ = code.if_(BlockType::Empty), |this| go(this, target));
                }
            }
            Item::JumpToRow => {
                self.code().i32_const(listing.entries.len() as i32).i32_add();
                return self.dispatch();
            }
        }
        self.body.extend(listing.code_after(index));
    }

    fn jump(&mut self, target: usize) {
        let listing = self.listing;
        match (self.depth_of(target), self.blocks[target]) {
            (Some(depth), _) => _ = self.code().br(depth),
            (None, Some(block)) => {
                self.code()
                    .i32_const((listing.entries.len() + listing.rows.len()) as i32 + block as i32);
                self.dispatch();
            }
            // A detour is a place and a jump.
            (None, None) => (target..=target + 1).for_each(|index| self.item(index, false)),
        }
    }

    /// Writes the items from `first` on again, as a loop that the jump `last` repeats.
    fn copy_loop(&mut self, first: usize, last: usize) {
        self.nest(
            |code| _ = code.loop_(BlockType::Empty),
            |this| {
                (first..last).for_each(|index| this.item(index, false));
                match this.listing.item(last) {
                    Item::Jump(_) => this.code().br(0),
                    _ => this.code().br_if(0),
                };
            },
        );
    }

    /// Goes to the table's row whose number is on the stack.
    fn dispatch(&mut self) {
        let (next, depth) = (self.next, self.inner + self.block_count - self.ended);
        self.code().local_set(next).br(depth);
    }

    /// What a `br` to the item takes, if it ends a block that is still open.
    fn depth_of(&self, target: usize) -> Option<u32> {
        Some(self.blocks[target]?.checked_sub(self.ended)? + self.inner)
    }

    fn nest(&mut self, open: fn(&mut InstructionSink<'_>), inside: impl FnOnce(&mut Self)) {
        open(&mut self.code());
        self.inner += 1;
        inside(self);
        self.inner -= 1;
        self.code().end();
    }

    fn code(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.body)
    }
}

/// Straight code and a jump, which nothing falls into. None leads back to itself, since every
/// block checks its fuel.
fn is_detour(listing: &Listing, place: usize) -> bool {
    let is_jump = |index| index < listing.len() && matches!(listing.item(index), Item::Jump(_));
    place > 0 && is_jump(place - 1) && is_jump(place + 1)
}

/// Whether `last` jumps back to `first` over a few items, none of which jumps among them.
fn is_innermost_loop(listing: &Listing, first: usize, last: usize) -> bool {
    let goes_on = |index| match listing.item(index) {
        Item::Place(_) => true,
        Item::JumpIf { to, .. } => !(first..=last).contains(&listing.places[to.0]),
        Item::Jump(_) | Item::JumpToRow => false,
    };
    first < last && last - first <= LONGEST_LOOP && (first..last).all(goes_on)
}
