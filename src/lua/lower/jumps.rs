//! Lowers blocks, `break` and `goto`, with nothing but blocks that can be left.
//!
//! The code before a label is a block, so a jump forwards leaves it. For a jump backwards, all the
//! labels' blocks stand in a loop, which starts by leaving the one that a variable chooses.
//!
//! ```text
//! before                          after
//! goto a; f(); ::a:: g()          block a { leave a; f() }  g()
//! f(); ::a:: g(); goto a          repeat block again {
//!                                   block a { if choice = 1: leave a; f() }
//!                                   g(); choice = 1; leave again; choice = 0
//!                                 } until choice = 0
//! ```

use std::collections::HashSet;

use super::Lowerer;
use super::operands::{Operand, Place};
use crate::lua::ir::{Label, Op, Step};
use crate::lua::limits;
use crate::lua::syntax::{Block, Offset, Statement};

#[derive(Default)]
pub struct Jumps {
    last_label: Label,
    /// How many blocks are open.
    depth: usize,
    /// The blocks that some jump leaves. The others need not be written.
    left: HashSet<Label>,
    /// The block around each open loop.
    loops: Vec<Label>,
    /// The Lua labels that are visible.
    targets: Vec<Target>,
}

struct Target {
    name: String,
    at: Offset,
    /// The block that ends at the label.
    before: Label,
    /// The way back to the label: the variable that chooses it, its value, and the block to leave.
    back: Option<(Place, usize, Label)>,
    /// A variable that is declared between the statement being lowered and the label.
    skipped_local: Option<String>,
}

impl Lowerer<'_> {
    fn new_label(&mut self) -> Label {
        self.frame.jumps.last_label += 1;
        self.frame.jumps.last_label
    }

    pub(super) fn labelled(&mut self, at: Offset, lower: impl FnOnce(&mut Self, Label)) {
        let label = self.new_label();
        self.block_named(at, label, |this| lower(this, label));
    }

    fn block_named(&mut self, at: Offset, label: Label, lower: impl FnOnce(&mut Self)) {
        if self.frame.jumps.depth == limits::JUMP_TARGETS {
            let most = limits::JUMP_TARGETS;
            return self.fail(at, format!("more than {most} loops and labels are in scope here"));
        }
        self.frame.jumps.depth += 1;
        let code = self.code_of(lower);
        self.frame.jumps.depth -= 1;
        if self.frame.jumps.left.contains(&label) {
            self.push(Op::Block(label, code));
        } else {
            self.frame.code.extend(code);
        }
    }

    pub(super) fn leave(&mut self, label: Label) {
        self.frame.jumps.left.insert(label);
        self.push(Op::Leave(label));
    }

    pub(super) fn breakable(&mut self, at: Offset, lower: impl FnOnce(&mut Self)) {
        self.labelled(at, |this, label| {
            this.frame.jumps.loops.push(label);
            lower(this);
            this.frame.jumps.loops.pop();
        });
    }

    pub(super) fn break_loop(&mut self, at: Offset) {
        match self.frame.jumps.loops.last() {
            Some(&label) => self.leave(label),
            None => self.fail(at, "this `break` is outside any loop"),
        }
    }

    pub(super) fn goto(&mut self, at: Offset, name: &str) {
        let Some(target) = self.frame.jumps.targets.iter().find(|target| target.name == name)
        else {
            return self.fail(at, format!("no visible label '{name}' for this `goto`"));
        };
        match (target.back, &target.skipped_local) {
            (Some((choice, number, again)), _) if target.at < at => {
                self.put(Operand::whole(number), choice);
                self.leave(again);
            }
            (_, Some(local)) => {
                self.fail(at, format!("this `goto` jumps into the scope of local '{local}'"))
            }
            _ => self.leave(target.before),
        }
    }

    pub(super) fn block(&mut self, block: &Block) {
        self.scoped(|this| this.statements(block, false));
    }

    /// With `goes_on`, the block's variables are still in scope after its last statement.
    pub(super) fn statements(&mut self, block: &Block, goes_on: bool) {
        let labels = Vec::from_iter(block.iter().enumerate().filter_map(|(index, statement)| {
            let Statement::Label(at, name) = statement else { return None };
            Some((index, *at, name))
        }));
        let Some(&(first, at, _)) = labels.first() else {
            return block.iter().for_each(|statement| self.statement(statement));
        };
        let outer = self.frame.jumps.targets.len();
        if outer + labels.len() > limits::JUMP_TARGETS {
            return self
                .fail(at, format!("more than {} labels are in scope here", limits::JUMP_TARGETS));
        }
        let choice = block[first..].iter().any(has_goto).then(|| Place::Value(self.temporary()));
        let again = self.new_label();
        for (number, &(_, at, name)) in (1..).zip(&labels) {
            if self.frame.jumps.targets.iter().any(|target| target.name == *name) {
                self.fail(at, format!("the label '{name}' is already defined"));
            }
            let (before, back) = (self.new_label(), choice.map(|choice| (choice, number, again)));
            self.frame.jumps.targets.push(Target {
                name: name.clone(),
                at,
                before,
                back,
                skipped_local: None,
            });
        }
        let ends = Vec::from_iter(labels.iter().map(|&(index, ..)| index));
        let labelled = Labelled { block, ends: &ends, first_target: outer, goes_on };
        let whole = |this: &mut Self| this.up_to_label(&labelled, ends.len());
        match choice {
            None => whole(self),
            Some(choice) => self.start_again(at, choice, again, whole),
        }
        self.frame.jumps.targets.truncate(outer);
    }

    fn start_again(
        &mut self,
        at: Offset,
        choice: Place,
        again: Label,
        lower: impl FnOnce(&mut Self),
    ) {
        let turn = |this: &mut Self| {
            this.block_named(at, again, |this| {
                lower(this);
                this.put(Operand::Number(0), choice);
            });
            this.step(Step::Differs { cell: choice.word(), bytes: vec![0, 0] });
        };
        self.put(Operand::Number(0), choice);
        self.repeat(turn, |_| {});
    }

    /// Lowers all that comes before a label, counted from 0, or else before the block's end.
    fn up_to_label(&mut self, labelled: &Labelled<'_>, label: usize) {
        let &Labelled { block, ends, first_target, .. } = labelled;
        if let Some(previous) = label.checked_sub(1) {
            let Target { at, before, .. } = self.frame.jumps.targets[first_target + previous];
            self.block_named(at, before, |this| this.up_to_label(labelled, previous));
        } else {
            for index in first_target..first_target + ends.len() {
                if let Target { back: Some((choice, number, _)), before, .. } =
                    self.frame.jumps.targets[index]
                {
                    self.step(Step::Differs { cell: choice.word() + 1, bytes: vec![number as u8] });
                    self.branch(|_| {}, |this| this.leave(before));
                }
            }
        }
        let start = label.checked_sub(1).map_or(0, |previous| ends[previous]);
        let last_locals = self.last_locals(labelled);
        let end = ends.get(label).copied().unwrap_or(block.len());
        for (index, statement) in (start..).zip(&block[start..end]) {
            for (target, last) in
                self.frame.jumps.targets[first_target..].iter_mut().zip(&last_locals)
            {
                target.skipped_local =
                    last.filter(|&(at, _)| at > index).map(|(_, name)| name.to_owned());
            }
            self.statement(statement);
        }
    }
}

/// A block that has labels.
struct Labelled<'b> {
    block: &'b Block,
    /// The index of each label among the statements.
    ends: &'b [usize],
    first_target: usize,
    goes_on: bool,
}

impl<'a> Lowerer<'a> {
    /// For each label, the last declaration whose scope it is in, with that statement's index.
    fn last_locals(&self, labelled: &Labelled<'_>) -> Vec<Option<(usize, &'a str)>> {
        let Labelled { block, ends, goes_on, .. } = *labelled;
        let last_code =
            block.iter().rposition(|statement| !matches!(statement, Statement::Label(..)));
        let (mut last, mut found) = (None, Vec::with_capacity(ends.len()));
        for (index, statement) in block.iter().enumerate() {
            let name = |id: usize| Some((index, &*self.program.variables[id].name));
            match statement {
                Statement::Local(variables, _) => last = name(variables[0]),
                &Statement::LocalFunction(variable, _) => last = name(variable),
                // A label at the end of a block is outside the scope of its variables.
                Statement::Label(..) => {
                    found.push(last.filter(|_| goes_on || Some(index) < last_code))
                }
                _ => {}
            }
        }
        found
    }
}

fn has_goto(statement: &Statement) -> bool {
    matches!(statement, Statement::Goto(..))
        || statement.parts().1.into_iter().flatten().any(has_goto)
}
