//! Turns an effect into instructions. Only what a guard, the charge or a write needs is worked
//! out, and nothing twice. A cell that keeps its old value as a term is increased where it is.
//!
//! ```text
//! before                              after
//! c1 = c1 + 3 c0, c0 = 0,             t0 = load 0
//! in 1 + 7 c0 steps                   charge 7 t0
//!                                     increase 1 by 3 t0
//!                                     store 0 at 0
//! ```

use super::allocate::allocate;
use super::effect::{Effect, Guard};
use super::fold::Graph;
use super::value::{Atom, AtomId, Place, Value};
use crate::lang::fast::arithmetic::{Binary, Unary};
use crate::lang::fast::block::{
    Block, Body, Exit, Instruction, Node, Offset, Operand, Temp, Write,
};

/// A constant charge up to this is counted among the block's own steps, which saves a check.
const SMALL_CHARGE: i64 = 512;

/// `None` if it would need too many temps.
pub fn lower(mut effect: Effect, exit: Exit, otherwise: Node) -> Option<Block> {
    let mut changes = Vec::from_iter(effect.changes());
    for (place, value) in &mut changes {
        if let Place::Register(_) = place {
            *value = effect.graph.unary(Unary::Low(effect.graph.cell.width), std::mem::take(value));
        }
    }
    let mut code = Lowering::new(&effect.graph);
    for &Guard { ref value, is_zero } in &effect.guards {
        let value = code.operand(value);
        code.instructions.push(Instruction::Guard { value, is_zero });
    }
    if let Some(small @ 0..=SMALL_CHARGE) = effect.charge.as_constant() {
        effect.steps += small as u32;
        effect.charge = Value::default();
    }
    let charge = code.parts(&effect.charge).into();
    let (mut writes, mut registers) = (Vec::new(), Vec::new());
    for (place, value) in changes {
        match place {
            Place::Cell(at) => writes.push(code.write(at, value)),
            Place::Register(register) => registers.push((register, code.operand(&value))),
        }
    }
    let (code, writes, registers) = (code.instructions.into(), writes.into(), registers.into());
    let body = allocate(Body { code, charge, writes, registers })?;
    let Effect { reach, steps, offset: shift, .. } = effect;
    Some(Block { reach, steps, body, shift, exit, otherwise })
}

/// Instructions in which each temp is written once.
struct Lowering<'a> {
    graph: &'a Graph,
    instructions: Vec<Instruction>,
    next_temp: Temp,
    /// What has been worked out.
    atoms: Vec<Option<Operand>>,
    sums: Vec<(Vec<(AtomId, i64)>, Operand)>,
}

impl<'a> Lowering<'a> {
    fn new(graph: &'a Graph) -> Self {
        let atoms = vec![None; graph.len()];
        Self { graph, instructions: Vec::new(), next_temp: 0, atoms, sums: Vec::new() }
    }

    fn write(&mut self, at: Offset, value: Value) -> Write {
        let increase = self.unloaded_cells(&value).find(|&(_, cell)| cell == at);
        let value =
            increase.map_or_else(|| value.clone(), |(old, _)| value.clone() - Value::atom(old));
        Write { at, is_increase: increase.is_some(), value: self.operand(&value) }
    }

    /// The cells that are added once in `value`, and are in no temp.
    fn unloaded_cells(&self, value: &Value) -> impl Iterator<Item = (AtomId, Offset)> {
        value.terms().iter().filter_map(|&(id, times)| match self.graph.atom(id) {
            &Atom::Read(Place::Cell(at)) if times == 1 && self.atoms[id].is_none() => {
                Some((id, at))
            }
            _ => None,
        })
    }

    /// Operands that add up to `value`, with one multiplication for all the terms that share a factor.
    fn parts(&mut self, value: &Value) -> Vec<Operand> {
        let mut parts = Vec::new();
        for (sum, factor) in value.by_factor() {
            parts.push(match factor.try_into() {
                Ok(times) => Operand { times, ..self.operand(&sum) },
                Err(_) => self.operand(&(sum * factor)),
            });
        }
        match (value.constant().try_into(), parts.first_mut()) {
            (Ok(0), _) => {}
            (Ok(plus), Some(first)) => first.plus = plus,
            _ => parts.push(self.operand(&value.constant().into())),
        }
        parts
    }

    fn operand(&mut self, value: &Value) -> Operand {
        let terms = self.terms(value.terms());
        match value.constant().try_into() {
            Ok(plus) => Operand { plus, ..terms },
            Err(_) => {
                let right = self.emit(|to| Instruction::Constant { to, value: value.constant() });
                self.emit(|to| Instruction::Sum { to, left: terms, right })
            }
        }
    }

    fn terms(&mut self, terms: &[(AtomId, i64)]) -> Operand {
        match *terms {
            [] => Operand::ZERO,
            [(id, times)] => {
                let left = self.atom(id);
                if let Ok(times) = times.try_into() {
                    return Operand { times, ..left };
                }
                let right = self.emit(|to| Instruction::Constant { to, value: times });
                self.emit(|to| Instruction::Binary { to, operator: Binary::Multiply, left, right })
            }
            [ref others @ .., last] => {
                if let Some(&(_, sum)) = self.sums.iter().find(|(known, _)| known == terms) {
                    return sum;
                }
                let (left, right) = (self.terms(others), self.terms(&[last]));
                let sum = self.emit(|to| Instruction::Sum { to, left, right });
                self.sums.push((terms.into(), sum));
                sum
            }
        }
    }

    fn atom(&mut self, id: AtomId) -> Operand {
        if let Some(known) = self.atoms[id] {
            return known;
        }
        let result = match *self.graph.atom(id) {
            Atom::Read(Place::Cell(at)) => {
                self.emit(|to| Instruction::Load { to, at, plus: Operand::ZERO })
            }
            Atom::Read(Place::Register(register)) => {
                self.emit(|to| Instruction::LoadRegister { to, register })
            }
            Atom::Unary(Unary::Low(width), ref value)
                if width == self.graph.cell.width
                    && let Some((cell, at)) = { self.unloaded_cells(value).last() } =>
            {
                let plus = self.operand(&(value.clone() - Value::atom(cell)));
                self.emit(|to| Instruction::Load { to, at, plus })
            }
            Atom::TurnLimit => self.emit(|to| Instruction::LoadTurnLimit { to }),
            Atom::Unary(operator, ref value) => {
                let value = self.operand(value);
                self.emit(|to| Instruction::Unary { to, operator, value })
            }
            Atom::Binary(operator, ref left, ref right) => {
                let (left, right) = (self.operand(left), self.operand(right));
                self.emit(|to| Instruction::Binary { to, operator, left, right })
            }
        };
        *self.atoms[id].insert(result)
    }

    /// The count sticks at its top, where `allocate` refuses it.
    fn emit(&mut self, instruction: impl FnOnce(Temp) -> Instruction) -> Operand {
        let temp = self.next_temp;
        self.next_temp = temp.saturating_add(1);
        self.instructions.push(instruction(temp));
        Operand::temp(temp)
    }
}
