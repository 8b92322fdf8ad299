//! The panes that take turns on the left of the studio.

use super::code::CodePane;
use super::help::HelpPane;
use super::pane::{Page, Pane};
use super::{map, settings, share, tiles, tunes};
use crate::console::screen::Style;
use crate::studio::Project;
use crate::ui::event::Press;
use crate::ui::hotkeys::key_name;
use crate::ui::keymap::HelpLine;
use crate::ui::widgets::drawing::width;
use crate::ui::widgets::theme::{BEZEL, COOL, PANEL, QUIET, TEXT};

/// The tabs that follow the code. A new tab is a folder with a [`Pane`] in it, and a line here.
pub fn other_tabs() -> Vec<(&'static str, Box<dyn Pane>)> {
    vec![
        ("Tiles", Box::<tiles::TilesPane>::default()),
        ("Tunes", Box::<tunes::TunesPane>::default()),
        ("Settings", Box::<settings::SettingsPane>::default()),
        ("Share", Box::<share::SharePane>::default()),
        ("Map", Box::<map::MapPane>::default()),
    ]
}

pub struct Tabs {
    /// The first tab. The debugger works in it too, so it is known by its type.
    pub code: CodePane,
    others: Vec<(&'static str, Box<dyn Pane>)>,
    current: usize,
    /// While it is open, it takes the place of the current tab.
    pub help: Option<HelpPane>,
}

impl Tabs {
    pub fn new(project: &Project) -> Self {
        Self { code: CodePane::new(project), others: other_tabs(), current: 0, help: None }
    }

    /// Each with its name.
    pub fn all(&self) -> impl Iterator<Item = (&'static str, &dyn Pane)> {
        let others = self.others.iter().map(|(name, pane)| (*name, &**pane));
        [("Code", &self.code as &dyn Pane)].into_iter().chain(others)
    }

    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut (dyn Pane + 'static)> {
        let others = self.others.iter_mut().map(|(_, pane)| &mut **pane);
        [&mut self.code as &mut dyn Pane].into_iter().chain(others)
    }

    pub fn current(&self) -> &dyn Pane {
        if let Some(help) = &self.help {
            return help;
        }
        self.current.checked_sub(1).map_or(&self.code, |index| &*self.others[index].1)
    }

    pub fn current_mut(&mut self) -> &mut dyn Pane {
        if let Some(help) = &mut self.help {
            return help;
        }
        self.current.checked_sub(1).map_or(&mut self.code, |index| &mut *self.others[index].1)
    }

    /// The key of each tab.
    fn keys(&self) -> impl Iterator<Item = Press> {
        ('1'..='9').take(1 + self.others.len()).map(Press::Shortcut)
    }

    /// The number of the tab that a press chooses.
    pub fn chosen_by(&self, press: Press) -> Option<usize> {
        self.keys().position(|key| key == press)
    }

    pub fn choose(&mut self, number: usize) {
        (self.current, self.help) = (number, None);
    }

    /// Shows the code, at the command that the program is at.
    pub fn show_program(&mut self) {
        self.choose(0);
        self.code.follow_the_program();
    }

    pub fn help_line(&self) -> HelpLine {
        let names: Vec<_> = self.keys().filter_map(key_name).collect();
        ("Tabs", format!("{} to {}", names[0], names[names.len() - 1]))
    }

    /// Draws their names along the top row, and returns the column after them.
    pub fn draw_names(&self, page: &mut Page<'_>) -> usize {
        let mut column = 1;
        for (index, ((name, _), key)) in self.all().zip(self.keys()).enumerate() {
            let label = format!(" {name} ");
            let (ink, paper) = if index == self.current { (BEZEL, COOL) } else { (QUIET, PANEL) };
            page.drawing.write(column, 0, &label, TEXT);
            page.drawing.paint(column, 0, width(&label), Style::new(ink, paper));
            page.drawing.hotspot(column, 0, width(&label), None, key);
            column += width(&label) + 1;
        }
        column
    }
}
