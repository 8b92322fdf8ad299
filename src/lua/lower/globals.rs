//! Gives each global a fixed slot, and joins a cart to the library.
//!
//! ```text
//! before                  after
//! print                   the library's function, if the cart never assigns to `print`
//! text = "hello"          a slot of the cart's own, which starts as the library's `text`
//! name:upper()            the table `string` is made, with the members that the cart names
//! ```

use std::collections::HashMap;

use super::Lowerer;
use super::operands::{self, Operand, Place};
use crate::lua::layout::{self, Area, Tag};
use crate::lua::library::{self, Definition};
use crate::lua::syntax::{Dialect, Expression, FunctionId, Kind};
use crate::lua::{Options, limits};

#[derive(Default)]
pub struct Globals {
    pub of_cart: HashMap<String, Place>,
    pub of_library: HashMap<String, Place>,
    /// Those that must be given a value before the cart starts.
    unset: Vec<Unset>,
}

pub struct Unset {
    name: String,
    place: Place,
    is_of_cart: bool,
}

impl Globals {
    pub fn next_unset(&mut self) -> Option<Unset> {
        self.unset.pop()
    }
}

impl<'a> Lowerer<'a> {
    fn definition(&self, name: &str) -> Option<&'a Definition> {
        self.data.get(name).or_else(|| self.library.definition(name))
    }

    /// The name of the library's definition that an expression surely stands for.
    pub(super) fn library_name(&self, expression: &Expression) -> Option<String> {
        let is_cart = self.frame.dialect == Dialect::Cart;
        if let Some((table, name)) = expression.as_field_of_global() {
            let is_open = is_cart && self.survey.open_tables.contains(table);
            return (library::TABLES.contains(&table) && !is_open)
                .then(|| format!("{table}.{name}"));
        }
        let name = expression.as_global()?;
        let is_given = library::is_public(name) && !self.survey.assigned.contains_key(name);
        (is_given || !is_cart).then(|| name.to_owned())
    }

    pub(super) fn library_function(&self, name: &str) -> Option<FunctionId> {
        let &Definition::Function(id) = self.definition(name)? else { return None };
        Some(id)
    }

    pub(super) fn library_operand(&mut self, name: &str) -> Operand {
        match self.definition(name) {
            Some(&Definition::Function(id)) => self.constant_closure(id),
            Some(Definition::Constant(value)) => self.evaluate(value),
            Some(Definition::Buffer(bytes)) => self.buffer(name, bytes),
            None if name.contains('.') => Operand::NIL,
            None if let Some(given) = self.given_by_compiler(name) => given,
            Some(Definition::Variable(_)) | None => Operand::At(self.library_variable(name)),
        }
    }

    /// In the run time, a name that starts with a small letter holds a word. The library shares
    /// only those that start with a capital.
    pub(super) fn library_variable(&mut self, name: &str) -> Place {
        if let Some(&place) = self.globals.of_library.get(name) {
            return place;
        }
        let has_first_value = self.definition(name).is_some() || library::TABLES.contains(&name);
        let place = if has_first_value { self.new_value() } else { self.new_place(name) };
        self.globals.of_library.insert(name.to_owned(), place);
        if has_first_value {
            self.globals.unset.push(Unset { name: name.to_owned(), place, is_of_cart: false });
        }
        place
    }

    pub(super) fn new_value(&mut self) -> Place {
        Place::Value(self.layout.reserve(Area::Globals, 1))
    }

    pub(super) fn cart_global(&mut self, name: &str) -> Place {
        if let Some(&place) = self.globals.of_cart.get(name) {
            return place;
        }
        let place = self.new_value();
        self.globals.of_cart.insert(name.to_owned(), place);
        if library::is_public(name) && (!library::is_of_console(name) || self.survey.may_use(name))
        {
            self.globals.unset.push(Unset { name: name.to_owned(), place, is_of_cart: true });
        }
        place
    }

    /// The code is run in the opposite order to these calls, so what a value needs is set first.
    pub(super) fn set_first_value(&mut self, Unset { name, place, is_of_cart }: Unset) {
        let value = match self.definition(&name) {
            Some(Definition::Variable(value)) => self.evaluate(value),
            // The cart gets the table itself, which the library may not have made yet.
            None if is_of_cart => {
                let shared = self.library_variable(&name);
                self.make_library_table(&name, shared)
            }
            None => self.make_library_table(&name, place),
            Some(_) => self.library_operand(&name),
        };
        self.put(value, place);
    }

    /// Makes one of the library's tables, unless its place already holds it.
    fn make_library_table(&mut self, table: &str, place: Place) -> Operand {
        let is_needed = |name: &&str| {
            self.survey.open_tables.contains(table)
                || self.survey.strings.contains_key(name.as_bytes())
        };
        let node = |kind| Expression { at: 0, kind };
        let field = |name: &str| {
            let key = node(Kind::String(name.into()));
            let pair = [node(Kind::Global(table.to_owned())), key.clone()];
            (Some(key), node(Kind::Index(Box::new(pair))))
        };
        let fields = self.library.members(table).filter(is_needed).map(field).collect();
        let slot = self.in_slot(Operand::At(place));
        self.test_not_nil(slot);
        self.branch(|_| {}, |this| this.evaluate_into(&node(Kind::Table(fields)), place));
        Operand::At(place)
    }

    /// The names whose meaning the run time takes from the compiler.
    fn given_by_compiler(&mut self, name: &str) -> Option<Operand> {
        let Options { columns, rows, .. } = self.options;
        let number = match name {
            "A" => return Some(Operand::At(operands::A)),
            "B" => return Some(Operand::At(operands::B)),
            "C" => return Some(Operand::At(operands::C)),
            "CART_UPDATE" => return Some(Operand::At(self.cart_global("_update"))),
            "CART_DRAW" => return Some(Operand::At(self.cart_global("_draw"))),
            "ROOTS" => return Some(Operand::address(Area::Globals.slot(0))),
            "ROOTS_END" => return Some(Operand::address(Area::Constants.slot(0))),
            "VALUES" => return Some(Operand::address(Area::Values.slot(0))),
            "STRING_CHAINS" => return Some(Operand::address(Area::StringChains.slot(0))),
            "HEAP" => return Some(Operand::address(Area::Heap.slot(0))),
            "GLYPHS" => return Some(self.glyphs()),
            "HAS_SCORES" => return Some(self.uses_any(&["music", "sfx"])),
            "HAS_DRAWING" => return Some(self.uses_any(&["box", "map", "spr", "text"])),
            "NIL" => Tag::Nil as usize,
            "NUMBER" => Tag::Number as usize,
            "STRING" => Tag::String as usize,
            "TABLE" => Tag::Table as usize,
            "FUNCTION" => Tag::Function as usize,
            "TAG" => layout::TAG,
            "PAYLOAD" => layout::PAYLOAD,
            "LONGEST_STRING" => limits::STRING_BYTES,
            "MOST_VALUES" => limits::VALUES,
            // These count cells from address 0.
            "ERROR_CELL" => layout::ERROR_CELL - layout::SLOT,
            "ON_CONSOLE_CELL" => layout::ON_CONSOLE_CELL - layout::SLOT,
            "POINTER_COLUMN" => layout::POINTER_PORT - layout::SLOT,
            "POINTER_ROW" => layout::POINTER_PORT + 1 - layout::SLOT,
            "POINTER_BUTTONS" => layout::POINTER_PORT + 2 - layout::SLOT,
            "HELD_SLOT" => layout::address_of(layout::HELD_PORT),
            "KEPT_SLOT" => layout::address_of(layout::KEPT_PORT.start),
            "READS_KEYS" => self.survey.may_use("key").into(),
            "COLUMNS" => columns,
            "ROWS" => rows,
            "HAS_METATABLES" => {
                let is_read = |name| self.survey.read.contains_key(name);
                usize::from(is_read("setmetatable") || is_read("kept") || !self.options.optimises)
            }
            _ => return None,
        };
        Some(Operand::whole(number))
    }

    fn uses_any(&self, names: &[&str]) -> Operand {
        Operand::Tag(if names.iter().any(|name| self.survey.may_use(name)) {
            Tag::True
        } else {
            Tag::False
        })
    }

    /// For each glyph that the cart's strings have, three bytes of code point and its index.
    fn glyphs(&mut self) -> Operand {
        let mut is_used = [false; 256];
        for bytes in self.survey.strings.keys().filter(|bytes| !bytes.is_ascii()) {
            for c in String::from_utf8_lossy(bytes).chars().filter(|&c| c > '\u{ff}') {
                let index = self.options.glyphs.iter().position(|&glyph| glyph == c);
                index.into_iter().for_each(|index| is_used[index] = true);
            }
        }
        // What is printed may also have been read, or made from bytes.
        let is_made = self.survey.members.iter().any(|&(_, name, _)| name == "char");
        let glyphs =
            (0..).zip(self.options.glyphs).filter(|&(index, _)| is_made || is_used[index as usize]);
        let records =
            glyphs.flat_map(|(index, &glyph)| (u32::from(glyph) << 8 | index).to_be_bytes());
        self.string(&Vec::from_iter(records))
    }
}
