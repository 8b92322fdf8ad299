use std::time::Duration;

use proptest::prelude::*;

use super::*;
use crate::console::Scrollback;
use crate::console::tests::loaded;
use crate::host::memory::MemoryHost;
use crate::lang::testing::program;
use crate::seam::Host;
use crate::testing::seeded;

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_step_and_a_step_back_change_nothing((extension, source) in program(), frames in 0..20, ipf in 1..300_u64) {
        let loaded = loaded(extension, &source, ipf);
        let started = loaded.start_live(3).map_err(|_| TestCaseError::reject("does not compile"))?;
        let host: &dyn Host = &MemoryHost::new();
        let (mut game, no_hurry) = (Game::new(started), host.deadline(Duration::MAX));
        game.record_timeline();
        for _ in 0..frames {
            game.paste("7\n");
            game.advance(Time::FRAME, Speed::NORMAL, no_hurry);
        }
        let mut debugger = Debugger::default();
        debugger.open(&mut game);
        // A step that is taken again has its keys already.
        let mut after = |command, types: bool| {
            debugger.advance(&mut game, Time::FRAME, Speed::NORMAL, no_hurry);
            debugger.obey(command, &mut game);
            for _ in 0..200 {
                debugger.advance(&mut game, Time::from_frames(3), Speed::NORMAL, no_hurry);
                if types && !debugger.is_halted() {
                    game.paste("7\n");
                }
            }
            game.started.console.snapshot(Scrollback::Kept)
        };
        let (first, second) = (after(Command::Step, true), after(Command::Step, true));
        if second.steps > first.steps {
            prop_assert_eq!(after(Command::StepBack, false), first);
            prop_assert_eq!(after(Command::Step, false), second);
        }
    }
}
