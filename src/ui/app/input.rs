//! Where each event goes: to the window as a whole, to the top panel, or to the activity.

use std::path::PathBuf;

use super::leaving::Destination;
use super::{Activity, App, Sound};
use crate::console::Time;
use crate::console::input::Key;
use crate::loader::{Origin, bundled};
use crate::session::PressKind;
use crate::ui::event::{Event, Nav, Press, Request};
use crate::ui::panels::Panel;
use crate::ui::panels::items::Item;
use crate::ui::panels::keyboard::{KeyboardOutput, OnScreenKeyboard};
use crate::ui::panels::menu::{self, Menu};
use crate::ui::panels::message::Message;
use crate::ui::panels::name_prompt::NamePrompt;
use crate::ui::shelf;
use crate::ui::studio::Mouse;

impl App {
    pub fn handle(&mut self, event: Event) {
        // Quitting waits for no load, unless there is typing that must come before it.
        let has_studio = self.playing().is_some_and(|play| play.studio.is_some());
        if event == Event::Press(Press::Quit) && !has_studio {
            return self.leave(Destination::Quit);
        }
        self.deferred.push_back(event);
        self.poll();
        self.release_deferred(Time::ZERO);
    }

    /// Whether some events are waiting for a job to end.
    pub fn is_holding_input(&self) -> bool {
        !self.deferred.is_empty()
    }

    pub(super) fn dispatch(&mut self, event: Event) {
        if self.regain_focus(&event) {
            return;
        }
        if let Activity::Play { demo: Some(demo), .. } = &mut self.activity {
            demo.touch();
        }
        let plays_itself = matches!(self.activity, Activity::Demo(_));
        match event {
            Event::Press(press) => self.press(press, PressKind::Tap),
            Event::Repeat(press) if press.repeats() => self.press(press, PressKind::Repeat),
            Event::Repeat(_) => {}
            Event::FastForward(true) | Event::Rewind(true) if plays_itself => self.take_over_demo(),
            Event::Wheel(lines) if self.mouse_in_studio(Mouse::Wheel(lines)) => {}
            Event::Wheel(lines) if !self.context.panels.is_empty() => _ = self.scroll_by(-lines),
            Event::Pasted(text)
                if let Some(Panel::Name(prompt)) = self.context.panels.last_mut() =>
            {
                prompt.field.insert(&text)
            }
            Event::Modifiers(modifiers) => self.context.modifiers = modifiers,
            Event::FastForward(_)
            | Event::Rewind(_)
            | Event::Wheel(_)
            | Event::Pasted(_)
            | Event::PastedPicture(_) => self.pass_to_activity(event),
            Event::Down { control, latin } => self.key_down(control, latin, PressKind::Hold),
            Event::StillDown { control, latin } => self.key_down(control, latin, PressKind::Repeat),
            Event::Up(control) => self.key_up(control),
            Event::Pad(pad, event) => self.pad_event(pad, *event),
            Event::PadSource { pad, source } => self.take_pad_source(pad, source),
            Event::Unplugged(pad) => self.context.seats.unplug(pad),
            Event::FocusLost => {
                self.release_all();
                self.pass_to_activity(event);
            }
            Event::PageFocusLost { is_framed, had_it } => self.lose_focus(is_framed, had_it),
            Event::FocusGained => {}
            Event::Finger(phase, pixel) => self.move_finger(phase, pixel),
            Event::Pointer(position) => self.move_mouse(position),
            Event::Click(button) => self.mouse_down(button),
            Event::Fullscreen(is_on) if is_on != self.wants_fullscreen() => {
                self.set_fullscreen(is_on)
            }
            Event::Fullscreen(_) => {}
            Event::Resized(size) => self.window_size = Some(size),
            Event::SoundDevice(is_there) => {
                self.sound = if is_there { Sound::Heard } else { Sound::NoDevice }
            }
            Event::Hover(file) => self.mouse.dragged = file,
            Event::Open(file) => {
                self.mouse.dragged = None;
                self.open(Origin::File(file));
            }
            Event::Notice(text) => self.context.notify(text),
            Event::Report(report) => self.context.show(Panel::Message(Message::report(report))),
        }
    }

    fn pass_to_activity(&mut self, event: Event) {
        match (&mut self.activity, &mut self.shelf) {
            (Activity::Play { play, .. }, _) => play.handle(event, &mut self.context),
            (Activity::Shelf, Some(shelf)) => shelf.handle(event, &self.context),
            _ => {}
        }
    }

    pub(super) fn press(&mut self, press: Press, kind: PressKind) {
        let panels_before = self.context.panels.len();
        self.route(press, kind);
        // The hotspots belong to what was drawn, and must not be clicked on what has replaced it.
        if self.context.panels.len() != panels_before {
            self.mouse.hotspots.clear();
            self.panel_scroll = Default::default();
        }
    }

    fn route(&mut self, with_player: Press, kind: PressKind) {
        let press = with_player.without_player();
        match press {
            Press::Fullscreen => return self.toggle_fullscreen(),
            Press::Quit => return self.leave(Destination::Quit),
            Press::Leave { saves } => return self.answer_about_leaving(saves),
            Press::Keyboard if self.mouse.is_touch => {
                return self.context.requests.push(Request::ToggleTouchKeyboard);
            }
            Press::Escape if self.context.alert.take().is_some() => return,
            _ => {}
        }
        if matches!(self.activity, Activity::Demo(_)) && self.context.panels.is_empty() {
            return if press == Press::Escape { self.leave_demo() } else { self.take_over_demo() };
        }
        // Holding Enter must not choose whatever comes under it next.
        let is_choosing = self.context.is_paused() || self.playing().is_none();
        if (kind == PressKind::Repeat && is_choosing && press.nav() == Some(Nav::Accept))
            || (self.context.panels.is_empty() && self.offer_to_studio(press))
            || self.hotkey(press)
        {
            return;
        }
        if self.context.panels.is_empty() {
            self.press_on_activity(with_player, kind);
        } else {
            self.press_on_panel(press, kind);
        }
    }

    fn offer_to_studio(&mut self, press: Press) -> bool {
        let Activity::Play { play, .. } = &mut self.activity else { return false };
        play.offer_to_studio(press, &mut self.context)
    }

    /// Acts on a press that works under any panel. Says whether it was one.
    fn hotkey(&mut self, press: Press) -> bool {
        let context = &mut self.context;
        match press {
            Press::Open => context.requests.push(Request::OpenDialog),
            Press::Paste => context.requests.push(Request::Paste),
            Press::Help if !matches!(context.panels.last(), Some(Panel::Message(_))) => {
                context.show_help();
            }
            _ => {
                let Activity::Play { play, .. } = &mut self.activity else { return false };
                return play.hotkey(press, context);
            }
        }
        true
    }

    fn press_on_activity(&mut self, press: Press, kind: PressKind) {
        if press == Press::Keyboard {
            return self.context.show(Panel::Keyboard(OnScreenKeyboard::default()));
        }
        match (&mut self.activity, &mut self.shelf) {
            (Activity::Play { play, .. }, _) => {
                let is_taken = play.press(press, kind, &mut self.context);
                if !is_taken && matches!(press, Press::Escape | Press::Menu) {
                    self.pause();
                }
            }
            (Activity::Shelf, Some(shelf))
                if press == Press::Delete && shelf.deletable(&self.context).is_some() =>
            {
                let answers = vec![Item::Close("Keep it"), Item::DeleteCart];
                self.context.show(Panel::Menu(Menu::new("Delete this cart?", [answers])));
            }
            (Activity::Shelf, Some(shelf)) => {
                if let Some(choice) = shelf.press(press.without_player(), &mut self.context) {
                    self.choose_on_shelf(choice);
                }
            }
            _ => {}
        }
    }

    fn quit_item(&self) -> Option<Item> {
        (!self.context.is_in_browser()).then_some(Item::Quit)
    }

    fn pause(&mut self) {
        let ways_out = self.shelf.iter().map(|_| Item::Shelf).chain(self.quit_item());
        self.context.show(Panel::Menu(Menu::paused(self.context.forgets_saves(), ways_out)));
    }

    fn choose_on_shelf(&mut self, choice: shelf::Choice) {
        match choice {
            shelf::Choice::Cart(origin) => self.open(origin),
            shelf::Choice::NewCart => {
                let prompt = NamePrompt::new(&self.context.host.folders().browsing, "game", None);
                self.context.show(Panel::Name(prompt));
            }
            shelf::Choice::Demo => self.start_demo(bundled::in_demo_order(), false),
            shelf::Choice::Settings => {
                let pages = [Item::Hotkeys, Item::AllSaves]
                    .into_iter()
                    .chain(self.context.pad_setup_item());
                let below = pages.chain([Item::Shelf]).chain(self.quit_item());
                self.context.show(Panel::Menu(Menu::settings([], Vec::from_iter(below))));
            }
            shelf::Choice::Ask(request) => self.context.requests.push(request),
            shelf::Choice::Folder(_) => {}
        }
    }

    fn press_on_panel(&mut self, press: Press, kind: PressKind) {
        match self.context.panels.last_mut() {
            Some(Panel::Message(_)) if kind != PressKind::Repeat => self.close_panel(),
            Some(Panel::Menu(menu)) => match menu.press(press) {
                Some(menu::Choice::Close) => self.close_panel(),
                Some(menu::Choice::BackOut) if self.shelf.is_some() => self.back_to_shelf(),
                Some(menu::Choice::BackOut) => {
                    self.close_panel();
                    self.pause();
                }
                Some(menu::Choice::Item(item, step)) => self.choose(item, step),
                None => {}
            },
            Some(Panel::Remap(remap)) => {
                if let Activity::Play { play, .. } = &mut self.activity
                    && let Some(change) = remap.press(press, play.session.game())
                {
                    play.remap(change, &mut self.context);
                }
            }
            Some(Panel::Keyboard(keyboard)) => match keyboard.press(press) {
                Some(KeyboardOutput::Close) => self.close_panel(),
                Some(KeyboardOutput::Key(key)) => self.type_key(key),
                None => {}
            },
            Some(Panel::Name(prompt)) => match (press.nav(), prompt.path()) {
                (Some(Nav::Back), _) => self.close_panel(),
                (Some(Nav::Accept), Some(path)) => self.take_name(path),
                _ => _ = prompt.field.press(press),
            },
            Some(Panel::Saves(list)) => {
                // Its lines change, so a second click must not land on the old ones.
                self.mouse.hotspots.clear();
                if !list.press(press, &*self.context.host) {
                    self.close_panel();
                }
            }
            Some(Panel::PadSetup(setup)) => {
                if let Some(outcome) = setup.press(press) {
                    self.end_pad_setup(outcome);
                }
            }
            Some(Panel::Message(_)) | None => {}
        }
    }

    /// For the copy of a cart that is open, or else for a new one.
    fn take_name(&mut self, path: PathBuf) {
        self.close_panel();
        match &mut self.activity {
            Activity::Play { play, .. } => play.studio.iter_mut().for_each(|studio| {
                studio.workspace.project.copy_to(path.clone(), play.session.cart())
            }),
            Activity::Shelf | Activity::Demo(_) => self.make_cart(path),
        }
    }

    fn type_key(&mut self, key: Key) {
        // A tap, since no release will come for an on-screen key.
        if !self.offer_to_studio(Press::Key(key)) {
            self.press_on_activity(Press::Key(key), PressKind::Tap);
        }
    }

    pub(super) fn close_panel(&mut self) {
        self.context.panels.pop();
    }
}
