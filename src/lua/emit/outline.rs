//! Makes a function of each step that is used again and again. Names are few, so they go to the
//! steps that they save the most text for.
//!
//! ```text
//! before                          after
//! >>>$>>!<$>>!J … >>>$>>!<$>>!J   é(>>>$>>!<$>>!J) é … é
//! ```

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt::Write;
use std::ops::Range;

use super::{names, steps};
use crate::lua::ir::{Op, Step};
use crate::lua::lower::Lowered;

/// A shorter step is not worth the time that a call takes on the original interpreter.
const SHORTEST: usize = 12;

pub struct Steps<'a> {
    /// What stands for each step: its commands, or its name.
    texts: HashMap<&'a Step, String>,
    pub definitions: String,
}

impl<'a> Steps<'a> {
    /// `free_names` are the indexes of the letters that it may use.
    pub fn of(program: &'a Lowered, free_names: Range<usize>) -> Self {
        let mut uses = HashMap::new();
        program.routines.iter().for_each(|routine| count(&routine.code, &mut uses));
        let mut texts: HashMap<_, _> =
            uses.keys().map(|&step| (step, steps::text(step, &program.layout))).collect();

        let mut shared = Vec::from_iter(uses);
        shared.retain(|&(step, uses)| uses > 1 && texts[step].len() >= SHORTEST);
        shared.sort_by_cached_key(|&(step, uses)| (Reverse((uses - 1) * texts[step].len()), step));
        let mut definitions = String::new();
        for ((step, _), name) in shared.into_iter().zip(free_names.map(names::letter)) {
            let commands = texts.insert(step, name.into()).unwrap_or_default();
            _ = writeln!(definitions, "{name}({commands})");
        }
        Self { texts, definitions }
    }

    pub fn text(&self, step: &Step) -> &str {
        &self.texts[step]
    }
}

fn count<'a>(code: &'a [Op], uses: &mut HashMap<&'a Step, usize>) {
    for op in code {
        match op {
            Op::Step(step) => *uses.entry(step).or_default() += 1,
            Op::If { then: first, otherwise: second } | Op::While { test: first, body: second } => {
                count(first, uses);
                count(second, uses);
            }
            Op::Block(_, code) => count(code, uses),
            Op::Statement(_) | Op::Leave(_) | Op::Call(..) => {}
        }
    }
}
