//! Getting a canvas into the window: through the GPU, or without one.

use std::error::Error;
use std::num::NonZeroU32;
use std::sync::Arc;

use pixels::wgpu::TextureFormat;
use pixels::{Pixels, PixelsBuilder, SurfaceTexture};
use winit::window::Window;

use crate::render::{Canvas, Rect};

pub type SurfaceError = Box<dyn Error>;

pub enum Surface {
    Gpu { pixels: Box<Pixels<'static>>, size: Rect },
    Software(softbuffer::Surface<Arc<Window>, Arc<Window>>),
}

impl Surface {
    pub fn gpu(window: &Arc<Window>) -> Result<Self, SurfaceError> {
        let size = window.inner_size();
        let texture =
            SurfaceTexture::new(size.width.max(1), size.height.max(1), Arc::clone(window));
        let pixels = PixelsBuilder::new(1, 1, texture)
            .texture_format(TextureFormat::Bgra8UnormSrgb)
            // Waiting for the display can block while the window is hidden. The clock sets the pace.
            .enable_vsync(false)
            .build()?;
        Ok(Self::Gpu { pixels: Box::new(pixels), size: Rect::default() })
    }

    pub fn software(window: &Arc<Window>) -> Result<Self, SurfaceError> {
        let context = softbuffer::Context::new(Arc::clone(window))?;
        Ok(Self::Software(softbuffer::Surface::new(&context, Arc::clone(window))?))
    }

    /// The canvas has the window's size, so nothing is scaled here.
    pub fn present(&mut self, canvas: &Canvas) -> Result<(), SurfaceError> {
        let bounds = canvas.bounds();
        let side = |pixels: usize| NonZeroU32::new(pixels as u32).ok_or("the window has no area");
        let (width, height) = (side(bounds.width)?, side(bounds.height)?);
        match self {
            Self::Gpu { pixels, size } => {
                if *size != bounds {
                    pixels.resize_surface(width.get(), height.get())?;
                    pixels.resize_buffer(width.get(), height.get())?;
                    *size = bounds;
                }
                let (texels, _) = pixels.frame_mut().as_chunks_mut();
                for (texel, pixel) in texels.iter_mut().zip(canvas.pixels()) {
                    *texel = (pixel | 0xff00_0000).to_le_bytes();
                }
                pixels.render()?;
            }
            Self::Software(surface) => {
                surface.resize(width, height)?;
                let mut buffer = surface.buffer_mut()?;
                buffer.copy_from_slice(canvas.pixels());
                buffer.present()?;
            }
        }
        Ok(())
    }
}
