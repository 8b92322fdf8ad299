//! The keys of a halted debugger. They act on the session, the code's cursor and the tape's.

use super::code::{self, CodePane};
use super::live::{LivePanes, has_variables};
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
    /// These four are about the selected cell or variable.
    Watch,
    LastChange,
    Select(isize),
    Open,
    ShowCompiled,
    ToggleHeat,
}

pub const KEYS: Keymap<Action> = {
    use Action::{AtCursor, LastChange, Open, Run, Select, ShowCompiled, ToggleHeat, Watch};
    Keymap(&[
        bind(Press::typed('s'), Run(Command::Step)).hint("step"),
        bind(Press::typed('o'), Run(Command::StepOver)).hint("over"),
        bind(Press::typed('b'), Run(Command::StepBack)).hint("back"),
        bind(Press::typed('c'), Run(Command::Continue)).hint("continue"),
        bind(Press::typed('r'), AtCursor(Command::RunTo)).hint("run to cursor"),
        bind(Press::typed('k'), AtCursor(Command::ToggleBreakpoint)).hint("breakpoint"),
        bind(Press::typed('m'), Run(Command::ToggleSlowMotion)).hint("slow"),
        bind(Press::typed('h'), ToggleHeat).hint("heat"),
        bind(Press::typed('w'), Watch).hint("watch"),
        bind(Press::typed('l'), LastChange).hint("last change"),
        bind(Press::typed(','), Select(-1)).hint("select up"),
        bind(Press::typed('.'), Select(1)).hint("down"),
        bind(Press::typed('e'), Open).hint("open a table"),
        bind(Press::Shortcut('u'), ShowCompiled),
        bind(Press::button(Button::South), Run(Command::Step)),
        bind(Press::button(Button::West), Run(Command::StepOver)),
        bind(Press::button(Button::East), Run(Command::StepBack)),
        bind(Press::button(Button::North), Run(Command::Continue)),
        mention(Press::Debugger).help("Debugger's keys"),
        gesture("click the cart's screen").help("What drew this?"),
        gesture("click a variable, or a tape cell twice").help("What changed this?"),
        gesture("drag the timeline").help("Another moment"),
    ])
};

/// Says whether the press meant anything here.
pub fn press(
    press: Press,
    code: &mut CodePane,
    LivePanes { tape, variables, .. }: &mut LivePanes,
    cx: &mut PaneContext<'_>,
) -> bool {
    cx.window.notice = None;
    code.bring_cursor_to_program(cx);
    if !cx.window.modifiers.control && code.move_cursor(press, cx) {
        return true;
    }
    let Some(action) = cx.action(&KEYS, press).filter(|_| cx.session.debugger().is_ready()) else {
        return false;
    };
    let console = cx.session.game().console();
    let (cell, by_name) = (tape.selected(console), has_variables(cx.session));
    match action {
        Action::Run(command) => cx.session.debug(command),
        Action::AtCursor(command) => cx.debug_at(cx.workspace.project.code.cursor(), command),
        Action::Watch if by_name => variables.toggle_watch(cx),
        Action::Watch => cx.session.debug(Command::ToggleWatch(cell)),
        Action::LastChange if by_name => variables.go_to_last_change(cx),
        Action::LastChange => cx.session.debug(Command::Trace(Subject::Tape(cell))),
        Action::Select(step) if by_name => variables.select(step, cx.session),
        Action::Select(step) => tape.select(cell + step as i64, console),
        Action::Open => variables.toggle_open(cx.session),
        Action::ShowCompiled => code::show_compiled(cx),
        Action::ToggleHeat => code.toggle_heat(cx.session),
    }
    if !cx.session.debugger().is_ready() {
        code.follow_the_program();
    }
    true
}
