//! How the studio looks as a whole: the tabs, the keys and the status bar.

use super::layout::{Area, Layout};
use super::{Action, Mode, Studio, Tab, debugging};
use crate::console::screen::{Grid, Rgb, Style};
use crate::session::Session;
use crate::text;
use crate::ui::event::Press;
use crate::ui::widgets::drawing::{Drawing, width};
use crate::ui::widgets::scene::Scene;
use crate::ui::widgets::status_bar::{HALT, HELP, Hint, Status, UNDEBUG};
use crate::ui::widgets::theme::{ACCENT, ALARM, BEZEL, COOL, LINE, PANEL, QUIET, TEXT};

pub const TABS: [(Tab, &str); 5] = [
    (Tab::Code, "Code"),
    (Tab::Tiles, "Tiles"),
    (Tab::Tunes, "Tunes"),
    (Tab::Settings, "Settings"),
    (Tab::Share, "Share"),
];

const PLAY: Hint = ("Ctrl+P", "Play", Press::Shortcut('p'));
const EDIT: Hint = ("Ctrl+E", "Edit", Press::Shortcut('e'));

/// A line under a tab's pane.
pub type Help = Vec<(String, Rgb)>;

/// Keys that can be clicked, as many as fit.
fn draw_hints(sheet: &mut Drawing, row: usize, hints: &[(String, &str, Press)]) {
    let mut column = 1;
    for (key, action, press) in hints {
        let length = width(key) + 1 + width(action);
        if column + length <= sheet.size().columns {
            sheet.hint(column, row, key, action, *press);
        }
        column += length + 2;
    }
}

impl Studio {
    pub fn draw(&mut self, session: &Session, screen: Grid, scene: &mut Scene) {
        self.layout = Layout::new(scene.stage(), screen.size());
        let Layout { page, frame, help, .. } = self.layout;
        let mut sheet = Drawing::new(page, BEZEL);
        let mut insets = vec![(screen, self.layout.screen)];
        self.draw_tabs(&mut sheet);
        let has_keys = session.debugger().is_halted();
        sheet.frame(frame.corner(), frame.size(), if has_keys { QUIET } else { LINE });
        sheet.write(1, help.row - 1, &"─".repeat(frame.width - 2), LINE);
        let lines = match self.tab {
            Tab::Code => self.draw_code(&mut sheet, session),
            Tab::Tiles => self.draw_painter(&mut sheet, &mut insets),
            Tab::Tunes => self.draw_roll(&mut sheet),
            Tab::Settings => self.draw_form(&mut sheet),
            Tab::Share => self.draw_share(&mut sheet),
        };
        for ((line, ink), row) in lines.iter().zip(help.row..help.bottom()) {
            sheet.write(help.column, row, &text::shorten(line, help.width), *ink);
        }
        self.draw_timeline(&mut sheet, session);
        self.draw_tape(&mut sheet, session);
        self.draw_machine(&mut sheet, session);
        if has_keys {
            draw_hints(&mut sheet, page.rows - 1, &self.hints());
        }
        scene.place(sheet, self.layout.rect);
        let pixels = |area: Area| self.layout.pixels(area);
        for (index, (grid, area)) in insets.into_iter().enumerate() {
            scene.fit(grid, pixels(area), index == 0);
        }
    }

    fn draw_tabs(&self, sheet: &mut Drawing) {
        let mut column = 1;
        for ((tab, name), digit) in TABS.into_iter().zip('1'..) {
            let label = format!(" {name} ");
            let style =
                if tab == self.tab { Style::new(BEZEL, COOL) } else { Style::new(QUIET, PANEL) };
            sheet.write(column, 0, &label, TEXT);
            sheet.paint(column, 0, width(&label), style);
            sheet.hotspot(column, 0, width(&label), None, Press::Shortcut(digit));
            column += width(&label) + 1;
        }
        let (state, ink) = match (self.project.path(), self.project.is_unsaved()) {
            (None, _) => ("read-only", QUIET),
            (Some(_), true) => ("● unsaved", ACCENT),
            (Some(_), false) => ("", QUIET),
        };
        let room = sheet.size().columns - column - width(state) - 4;
        let end =
            sheet.write(column + 1, 0, &text::tail(&self.project.files.origin.label(), room), TEXT);
        sheet.write(end + 2, 0, state, ink);
    }

    fn hints(&self) -> Vec<(String, &'static str, Press)> {
        if self.mode == Mode::Debugging {
            let hint = |(letter, _, name, _): (char, _, _, _)| {
                (letter.into(), name, Press::Studio(Action::Debug(letter)))
            };
            return debugging::KEYS.map(hint).into();
        }
        let own = match self.tab {
            Tab::Code => self.code.hints(),
            Tab::Tiles => super::painter::HINTS,
            Tab::Tunes => super::roll::HINTS,
            Tab::Settings => super::form::HINTS,
            Tab::Share => &[],
        };
        let all = [&[("Ctrl+S", "save", Press::Shortcut('s'))], own].concat();
        all.into_iter().map(|(key, action, press)| (key.into(), action, press)).collect()
    }

    pub fn status(&self, session: &Session) -> Status {
        let debugger = session.debugger();
        if let Some(percent) = session.rerun_progress() {
            return Status::new(format!("Replaying your edit: {percent}%"), QUIET, [PLAY, HELP]);
        }
        if !debugger.is_halted() {
            return Status::new(debugger.status(), TEXT, [HALT]);
        }
        if self.mode == Mode::Debugging {
            return Status::new(debugger.status(), TEXT, [EDIT, UNDEBUG]);
        }
        let findings = &self.analyser.latest.findings;
        let (text, ink) = match (findings.iter().any(|found| found.is_error), debugger.status()) {
            (true, _) => ("It does not load: the last good run is shown", ALARM),
            (false, "Halted") => ("", QUIET),
            (false, reason) => (reason, TEXT),
        };
        Status::new(text, ink, [PLAY, HELP])
    }
}
