//! The least that a pixels window can do, as a yardstick for the first frame.

use std::sync::Arc;

use pixels::{Pixels, SurfaceTexture};
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

pub const ARGUMENT: &str = "show-an-empty-window";
const SIZE: PhysicalSize<u32> = PhysicalSize::new(1280, 832);

struct Empty(Option<Pixels<'static>>);

pub fn show() {
    EventLoop::new().unwrap().run_app(&mut Empty(None)).unwrap();
}

impl ApplicationHandler for Empty {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let attributes = Window::default_attributes().with_inner_size(SIZE);
        let window = Arc::new(event_loop.create_window(attributes).unwrap());
        let surface = SurfaceTexture::new(SIZE.width, SIZE.height, window);
        let pixels = self.0.insert(Pixels::new(SIZE.width, SIZE.height, surface).unwrap());
        pixels.frame_mut().fill(0xff);
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if let (WindowEvent::RedrawRequested, Some(pixels)) = (event, &self.0) {
            pixels.render().unwrap();
        }
    }
}
