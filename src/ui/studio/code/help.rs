//! What is said of the place where the cursor is, and jumping to what it speaks of.

use std::ops::Range;

use super::NAME;
use super::picker::describe;
use crate::console::screen::Rgb;
use crate::lang::easyfuck;
use crate::studio::Finding;
use crate::text;
use crate::ui::context::Context;
use crate::ui::studio::Studio;
use crate::ui::studio::view::Help;
use crate::ui::widgets::drawing::{Drawing, width, wrap};
use crate::ui::widgets::theme::{ACCENT, ALARM, COOL, QUIET, TEXT};

/// How much of a line on each side of the cursor a run may take, in characters.
const NEAR: usize = 300;

impl Studio {
    /// With where each is in the text now.
    pub(super) fn findings(&self) -> impl DoubleEndedIterator<Item = (Option<usize>, &Finding)> {
        let latest = &self.analyser.latest;
        latest.findings.iter().filter_map(|finding| match finding.offset {
            Some(offset) => {
                Some((Some(self.project.code.follow(offset, latest.revision)?), finding))
            }
            None => Some((None, finding)),
        })
    }

    pub(super) fn go_to_next_finding(&mut self, context: &mut Context) {
        let cursor = self.project.code.cursor();
        let places = self.findings().filter_map(|(offset, _)| offset);
        match places.min_by_key(|&offset| (offset <= cursor, offset)) {
            Some(offset) => self.jump_to(offset),
            None => context.notify("Nothing in the source is marked."),
        }
    }

    fn jump_to(&mut self, offset: usize) {
        self.project.code.go_to(offset, false);
        self.centre_on(self.project.code.place_of(offset));
    }

    /// The number of the cell that the data at this offset fills.
    pub(super) fn cell_number(&self, offset: usize) -> usize {
        let (code, start) = (&self.project.code, self.data_start().unwrap_or(offset));
        let units = code.rope().byte_slice(start..offset).len_utf16_cu();
        let line_endings = code.line_of(offset) - code.line_of(start);
        units.saturating_sub(line_endings * (code.line_ending().len() - 1))
    }

    /// The command under the cursor, or else the one before it, and the code around that.
    fn command_at_cursor(&self) -> Option<(usize, Range<usize>)> {
        let code = &self.project.code;
        let (line, column) = code.place_of(code.cursor());
        let in_code = self.syntax().code_in(line);
        let is_command = |offset: &usize| {
            in_code.contains(offset)
                && code.char_at(*offset).is_some_and(|c| self.code.commands.starts_one(c))
        };
        let offset = [code.cursor(), code.offset_at(line, column.saturating_sub(1))]
            .into_iter()
            .find(is_command)?;
        let near = code.offset_at(line, column.saturating_sub(NEAR))
            ..code.offset_at(line, column + NEAR).min(in_code.end);
        Some((offset, near))
    }

    /// Where the function of the name at this offset is defined: last before there, or else first after.
    fn definition(&self, offset: usize) -> Option<usize> {
        let (code, latest) = (&self.project.code, &self.analyser.latest);
        let named = latest
            .outline
            .functions
            .iter()
            .filter(|&&(name, _)| Some(name) == code.char_at(offset));
        let places = named.filter_map(|&(_, place)| code.follow(place, latest.revision));
        places.min_by_key(|&place| (place > offset, place.abs_diff(offset)))
    }

    /// From a definition, it goes back.
    pub(super) fn jump_to_function(&mut self, context: &mut Context) {
        let call = self.command_at_cursor().map(|(offset, _)| offset);
        let definition =
            call.and_then(|call| self.definition(call)).filter(|&place| Some(place) != call);
        let code = &self.project.code;
        let back = self
            .code
            .jumped_from
            .take()
            .and_then(|(offset, revision)| code.follow(offset, revision));
        self.code.jumped_from = definition.map(|_| (code.cursor(), code.revision()));
        match definition.or(back) {
            Some(offset) => self.jump_to(offset),
            None => context.notify("There is no call of a function at the cursor."),
        }
    }

    /// The comment after a definition, or else the one on the line above.
    fn comment_on(&self, definition: usize) -> String {
        let (code, syntax) = (&self.project.code, self.syntax());
        let line = code.line_of(definition);
        let comment = |line| code.text(syntax.code_in(line).end..code.line(line).end);
        let above =
            line.checked_sub(1).filter(|&above| syntax.code_in(above) == code.indentation(above));
        let found = Some(comment(line)).filter(|own| !own.is_empty()).or(above.map(comment));
        found.unwrap_or_default().trim_matches(['#', ' ']).to_owned()
    }

    /// The value of the run or the data at the cursor, and what to call it.
    pub(super) fn value_at_cursor(&self) -> Option<(String, i64)> {
        let code = &self.project.code;
        if self.data_start().is_some_and(|start| code.cursor() >= start) {
            let c = code.char_at(code.cursor()).map(|c| if c == '\r' { '\n' } else { c })?;
            let value = c.encode_utf16(&mut [0; 2])[0] as u8;
            return Some((format!("cell {}", self.cell_number(code.cursor())), value.into()));
        }
        let ((offset, near), numbers) =
            (self.command_at_cursor()?, self.project.language.guide.numbers.as_ref()?);
        let text = code.text(near.clone());
        let (run, value) = numbers.run_at(&text, offset - near.start)?;
        Some((text::shorten(&text[run], 16), value))
    }

    fn meaning_at_cursor(&self) -> Option<(String, Rgb)> {
        let (code, (offset, near)) = (&self.project.code, self.command_at_cursor()?);
        let text = code.text(offset..near.end);
        let Some(definition) = self.definition(offset).filter(|&place| place != offset) else {
            return Some((self.code.commands.explain(&text)?.to_owned(), TEXT));
        };
        let (name, line) = (text.chars().next()?, code.line_of(definition) + 1);
        Some((format!("{name}, line {line}: {}", self.comment_on(definition)), NAME))
    }

    fn heat_of_line(&self) -> Option<String> {
        let (code, heat) =
            (&self.project.code, self.heat.as_ref().filter(|heat| heat.samples > 0)?);
        let line = code.line(code.line_of(code.cursor()));
        let is_in_line =
            |(offset, _): &(&usize, _)| self.in_text(**offset).is_some_and(|at| line.contains(&at));
        let count: u64 = heat.counts.iter().filter(is_in_line).map(|(_, count)| count).sum();
        Some(format!(
            "This line has {:.1}% of the steps so far",
            100.0 * count as f64 / heat.samples as f64
        ))
    }

    pub(super) fn explain(&self, sheet: &mut Drawing) -> Help {
        let (code, area) = (&self.project.code, self.layout.help);
        let line = code.line_of(code.cursor());
        let is_here =
            |offset: Option<usize>| offset.is_none_or(|offset| code.line_of(offset) == line);
        let finding =
            self.findings().find(|&(offset, finding)| is_here(offset) || finding.is_error);
        let told = finding.map(|(offset, finding)| {
            let place = offset
                .filter(|_| !is_here(offset))
                .map(|at| format!("Line {}: ", code.line_of(at) + 1));
            (
                place.unwrap_or_default() + &finding.text,
                if finding.is_error { ALARM } else { ACCENT },
            )
        });
        let mut lines = Help::new();
        for (text, ink) in told.into_iter().chain(self.meaning_at_cursor()) {
            lines.extend(wrap(&text, area.width).map(|line| (line, ink)));
        }
        lines.extend(self.heat_of_line().map(|text| (text, QUIET)));
        if let Some((name, value)) = self.value_at_cursor().filter(|_| lines.len() < area.height) {
            let guide = &self.project.language.guide;
            let text = format!("{name} = {}", describe(value, guide));
            if guide.has_devices && width(&text) + 3 <= area.width {
                sheet.write(
                    area.column + width(&text) + 1,
                    area.row + lines.len(),
                    "██",
                    Rgb(easyfuck::colour(value as u8)),
                );
            }
            lines.push((text, COOL));
        }
        lines
    }
}
