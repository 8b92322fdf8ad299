//! A cart that somebody is playing, with its hotkeys and any studio.

mod capture;
mod choices;
mod view;

use super::context::Context;
use super::event::{Event, Press, Request};
use super::panels::Panel;
use super::panels::message::Message;
use super::panels::options::PendingSettings;
use super::studio::Studio;
use super::whole_console::Extra;
use crate::console::{Advice, Time, Tone};
use crate::session::{Beginning, PressKind, Session, SessionEvent, Slot, StudioMode};
use capture::{Capture, Captures};

const ADVICE_TIME: Time = Time::from_millis(20_000);

pub struct Play {
    pub session: Session,
    /// A studio that has been edited in lasts as long as the cart is open.
    pub studio: Option<Extra<Studio>>,
    /// The mode in which the studio has yet to open.
    opens_in: Option<StudioMode>,
    captures: Captures,
    /// The slot that the menu saves to and loads from.
    slot: Slot,
    /// The cursor blinks from this moment, so that it stays lit while somebody types.
    last_key: Time,
    /// What has been changed on the page of cart options.
    pending_settings: PendingSettings,
    /// What the bar is offering, and for how much longer.
    advice: Option<(Advice, Time)>,
}

impl Play {
    pub fn new(session: Session) -> Self {
        let captures = Captures::default();
        Self {
            opens_in: session.opens_in(),
            session,
            studio: None,
            captures,
            slot: Slot::Quick,
            last_key: Time::ZERO,
            pending_settings: PendingSettings::default(),
            advice: None,
        }
    }

    /// Lets `span` of wall time pass, and returns the tones to be heard in it.
    pub fn advance(&mut self, span: Time, context: &mut Context) -> Vec<Tone> {
        self.session.watch_and_autosave(span, context.preferences.get().rerun);
        let studio = self.studio.as_mut();
        let mut tones = studio
            .map(|studio| studio.advance(span, &mut self.session, context))
            .unwrap_or_default();
        if context.is_paused() {
            return Vec::new();
        }
        self.advice = self
            .advice
            .map(|(advice, left)| (advice, left - span))
            .filter(|&(_, left)| left > Time::ZERO);
        tones.extend(self.session.advance(span));
        let (game, lit) = (self.session.game(), context.now.is_lit());
        self.captures.clip.record(span, || game.picture(lit, lit));
        if self.session.pace.is_rewinding() && game.console().ending().is_none() {
            context.clear_failure();
        }
        self.poll(context);
        tones
    }

    /// Shows what has come of jobs, and of the cart's running.
    pub fn poll(&mut self, context: &mut Context) {
        self.session.poll();
        self.captures.poll(context);
        for event in self.session.take_events() {
            self.tell(event, context);
        }
        if let Some(studio) = &mut self.studio {
            studio.poll(Time::ZERO, &mut self.session, context);
        }
        // A mark in the source opens the debugger too.
        let is_at_mark = self.session.debugger().is_open() && self.shown_studio().is_none();
        if let Some(mode) = self.opens_in.take().or(is_at_mark.then_some(StudioMode::Debugging)) {
            self.toggle_studio(mode, context);
        }
    }

    pub fn shown_studio(&self) -> Option<&Studio> {
        self.studio.as_deref().filter(|studio| studio.is_shown)
    }

    /// Shows the studio in this mode, or hides it if it is so already.
    fn toggle_studio(&mut self, mode: StudioMode, context: &mut Context) {
        let session = &mut self.session;
        if self.studio.is_none() {
            self.studio = Extra::new(|| Studio::new(session, mode, context));
        }
        let Some(studio) = &mut self.studio else {
            // A mark in the source may have opened the debugger.
            return session.close_debugger();
        };
        if !studio.is_shown || studio.mode != mode {
            return studio.show(mode, session, context);
        }
        context.clear();
        studio.hide(session, context);
        self.studio.take_if(|studio| !studio.has_opened_editor());
        session.hand_to_studio(self.studio.is_some());
    }

    /// Input is meant for something that a job has yet to deliver.
    pub fn is_loading(&self) -> bool {
        self.session.is_loading() || self.studio.as_ref().is_some_and(|studio| studio.is_loading())
    }

    /// Whether frames are needed even while it is paused.
    pub fn is_busy(&self) -> bool {
        self.session.is_busy() || self.studio.as_ref().is_some_and(|studio| studio.is_busy())
    }

    /// Stores all that would otherwise wait for a later frame.
    pub fn flush(&mut self, context: &mut Context) {
        self.session.flush();
        self.finish_typing(context);
        self.studio.iter_mut().for_each(|studio| studio.workspace.project.flush());
    }

    /// Takes a value that is still being typed in the studio as entered.
    pub fn finish_typing(&mut self, context: &mut Context) {
        self.studio.iter_mut().for_each(|studio| studio.finish_typing(&mut self.session, context));
    }

    fn tell(&mut self, event: SessionEvent, context: &mut Context) {
        match event {
            SessionEvent::Began(beginning) => self.begin(beginning, context),
            SessionEvent::Rerun => {
                context.clear_failure();
                self.studio.iter_mut().for_each(|studio| studio.note_rerun(&mut self.session));
            }
            SessionEvent::FilesChanged => {
                self.studio.iter_mut().for_each(|studio| studio.workspace.project.reload())
            }
            SessionEvent::Reloaded(warnings) => match warnings.first() {
                Some(first) => {
                    context.notify(format!("Reloaded. Line {}: {}", first.line, first.cause))
                }
                None => context.notify("Reloaded"),
            },
            SessionEvent::Warning(cause) => context.notify(format!("Warning: {cause}")),
            SessionEvent::NotRestarted(error) => {
                context.panels.clear();
                context.alert_of_failure(Message::load_error(&error));
            }
            SessionEvent::NotReplayed(error) => context.warn_over_cart(Message::load_error(&error)),
            SessionEvent::NotLoaded(error) => {
                context.warn_over_cart(Message::error("Not loaded", &error.to_string()))
            }
            SessionEvent::Saved(slot) => context.notify(format!("Saved: {slot}")),
            SessionEvent::NotSaved(error) => {
                context.warn_over_cart(Message::error("Not saved", &error.to_string()))
            }
            SessionEvent::Advice(advice) => self.advice = Some((advice, ADVICE_TIME)),
            SessionEvent::Failed(fault) => context.alert_of_failure(Message::fault(&fault)),
        }
    }

    fn begin(&mut self, beginning: Beginning, context: &mut Context) {
        context.clear();
        self.studio.iter_mut().for_each(|studio| studio.note_new_run(&mut self.session, context));
        self.advice = None;
        self.captures.clip = Default::default();
        let is_earlier = self.session.is_earlier_version();
        let mark = if is_earlier { ", from an earlier version of the cart" } else { "" };
        match beginning {
            Beginning::Continued => {
                context.show(Panel::Menu(self.continue_menu()));
            }
            Beginning::Loaded(slot) => context.notify(format!("Loaded: {slot}{mark}")),
            Beginning::LoadedFile => {
                context.notify(format!("Loaded{mark}"));
                self.offer_records(context);
            }
            Beginning::Replay if is_earlier => context.notify(format!("A replay{mark}")),
            Beginning::Replay | Beginning::Afresh => {}
        }
    }

    /// Whether letters are commands, and not text for the cart.
    pub fn takes_shortcuts(&self) -> bool {
        self.session.debugger().is_halted()
            && self.shown_studio().is_some_and(|studio| !studio.takes_text())
    }

    pub fn takes_mouse(&self) -> bool {
        self.session.game().settings().ports.pointer.is_some()
            && !self.session.debugger().is_halted()
    }

    pub fn offers_advice(&self) -> bool {
        self.advice.is_some()
    }

    /// Takes the events that are not presses.
    pub fn handle(&mut self, event: Event, context: &mut Context) {
        match event {
            Event::FastForward(held) => self.session.pace.fast_forward = held,
            Event::Rewind(false) => self.session.stop_rewinding(),
            Event::Rewind(true) if self.session.start_rewinding() => {
                context.requests.push(Request::Silence)
            }
            Event::Rewind(true) => context.notify("The tape is too large to rewind."),
            Event::Wheel(lines) => self.session.scroll_back(lines),
            Event::PastedPicture(image) => match &mut self.studio {
                Some(studio) if studio.is_shown => {
                    studio.take_picture(&image, &mut self.session, context)
                }
                _ => context.notify("There is no text to paste."),
            },
            Event::FocusLost => {
                self.studio.iter_mut().for_each(|it| it.lose_focus(&mut self.session, context))
            }
            Event::Pasted(text) if !context.is_paused() => match &mut self.studio {
                Some(studio) if studio.is_editing(&self.session) => {
                    studio.paste(&text, &mut self.session, context)
                }
                // Keys for a halted cart would replace those that its past has coming.
                _ if self.session.debugger().is_halted() => {}
                _ => self.session.paste(&text),
            },
            _ => {}
        }
    }

    /// Acts on a press that works under any panel. Says whether it was one.
    pub fn hotkey(&mut self, press: Press, context: &mut Context) -> bool {
        let game = self.session.game();
        let mut capture = |subject| self.captures.start(subject, &game.settings().title, context);
        match press {
            Press::Restart => self.session.restart(),
            Press::QuickSave => self.save(Slot::Quick, context),
            Press::QuickLoad => self.session.load(Slot::Quick),
            Press::Screenshot => capture(Capture::Picture(game.picture(true, false))),
            Press::Animation => capture(Capture::Clip),
            Press::SaveReplay => capture(Capture::Replay(game.replay())),
            Press::Copy => {
                let text = game.picture(true, false).text().trim_end().to_owned() + "\n";
                context.copy(text, "The screen is copied as text.");
            }
            Press::TakeAdvice => {
                if let Some((advice, _)) = self.advice.take() {
                    self.change_settings(vec![advice.assignment()], context);
                }
            }
            Press::Debugger => self.toggle_studio(StudioMode::Debugging, context),
            Press::Editor => self.toggle_studio(StudioMode::Editing, context),
            _ => return false,
        }
        true
    }

    fn save(&mut self, slot: Slot, context: &mut Context) {
        context.panels.clear();
        self.session.save(slot);
    }

    /// The studio is asked before all else, since it has its own meaning for some hotkeys.
    pub fn offer_to_studio(&mut self, press: Press, context: &mut Context) -> bool {
        self.studio.as_mut().is_some_and(|studio| studio.press(press, &mut self.session, context))
    }

    /// Says whether the press meant anything here.
    pub fn press(&mut self, press: Press, kind: PressKind, context: &mut Context) -> bool {
        self.last_key = context.now;
        let page = self.session.game().settings().size.rows.max(2) as isize - 1;
        match press {
            Press::Key(key) => self.session.press(key, kind),
            Press::PageUp => self.session.scroll_back(page),
            Press::PageDown => self.session.scroll_back(-page),
            Press::Home => self.session.scroll_back(isize::MAX),
            Press::End => self.session.scroll_back(isize::MIN),
            _ => return false,
        }
        true
    }
}
