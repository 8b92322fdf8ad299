//! That each pass and each tier is reached, and is exact when it is.

use std::collections::{BTreeMap, BTreeSet};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::coverage::{Event, record};
use crate::lang::testing::{Source, dialect, program, solvable};
use crate::lang::tests::{assert_engines_agree, cart_of, machine, trace};
use crate::lang::{Engine, Machine, Stop};
use crate::testing::seeded;

const HAS_BACK_END: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));
const BYTES: (&str, &str) = ("cell_bits", "8");

/// Adds cell 1 to cell 2, as many times as cell 0 says.
const MULTIPLY: &str = "[->[->+>+<<]>>[-<<+>>]<<<]";
/// Divides cell 0 by cell 1. Its inner loops do not come back to their cells.
const DIVIDE: &str = "[->>+<-[>>>]>[[<+>-]>+>>]<<<<<]";
/// The same, but that its remainder is in cell 2 and its quotient in cell 3.
const DIVIDE_IN_PERIODS: &str = ">>+<<[->-[>+>>]>[[-<+>]+>+>>]<<<<<]";

fn brainfuck(source: &str, bits: &str, engine: Engine) -> Box<dyn Machine> {
    machine("b", &cart_of(&("b", source.into()), ("cell_bits", bits)), engine).unwrap()
}

fn events_of(extension: &'static str, source: &str) -> BTreeSet<Event> {
    let budgets = [5000, 1, 777, 20_000, 3, 9999];
    record(|| assert_engines_agree(&(extension, source.into()), BYTES, &budgets))
}

/// Takes exactly `budget` steps, and returns how many calls that took.
fn calls_for(machine: &mut dyn Machine, mut budget: u64) -> usize {
    let mut calls = 0;
    while budget > 0 {
        let run = machine.run(budget);
        assert_eq!(run.stop, Stop::Paused);
        budget -= run.steps;
        calls += 1;
        assert!(calls < 100, "{budget} steps are left, so the loop was not solved");
    }
    calls
}

#[test]
fn each_engine_uses_its_own_tiers_and_no_others() {
    let tiers = |engine| {
        let mut machine = brainfuck("+[>+>+[>]<<<<+]", "16", engine);
        let events = record(|| _ = trace(&mut *machine, 10_000));
        [Event::Interpreter, Event::MachineCode].map(|tier| events.contains(&tier))
    };
    assert_eq!(tiers(Engine::Plain), [false, false]);
    assert_eq!(tiers(Engine::Portable), [true, false]);
    assert_eq!(tiers(Engine::Fast), [true, HAS_BACK_END]);
}

#[test]
fn each_pass_takes_its_example_in_each_language() {
    let (many, some) = ("+".repeat(100), "+".repeat(30));
    for extension in ["b", "ef", "lbf"] {
        for (pass, body) in [
            (Event::Drain, "+++[->+++<]".into()),
            (Event::Scan, ">+>+[<]".into()),
            (Event::LiftingScan, "->>>+[-<+]".into()),
            (Event::SolvedLinear, format!("{many}>[-]+++++<{MULTIPLY}")),
            (Event::SolvedLinear, format!("{many}>[-]{some}>[-]<<{DIVIDE}")),
            (Event::Unrolled, format!(">{}<[<]>[+>]<[[-]<]", "+>".repeat(30))),
            (Event::Joined, "[.]>+<".into()),
            (Event::SolvedQuadratic, format!("{some}[[->+>+<<]>>[-<<+>>]<<-]")),
            (Event::TurnsLimited, format!("{many}>[-]{some}<{MULTIPLY}")),
        ] {
            let source = format!(">>>>>>><<<<<<<+[>{body}<]");
            assert!(events_of(extension, &source).contains(&pass), "{extension}: {source}");
        }
    }
    for extension in ["b", "ef"] {
        let source = format!(">>>>>>><<<<<<<+[>{many}>[-]++++++>[-]>[-]<<<{DIVIDE_IN_PERIODS}<]");
        assert!(events_of(extension, &source).contains(&Event::SolvedPeriod), "{extension}");
    }
    assert!(events_of("ef", ">><<7$+[>=`(>+<)<]").contains(&Event::Select));
    assert!(events_of("ef", "c(>+<)a(=`c)>><<7$+[>a<]").contains(&Event::Select));
}

/// `s` moves right by 1 cell and four times the cell that it starts on. `w` moves 16 cells.
const STRIDES: &str = "t(>>>>)u(tt)w(uu)x(ww)y(xx)z(yy)à(zz)á(àà)\
    a(`[{`;>@]+>t)b(`[{`;a@]+au)c(`[{`;b@]+bw)d(`[{`;c@]+cx)\
    e(`[{`;d@]+dy)f(`[{`;e@]+ez)g(`[{`;f@]+fà)s(`[{`;g@]+gá)";

#[test]
fn functions_that_only_move_are_taken_at_once_and_exactly() {
    for (event, code) in
        [(Event::FixedStride, "+[y+Jw-J]"), (Event::StrideByCells, "1[+$s=J+1!]k(+s+Jk)k")]
    {
        assert!(events_of("ef", &format!("{STRIDES}{code}@Ā")).contains(&event), "{code}");
    }
    let uneven = STRIDES.replace("+bw", "+bww") + "k(+s+Jk)k@Ā";
    assert!(!events_of("ef", &uneven).contains(&Event::StrideByCells));
}

#[test]
fn calls_that_are_not_inlined_come_back_from_any_depth() {
    let events = events_of("ef", "f(-[>$=<f+;]+)g(-`(>[-g+;]<)[g+;])>><<k(JF$fJ1>0++<gk)k");
    assert!(events.contains(&Event::Call));
    assert!(events_of("ef", "f(+$f-)f").contains(&Event::Call));
}

#[test]
fn a_program_too_large_for_the_cache_still_runs_exactly() {
    let source = format!("+[{}]", ">+>+>+>+>+>+>+>+<<<<<<<+[--]<".repeat(12_000));
    let events = record(|| assert_engines_agree(&("b", source), BYTES, &[500_000, 500_000]));
    assert!(events.contains(&Event::CacheFull));
}

#[test]
fn output_stays_in_the_blocks_and_has_its_exact_steps() {
    let screen = ">+[+.H.'OK>+G<LR+`(H.)]";
    for (extension, source) in [("ef", screen), ("b", "+[>+.[-.]<+]"), ("lbf", "+[>+.>-:<<]")] {
        assert!(events_of(extension, source).contains(&Event::Output), "{source}");
    }
}

#[test]
fn a_long_run_of_moves_is_taken_at_once_in_either_direction_and_over_new_cells() {
    let (right, left) = (">".repeat(700), "<".repeat(700));
    for source in [format!("+[{right}+{left}]"), format!("+[{left}+{right}<+]")] {
        assert!(events_of("b", &source).contains(&Event::Walk));
    }
}

#[test]
fn input_stays_in_the_blocks() {
    for extension in ["b", "ef"] {
        assert!(events_of(extension, ">><<+[>,[>+<-]<]").contains(&Event::Input), "{extension}");
    }
}

#[test]
fn a_move_round_the_tape_stays_in_the_blocks_unless_its_flag_is_read() {
    let wraps =
        |code: &str| events_of("ef", &format!("{code}@{}", "x".repeat(200))).contains(&Event::Wrap);
    assert!(wraps("[J<+<-J>8P+J+[;]1]") && wraps("k(J<<+J$>=k)k"));
    assert!(!wraps("k(J<`+k)k"));
    // This tape is shorter than the leap, which then goes round it several times.
    assert!(events_of("ef", "k(J8P+k)k@abc").contains(&Event::Wrap));
}

#[test]
fn a_long_division_is_solved_for_any_divisor() {
    for divisor in [2, 3, 10, 97] {
        let source = format!(">>>>>>><<<<<<<->{}<{DIVIDE_IN_PERIODS}", "+".repeat(divisor));
        let mut machine = brainfuck(&source, "32", Engine::Fast);
        assert!((0..100).any(|_| machine.run(u64::MAX).stop == Stop::Ended), "by {divisor}");
        let (dividend, divisor) = (i64::from(u32::MAX), divisor as i64);
        let cells = [2, 3].map(|cell| machine.inspect().tape().cell(cell));
        assert_eq!(cells, [dividend % divisor + 1, dividend / divisor]);
    }
}

#[test]
fn code_that_costs_more_to_translate_than_it_saves_is_left_to_the_plain_engine() {
    let conditional = (0..8).fold("+".to_owned(), |inner, _| format!("+`({inner})"));
    let source = format!("+[>{}<]", conditional.repeat(20_000));
    let events = record(|| assert_engines_agree(&("ef", source), BYTES, &[600_000]));
    assert!(events.contains(&Event::AllowanceSpent));
}

#[test]
fn an_endless_loop_is_not_solved_and_gives_the_caller_turns() {
    for engine in [Engine::Plain, Engine::Portable, Engine::Fast] {
        let run = brainfuck("+[>+<]", "32", engine).run(u64::MAX);
        assert!(run.stop == Stop::Paused && run.steps < 1 << 22, "{engine:?}: {run:?}");
    }
}

#[test]
fn a_budget_that_ends_deep_in_solved_loops_stops_on_its_step() {
    // Both factors are 2^32 - 1. The budget ends in the first inner loop, after its `-`.
    let (factor, outer_turns, inner_turns) = (u64::from(u32::MAX), 100_000_000, 3_000_000_000);
    let budget = 5 + outer_turns * (10 + 15 * factor) + 3 + inner_turns * 8 + 1;
    for engine in [Engine::Portable, Engine::Fast] {
        let mut machine = brainfuck(&format!("->-<{MULTIPLY}"), "32", engine);
        calls_for(&mut *machine, budget);
        let cells = [0, 1, 2, 3].map(|cell| machine.inspect().tape().cell(cell) as u64);
        let product = (outer_turns * factor + inner_turns) % (1 << 32);
        assert_eq!(
            cells,
            [factor - outer_turns - 1, factor - inner_turns - 1, product, inner_turns]
        );
        assert_eq!(machine.inspect().next_command(), Some(9));
    }
}

#[test]
fn a_loop_of_more_steps_than_can_be_counted_stops_at_the_budget() {
    let mut machine = brainfuck("-[-]", "64", Engine::Fast);
    calls_for(&mut *machine, u64::MAX);
    assert_eq!(machine.inspect().tape().cell(0), i64::MIN);
}

/// What share of a strategy's programs reach each event, in hundredths.
fn shares(programs: &impl Strategy<Value = Source>, budgets: &[u64]) -> BTreeMap<Event, usize> {
    let (mut runner, mut counts) = (TestRunner::new(seeded(0)), BTreeMap::new());
    for _ in 0..300 {
        let (source, dialect) = (programs, dialect()).new_tree(&mut runner).unwrap().current();
        if machine(source.0, &cart_of(&source, dialect), Engine::Plain).is_ok() {
            for event in record(|| assert_engines_agree(&source, dialect, budgets)) {
                *counts.entry(event).or_insert(0) += 1;
            }
        }
    }
    counts.into_iter().map(|(event, count)| (event, count / 3)).collect()
}

#[test]
fn the_random_programs_reach_every_pass_and_tier() {
    let general = shares(&program(), &[2000, 100, 3000]);
    let solvable = shares(&solvable(), &[8000, 100, 20_000]);
    for (shares, event, least) in [
        (&general, Event::Interpreter, 40),
        (&general, Event::MachineCode, if HAS_BACK_END { 40 } else { 0 }),
        (&general, Event::Drain, 15),
        (&general, Event::Scan, 10),
        (&general, Event::LiftingScan, 3),
        (&general, Event::Select, 2),
        (&general, Event::Output, 4),
        (&general, Event::Input, 1),
        (&general, Event::Unrolled, 2),
        (&solvable, Event::Joined, 10),
        (&solvable, Event::SolvedPeriod, 2),
        (&solvable, Event::SolvedLinear, 30),
        (&solvable, Event::SolvedQuadratic, 3),
        (&solvable, Event::TurnsLimited, 20),
    ] {
        assert!(shares.get(&event).unwrap_or(&0) >= &least, "{event:?} in {shares:?}");
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn solved_loops_match_the_plain_engine_after_every_slice(
        source in solvable(),
        dialect in dialect(),
        budgets in vec(prop_oneof![0..50_u64, 0..3000_u64, 0..40_000_u64], 2..8),
    ) {
        assert_engines_agree(&source, dialect, &budgets);
    }
}
