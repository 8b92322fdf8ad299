//! Getting a canvas into the window: through the GPU, or without one.

use std::error::Error;
use std::num::NonZeroU32;
use std::sync::Arc;

use pixels::wgpu::{DeviceType, TextureFormat};
use pixels::{Pixels, PixelsBuilder, SurfaceTexture};
use winit::raw_window_handle::{HasDisplayHandle, HasWindowHandle};
use winit::window::Window;

use super::crt::{CrtPass, Tube};
use super::gpu_errors::{GpuErrors, catch_panic};
#[cfg(target_os = "linux")]
use super::x11_child::X11Child;
use crate::render::{Canvas, Rect};

pub type SurfaceError = Box<dyn Error>;

trait Target: HasWindowHandle + HasDisplayHandle + Send + Sync {}

impl<T: HasWindowHandle + HasDisplayHandle + Send + Sync> Target for T {}

pub enum Surface {
    Gpu {
        pixels: Box<Pixels<'static>>,
        errors: GpuErrors,
        size: Rect,
        /// Made when the look is first switched on.
        crt: Option<CrtPass>,
        #[cfg(target_os = "linux")]
        child: Option<Arc<X11Child>>,
    },
    Software(softbuffer::Surface<Arc<Window>, Arc<Window>>),
}

impl Surface {
    /// `None` where drawing in software is the better way.
    pub fn gpu(window: &Arc<Window>) -> Result<Option<Self>, SurfaceError> {
        catch_panic(|| Self::open_gpu(window))
    }

    fn open_gpu(window: &Arc<Window>) -> Result<Option<Self>, SurfaceError> {
        let asked = std::env::var("TAPECADE_RENDERER").unwrap_or_default();
        if asked == "software" {
            return Ok(None);
        }
        let target: Arc<dyn Target> = window.clone();
        #[cfg(target_os = "linux")]
        let child = X11Child::inside(window)?.map(Arc::new);
        #[cfg(target_os = "linux")]
        let target = child.clone().map_or(target, |child| child);
        let pixels = PixelsBuilder::new(1, 1, SurfaceTexture::new(1, 1, target))
            .texture_format(TextureFormat::Bgra8UnormSrgb)
            // Waiting for the display can block while the window is hidden. The clock sets the pace.
            .enable_vsync(false)
            .build()?;
        // A driver that only imitates a GPU takes twenty times the processor that softbuffer does.
        if pixels.adapter().get_info().device_type == DeviceType::Cpu && asked != "gpu" {
            return Ok(None);
        }
        Ok(Some(Self::Gpu {
            errors: GpuErrors::watch(pixels.device()),
            pixels: Box::new(pixels),
            size: Rect::default(),
            crt: None,
            #[cfg(target_os = "linux")]
            child,
        }))
    }

    /// Whether it has lost some of its picture in a way that winit does not report.
    pub fn take_exposure(&self) -> bool {
        match self {
            #[cfg(target_os = "linux")]
            Self::Gpu { child: Some(child), .. } => child.take_exposure(),
            _ => false,
        }
    }

    pub fn software(window: &Arc<Window>) -> Result<Self, SurfaceError> {
        let context = softbuffer::Context::new(Arc::clone(window))?;
        Ok(Self::Software(softbuffer::Surface::new(&context, Arc::clone(window))?))
    }

    /// The canvas has the window's size, so nothing is scaled here. `damage` is what has changed
    /// since the last call. After an error the surface must be replaced.
    pub fn present(
        &mut self,
        canvas: &Canvas,
        damage: Rect,
        tube: Option<Tube>,
    ) -> Result<(), SurfaceError> {
        catch_panic(|| self.draw(canvas, damage, tube))
    }

    fn draw(
        &mut self,
        canvas: &Canvas,
        damage: Rect,
        tube: Option<Tube>,
    ) -> Result<(), SurfaceError> {
        let bounds = canvas.bounds();
        let side = |pixels: usize| NonZeroU32::new(pixels as u32).ok_or("the window has no area");
        let (width, height) = (side(bounds.width)?, side(bounds.height)?);
        let rows = damage.y * bounds.width..damage.bottom() * bounds.width;
        match self {
            Self::Gpu {
                pixels,
                errors,
                size,
                crt,
                #[cfg(target_os = "linux")]
                child,
            } => {
                if *size != bounds {
                    #[cfg(target_os = "linux")]
                    if let Some(child) = child {
                        child.resize(width.get(), height.get())?;
                    }
                    pixels.resize_surface(width.get(), height.get())?;
                    pixels.resize_buffer(width.get(), height.get())?;
                    *size = bounds;
                }
                let (texels, _) = pixels.frame_mut().as_chunks_mut();
                for (texel, pixel) in texels[rows.clone()].iter_mut().zip(&canvas.pixels()[rows]) {
                    *texel = (pixel | 0xff00_0000).to_le_bytes();
                }
                let crt =
                    tube.map(|tube| (tube, &*crt.get_or_insert_with(|| CrtPass::new(pixels))));
                pixels.render_with(|encoder, target, context| {
                    context.scaling_renderer.render(encoder, target);
                    crt.inspect(|(tube, pass)| pass.render(*tube, encoder, target, context));
                    Ok(())
                })?;
                errors.check()?;
            }
            Self::Software(surface) => {
                surface.resize(width, height)?;
                let mut buffer = surface.buffer_mut()?;
                // Only a buffer that was shown last time holds the rest of the picture.
                let rows = if buffer.age() == 1 { rows } else { 0..buffer.len() };
                buffer[rows.clone()].copy_from_slice(&canvas.pixels()[rows]);
                let (width, height) = (side(damage.width)?, side(damage.height)?);
                buffer.present_with_damage(&[softbuffer::Rect {
                    x: damage.x as u32,
                    y: damage.y as u32,
                    width,
                    height,
                }])?;
            }
        }
        Ok(())
    }
}
