//! Turns labels and jumps into WebAssembly's blocks, loops and tail calls.
//!
//! Each place that is jumped to is the end of a block, so a jump forwards is a `br`. A jump
//! backwards goes round one loop, and through the table that also finds the entries. A jump to
//! another section calls that one's function.
//!
//! ```text
//! block  loop  block  block  br_table next  end  A: …  end  B: …  next = A; br loop  end  end  return
//! ```
//!
//! Two kinds of code are written out where they are jumped to. A detour then needs no block, and an
//! innermost loop goes round by itself from its second turn on.

use std::ops::Range;

use wasm_encoder::{BlockType, InstructionSink};

use super::listing::{BLOCKS_IN_SECTION, Item, Listing};
use super::module::PARAMETERS;

/// The local that holds the row to take in a function's table.
const NEXT: u32 = 1;

#[derive(Default)]
pub struct Function {
    pub body: Vec<u8>,
    /// Offsets in the body.
    pub rare_branches: Vec<usize>,
}

/// Where a block ends. A section's blocks count from the innermost.
#[derive(Clone, Copy)]
struct Place {
    section: usize,
    block: u32,
}

pub struct Layout<'a> {
    listing: &'a Listing,
    /// For each item.
    places: Vec<Option<Place>>,
}

impl<'a> Layout<'a> {
    pub fn of(listing: &'a Listing) -> Self {
        let named =
            listing.entries.iter().chain(&listing.rows).map(|label| listing.places[label.0]);
        let targets = (0..listing.len()).filter_map(|index| listing.target(index)).chain(named);
        let mut is_end = vec![false; listing.len()];
        for target in targets.chain(listing.sections.iter().copied()) {
            is_end[target] = !listing.is_detour(target);
        }
        let mut this = Self { listing, places: vec![None; listing.len()] };
        for section in 0..listing.sections.len() {
            for (block, index) in (0..).zip(this.items(section).filter(|&index| is_end[index])) {
                this.places[index] = Some(Place { section, block });
            }
        }
        this
    }

    /// Its table has a row for each entry that a section can have, and then one for each block.
    pub fn section(&self, section: usize) -> Function {
        let (listing, items) = (self.listing, self.items(section));
        let count = self.places[items.clone()].iter().flatten().count() as u32;
        let entries = (0..BLOCKS_IN_SECTION).map(|index| {
            let label = listing.entries.get(section * BLOCKS_IN_SECTION + index)?;
            Some(self.places[listing.places[label.0]]?.block)
        });
        let table = entries.map(Option::unwrap_or_default).chain(0..count).collect();
        let mut writer = Writer::open(self, Some(section), count, table);
        // Code that nothing falls into or jumps to is left out.
        let mut is_reached = false;
        for index in items.clone() {
            if self.places[index].is_some() {
                writer.end_block();
                is_reached = true;
            }
            if is_reached {
                writer.item(index, true);
                is_reached = listing.falls_through(index);
            }
        }
        if is_reached {
            writer.jump(items.end);
        }
        writer.close()
    }

    /// The function after the sections, which jumps by the listing's own table.
    pub fn rows(&self) -> Function {
        let rows =
            Vec::from_iter(self.listing.rows.iter().map(|label| self.listing.places[label.0]));
        let targets = Vec::from_iter(std::collections::BTreeSet::from_iter(&rows));
        let table = rows.iter().map(|row| targets.partition_point(|&target| target < row) as u32);
        let mut writer = Writer::open(self, None, targets.len() as u32, table.collect());
        for &target in targets {
            writer.end_block();
            writer.jump(target);
        }
        writer.close()
    }

    /// The function that loads the registers, and goes to an entry.
    pub fn start(&self) -> Function {
        let (mut body, sections) =
            (self.listing.prologue.clone(), self.listing.sections.len() as u32);
        let mut code = InstructionSink::new(&mut body);
        (0..=sections).for_each(|_| _ = code.block(BlockType::Empty));
        code.local_get(NEXT).i32_const(BLOCKS_IN_SECTION as i32).i32_div_u();
        code.local_get(NEXT).i32_const(BLOCKS_IN_SECTION as i32).i32_rem_u().local_set(NEXT);
        code.br_table(0..sections, sections);
        (0..sections).for_each(|section| call(code.end(), section));
        code.end().unreachable().end();
        Function { body, rare_branches: Vec::new() }
    }

    /// The last item belongs to none, since every function ends with its code.
    fn items(&self, section: usize) -> Range<usize> {
        let sections = &self.listing.sections;
        sections[section]..sections.get(section + 1).copied().unwrap_or(self.listing.len() - 1)
    }
}

struct Writer<'a> {
    layout: &'a Layout<'a>,
    section: Option<usize>,
    blocks: u32,
    /// How many of those have ended, and how many others are open inside the rest.
    ended: u32,
    inner: u32,
    function: Function,
}

impl<'a> Writer<'a> {
    fn open(layout: &'a Layout<'a>, section: Option<usize>, blocks: u32, table: Vec<u32>) -> Self {
        let mut this =
            Self { layout, section, blocks, ended: 0, inner: 0, function: Function::default() };
        this.code().block(BlockType::Empty).loop_(BlockType::Empty);
        (0..blocks).for_each(|_| _ = this.code().block(BlockType::Empty));
        this.code().local_get(NEXT).br_table(table, 0);
        this
    }

    fn end_block(&mut self) {
        self.code().end();
        self.ended += 1;
    }

    fn close(mut self) -> Function {
        let listing = self.layout.listing;
        self.code().end().end();
        self.function.body.extend(listing.code_after(listing.len() - 1));
        self.code().end();
        self.function
    }

    /// An item, and the code that follows it.
    fn item(&mut self, index: usize, may_copy_loop: bool) {
        let listing = self.layout.listing;
        let go = |this: &mut Self, target| {
            if may_copy_loop && listing.is_innermost_loop(target, index) {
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
                    self.function.rare_branches.push(self.function.body.len());
                }
                if let Some(depth) = self.depth_of(target) {
                    self.code().br_if(depth);
                } else {
                    self.nest(|code| _ = code.if_(BlockType::Empty), |this| go(this, target));
                }
            }
            Item::JumpToRow => {
                return call(self.code().local_set(NEXT), listing.sections.len() as u32);
            }
        }
        self.function.body.extend(listing.code_after(index));
    }

    fn jump(&mut self, target: usize) {
        match (self.depth_of(target), self.layout.places[target]) {
            (Some(depth), _) => _ = self.code().br(depth),
            (None, Some(Place { section, block })) => {
                let (is_own, depth) = (self.section == Some(section), self.depth_of_loop());
                let mut code = self.code();
                code.i32_const(BLOCKS_IN_SECTION as i32 + block as i32).local_set(NEXT);
                if is_own { _ = code.br(depth) } else { call(&mut code, section as u32) }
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
                match this.layout.listing.item(last) {
                    Item::Jump(_) => this.code().br(0),
                    _ => this.code().br_if(0),
                };
            },
        );
    }

    /// What a `br` to the item takes, if it ends a block that is still open.
    fn depth_of(&self, target: usize) -> Option<u32> {
        if target == self.layout.listing.len() - 1 {
            return Some(self.depth_of_loop() + 1);
        }
        let place =
            self.layout.places[target].filter(|place| Some(place.section) == self.section)?;
        Some(place.block.checked_sub(self.ended)? + self.inner)
    }

    fn depth_of_loop(&self) -> u32 {
        self.inner + self.blocks - self.ended
    }

    fn nest(&mut self, open: fn(&mut InstructionSink<'_>), inside: impl FnOnce(&mut Self)) {
        open(&mut self.code());
        self.inner += 1;
        inside(self);
        self.inner -= 1;
        self.code().end();
    }

    fn code(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.function.body)
    }
}

fn call(code: &mut InstructionSink<'_>, function: u32) {
    (0..PARAMETERS.len() as u32).for_each(|local| _ = code.local_get(local));
    code.return_call(function);
}
