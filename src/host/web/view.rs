//! What the page shows: the canvas, the title, and the text for screen readers.

use super::protocol::{Order, Page};
use crate::console::Time;
use crate::render::{Canvas, Rect};
use crate::ui::{App, BEZEL, PadLabels, Room, Transcript};

/// No screen reader keeps up with more.
const TEXT_EVERY: Time = Time::from_millis(100);

pub struct View {
    canvas: Canvas,
    rgba: Vec<[u8; 4]>,
    pub room: Room,
    /// What the page has been told to put on its touch pad.
    pad: Option<PadLabels>,
    /// As the page has been told: the title, whether there is a pointer, and whether work is at risk.
    window: (String, bool, bool),
    text: (Transcript, bool),
    until_text: Time,
    /// As it is, or as it has been asked to be.
    pub is_fullscreen: bool,
    pub has_work_at_risk: bool,
}

impl View {
    pub fn new() -> Self {
        Self {
            canvas: Canvas::new(Rect::default(), BEZEL),
            rgba: Vec::new(),
            room: Rect::default().into(),
            pad: None,
            window: Default::default(),
            text: Default::default(),
            until_text: Time::ZERO,
            is_fullscreen: false,
            has_work_at_risk: false,
        }
    }

    /// The page has cleared its canvas too.
    pub fn resize(&mut self, width: usize, height: usize, density: f32) {
        self.room = Room { rect: Rect::sized(width, height), density, ..self.room };
        self.canvas = Canvas::new(self.room.rect, BEZEL);
    }

    /// What a key or a click has done is described in its own frame.
    pub fn describe_next_frame(&mut self) {
        self.until_text = Time::ZERO;
    }

    /// `span` has passed since the last call.
    pub fn show(&mut self, page: &dyn Page, app: &mut App, span: Time) {
        let window = (app.title(), app.wants_pointer(), self.has_work_at_risk);
        if window != self.window {
            let (ref title, has_pointer, has_work_at_risk) = window;
            page.tell(&Order::Window { title, has_pointer, has_work_at_risk });
            self.window = window;
        }
        if app.wants_fullscreen() != self.is_fullscreen {
            self.is_fullscreen = !self.is_fullscreen;
            page.tell(&Order::Fullscreen { is_on: self.is_fullscreen });
        }
        let labels = app.pad_labels();
        if labels != self.pad {
            page.tell(&Order::TouchPad { labels: &labels });
            self.pad = labels;
        }
        let bounds = self.canvas.bounds();
        if bounds.width == 0 || bounds.height == 0 {
            return;
        }
        if let Some(damage) = self.canvas.draw(app.draw(self.room)) {
            self.paint(page, damage);
        }
        self.until_text = self.until_text - span;
        if self.until_text == Time::ZERO {
            self.until_text = TEXT_EVERY;
            self.describe(page, (app.transcript(self.room), !app.is_at_rest()));
        }
    }

    fn paint(&mut self, page: &dyn Page, damage: Rect) {
        let Rect { x, y, width, height } = damage;
        let rows = self.canvas.pixels().chunks(self.canvas.bounds().width).skip(y).take(height);
        if self.rgba.len() < width * height {
            self.rgba = vec![[0; 4]; self.canvas.pixels().len()];
        }
        let rgba = &mut self.rgba[..width * height];
        for (row, rgba) in rows.zip(rgba.chunks_mut(width)) {
            convert_row(&row[x..damage.right()], rgba);
        }
        page.ask(&Order::Paint { x, y, width, height }, rgba.as_flattened());
    }

    fn describe(&mut self, page: &dyn Page, text: (Transcript, bool)) {
        if text != self.text {
            let (Transcript { screen, interface }, is_busy) = &text;
            page.tell(&Order::Text { screen, interface, is_busy: *is_busy });
            self.text = text;
        }
    }
}

/// A browser optimises a function only between calls, so this is a call for each row.
#[inline(never)]
fn convert_row(pixels: &[u32], rgba: &mut [[u8; 4]]) {
    for (pixel, rgba) in pixels.iter().zip(rgba) {
        *rgba = (pixel >> 16 | pixel & 0xff00 | pixel << 16 | 0xff00_0000).to_le_bytes();
    }
}
