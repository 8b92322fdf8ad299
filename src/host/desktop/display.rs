//! The connection to the window system.

use winit::event_loop::{EventLoop, EventLoopBuilder};

use super::window::{Desktop, WindowError};

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct NoDisplay(String);

pub struct Display(EventLoop<()>);

impl Display {
    /// A process gets one try at this.
    pub fn connect() -> Result<Self, NoDisplay> {
        let mut builder = EventLoop::builder();
        // An X server resets when its last client leaves, so this stays until winit has connected.
        let _probe = choose_backend(&mut builder)?;
        // winit's error tells where in its own source it arose, and little else.
        let event_loop = builder.build().map_err(|_| NoDisplay("no display answers".into()))?;
        Ok(Self(event_loop))
    }

    /// Shows the window until it is closed.
    pub fn run(self, mut desktop: Desktop) -> Result<(), WindowError> {
        #[cfg(windows)]
        desktop.alarm.replace(super::alarm::Alarm::start(self.0.create_proxy()));
        self.0.run_app(&mut desktop)?;
        desktop.finish()
    }
}

/// X11 comes first, because winit takes no dropped files on Wayland.
#[cfg(target_os = "linux")]
fn choose_backend(builder: &mut EventLoopBuilder<()>) -> Result<impl Sized + use<>, NoDisplay> {
    use winit::platform::wayland::EventLoopBuilderExtWayland;
    use winit::platform::x11::EventLoopBuilderExtX11;

    let probe = x11rb::connect(None);
    let x11 = probe.is_ok();
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let wayland = is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET");
    if !x11 && !wayland {
        return Err(NoDisplay("there is no display".into()));
    }
    // winit panics without these.
    if xkbcommon_dl::xkbcommon_option().is_none() {
        return Err(NoDisplay("a window needs the library libxkbcommon".into()));
    }
    if x11 && xkbcommon_dl::x11::xkbcommon_x11_option().is_some() {
        builder.with_x11();
    } else if wayland {
        builder.with_wayland();
    } else {
        return Err(NoDisplay("a window needs the library libxkbcommon-x11".into()));
    }
    Ok(probe)
}

#[cfg(not(target_os = "linux"))]
fn choose_backend(_: &mut EventLoopBuilder<()>) -> Result<impl Sized + use<>, NoDisplay> {
    Ok(())
}
