//! Holds the fast engines to the plain one.

use crate::cart::Cart;
use crate::lang::{Batch, Engine, Language, Machine, Stop};

const COMMON: &str = "+ - > < [ ] + - > < [ ] >> << +++++ [-] [->+<] [>] [<] [-<+] [->+] . , \
    [->+>+<<]>>[-<<+>>]<< [->>+<-[>>>]>[[<+>-]>+>>]<<<<<]";
const EASYFUCK: &str =
    "$ ! S = _ * / % : { } ~ | & ^ Y M N V \\ J P U ? 0 1 F ` ` ( ) f( g( f g ; @";
const LLDBF: &str = "^ v a s m d r 0 2 3 9 4294967296 9223372036854775807 #";

/// An extension, the commands beside the common ones, and a setting.
const DIALECTS: [(&str, &str, (&str, &str)); 7] = [
    ("b", "", ("cell_bits", "8")),
    ("b", "", ("cell_bits", "16")),
    ("b", "", ("cell_bits", "32")),
    ("b", "", ("cell_bits", "64")),
    ("ef", EASYFUCK, ("quirks", "none")),
    ("ef", EASYFUCK, ("quirks", "original")),
    ("lbf", LLDBF, ("quirks", "none")),
];

/// The first byte picks a dialect, the next four are budgets, and each of the rest is a command.
pub fn agree(data: &[u8]) {
    let Some(([dialect, budgets @ ..], commands)) = data.split_first_chunk::<5>() else { return };
    let (extension, extras, (key, value)) = DIALECTS[usize::from(*dialect) % DIALECTS.len()];
    let mut cart = Cart { source: source(commands, extras), ..Cart::default() };
    cart.settings.set(key, value).unwrap();

    let language = Language::with_extension(extension).unwrap();
    let mut machines = [Engine::Plain, Engine::Portable, Engine::Fast]
        .map(|engine| (language.machine)(&cart, 1, engine));
    if machines.iter_mut().any(|machine| machine.load(&cart.source, 0).is_err()) {
        return;
    }
    for budget in budgets.iter().map(|&budget| u64::from(budget).pow(2) / 8) {
        let [plain, portable, fast] =
            machines.each_mut().map(|machine| (stops(&mut **machine, budget), machine.save()));
        assert!(plain == portable && plain == fast, "{extension} {key}={value}: {}", cart.source);
        if let Some((_, Stop::Ended | Stop::Fault(_))) = plain.0.last() {
            break;
        }
    }
}

/// Its brackets always match, as a source that does not compile would test nothing.
fn source(bytes: &[u8], extras: &str) -> String {
    let commands = Vec::from_iter(COMMON.split_whitespace().chain(extras.split_whitespace()));
    let (mut source, mut closers) = (String::new(), Vec::new());
    for &byte in bytes {
        match commands[usize::from(byte) % commands.len()] {
            "]" | ")" => source.extend(closers.pop()),
            command => {
                source += command;
                closers.extend(command.ends_with('[').then_some(']'));
                closers.extend(command.ends_with('(').then_some(')'));
            }
        }
    }
    source.extend(closers.into_iter().rev());
    // In Easyfuck this keeps an earlier `@` from starting the data.
    source + "@"
}

/// Takes `budget` steps, and returns each stop with the step that it is at.
fn stops(machine: &mut dyn Machine, budget: u64) -> Vec<(u64, Stop)> {
    let (mut steps, mut stops) = (0, Vec::new());
    while steps < budget && !matches!(stops.last(), Some((_, Stop::Ended | Stop::Fault(_)))) {
        let mut earlier = Vec::new();
        let run =
            machine.run_batch(budget - steps, &mut Batch { effects: &mut earlier, input: &[] });
        stops
            .extend(earlier.into_iter().map(|(before, it)| (steps + before + 1, Stop::Effect(it))));
        steps += run.steps;
        assert!(steps <= budget);
        if let Stop::Need(_) = run.stop {
            machine.answer(Some(steps as i64 % 256));
        }
        if run.stop != Stop::Paused {
            stops.push((steps, run.stop));
        }
    }
    stops
}
