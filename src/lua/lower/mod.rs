//! From a program to routines. Only the functions that the cart can reach are lowered.
//!
//! Every variable has a fixed slot. An operator's operands go to the registers `A` and `B`, and a
//! routine of the run time does the rest.
//!
//! ```text
//! before                  after
//! ball.x = x + 1          A = x, B = 1, call add
//!                         C = A, A = ball, B = "x", call assign
//! ```

mod calls;
mod code;
mod conditions;
mod constants;
mod expressions;
mod functions;
mod globals;
mod intrinsics;
mod jumps;
mod loops;
mod operands;
mod statements;
mod symbols;
mod words;

use std::collections::HashMap;

pub use intrinsics::INLINE;

use super::data::Definitions;
use super::ir::{Op, Routine, RoutineId};
use super::layout::{Area, Cell, Layout, SLOT};
use super::library::Library;
use super::source_map::Site;
use super::survey::Survey;
use super::symbols::Symbols;
use super::syntax::{Dialect, FunctionId, Offset, Program, VariableId};
use super::{Error, Needs, Options, limits};
use constants::Constants;
use globals::Globals;
use jumps::Jumps;
use operands::Place;

pub struct Lowered {
    pub routines: Vec<Routine>,
    pub start: RoutineId,
    pub layout: Layout,
    /// The tape's first cells.
    pub data: Vec<u8>,
    pub sites: Vec<Site>,
    pub symbols: Symbols,
}

const START: RoutineId = 0;
/// Calls the function whose index in `Lowerer::closures` is in `X`.
const DISPATCH: RoutineId = 1;

struct Lowerer<'a> {
    program: &'a Program,
    /// The cart's top level.
    top: FunctionId,
    library: &'static Library,
    data: &'a Definitions,
    survey: &'a Survey<'a>,
    options: Options<'a>,

    layout: Layout,
    constants: Constants,
    globals: Globals,
    /// Those of static variables, and of the run time's.
    fixed_places: HashMap<VariableId, Place>,
    /// Where the next word goes, if the last slot of words has room.
    free_word: Option<Cell>,

    routines: Vec<Routine>,
    routine_ids: HashMap<FunctionId, RoutineId>,
    /// Functions that have a routine and have yet to be lowered.
    waiting: Vec<FunctionId>,
    /// The routines that closures can stand for.
    closures: Vec<RoutineId>,
    sites: Vec<Site>,
    scopes: symbols::Scopes,
    /// Lowering goes on after an error, and the earliest one in the source is reported.
    error: Option<Error>,

    frame: Frame,
}

/// The function that is being lowered.
#[derive(Default)]
struct Frame {
    function: FunctionId,
    dialect: Dialect,
    code: Vec<Op>,
    /// The slots that are in use here, and the most that ever are.
    used: usize,
    size: usize,
    slots: HashMap<VariableId, Cell>,
    /// The slot that refers to what `...` stands for.
    varargs: Option<Cell>,
    jumps: Jumps,
    /// The variable that came into scope last, as an index in [`symbols::Scopes`].
    innermost: Option<usize>,
}

pub fn lower(
    program: &Program,
    top: FunctionId,
    survey: &Survey<'_>,
    data: &Definitions,
    needs: &Needs,
    options: Options<'_>,
) -> Result<Lowered, Error> {
    let routine = |name: &str| Routine { name: name.to_owned(), code: Vec::new() };
    let mut lowerer = Lowerer {
        program,
        top,
        library: Library::get(),
        data,
        survey,
        options,
        layout: Layout::new(needs.keep.is_some()),
        constants: Constants::default(),
        globals: Globals::default(),
        fixed_places: HashMap::new(),
        free_word: None,
        routines: vec![routine("the start"), routine("the choice of a closure's function")],
        routine_ids: HashMap::new(),
        waiting: Vec::new(),
        closures: Vec::new(),
        sites: Vec::new(),
        scopes: symbols::Scopes::default(),
        error: None,
        frame: Frame::default(),
    };
    lowerer.program(needs.has_frames);
    lowerer.finish()
}

impl Lowerer<'_> {
    fn program(&mut self, has_frames: bool) {
        let start = self.code_of_library(|this| this.call_runtime("start", &[], None));
        let run = self.code_of_library(|this| {
            let top = this.routine(this.top);
            this.push(Op::Call(top, None));
            if has_frames {
                this.call_library("play");
            }
        });
        // A function may need a variable of the library, whose first value needs more functions.
        let mut first_values = Vec::new();
        loop {
            if let Some(function) = self.waiting.pop() {
                self.function(function);
            } else if let Some(global) = self.globals.next_unset() {
                first_values.push(self.code_of_library(|this| this.set_first_value(global)));
            } else {
                break;
            }
        }
        first_values.reverse();
        self.routines[START].code = [start, first_values.concat(), run].concat();
        self.routines[DISPATCH].code = self.dispatch(0..self.closures.len());
    }

    /// Code that stands outside any function.
    fn code_of_library(&mut self, lower: impl FnOnce(&mut Self)) -> Vec<Op> {
        self.frame = Frame { dialect: Dialect::Library, ..Frame::default() };
        lower(self);
        self.layout.reserve(Area::Frames, self.frame.size);
        std::mem::take(&mut self.frame.code)
    }

    fn fail(&mut self, at: Offset, cause: impl Into<String>) {
        if self.error.as_ref().is_none_or(|earlier| at < earlier.at) {
            self.error = Some(Error::new(at, cause));
        }
    }

    fn finish(self) -> Result<Lowered, Error> {
        let symbols = self.symbols();
        let Self { layout, routines, sites, .. } = self;
        if let Some(error) = self.error {
            return Err(error);
        }
        if layout.position(Area::Heap.slot(0)) / SLOT > limits::FIXED_SLOTS {
            let most = limits::FIXED_SLOTS;
            let cause = format!("the cart's variables and strings need more than {most} slots");
            return Err(Error::new(0, cause));
        }
        let data = self.constants.tape(&layout);
        Ok(Lowered { routines, start: START, layout, data, sites, symbols })
    }
}
