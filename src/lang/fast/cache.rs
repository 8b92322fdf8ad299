//! The blocks that have been made, and where each starts.

use std::collections::{BTreeMap, HashMap};

use super::Translate;
use super::allowance::{Allowance, COST_OF_TRACE};
use super::arithmetic::CellType;
use super::block::{Block, Exit, Node};
use super::builder::{Builder, Built};
use super::coverage::EAGER;
use super::cursor::{Cursor, Start, Style};
use super::hot_loop::{Gain, HotLoop};
use super::optimise::{self, LoopEntry, Place};
use crate::lang::program::Address;

/// Translating pays only for code that is run again and again.
const VISITS_TO_TRANSLATE: u32 = if EAGER { 2 } else { 16 };
/// The size beyond which the cache starts afresh. It bounds memory, and the time to compile.
/// A Lua game of 1,000 busy lines takes about a third of it.
const LARGEST: usize = if cfg!(fuzzing) {
    800
} else if cfg!(test) {
    1 << 17
} else {
    1 << 19
};
/// What a block adds to the size, beside one for each instruction.
const BLOCK_SIZE: usize = 4;

#[derive(Default)]
pub struct Cache {
    blocks: Vec<Option<Block>>,
    /// One for each of `blocks`.
    notes: Vec<Notes>,
    nodes: HashMap<Start, Node>,
    /// By head.
    loops: BTreeMap<Node, HotLoop>,
    /// For each address, its visits; from `VISITS_TO_TRANSLATE` on, that plus its node.
    entries: Vec<u32>,
    /// The addresses whose entries are not 0. Clearing the others could take longer than a run.
    visited: Vec<Address>,
    size: usize,
    pub allowance: Allowance,
}

#[derive(Clone, Copy)]
struct Notes {
    start: Start,
    /// For a start of a loop's body, the node by which the loop comes back to it.
    head: Option<Node>,
    /// For a block that has taken a head over.
    gain: Option<Gain>,
}

impl Cache {
    pub fn clear(&mut self) {
        self.visited.iter().for_each(|&address| self.entries[address as usize] = 0);
        let Self { entries, allowance, .. } = std::mem::take(self);
        *self = Self { entries, allowance, ..Self::default() };
    }

    pub fn blocks(&self) -> &[Option<Block>] {
        &self.blocks
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn is_full(&self) -> bool {
        self.size > LARGEST
    }

    pub fn start(&self, node: Node) -> &Start {
        &self.notes[node as usize].start
    }

    pub fn is_shortcut(&self, node: Node) -> bool {
        self.notes[node as usize].gain == Some(Gain::Solved)
    }

    /// The node at `address`, if there is one already.
    #[inline]
    pub fn find(&self, address: Address) -> Option<Node> {
        self.entries.get(address as usize)?.checked_sub(VISITS_TO_TRANSLATE)
    }

    /// The node at `address`, once that has been visited often enough.
    #[inline(always)]
    pub fn visit(&mut self, address: Address) -> Option<Node> {
        self.find(address).or_else(|| self.count_visit(address))
    }

    fn count_visit(&mut self, address: Address) -> Option<Node> {
        let visits = self.entry(address);
        if *visits + 1 < VISITS_TO_TRANSLATE {
            *visits += 1;
            return None;
        }
        Some(self.node(Start::at(Cursor::default().at(address))))
    }

    /// The node's block, which is made now if need be. `None` leaves it to the plain engine.
    #[inline(always)]
    pub fn block(&mut self, node: Node, machine: &impl Translate) -> Option<&Block> {
        let is_plain = || matches!(self.start(node).style, Style::Plain(_));
        let may_translate = || !is_plain() && !self.is_full() && !self.allowance.is_spent();
        if self.blocks[node as usize].is_none() && may_translate() {
            self.translate(node, machine);
        }
        self.blocks[node as usize].as_ref()
    }

    #[cold]
    fn translate<M: Translate>(&mut self, node: Node, machine: &M) {
        let (start, cell) = (*self.start(node), const { CellType::of::<M::Word>() });
        let Built { effect, exit, otherwise, cost, closes_loop } =
            Builder::build(start, cell, |block| machine.translate(block));
        self.allowance.spend(cost);
        // A block that would only lead to the plain engine is left out, and takes on that style.
        let plain = match exit {
            Exit::Jump(Start { style: style @ Style::Plain(_), .. }) => style,
            _ => Style::Plain(1),
        };
        let (exit, otherwise) = (exit.map(|target| self.node(target)), self.node(otherwise));
        if closes_loop && let Exit::Branch { looping, .. } | Exit::Jump(looping) = exit {
            self.note_loop(looping);
        }
        match optimise::lower(effect, exit, otherwise).filter(Block::makes_progress) {
            Some(block) => self.install(node, block),
            None => self.notes[node as usize].start.style = plain,
        }
    }

    /// A node is set aside now for the loop's own block to move to. Nodes are compiled in ranges,
    /// and a later one would be in another.
    fn note_loop(&mut self, head: Node) {
        if self.notes[head as usize].head.replace(head).is_none() {
            let spare = self.copy_node(head);
            self.loops.insert(head, HotLoop::new(head, spare));
        }
    }

    /// A new node for the same start, with no block yet.
    fn copy_node(&mut self, node: Node) -> Node {
        self.blocks.push(None);
        self.notes.push(self.notes[node as usize]);
        self.blocks.len() as Node - 1
    }

    /// Notes that a run's fuel ended at `node`, which is likely only where it spends its time.
    /// If a loop starts there, it may get a better block. Returns its head and the gain.
    pub fn sample(
        &mut self,
        node: Node,
        cell: CellType,
        contents: &dyn Fn(Place) -> Option<i64>,
        may_join: bool,
    ) -> Option<(Node, Gain)> {
        let head = self.notes[node as usize].head.filter(|_| !self.allowance.is_spent())?;
        let hot = self.loops.get_mut(&head)?;
        let is_joined =
            &|node: Node| self.notes[node as usize].gain.is_some_and(|gain| gain != Gain::Solved);
        let entry =
            LoopEntry { blocks: &self.blocks, body: hot.body, head, is_joined, cell, contents };
        let better = hot.sample(node, &entry, may_join);
        self.allowance.spend(COST_OF_TRACE * u64::from(std::mem::take(&mut hot.traces)));
        let (block, gain) = better?;

        let spare = (hot.body == head).then(|| hot.move_body());
        self.take_over(head, spare, block, gain);
        Some((head, gain))
    }

    /// Puts a block at a loop's head, so that every way to the body now leads to it.
    fn take_over(&mut self, head: Node, spare: Option<Node>, block: Block, gain: Gain) {
        let Some(mut old) = self.blocks[head as usize].take() else { return };
        let lead = |block: &mut Block, from: Node, to: Node| {
            block.exit = block.exit.map(|target| if target == from { to } else { target });
        };
        let otherwise = if let Some(Gain::Joined | Gain::Unrolled) = self.notes[head as usize].gain
        {
            // A shortcut does its work better, so the loop's own block goes back to the head.
            let body = old.otherwise;
            self.blocks[body as usize].iter_mut().for_each(|block| lead(block, body, head));
            body
        } else {
            let moved = spare.unwrap_or_else(|| self.copy_node(head));
            if gain == Gain::Unrolled {
                // Too few turns are left for the new block, so they need not try it.
                lead(&mut old, head, moved);
            }
            self.blocks[moved as usize] = Some(old);
            moved
        };
        self.notes[head as usize].gain = Some(gain);
        self.install(head, Block { otherwise, ..block });
    }

    fn install(&mut self, node: Node, block: Block) {
        self.size += BLOCK_SIZE + block.body.size();
        self.blocks[node as usize] = Some(block);
    }

    fn node(&mut self, start: Start) -> Node {
        let new = self.blocks.len() as Node;
        let node = *self.nodes.entry(start).or_insert(new);
        if node == new {
            self.blocks.push(None);
            self.notes.push(Notes { start, head: None, gain: None });
            if start == Start::at(Cursor::default().at(start.cursor.address)) {
                *self.entry(start.cursor.address) = VISITS_TO_TRANSLATE + node;
            }
        }
        node
    }

    /// The caller makes it more than 0.
    fn entry(&mut self, address: Address) -> &mut u32 {
        if address as usize >= self.entries.len() {
            // Fresh zeros take no memory until they are touched, and those of `resize` would.
            let mut entries = vec![0; 2 * (address as usize + 1)];
            self.visited.iter().for_each(|&at| entries[at as usize] = self.entries[at as usize]);
            self.entries = entries;
        }
        if self.entries[address as usize] == 0 {
            self.visited.push(address);
        }
        &mut self.entries[address as usize]
    }
}
