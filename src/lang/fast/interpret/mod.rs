//! The portable back end, which is also the definition of what blocks do.
//!
//! A processor predicts a conditional branch far better than the jump of a `match`, so the
//! commonest cases are tested for first.

mod body;
mod scan;

use std::hint::{black_box, cold_path};

use super::block::{Block, Exit, Node, Offset, Register};
use super::frame::{CALLS, Frame, INPUTS, Output, Shortage};
use crate::lang::tape::Tape;
use crate::lang::word::Word;
use body::Failure;

/// Runs from `node` until a block cannot, and returns that one with the reason.
pub fn run<C: Word>(
    blocks: &[Option<Block>],
    mut node: Node,
    tape: &mut Tape<C>,
    frame: &mut Frame,
) -> (Node, Shortage) {
    let (mut pointer, mut fuel) = (tape.position(), frame.fuel);
    let cells = tape.cells_mut();
    let shortage = loop {
        let Some(block) = &blocks[node as usize] else { break Shortage::Block };
        if !block.reach.fits(pointer, cells.len()) {
            cold_path();
            node = block.otherwise;
            continue;
        }
        if fuel < block.steps.into() {
            break Shortage::Fuel;
        }
        match body::run(&block.body, cells, pointer, frame) {
            Ok(()) => fuel -= u64::from(block.steps),
            Err(Failure::Charge) => break Shortage::Reserve,
            Err(Failure::Guard) => {
                node = block.otherwise;
                continue;
            }
        }
        pointer = moved(pointer, block.shift);
        if let Exit::Branch { looping, done } = block.exit {
            if !cells[pointer].keeps_looping() {
                node = done;
            } else if looping != node {
                node = looping;
            } else {
                (pointer, fuel) = body::repeat(block, cells, pointer, fuel, frame);
                node = fork(cells[pointer].keeps_looping(), looping, done);
            }
            continue;
        }
        if let Exit::Scan { ref scan, looping, done } = block.exit {
            node = done;
            if cells[pointer].keeps_looping() {
                (pointer, fuel) = scan::run(scan, cells, pointer, fuel);
                node = fork(cells[pointer].keeps_looping(), looping, done);
            }
            continue;
        }
        black_box(());
        node = match block.exit {
            Exit::Jump(to) => to,
            Exit::Branch { .. } | Exit::Scan { .. } => unreachable!("they were taken above"),
            Exit::Test { set, clear } => {
                fork(frame.registers[Register::Second as usize] != 0, set, clear)
            }
            Exit::Leap { landed, refused } => {
                let target = moved(pointer, (cells[pointer].widen() as i8).into());
                if target < cells.len() {
                    pointer = target;
                    landed
                } else {
                    fuel += 1;
                    refused
                }
            }
            Exit::Home(to) => {
                pointer = 0;
                to
            }
            Exit::Wrap { back, landed, .. } if usize::from(back) <= cells.len() => {
                pointer = cells.len() - usize::from(back);
                landed
            }
            Exit::Stride { ref stride, landed, refused } => {
                let (distance, steps) = stride.measure(|at| cells[pointer + at].widen() as u64);
                if distance < (cells.len() - pointer) as u64 && steps <= frame.reserve {
                    pointer += distance as usize;
                    frame.reserve -= steps;
                    landed
                } else {
                    fuel += 1;
                    refused
                }
            }
            Exit::Call { callee, back, .. } if frame.depth < CALLS as u64 => {
                frame.calls[frame.depth as usize] = back;
                frame.depth += 1;
                callee
            }
            Exit::Output { next, .. } if frame.room > 0 => {
                let ([_, second, third], cell) = (frame.registers, cells[pointer].widen());
                let steps_left = fuel + frame.reserve;
                frame.room -= 1;
                frame.outputs[frame.room as usize] =
                    Output { next: next.into(), steps_left, cell, second, third };
                next
            }
            Exit::Input { next, .. } if frame.taken < INPUTS as u64 => {
                cells[pointer] = C::wrap(frame.inputs[frame.taken as usize].into());
                frame.taken += 1;
                next
            }
            Exit::Wrap { refused, .. }
            | Exit::Call { refused, .. }
            | Exit::Output { refused, .. }
            | Exit::Input { refused, .. } => {
                fuel += 1;
                refused
            }
            Exit::Return { outermost } if frame.depth == 0 => outermost,
            Exit::Return { .. } => {
                frame.depth -= 1;
                frame.calls[frame.depth as usize]
            }
        };
    };
    tape.seek(pointer);
    frame.fuel = fuel;
    (node, shortage)
}

/// A real branch, which the processor can predict. A conditional move would wait for the cell.
#[inline(always)]
fn fork(condition: bool, yes: Node, no: Node) -> Node {
    if condition {
        yes
    } else {
        black_box(());
        no
    }
}

#[inline(always)]
fn moved(pointer: usize, distance: Offset) -> usize {
    pointer.wrapping_add_signed(distance as isize)
}
