//! The keys of a halted debugger. They act on the session, the code's cursor and the tape's.

use super::code::CodePane;
use super::live::TapePane;
use super::pane::PaneContext;
use crate::cart::Button;
use crate::session::debugger::{Command, Subject};
use crate::ui::event::Press;
use crate::ui::keymap::{Keymap, bind, gesture, mention};

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Run(Command),
    /// The command is given the offset of the cart's command at the cursor.
    AtCursor(fn(usize) -> Command),
    /// The command is given the selected cell.
    OnCell(fn(i64) -> Command),
    SelectCell(i64),
    ToggleHeat,
}

pub const KEYS: Keymap<Action> = {
    use Action::{AtCursor, OnCell, Run, SelectCell, ToggleHeat};
    Keymap(&[
        bind(Press::typed('s'), Run(Command::Step)).hint("step"),
        bind(Press::typed('o'), Run(Command::StepOver)).hint("over"),
        bind(Press::typed('b'), Run(Command::StepBack)).hint("back"),
        bind(Press::typed('c'), Run(Command::Continue)).hint("continue"),
        bind(Press::typed('r'), AtCursor(Command::RunTo)).hint("run to cursor"),
        bind(Press::typed('k'), AtCursor(Command::ToggleBreakpoint)).hint("breakpoint"),
        bind(Press::typed('m'), Run(Command::ToggleSlowMotion)).hint("slow"),
        bind(Press::typed('h'), ToggleHeat).hint("heat"),
        bind(Press::typed('w'), OnCell(Command::ToggleWatch)).hint("watch"),
        bind(Press::typed('l'), OnCell(last_change)).hint("last change"),
        bind(Press::typed(','), SelectCell(-1)).hint("cell up"),
        bind(Press::typed('.'), SelectCell(1)).hint("down"),
        bind(Press::button(Button::South), Run(Command::Step)),
        bind(Press::button(Button::West), Run(Command::StepOver)),
        bind(Press::button(Button::East), Run(Command::StepBack)),
        bind(Press::button(Button::North), Run(Command::Continue)),
        mention(Press::Debugger).help("Debugger's keys"),
        gesture("click the cart's screen").help("What drew this?"),
        gesture("click a tape cell twice").help("What changed this?"),
        gesture("drag the timeline").help("Another moment"),
    ])
};

fn last_change(cell: i64) -> Command {
    Command::Trace(Subject::Tape(cell))
}

/// Says whether the press meant anything here.
pub fn press(
    press: Press,
    code: &mut CodePane,
    tape: &mut TapePane,
    cx: &mut PaneContext<'_>,
) -> bool {
    cx.window.notice = None;
    code.bring_cursor_to_program(cx);
    if code.move_cursor(press, cx) {
        return true;
    }
    let Some(action) = cx.action(&KEYS, press).filter(|_| cx.session.debugger().is_ready()) else {
        return false;
    };
    let console = cx.session.game().console();
    let cell = tape.selected(console);
    match action {
        Action::Run(command) => cx.session.debug(command),
        Action::AtCursor(command) => cx.debug_at(cx.workspace.project.code.cursor(), command),
        Action::OnCell(command) => cx.session.debug(command(cell)),
        Action::SelectCell(step) => tape.select(cell + step, console),
        Action::ToggleHeat => code.toggle_heat(cx.session),
    }
    if !cx.session.debugger().is_ready() {
        code.follow_the_program();
    }
    true
}
