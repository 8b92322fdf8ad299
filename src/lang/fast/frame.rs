//! The frame: what blocks work on beside the tape. Its layout is the same on every processor.

use super::block::{Node, TEMPS};

/// The most calls that a frame has room for.
pub const CALLS: usize = 256;
/// The most outputs that a frame has room for.
pub const OUTPUTS: usize = 256;
/// The most bytes of input that a frame has room for.
pub const INPUTS: usize = 256;

/// All that a command's effect depends on. The language works the effect out afterwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Output {
    /// The node that follows the command.
    pub next: u64,
    /// The fuel and the reserve after its step.
    pub steps_left: u64,
    pub cell: i64,
    /// The registers with these names.
    pub second: i64,
    pub third: i64,
}

/// All but the tape that blocks work on. The steps that they may take are split in two, so that
/// the fuel bounds a run's work, however many steps its solved loops count.
#[derive(Debug)]
#[repr(C)]
pub struct Frame {
    /// Pays for each block's own steps, and for scans.
    pub fuel: u64,
    /// Pays for charges.
    pub reserve: u64,
    /// The most turns that a solved loop may take at once.
    pub turn_limit: u64,
    pub registers: [i64; 3],
    /// For machine code, the addresses of the current cell, the first, and the end of the last.
    pub addresses: [u64; 3],
    /// How many of `calls` are under way.
    pub depth: u64,
    /// How many of `outputs` are free. They are filled from the last of those down.
    pub room: u64,
    /// The index of the next of `inputs`. The input lies at their end.
    pub taken: u64,
    pub temps: [i64; TEMPS],
    /// Where each call comes back to.
    pub calls: [Node; CALLS],
    pub inputs: [u8; INPUTS],
    pub outputs: [Output; OUTPUTS],
}

impl Default for Frame {
    fn default() -> Self {
        let (registers, addresses, temps, calls) = ([0; _], [0; _], [0; _], [0; _]);
        Self {
            fuel: 0,
            reserve: 0,
            turn_limit: u64::MAX,
            registers,
            addresses,
            depth: 0,
            room: 0,
            taken: INPUTS as u64,
            temps,
            calls,
            inputs: [0; _],
            outputs: [Output::default(); _],
        }
    }
}

impl Frame {
    /// The calls that are under way, outermost first.
    pub fn calls(&self) -> &[Node] {
        &self.calls[..self.depth as usize]
    }

    /// The outputs that were added since there was this much room, in order.
    pub fn outputs_since(&self, room: u64) -> impl Iterator<Item = &Output> {
        self.outputs[self.room as usize..room as usize].iter().rev()
    }

    /// Offers the start of `input`, in place of any before.
    pub fn offer(&mut self, input: &[u8]) {
        let start = INPUTS.saturating_sub(input.len());
        self.inputs[start..].copy_from_slice(&input[..INPUTS - start]);
        self.taken = start as u64;
    }
}

/// Why a back end stopped before a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortage {
    Block,
    Fuel,
    Reserve,
}
