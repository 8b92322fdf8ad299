//! How the piano roll looks.

use super::TunesPane;
use super::keys::NEXT_TUNE;
use crate::cart::tune::{NOTES, note_name};
use crate::console::screen::{Position, Rgb, Style};
use crate::studio::tune::Tune;
use crate::ui::studio::layout::{Area, scrolled_to};
use crate::ui::studio::pane::{Help, Page};
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme::{ACCENT, BEZEL, COOL, FAINT, LINE, PANEL, QUIET, TEXT};

/// The columns for the notes' names.
const NAMES: usize = 5;
const BEAT: usize = 4;
const BLACK_KEY: Rgb = Rgb([26, 26, 46]);
const PLAYING: Rgb = Rgb([52, 72, 124]);

impl TunesPane {
    /// The area of the steps and pitches, and the columns of a step.
    fn grid(&self, pane: Area) -> (Area, usize) {
        let (width, height) = (pane.width - NAMES - 1, (pane.height - 2).min(NOTES.into()));
        let steps = self.tunes.get(self.tune).map_or(1, Tune::steps);
        let grid = Area { column: pane.column + NAMES, row: pane.row + 2, width, height };
        (grid, (width / steps).clamp(2, 6))
    }

    /// The step and the pitch at a cell of the page.
    pub(super) fn square_at(&self, at: Position, pane: Area) -> Option<(usize, u8)> {
        let ((grid, each), tune) = (self.grid(pane), self.tunes.get(self.tune)?);
        let Position { column, row } = grid.find(at)?;
        let step = Some(self.first_step + column / each).filter(|&step| step < tune.steps())?;
        Some((step, (self.lowest + grid.height - 1 - row).min(usize::from(NOTES) - 1) as u8))
    }

    /// The step that is being heard.
    fn sounding(&self) -> Option<usize> {
        self.playing.map(|(next, _)| next.saturating_sub(1))
    }

    pub(super) fn draw_all(&mut self, Page { drawing, help, layout, .. }: &mut Page<'_>) {
        let (pane, (grid, each)) = (layout.pane, self.grid(layout.pane));
        let wanted = self.sounding().unwrap_or(self.step);
        self.first_step = scrolled_to(self.first_step, wanted, grid.width / each);
        if let Some((low, high)) = self.pitches_to_show.take() {
            for pitch in [low, high] {
                self.lowest = scrolled_to(self.lowest, pitch.into(), grid.height);
            }
            let in_view = self.lowest..self.lowest + grid.height;
            self.pitch = if in_view.contains(&usize::from(self.pitch)) { self.pitch } else { high };
        }
        self.lowest = scrolled_to(self.lowest, self.pitch.into(), grid.height)
            .min(usize::from(NOTES) - grid.height);
        let Some(tune) = self.tunes.get(self.tune) else {
            drawing.write(pane.column + 1, pane.row, "This cart has no tune.", TEXT);
            let text = "In Lua, or in Easyfuck with the kit, n starts a tune and s a sound.";
            return help.push((text.into(), QUIET));
        };
        self.draw_title(drawing, pane, tune);
        for (pitch, row) in (self.lowest as u8..).zip((grid.row..grid.bottom()).rev()) {
            let ink = match pitch {
                _ if pitch == self.pitch => ACCENT,
                _ if pitch % 12 == 0 => TEXT,
                _ => FAINT,
            };
            drawing.write(pane.column + 1, row, &note_name(pitch), ink);
            let columns = (grid.column..=grid.right() - each).step_by(each);
            for (step, column) in (self.first_step..tune.steps()).zip(columns) {
                let (mark, style) = self.square(tune, step, pitch);
                drawing.write(column, row, mark, TEXT);
                drawing.paint(column, row, each, style);
                if (step, pitch) == (self.step, self.pitch) {
                    drawing.write(column + each / 2, row, "●", ACCENT);
                }
                if row == grid.row && step % BEAT == 0 {
                    drawing.write(column, row - 1, &(step + 1).to_string(), FAINT);
                }
            }
        }
        *help = self.help(tune);
        if let Some(field) = &self.name {
            field.draw(drawing, layout.help.column + 6, layout.help.row, 30, true);
            *help = vec![("Name".into(), QUIET)];
        }
    }

    fn draw_title(&self, drawing: &mut Drawing, Area { column, row, .. }: Area, tune: &Tune) {
        let kind = if tune.is_sound { "Sound" } else { "Tune" };
        let (number, count) = (self.tune + 1, self.tunes.len());
        let entry = tune.number.map(|entry| format!(" {entry:02X}")).unwrap_or_default();
        let title = format!("{kind}{entry} {} ({number} of {count})", tune.name);
        let end = drawing.write(column + 1, row, &title, ACCENT);
        drawing.hotspot(column, row, end - column, None, NEXT_TUNE);
        let tempo =
            format!("a step is {} frames of {} ms", tune.frames_a_step, self.frame.millis());
        drawing.write(end + 2, row, &tempo, QUIET);
    }

    /// A square's left edge and its colours. The other voices' notes are dim.
    fn square(&self, tune: &Tune, step: usize, pitch: u8) -> (&'static str, Style) {
        let note =
            |voice| tune.line(voice, step)?.note_at(step).filter(|&(there, _)| there == pitch);
        let others = || (0..tune.voices()).find_map(note).map(|note| (note, LINE));
        if let Some(((_, starts), colour)) =
            note(self.voice).map(|note| (note, COOL)).or_else(others)
        {
            return (if starts { "▏" } else { " " }, Style::new(BEZEL, colour));
        }
        let paper = match note_name(pitch).contains('#') {
            _ if self.sounding() == Some(step) => PLAYING,
            true => BLACK_KEY,
            false => PANEL,
        };
        ("▏", Style::new(if step.is_multiple_of(BEAT) { LINE } else { BEZEL }, paper))
    }

    fn help(&self, tune: &Tune) -> Help {
        let sound = tune.line(self.voice, self.step).map_or("silent in this bar".into(), |line| {
            format!(
                "{:?}, and a step sounds for {} ms",
                line.wave(),
                10 * u32::from(line.voice.length)
            )
            .to_lowercase()
        });
        let advice = "A click or Enter sets or clears a note. A drag to the right, or -, holds it.";
        let function = if tune.is_sound { "sfx" } else { "music" };
        let call =
            tune.number.is_none().then(|| format!("{function}(\"{}\") plays it.", tune.name));
        vec![
            (format!("Voice {} of {}: {sound}", self.voice + 1, tune.voices()), COOL),
            (advice.into(), QUIET),
            (call.unwrap_or_default(), TEXT),
        ]
    }
}
