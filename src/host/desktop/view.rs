//! The window itself: its frame, and the picture in it.

use std::cell::RefCell;
use std::sync::Arc;

use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Fullscreen, Window, WindowAttributes};

use super::crt::Tube;
use super::surface::{Surface, SurfaceError};
use super::{WindowError, fullscreen, icon};
use crate::host::native::say;
use crate::render::{Canvas, Rect};
use crate::ui::{App, BEZEL, Event, WINDOW_CELLS};

/// It holds a hundred columns of code, beside a cart's screen at half of its native size.
const EDITOR_SIZE: LogicalSize<u32> = LogicalSize::new(1600, 940);

/// What the interface wants of the window.
#[derive(Clone, PartialEq, Eq)]
struct Frame {
    title: String,
    fullscreen: bool,
    pointer: bool,
    editor: bool,
}

pub struct View {
    pub window: Arc<Window>,
    size: PhysicalSize<u32>,
    frame: Frame,
    /// While the window is enlarged for the editor: the size that it had, and the one that it was given.
    enlarged: Option<[PhysicalSize<u32>; 2]>,
    /// `None` only while it is being replaced.
    surface: Option<Surface>,
    canvas: Canvas,
    tube: Option<Tube>,
    /// The window has lost its picture, changed or not.
    exposed: bool,
    hidden: bool,
    minimised: bool,
    /// As the window system last said, which may lag behind what has been asked for.
    seen_fullscreen: bool,
    pub focused: bool,
}

impl Frame {
    fn of(app: &App) -> Self {
        Self {
            title: app.title(),
            fullscreen: app.wants_fullscreen(),
            pointer: app.wants_pointer(),
            editor: app.is_editing(),
        }
    }

    fn fullscreen(&self) -> Option<Fullscreen> {
        self.fullscreen.then_some(Fullscreen::Borderless(None))
    }
}

impl View {
    pub fn open(event_loop: &ActiveEventLoop, app: &RefCell<App>) -> Result<Self, WindowError> {
        let frame = Frame::of(&app.borrow());
        let remembered = app.borrow().preferences().window;
        let window =
            Arc::new(event_loop.create_window(attributes(event_loop, &frame, remembered))?);
        window.set_cursor_visible(frame.pointer);
        // Only there are dead keys part of the input method.
        window.set_ime_allowed(cfg!(target_os = "macos"));
        let surface = match Surface::gpu(&window) {
            Ok(Some(gpu)) => gpu,
            Ok(None) => Surface::software(&window)?,
            Err(_) => without_gpu(&window, app, "No usable GPU")?,
        };
        let canvas = Canvas::new(Rect::default(), BEZEL);
        Ok(Self {
            size: window.inner_size(),
            window,
            seen_fullscreen: frame.fullscreen,
            frame: Frame { editor: false, ..frame },
            enlarged: None,
            surface: Some(surface),
            canvas,
            tube: None,
            exposed: true,
            hidden: false,
            minimised: false,
            focused: true,
        })
    }

    /// Returns what the interface should be told.
    pub fn note(&mut self, event: &WindowEvent) -> Option<Event> {
        match *event {
            WindowEvent::RedrawRequested => self.exposed = true,
            WindowEvent::Occluded(hidden) => {
                self.hidden = hidden;
                self.exposed = true;
            }
            WindowEvent::Resized(size) if size != self.size => return self.resized(size),
            WindowEvent::Focused(focused) => self.focused = focused,
            _ => {}
        }
        None
    }

    fn resized(&mut self, size: PhysicalSize<u32>) -> Option<Event> {
        self.size = size;
        let is_fullscreen = fullscreen::is_fullscreen(&self.window);
        let has_changed =
            std::mem::replace(&mut self.seen_fullscreen, is_fullscreen) != is_fullscreen;
        if has_changed && is_fullscreen != self.frame.fullscreen {
            // The window manager did it. The interface follows, and winit is then told too.
            return Some(Event::Fullscreen(is_fullscreen));
        }
        let is_own_size = !is_fullscreen
            && !self.frame.fullscreen
            && !self.window.is_maximized()
            && self.enlarged.is_none_or(|sizes| !sizes.contains(&size))
            && size.width > 0;
        is_own_size
            .then(|| Event::Resized(size.to_logical::<u32>(self.window.scale_factor()).into()))
    }

    /// Where the picture is bent, the mouse must be too.
    pub fn straighten(&self, event: Event) -> Event {
        match (event, self.tube) {
            (Event::Pointer(Some(pixel)), Some(tube)) => Event::Pointer(tube.flatten(pixel)),
            (event, _) => event,
        }
    }

    pub fn is_minimised(&self) -> bool {
        self.minimised
    }

    /// No event tells of it, and asking takes a round trip, which a window with the focus is spared.
    pub fn was_just_minimised(&mut self) -> bool {
        let before = self.minimised;
        self.minimised = !self.focused && self.window.is_minimized() == Some(true);
        self.minimised && !before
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
        if frame.editor != self.frame.editor && !frame.fullscreen && !self.window.is_maximized() {
            self.make_room(frame.editor);
        }
        self.frame = frame;
    }

    /// Enlarges the window for the editor if the monitor has room, and afterwards puts it back,
    /// unless the user has resized it meanwhile.
    fn make_room(&mut self, for_editor: bool) {
        let wanted = if for_editor {
            let wanted: PhysicalSize<u32> = EDITOR_SIZE.to_physical(self.window.scale_factor());
            let room =
                self.window.current_monitor().map(|monitor| monitor.size()).unwrap_or_default();
            let fits = wanted.width <= room.width && wanted.height <= room.height * 9 / 10;
            let is_larger = self.size.width < wanted.width && self.size.height <= wanted.height;
            self.enlarged = (fits && is_larger).then_some([self.size, wanted]);
            self.enlarged.map(|_| wanted)
        } else {
            self.enlarged.filter(|&[_, given]| given == self.size).map(|[before, _]| before)
        };
        // Wayland gives the new size at once, with no event.
        self.size =
            wanted.and_then(|size| self.window.request_inner_size(size)).unwrap_or(self.size);
    }

    pub fn show(&mut self, app: &RefCell<App>) -> Result<(), WindowError> {
        let frame = Frame::of(&app.borrow());
        self.set_frame(frame);
        // Windows resizes inside `set_fullscreen`, and winit holds that event back until this frame is
        // over. At the old size pixels would try again for ever. On X11, asking takes a round trip.
        let size = if cfg!(target_os = "linux") { self.size } else { self.window.inner_size() };
        let bounds = Rect::sized(size.width as usize, size.height as usize);
        if self.hidden || self.minimised || bounds.width == 0 || bounds.height == 0 {
            return Ok(());
        }
        if bounds != self.canvas.bounds() {
            self.canvas = Canvas::new(bounds, BEZEL);
        }
        let mut layers = app.borrow_mut().draw(bounds);
        let has_shaders = matches!(self.surface, Some(Surface::Gpu { .. }));
        let tube = has_shaders.then(|| Tube::take_from(&mut layers)).flatten();
        self.exposed |= std::mem::replace(&mut self.tube, tube) != tube;
        let changed = self.canvas.draw(layers);
        self.exposed |= self.surface.as_ref().is_some_and(Surface::take_exposure);
        let damage = if std::mem::take(&mut self.exposed) { Some(bounds) } else { changed };
        let (Some(damage), Some(surface)) = (damage, &mut self.surface) else { return Ok(()) };
        if let Err(error) = surface.present(&self.canvas, damage, tube) {
            if !matches!(self.surface.take(), Some(Surface::Gpu { .. })) {
                return Err(error.into());
            }
            say(format_args!("tapecade: the GPU reports: {error}"));
            self.surface = Some(without_gpu(&self.window, app, "The GPU has failed")?);
            self.exposed = true;
        }
        Ok(())
    }
}

fn without_gpu(
    window: &Arc<Window>,
    app: &RefCell<App>,
    why: &str,
) -> Result<Surface, SurfaceError> {
    let notice = format!("{why}, so the picture is drawn in software.");
    say(format_args!("tapecade: {notice}"));
    app.borrow_mut().handle(Event::Notice(notice));
    Surface::software(window)
}

fn attributes(
    event_loop: &ActiveEventLoop,
    frame: &Frame,
    remembered: Option<[u32; 2]>,
) -> WindowAttributes {
    let native = Rect::native(WINDOW_CELLS);
    let scaled =
        |scale| LogicalSize::new(native.width as f64 * scale, native.height as f64 * scale);
    let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
    let room = monitor.map(|monitor| monitor.size().to_logical::<f64>(monitor.scale_factor()));
    // A tenth of the height is left for the title bar and the desktop's own bars.
    let fits = |size: &LogicalSize<f64>| {
        room.is_none_or(|room| size.width <= room.width && size.height <= room.height * 0.9)
    };
    let is_possible = |size: &LogicalSize<f64>| {
        let most = room.unwrap_or(scaled(4.0));
        (1.0..=most.width).contains(&size.width) && (1.0..=most.height).contains(&size.height)
    };
    let remembered = remembered.map(LogicalSize::from).filter(is_possible);
    let size = remembered.or([1.0, 0.75].map(scaled).into_iter().find(fits)).unwrap_or(scaled(0.5));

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
