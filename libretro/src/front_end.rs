//! The front end's callbacks, as safe functions.

use std::ffi::{CStr, CString, c_int, c_uint};
use std::ptr;
use std::sync::{Mutex, PoisonError};

use libretro_sys as sys;
use tapecade::Picture;

/// The front end makes room for this as a game is loaded.
pub const LARGEST_PICTURE: (usize, usize) = (2048, 1280);
const GET_AUDIO_VIDEO_ENABLE: c_uint = 47 | sys::ENVIRONMENT_EXPERIMENTAL;
const MESSAGE_FRAMES: c_uint = 300;

#[derive(Clone, Copy)]
pub struct Callbacks {
    pub environment: Option<sys::EnvironmentFn>,
    pub video: Option<sys::VideoRefreshFn>,
    pub audio: Option<sys::AudioSampleBatchFn>,
    pub poll: Option<sys::InputPollFn>,
    pub input: Option<sys::InputStateFn>,
}

static CALLBACKS: Mutex<Callbacks> =
    Mutex::new(Callbacks { environment: None, video: None, audio: None, poll: None, input: None });

pub fn connect(change: impl FnOnce(&mut Callbacks)) {
    change(&mut CALLBACKS.lock().unwrap_or_else(PoisonError::into_inner));
}

fn callbacks() -> Callbacks {
    *CALLBACKS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Says whether the front end knows the command.
///
/// # Safety
///
/// `data` must be what `libretro.h` gives for the command.
unsafe fn ask<T: ?Sized>(command: c_uint, data: &mut T) -> bool {
    let data = ptr::from_mut(data).cast();
    // SAFETY: the caller has matched the data to the command.
    callbacks().environment.is_some_and(|environment| unsafe { environment(command, data) })
}

pub fn choose_pixel_format() -> bool {
    // SAFETY: it takes a pixel format.
    unsafe { ask(sys::ENVIRONMENT_SET_PIXEL_FORMAT, &mut sys::PixelFormat::ARGB8888.to_uint()) }
}

/// Each is a key, and a description with the values.
pub fn declare_options(options: &'static [(CString, CString)]) {
    let pointers = options.iter().map(|(key, value)| (key.as_ptr(), value.as_ptr()));
    let ended = pointers.chain([(ptr::null(), ptr::null())]);
    let mut list = Vec::from_iter(ended.map(|(key, value)| sys::Variable { key, value }));
    // SAFETY: it takes variables up to a null one.
    unsafe { ask(sys::ENVIRONMENT_SET_VARIABLES, &mut list[..]) };
}

pub fn option(key: &CStr) -> Option<String> {
    let mut variable = sys::Variable { key: key.as_ptr(), value: ptr::null() };
    // SAFETY: it takes a variable, and sets its value to null or to a C string.
    unsafe {
        let is_set = ask(sys::ENVIRONMENT_GET_VARIABLE, &mut variable) && !variable.value.is_null();
        is_set.then(|| CStr::from_ptr(variable.value).to_string_lossy().into_owned())
    }
}

pub fn options_have_changed() -> bool {
    let mut have_changed = false;
    // SAFETY: it takes a bool.
    unsafe { ask(sys::ENVIRONMENT_GET_VARIABLE_UPDATE, &mut have_changed) && have_changed }
}

/// Each is a port, a button of its pad, and a name.
///
/// # Safety
///
/// The names must last until the game is unloaded.
pub unsafe fn name_buttons(names: &[(c_uint, c_uint, CString)]) {
    let pointers = names.iter().map(|(port, id, name)| (*port, *id, name.as_ptr()));
    let descriptor = |(port, id, description)| sys::InputDescriptor {
        port,
        device: sys::DEVICE_JOYPAD,
        index: 0,
        id,
        description,
    };
    let mut list = Vec::from_iter(pointers.chain([(0, 0, ptr::null())]).map(descriptor));
    // SAFETY: it takes descriptors up to a null one.
    unsafe { ask(sys::ENVIRONMENT_SET_INPUT_DESCRIPTORS, &mut list[..]) };
}

pub fn show_message(text: &str) {
    let text = CString::new(text).unwrap_or_default();
    let mut message = sys::Message { msg: text.as_ptr(), frames: MESSAGE_FRAMES };
    // SAFETY: it takes a message, and copies it.
    unsafe { ask(sys::ENVIRONMENT_SET_MESSAGE, &mut message) };
}

pub fn geometry((width, height): (usize, usize)) -> sys::GameGeometry {
    sys::GameGeometry {
        base_width: width as c_uint,
        base_height: height as c_uint,
        max_width: LARGEST_PICTURE.0 as c_uint,
        max_height: LARGEST_PICTURE.1 as c_uint,
        aspect_ratio: width as f32 / height as f32,
    }
}

/// Only from within `retro_run`.
pub fn resize(size: (usize, usize)) {
    // SAFETY: it takes a geometry.
    unsafe { ask(sys::ENVIRONMENT_SET_GEOMETRY, &mut geometry(size)) };
}

/// It does not for the frames that it replays in a rollback, or runs ahead.
pub fn wants_picture() -> bool {
    let mut flags: c_int = 0;
    // SAFETY: it takes an int.
    let is_known = unsafe { ask(GET_AUDIO_VIDEO_ENABLE, &mut flags) };
    !is_known || flags & 1 != 0
}

/// With no picture, the last one stays.
pub fn show(picture: Option<&Picture>, (width, height): (usize, usize)) {
    let pixels = picture.map_or(ptr::null(), |picture| picture.pixels().as_ptr());
    let (width, height) = picture.map_or((width, height), |it| (it.width(), it.height()));
    if let Some(video) = callbacks().video {
        // SAFETY: the pixels are null, or that many rows of that many bytes.
        unsafe { video(pixels.cast(), width as c_uint, height as c_uint, width * size_of::<u32>()) }
    }
}

/// Sends one frame's worth in stereo. Too few samples are filled up with silence.
pub fn play(mono: &[i16]) {
    const FRAME: usize = (tapecade::SAMPLE_RATE / tapecade::FRAME_RATE) as usize;
    let stereo: [[i16; 2]; FRAME] = std::array::from_fn(|at| [*mono.get(at).unwrap_or(&0); 2]);
    if let Some(audio) = callbacks().audio {
        // SAFETY: there are that many pairs.
        unsafe { audio(stereo.as_ptr().cast(), FRAME) };
    }
}

/// The front end's devices, as they are in one frame.
pub struct Devices(Option<sys::InputStateFn>);

impl Devices {
    pub fn poll() -> Self {
        let Callbacks { poll, input, .. } = callbacks();
        if let Some(poll) = poll {
            // SAFETY: it has no arguments.
            unsafe { poll() }
        }
        Self(input)
    }

    pub fn read(&self, port: c_uint, device: c_uint, id: c_uint) -> i16 {
        // SAFETY: a front end gives 0 for what it does not have.
        self.0.map_or(0, |input| unsafe { input(port, device, 0, id) })
    }
}
