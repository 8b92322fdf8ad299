//! A running Lua cart in its author's terms: statements, calls and variables.

use std::ops::Range;

use super::machine::Lua;
use crate::lang::{Inspection, Shown, Symbolic, TapeView};
use crate::lua::{Memory, Statement, Value, Variable, kept_numbers};

/// No statement is further than this from the run time's innermost call.
const CALLS_PER_STATEMENT: usize = 64;
/// A larger table shows only its first fields.
const MOST_FIELDS: usize = 500;
const KEPT: &str = "kept";

impl Lua {
    /// The statement of each function that is under way, innermost first.
    fn statements_under_way(&self, most: usize) -> impl Iterator<Item = &Statement> {
        let inner = self.inner.inspect();
        let calls = inner.calls(most.saturating_mul(CALLS_PER_STATEMENT));
        let offsets = inner.next_command().into_iter().chain(calls);
        offsets.filter_map(|offset| self.source_map.statement_at(offset)).take(most)
    }

    fn memory(&self) -> Memory<impl Fn(usize) -> u8> {
        let tape = self.tape();
        Memory(move |cell| tape.cell(cell as i64) as u8)
    }

    /// The nearest first, so that one which hides another is found before it.
    fn in_scope(&self) -> impl Iterator<Item = &Variable> {
        let symbols = &self.source_map.symbols;
        self.statements_under_way(1).flat_map(|it| symbols.locals_at(it)).chain(&symbols.globals)
    }

    fn find(&self, path: &[String]) -> Option<Value> {
        let (memory, (name, keys)) = (self.memory(), path.split_first()?);
        let root = memory.variable(self.in_scope().find(|variable| variable.name == *name)?);
        Some(keys.iter().fold(root, |table, wanted| {
            let field = memory.fields(table).find(|&(key, _)| memory.key(key) == *wanted);
            field.map_or(Value::Nil, |(_, value)| value)
        }))
    }

    /// The fields of `kept`, which are in the kept cells and not in the heap.
    fn kept(&self) -> Vec<Shown> {
        let cells = self.cart.settings.ports.keep.clone().map(|cell| self.tape().cell(cell as i64));
        let shown = |(name, value)| Shown { name, value, fields: None };
        kept_numbers(&Vec::from_iter(cells)).map(shown).collect()
    }

    /// Whether the cart uses `kept`, and has no variable of its own by that name.
    fn has_kept(&self) -> bool {
        !self.cart.settings.ports.keep.is_empty() && self.in_scope().all(|it| it.name != KEPT)
    }

    fn shown(&self, name: String, value: Value) -> Shown {
        let memory = self.memory();
        let fields = matches!(value, Value::Table(_)).then(|| memory.fields(value).count());
        Shown { name, value: memory.show(value), fields }
    }
}

impl Inspection for Lua {
    fn next_command(&self) -> Option<usize> {
        self.statements_under_way(1).next().map(|statement| statement.at)
    }

    fn is_command(&self, offset: usize) -> bool {
        self.source_map.symbols.statements.iter().any(|statement| statement.at == offset)
    }

    fn tape(&self) -> &dyn TapeView {
        self.inner.inspect().tape()
    }

    fn call_depth(&self) -> usize {
        self.statements_under_way(usize::MAX).count()
    }

    fn calls(&self, most: usize) -> Vec<usize> {
        self.statements_under_way(most.saturating_add(1)).skip(1).map(|it| it.at).collect()
    }

    fn symbolic(&self) -> Option<&dyn Symbolic> {
        Some(self)
    }
}

impl Symbolic for Lua {
    fn functions(&self, most: usize) -> Vec<(&str, usize)> {
        let symbols = &self.source_map.symbols;
        self.statements_under_way(most).map(|it| (symbols.function_of(it), it.at)).collect()
    }

    fn variables(&self, path: &[String]) -> Vec<Shown> {
        if path == [KEPT] && self.has_kept() {
            return self.kept();
        }
        let memory = self.memory();
        let mut found: Vec<(String, Value)> = Vec::new();
        match self.find(path) {
            Some(table) => found.extend(
                memory.fields(table).take(MOST_FIELDS).map(|(key, it)| (memory.key(key), it)),
            ),
            None if path.is_empty() => {
                for variable in self.in_scope() {
                    if found.iter().all(|(name, _)| *name != variable.name) {
                        found.push((variable.name.clone(), memory.variable(variable)));
                    }
                }
                // What changes comes before the constants, whose names are in capitals.
                found.sort_by_key(|(name, _)| !name.contains(char::is_lowercase));
            }
            None => {}
        }
        found.retain(|(_, value)| !matches!(value, Value::Function(_)));
        let kept = (path.is_empty() && self.has_kept()).then(|| Shown {
            name: KEPT.into(),
            value: "table".into(),
            fields: Some(self.kept().len()),
        });
        found.into_iter().map(|(name, value)| self.shown(name, value)).chain(kept).collect()
    }

    fn value(&self, path: &[String]) -> Option<String> {
        match path {
            [table, name] if table == KEPT && self.has_kept() => {
                let field = self.kept().into_iter().find(|field| field.name == *name);
                Some(field.map_or("nil".into(), |field| field.value))
            }
            _ => self.find(path).map(|value| self.memory().show(value)),
        }
    }

    fn heap_use(&self) -> (usize, usize) {
        self.memory().heap_use(self.source_map.symbols.heap)
    }

    fn compiled(&self, source: Range<usize>) -> String {
        let within = self.source_map.statements().filter(|(it, _)| source.contains(&it.at));
        within.map(|(_, code)| self.easyfuck[code].trim_end()).collect()
    }
}
