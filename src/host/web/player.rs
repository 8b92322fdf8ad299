//! The page's loop: messages in, a frame of time, pixels and sound out.

use std::rc::Rc;
use std::time::Duration;

use super::files::{DroppedFiles, PageFiles};
use super::input::Devices;
use super::jobs::WebHost;
use super::protocol::{Input, Message, Order, Page, Start};
use super::sound::Speaker;
use super::view::View;
use super::{address, forgetting, identity};
use crate::cart::{Button, bundled};
use crate::console::Time;
use crate::console::input::Control;
use crate::host::shared::pacer::Pacer;
use crate::host::shared::rest::{Duty, IDLE_FRAMES, Rest};
use crate::loader::{CartFiles, Origin};
use crate::seam::{Browser, Host};
use crate::session::{Options, Source};
use crate::ui::{App, Event, FingerPhase, Press, Request};

/// The console's frames begin this far from the first of the display's, so that on a 60 Hz display
/// a little jitter does not put two in one of those and none in the next.
const HALF_A_FRAME: Duration = Duration::from_micros(8333);
/// Jobs get what is left of this, in each frame.
const BUSY: Duration = Duration::from_millis(12);

pub struct Player {
    page: Rc<dyn Page>,
    host: Rc<WebHost>,
    app: App,
    devices: Devices,
    view: View,
    speaker: Speaker,
    /// It is started by the first frame, and again after the page has been hidden.
    pacer: Option<Pacer<Duration>>,
    last_frame: Duration,
    rest: Rest,
    /// For the next frame.
    events: Vec<Event>,
    /// The page has said something since the last frame.
    had_message: bool,
    is_hidden: bool,
    plays_link: bool,
    /// The cart that the address last named with `#play=`.
    linked: Option<Origin>,
    /// To be shown once the cart has opened, which clears all messages.
    complaints: Vec<(&'static str, String)>,
}

/// Whether it can be a hotkey, or a choice in a menu.
fn may_need_gesture(event: &Event) -> bool {
    match event {
        Event::Press(_) | Event::Click(_) | Event::Finger(FingerPhase::Up, _) => true,
        Event::Down { control, .. } => {
            matches!(control, Control::Char('\r') | Control::Button(Button::South))
        }
        _ => false,
    }
}

impl Player {
    /// `game` is the bundled source that a page of one game plays.
    pub fn start(
        page: Rc<dyn Page>,
        dropped: Rc<DroppedFiles>,
        start: &Start,
        game: Option<&'static str>,
    ) -> Self {
        let Start { url, has_storage, retention, random: [high, low] } = start;
        let link_base = game.is_none().then(|| address::without_fragment(url).to_owned());
        let browser = Browser { has_storage: *has_storage, retention: *retention, link_base };
        let host = Rc::new(WebHost::new(
            Rc::clone(&page),
            PageFiles::new(Rc::clone(&page), dropped, *has_storage),
            browser.clone(),
            u64::from(*high) << 32 | u64::from(*low),
        ));
        identity::adopt_earlier(&host.files, host.folders(), bundled::identities(), url);
        let warning = forgetting::warning(&browser, &host.files, host.folders());
        let mut player = Self {
            page,
            app: App::new(host.clone(), &host.files, Options::default(), false),
            host,
            devices: Devices::default(),
            view: View::new(),
            speaker: Speaker::default(),
            pacer: None,
            last_frame: Duration::ZERO,
            rest: Rest::default(),
            // A page may not begin in fullscreen, whatever the preferences say.
            events: vec![Event::Fullscreen(false)],
            had_message: false,
            is_hidden: false,
            plays_link: false,
            linked: None,
            complaints: Vec::from_iter(warning),
        };
        player.navigate(url);
        if let Some(source) = game {
            player.app.remove_shelf();
            player.app.open(Origin::Bundled(source));
        }
        player.page.tell(&Order::Wake { millis: 0 });
        player
    }

    fn navigate(&mut self, url: &str) {
        match address::seed(url) {
            Ok(seed) => self.app.set_seed(seed),
            Err(cause) => self.complaints.push(("The seed is not used", cause)),
        }
        match address::held_cart(url) {
            // A game's page plays its one cart anyway.
            Some(Ok(cart)) if self.link_base().is_some() => {
                self.linked = Some(cart.clone());
                self.app.open(cart);
            }
            Some(Err(cause)) => self.complaints.push(("That link cannot be opened", cause)),
            Some(Ok(_)) | None => {}
        }
        let Some(link) = address::link(url) else { return };
        let opened = match self.link_base() {
            Some(_) => address::open_link(link),
            None => Err("this page plays one game, and only the whole console opens links".into()),
        };
        match opened {
            Ok(cart) => self.app.open_cart(cart),
            Err(cause) => self.complaints.push(("That link cannot be opened", cause.to_string())),
        }
    }

    fn link_base(&self) -> Option<&str> {
        self.host.browser()?.link_base.as_deref()
    }

    /// Says whether it was input that the browser should not act on as well.
    pub fn receive(&mut self, message: Message) -> bool {
        let mut is_used = false;
        match message {
            Message::Frame { millis } => {
                self.frame(Duration::from_secs_f64(millis.max(0.0) / 1000.0));
                return false;
            }
            Message::Resize { width, height, density } => {
                self.view.resize(width, height, density);
                self.view.show(&*self.page, &mut self.app, Time::ZERO);
            }
            Message::TouchScreen { is_used } => self.view.room.is_touch = is_used,
            Message::Focus { has_focus: Some(true), .. } => self.events.push(Event::FocusGained),
            Message::Focus { has_focus, is_framed } => {
                self.events.push(Event::PageFocusLost { is_framed, had_it: has_focus.is_some() })
            }
            Message::Hidden { is_hidden } => self.hide(is_hidden),
            Message::Fullscreen { is_on } => {
                self.view.is_fullscreen = is_on;
                self.app.handle(Event::Fullscreen(is_on));
            }
            Message::Sound { state } => self.events.extend(self.speaker.note_state(state)),
            Message::Navigate { url } => self.navigate(&url),
            // A page is told no names before the drop.
            Message::Hover { is_over } => {
                self.events.push(Event::Hover(is_over.then(|| "a cart".into())))
            }
            Message::Open {} => self.open_dropped_files(),
            Message::Notice { text } => self.events.push(Event::Notice(text)),
            Message::Input(input) => is_used = self.take_input(input),
        }
        if !std::mem::replace(&mut self.had_message, true) && !self.is_hidden {
            self.page.tell(&Order::Wake { millis: 0 });
        }
        is_used
    }

    fn take_input(&mut self, input: Input) -> bool {
        // The way out of the page for somebody who has only a keyboard.
        if matches!(&input, Input::Key(raw) if raw.key == "Tab" && raw.is_down)
            && self.app.is_paused()
        {
            return false;
        }
        let events = self.devices.translate(input, &self.app);
        // The browser pastes too, since text that comes that way needs no question about the clipboard.
        let is_used = events.iter().any(|event| *event != Event::Press(Press::Paste));
        let cannot_wait = events.iter().any(may_need_gesture);
        self.events.extend(events);
        if cannot_wait {
            self.run_frame_at_once();
        }
        is_used
    }

    /// WebKit allows the clipboard, the file dialog and fullscreen only while an event is being
    /// handled, and not in the next frame.
    fn run_frame_at_once(&mut self) {
        let Some(pacer) = &mut self.pacer else { return };
        let mut slept = Time::ZERO;
        if self.rest.is_resting() {
            self.last_frame = self.page.now().max(self.last_frame);
            slept = pacer.take_due(self.last_frame);
        }
        self.run_frame(slept);
    }

    /// A hidden page may be closed with no other warning.
    fn hide(&mut self, is_hidden: bool) {
        self.is_hidden = is_hidden;
        self.had_message = false;
        self.pacer = None;
        if is_hidden {
            self.events.extend(self.devices.translate(Input::Blur {}, &self.app));
            self.events.drain(..).for_each(|event| self.app.handle(event));
            self.app.flush();
            self.speaker.silence(&*self.page);
            self.speaker.rest(&*self.page);
        }
    }

    /// A cart brings the files that came with it. Without one, the file may be a replay or a save.
    fn open_dropped_files(&mut self) {
        let files = &self.host.files;
        let origins: Vec<_> = files.dropped.take_paths().into_iter().map(Origin::File).collect();
        let source = origins.iter().find(|origin| origin.language().is_some());
        match source
            .or(origins.iter().find(|origin| origin.is_picture() && !self.app.takes_pictures()))
        {
            Some(cart) => {
                let read = CartFiles::read(files, cart.clone(), None);
                match read.and_then(|cart| cart.with_script(files)) {
                    Ok(cart) => self
                        .app
                        .open_cart(Source::Given { cart: Box::new(cart.detached()), replay: None }),
                    Err(error) => self.app.refuse(&error),
                }
            }
            None => origins.into_iter().take(1).for_each(|other| self.app.open(other)),
        }
    }

    fn frame(&mut self, time: Duration) {
        if self.is_hidden {
            return;
        }
        let began = self.page.now();
        // A display's timestamp may be earlier than a timer's that came before it.
        self.last_frame = time.max(self.last_frame);
        let mut pacer = self.pacer.unwrap_or(Pacer::new(self.last_frame));
        let span = pacer.take_due(self.last_frame + HALF_A_FRAME);
        if span > Time::ZERO {
            self.run_frame(span);
        }
        self.host.work_until(began + BUSY);
        // A gamepad sends no events, so with one plugged in it is asked on every frame.
        let may_sleep = self.rest.is_resting() && !self.had_message && !self.devices.has_gamepad();
        pacer.skip(if may_sleep { IDLE_FRAMES - 1 } else { 0 });
        let wait = pacer.next_frame().saturating_sub(self.last_frame);
        self.page
            .tell(&Order::Wake { millis: if may_sleep { wait.as_millis() as u64 } else { 0 } });
        self.pacer = Some(pacer);
    }

    fn run_frame(&mut self, span: Time) {
        let is_calm = !std::mem::take(&mut self.had_message)
            && self.events.is_empty()
            && self.app.is_at_rest()
            && !self.host.has_work();
        let span = match self.rest.pass(span, is_calm) {
            Duty::Nothing => return,
            Duty::Idle(span) => {
                self.app.advance(span);
                self.speaker.idle(&*self.page, span);
                span
            }
            Duty::Play { slept, span } => {
                if slept > Time::ZERO {
                    self.app.advance(slept);
                }
                if !self.events.is_empty() || self.app.is_holding_input() {
                    self.view.describe_next_frame();
                }
                self.events.drain(..).for_each(|event| self.app.handle(event));
                let tones = self.app.advance(span);
                // "Click to play" would cover them until they had lapsed.
                if !self.app.lacks_focus() {
                    for (title, cause) in self.complaints.drain(..) {
                        self.app.complain(title, &cause);
                    }
                }
                // A silence that the frame asked for is for the tones before these.
                self.serve_requests();
                let gain = self.app.gain();
                self.events.extend(self.speaker.play(&*self.page, span, tones, gain));
                slept + span
            }
        };
        self.view.has_work_at_risk =
            self.app.has_undrafted_work() || self.host.files.has_carts_in_memory();
        self.view.show(&*self.page, &mut self.app, span);
        self.forget_link_once_left();
    }

    /// A reload should then not bring its cart back, as if the visitor's own copy were lost.
    fn forget_link_once_left(&mut self) {
        let is_linked =
            |cart: &CartFiles| cart.sandbox.is_some() || self.linked.as_ref() == Some(&cart.origin);
        let plays_link = self.app.cart().is_some_and(is_linked);
        let was_playing = std::mem::replace(&mut self.plays_link, plays_link);
        if let Some(url) = self.link_base().filter(|_| was_playing && !self.plays_link) {
            self.page.tell(&Order::Address { url });
        }
    }

    fn serve_requests(&mut self) {
        for request in self.app.take_requests() {
            match request {
                Request::Copy { text, notice } => {
                    self.page.tell(&Order::Copy { text: &text, notice: &notice })
                }
                Request::OpenDialog => self.page.tell(&Order::OpenDialog {}),
                Request::ToggleTouchKeyboard => self.page.tell(&Order::ToggleKeyboard {}),
                Request::Silence => self.speaker.silence(&*self.page),
                // The browser does its own pasting and quitting, and no menu offers the others.
                Request::Paste
                | Request::Install
                | Request::Uninstall
                | Request::Export { .. }
                | Request::Quit => {}
            }
        }
    }
}
