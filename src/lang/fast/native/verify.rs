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
#[error("block {node} has a wrong {aspect:?}")]
pub struct Flaw {
    pub node: usize,
    pub aspect: Aspect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aspect {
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

pub fn verify(blocks: &[Option<Block>], cell: CellType) -> Result<(), Flaw> {
    blocks.iter().enumerate().try_for_each(|(node, block)| {
        let checked = block.as_ref().map_or(Ok(()), |block| check(block, blocks.len(), cell));
        checked.map_err(|aspect| Flaw { node, aspect })
    })
}

fn check(block: &Block, nodes: usize, cell: CellType) -> Result<(), Aspect> {
    let Block { reach, steps, ref body, shift, exit, otherwise: _ } = *block;
    let in_reach = |at| (reach.low..=reach.high).contains(&at);
    require(in_reach(0) && -FARTHEST <= reach.low && reach.high <= FARTHEST, Aspect::Reach)?;
    require(block.makes_progress() && steps <= MOST_STEPS, Aspect::Steps)?;
    check_body(body, in_reach)?;
    require(in_reach(shift), Aspect::Shift)?;
    match exit {
        Exit::Scan { scan, .. } => require(scan.stride != 0 && scan.steps != 0, Aspect::Scan)?,
        Exit::Leap { .. } => require(cell.width == Width::Bits8, Aspect::Width)?,
        Exit::Wrap { back, .. } => require(back > 0, Aspect::Shift)?,
        Exit::Stride { stride, .. } => {
            require(cell.width == Width::Bits8, Aspect::Width)?;
            require(stride.distance <= FARTHEST as u32, Aspect::Shift)?;
            require(
                stride.terms().all(|term| in_reach(shift + Offset::from(term.at))),
                Aspect::Offset,
            )?;
        }
        Exit::Jump(_) | Exit::Branch { .. } | Exit::Test { .. } | Exit::Home(_) => {}
        Exit::Call { .. } | Exit::Return { .. } | Exit::Output { .. } | Exit::Input { .. } => {}
    }
    let exists = |node: Node| (node as usize) < nodes && nodes <= MOST_NODES;
    require(ways_out(block).into_iter().all(|(target, _)| exists(target)), Aspect::Target)
}

fn check_body(body: &Body, in_reach: impl Fn(Offset) -> bool) -> Result<(), Aspect> {
    let Body { code, charge, writes, registers } = body;
    let mut written = [false; TEMPS];
    let is_in = |written: &[bool], temp: Temp| written.get(usize::from(temp)) == Some(&true);
    for mut instruction in code.iter().copied() {
        match instruction {
            Instruction::Load { at, .. } => require(in_reach(at), Aspect::Offset)?,
            Instruction::Unary { operator: Unary::ShiftRight(bits), .. } => {
                require(bits < 64, Aspect::Operator)?;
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
        require(reads.all(|&mut temp| is_in(&written, temp)), Aspect::Temp)?;
        if let Some(&mut temp) = write {
            *written.get_mut(usize::from(temp)).ok_or(Aspect::Temp)? = true;
        }
    }
    let is_ready = |operand: &Operand| operand.times == 0 || is_in(&written, operand.temp);
    let stored =
        writes.iter().map(|write| &write.value).chain(registers.iter().map(|(_, value)| value));
    require(charge.iter().chain(stored).all(is_ready), Aspect::Temp)?;
    require(writes.iter().all(|write| in_reach(write.at)), Aspect::Offset)
}

fn require(condition: bool, aspect: Aspect) -> Result<(), Aspect> {
    if condition { Ok(()) } else { Err(aspect) }
}
