//! Between the live types and the newest frozen ones. Nothing is checked here: restoring a
//! snapshot does that.

mod input;
mod screen;
mod sprites;

use super::{CarriedCart, Save, v1, v2, v3, v4};
use crate::cart::SourceError;
use crate::console::input::TimedKey;
use crate::console::{Ending, LastFrame, Snapshot, State, Tick, Time};
use crate::lang::MachineState;

fn each<From: Into<To>, To, List: FromIterator<To>>(list: impl IntoIterator<Item = From>) -> List {
    list.into_iter().map(Into::into).collect()
}

impl From<Save> for v4::Save {
    fn from(save: Save) -> Self {
        let Snapshot {
            machine,
            state,
            now,
            steps,
            screen,
            last_frame,
            printer,
            keyboard,
            embedded,
        } = save.snapshot;
        let MachineState { next, cells: _, pointer, registers, returns, functions, compiled } =
            machine;
        let split = |CarriedCart { name, language, source, packed, tiles, map }| {
            (v2::Cart { name, language, source, packed, tiles }, map)
        };
        let (cart, map) = save.cart.map(split).unzip();
        let rest = v3::Save {
            cart,
            seed: save.seed,
            settings: save.settings,
            keys: save.keys.into_iter().map(|timed| (timed.time.0, timed.key.into())).collect(),
            machine: v1::Machine { next, pointer, registers, returns, functions },
            compiled: compiled.as_deref().map(String::from),
            state: state.into(),
            now: now.0,
            steps,
            screen: screen.into(),
            last_frame: last_frame.map(|LastFrame { screen, since }| (screen.into(), since.0)),
            printer: printer.into(),
            keyboard: keyboard.map(Into::into),
            embedded: embedded.map(|(taken, past_end)| (taken as u32, past_end)),
        };
        Self { rest, map: map.flatten() }
    }
}

/// The fingerprint and the tape are stored outside the record, and are left empty.
impl From<v4::Save> for Save {
    fn from(v4::Save { rest: save, map }: v4::Save) -> Self {
        let v1::Machine { next, pointer, registers, returns, functions } = save.machine;
        let timed = |(time, key): (u64, v3::Key)| TimedKey { time: Time(time), key: key.into() };
        let snapshot = Snapshot {
            machine: MachineState {
                next,
                cells: Default::default(),
                pointer,
                registers,
                returns,
                functions,
                compiled: save.compiled.map(Into::into),
            },
            state: save.state.into(),
            now: Tick(save.now),
            steps: save.steps,
            screen: save.screen.into(),
            last_frame: save
                .last_frame
                .map(|(screen, since)| LastFrame { screen: screen.into(), since: Time(since) }),
            printer: save.printer.into(),
            keyboard: save.keyboard.map(Into::into),
            embedded: save.embedded.map(|(taken, past_end)| (taken as usize, past_end)),
        };
        Self {
            fingerprint: [0; 32],
            cart: save.cart.map(|v2::Cart { name, language, source, packed, tiles }| CarriedCart {
                name,
                language,
                source,
                packed,
                tiles,
                map,
            }),
            seed: save.seed,
            settings: save.settings,
            keys: save.keys.into_iter().map(timed).collect(),
            snapshot,
        }
    }
}

impl From<State> for v1::State {
    fn from(state: State) -> Self {
        match state {
            State::Waiting { need, expiry } => {
                Self::Waiting { need: need.map(Into::into), expiry: expiry.map(|tick| tick.0) }
            }
            State::Over(Ending::Finished) => Self::Over(v1::Ending::Finished),
            State::Over(Ending::Fault(SourceError { offset, cause })) => {
                Self::Over(v1::Ending::Failed { offset: offset as u64, cause })
            }
            // The console only reports these two endings. It is never in them.
            State::Running | State::Over(Ending::OutOfKeys | Ending::StepLimit) => Self::Running,
        }
    }
}

impl From<v1::State> for State {
    fn from(state: v1::State) -> Self {
        match state {
            v1::State::Running => Self::Running,
            v1::State::Waiting { need, expiry } => {
                Self::Waiting { need: need.map(Into::into), expiry: expiry.map(Tick) }
            }
            v1::State::Over(v1::Ending::Finished) => Self::Over(Ending::Finished),
            v1::State::Over(v1::Ending::Failed { offset, cause }) => {
                Self::Over(Ending::Fault(SourceError { offset: offset as usize, cause }))
            }
        }
    }
}
