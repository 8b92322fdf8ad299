//! Checks all that machine code relies on, before any is made.
//!
//! The code keeps one invariant: *when a block starts, its reach is explored*. `compile` checks
//! that on each way into a block, at any end where the block before has not shown it. This module
//! sees to the rest: that a block touches nothing beyond its reach, and leaves the pointer in it.

use super::reach::ways_out;
use crate::lang::fast::arithmetic::{CellType, Unary, Width};
use crate::lang::fast::block::{
    Block, Body, Exit, Instruction, Node, Offset, Operand, TEMPS, Temp,
};

/// These keep every distance in bytes, and every count of steps or nodes, well within 31 bits.
const FARTHEST: Offset = 1 << 24;
const MOST_STEPS: u32 = 1 << 24;
const MOST_NODES: usize = 1 << 24;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("block {node} has a wrong {part:?}")]
pub struct Flaw {
    pub node: usize,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Reach,
    Steps,
    Offset,
    Temp,
    Operator,
    Shift,
    Scan,
    Width,
    Target,
}

/// Blocks that have passed. There is no other way to make one, and `compile` takes nothing else.
#[derive(Clone, Copy)]
pub struct Verified<'a> {
    blocks: &'a [Option<Block>],
    cell: CellType,
}

impl<'a> Verified<'a> {
    pub fn new(blocks: &'a [Option<Block>], cell: CellType) -> Result<Self, Flaw> {
        for (node, block) in blocks.iter().enumerate() {
            let checked = block.as_ref().map_or(Ok(()), |block| check(block, blocks.len(), cell));
            checked.map_err(|part| Flaw { node, part })?;
        }
        Ok(Self { blocks, cell })
    }

    pub fn blocks(self) -> &'a [Option<Block>] {
        self.blocks
    }

    pub fn cell(self) -> CellType {
        self.cell
    }
}

fn check(block: &Block, nodes: usize, cell: CellType) -> Result<(), Part> {
    let Block { reach, steps, ref body, shift, exit, otherwise: _ } = *block;
    let in_reach = |at| (reach.low..=reach.high).contains(&at);
    require(in_reach(0) && -FARTHEST <= reach.low && reach.high <= FARTHEST, Part::Reach)?;
    require(block.makes_progress() && steps <= MOST_STEPS, Part::Steps)?;
    check_body(body, in_reach)?;
    require(in_reach(shift), Part::Shift)?;
    match exit {
        Exit::Scan { scan, .. } => require(scan.stride != 0 && scan.steps != 0, Part::Scan)?,
        Exit::Leap { .. } => require(cell.width == Width::Bits8, Part::Width)?,
        Exit::Stride { stride, .. } => {
            require(cell.width == Width::Bits8, Part::Width)?;
            require(stride.distance <= FARTHEST as u32, Part::Shift)?;
            require(
                stride.terms().all(|term| in_reach(shift + Offset::from(term.at))),
                Part::Offset,
            )?;
        }
        Exit::Jump(_) | Exit::Branch { .. } | Exit::Test { .. } | Exit::Home(_) => {}
        Exit::Call { .. } | Exit::Output { .. } | Exit::Return { .. } => {}
    }
    let exists = |node: Node| (node as usize) < nodes && nodes <= MOST_NODES;
    require(ways_out(block).into_iter().all(|(target, _)| exists(target)), Part::Target)
}

fn check_body(body: &Body, in_reach: impl Fn(Offset) -> bool) -> Result<(), Part> {
    let Body { code, charge, writes, registers } = body;
    let mut written = [false; TEMPS];
    let is_in = |written: &[bool], temp: Temp| written.get(usize::from(temp)) == Some(&true);
    for mut instruction in code.iter().copied() {
        match instruction {
            Instruction::Load { at, .. } => require(in_reach(at), Part::Offset)?,
            Instruction::Unary { operator: Unary::ShiftRight(bits), .. } => {
                require(bits < 64, Part::Operator)?;
            }
            Instruction::Unary { operator: Unary::Low(_) | Unary::Mirror, .. }
            | Instruction::Constant { .. }
            | Instruction::LoadRegister { .. }
            | Instruction::LoadTurnLimit { .. }
            | Instruction::Sum { .. }
            | Instruction::Binary { .. }
            | Instruction::Guard { .. } => {}
        }
        let (mut reads, write) = instruction.temps();
        require(reads.all(|&mut temp| is_in(&written, temp)), Part::Temp)?;
        if let Some(&mut temp) = write {
            *written.get_mut(usize::from(temp)).ok_or(Part::Temp)? = true;
        }
    }
    let is_ready = |operand: &Operand| operand.times == 0 || is_in(&written, operand.temp);
    let stored =
        writes.iter().map(|write| &write.value).chain(registers.iter().map(|(_, value)| value));
    require(charge.iter().chain(stored).all(is_ready), Part::Temp)?;
    require(writes.iter().all(|write| in_reach(write.at)), Part::Offset)
}

fn require(condition: bool, part: Part) -> Result<(), Part> {
    if condition { Ok(()) } else { Err(part) }
}
