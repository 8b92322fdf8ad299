//! How the studio looks as a whole: its frame, its hints, its help and the status bar.

use super::keys::{KEYS, PLAY_OR_HALT};
use super::layout::Layout;
use super::pane::Page;
use super::{Studio, debugging};
use crate::console::screen::Grid;
use crate::session::{Session, StudioMode};
use crate::text;
use crate::ui::event::Press;
use crate::ui::keymap::{HelpLine, Hint, Keys};
use crate::ui::widgets::drawing::{Drawing, hint_width, width};
use crate::ui::widgets::scene::Scene;
use crate::ui::widgets::status_bar::{HALT, HELP, Status, UNDEBUG};
use crate::ui::widgets::theme::{ACCENT, ALARM, BEZEL, LINE, QUIET, TEXT};

const PLAY: Hint = Hint::new(PLAY_OR_HALT, "Play");
const EDIT: Hint = Hint::new(Press::Editor, "Edit");

impl Studio {
    /// `screen` is the cart's.
    pub fn draw(&mut self, session: &Session, screen: Grid, scene: &mut Scene) {
        self.layout = Layout::new(scene.stage(), screen.size());
        let (layout, has_keys) = (&self.layout, session.debugger().is_halted());
        let mut page = Page {
            drawing: Drawing::new(layout.page, BEZEL),
            insets: Vec::new(),
            help: Vec::new(),
            layout,
            workspace: &self.workspace,
            session,
            mode: self.mode,
        };
        let after_names = self.tabs.draw_names(&mut page);
        draw_file_name(&mut page, after_names + 1);
        let Layout { frame, help, .. } = *layout;
        page.drawing.frame(frame.corner(), frame.size(), if has_keys { QUIET } else { LINE });
        page.drawing.write(1, help.row - 1, &"─".repeat(frame.width - 2), LINE);
        self.tabs.current_mut().draw(&mut page);
        for ((line, ink), row) in page.help.iter().zip(help.row..help.bottom()) {
            page.drawing.write(help.column, row, &text::shorten(line, help.width), *ink);
        }
        self.live.all_mut().for_each(|pane| pane.draw(&mut page));
        if has_keys {
            draw_hints(&mut page.drawing, &self.hints());
        }
        scene.place(page.drawing, layout.rect);
        scene.fit(screen, layout.pixels(layout.screen), true);
        for (grid, area) in page.insets {
            scene.fit(grid, layout.pixels(area), false);
        }
    }

    fn hints(&self) -> Vec<Hint> {
        match self.mode {
            _ if self.tabs.help.is_some() => self.tabs.current().keys().hints(),
            StudioMode::Editing => [KEYS.hints(), self.tabs.current().keys().hints()].concat(),
            StudioMode::Debugging => debugging::KEYS.hints(),
        }
    }

    /// The lines that F1 shows. A tab that has room for all its keys in its hints needs no lines of
    /// its own, and the code's are shown instead.
    pub(super) fn help(&self) -> Vec<HelpLine> {
        let own = Some(self.tabs.current().keys().help()).filter(|lines| !lines.is_empty());
        let tab = own.unwrap_or_else(|| super::code::KEYS.help());
        [KEYS.help(), vec![self.tabs.help_line()], tab, debugging::KEYS.help()].concat()
    }

    pub fn status(&self, session: &Session) -> Status {
        let debugger = session.debugger();
        if let Some(percent) = session.rerun_progress() {
            return Status::new(format!("Replaying your edit: {percent}%"), QUIET, [PLAY, HELP]);
        }
        if !debugger.is_halted() {
            return Status::new(debugger.status(), TEXT, [HALT]);
        }
        if self.mode == StudioMode::Debugging {
            return Status::new(debugger.status(), TEXT, [EDIT, UNDEBUG]);
        }
        let (text, ink) = match debugger.status() {
            _ if self.workspace.has_error() => {
                ("It does not load: the last good run is shown", ALARM)
            }
            "Halted" => ("", QUIET),
            reason => (reason, TEXT),
        };
        Status::new(text, ink, [PLAY, HELP])
    }
}

fn draw_file_name(Page { drawing, workspace, .. }: &mut Page<'_>, column: usize) {
    let project = &workspace.project;
    let (state, ink) = match (project.path(), project.is_unsaved()) {
        (None, _) => ("read-only", QUIET),
        (Some(_), true) => ("● unsaved", ACCENT),
        (Some(_), false) => ("", QUIET),
    };
    let room = drawing.size().columns - column - width(state) - 3;
    let end = drawing.write(column, 0, &text::tail(&project.files.origin.label(), room), TEXT);
    drawing.write(end + 2, 0, state, ink);
}

/// As many as fit in the bottom row.
fn draw_hints(drawing: &mut Drawing, hints: &[Hint]) {
    let (size, mut column) = (drawing.size(), 1);
    for &hint in hints {
        if column + hint_width(hint) <= size.columns {
            drawing.hint(column, size.rows - 1, hint);
        }
        column += hint_width(hint) + 2;
    }
}
