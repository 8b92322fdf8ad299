//! Saving, restoring and inspecting an Easyfuck machine.

use super::plain::Easyfuck;
use crate::lang::program::Address;
use crate::lang::random::Random;
use crate::lang::tape::Tape;
use crate::lang::{Inspection, MachineState, StateMismatch, TapeView};
use crate::limits;

impl Easyfuck {
    pub fn state(&self) -> MachineState {
        let position = |address: Address| self.program.position(address as usize);
        MachineState {
            registers: vec![
                self.storage.into(),
                self.flag.into(),
                self.h_table.into(),
                self.random.state(),
            ],
            returns: self.returns.iter().copied().map(position).collect(),
            functions: self
                .functions
                .defined()
                .map(|(letter, body)| (letter, position(body)))
                .collect(),
            ..self.tape.save(self.program.position(self.next))
        }
    }

    pub fn set_state(&mut self, state: &MachineState) -> Result<(), StateMismatch> {
        let [storage, flag, h_table, random] = state.registers()?;
        if state.returns.len() > limits::CALL_DEPTH {
            return Err(StateMismatch);
        }
        let address = |position| self.program.address(position).map(|address| address as Address);
        self.returns = state.returns.iter().copied().map(address).collect::<Result<_, _>>()?;
        let position = |(letter, body)| (letter, self.program.position(body as usize));
        // With the same definitions, the fast engine's blocks are still right.
        if !self.functions.defined().map(position).eq(state.functions.iter().copied()) {
            self.functions.forget_definitions();
            for &(letter, body) in &state.functions {
                let name = self.functions.find(letter).ok_or(StateMismatch)?;
                self.functions.define(name, address(body)?);
            }
        }
        self.next = self.program.address(state.next)?;
        self.tape = Tape::restore(state, 0)?;
        self.storage = storage as u8;
        self.flag = flag != 0;
        self.h_table = h_table != 0;
        self.random = Random::new(random as u64);
        Ok(())
    }
}

impl Inspection for Easyfuck {
    fn next_command(&self) -> Option<usize> {
        self.program.offset(self.next)
    }

    fn is_command(&self, offset: usize) -> bool {
        // The last operation only ends the code, and has the offset of the first data character.
        self.program
            .address(offset as u32)
            .is_ok_and(|address| address + 1 < self.program.ops.len())
    }

    fn tape(&self) -> &dyn TapeView {
        &self.tape
    }

    fn registers(&self) -> Vec<(&'static str, i64)> {
        vec![
            ("storage", self.storage.into()),
            ("flag", self.flag.into()),
            ("H table", self.h_table.into()),
        ]
    }

    fn call_depth(&self) -> usize {
        self.returns.len()
    }

    fn calls(&self, most: usize) -> Vec<usize> {
        let returns = self.returns.iter().rev().take(most);
        returns.map(|&address| self.program.offset_before(address as usize)).collect()
    }
}
