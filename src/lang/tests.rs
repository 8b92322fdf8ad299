//! Properties that hold for every language and engine.

use proptest::collection::vec;
use proptest::prelude::*;

use super::testing::{Source, dialect, easyfuck as easyfuck_source, noise, program};
use super::*;
use crate::cart::{SourceError, packed};
use crate::loader::bundled;
use crate::testing::seeded;

pub fn cart_of((_, source): &Source, (key, value): (&str, &str)) -> Cart {
    let mut cart = Cart { source: source.clone(), ..Cart::default() };
    cart.settings.set(key, value).unwrap();
    cart
}

pub fn machine(
    extension: &str,
    cart: &Cart,
    engine: Engine,
) -> Result<Box<dyn Machine>, SourceError> {
    let mut machine = (Language::with_extension(extension).unwrap().machine)(cart, 9, engine);
    machine.load(&cart.source, 0).map(|_| machine)
}

/// Takes up to `budget` steps, answering every need. Returns each stop with the step that it is at,
/// but for the first reads, which a machine may answer by itself.
pub fn trace(machine: &mut dyn Machine, budget: u64) -> Vec<(u64, Stop)> {
    let (mut steps, mut stops, mut input) =
        (0, Vec::new(), &b"some\0input \x03\x01 and \xc8 more"[..]);
    loop {
        let mut earlier = Vec::new();
        let mut batch = Batch { effects: &mut earlier, input };
        // Either way to run must give the same stops.
        let run = match stops.len() % 4 {
            3 => machine.run(budget - steps),
            _ => machine.run_batch(budget - steps, &mut batch),
        };
        input = &input[input.len() - batch.input.len()..];
        assert!(run.steps <= budget - steps, "the budget was outrun");
        stops
            .extend(earlier.into_iter().map(|(before, it)| (steps + before + 1, Stop::Effect(it))));
        steps += run.steps;
        match run.stop {
            Stop::Paused if steps == budget => return stops,
            Stop::Paused => continue,
            Stop::Need(Need::Byte | Need::Key { timeout_millis: None })
                if let Some(&byte) = input.split_off_first() =>
            {
                machine.answer(Some(byte.into()));
                continue;
            }
            Stop::Need(_) | Stop::Seconds => {
                machine.answer([Some(3), None, Some(200)][stops.len() % 3])
            }
            _ => {}
        }
        let is_over = matches!(run.stop, Stop::Ended | Stop::Fault(_));
        stops.push((steps, run.stop));
        if is_over {
            return stops;
        }
    }
}

fn failed(stops: &[(u64, Stop)]) -> bool {
    matches!(stops.last(), Some((_, Stop::Fault(_))))
}

/// Gives every engine each budget in turn, and compares their stops and states after each.
pub fn assert_engines_agree(source: &Source, dialect: (&str, &str), budgets: &[u64]) {
    let cart = cart_of(source, dialect);
    let [mut plain, mut others @ ..] = [Engine::Plain, Engine::Portable, Engine::Fast]
        .map(|engine| machine(source.0, &cart, engine).unwrap());
    for &budget in budgets {
        let expected = trace(&mut *plain, budget);
        for other in &mut others {
            assert_eq!(trace(&mut **other, budget), expected);
            assert_eq!(other.save(), plain.save());
        }
        if failed(&expected) {
            break;
        }
    }
}

fn budgets() -> impl Strategy<Value = Vec<u64>> {
    vec(prop_oneof![0..4_u64, 0..200_u64, 0..6000_u64], 1..8)
}

/// What a cart does, leaving aside when and where.
fn behaviour(extension: &str, cart: &Cart, budget: u64) -> Vec<Stop> {
    let stops = trace(&mut *machine(extension, cart, Engine::Fast).unwrap(), budget).into_iter();
    stops
        .map(|(_, stop)| match stop {
            Stop::Fault(fault) => Stop::Fault(SourceError::new(0, fault.cause)),
            Stop::Mark(_) => Stop::Mark(0),
            other => other,
        })
        .collect()
}

/// A rewritten cart may take fewer steps, so it may have got further.
fn assert_same_behaviour(extension: &str, original: &Cart, rewritten: &Cart, budget: u64) {
    let (expected, found) =
        (behaviour(extension, original, budget), behaviour(extension, rewritten, budget));
    assert!(found.starts_with(&expected), "{:?} became {:?}", original.source, rewritten.source);
}

fn assert_rewrites_keep_behaviour(extension: &str, cart: &Cart, budget: u64) {
    if let Some(minify) = Language::with_extension(extension).unwrap().minify {
        assert_same_behaviour(
            extension,
            cart,
            &Cart { source: minify(cart), ..cart.clone() },
            budget,
        );
    }
    if let Some(Ok(seven_bit)) = (extension == "ef").then(|| easyfuck::as_seven_bit(cart)) {
        let packed = Cart {
            source: packed::unpack(&packed::pack(&seven_bit)),
            packed: true,
            ..cart.clone()
        };
        assert_same_behaviour(extension, cart, &packed, budget);
        assert_same_behaviour(
            extension,
            cart,
            &Cart { source: easyfuck::as_text(&packed), ..cart.clone() },
            budget,
        );
    }
}

#[test]
#[cfg(not(fuzzing))]
fn every_bundled_cart_runs_the_same_when_rewritten_and_on_every_engine() {
    for loaded in bundled::origins().filter_map(bundled::load) {
        let (extension, cart) = (loaded.origin.name().extension, loaded.cart);
        assert_rewrites_keep_behaviour(&extension, &cart, 300_000);
        let [plain, portable, fast] =
            [Engine::Plain, Engine::Portable, Engine::Fast].map(|engine| {
                let mut machine = machine(&extension, &cart, engine).unwrap();
                (trace(&mut *machine, 300_000), machine.save())
            });
        assert!(plain == portable && plain == fast, "{}", cart.path);
    }
}

#[test]
fn a_loop_of_billions_of_turns_costs_exactly_its_steps() {
    let cart = cart_of(&("b", "+++++[>-[->+++<]<-]".into()), ("cell_bits", "32"));
    let stops = trace(&mut *machine("b", &cart, Engine::Fast).unwrap(), u64::MAX);
    assert_eq!(stops, [(6 + 5 * (6 + 7 * u64::from(u32::MAX)), Stop::Ended)]);
}

#[test]
fn a_64_bit_cell_goes_past_32_bits_and_has_no_sign() {
    // Doubles a cell and prints, at 6 steps for each unit.
    let cart = cart_of(&("b", "+[.[->++<]>]".into()), ("cell_bits", "64"));
    let mut machine = machine("b", &cart, Engine::Fast).unwrap();
    assert_eq!(trace(&mut *machine, 1 << 60).len(), 58);

    let cart = cart_of(&("b", "-[.>]".into()), ("cell_bits", "64"));
    assert_eq!(behaviour("b", &cart, 9), [Stop::Effect(Effect::Byte(255)), Stop::Ended]);
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn the_fast_engines_match_the_plain_one_after_every_slice(source in program(), dialect in dialect(), budgets in budgets()) {
        // In data, a `#` and a line ending can change which `@` is the last.
        prop_assume!(machine(source.0, &cart_of(&source, dialect), Engine::Plain).is_ok());
        assert_engines_agree(&source, dialect, &budgets);
    }

    #[test]
    fn a_state_saved_at_any_step_goes_on_the_same_on_another_engine(
        source in program(), dialect in dialect(), steps in 0..3000_u64, engines in Just([Engine::Plain, Engine::Fast]).prop_shuffle(),
    ) {
        let cart = cart_of(&source, dialect);
        let [Ok(mut unbroken), Ok(mut resumed)] = engines.map(|engine| machine(source.0, &cart, engine)) else {
            return Err(TestCaseError::reject("does not compile"));
        };
        if !failed(&trace(&mut *unbroken, steps)) {
            resumed.restore(&unbroken.save()).unwrap();
            prop_assert_eq!(trace(&mut *resumed, 2000), trace(&mut *unbroken, 2000));
            prop_assert_eq!(resumed.save(), unbroken.save());
        }
    }

    #[test]
    fn any_text_is_refused_at_a_place_in_it_or_keeps_to_its_budget(source in noise(), dialect in dialect(), budget in 0..2000_u64) {
        let cart = cart_of(&source, dialect);
        let places = match machine(source.0, &cart, Engine::Fast) {
            Ok(mut machine) => {
                trace(&mut *machine, budget);
                let mut findings = Findings::default();
 (Language::with_extension(source.0).unwrap().check)(&cart, &mut findings);
 findings.finish().0
            }
            Err(error) => vec![error],
        };
        prop_assert!(places.iter().all(|place| cart.source.is_char_boundary(place.offset) && cart.explain(place).line >= 1));
    }

    #[test]
    fn minifying_packing_and_unpacking_keep_behaviour(
        source in prop_oneof![program(), noise(), (Just("ef"), easyfuck_source().prop_map(|source| source + "\r\n\n"))],
        dialect in dialect(),
    ) {
        let cart = cart_of(&source, dialect);
        if machine(source.0, &cart, Engine::Plain).is_ok() {
            assert_rewrites_keep_behaviour(source.0, &cart, 1000);
        }
    }
}
