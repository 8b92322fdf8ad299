//! The one global table of functions.

use std::cell::{RefCell, RefMut};
use std::collections::BTreeMap;

use super::op::Name;
use crate::lang::fast::Stride;
use crate::lang::program::Address;

const RECENT: usize = 32;

#[derive(Clone, Copy, Debug, Default)]
struct Function {
    body: Option<Address>,
    redefined: bool,
}

/// What the fast engine has worked out about each body. It lasts for one generation.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// Each with how deeply other strides are nested in it.
    pub strides: BTreeMap<Address, (Option<Stride>, usize)>,
    pub sizes: BTreeMap<Address, usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Functions {
    names: BTreeMap<char, Name>,
    /// The names that were last looked up. Compiled Lua is mostly calls of a few.
    recent: [Option<(char, Name)>; RECENT],
    table: Vec<Function>,
    generation: u64,
    notes: RefCell<Notes>,
}

impl Functions {
    /// The index of a letter, which is given one the first time.
    pub fn name(&mut self, letter: char) -> Name {
        let recent = &mut self.recent[letter as usize % RECENT];
        match *recent {
            Some((known, name)) if known == letter => name,
            _ => {
                let name = *self.names.entry(letter).or_insert_with(|| {
                    self.table.push(Function::default());
                    self.table.len() as Name - 1
                });
                recent.insert((letter, name)).1
            }
        }
    }

    pub fn find(&self, letter: char) -> Option<Name> {
        self.names.get(&letter).copied()
    }

    pub fn body(&self, name: Name) -> Option<Address> {
        self.table[usize::from(name)].body
    }

    pub fn define(&mut self, name: Name, body: Address) {
        let function = &mut self.table[usize::from(name)];
        let before = function.body.replace(body);
        if before != Some(body) && !function.redefined {
            function.redefined = before.is_some();
            self.start_generation();
        }
    }

    /// All that the fast engine has worked out may now be wrong.
    pub fn start_generation(&mut self) {
        self.generation += 1;
        self.notes.take();
    }

    pub fn notes(&self) -> RefMut<'_, Notes> {
        self.notes.borrow_mut()
    }

    pub fn was_redefined(&self, name: Name) -> bool {
        self.table[usize::from(name)].redefined
    }

    /// Changes at a name's first and second definitions. After those it is no longer inlined.
    pub fn generation(&self) -> u64 {
        self.generation
    }

    /// In order of letter.
    pub fn defined(&self) -> impl Iterator<Item = (char, Address)> {
        self.names.iter().filter_map(|(&letter, &name)| Some((letter, self.body(name)?)))
    }

    pub fn forget_definitions(&mut self) {
        self.table.fill(Function::default());
        self.start_generation();
    }
}
