//! Lets tests see which passes and tiers a program reached. In other builds it does nothing.

/// Tests and fuzzers run short programs, so for them each tier starts almost at once.
pub const EAGER: bool = cfg!(any(test, fuzzing));

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    Drain,
    Scan,
    LiftingScan,
    Select,
    FixedStride,
    StrideByCells,
    Call,
    Wrap,
    Walk,
    SolvedLinear,
    SolvedQuadratic,
    SolvedPeriod,
    /// The blocks of a turn were joined into one.
    Joined,
    Unrolled,
    /// A budget ended inside a solved loop.
    TurnsLimited,
    CacheFull,
    AllowanceSpent,
    /// Blocks noted some output, and went on.
    Output,
    /// Blocks took some input.
    Input,
    /// Steps were taken by this tier.
    Interpreter,
    MachineCode,
}

#[cfg(not(test))]
pub fn note(_: Event) {}

#[cfg(test)]
pub use recording::{note, record};

#[cfg(test)]
mod recording {
    use std::cell::RefCell;
    use std::collections::BTreeSet;

    use super::Event;

    thread_local!(static EVENTS: RefCell<BTreeSet<Event>> = RefCell::default());

    pub fn note(event: Event) {
        EVENTS.with_borrow_mut(|events| events.insert(event));
    }

    /// All that happens during `action`.
    pub fn record(action: impl FnOnce()) -> BTreeSet<Event> {
        EVENTS.take();
        action();
        EVENTS.take()
    }
}
