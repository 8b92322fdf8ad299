//! From routines to Easyfuck text.
//!
//! A routine becomes a function, and a block a lambda, which `@` leaves. A condition is a loop
//! that `;` leaves, so that `@` can get out of any number of them. To leave several blocks, a jump
//! puts their number in `PENDING`, and the end of each block looks there.
//!
//! ```text
//! before                  after
//! if then else            [ then 0+;]-[ else ;]
//! while test, body        1[ test [ body 1;]]
//! block                   ( … )
//! ```

mod moves;
mod names;
mod numbers;
mod outline;
mod steps;
mod writer;

use std::fmt::Write;

use super::ir::{Label, Op, ROUTINE, RoutineId, SiteId};
use super::layout::{HELD_PORT, Layout, PENDING};
use super::lower::Lowered;
use outline::Steps;

pub struct Emitted {
    pub text: String,
    /// The offset of each call that has a site, in order.
    pub calls: Vec<(usize, SiteId)>,
    /// The offset at which each statement starts, in order. Each routine's end has an entry with none.
    pub starts: Vec<(usize, Option<usize>)>,
}

struct Emitter<'a> {
    output: Emitted,
    steps: &'a Steps<'a>,
    /// The open blocks, each with whether a jump from inside it goes further out.
    blocks: Vec<(Label, bool)>,
}

/// The most routines that there are names for.
pub fn most_routines() -> usize {
    names::count() - moves::NAMES
}

fn name_of(routine: RoutineId) -> char {
    names::letter(names::count() - 1 - routine)
}

pub fn emit(program: &Lowered, shares_steps: bool) -> Emitted {
    let free_names = moves::NAMES..names::count() - program.routines.len();
    let steps = Steps::of(program, if shares_steps { free_names } else { 0..0 });
    let mut text = "# Compiled from Lua by Tapecade.\n".to_owned() + &moves::definitions();
    text += "# Steps that are used more than once.\n";
    text += &steps.definitions;
    let output = Emitted { text, calls: Vec::new(), starts: Vec::new() };
    let mut emitter = Emitter { output, steps: &steps, blocks: vec![(ROUTINE, false)] };
    for (id, routine) in program.routines.iter().enumerate() {
        _ = write!(emitter.output.text, "# {}\n{}(", routine.name, name_of(id));
        emitter.code(&routine.code);
        // A call that came last would leave no trace in the list of calls.
        emitter.put("J)\n");
        emitter.output.starts.push((emitter.output.text.len() - 1, None));
    }
    emitter.put(&format!("{}@", name_of(program.start)));
    emitter.put(&data(&program.layout, &program.data));
    emitter.output
}

/// The tape's first cells. Adding 256 to a character keeps it clear of all that has a meaning.
fn data(layout: &Layout, cells: &[u8]) -> String {
    let mut cells = cells.to_vec();
    cells.resize(layout.position(super::layout::Area::Heap.slot(0)), 0);
    cells[HELD_PORT] = u8::MAX;
    let character = |byte: u8| match byte {
        b' ' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte),
        _ => char::from_u32(0x100 + u32::from(byte)).unwrap_or_default(),
    };
    cells.into_iter().map(character).collect()
}

impl Emitter<'_> {
    fn put(&mut self, commands: &str) {
        self.output.text += commands;
    }

    fn code(&mut self, code: &[Op]) {
        code.iter().for_each(|op| self.op(op));
    }

    fn between(&mut self, before: &str, code: &[Op], after: &str) {
        self.put(before);
        self.code(code);
        self.put(after);
    }

    fn op(&mut self, op: &Op) {
        match op {
            Op::Step(step) => self.put(self.steps.text(step)),
            // The pointer is at home already, so this does nothing, and a debugger can mark it.
            &Op::Statement(index) => {
                self.output.starts.push((self.output.text.len(), Some(index)));
                self.put("J");
            }
            Op::If { then, otherwise } if otherwise.is_empty() => self.between("[", then, ";]"),
            Op::If { then, otherwise } => {
                self.between("[", then, "0+;]-");
                self.between("[", otherwise, ";]");
            }
            Op::While { test, body } if body.is_empty() => self.between("1[", test, "]"),
            Op::While { test, body } => {
                self.between("1[", test, "");
                self.between("[", body, "1;]]");
            }
            Op::Block(label, code) => self.block(*label, code),
            Op::Leave(label) => self.leave(*label),
            Op::Call(routine, site) => {
                let at = self.output.text.len();
                self.output.calls.extend(site.map(|site| (at, site)));
                self.output.text.push(name_of(*routine));
            }
        }
    }

    fn block(&mut self, label: Label, code: &[Op]) {
        self.blocks.push((label, false));
        // After a name, `(` would start a definition. The original also fails on `((`.
        self.between("J(", code, ")");
        if self.blocks.pop().is_some_and(|(_, is_passed)| is_passed) {
            self.put(&format!("{}[-J@]J", ">".repeat(PENDING.offset)));
        }
    }

    fn leave(&mut self, label: Label) {
        let passed = self.blocks.iter_mut().rev().take_while(|(open, _)| *open != label);
        let count = passed.map(|(_, is_passed)| *is_passed = true).count();
        if count > 0 {
            self.put(&format!("{}{}J", ">".repeat(PENDING.offset), writer::constant(count as u8)));
        }
        self.put("@");
    }
}
