//! The code tab: its state, and which of its parts each event is for.

mod completion;
mod cursor;
mod editing;
mod help;
mod keys;
mod lua;
mod mouse;
mod outline;
mod picker;
mod scrolling;
mod search;
mod syntax;
mod value;
mod view;

use std::time::Duration;

pub use keys::KEYS;
pub use lua::show_compiled;

use super::pane::{Page, Pane, PaneContext, PaneEvent};
use crate::console::Time;
use crate::console::screen::Position;
use crate::lang::Commands;
use crate::session::debugger::Command;
use crate::session::{Profile, Session};
use crate::studio::lua::Reading;
use crate::studio::{Buffer, Project, TextRevision};
use crate::ui::event::Press;
use crate::ui::keymap::Keys;
use completion::Completion;
use keys::{Action, Edit};
use mouse::Drag;
use outline::FunctionList;
use picker::Picker;
use search::{Search, SearchKind};

/// The columns for marks and line numbers.
const GUTTER: usize = 8;
/// The share of each frame that the heat view may take.
const PROFILING: Duration = Duration::from_millis(8);

/// What the view scrolls to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Focus {
    Cursor,
    Program,
    /// As `Program`, but inside a kit it is the author's call that led there.
    OwnCall,
    /// The wheel has moved the view.
    Nothing,
}

/// Something that is open over the code, and gets the keys first.
enum Prompt {
    Search(Search),
    Picker(Picker),
    Completion(Completion),
    Functions(FunctionList),
}

/// What a press has done to a prompt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reply {
    StaysOpen,
    Closes,
    /// The press means nothing there, so the prompt closes and the code gets it.
    PassesOn,
    /// The press is for the window, as Ctrl+V is, and the prompt stays open.
    IsNotTaken,
}

pub struct CodePane {
    commands: Commands,
    /// For a Lua source. It is read again whenever the text has changed.
    lua: Option<Reading>,
    is_grid: bool,
    /// A line and a column in the first row in view.
    top: (usize, usize),
    /// The first column in view of a grid, whose lines are not wrapped.
    left: usize,
    focus: Focus,
    /// The column that the cursor would be in if its line were long enough, and the offset that it is
    /// at instead.
    goal: Option<(usize, usize)>,
    /// The offset that the last jump to a function came from, in the text as it was then.
    jumped_from: Option<(usize, TextRevision)>,
    last_click: Option<(Time, Position)>,
    drag: Option<Drag>,
    prompt: Option<Prompt>,
    /// How often each command has run, while the heat view is on.
    heat: Option<Profile>,
}

impl CodePane {
    pub fn new(project: &Project) -> Self {
        Self {
            commands: Commands::of(&project.language.guide),
            lua: project.files.is_lua().then(|| Reading::of(&project.code)),
            is_grid: project.language.is_grid,
            top: (0, 0),
            left: 0,
            focus: Focus::Cursor,
            goal: None,
            jumped_from: None,
            last_click: None,
            drag: None,
            prompt: None,
            heat: None,
        }
    }

    fn read_again(&mut self, code: &Buffer) {
        if let Some(reading) = self.lua.as_mut().filter(|it| it.revision != code.revision()) {
            *reading = Reading::of(code);
        }
    }

    pub fn toggle_heat(&mut self, session: &Session) {
        self.heat = self.heat.is_none().then(|| Profile::of(session.game()));
    }

    /// Counts again from the start, if the heat view is on.
    pub fn restart_heat(&mut self, session: &Session) {
        self.heat = self.heat.take().map(|_| Profile::of(session.game()));
    }

    fn tick(&mut self, span: Time, cx: &mut PaneContext<'_>) {
        let is_ready = cx.session.debugger().is_ready();
        if is_ready {
            self.bring_cursor_to_program(cx);
        }
        if let Some(heat) = self.heat.as_mut().filter(|_| span > Time::ZERO) {
            if is_ready && heat.steps != cx.session.game().console().steps() {
                *heat = Profile::of(cx.session.game());
            }
            heat.advance(cx.window.host.deadline(PROFILING));
        }
    }

    fn press(&mut self, press: Press, cx: &mut PaneContext<'_>) -> bool {
        self.bring_cursor_to_program(cx);
        let action =
            cx.action(&KEYS, press).or(press.character().map(|c| Action::Edit(Edit::Type(c))));
        let reply = self.press_on_prompt(press, cx);
        if reply == Reply::IsNotTaken {
            return false;
        }
        let is_taken = reply != Reply::PassesOn
            || self.move_cursor(press, cx)
            || action.is_some_and(|action| self.act(action, cx));
        if is_taken {
            self.focus = Focus::Cursor;
        }
        let is_typing = matches!(action, Some(Action::Edit(Edit::Type(_) | Edit::DeleteBack)));
        if is_typing && reply == Reply::PassesOn {
            self.read_again(&cx.workspace.project.code);
            let offer = |reading| Completion::at(reading, cx.workspace.project.code.cursor());
            self.prompt = self.lua.as_ref().and_then(offer).map(Prompt::Completion);
        }
        is_taken
    }

    fn press_on_prompt(&mut self, press: Press, cx: &mut PaneContext<'_>) -> Reply {
        let reply = match &mut self.prompt {
            None => return Reply::PassesOn,
            Some(Prompt::Picker(picker)) => picker.press(press, cx),
            Some(Prompt::Search(search)) => search.press(press, cx),
            Some(Prompt::Completion(names)) => names.press(press, cx),
            Some(Prompt::Functions(list)) => list.press(press, cx),
        };
        self.prompt.take_if(|_| matches!(reply, Reply::Closes | Reply::PassesOn));
        let code = &cx.workspace.project.code;
        self.centre_on(code.place_of(code.cursor()), code, cx.layout.pane);
        reply
    }

    /// Says whether there was anything to do.
    fn act(&mut self, action: Action, cx: &mut PaneContext<'_>) -> bool {
        let code = &mut cx.workspace.project.code;
        let (cursor, selected) = (code.cursor(), code.selected());
        let mut search = |kind| self.prompt = Some(Prompt::Search(Search::new(kind, code)));
        match action {
            Action::Find => search(SearchKind::Find),
            Action::Replace => search(SearchKind::Replace),
            Action::GoToLine => search(SearchKind::GoToLine),
            // With nothing selected, Esc is for the menu.
            Action::Deselect if selected.is_empty() => return false,
            Action::Deselect => code.go_to(cursor, false),
            Action::SelectAll => code.select(0..code.rope().len_bytes()),
            Action::Copy if selected.is_empty() => {
                cx.window.copy(code.text(code.whole_lines()), "Copied the line")
            }
            Action::Copy => cx.window.copy(code.text(selected), "Copied"),
            Action::Pick => {
                self.prompt =
                    Picker::open(&self.commands, self.lua.as_ref(), cx).map(Prompt::Picker)
            }
            Action::ListFunctions => {
                self.prompt = Some(Prompt::Functions(self.function_list(cx.workspace)))
            }
            Action::ShowCompiled => lua::show_compiled(cx),
            Action::GoToFunction => self.jump_to_function(cx),
            Action::NextFinding => self.go_to_next_finding(cx),
            Action::ToggleBreakpoint => cx.debug_at(cursor, Command::ToggleBreakpoint),
            Action::Edit(edit) => self.edit(edit, cx),
        }
        true
    }

    fn paste(&mut self, text: &str, cx: &mut PaneContext<'_>) {
        if let Some(Prompt::Search(search)) = &mut self.prompt {
            search.paste(text, &mut cx.workspace.project.code);
        } else {
            self.prompt = None;
            editing::insert(text, cx);
            self.focus = Focus::Cursor;
        }
    }
}

impl Pane for CodePane {
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        self.read_again(&cx.workspace.project.code);
        match event {
            PaneEvent::Press(press) => return self.press(press, cx),
            PaneEvent::Paste(text) => self.paste(text, cx),
            PaneEvent::Mouse(mouse, pointer) => self.mouse(mouse, pointer.cell, cx),
            PaneEvent::Tick(span) => self.tick(span, cx),
            _ => return false,
        }
        true
    }

    fn draw(&mut self, page: &mut Page<'_>) {
        self.read_again(&page.workspace.project.code);
        self.draw_code(page);
        page.help = match &self.prompt {
            Some(Prompt::Picker(picker)) => picker.draw(page),
            Some(Prompt::Search(search)) => search.draw(page),
            Some(Prompt::Functions(list)) => list.draw(page),
            Some(Prompt::Completion(names)) => {
                let start = page.workspace.project.code.place_of(names.typed.start);
                let rows = self.rows(&page.workspace.project.code, page.layout.pane);
                names.draw(self.cell_of(start, &rows, page.layout.pane), page)
            }
            None => self.explain(page),
        };
    }

    fn keys(&self) -> &'static dyn Keys {
        match &self.prompt {
            Some(Prompt::Picker(_)) => &picker::KEYS,
            Some(Prompt::Search(search)) => search.keys(),
            Some(Prompt::Completion(_)) => &completion::KEYS,
            Some(Prompt::Functions(_)) => &outline::KEYS,
            None => &KEYS,
        }
    }

    fn takes_text(&self) -> bool {
        true
    }

    fn is_busy(&self) -> bool {
        self.heat.as_ref().is_some_and(|heat| !heat.is_done())
    }
}

/// The keymaps that the code tab has beside [`KEYS`].
#[cfg(test)]
pub fn other_keymaps() -> [&'static dyn Keys; 7] {
    [
        &completion::KEYS,
        &outline::KEYS,
        &keys::MOVES,
        &picker::KEYS,
        &search::FIND,
        &search::REPLACE,
        &search::GO_TO_LINE,
    ]
}
