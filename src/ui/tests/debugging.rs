use proptest::prelude::*;

use super::*;
use crate::console::tests::loaded;
use crate::console::{Scrollback, Time};
use crate::lang::testing::program;
use crate::realtime::Speed;
use crate::testing::seeded;
use crate::ui::debugger::Debugger;
use crate::ui::game::Game;

fn debugging(name: &str, source: &str) -> Session {
    let mut session = Session::playing(name, source);
    session.press(&[Press::Debugger, Press::Restart]);
    session
}

#[test]
fn a_step_goes_into_a_call_and_step_over_does_not() {
    let mut session = debugging("a.ef", "f(+++)ff'");
    session.type_text("ss");
    session.assert_shows("f in line 1");
    session.type_text("bo");
    session.assert_shows("steps 5");
    session.assert_shows("▶ 0 3");
}

#[test]
fn it_halts_at_the_cursor_at_a_breakpoint_and_when_a_watched_cell_changes() {
    let mut session = debugging("a.b", "+++[>+<-]>>+.");
    session.press(&[RIGHT; 5]);
    session.type_text("r");
    session.assert_shows("steps 5");
    session.type_text("kc");
    session.assert_shows("At a breakpoint");
    session.assert_shows("steps 10");
    session.type_text("k,wc");
    session.assert_shows("A watched cell went from 2 to 1");
}

#[test]
fn slow_motion_takes_about_eight_steps_a_second() {
    let mut session = debugging("a.ef", "+[]");
    session.type_text("mc");
    session.wait(2000);
    assert_eq!(session.number_after("steps"), 16);
}

#[test]
fn a_step_that_needs_a_key_gets_it() {
    let mut session = debugging("a.ef", ",+");
    session.type_text("sb");
    session.assert_shows("▶ 0 98 b");
    session.assert_shows("steps 1");
}

#[test]
fn a_fault_opens_at_the_failing_command_from_where_one_can_step_back() {
    let mut session = Session::playing("a.lbf", "900000[-]7^0^d");
    session.wait(1000);
    session.assert_shows("F12 Debug");
    session.press(&[Press::Debugger]);
    session.wait(200);
    session.assert_shows("Fails here: division by zero");
    session.assert_shows("stack top 0");
    session.type_text("b");
    session.wait(200);
    session.assert_shows("stack top 7");
}

#[test]
fn breakpoints_outlast_closing_and_loading_a_save() {
    let mut session = debugging("a.b", "+++++ end");
    session.press(&[Press::QuickSave, RIGHT, RIGHT, RIGHT]);
    session.type_text("k");
    session.press(&[Press::Debugger, Press::Debugger, Press::QuickLoad]);
    session.type_text("c");
    session.assert_shows("At a breakpoint");
    session.assert_shows("steps 3");
    session.press(&[RIGHT; 3]);
    session.type_text("r");
    session.assert_shows("no command at the cursor");
}

#[test]
fn the_view_follows_a_forg_beyond_the_grid() {
    let mut session = debugging("a.fgs", &format!("v\n.*{}*", ".".repeat(19)));
    session.type_text(&"s".repeat(6));
    session.assert_shows("column 202");
    session.assert_shows("columns 159 to 229");
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_step_and_a_step_back_change_nothing((extension, source) in program(), frames in 0..20, ipf in 1..300_u64) {
        let loaded = loaded(extension, &source, ipf);
        let started = loaded.start(3, loaded.live_keyboard()).map_err(|_| TestCaseError::reject("does not compile"))?;
        let (mut game, no_hurry) = (Game::new(started), std::time::Duration::MAX);
        game.keep_past();
        for _ in 0..frames {
            game.paste("7\n");
            game.advance(Time::FRAME, Speed::NORMAL, no_hurry);
        }
        let mut debugger = Debugger::new(&game);
debugger.open(&mut game);
        let mut command = |letter| {
            debugger.advance(&mut game, Time::FRAME, Speed::NORMAL, no_hurry);
            debugger.press(crate::console::input::Key::Char(letter), &mut game);
            for _ in 0..200 {
                debugger.advance(&mut game, Time::from_frames(3), Speed::NORMAL, no_hurry);
                if !debugger.is_halted() {
                    game.paste("7\n");
                }
            }
            game.started.console.snapshot(Scrollback::Kept)
        };
        let (before, after) = (command('s'), command('s'));
        if after.steps() > before.steps() {
            prop_assert_eq!(command('b'), before);
            prop_assert_eq!(command('s'), after);
        }
    }
}
