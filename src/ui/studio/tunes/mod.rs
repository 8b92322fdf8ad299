//! The tunes tab: a piano roll for the tunes that are text in a cart's source.

mod keys;
mod view;

use super::layout::Pointer;
use super::pane::{Mouse, Page, Pane, PaneContext, PaneEvent};
use crate::cart::tune::{NOTES, Step};
use crate::console::input::MouseButton;
use crate::console::{Time, Tone};
use crate::lang::Note;
use crate::session::Session;
use crate::studio::tune::{self, Home, Tune};
use crate::studio::{Part, Project, TextRevision, Workspace};
use crate::ui::event::{Nav, Press, Request, cycle};
use crate::ui::keymap::Keys;
use crate::ui::widgets::field::Field;
use keys::{Action, Edit, KEYS};

const NO_ROOM: &str = "There is no room for a tune in this cart's data.";
const MIDDLE_C: u8 = 24;
/// The length of a frame in 10 ms, for a cart whose own frame cannot be told.
const USUAL_FRAME: u64 = 3;
const SPRITE_KIT: &str = "# ==== The sprite kit begins";

pub struct TunesPane {
    tunes: Vec<Tune>,
    /// The revision of the code that the tunes were read from, and where they were in it.
    read_at: Option<(TextRevision, Option<Home>)>,
    /// How long the cart's frames are.
    frame: Time,
    /// The wait that the code asks for in each frame, which the `fps` setting rounds.
    wait_millis: u32,
    /// These four are the cursor.
    tune: usize,
    voice: usize,
    step: usize,
    pitch: u8,
    /// The first step and the lowest pitch in view.
    first_step: usize,
    lowest: usize,
    /// When another tune comes into view, its lowest and highest notes are scrolled to.
    tune_in_view: Option<usize>,
    pitches_to_show: Option<(u8, u8)>,
    /// The step that sounds next, and how long until then.
    playing: Option<(usize, Time)>,
    /// A drag to the right holds the note that the click made.
    is_holding: bool,
    /// The tune's name, while it is being typed.
    name: Option<Field>,
}

impl Default for TunesPane {
    fn default() -> Self {
        Self {
            tunes: Vec::new(),
            read_at: None,
            frame: Time::ZERO,
            wait_millis: 0,
            tune: 0,
            voice: 0,
            step: 0,
            pitch: MIDDLE_C,
            first_step: 0,
            lowest: 4,
            tune_in_view: None,
            pitches_to_show: None,
            playing: None,
            is_holding: false,
            name: None,
        }
    }
}

/// The number before the last call that has one of the kit's `k`, or of the sprite kit's `e`.
fn frame_length(project: &Project, data_start: usize) -> Option<u64> {
    let (code, numbers) =
        (project.code.text(0..data_start), project.language.guide.numbers.as_ref()?);
    let lines = code.lines().map(|line| line.split('#').next().unwrap_or_default());
    let names: &[char] = if code.contains(SPRITE_KIT) { &['k', 'e'] } else { &['k'] };
    let calls =
        lines.flat_map(|line| line.match_indices(names).map(move |(index, _)| &line[..index]));
    let value = |before: &str| numbers.run_at(before, before.char_indices().next_back()?.0);
    calls.filter_map(value).map(|(_, value)| value as u64).rfind(|&value| value > 0)
}

fn home(workspace: &Workspace) -> Option<Home> {
    if workspace.project.files.is_lua() {
        Some(Home::Lua)
    } else {
        workspace.data_start().map(Home::Data)
    }
}

impl TunesPane {
    /// Says whether the press meant anything in the field.
    fn type_name(&mut self, press: Press, mut field: Field, cx: &mut PaneContext<'_>) -> bool {
        match (press.nav(), self.tunes.get(self.tune)) {
            (Some(Nav::Accept), Some(tune)) => {
                tune.rename(&mut cx.workspace.project.code, &field.text())
            }
            (Some(Nav::Accept | Nav::Back), _) => {}
            _ => {
                let is_taken = field.press(press);
                self.name = Some(field);
                return is_taken;
            }
        }
        true
    }

    /// Returns the tones to be heard in `span`.
    fn play(&mut self, span: Time) -> Vec<Tone> {
        let (Some((mut step, mut due)), Some(tune)) =
            (self.playing.take(), self.tunes.get(self.tune))
        else {
            return Vec::new();
        };
        let mut tones = Vec::new();
        while due < span {
            if step >= tune.steps() && tune.is_sound {
                return tones;
            }
            step %= tune.steps();
            tones.extend(tune.tones(step, due));
            step += 1;
            due += Time(self.frame.0 * u64::from(tune.frames_a_step.max(1)));
        }
        self.playing = Some((step, due - span));
        tones
    }

    /// Reads the tunes again if the text has changed, and keeps the cursor within them.
    fn read_tunes(&mut self, workspace: &Workspace, session: &Session) {
        let (project, home) = (&workspace.project, home(workspace));
        let now = (project.code.revision(), home);
        if self.read_at.replace(now) != Some(now) {
            self.tunes = home.map(|home| tune::tunes(&project.code, home)).unwrap_or_default();
            self.wait_millis = 10
                * match home {
                    Some(Home::Data(start)) => {
                        frame_length(project, start).unwrap_or(USUAL_FRAME) as u32
                    }
                    Some(Home::Lua) | None => 1,
                };
        }
        self.frame = session.game().console().length_of_wait(self.wait_millis);
        self.tune = self.tune.min(self.tunes.len().saturating_sub(1));
        if let Some(tune) = self.tunes.get(self.tune) {
            self.voice = self.voice.min(tune.voices() - 1);
            self.step = self.step.min(tune.steps() - 1);
            if self.tune_in_view.replace(self.tune) != Some(self.tune) {
                self.pitches_to_show = tune.pitches();
            }
        }
    }

    fn move_pitch(&mut self, semitones: i8) {
        self.pitch = self.pitch.saturating_add_signed(semitones).min(NOTES - 1);
    }

    fn act(&mut self, action: Action, cx: &mut PaneContext<'_>) {
        match action {
            Action::MoveStep(steps) => self.step = self.step.saturating_add_signed(steps),
            Action::MovePitch(semitones) => self.move_pitch(semitones),
            Action::NextVoice => {
                self.voice = cycle(self.voice, 1, self.tunes.get(self.tune).map_or(0, Tune::voices))
            }
            Action::NextTune(step) => {
                *self = Self { tune: cycle(self.tune, step, self.tunes.len()), ..Self::default() }
            }
            Action::PlayOrStop => {
                self.playing = self.playing.xor(Some((0, Time::ZERO)));
                cx.window.requests.push(Request::Silence);
            }
            _ if !cx.may_edit() => {}
            Action::History(direction) => cx.workspace.project.step_history(Part::Code, direction),
            Action::New { is_sound } => self.add_tune(is_sound, cx),
            Action::Edit(edit) => {
                cx.workspace.project.code.end_step();
                self.edit(edit, cx);
            }
        }
    }

    fn add_tune(&mut self, is_sound: bool, cx: &mut PaneContext<'_>) {
        let (home, code) = (home(cx.workspace), &mut cx.workspace.project.code);
        code.end_step();
        if home.is_some_and(|home| tune::add_tune(code, home, is_sound)) {
            // Reading the tunes brings the cursor back to the last of them.
            *self = Self { tune: usize::MAX, ..Self::default() };
        } else {
            cx.window.notify(NO_ROOM);
        }
    }

    fn edit(&mut self, edit: Edit, cx: &mut PaneContext<'_>) {
        let Some(tune) = self.tunes.get(self.tune) else { return cx.window.notify(NO_ROOM) };
        let code = &mut cx.workspace.project.code;
        match edit {
            Edit::ToggleNote => _ = self.toggle_note(cx),
            Edit::Hold => tune.set_step(code, self.voice, self.step, Step::Hold),
            Edit::Clear => tune.set_step(code, self.voice, self.step, Step::Rest),
            Edit::Rename => self.name = Some(Field::new(&tune.name)),
            Edit::NextWave => tune.next_wave(code, self.voice),
            Edit::Tempo(by) => tune.change_tempo(code, by),
            Edit::Length(by) => tune.change_length(code, self.voice, by),
            Edit::AddBar if tune.add_bar(code) => self.step = tune.steps(),
            Edit::AddBar => cx.window.notify("A tune has at most 256 steps."),
            Edit::AddVoice => {
                tune.add_voice(code);
                self.voice = usize::MAX;
            }
        }
    }

    /// Says whether there is now a note at the cursor.
    fn toggle_note(&self, cx: &mut PaneContext<'_>) -> bool {
        let Self { voice, step, pitch, .. } = *self;
        let Some(tune) = self.tunes.get(self.tune) else { return false };
        let Some(line) = tune.line(voice, step) else { return false };
        let is_there = line.note_at(step).is_some_and(|(there, _)| there == pitch);
        let new = if is_there { Step::Rest } else { Step::Note(pitch) };
        tune.set_step(&mut cx.workspace.project.code, voice, step, new);
        if !is_there {
            cx.sound(Note { pitch, wave: line.wave(), millis: 10 * u32::from(line.voice.length) });
        }
        !is_there
    }

    fn mouse(&mut self, mouse: Mouse, pointer: Pointer, cx: &mut PaneContext<'_>) {
        match (mouse, self.square_at(pointer.cell, cx.layout.pane)) {
            (Mouse::Wheel(lines), _) => {
                self.lowest = self.lowest.saturating_add_signed(lines);
                self.move_pitch(lines as i8);
            }
            (Mouse::Down(button), Some(square)) if cx.may_edit() => {
                (self.step, self.pitch) = square;
                cx.workspace.project.code.end_step();
                if button == MouseButton::Right {
                    self.edit(Edit::Clear, cx);
                }
                self.is_holding = button == MouseButton::Left && self.toggle_note(cx);
            }
            (Mouse::Drag, Some((step, _))) if self.is_holding => {
                for held in self.step + 1..=step {
                    self.step = held;
                    self.edit(Edit::Hold, cx);
                    self.read_tunes(cx.workspace, cx.session);
                }
            }
            (Mouse::Up, _) => self.is_holding = false,
            _ => {}
        }
    }
}

impl Pane for TunesPane {
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        match event {
            PaneEvent::Press(press) if let Some(field) = self.name.take() => {
                self.read_tunes(cx.workspace, cx.session);
                return self.type_name(press, field, cx);
            }
            PaneEvent::Press(press) if let Some(action) = cx.action(&KEYS, press) => {
                self.read_tunes(cx.workspace, cx.session);
                self.act(action, cx);
                self.read_tunes(cx.workspace, cx.session);
            }
            PaneEvent::Mouse(mouse, pointer) => {
                self.read_tunes(cx.workspace, cx.session);
                self.mouse(mouse, pointer, cx);
            }
            PaneEvent::Tick(span) if !cx.window.is_paused() => cx.tones.extend(self.play(span)),
            PaneEvent::Leave => (self.playing, self.name) = (None, None),
            _ => return false,
        }
        true
    }

    fn draw(&mut self, page: &mut Page<'_>) {
        self.read_tunes(page.workspace, page.session);
        self.draw_all(page);
    }

    fn keys(&self) -> &'static dyn Keys {
        &KEYS
    }

    fn takes_text(&self) -> bool {
        self.name.is_some()
    }

    fn is_busy(&self) -> bool {
        self.playing.is_some()
    }
}
