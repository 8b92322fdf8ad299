//! What the studio asks of each of its parts, and what it lends them.
//!
//! A pane owns its state. It shares only the [`Workspace`] and the session with the others.

use super::layout::{Area, Layout, Pointer};
use crate::cart::tiles::Image;
use crate::console::input::MouseButton;
use crate::console::screen::{Grid, Rgb};
use crate::console::{Time, Tone};
use crate::lang::Note;
use crate::session::debugger::{Command, Subject};
use crate::session::{Session, StudioMode};
use crate::studio::Workspace;
use crate::ui::context::Context;
use crate::ui::event::Press;
use crate::ui::keymap::{Keymap, Keys};
use crate::ui::panels::Panel;
use crate::ui::panels::name_prompt::NamePrompt;
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme::{LINE, QUIET};

/// A tab draws within `layout.pane`, and gives its hints by `keys`. A click on one of its hotspots
/// comes back as that hotspot's press, and any other click as the mouse.
///
/// Before it changes the project it asks [`PaneContext::may_edit`]. It ends its own undo steps, and
/// binds its own keys for undo and redo.
pub trait Pane {
    /// Says whether the event meant anything here. A press that did not goes on to the hotkeys.
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool;

    fn draw(&mut self, page: &mut Page<'_>);

    /// The keys that it takes at this moment.
    fn keys(&self) -> &'static dyn Keys {
        &Keymap::<()>(&[])
    }

    /// Whether letters are text, in any alphabet, and not commands.
    fn takes_text(&self) -> bool {
        false
    }

    /// Whether a dropped picture is art for it, and not a cart to open.
    fn takes_pictures(&self) -> bool {
        false
    }

    /// Whether it needs frames though nobody presses anything.
    fn is_busy(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug)]
pub enum PaneEvent<'a> {
    Press(Press),
    Paste(&'a str),
    Mouse(Mouse, Pointer),
    /// A picture has been dropped or pasted.
    Picture(&'a Image),
    /// A click on the cart's screen has landed on this tile.
    Tile(u8),
    /// This much time has passed, which may be none. Every pane gets this and all that follow.
    Tick(Time),
    /// The work is about to be saved or left, so what is half typed must go into the project.
    Commit,
    /// The keys are going to another tab or to the cart.
    Leave,
    /// The author has gone to another window, and may copy something there.
    FocusLost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mouse {
    Down(MouseButton),
    /// The mouse has moved, with a button down.
    Drag,
    Up,
    /// The wheel has turned by this many lines, upwards.
    Wheel(isize),
}

/// What a pane asks of the studio as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PaneRequest {
    /// Show the code, at the command that the program is at.
    ShowProgram,
    /// The same, but inside a kit it shows the author's call that led there.
    ShowOwnCall,
    /// Show the code, at an offset of the running cart.
    ShowCall(usize),
    CloseHelp,
    /// Give the keys back to the editor, if it has been used.
    Edit,
}

/// What a pane may change while it handles an event.
pub struct PaneContext<'a> {
    pub workspace: &'a mut Workspace,
    pub session: &'a mut Session,
    /// The window's panels, notices and requests.
    pub window: &'a mut Context,
    /// As it was last drawn.
    pub layout: &'a Layout,
    /// The studio's own sounds, for the next frame.
    pub tones: &'a mut Vec<Tone>,
    pub request: Option<PaneRequest>,
}

impl PaneContext<'_> {
    pub fn action<A: Copy>(&self, keys: &Keymap<A>, press: Press) -> Option<A> {
        keys.action(press, self.window.modifiers)
    }

    /// Says whether the cart is in files of the author's own. If not, it offers to make a copy.
    pub fn may_edit(&mut self) -> bool {
        let project = &self.workspace.project;
        if project.path().is_none() {
            let name = format!("my-{}", project.files.origin.name().stem.display());
            let folder = &self.window.host.folders().browsing;
            self.window.show(Panel::Name(NamePrompt::new(folder, &name, Some(project.language))));
        }
        project.path().is_some()
    }

    /// Gives the debugger a command about the cart's first command at or after an offset of the text.
    pub fn debug_at(&mut self, offset: usize, command: fn(usize) -> Command) {
        let found = self.workspace.command_from(offset, self.session.game().console());
        self.session
            .debug(found.map_or(Command::Halt("There is no command at the cursor"), command));
    }

    /// Goes back to just before the step that last changed something, and shows that step.
    pub fn trace(&mut self, subject: Subject) {
        self.session.debug(Command::Trace(subject));
        self.request = Some(PaneRequest::ShowOwnCall);
    }

    pub fn sound(&mut self, note: Note) {
        self.tones.push(Tone { start: Time::ZERO, note });
    }
}

/// The lines under a tab, each with its ink.
pub type Help = Vec<(String, Rgb)>;

/// What a pane draws on, and what it may look at meanwhile.
pub struct Page<'a> {
    pub drawing: Drawing,
    /// Grids with cells of another size, each to be fitted into an area.
    pub insets: Vec<(Grid, Area)>,
    pub help: Help,
    pub layout: &'a Layout,
    pub workspace: &'a Workspace,
    pub session: &'a Session,
    pub mode: StudioMode,
}

impl Page<'_> {
    /// Draws a frame with a title, and returns the area inside it.
    pub fn frame(&mut self, area: Area, title: &str) -> Area {
        self.drawing.frame(area.corner(), area.size(), LINE);
        self.drawing.write(area.column + 2, area.row, &format!(" {title} "), QUIET);
        area.inside()
    }
}
