//! Adds operations to the function that is being lowered.

use super::Lowerer;
use crate::lua::ir::{Op, SiteId, Step};
use crate::lua::layout::{Cell, TAG, TEST, Tag};
use crate::lua::source_map::Site;
use crate::lua::syntax::{Dialect, Expression, Kind, Offset};

impl Lowerer<'_> {
    pub(super) fn push(&mut self, op: Op) {
        self.frame.code.push(op);
    }

    pub(super) fn step(&mut self, step: Step) {
        self.push(Op::Step(step));
    }

    /// The code that `lower` makes, which is kept apart.
    pub(super) fn code_of(&mut self, lower: impl FnOnce(&mut Self)) -> Vec<Op> {
        let outer = std::mem::take(&mut self.frame.code);
        lower(self);
        std::mem::replace(&mut self.frame.code, outer)
    }

    /// Chooses by `TEST`.
    pub(super) fn branch(
        &mut self,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let (mut then, mut otherwise) = (self.code_of(then), self.code_of(otherwise));
        if self.take_back_not() {
            std::mem::swap(&mut then, &mut otherwise);
        }
        self.push(Op::If { then, otherwise });
    }

    pub(super) fn when(&mut self, then: impl FnOnce(&mut Self)) {
        self.branch(then, |_| {});
    }

    pub(super) fn not(&mut self) {
        if !self.take_back_not() {
            self.step(Step::Not);
        }
    }

    fn take_back_not(&mut self) -> bool {
        self.frame.code.pop_if(|last| matches!(last, Op::Step(Step::Not))).is_some()
    }

    pub(super) fn set_test(&mut self, is_true: bool) {
        self.step(Step::Set { to: TEST, bytes: vec![is_true.into()] });
    }

    pub(super) fn set_tag(&mut self, slot: Cell, tag: Tag) {
        self.step(Step::Set { to: slot + TAG, bytes: vec![tag as u8] });
    }

    pub(super) fn test_not_nil(&mut self, slot: Cell) {
        self.step(Step::Differs { cell: slot + TAG, bytes: vec![Tag::Nil as u8] });
    }

    /// The site of an operation at `at`, whose failure may be blamed on one of `operands`.
    pub(super) fn site(&mut self, at: Offset, operands: &[&Expression]) -> Option<SiteId> {
        self.site_of(at, [0, 1].map(|index| self.describe(operands.get(index)?)))
    }

    pub(super) fn method_site(&mut self, at: Offset, name: &Expression) -> Option<SiteId> {
        self.site_of(at, [name.as_text().map(|name| format!("method '{}'", shorten(name))), None])
    }

    fn site_of(&mut self, at: Offset, operands: [Option<String>; 2]) -> Option<SiteId> {
        let site = match self.frame.dialect {
            Dialect::Runtime => return None,
            Dialect::Library => Site::default(),
            Dialect::Cart => Site { at: Some(at), function: self.describe_function(), operands },
        };
        if self.sites.last() != Some(&site) {
            self.sites.push(site);
        }
        Some(self.sites.len() - 1)
    }

    pub(super) fn describe_function(&self) -> String {
        match &self.program.functions[self.frame.function].name {
            Some(name) => format!("function '{}'", shorten(name)),
            None if self.frame.function == self.top => "the main chunk".to_owned(),
            None => "an anonymous function".to_owned(),
        }
    }

    fn describe(&self, expression: &Expression) -> Option<String> {
        self.name(expression).or_else(|| match &expression.kind {
            Kind::Index(pair) => Some(format!("an item of {}", self.name(&pair[0])?)),
            Kind::Call(callee, _) => Some(format!("the result of {}", self.name(callee)?)),
            _ => None,
        })
    }

    /// In the words of Lua's own errors.
    fn name(&self, expression: &Expression) -> Option<String> {
        let (kind, name) = match &expression.kind {
            Kind::Global(name) => ("global", &**name),
            &Kind::Local(id) => {
                let variable = &self.program.variables[id];
                let is_own = variable.owner == self.frame.function;
                (if is_own { "local" } else { "upvalue" }, &*variable.name)
            }
            Kind::Index(pair) => ("field", pair[1].as_text()?),
            Kind::MethodCall(pair, _) => ("the result of method", pair[1].as_text()?),
            _ => return None,
        };
        Some(format!("{kind} '{}'", shorten(name)))
    }
}

/// A name is copied to every site, so a very long one would take very much memory.
fn shorten(name: &str) -> &str {
    &name[..name.floor_char_boundary(60)]
}
