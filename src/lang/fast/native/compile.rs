//! Blocks as machine code: the ways into them, between them, and out.

use super::Error;
use super::backend::{Backend, Condition, FIRST_AT, Memory, Reg, Side, Source};
use super::layout::arrange;
use super::part::Part;
use super::reach::{explored_after, ways_out};
use super::verify::verify;
use crate::lang::fast::arithmetic::{CellType, Width};
use crate::lang::fast::block::{Block, Exit, Node, Offset, Reach, Register};
use crate::lang::fast::frame::Shortage;

/// Where a block's code starts, after its bounds checks, and the cells that must be explored.
#[derive(Clone, Copy)]
pub struct Entry {
    pub place: u32,
    pub reach: Reach,
}

const LACKS: [Shortage; 3] = [Shortage::Block, Shortage::Fuel, Shortage::Reserve];

/// Reads what the code returns.
#[inline(always)]
pub fn decode_stop(stop: u32) -> (Node, Shortage) {
    (stop / 4, LACKS[stop as usize % 4])
}

/// The code, and the entry of each node of the part's range.
pub fn compile<B: Backend>(
    part: &Part,
    cell: CellType,
) -> Result<(Vec<u8>, Vec<Option<Entry>>), Error> {
    verify(&part.blocks, cell)?;
    let order = arrange(&part.blocks);
    let mut backend = B::start(order.iter().map(|(_, block)| 1 + block.body.size()).sum());
    let (finish, labels, detours) =
        (backend.label(), vec![[None; 4]; part.blocks.len()], Vec::new());
    let mut this = Compiler { backend, part, cell, labels, detours, finish, returns: None };

    // A block needs to know all the ways into it before it is written.
    for (_, block) in &order {
        for (target, known) in ways_out(block) {
            this.way_in(target, known);
        }
        if block.body.has_guards() {
            this.way_in(block.otherwise, block.reach);
        }
    }
    let ways_back = this.ways_back();
    let mut entries = vec![None; part.nodes.len()];
    for (index, &(node, block)) in order.iter().enumerate() {
        this.backend.start_block();
        this.bounds_checks(node, block);
        entries[node as usize] = Some(Entry { place: this.backend.entry(), reach: block.reach });
        this.body(node, block);
        this.exit(block, order.get(index + 1).map(|&(next, _)| next));
    }
    this.write_returns(&ways_back, finish);
    this.write_detours();
    Ok((this.backend.finish()?, entries))
}

pub struct Compiler<'a, B: Backend> {
    pub backend: B,
    pub cell: CellType,
    pub part: &'a Part,
    /// The table that a return jumps through, once one needs it.
    pub returns: Option<B::Label>,
    /// For each node, a label for each set of ends that a way in has to check.
    labels: Vec<[Option<B::Label>; 4]>,
    detours: Vec<(B::Label, Detour<B::Label>)>,
    finish: B::Label,
}

/// Sets of ends, as indices in `labels`.
const NEITHER: usize = 0;
const LOW: usize = 1;
const HIGH: usize = 2;
const BOTH: usize = LOW | HIGH;

/// Code that is seldom run, and so is written after all the blocks.
#[derive(Clone, Copy)]
pub enum Detour<Label> {
    Stop(Node, Shortage),
    /// Gives back what was withdrawn from an account, and goes on at the label.
    Refund(Reg, Source, Label),
}

impl<B: Backend> Compiler<'_, B> {
    pub fn detour(&mut self, detour: Detour<B::Label>) -> B::Label {
        let label = self.backend.label();
        self.detours.push((label, detour));
        label
    }

    /// The label that leads to a node, from where the cells in `known` are explored.
    pub fn way_in(&mut self, node: Node, known: Reach) -> B::Label {
        let block = self.part.blocks[node as usize].as_ref();
        let reach = block.map_or(known, |block| block.reach);
        let ends =
            LOW * usize::from(reach.low < known.low) + HIGH * usize::from(reach.high > known.high);
        let label = self.labels[node as usize][ends].unwrap_or_else(|| match block {
            Some(_) => self.backend.label(),
            None => self.detour(Detour::Stop(node, Shortage::Block)),
        });
        *self.labels[node as usize][ends].insert(label)
    }

    /// A label that gives back the step of the command that was refused.
    fn refusal(&mut self, refused: Node, known: Reach) -> B::Label {
        let refused = self.way_in(refused, known);
        self.detour(Detour::Refund(B::FUEL, Source::Constant(1), refused))
    }

    /// Up to two checks, with each label just before the first one that it needs.
    fn bounds_checks(&mut self, node: Node, block: &Block) {
        let mut labels = self.labels[node as usize];
        let mut ends = [(LOW, Side::Low, block.reach.low), (HIGH, Side::High, block.reach.high)];
        // The second can be checked alone, and a loop that moves needs the end that it moves to.
        if labels[LOW].is_some() && (labels[HIGH].is_none() || block.shift < 0) {
            ends.reverse();
        }
        let is_needed = |end: usize| labels[end].or(labels[BOTH]).is_some();
        for (end, side, at) in ends.map(|end| is_needed(end.0).then_some(end)).into_iter().flatten()
        {
            for label in [labels[BOTH].take(), labels[end].take()].into_iter().flatten() {
                self.backend.place(label);
            }
            let otherwise = self.way_in(block.otherwise, Reach::default());
            self.jump_unless_explored(at, side, otherwise);
        }
        if let Some(label) = labels[NEITHER] {
            self.backend.place(label);
        }
    }

    /// Leaves the cell's address in the first scratch register.
    pub fn jump_unless_explored(&mut self, at: Offset, side: Side, label: B::Label) {
        self.backend.multiply_add(B::SCRATCH[0], B::POINTER, 1, Source::Constant(self.bytes(at)));
        self.backend.jump_if_beyond(B::SCRATCH[0], side, label);
    }

    /// `next` is the block that will be written after this one.
    fn exit(&mut self, block: &Block, next: Option<Node>) {
        let known = explored_after(block);
        self.add(B::POINTER, self.bytes(block.shift));
        let fork = |this: &mut Self, tested: Memory, condition: Condition, yes, no| {
            let (condition, away, onward) =
                if Some(yes) == next { (!condition, no, yes) } else { (condition, yes, no) };
            let away = this.way_in(away, known);
            this.backend.jump_if_memory(tested, condition, away);
            onward
        };
        let onward = match block.exit {
            Exit::Jump(to) => to,
            Exit::Branch { looping, done } => {
                fork(self, self.cell_at(0), self.looping(), looping, done)
            }
            Exit::Test { set, clear } => {
                fork(self, Self::register(Register::Second), Condition::NotZero, set, clear)
            }
            Exit::Scan { scan, looping, done } => {
                let [ended, stuck] = [done, looping].map(|node| self.way_in(node, known));
                self.scan(scan, ended, stuck);
                done
            }
            Exit::Leap { landed, refused } => {
                let refused = self.refusal(refused, known);
                self.leap(refused);
                landed
            }
            Exit::Wrap { back, landed, refused } => {
                let refused = self.refusal(refused, Reach::default());
                self.wrap(back, refused);
                landed
            }
            Exit::Stride { stride, landed, refused } => {
                let refused = self.refusal(refused, known);
                self.stride(stride, refused);
                landed
            }
            Exit::Call { callee, back, refused } => {
                let refused = self.refusal(refused, known);
                self.call(back, refused);
                callee
            }
            Exit::Output { next, refused } => {
                let refused = self.refusal(refused, known);
                self.output(next, refused);
                next
            }
            Exit::Input { next, refused } => {
                let refused = self.refusal(refused, known);
                self.input(refused);
                next
            }
            Exit::Return { outermost } => {
                let outermost = self.way_in(outermost, known);
                return self.return_to_caller(outermost);
            }
            Exit::Home(to) => {
                self.backend.load(B::POINTER, Self::in_frame(FIRST_AT as usize));
                to
            }
        };
        // Falling into a block passes all of its checks, so it is as safe as any label.
        if Some(onward) != next {
            let label = self.way_in(onward, known);
            self.backend.jump(label);
        }
    }

    fn write_detours(&mut self) {
        for (label, detour) in std::mem::take(&mut self.detours) {
            self.backend.place(label);
            match detour {
                Detour::Stop(node, shortage) => {
                    self.backend
                        .constant(B::SCRATCH[0], i64::from(self.name(node)) * 4 + shortage as i64);
                    self.backend.jump(self.finish);
                }
                Detour::Refund(account, amount, onward) => {
                    self.backend.multiply_add(account, account, 1, amount);
                    self.backend.jump(onward);
                }
            }
        }
        self.backend.place(self.finish);
    }

    /// A node as the cache numbers it.
    pub fn name(&self, node: Node) -> i32 {
        self.part.names[node as usize] as i32
    }

    pub fn add(&mut self, to: Reg, amount: i32) {
        self.backend.multiply_add(to, to, 1, Source::Constant(amount));
    }

    /// The condition on which a loop goes on.
    pub fn looping(&self) -> Condition {
        if self.cell.signed { Condition::Positive } else { Condition::NotZero }
    }

    pub fn bytes(&self, cells: Offset) -> i32 {
        cells * (self.cell.width as i32 / 8)
    }

    pub fn cell_at(&self, at: Offset) -> Memory {
        Memory { base: B::POINTER, bytes: self.bytes(at), width: self.cell.width }
    }

    pub fn in_frame(bytes: usize) -> Memory {
        Memory { base: B::FRAME, bytes: bytes as i32, width: Width::Bits64 }
    }
}
