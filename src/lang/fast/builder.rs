//! What a language's translation talks to: it makes one block, a command at a time.

use std::ops::ControlFlow::{self, Break, Continue};

use super::allowance::{COST_OF_BLOCK, COST_OF_COMMAND, COST_OF_CONDITIONAL};
use super::arithmetic::{Binary, CellType, Unary};
use super::block::{Exit, Offset, Register};
use super::coverage::{self, Event};
use super::cursor::{Cursor, Known, Start, Style};
use super::optimise::{Effect, Place, Value, select, simple_loop};
use super::stride::Stride;
use crate::lang::program::Address;

/// In steps. It bounds those that the end of a budget leaves to the plain engine.
const LONGEST_BLOCK: u32 = 512;
/// In atoms. It keeps the passes quick, and most temps in the processor's registers.
const LARGEST_BLOCK: usize = 48;
/// In commands. Beyond this, a branch is cheaper than always doing the work.
const LONGEST_CONDITIONAL: usize = 24;
const DEEPEST_CONDITIONAL: u8 = 2;
/// In cells. Beyond this a block takes no more strides, and a trace no more blocks.
pub const FARTHEST: Offset = 1 << 22;

/// Whether the block goes on after a command, and if not, where it leads.
pub type Flow = ControlFlow<Exit<Start>>;

/// The commands that a simple loop is made of.
#[derive(Clone, Copy, Debug)]
pub enum Simple {
    Move(Offset),
    Add(i64),
}

/// Either bracket of a loop takes one step and branches alike.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub body: Address,
    /// Just after the `]`.
    pub done: Address,
}

#[derive(Clone)]
pub struct Builder {
    /// The command that is to be translated next.
    pub cursor: Cursor,
    /// Easyfuck's flag, 0 or 1, while it is being passed on. A block never ends while there is one.
    pub flag: Option<Value>,
    start: Start,
    effect: Effect,
    has_merged: bool,
    closes_loop: bool,
    /// How many calls of `conditionally` are under way.
    conditions: u8,
    /// What the translating has cost, for the [`Allowance`](super::allowance::Allowance).
    cost: u64,
}

pub(super) struct Built {
    pub effect: Effect,
    pub exit: Exit<Start>,
    /// The slower way to take where the block cannot run.
    pub otherwise: Start,
    pub cost: u64,
    /// It ends with a `]` that may go round again.
    pub closes_loop: bool,
}

impl Builder {
    /// Translates from `start` to the end of a block.
    pub(super) fn build(
        start: Start,
        cell: CellType,
        translate: impl Fn(&mut Self) -> Flow,
    ) -> Built {
        let mut effect = Effect::new(cell);
        if matches!(start.style, Style::Merged(Known::CellIsZero | Known::HomeIsZero)) {
            effect.assumptions.push((Place::Cell(0), 0));
        }
        let cursor = start.cursor;
        let mut this = Self {
            cursor,
            flag: None,
            start,
            effect,
            has_merged: false,
            closes_loop: false,
            conditions: 0,
            cost: COST_OF_BLOCK,
        };
        let exit = loop {
            let effect = &this.effect;
            let is_full = effect.steps >= LONGEST_BLOCK || effect.graph.len() >= LARGEST_BLOCK;
            if is_full && this.flag.is_none() {
                break Exit::Jump(this.onward(this.cursor, false));
            }
            this.cost += COST_OF_COMMAND;
            if let Break(exit) = translate(&mut this) {
                break exit;
            }
        };
        let style = if this.has_merged { Style::Exact } else { Style::Plain(this.effect.steps) };
        let (otherwise, closes_loop) = (Start { cursor, style }, this.closes_loop);
        Built { effect: this.effect, exit, otherwise, cost: this.cost, closes_loop }
    }

    /// The cell this far from the pointer.
    pub fn cell(&mut self, distance: Offset) -> Place {
        self.effect.cell(distance)
    }

    pub fn get(&mut self, place: Place) -> Value {
        self.effect.get(place)
    }

    /// Quicker than `get`, for arithmetic in which the bits beyond a cell's do not matter.
    pub fn get_unwrapped(&mut self, place: Place) -> Value {
        self.effect.get_unwrapped(place)
    }

    pub fn set(&mut self, place: Place, value: impl Into<Value>) {
        self.effect.set(place, value.into());
    }

    pub fn copy(&mut self, from: Place, to: Place) {
        let value = self.get_unwrapped(from);
        self.set(to, value);
    }

    pub fn unary(&mut self, operator: Unary, value: Value) -> Value {
        self.effect.graph.unary(operator, value)
    }

    pub fn binary(&mut self, operator: Binary, left: Value, right: impl Into<Value>) -> Value {
        self.effect.graph.binary(operator, left, right.into())
    }

    /// Leaves the whole block to the plain engine whenever `value` is zero.
    pub fn require_nonzero(&mut self, value: Value) {
        self.effect.guard(value, false);
    }

    pub fn step(&mut self) -> Flow {
        self.step_to(self.cursor.next())
    }

    /// Counts a step that leads to `next`.
    pub fn step_to(&mut self, next: Cursor) -> Flow {
        self.effect.steps += 1;
        self.pass_to(next)
    }

    /// Goes on without a step.
    pub fn pass_to(&mut self, next: Cursor) -> Flow {
        self.cursor = next;
        Continue(())
    }

    /// Ends the block before this command, which the plain engine is to carry out.
    pub fn leave(&self) -> Flow {
        Break(Exit::Jump(Start::plain(self.cursor, 1)))
    }

    /// Ends the block with this command.
    fn exit(&mut self, exit: Exit<Start>) -> Flow {
        self.effect.steps += 1;
        Break(exit)
    }

    pub fn simple(&mut self, command: Simple) -> Flow {
        match command {
            Simple::Move(distance) => self.effect.move_by(distance),
            Simple::Add(amount) => {
                let cell = self.cell(0);
                self.effect.increase(cell, amount.into());
            }
        }
        self.step()
    }

    pub fn home(&mut self) -> Flow {
        if self.starts_at_home() {
            return self.simple(Simple::Move(-self.effect.offset));
        }
        self.exit(Exit::Home(Start::knowing(self.cursor.next(), Known::PointerIsHome)))
    }

    /// How far the pointer is from the first cell, if that is known.
    pub fn position(&self) -> Option<Offset> {
        self.starts_at_home().then_some(self.effect.offset)
    }

    /// A move that goes round the tape, to `back` cells before its end.
    pub fn wrap(&mut self, back: u8) -> Flow {
        coverage::note(Event::Wrap);
        let (landed, refused) = (Start::at(self.cursor.next()), Start::plain(self.cursor, 1));
        self.exit(Exit::Wrap { back, landed, refused })
    }

    /// A move by the current cell, as a signed byte.
    pub fn leap(&mut self) -> Flow {
        let (landed, refused) = (Start::at(self.cursor.next()), Start::plain(self.cursor, 1));
        self.exit(Exit::Leap { landed, refused })
    }

    /// A call that does nothing but this stride. Where that cannot be taken whole, the plain engine
    /// goes into the call, and finds shorter ones there.
    pub fn stride(&mut self, stride: Stride) -> Flow {
        if !self.may_merge() || self.effect.offset > FARTHEST {
            return self.leave();
        }
        if stride.is_fixed() {
            coverage::note(Event::FixedStride);
            self.effect.move_by(stride.distance as Offset);
            self.effect.charge = self.effect.charge.clone() + i64::from(stride.steps);
            self.has_merged = true;
            return self.step();
        }
        coverage::note(Event::StrideByCells);
        stride.terms().for_each(|term| _ = self.cell(term.at.into()));
        let (landed, refused) = (Start::at(self.cursor.next()), Start::plain(self.cursor, 1));
        self.exit(Exit::Stride { stride, landed, refused })
    }

    /// A run of commands that each move one cell the same way.
    pub fn walk(&mut self, distance: Offset) -> Flow {
        let distance = distance.clamp(-FARTHEST, FARTHEST);
        let steps = distance.unsigned_abs();
        if !self.may_merge() || self.effect.offset.abs() > FARTHEST {
            return Break(Exit::Jump(Start::plain(self.cursor, steps)));
        }
        coverage::note(Event::Walk);
        self.effect.move_by(distance);
        self.effect.charge = self.effect.charge.clone() + i64::from(steps - 1);
        self.has_merged = true;
        self.step_to(self.cursor.at(self.cursor.address + steps))
    }

    /// A command whose effect depends only on what an [`Output`](super::Output) holds.
    pub fn output(&mut self) -> Flow {
        let (next, refused) =
            (self.onward(self.cursor.next(), false), Start::plain(self.cursor, 1));
        self.exit(Exit::Output { next, refused })
    }

    /// A command that reads a byte into the current cell.
    pub fn input(&mut self) -> Flow {
        let (next, refused) =
            (self.onward(self.cursor.next(), false), Start::plain(self.cursor, 1));
        self.exit(Exit::Input { next, refused })
    }

    /// A call that is not inlined.
    pub fn call(&mut self, body: Address) -> Flow {
        coverage::note(Event::Call);
        let callee = self.onward(Cursor::default().at(body), false);
        let (back, refused) = (Start::at(self.cursor.next()), Start::plain(self.cursor, 1));
        self.exit(Exit::Call { callee, back, refused })
    }

    /// The end of a function that is not inlined. It takes no step.
    pub fn return_to_caller(&self) -> Flow {
        Break(Exit::Return { outermost: Start::plain(self.cursor, 1) })
    }

    /// A bracket. `simple` gives the command at an address, if that is a simple one.
    pub fn bracket(&mut self, of: Loop, simple: impl Fn(Address) -> Option<Simple>) -> Flow {
        let (cell_type, after) = (self.effect.graph.cell, self.cursor.at(of.done));
        let enters = self.known_cell().map(|cell| cell_type.keeps_looping(cell));
        if enters == Some(false) {
            return self.step_to(after);
        }
        let turn = simple_loop::Turn::of((of.body..of.done - 1).map(simple));
        // A `]` never merges, so a loop that is too long for one budget has a block to be solved in.
        let may_merge = self.may_merge() && self.cursor.address < of.body;
        if may_merge && turn.as_ref().is_some_and(|turn| turn.drain(&mut self.effect)) {
            self.has_merged = true;
            return self.step_to(after);
        }
        let (body, is_zero) = (self.cursor.at(of.body), !cell_type.signed);
        self.closes_loop = self.cursor.address >= of.body;
        let (looping, done) = (self.onward(body, false), self.onward(after, is_zero));
        self.exit(match turn.and_then(|turn| turn.scan()) {
            Some(scan) => {
                let done = Start::knowing(after, Known::of(false, is_zero));
                Exit::Scan { scan, looping: Start::at(body), done }
            }
            None if enters == Some(true) => Exit::Jump(looping),
            None => Exit::Branch { looping, done },
        })
    }

    /// A command that goes on to the next if `flag` is 1, and to `skip` if it is 0.
    pub fn test(&mut self, flag: Value, skip: Cursor) -> Flow {
        match flag.as_constant() {
            Some(0) => self.step_to(skip),
            Some(_) => self.step(),
            None => {
                self.set(Place::Register(Register::Second), flag);
                self.exit(Exit::Test { set: Start::at(self.cursor.next()), clear: Start::at(skip) })
            }
        }
    }

    /// As `test`, but with no branch, if the commands before `skip` are few and simple enough.
    pub fn conditionally(
        &mut self,
        flag: Value,
        skip: Cursor,
        translate: impl Fn(&mut Self) -> Flow,
    ) -> Flow {
        if self.may_merge() && self.conditions < DEEPEST_CONDITIONAL && flag.as_constant().is_none()
        {
            let mut taken = Self { conditions: self.conditions + 1, ..self.clone() };
            taken.cursor = self.cursor.next();
            let arrives = (0..LONGEST_CONDITIONAL)
                .map_while(|_| translate(&mut taken).is_continue().then_some(taken.cursor))
                .any(|cursor| cursor == skip);
            self.cost = taken.cost + COST_OF_CONDITIONAL;
            if arrives && let Some(merged) = select::merge(&self.effect, taken.effect, &flag) {
                (self.effect, self.flag, self.has_merged) = (merged, taken.flag, true);
                return self.step_to(skip);
            }
        }
        self.test(flag, skip)
    }

    pub fn is_conditional(&self) -> bool {
        self.conditions > 0
    }

    fn starts_at_home(&self) -> bool {
        matches!(self.start.style, Style::Merged(Known::PointerIsHome | Known::HomeIsZero))
    }

    /// The start of a block that follows this one with the pointer where it is now.
    fn onward(&self, cursor: Cursor, is_zero: bool) -> Start {
        Start::knowing(cursor, Known::of(self.starts_at_home() && self.effect.offset == 0, is_zero))
    }

    fn may_merge(&self) -> bool {
        matches!(self.start.style, Style::Merged(_))
    }

    pub fn known_cell(&mut self) -> Option<i64> {
        let cell = self.cell(0);
        self.effect.constant_at(cell)
    }
}
