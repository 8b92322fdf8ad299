//! What the lines under the code say of the place where the cursor is.

use super::CodePane;
use super::syntax::Syntax;
use super::value::describe;
use crate::console::screen::Rgb;
use crate::lang::easyfuck;
use crate::studio::{Buffer, Workspace};
use crate::ui::studio::pane::{Help, Page};
use crate::ui::widgets::drawing::{width, wrap};
use crate::ui::widgets::theme::{ACCENT, ALARM, COOL, NAME, QUIET, TEXT};

/// A warning on the cursor's line, or an error anywhere.
fn finding(workspace: &Workspace) -> Option<(String, Rgb)> {
    let code = &workspace.project.code;
    let line = code.line_of(code.cursor());
    let elsewhere = |offset: Option<usize>| Some(code.line_of(offset?)).filter(|&own| own != line);
    let (offset, finding) =
        workspace.findings().find(|&(at, it)| it.is_error || elsewhere(at).is_none())?;
    let place = elsewhere(offset).map(|line| format!("Line {}: ", line + 1)).unwrap_or_default();
    Some((place + &finding.text, if finding.is_error { ALARM } else { ACCENT }))
}

impl CodePane {
    /// The manual's line on a command, or the comment on the function that is called.
    fn meaning(&self, syntax: &Syntax<'_>) -> Option<(String, Rgb)> {
        let (code, (offset, near)) = (syntax.code(), syntax.command_at_cursor()?);
        let text = code.text(offset..near.end);
        let Some(definition) = syntax.definition(offset) else {
            return Some((self.commands.explain(&text)?.to_owned(), TEXT));
        };
        let (name, line) = (text.chars().next()?, code.line_of(definition) + 1);
        Some((format!("{name}, line {line}: {}", syntax.comment_on(definition)), NAME))
    }

    /// How the manual writes the function of the console or the library that the cursor is on.
    pub fn heading_at_cursor(&self, code: &Buffer) -> Option<&'static str> {
        let reading = self.lua.as_ref().filter(|it| it.revision == code.revision())?;
        reading.entry_at(code.cursor()).map(|entry| &*entry.heading)
    }

    fn heat_of_line(&self, workspace: &Workspace) -> Option<String> {
        let (code, heat) =
            (&workspace.project.code, self.heat.as_ref().filter(|it| it.samples > 0)?);
        let line = code.line(code.line_of(code.cursor()));
        let is_in_line =
            |offset| workspace.run_to_text(offset).is_some_and(|at| line.contains(&at));
        let counts = heat.counts.iter().filter(|&(&offset, _)| is_in_line(offset));
        let percent =
            100.0 * counts.map(|(_, count)| count).sum::<u64>() as f64 / heat.samples as f64;
        Some(format!("This line has {percent:.1}% of the steps so far"))
    }

    pub(super) fn explain(&self, Page { drawing, layout, workspace, .. }: &mut Page<'_>) -> Help {
        let (syntax, area) = (Syntax::new(workspace, &self.commands), layout.help);
        let mut lines = Help::new();
        let meanings = match &self.lua {
            Some(reading) => super::lua::explain(reading, &workspace.project.code),
            None => Vec::from_iter(self.meaning(&syntax)),
        };
        for (text, ink) in finding(workspace).into_iter().chain(meanings) {
            lines.extend(wrap(&text, area.width).map(|line| (line, ink)));
        }
        lines.extend(self.heat_of_line(workspace).map(|text| (text, QUIET)));
        if let Some(written) = syntax.value_at_cursor().filter(|_| lines.len() < area.height) {
            let guide = &workspace.project.language.guide;
            let mut text = format!("{} = {}", written.name, describe(written.value, guide));
            if guide.has_devices {
                text += " · colour";
                if width(&text) + 3 <= area.width {
                    let colour = Rgb(easyfuck::colour(written.value as u8));
                    drawing.write(
                        area.column + width(&text) + 1,
                        area.row + lines.len(),
                        "██",
                        colour,
                    );
                }
            }
            lines.push((text, COOL));
        }
        lines
    }
}
