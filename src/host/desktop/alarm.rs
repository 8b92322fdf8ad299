//! Wakes the window when a frame is overdue.
//!
//! While a window is dragged or resized, Windows runs a loop of its own, in which winit's deadline
//! never comes. A user event still gets through.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use winit::event_loop::EventLoopProxy;

/// winit's own deadline gets this long to come first.
const GRACE: Duration = Duration::from_millis(2);

pub struct Alarm(Sender<Instant>);

impl Alarm {
    pub fn start(window: EventLoopProxy<()>) -> Self {
        let (sender, deadlines) = mpsc::channel::<Instant>();
        let watch = move || {
            let mut next = deadlines.recv().ok();
            while let Some(deadline) = next {
                next = match deadlines.recv_timeout(deadline + GRACE - Instant::now()) {
                    Ok(later) => Some(later),
                    Err(RecvTimeoutError::Timeout) => {
                        window.send_event(()).ok().and_then(|()| deadlines.recv().ok())
                    }
                    Err(RecvTimeoutError::Disconnected) => None,
                };
            }
        };
        // With no thread, the cart only stands still during a drag.
        _ = thread::Builder::new().name("alarm".into()).spawn(watch);
        Self(sender)
    }

    /// In place of any earlier one.
    pub fn set(&self, deadline: Instant) {
        _ = self.0.send(deadline);
    }
}
