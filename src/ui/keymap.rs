//! The keys of one part of the studio, such as a tab.
//!
//! A part declares each key once. Its handler matches on the action and never on the key, its hints
//! and its lines under F1 come from the same bindings, and a test holds the manual to them.

use super::event::{Modifiers, Press};
use super::hotkeys::key_name;
use crate::console::input::Key;

/// A press that the interface offers, and that a click on its text makes too.
#[derive(Clone, Copy, Debug)]
pub struct Hint {
    pub press: Press,
    pub text: &'static str,
}

impl Hint {
    pub const fn new(press: Press, text: &'static str) -> Self {
        Self { press, text }
    }

    pub fn key(self) -> String {
        match (self.press, self.text) {
            // "Delete Delete" would read as a mistake.
            (Press::Delete, "Delete") => "Del".to_owned(),
            (press, _) => key_name(press).unwrap_or_default(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Trigger {
    Press(Press),
    WithShift(Press),
    /// Something that is only described here, such as a click.
    Gesture(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub struct Binding<A> {
    trigger: Trigger,
    /// `None` where something else handles it.
    action: Option<A>,
    hint: Option<&'static str>,
    help: Option<&'static str>,
}

const fn binding<A>(trigger: Trigger, action: Option<A>) -> Binding<A> {
    Binding { trigger, action, hint: None, help: None }
}

/// A press, with or without Shift. A letter may be in either case.
pub const fn bind<A>(press: Press, action: A) -> Binding<A> {
    binding(Trigger::Press(press), Some(action))
}

/// A press with Shift. It wins over the plain binding, wherever it is listed.
pub const fn bind_shifted<A>(press: Press, action: A) -> Binding<A> {
    binding(Trigger::WithShift(press), Some(action))
}

/// A press that is handled elsewhere, such as a hotkey of the window, for a hint or for help.
pub const fn mention<A>(press: Press) -> Binding<A> {
    binding(Trigger::Press(press), None)
}

/// Something other than one key, for help.
pub const fn gesture<A>(description: &'static str) -> Binding<A> {
    binding(Trigger::Gesture(description), None)
}

impl<A: Copy> Binding<A> {
    /// Shows it along the bottom of the studio.
    pub const fn hint(self, text: &'static str) -> Self {
        Self { hint: Some(text), ..self }
    }

    /// Lists it under F1. Neighbours with the same text share a line.
    pub const fn help(self, text: &'static str) -> Self {
        Self { help: Some(text), ..self }
    }

    fn name(&self) -> String {
        match self.trigger {
            Trigger::Press(press) => key_name(press).unwrap_or_default(),
            Trigger::WithShift(press) => {
                let name = key_name(press).unwrap_or_default();
                let shifted = name.strip_prefix("Ctrl+").map(|key| format!("Ctrl+Shift+{key}"));
                shifted.unwrap_or_else(|| format!("Shift+{name}"))
            }
            Trigger::Gesture(description) => description.to_owned(),
        }
    }
}

pub struct Keymap<A: 'static>(pub &'static [Binding<A>]);

impl<A: Copy> Keymap<A> {
    pub fn action(&self, press: Press, held: Modifiers) -> Option<A> {
        let press = match press {
            Press::Key(Key::Char(letter)) => Press::typed(letter.to_ascii_lowercase()),
            other => other,
        };
        let find = |is_wanted: &dyn Fn(Trigger) -> bool| {
            self.0.iter().filter(|it| is_wanted(it.trigger)).find_map(|it| it.action)
        };
        find(&|trigger| held.shift && matches!(trigger, Trigger::WithShift(own) if own == press))
            .or_else(|| find(&|trigger| matches!(trigger, Trigger::Press(own) if own == press)))
    }

    /// The first press that is bound to an action.
    pub fn press_for(&self, wanted: A) -> Option<Press>
    where
        A: PartialEq,
    {
        self.0.iter().find_map(|binding| match binding.trigger {
            Trigger::Press(press) if binding.action == Some(wanted) => Some(press),
            _ => None,
        })
    }
}

/// A line under F1: what it is about, and its keys.
pub type HelpLine = (&'static str, String);

/// What can be said of a keymap without knowing its actions.
pub trait Keys {
    fn hints(&self) -> Vec<Hint>;

    fn help(&self) -> Vec<HelpLine>;

    /// The names of the keys that it handles.
    #[cfg(test)]
    fn names(&self) -> Vec<String>;
}

impl<A: Copy> Keys for Keymap<A> {
    fn hints(&self) -> Vec<Hint> {
        let hint = |binding: &Binding<A>| match binding.trigger {
            Trigger::Press(press) => Some(Hint::new(press, binding.hint?)),
            Trigger::WithShift(_) | Trigger::Gesture(_) => None,
        };
        self.0.iter().filter_map(hint).collect()
    }

    fn help(&self) -> Vec<HelpLine> {
        let line = |group: &[Binding<A>]| {
            Some((group[0].help?, Vec::from_iter(group.iter().map(Binding::name)).join(", ")))
        };
        self.0.chunk_by(|one, next| one.help == next.help).filter_map(line).collect()
    }

    #[cfg(test)]
    fn names(&self) -> Vec<String> {
        self.0.iter().filter(|binding| binding.action.is_some()).map(Binding::name).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const KEYS: Keymap<&str> = Keymap(&[
        bind(Press::Shortcut('z'), "undo").hint("back").help("Undo, redo"),
        bind_shifted(Press::Shortcut('z'), "redo").help("Undo, redo"),
        bind(Press::typed('m'), "mirror"),
        mention(Press::Restart).hint("restart"),
    ]);

    #[test]
    fn shift_chooses_a_binding_only_where_there_is_one_for_it() {
        let (none, shift) = (Modifiers::default(), Modifiers { shift: true, control: false });
        assert_eq!(KEYS.action(Press::Shortcut('z'), none), Some("undo"));
        assert_eq!(KEYS.action(Press::Shortcut('z'), shift), Some("redo"));
        assert_eq!(KEYS.action(Press::typed('M'), shift), Some("mirror"));
        assert_eq!(KEYS.action(Press::Restart, none), None);
    }

    #[test]
    fn hints_and_help_name_the_keys_that_are_bound() {
        let hints: Vec<_> = KEYS.hints().iter().map(|hint| (hint.key(), hint.text)).collect();
        assert_eq!(hints, [("Ctrl+Z".into(), "back"), ("Ctrl+R".into(), "restart")]);
        assert_eq!(KEYS.help(), [("Undo, redo", "Ctrl+Z, Ctrl+Shift+Z".into())]);
    }
}
