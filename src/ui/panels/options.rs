//! The page of cart options, with which a player fits the console to somebody else's program.

use crate::cart::settings::{Assignment, Setting};
use crate::loader::Loaded;
use crate::ui::event::cycle;

#[derive(Debug)]
pub struct CartOption {
    pub label: &'static str,
    key: &'static str,
    /// Each value, and what the menu calls it.
    values: &'static [(&'static str, &'static str)],
}

static OPTIONS: [CartOption; 8] = [
    CartOption {
        label: "Input",
        key: "input",
        values: &[("keys", "by key"), ("lines", "by line"), ("poll", "no waiting")],
    },
    CartOption {
        label: "Echo typed keys",
        key: "echo",
        values: &[("true", "on"), ("false", "off")],
    },
    CartOption {
        label: "Arrows",
        key: "arrows",
        values: &[("buttons", "as buttons"), ("ansi", "as ESC [ A")],
    },
    CartOption {
        label: "Text after ! is input",
        key: "bang",
        values: &[("false", "no"), ("true", "yes")],
    },
    CartOption {
        label: "Cell width",
        key: "cell_bits",
        values: &[("8", "8 bits"), ("16", "16 bits"), ("32", "32 bits"), ("64", "64 bits")],
    },
    CartOption {
        label: "End of input",
        key: "eof",
        values: &[("zero", "gives 0"), ("keep", "no change"), ("minus-one", "gives -1")],
    },
    CartOption {
        label: "Screen size",
        key: "size",
        values: &[
            ("40x13", ""),
            ("80x25", ""),
            ("80x40", ""),
            ("132x43", ""),
            ("160x50", ""),
            ("256x80", ""),
        ],
    },
    CartOption {
        label: "Text",
        key: "text",
        values: &[("utf-8", "UTF-8"), ("cp437", "DOS (437)")],
    },
];

/// The changes that have been made on the page, and are not yet applied.
#[derive(Debug, Default)]
pub struct PendingSettings(pub Vec<Assignment>);

impl PartialEq for CartOption {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for CartOption {}

impl CartOption {
    pub fn for_cart(cart: &Loaded) -> impl Iterator<Item = &'static Self> {
        let is_offered = |key| Setting::named(key).is_some_and(|it| cart.language.offers(it));
        OPTIONS.iter().filter(move |option| is_offered(option.key))
    }
}

impl PendingSettings {
    fn value(&self, option: &CartOption, cart: &Loaded) -> String {
        let changed =
            self.0.iter().find(|(key, _)| key == option.key).map(|(_, value)| value.clone());
        changed.or_else(|| cart.cart.settings.get(option.key)).unwrap_or_default()
    }

    pub fn describe(&self, option: &CartOption, cart: &Loaded) -> String {
        let value = self.value(option, cart);
        let known = option.values.iter().find(|(known, name)| *known == value && !name.is_empty());
        known.map_or(value, |&(_, name)| name.to_owned())
    }

    /// The cart's present value is among the choices, even if the list lacks it.
    pub fn step(&mut self, option: &CartOption, step: isize, cart: &Loaded) {
        let mut values: Vec<_> = option.values.iter().map(|&(value, _)| value.to_owned()).collect();
        values.extend(cart.cart.settings.get(option.key).filter(|own| !values.contains(own)));
        let current = self.value(option, cart);
        let index = values.iter().position(|value| *value == current).unwrap_or(0);
        let next = values.swap_remove(cycle(index, if step == 0 { 1 } else { step }, values.len()));
        self.0.retain(|(key, _)| key != option.key);
        self.0.push((option.key.to_owned(), next));
    }
}
