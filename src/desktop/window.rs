//! The window and its loop: events in, a frame of time, pixels and sound out.

use std::sync::Arc;
use std::time::Instant;

use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::{Fullscreen, Window, WindowAttributes, WindowId};

use super::errands::Errands;
use super::keys::Translator;
use super::pads::Pads;
use super::surface::{Surface, SurfaceError};
use super::{icon, install};
use crate::console::Time;
use crate::files::WriteError;
use crate::realtime::{Pacer, Speaker};
use crate::render::{Canvas, Rect};
use crate::terminal::say;
use crate::ui::{App, BEZEL, Event, Request, WINDOW_CELLS};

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

pub struct Host {
    app: App,
    view: Option<View>,
    pacer: Pacer,
    speaker: Speaker,
    translator: Translator,
    pads: Pads,
    errands: Errands,
    /// Pads belong to the window that has the focus.
    focused: bool,
    failure: Option<WindowError>,
}

/// What the interface wants of the window.
#[derive(Clone, PartialEq, Eq)]
struct Frame {
    title: String,
    fullscreen: bool,
    pointer: bool,
}

struct View {
    window: Arc<Window>,
    frame: Frame,
    /// `None` only while it is being replaced.
    surface: Option<Surface>,
    canvas: Canvas,
    /// The window has lost its picture, changed or not.
    exposed: bool,
    hidden: bool,
}

impl Host {
    pub fn new(app: App) -> Self {
        let errands = Errands::new();
        #[cfg(target_os = "macos")]
        super::macos::receive_opened_files(errands.sender());
        Self {
            app,
            view: None,
            pacer: Pacer::new(Instant::now()),
            speaker: Speaker::start(),
            translator: Translator::default(),
            pads: Pads::new(),
            errands,
            focused: true,
            failure: None,
        }
    }

    pub fn finish(mut self) -> Result<(), WindowError> {
        self.errands.finish();
        self.app.shut_down()?;
        self.failure.map_or(Ok(()), Err)
    }

    fn fail(&mut self, event_loop: &ActiveEventLoop, failure: WindowError) {
        self.failure = Some(failure);
        event_loop.exit();
    }

    fn play(&mut self, span: Time, event_loop: &ActiveEventLoop) -> Result<(), WindowError> {
        let Some(view) = &mut self.view else { return Ok(()) };
        let from_pads = self.pads.poll(span).into_iter().filter(|_| self.focused);
        from_pads.chain(self.errands.results()).for_each(|event| self.app.handle(event));
        for request in self.app.take_requests() {
            let report = |result: Result<String, install::InstallError>| {
                Event::Report(result.map_err(|error| error.to_string()))
            };
            match request {
                Request::OpenDialog => self.errands.open_dialog(&view.window),
                Request::Paste => self.errands.paste(),
                Request::Install => {
                    self.errands.start_and_finish(move || report(install::install()))
                }
                Request::Uninstall => {
                    self.errands.start_and_finish(move || report(install::uninstall()))
                }
                Request::Copy(text) => self.errands.copy(text),
                Request::Capture(capture) => self.errands.start_and_finish(move || capture.write()),
                Request::Hush => self.speaker.hush(),
                Request::Quit => event_loop.exit(),
            }
        }
        let tones = self.app.advance(span);
        self.speaker.play(span, tones, self.app.gain());
        view.set_frame(Frame::of(&self.app));
        view.draw(&mut self.app)
    }
}

impl ApplicationHandler for Host {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.view.is_none() {
            match View::open(event_loop, &mut self.app) {
                Ok(view) => self.view = Some(view),
                Err(failure) => self.fail(event_loop, failure),
            }
            self.speaker.wait_until_ready();
            self.pacer = Pacer::new(Instant::now());
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (&event, &mut self.view) {
            (WindowEvent::RedrawRequested, Some(view)) => view.exposed = true,
            (&WindowEvent::Occluded(hidden), Some(view)) => {
                (view.hidden, view.exposed) = (hidden, true)
            }
            (&WindowEvent::Focused(focused), _) => self.focused = focused,
            _ => {}
        }
        self.translator.translate(event).into_iter().for_each(|event| self.app.handle(event));
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let span = self.pacer.take_due(Instant::now());
        if span > Time::ZERO
            && let Err(failure) = self.play(span, event_loop)
        {
            self.fail(event_loop, failure);
        }
        event_loop.set_control_flow(ControlFlow::WaitUntil(self.pacer.next_frame()));
    }

    /// The surface must go while the display is still connected.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.view = None;
    }
}

impl Frame {
    fn of(app: &App) -> Self {
        Self {
            title: app.title(),
            fullscreen: app.wants_fullscreen(),
            pointer: app.wants_pointer(),
        }
    }

    fn fullscreen(&self) -> Option<Fullscreen> {
        self.fullscreen.then_some(Fullscreen::Borderless(None))
    }
}

impl View {
    fn open(event_loop: &ActiveEventLoop, app: &mut App) -> Result<Self, WindowError> {
        let frame = Frame::of(app);
        let window = Arc::new(event_loop.create_window(attributes(event_loop, &frame))?);
        window.set_cursor_visible(frame.pointer);
        let surface = Surface::gpu(&window).or_else(|_| without_gpu(&window, app))?;
        let canvas = Canvas::new(Rect::default(), BEZEL);
        Ok(Self { window, frame, surface: Some(surface), canvas, exposed: true, hidden: false })
    }

    fn set_frame(&mut self, frame: Frame) {
        if frame.title != self.frame.title {
            self.window.set_title(&frame.title);
        }
        if frame.fullscreen != self.frame.fullscreen {
            self.window.set_fullscreen(frame.fullscreen());
        }
        if frame.pointer != self.frame.pointer {
            self.window.set_cursor_visible(frame.pointer);
        }
        self.frame = frame;
    }

    fn draw(&mut self, app: &mut App) -> Result<(), WindowError> {
        let size = self.window.inner_size();
        let bounds = Rect::sized(size.width as usize, size.height as usize);
        if self.hidden || bounds.width == 0 || bounds.height == 0 {
            return Ok(());
        }
        if bounds != self.canvas.bounds() {
            self.canvas = Canvas::new(bounds, BEZEL);
        }
        let changed = self.canvas.draw(app.draw(bounds)).is_some();
        self.exposed |= self.surface.as_ref().is_some_and(Surface::take_exposure);
        if !changed && !self.exposed {
            return Ok(());
        }
        self.exposed = false;
        let Some(surface) = &mut self.surface else { return Ok(()) };
        if let Err(error) = surface.present(&self.canvas) {
            if !matches!(self.surface.take(), Some(Surface::Gpu { .. })) {
                return Err(error.into());
            }
            (self.surface, self.exposed) = (Some(without_gpu(&self.window, app)?), true);
        }
        Ok(())
    }
}

fn without_gpu(window: &Arc<Window>, app: &mut App) -> Result<Surface, SurfaceError> {
    say("tapecade: no usable GPU, so the picture is drawn in software");
    app.handle(Event::Notice("No usable GPU, so the picture is drawn in software.".into()));
    Surface::software(window)
}

fn attributes(event_loop: &ActiveEventLoop, frame: &Frame) -> WindowAttributes {
    let native = Rect::native(WINDOW_CELLS);
    let scaled =
        |scale| LogicalSize::new(native.width as f64 * scale, native.height as f64 * scale);
    let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
    let room = monitor.map(|monitor| monitor.size().to_logical::<f64>(monitor.scale_factor()));
    // A tenth of the height is left for the title bar and the desktop's own bars.
    let fits = |size: &LogicalSize<f64>| {
        room.is_none_or(|room| size.width <= room.width && size.height <= room.height * 0.9)
    };
    let size = [1.0, 0.75].map(scaled).into_iter().find(fits).unwrap_or(scaled(0.5));

    let attributes = Window::default_attributes()
        .with_title(&frame.title)
        .with_fullscreen(frame.fullscreen())
        .with_inner_size(size)
        .with_min_inner_size(scaled(0.25))
        .with_window_icon(icon::for_window());
    #[cfg(target_os = "linux")]
    let attributes = winit::platform::x11::WindowAttributesExtX11::with_name(
        attributes,
        super::APP_ID,
        super::APP_ID,
    );
    attributes
}
