//! Turning all that can go wrong on a GPU into an error, after which the window draws in software.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};

use pixels::wgpu::Device;

use super::surface::SurfaceError;

/// pixels tries for ever to configure a lost surface, so after this many errors the stack is unwound
/// to [`catch_panic`].
const MOST_ERRORS: u32 = 100;

/// The first error of a device. wgpu reports most of them through callbacks, and panics where none
/// is set.
#[derive(Clone, Default)]
pub struct GpuErrors(Arc<OnceLock<String>>);

impl GpuErrors {
    pub fn watch(device: &Device) -> Self {
        let errors = Self::default();
        let (on_error, on_loss) = (errors.clone(), errors.clone());
        let count = AtomicU32::new(0);
        device.on_uncaptured_error(Arc::new(move |error| {
            _ = on_error.0.set(error.to_string());
            if count.fetch_add(1, Ordering::Relaxed) == MOST_ERRORS {
                panic::resume_unwind(Box::new(()));
            }
        }));
        device.set_device_lost_callback(move |_, cause| _ = on_loss.0.set(cause));
        errors
    }

    pub fn check(&self) -> Result<(), SurfaceError> {
        self.0.get().map_or(Ok(()), |cause| Err(cause.as_str().into()))
    }
}

/// wgpu still panics before the callbacks can be set, and on the errors that it counts as fatal.
/// Whatever `work` has touched must be dropped after an error.
pub fn catch_panic<T>(work: impl FnOnce() -> Result<T, SurfaceError>) -> Result<T, SurfaceError> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err("wgpu panicked".into()))
}

#[cfg(test)]
mod tests {
    use pixels::wgpu::{self, Instance, InstanceDescriptor};

    use super::*;

    fn device() -> (Device, wgpu::Queue) {
        let instance = Instance::new(InstanceDescriptor::new_without_display_handle());
        let adapter = pollster::block_on(instance.request_adapter(&Default::default())).unwrap();
        pollster::block_on(adapter.request_device(&Default::default())).unwrap()
    }

    fn compile_nonsense(device: &Device) {
        let source = wgpu::ShaderSource::Wgsl("nonsense".into());
        _ = device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source });
    }

    #[test]
    fn a_refused_shader_is_an_error() {
        let (device, _queue) = device();
        let errors = GpuErrors::watch(&device);
        assert!(errors.check().is_ok());
        compile_nonsense(&device);
        assert!(errors.check().unwrap_err().to_string().contains("nonsense"));
    }

    #[test]
    fn endless_retrying_is_cut_short() {
        let (device, _queue) = device();
        GpuErrors::watch(&device);
        let retry = || {
            (0..2 * MOST_ERRORS).for_each(|_| compile_nonsense(&device));
            Ok(())
        };
        assert!(catch_panic(retry).is_err());
    }

    #[test]
    fn a_lost_device_is_an_error() {
        let (device, _queue) = device();
        let errors = GpuErrors::watch(&device);
        device.destroy();
        _ = device.poll(wgpu::PollType::wait_indefinitely());
        assert!(errors.check().is_err());
    }

    #[test]
    fn an_error_on_a_device_that_is_not_yet_watched_is_caught() {
        let (device, _queue) = device();
        let compile = || {
            compile_nonsense(&device);
            Ok(())
        };
        assert!(catch_panic(compile).is_err());
    }
}
