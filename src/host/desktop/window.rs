//! The window's loop: events in, a frame of time, pixels and sound out.

use std::cell::RefMut;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::WindowId;

use super::exits::{self, Shared};
use super::install;
use super::keys::Translator;
use super::pads::Pads;
use super::surface::SurfaceError;
use super::tasks::Tasks;
use super::view::View;
use crate::console::{Time, Tone};
use crate::host::native::{Disk, NativeHost, Speaker};
use crate::host::shared::pacer::Pacer;
use crate::host::shared::rest::{Duty, IDLE_FRAMES, Rest};
use crate::seam::WriteError;
use crate::seam::{Folders, Host};
use crate::session::Options;
use crate::ui::{App, Event, Request};

#[derive(Debug, thiserror::Error)]
pub enum WindowError {
    #[error("the window system failed: {0}")]
    EventLoop(#[from] winit::error::EventLoopError),
    #[error("cannot open a window: {0}")]
    Open(#[from] winit::error::OsError),
    #[error("cannot draw in the window: {0}")]
    Draw(#[from] SurfaceError),
    #[error("the game could not be kept: {0}")]
    Save(#[from] WriteError),
}

pub struct Desktop {
    shared: Rc<Shared>,
    view: Option<View>,
    pacer: Pacer<Instant>,
    #[cfg(windows)]
    pub(super) alarm: Option<super::alarm::Alarm>,
    speaker: Speaker,
    had_sound_device: bool,
    translator: Translator,
    pads: Pads,
    tasks: Tasks,
    rest: Rest,
    /// For the next frame.
    events: Vec<Event>,
    /// The window system has said something since the last frame.
    had_window_event: bool,
    /// A signal has asked the program to end, as at logging out.
    told_to_end: Arc<AtomicBool>,
    failure: Option<WindowError>,
}

impl Desktop {
    /// `options` are for the carts that are opened from inside the window.
    pub fn new(options: Options, fullscreen: bool) -> Self {
        #[cfg(windows)]
        crate::host::native::windows::close_own_console();
        let host = Rc::new(NativeHost::new());
        let tasks = Tasks::new();
        #[cfg(target_os = "macos")]
        {
            super::macos::change_defaults();
            super::macos::receive_opened_files(tasks.sender());
        }
        Self {
            shared: Shared::new(App::new(host.clone(), &Disk, options, fullscreen), host),
            view: None,
            pacer: Pacer::new(Instant::now()),
            #[cfg(windows)]
            alarm: None,
            speaker: Speaker::start(),
            had_sound_device: true,
            translator: Translator::default(),
            pads: Pads::new(),
            tasks,
            rest: Rest::default(),
            events: Vec::new(),
            had_window_event: false,
            told_to_end: exits::watch_signals(),
            failure: None,
        }
    }

    pub fn app(&self) -> RefMut<'_, App> {
        self.shared.app.borrow_mut()
    }

    pub fn folders(&self) -> &Folders {
        self.shared.host.folders()
    }

    fn close(&mut self) {
        if let Err(error) = self.shared.close() {
            self.failure = Some(error.into());
        }
        self.tasks.finish();
    }

    pub(super) fn finish(mut self) -> Result<(), WindowError> {
        self.close();
        self.failure.map_or(Ok(()), Err)
    }

    fn fail(&mut self, event_loop: &ActiveEventLoop, failure: WindowError) {
        self.failure = Some(failure);
        event_loop.exit();
    }

    fn run_frame(&mut self, span: Time, event_loop: &ActiveEventLoop) -> Result<(), WindowError> {
        let Some(view) = &self.view else { return Ok(()) };
        // Pads belong to the window that has the focus.
        let counts = |event: &Event| view.focused || matches!(event, Event::Unplugged(_));
        self.events.extend(self.pads.poll().into_iter().filter(counts));
        if let Some(has_device) =
            self.speaker.has_device().filter(|&has| has != self.had_sound_device)
        {
            self.had_sound_device = has_device;
            self.events.push(Event::SoundDevice(has_device));
        }
        self.events.extend(self.tasks.results());
        let is_calm = !std::mem::take(&mut self.had_window_event)
            && self.events.is_empty()
            && (view.is_minimised() || self.app().is_at_rest());
        match self.rest.pass(span, is_calm) {
            Duty::Nothing => return Ok(()),
            Duty::Idle(span) => {
                self.advance(span);
                self.speaker.idle(span);
            }
            Duty::Play { slept, span } => {
                if slept > Time::ZERO {
                    self.advance(slept);
                }
                std::mem::take(&mut self.events)
                    .into_iter()
                    .for_each(|event| self.app().handle(event));
                let tones = self.advance(span);
                // A silence that the frame asked for is for the tones before these.
                self.serve_requests(event_loop);
                let gain = self.app().gain();
                self.speaker.play(span, tones, gain);
            }
        }
        self.show()
    }

    /// A minimised window is paused.
    fn advance(&mut self, span: Time) -> Vec<Tone> {
        if self.view.as_ref().is_some_and(View::is_minimised) {
            Vec::new()
        } else {
            self.app().advance(span)
        }
    }

    fn show(&mut self) -> Result<(), WindowError> {
        let Some(view) = &mut self.view else { return Ok(()) };
        if view.was_just_minimised() {
            self.speaker.silence();
            self.shared.app.borrow_mut().flush();
            self.had_window_event = true;
        }
        view.show(&self.shared.app)
    }

    fn serve_requests(&mut self, event_loop: &ActiveEventLoop) {
        let Some(view) = &self.view else { return };
        let requests = self.app().take_requests();
        for request in requests {
            let report = |result: Result<String, install::InstallError>| {
                Event::Report(result.map_err(|error| error.to_string()))
            };
            match request {
                Request::OpenDialog => self.tasks.open_dialog(&view.window),
                Request::Paste => self.tasks.paste(),
                Request::Install => self.tasks.start_and_finish(move || report(install::install())),
                Request::Uninstall => {
                    self.tasks.start_and_finish(move || report(install::uninstall()))
                }
                Request::Export { path, cart } => self.tasks.export(path, *cart),
                Request::Copy { text, notice } => self.tasks.copy(text, notice),
                // A window has no keyboard of its own to show.
                Request::ToggleTouchKeyboard => {}
                Request::Silence => self.speaker.silence(),
                Request::Quit => event_loop.exit(),
            }
        }
    }
}

impl ApplicationHandler for Desktop {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.view.is_none() {
            match View::open(event_loop, &self.shared.app) {
                Ok(view) => self.view = Some(view),
                Err(failure) => self.fail(event_loop, failure),
            }
            self.speaker.wait_until_ready();
            self.pacer = Pacer::new(Instant::now());
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if let Some(view) = &mut self.view {
            self.events.extend(view.note(&event));
            self.events.extend(
                self.translator.translate(event).into_iter().map(|event| view.straighten(event)),
            );
        }
        self.had_window_event = true;
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.told_to_end.load(Ordering::Relaxed) {
            return event_loop.exit();
        }
        let span = self.pacer.take_due(Instant::now());
        if span > Time::ZERO
            && let Err(failure) = self.run_frame(span, event_loop)
        {
            self.fail(event_loop, failure);
        }
        // A pad cannot wake the loop, so with one plugged in it is asked on every frame.
        let may_sleep =
            self.rest.is_resting() && !self.had_window_event && !self.pads.any_connected();
        self.pacer.skip(if may_sleep { IDLE_FRAMES - 1 } else { 0 });
        event_loop.set_control_flow(ControlFlow::WaitUntil(self.pacer.next_frame()));
        #[cfg(windows)]
        self.alarm.iter().for_each(|alarm| alarm.set(self.pacer.next_frame()));
    }

    /// Only the alarm sends one.
    fn user_event(&mut self, event_loop: &ActiveEventLoop, (): ()) {
        self.about_to_wait(event_loop);
    }

    /// On macOS the process may end as soon as this returns.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        // Keys that came with the request to close still belong to the game.
        std::mem::take(&mut self.events).into_iter().for_each(|event| self.app().handle(event));
        self.close();
        // The surface must go while the display is still connected.
        self.view = None;
    }
}
