//! Which pane each of the studio's events goes to.

use std::path::PathBuf;

use super::help::HelpPane;
use super::keys::{Action, KEYS};
use super::layout::Region;
use super::live::{self, LivePanes};
use super::pane::{Mouse, PaneContext, PaneEvent, PaneRequest};
use super::tabs::Tabs;
use super::{Playback, Studio, debugging};
use crate::cart::tiles::Image;
use crate::seam::{Pending, Queue};
use crate::session::debugger::Command;
use crate::session::{Session, StudioMode};
use crate::text;
use crate::ui::context::Context;
use crate::ui::event::Press;
use crate::ui::panels::Panel;
use crate::ui::panels::message::Message;

impl Studio {
    /// Lends the panes their context, and then does what they have asked for.
    fn with_panes<T>(
        &mut self,
        session: &mut Session,
        window: &mut Context,
        work: impl FnOnce(&mut Tabs, &mut LivePanes, &mut PaneContext<'_>) -> T,
    ) -> T {
        let Self { workspace, layout, tones, tabs, live, .. } = self;
        let sheet_before = workspace.project.sheet.revision();
        let mut cx = PaneContext { workspace, session, window, layout, tones, request: None };
        let result = work(tabs, live, &mut cx);
        match cx.request {
            Some(PaneRequest::ShowProgram) => tabs.show_program(),
            Some(PaneRequest::ShowOwnCall) => {
                tabs.show_program();
                tabs.code.follow_own_call();
            }
            Some(PaneRequest::ShowCall(offset)) => {
                tabs.show_program();
                tabs.code.jump_to(
                    cx.workspace.run_to_text(offset),
                    "That call has been deleted.",
                    &mut cx,
                );
            }
            Some(PaneRequest::CloseHelp) => tabs.help = None,
            Some(PaneRequest::Edit) if self.has_opened_editor() => self.mode = StudioMode::Editing,
            Some(PaneRequest::Edit) | None => {}
        }
        if self.workspace.project.sheet.revision() != sheet_before {
            self.workspace.show_tiles(session);
        }
        result
    }

    fn send(
        &mut self,
        region: Region,
        event: PaneEvent<'_>,
        session: &mut Session,
        context: &mut Context,
    ) -> bool {
        self.with_panes(session, context, |tabs, live, cx| {
            live.pane_mut(region, cx.session).unwrap_or(tabs.current_mut()).handle(event, cx)
        })
    }

    pub(super) fn send_to_all(
        &mut self,
        event: PaneEvent<'_>,
        session: &mut Session,
        context: &mut Context,
    ) {
        self.with_panes(session, context, |tabs, live, cx| {
            for pane in tabs.all_mut().chain(live.all_mut()) {
                pane.handle(event, cx);
            }
        });
    }

    /// Says whether the press was the studio's. The others are the cart's, or open the menu.
    pub fn press(&mut self, press: Press, session: &mut Session, context: &mut Context) -> bool {
        let (is_halted, is_ready) = (session.debugger().is_halted(), session.debugger().is_ready());
        match (press, KEYS.action(press, context.modifiers)) {
            (_, Some(Action::Save)) => self.save(session, context),
            (Press::Resolve { keeps_mine }, _) => self.workspace.project.resolve(keeps_mine),
            (Press::NextDraft, _) => self.workspace.project.switch_to_next_draft(),
            _ if !self.is_shown => return false,
            (Press::Help, _) => {
                self.halt(session);
                let (keys, language) = (self.help(), self.workspace.project.language);
                let word = self.tabs.code.heading_at_cursor(&self.workspace.project.code);
                self.tabs.help =
                    self.tabs.help.is_none().then(|| HelpPane::new(keys, language, word));
            }
            _ if let Some(number) = self.tabs.chosen_by(press) => {
                self.show(StudioMode::Editing, session, context);
                self.tabs.choose(number);
            }
            (_, Some(Action::PlayOrHalt)) if is_halted => self.play_on(session, context),
            (_, Some(Action::PlayOrHalt | Action::Halt)) if !is_ready => {
                session.debug(Command::Halt("Halted"));
                self.playback = Playback::Halted;
            }
            _ if !is_halted => return false,
            _ if self.tabs.help.is_some() => {
                return self.send(Region::Tab, PaneEvent::Press(press), session, context)
                    || matches!(press, Press::Key(_));
            }
            (Press::Escape, _)
                if self.mode == StudioMode::Debugging && self.has_opened_editor() =>
            {
                context.notice = None;
                self.mode = StudioMode::Editing;
            }
            _ => {
                // A key that means nothing here is still not the cart's.
                return self.press_on_pane(press, session, context)
                    || matches!(press, Press::Key(_));
            }
        }
        true
    }

    fn press_on_pane(
        &mut self,
        press: Press,
        session: &mut Session,
        context: &mut Context,
    ) -> bool {
        match self.mode {
            StudioMode::Editing => {
                self.send(Region::Tab, PaneEvent::Press(press), session, context)
            }
            StudioMode::Debugging => self.with_panes(session, context, |tabs, live, cx| {
                debugging::press(press, &mut tabs.code, live, cx)
            }),
        }
    }

    fn save(&mut self, session: &mut Session, context: &mut Context) {
        if self.with_panes(session, context, |_, _, cx| cx.may_edit()) {
            self.finish_typing(session, context);
            self.workspace.project.save();
        }
    }

    pub fn paste(&mut self, text: &str, session: &mut Session, context: &mut Context) {
        self.send(Region::Tab, PaneEvent::Paste(text), session, context);
    }

    pub fn takes_pictures(&self) -> bool {
        self.is_shown && self.tabs.current().takes_pictures()
    }

    pub fn take_picture(&mut self, image: &Image, session: &mut Session, context: &mut Context) {
        if !self.send(Region::Tab, PaneEvent::Picture(image), session, context) {
            context.notify("A picture goes in the Tiles tab.");
        }
    }

    /// Reads a dropped file in a job, and then takes it as a picture.
    pub fn import(&mut self, path: PathBuf, context: &Context) {
        const MOST_BYTES: usize = 64 << 20;
        self.picture = Some(context.host.spawn(Queue::Studio, move |files| {
            let png = files.read(&path, MOST_BYTES).map_err(|error| error.to_string());
            let image = png.and_then(|png| Image::decode(&png).map_err(|error| error.to_string()));
            image.map_err(|cause| format!("{}: {cause}", text::printable_path(&path)))
        }));
    }

    pub(super) fn poll_picture(&mut self, session: &mut Session, context: &mut Context) {
        match Pending::take_from(&mut self.picture) {
            Some(Ok(image)) => self.take_picture(&image, session, context),
            Some(Err(cause)) => {
                context.show(Panel::Message(Message::error("Not a picture", &cause)))
            }
            None => {}
        }
    }

    pub fn lose_focus(&mut self, session: &mut Session, context: &mut Context) {
        self.send_to_all(PaneEvent::FocusLost, session, context);
    }

    /// A click on one of a tab's labels is about to make its press, which must not be the cart's.
    pub fn halt_for_click(&mut self, pixel: (usize, usize), session: &mut Session) {
        if self.layout.region_at(self.layout.pointer_at(pixel).cell) == Some(Region::Tab) {
            self.halt(session);
        }
    }

    /// A drag belongs to the region that it began in, wherever it goes.
    pub fn mouse(
        &mut self,
        mouse: Mouse,
        pixel: (usize, usize),
        session: &mut Session,
        context: &mut Context,
    ) {
        let pointer = self.layout.pointer_at(pixel);
        let region = match mouse {
            Mouse::Down(_) => {
                self.dragging = self.layout.region_at(pointer.cell);
                self.dragging
            }
            Mouse::Drag => self.dragging,
            Mouse::Up => self.dragging.take(),
            Mouse::Wheel(_) => self.layout.region_at(pointer.cell),
        };
        let Some(region) = region else { return };
        // A click on the screen may be the cart's, but one anywhere else halts it.
        if matches!(mouse, Mouse::Down(_)) && region != Region::Screen {
            self.halt(session);
        }
        let is_click = region == Region::Screen && matches!(mouse, Mouse::Down(_));
        let tile = is_click.then(|| live::tile_at(pixel, session, &self.layout)).flatten();
        if !tile.is_some_and(|tile| self.send(Region::Tab, PaneEvent::Tile(tile), session, context))
        {
            self.send(region, PaneEvent::Mouse(mouse, pointer), session, context);
        }
        if region == Region::Timeline && session.debugger().is_halted() {
            // The author has moved the cart, so it has not halted by itself.
            self.playback = Playback::Halted;
        }
    }
}
