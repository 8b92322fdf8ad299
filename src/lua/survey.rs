//! Gathers what the whole of a cart does with its globals, which later passes rely on.
//!
//! ```text
//! function move() end             `move` is set once, to a function, so calls can go straight there
//! math.abs(x)                     `math` is only read by name, so this is the library's function
//! local m = math                  now `math` is open: it must be a real table, with all its members
//! ```

use std::collections::{BTreeMap, BTreeSet};

use super::library;
use super::syntax::{Block, Expression, FunctionId, Kind, Offset, Program, Statement};

#[derive(Default)]
pub struct Survey<'a> {
    /// For each global that is assigned, the function that is its only value, if there is one.
    pub assigned: BTreeMap<&'a str, Option<FunctionId>>,
    /// Where each global is first read.
    pub read: BTreeMap<&'a str, Offset>,
    /// Each read of a field of a library table, such as `math.pi`.
    pub members: Vec<(&'a str, &'a str, Offset)>,
    /// The library tables that are used as values, or changed.
    pub open_tables: BTreeSet<&'a str>,
    /// All the strings and names of fields, with where each is first.
    pub strings: BTreeMap<&'a [u8], Offset>,
    /// The names of fields that are given a value.
    pub fields: BTreeSet<&'a str>,
    /// Each call of a global, with its arguments.
    pub calls: Vec<(&'a str, Offset, &'a [Expression])>,
    /// Each call of a method.
    pub methods: Vec<(&'a str, Offset)>,
}

impl<'a> Survey<'a> {
    /// The cart's functions are `top` and all those after it.
    pub fn of(program: &'a Program, top: FunctionId) -> Self {
        let mut survey = Self::default();
        program.functions[top..].iter().for_each(|function| survey.block(&function.body));
        survey
    }

    /// Whether the cart reads this global of the library, and never gives it another value.
    pub fn uses_as_given(&self, name: &str) -> bool {
        self.read.contains_key(name) && !self.assigned.contains_key(name)
    }

    /// Whether one of the console's globals starts with the console's value. It does not for a cart
    /// that only keeps data in it, as in `map = map or {}`.
    pub fn may_use(&self, name: &str) -> bool {
        self.uses_as_given(name) || self.calls.iter().any(|&(called, ..)| called == name)
    }

    pub fn is_game(&self) -> bool {
        ["_update", "_draw"].iter().any(|name| self.assigned.contains_key(name))
    }

    fn block(&mut self, block: &'a Block) {
        for statement in block {
            if let Statement::Assign(targets, values) = statement {
                for (index, target) in targets.iter().enumerate() {
                    self.target(target, values.get(index));
                }
            }
            let (expressions, blocks) = statement.parts();
            expressions.into_iter().for_each(|expression| self.expression(expression));
            blocks.into_iter().for_each(|block| self.block(block));
        }
    }

    fn target(&mut self, target: &'a Expression, value: Option<&Expression>) {
        match &target.kind {
            Kind::Global(name) => {
                let function = match value.map(|value| &value.kind) {
                    Some(&Kind::Function(id)) => Some(id),
                    _ => None,
                };
                self.assigned.entry(name).and_modify(|only| *only = None).or_insert(function);
                self.open(name);
            }
            Kind::Index(pair) => {
                self.fields.extend(pair[1].as_text());
                pair.iter().for_each(|part| self.expression(part));
            }
            _ => {}
        }
    }

    fn open(&mut self, name: &'a str) {
        if library::TABLES.contains(&name) {
            self.open_tables.insert(name);
        }
    }

    fn expression(&mut self, expression: &'a Expression) {
        let at = expression.at;
        let keep_first = |first: &mut Offset| *first = at.min(*first);
        match &expression.kind {
            Kind::Index(_)
                if let Some((table, name)) = expression.as_field_of_global()
                    && library::TABLES.contains(&table) =>
            {
                return self.members.push((table, name, at));
            }
            Kind::Global(name) => {
                self.read.entry(name).and_modify(keep_first).or_insert(at);
                self.open(name);
            }
            Kind::String(bytes) => {
                _ = self.strings.entry(bytes).and_modify(keep_first).or_insert(at)
            }
            Kind::Call(callee, arguments) => {
                self.calls.extend(callee.as_global().map(|name| (name, at, &arguments[..])));
            }
            Kind::MethodCall(pair, _) => {
                self.methods.extend(pair[1].as_text().map(|name| (name, at)))
            }
            Kind::Table(fields) => {
                self.fields.extend(fields.iter().filter_map(|(key, _)| key.as_ref()?.as_text()));
            }
            _ => {}
        }
        expression.parts().into_iter().for_each(|part| self.expression(part));
    }
}
