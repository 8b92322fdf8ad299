//! How the running cart is shown: its timeline, its tape and its machine.

use super::Studio;
use super::layout::Area;
use crate::console::{Console, Time};
use crate::session::Session;
use crate::text;
use crate::ui::event::Press;
use crate::ui::widgets::drawing::{Drawing, width};
use crate::ui::widgets::theme::{ACCENT, ALARM, COOL, FAINT, LINE, QUIET, TEXT};

/// The columns on either side of the timeline's track.
const BUTTONS: usize = 10;
const CLOCK: usize = 10;

pub fn frame(sheet: &mut Drawing, area: Area, title: &str) {
    sheet.frame(area.corner(), area.size(), LINE);
    sheet.write(area.column + 2, area.row, &format!(" {title} "), QUIET);
}

impl Studio {
    pub(super) fn track(&self) -> Area {
        let whole = self.layout.timeline;
        Area { column: whole.column + BUTTONS, width: whole.width - BUTTONS - CLOCK, ..whole }
    }

    pub(super) fn draw_timeline(&self, sheet: &mut Drawing, session: &Session) {
        let (Area { column, row, .. }, track) = (self.layout.timeline, self.track());
        let played = session.game().played();
        sheet.write(
            column + 1,
            row,
            if session.debugger().is_halted() { "▶ Play" } else { "▮▮ Halt" },
            ACCENT,
        );
        sheet.hotspot(column, row, BUTTONS - 1, None, Press::Shortcut('p'));
        let reach = self.reach.max(played).max(Time(1));
        let along = (played.0 * (track.width - 1) as u64 / reach.0) as usize;
        sheet.write(track.column, row, &"─".repeat(track.width), LINE);
        sheet.write(track.column, row, &"═".repeat(along), COOL);
        sheet.write(track.column + along, row, "●", TEXT);
        sheet.write(
            track.right(),
            row,
            &format!("{:>7.2} s", played.millis() as f64 / 1000.0),
            QUIET,
        );
    }

    /// The view moves no more than it must, so that a cell stays put when it is clicked.
    pub(super) fn first_cell_in_view(&self, console: &Console) -> i64 {
        let (numbers, rows) =
            (console.inspect().tape().numbers(), self.layout.tape.inside().height as i64);
        let first = self
            .first_cell
            .clamp(self.selected_cell(console) - rows + 1, self.selected_cell(console));
        first.min(numbers.end - rows).max(numbers.start)
    }

    fn name_of_cell(&self, cell: i64, session: &Session) -> String {
        let ports = &session.game().settings().ports;
        let index = usize::try_from(cell).ok();
        let past_pointer =
            index.zip(ports.pointer).and_then(|(cell, first)| cell.checked_sub(first));
        let functions =
            self.analyser.latest.outline.cell_names.iter().filter(|&&(_, named)| named == cell);
        let of_ports = [
            (index.is_some() && index == ports.held).then_some("held"),
            past_pointer
                .and_then(|past| ["mouse column", "mouse row", "mouse buttons"].get(past).copied()),
            index.is_some_and(|cell| ports.keep.contains(&cell)).then_some("kept"),
        ];
        let names = functions
            .map(|(name, _)| name.to_string())
            .chain(of_ports.into_iter().flatten().map(String::from));
        names.collect::<Vec<_>>().join(", ")
    }

    pub(super) fn draw_tape(&mut self, sheet: &mut Drawing, session: &Session) {
        let (console, area) = (session.game().console(), self.layout.tape.inside());
        let (tape, selected) = (console.inspect().tape(), self.selected_cell(console));
        frame(sheet, self.layout.tape, "Tape");
        self.first_cell = self.first_cell_in_view(console);
        for (number, row) in (self.first_cell..tape.numbers().end).zip(area.row..area.bottom()) {
            let (value, dim) = (tape.cell(number), if number == selected { TEXT } else { QUIET });
            sheet.write(area.column + 1, row, &format!("{number:>9}"), dim);
            let mut end = sheet.write(
                area.column + 12,
                row,
                &format!("{value:>4}"),
                if value == 0 { dim } else { TEXT },
            );
            if let Ok(byte @ b'!'..=b'~') = u8::try_from(value) {
                sheet.write(end + 2, row, &char::from(byte).to_string(), COOL);
            }
            end += 5;
            let name = text::shorten(
                &self.name_of_cell(number, session),
                area.right().saturating_sub(end).max(1),
            );
            sheet.write(end, row, &name, super::code::NAME);
            if number == tape.pointer() {
                sheet.write(area.column + 1, row, "▶", ACCENT);
            }
            if session.debugger().watched.contains_key(&number) {
                sheet.write(area.column + 11, row, "●", ALARM);
            }
            if number == selected {
                sheet.shade(area.column, row, area.width, LINE);
            }
        }
    }

    pub(super) fn draw_machine(&self, sheet: &mut Drawing, session: &Session) {
        let (console, area) = (session.game().console(), self.layout.machine.inside());
        let (machine, code) = (console.inspect(), &self.project.code);
        frame(sheet, self.layout.machine, "Machine");
        let mut lines = vec![
            ("steps", console.steps().to_string()),
            ("clock ms", console.time().millis().to_string()),
        ];
        lines
            .extend(machine.registers().into_iter().map(|(name, value)| (name, value.to_string())));
        lines.push((
            "slow motion",
            if session.debugger().is_slow { "on" } else { "off" }.to_owned(),
        ));
        if machine.call_depth() > 0 {
            lines.push(("calls", machine.call_depth().to_string()));
        }
        for offset in
            machine.calls(area.height).into_iter().filter_map(|offset| self.in_text(offset))
        {
            let name = code.char_at(offset).unwrap_or(' ');
            lines.push(("", format!("{name} in line {}", code.line_of(offset) + 1)));
        }
        for ((name, value), row) in lines.iter().zip(area.row..area.bottom()) {
            sheet.write(area.column + 1, row, name, FAINT);
            sheet.write((area.right() - 1).saturating_sub(width(value)), row, value, TEXT);
        }
    }
}
