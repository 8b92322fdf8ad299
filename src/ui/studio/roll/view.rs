//! How the piano roll looks.

use super::Roll;
use crate::console::screen::{Position, Rgb, Style};
use crate::studio::tune::{NOTES, note_name};
use crate::ui::event::Press;
use crate::ui::studio::Studio;
use crate::ui::studio::layout::{Area, scrolled_to};
use crate::ui::studio::view::Help;
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme::{ACCENT, BEZEL, COOL, FAINT, LINE, PANEL, QUIET, TEXT};

const NAMES: usize = 5;
const BEAT: usize = 4;
const BLACK_KEY: Rgb = Rgb([26, 26, 46]);
const PLAYING: Rgb = Rgb([52, 72, 124]);

impl Studio {
    /// The grid of steps and pitches, and the columns of a step.
    fn roll_grid(&self) -> (Area, usize) {
        let pane = self.layout.pane;
        let (width, height) = (pane.width - NAMES - 1, (pane.height - 2).min(NOTES.into()));
        let steps = self.roll.tunes.get(self.roll.tune).map_or(1, |tune| tune.steps());
        (
            Area { column: pane.column + NAMES, row: pane.row + 2, width, height },
            (width / steps).clamp(2, 6),
        )
    }

    /// The step and the pitch at a cell of the page.
    pub(super) fn square_at(&self, at: Position) -> Option<(usize, u8)> {
        let ((grid, each), tune) = (self.roll_grid(), self.roll.tunes.get(self.roll.tune)?);
        let Position { column, row } = grid.find(at)?;
        let step =
            Some(self.roll.first_step + column / each).filter(|&step| step < tune.steps())?;
        Some((step, (self.roll.lowest + grid.height - 1 - row).min(usize::from(NOTES) - 1) as u8))
    }

    pub(in crate::ui::studio) fn draw_roll(&mut self, sheet: &mut Drawing) -> Help {
        self.read_tunes();
        let ((grid, each), pane, roll) = (self.roll_grid(), self.layout.pane, &mut self.roll);
        let sounding = roll.playing.map(|(next, _)| next.saturating_sub(1));
        roll.first_step =
            scrolled_to(roll.first_step, sounding.unwrap_or(roll.step), grid.width / each);
        roll.lowest = scrolled_to(roll.lowest, roll.pitch.into(), grid.height)
            .min(usize::from(NOTES) - grid.height);
        let Roll { voice, step, pitch, first_step, lowest, frame, .. } = *roll;
        let Some(tune) = roll.tunes.get(roll.tune) else {
            sheet.write(pane.column + 1, pane.row, "This cart has no tune.", TEXT);
            return vec![(
                "Tunes are entries in the data of an Easyfuck cart that has the kit.".into(),
                QUIET,
            )];
        };
        let kind = if tune.is_sound { "Sound" } else { "Tune" };
        let title = format!(
            "{kind} {:02X} {} ({} of {})",
            tune.number,
            tune.name,
            roll.tune + 1,
            roll.tunes.len()
        );
        let end = sheet.write(pane.column + 1, pane.row, &title, ACCENT);
        sheet.hotspot(pane.column, pane.row, end - pane.column, None, Press::PageDown);
        let tempo = format!("a step is {} frames of {} ms", tune.frames_a_step, frame.millis());
        sheet.write(end + 2, pane.row, &tempo, QUIET);

        for (here, row) in (lowest as u8..).zip((grid.row..grid.bottom()).rev()) {
            let name = note_name(here);
            let paper = if name.contains('#') { BLACK_KEY } else { PANEL };
            let ink = if here == pitch {
                ACCENT
            } else if here % 12 == 0 {
                TEXT
            } else {
                FAINT
            };
            sheet.write(pane.column + 1, row, &name, ink);
            for (now, column) in
                (first_step..tune.steps()).zip((grid.column..=grid.right() - each).step_by(each))
            {
                let note = |voice| {
                    let line = tune.line(voice, now)?;
                    line.note_at(now - line.start).filter(|&(there, _)| there == here)
                };
                let others = || (0..tune.voices()).find_map(note).map(|note| (note, LINE));
                let (mark, style) = match note(voice).map(|note| (note, COOL)).or_else(others) {
                    Some(((_, starts), colour)) => {
                        (if starts { "▏" } else { " " }, Style::new(BEZEL, colour))
                    }
                    None => {
                        let style = Style::new(
                            if now % BEAT == 0 { LINE } else { BEZEL },
                            if sounding == Some(now) { PLAYING } else { paper },
                        );
                        ("▏", style)
                    }
                };
                sheet.write(column, row, mark, TEXT);
                sheet.paint(column, row, each, style);
                if (now, here) == (step, pitch) {
                    sheet.write(column + each / 2, row, "●", ACCENT);
                }
                if row == grid.row && now % BEAT == 0 {
                    sheet.write(column, row - 1, &(now + 1).to_string(), FAINT);
                }
            }
        }
        let sound = tune.line(voice, step).map_or("silent in this bar".into(), |line| {
            format!("{:?}, and a step sounds for {} ms", line.wave, 10 * u32::from(line.length))
                .to_lowercase()
        });
        vec![
            (format!("Voice {} of {}: {sound}", voice + 1, tune.voices()), COOL),
            (
                "A click or Enter sets or clears a note. A drag to the right, or -, holds it."
                    .into(),
                QUIET,
            ),
        ]
    }
}
