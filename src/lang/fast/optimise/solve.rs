//! Makes a shortcut for a loop: a block that takes at once all the turns that follow one path.
//!
//! It needs each place to change steadily, and each guard to stay as it is or to count towards
//! zero. The turns are then the fewest that any guard allows, and the cells and the steps are
//! polynomials in them. Other turns fail the shortcut's guards, and go through the loop's blocks.
//!
//! ```text
//! before                  after
//! [->[->+>+<<]>>[-<<+>>]<<<]
//!                         if c3 == 0, n = c0 != 0:
//!                         c2 = c2 + n c1, c0 = c0 - n, in n (10 + 15 c1) steps
//! ```
//!
//! A division's loop takes one path until its divisor is used up, and then another. The shortcut
//! and that other turn make up a period, which is solved in the same way:
//!
//! ```text
//! before                  after
//! [->-[>+>>]>[[-<+>]+>+>>]<<<<<]
//!                         if c2 == 1, n = c0 / c1 != 0: c0 = c0 - n c1, c3 = c3 + n
//! ```

use super::effect::{Effect, Guard};
use super::fold::Graph;
use super::motion::{Limit, Motion, sign_and_size};
use super::trace::{LoopEntry, Trace};
use super::value::{Atom, Place, Value};
use crate::lang::fast::arithmetic::{Binary, Unary};
use crate::lang::fast::block::Exit;
use crate::lang::fast::coverage::{self, Event};

/// A loop that has fewer turns to go is left alone, as its shortcut might cost more than it saves.
const FEWEST_TURNS: u64 = if coverage::EAGER { 2 } else { 4 };
/// How often a turn is followed again, with more of its cells taken as constants.
const ROUNDS: usize = 3;
/// In turns, where a shortcut counts as one.
const LONGEST_PERIOD: usize = 4;
/// The most of a shortcut's steps that are paid from the fuel, as the measure of its work.
const FUEL: u32 = 32;
/// Keeps a charge from overflowing.
const MOST_STEPS: i64 = 1 << 62;
/// Keeps the square of the turns from overflowing.
const MOST_SQUARED_TURNS: i64 = 1 << 31;

/// The shortcut's effect and exit.
pub fn solve(moment: &LoopEntry<'_>) -> Option<(Effect, Exit)> {
    solve_path(moment, |trace| trace.turn(moment.body))
}

/// The same, for a few turns together, by way of the shortcuts that the loop has.
pub fn solve_period(moment: &LoopEntry<'_>) -> Option<(Effect, Exit)> {
    let solve_turns = |turns| {
        solve_path(moment, |trace| {
            trace.chooses_minimum = true;
            let first = trace.turn(moment.head)?;
            (1..turns).try_fold(first, |exit, _| trace.next_turn(exit, moment.head))
        })
    };
    (2..=LONGEST_PERIOD).find_map(solve_turns).inspect(|_| coverage::note(Event::SolvedPeriod))
}

fn solve_path(
    moment: &LoopEntry<'_>,
    follow: impl Fn(&mut Trace<'_>) -> Option<Exit>,
) -> Option<(Effect, Exit)> {
    let mut assumptions = Vec::new();
    for _ in 0..ROUNDS {
        let mut trace = Trace::new(moment, &assumptions);
        let exit = follow(&mut trace).filter(|&exit| trace.close(exit))?;
        let motion = Motion::of(&trace.effect);
        let scratch = scratch_cells(&mut trace, &motion);
        if scratch.is_empty() {
            return Some((repeat(trace, motion)?, exit));
        }
        assumptions.extend(scratch);
    }
    None
}

/// The places that a turn reads, overwrites, and yet leaves as it found them, with their contents.
fn scratch_cells(trace: &mut Trace<'_>, motion: &Motion) -> Vec<(Place, i64)> {
    let width = trace.effect.graph.cell.width;
    let overwritten = motion.changes().iter().filter(|change| !change.is_increase);
    // A period that took its divisor for a constant would serve no other.
    let is_general = trace.chooses_minimum;
    overwritten
        .filter(|change| !is_general || change.value.as_constant().is_some())
        .filter_map(|change| {
            let read = trace.effect.graph.find(&Atom::Read(change.place))?;
            let before = trace.sample(&Value::atom(read));
            (before == width.unsigned(trace.sample(&change.value)))
                .then_some((change.place, before))
        })
        .collect()
}

/// The effect of as many turns as keep to the trace's path.
fn repeat(mut trace: Trace<'_>, mut motion: Motion) -> Option<Effect> {
    let empty = Effect::on(trace.effect.graph.clone());
    let turn = std::mem::replace(&mut trace.effect, empty);
    let shortcut = &mut trace.effect;
    (shortcut.steps, shortcut.reach) = (turn.steps.min(FUEL), turn.reach);

    for (place, constant) in turn.assumptions {
        if motion.changes().iter().any(|change| change.place == place) {
            return None;
        }
        let difference = shortcut.graph.read(place) - constant;
        shortcut.guard(difference, true);
    }
    let mut limits = Vec::new();
    for Guard { value, is_zero } in turn.guards {
        let slope = motion.slope(&value, &mut shortcut.graph)?;
        if slope == Value::default() {
            shortcut.guard(value, is_zero);
        } else {
            let (sign, step) = sign_and_size(slope, &shortcut.graph).filter(|_| !is_zero)?;
            limits.push(Limit { distance: value * -sign, step });
        }
    }
    // An endless loop is left to run, and not to use up the count of steps at once.
    if limits.is_empty() {
        return None;
    }
    let steps = turn.charge + i64::from(turn.steps);
    let steps_slope = motion.slope(&steps, &mut shortcut.graph)?;
    let drifts = motion.changes().iter().map(|change| motion.drift(&change.value));
    let drifts: Vec<_> = drifts.collect::<Option<_>>()?;

    let mut most_turns = MOST_STEPS / trace.most_charged.saturating_add(turn.steps.into());
    let is_quadratic = drifts.iter().chain([&steps_slope]).any(|drift| *drift != Value::default());
    if is_quadratic {
        most_turns = most_turns.min(MOST_SQUARED_TURNS);
    }
    limits.extend(motion.take_limits());
    let turns = fewest(limits, most_turns, &mut shortcut.graph);
    shortcut.guard(turns.clone(), false);

    for (change, drift) in motion.changes().iter().zip(drifts) {
        let (value, graph) = (change.value.clone(), &mut shortcut.graph);
        if change.is_increase {
            let total = series(value, drift, &turns, graph);
            shortcut.increase(change.place, total);
        } else {
            let last = value + graph.binary(Binary::Multiply, drift, turns.clone() - 1);
            shortcut.set(change.place, last);
        }
    }
    let total = series(steps, steps_slope, &turns, &mut shortcut.graph);
    shortcut.charge = total - i64::from(shortcut.steps);

    if (trace.sample(&turns) as u64) < FEWEST_TURNS {
        return None;
    }
    coverage::note(if is_quadratic { Event::SolvedQuadratic } else { Event::SolvedLinear });
    Some(trace.effect)
}

/// The least of the limits, of `most` and of the frame's own limit. Limits with the same step
/// share one division.
fn fewest(mut limits: Vec<Limit>, most: i64, graph: &mut Graph) -> Value {
    let mut turns = Vec::new();
    while let Some(step) = limits.first().map(|limit| limit.step.clone()) {
        let alike = limits.extract_if(.., |limit| limit.step == step);
        let distance = least(&Vec::from_iter(alike.map(|limit| limit.distance)), graph);
        turns.push(turns_within(distance, step, graph));
    }
    turns.extend([graph.turn_limit(), most.into()]);
    least(&turns, graph)
}

/// As unsigned numbers.
fn least(values: &[Value], graph: &mut Graph) -> Value {
    let is_natural = |value| graph.range(value).natural().is_some();
    let is_below = |other: &Value, value: &Value| {
        other.terms() == value.terms() && other.constant() < value.constant()
    };
    let mut needed = Vec::new();
    for value in values {
        let is_implied = is_natural(value)
            && values.iter().any(|other| is_natural(other) && is_below(other, value));
        if !is_implied && !needed.contains(value) {
            needed.push(value.clone());
        }
    }
    needed
        .into_iter()
        .fold((-1).into(), |least, next| graph.binary(Binary::UnsignedMin, least, next))
}

/// For a huge distance it may be too few, and for a step of 0 it is 0.
fn turns_within(distance: Value, step: Value, graph: &mut Graph) -> Value {
    if step == 1.into() {
        return distance;
    }
    let distance = graph.binary(Binary::UnsignedMin, distance, (1 << 62).into());
    graph.binary(Binary::Divide, distance + step.clone() - 1, step)
}

/// The sum of `count` terms that start at `first` and grow by `growth`.
fn series(first: Value, growth: Value, count: &Value, graph: &mut Graph) -> Value {
    let square = graph.binary(Binary::Multiply, count.clone(), count.clone() - 1);
    let pairs = graph.unary(Unary::ShiftRight(1), square);
    let grown = graph.binary(Binary::Multiply, pairs, growth);
    graph.binary(Binary::Multiply, first, count.clone()) + grown
}
