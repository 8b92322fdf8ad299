//! Joins the blocks of one turn of a loop into one effect, along the path that the tape sends it
//! now. Each branch on the way becomes a guard. An inner loop that is solved is a block like any
//! other, which is how nested loops come to be solved from the inside out.
//!
//! ```text
//! before                  after, where c1 is not 0 and c2 is 0
//! [->[->]<<]              if c0 != 0, c1 != 0, c2 == 0: c0 = c0 - 1, c1 = c1 - 1, in 9 steps
//! ```

use super::effect::Effect;
use super::value::{Atom, Place, Value};
use crate::lang::fast::arithmetic::{Binary, CellType, Unary, Width};
use crate::lang::fast::block::{
    Block, Body, Exit, Instruction, Node, Offset, Operand, Register, TEMPS, Write,
};
use crate::lang::fast::builder::FARTHEST;

/// In blocks, in atoms, and in the turns of one scan.
const LONGEST_TRACE: usize = 48;
const LARGEST_TRACE: usize = 160;
const LONGEST_SCAN: usize = 3;

/// A run that has stopped at the start of a loop's body.
pub struct LoopEntry<'a> {
    pub blocks: &'a [Option<Block>],
    /// Its own first block, and the node by which the loop comes back to its start.
    pub body: Node,
    pub head: Node,
    /// A joined block would tie a trace to the number of turns that it takes, so it is passed by.
    pub is_joined: &'a dyn Fn(Node) -> bool,
    pub cell: CellType,
    /// `None` for a cell that is not explored.
    pub contents: &'a dyn Fn(Place) -> Option<i64>,
}

pub struct Trace<'a> {
    pub effect: Effect,
    /// A bound on the effect's charge, which has no meaning if this is `i64::MAX`.
    pub most_charged: i64,
    /// How many have been joined.
    pub blocks: usize,
    /// Each minimum becomes whichever side is less now, with a guard.
    pub chooses_minimum: bool,
    moment: &'a LoopEntry<'a>,
    /// What each atom comes to at that moment.
    samples: Vec<i64>,
}

impl<'a> Trace<'a> {
    pub fn new(moment: &'a LoopEntry<'a>, assumptions: &[(Place, i64)]) -> Self {
        let mut effect = Effect::new(moment.cell);
        effect.assumptions.extend(assumptions);
        Self {
            effect,
            most_charged: 0,
            blocks: 0,
            chooses_minimum: false,
            moment,
            samples: Vec::new(),
        }
    }

    /// Follows a turn from `node`, up to the exit that can lead back to the head. Returns that.
    pub fn turn(&mut self, mut node: Node) -> Option<Exit> {
        let LoopEntry { blocks, body, head, is_joined, .. } = *self.moment;
        let mut temps = vec![Value::default(); TEMPS];
        for _ in 0..LONGEST_TRACE {
            let block = blocks[node as usize].as_ref()?;
            if self.effect.graph.len() > LARGEST_TRACE || self.effect.offset.abs() > FARTHEST {
                break;
            }
            if is_joined(node) || !self.run(block, &mut temps) {
                node = block.otherwise;
                continue;
            }
            self.blocks += 1;
            let exit = block.exit.map(|to| if to == body { head } else { to });
            if matches!(exit, Exit::Jump(to) | Exit::Branch { looping: to, .. } if to == head) {
                return Some(exit);
            }
            node = self.pass(exit)?;
        }
        None
    }

    /// Takes the last turn's exit. If that leads round, it follows another turn from `node`.
    pub fn next_turn(&mut self, exit: Exit, node: Node) -> Option<Exit> {
        self.pass(exit).filter(|&to| to == self.moment.head)?;
        self.turn(node)
    }

    /// Says whether the trace can be repeated in place. The bracket before each repeat becomes a
    /// guard of it, so the last is left to the exit.
    pub fn close(&mut self, exit: Exit) -> bool {
        self.effect.offset == 0
            && (matches!(exit, Exit::Jump(_)) || {
                let first = self.effect.initial(Place::Cell(0));
                self.branch_on(first)
            })
    }

    /// What a value comes to at the moment.
    pub fn sample(&mut self, value: &Value) -> i64 {
        for id in self.samples.len()..self.effect.graph.len() {
            let known = &self.samples;
            self.samples.push(match self.effect.graph.atom(id) {
                Atom::Read(place) => (self.moment.contents)(*place).unwrap_or(0),
                Atom::TurnLimit => -1,
                Atom::Unary(operator, value) => operator.apply(value.evaluate(known)),
                Atom::Binary(operator, left, right) => {
                    operator.apply(left.evaluate(known), right.evaluate(known))
                }
            });
        }
        value.evaluate(&self.samples)
    }

    /// Adds a block's code and shift, if it would run now. Says whether it did.
    fn run(&mut self, block: &Block, temps: &mut [Value]) -> bool {
        if !self.is_explored(block.reach.low) || !self.is_explored(block.reach.high) {
            return false;
        }
        let Body { code, charge, writes, registers } = &block.body;
        let guards = self.effect.guards.len();
        if !code.iter().all(|&instruction| self.carry_out(instruction, temps)) {
            self.effect.guards.truncate(guards);
            return false;
        }
        let effect = &mut self.effect;
        let steps = charge.iter().fold(Value::default(), |sum, &part| sum + value_of(part, temps));
        self.most_charged = self.most_charged.saturating_add(effect.graph.range(&steps).most);
        effect.charge = steps + effect.charge.clone();
        effect.steps += block.steps;
        for &Write { at, is_increase, value } in writes {
            let write = if is_increase { Effect::increase } else { Effect::set };
            write(effect, Place::Cell(effect.offset + at), value_of(value, temps));
        }
        for &(register, value) in registers {
            effect.set(Place::Register(register), value_of(value, temps));
        }
        effect.cell(block.reach.low);
        effect.cell(block.reach.high);
        effect.move_by(block.shift);
        true
    }

    /// Says whether the block goes on.
    fn carry_out(&mut self, instruction: Instruction, temps: &mut [Value]) -> bool {
        let (effect, of) = (&mut self.effect, |operand| value_of(operand, temps));
        let (to, value) = match instruction {
            Instruction::Constant { to, value } => (to, value.into()),
            Instruction::Load { to, at, plus } => {
                let sum = effect.get_unwrapped(Place::Cell(effect.offset + at)) + of(plus);
                (to, effect.graph.unary(Unary::Low(self.moment.cell.width), sum))
            }
            Instruction::LoadRegister { to, register } => {
                (to, effect.get(Place::Register(register)))
            }
            // A solved loop is right under any limit, so take it that there is none.
            Instruction::LoadTurnLimit { to } => (to, Value::from(-1)),
            Instruction::Sum { to, left, right } => (to, of(left) + of(right)),
            Instruction::Unary { to, operator, value } => {
                (to, effect.graph.unary(operator, of(value)))
            }
            Instruction::Binary { to, operator: Binary::UnsignedMin, left, right }
                if self.chooses_minimum =>
            {
                (to, self.least(of(left), of(right)))
            }
            Instruction::Binary { to, operator, left, right } => {
                (to, effect.graph.binary(operator, of(left), of(right)))
            }
            Instruction::Guard { value, is_zero } => return self.observe(of(value)) == is_zero,
        };
        temps[usize::from(to)] = value;
        true
    }

    /// Whichever is less now, with a guard that it is so again.
    fn least(&mut self, left: Value, right: Value) -> Value {
        let graph = &mut self.effect.graph;
        let least = graph.binary(Binary::UnsignedMin, left.clone(), right.clone());
        let are_natural = [&left, &right].iter().all(|side| graph.range(side).natural().is_some());
        if least == left || least == right || !are_natural {
            return least;
        }
        let is_left = self.sample(&left) <= self.sample(&right);
        let (less, more) = if is_left { (left, right) } else { (right, left) };
        let sign = self.effect.graph.unary(Unary::ShiftRight(63), more - less.clone());
        self.effect.guard(sign, true);
        less
    }

    /// Takes an exit, and returns where it leads.
    fn pass(&mut self, exit: Exit) -> Option<Node> {
        match exit {
            Exit::Jump(to) => Some(to),
            Exit::Branch { looping, done } => Some(if self.branch() { looping } else { done }),
            Exit::Scan { scan, done, .. } => {
                let (stride, lift) = (scan.stride.into(), i64::from(scan.lift));
                for _ in 0..=LONGEST_SCAN {
                    if !self.branch() {
                        return Some(done);
                    }
                    if !self.is_explored(stride) {
                        break;
                    }
                    for (distance, amount) in [(0, -lift), (stride, lift)] {
                        let cell = self.effect.cell(distance);
                        self.effect.increase(cell, amount.into());
                    }
                    self.effect.move_by(stride);
                    self.effect.steps += u32::from(scan.steps);
                }
                None
            }
            Exit::Test { set, clear } => {
                let flag = self.effect.get(Place::Register(Register::Second));
                Some(if self.observe(flag) { clear } else { set })
            }
            Exit::Leap { .. } | Exit::Home(_) | Exit::Wrap { .. } | Exit::Stride { .. } => None,
            Exit::Call { .. } | Exit::Return { .. } | Exit::Output { .. } | Exit::Input { .. } => {
                None
            }
        }
    }

    fn branch(&mut self) -> bool {
        let cell = self.effect.get(Place::Cell(self.effect.offset));
        self.branch_on(cell)
    }

    /// Says whether a loop goes on with this cell, and guards that it does so again.
    fn branch_on(&mut self, cell: Value) -> bool {
        if self.moment.cell.signed {
            if !(1..1 << 32).contains(&self.sample(&cell)) {
                let positive = self.effect.graph.binary(Binary::Max, cell, 0.into());
                return !self.observe(positive);
            }
            // Unlike a maximum, "small and not zero" can be solved for a cell that changes.
            let low = self.effect.graph.unary(Unary::Low(Width::Bits32), cell.clone());
            self.effect.guard(cell.clone() - low, true);
        }
        !self.observe(cell)
    }

    /// Says whether a value is zero now, and guards that it is the same again.
    fn observe(&mut self, value: Value) -> bool {
        let is_zero = self.sample(&value) == 0;
        self.effect.guard(value, is_zero);
        is_zero
    }

    fn is_explored(&self, distance: Offset) -> bool {
        (self.moment.contents)(Place::Cell(self.effect.offset + distance)).is_some()
    }
}

fn value_of(Operand { temp, times, plus }: Operand, temps: &[Value]) -> Value {
    temps[usize::from(temp)].clone() * times.into() + i64::from(plus)
}
