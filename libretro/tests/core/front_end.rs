//! A front end that loads the shared library, and keeps all that it is told.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::ffi::{CStr, CString, c_char, c_int, c_uint, c_void};
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::{env, fs, ptr, slice};

use libloading::Library;
use libretro_sys as sys;

const GET_AUDIO_VIDEO_ENABLE: c_uint = 47 | sys::ENVIRONMENT_EXPERIMENTAL;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Frame {
    pub size: (usize, usize),
    pub pixels: Vec<u32>,
    pub samples: Vec<[i16; 2]>,
}

#[derive(Default)]
pub struct Told {
    pub frame: Frame,
    pub geometry: (usize, usize),
    pub declared: Vec<(String, String)>,
    pub names: Vec<(c_uint, c_uint, String)>,
    pub messages: Vec<String>,
    pub skips_pictures: bool,
    options: BTreeMap<String, CString>,
    options_have_changed: bool,
    inputs: BTreeMap<[c_uint; 3], i16>,
}

thread_local!(static TOLD: RefCell<Told> = RefCell::default());

/// A core has one game at a time, so the tests take turns.
static CORE: LazyLock<Mutex<Library>> = LazyLock::new(|| {
    let name = format!("{DLL_PREFIX}tapecade_libretro{DLL_SUFFIX}");
    let built = || env::current_exe().unwrap().with_file_name(name);
    let path = env::var_os("TAPECADE_CORE").map_or_else(built, PathBuf::from);
    // SAFETY: the core runs no code as it is loaded.
    Mutex::new(unsafe { Library::new(path) }.unwrap())
});

pub fn project(path: &str) -> PathBuf {
    let own = || Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    env::var_os("TAPECADE_ROOT").map_or_else(own, PathBuf::from).join(path)
}

/// Calls one of the core's functions.
macro_rules! call {
    ($core:expr, $name:ident($($argument:expr => $kind:ty),*) -> $result:ty) => {{
        // SAFETY: the types and the arguments are those of libretro.h.
        unsafe {
            let name = stringify!($name).as_bytes();
            let function = $core.get::<unsafe extern "C" fn($($kind),*) -> $result>(name).unwrap();
            function($($argument),*)
        }
    }};
}

pub struct FrontEnd {
    core: MutexGuard<'static, Library>,
    pub folder: tempfile::TempDir,
}

impl FrontEnd {
    /// The seed is 1.
    pub fn new() -> Self {
        let core = CORE.lock().unwrap_or_else(PoisonError::into_inner);
        TOLD.take();
        call!(core, retro_set_environment(environment => sys::EnvironmentFn) -> ());
        call!(core, retro_init() -> ());
        call!(core, retro_set_video_refresh(video => sys::VideoRefreshFn) -> ());
        call!(core, retro_set_audio_sample_batch(audio => sys::AudioSampleBatchFn) -> ());
        call!(core, retro_set_input_poll(poll => sys::InputPollFn) -> ());
        call!(core, retro_set_input_state(input => sys::InputStateFn) -> ());
        let front_end = Self { core, folder: tempfile::tempdir().unwrap() };
        front_end.choose("seed", "1");
        front_end
    }

    pub fn told<T>(&self, look: impl FnOnce(&mut Told) -> T) -> T {
        TOLD.with_borrow_mut(look)
    }

    pub fn choose(&self, option: &str, value: &str) {
        self.told(|told| {
            told.options.insert(format!("tapecade_{option}"), CString::new(value).unwrap());
            told.options_have_changed = true;
        });
    }

    pub fn write(&self, name: &str, text: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        fs::write(&path, text).unwrap();
        path
    }

    pub fn load(&self, path: &Path) {
        call!(self.core, retro_unload_game() -> ());
        self.told(|told| told.inputs.clear());
        let path = CString::new(path.to_str().unwrap()).unwrap();
        let game =
            sys::GameInfo { path: path.as_ptr(), data: ptr::null(), size: 0, meta: ptr::null() };
        assert!(call!(self.core, retro_load_game(&game => &sys::GameInfo) -> bool));
        let mut info = std::mem::MaybeUninit::uninit();
        call!(self.core, retro_get_system_av_info(info.as_mut_ptr() => *mut sys::SystemAvInfo) -> ());
        // SAFETY: the core has written it.
        let sys::SystemAvInfo { geometry, timing } = unsafe { info.assume_init() };
        assert_eq!((timing.fps, timing.sample_rate), (60.0, 48_000.0));
        assert!(
            geometry.base_width <= geometry.max_width
                && geometry.base_height <= geometry.max_height
        );
        self.told(|told| {
            told.geometry = (geometry.base_width as usize, geometry.base_height as usize)
        });
    }

    /// Its name, version and extensions.
    pub fn about(&self) -> [String; 3] {
        let mut info = std::mem::MaybeUninit::uninit();
        call!(self.core, retro_get_system_info(info.as_mut_ptr() => *mut sys::SystemInfo) -> ());
        // SAFETY: the core has written it, with C strings.
        unsafe {
            let info = info.assume_init();
            [info.library_name, info.library_version, info.valid_extensions].map(|it| text(it))
        }
    }

    pub fn set(&self, port: c_uint, device: c_uint, id: c_uint, value: i16) {
        self.told(|told| told.inputs.insert([port, device, id], value));
    }

    /// Holds a button or a key of the first port for a frame, and lets a frame pass.
    pub fn tap(&self, device: c_uint, id: c_uint) -> Frame {
        self.set(0, device, id, 1);
        self.run(1);
        self.set(0, device, id, 0);
        self.run(1)
    }

    /// Returns the last picture, and all the samples. Only the last frame is drawn.
    pub fn run(&self, frames: usize) -> Frame {
        for frame in 1..=frames {
            self.told(|told| told.skips_pictures = frame < frames);
            call!(self.core, retro_run() -> ());
        }
        let (frame, geometry) = self.told(|told| (std::mem::take(&mut told.frame), told.geometry));
        assert_eq!((frame.samples.len(), frame.size), (800 * frames, geometry));
        frame
    }

    pub fn reset(&self) {
        call!(self.core, retro_reset() -> ());
    }

    pub fn state_size(&self) -> usize {
        call!(self.core, retro_serialize_size() -> usize)
    }

    pub fn state(&self) -> Option<Vec<u8>> {
        let mut state = vec![0xee; self.state_size()];
        call!(self.core, retro_serialize(state.as_mut_ptr() => *mut u8, state.len() => usize) -> bool)
            .then_some(state)
    }

    pub fn restore(&self, state: &[u8]) -> bool {
        call!(self.core, retro_unserialize(state.as_ptr() => *const u8, state.len() => usize) -> bool)
    }

    /// Returns what it holds, after writing these bytes at its start.
    pub fn save_ram(&self, start: &[u8]) -> Vec<u8> {
        let size = call!(self.core, retro_get_memory_size(sys::MEMORY_SAVE_RAM => c_uint) -> usize);
        let data =
            call!(self.core, retro_get_memory_data(sys::MEMORY_SAVE_RAM => c_uint) -> *mut u8);
        if data.is_null() {
            return Vec::new();
        }
        // SAFETY: the core has that many bytes there.
        let memory = unsafe { slice::from_raw_parts_mut(data, size) };
        memory[..start.len()].copy_from_slice(start);
        memory.to_vec()
    }
}

impl Drop for FrontEnd {
    fn drop(&mut self) {
        call!(self.core, retro_unload_game() -> ());
        call!(self.core, retro_deinit() -> ());
    }
}

impl Frame {
    /// Whether the picture is what the library draws for this text.
    pub fn shows(&self, text: &str) -> bool {
        let mut cart =
            tapecade::Cart::from_bytes("a.b", format!(",[.,]!{text}").as_bytes()).unwrap();
        cart.set("bang", "true").unwrap();
        cart.set("size", &format!("{}x{}", self.size.0 / 16, self.size.1 / 32)).unwrap();
        let mut console = tapecade::Console::new(&cart, 0).unwrap();
        assert_eq!(console.run_frame(), tapecade::Status::Ended);
        console.picture().pixels() == self.pixels
    }
}

unsafe fn text(pointer: *const c_char) -> String {
    // SAFETY: the caller passes a C string.
    unsafe { CStr::from_ptr(pointer) }.to_str().unwrap().to_owned()
}

unsafe extern "C" fn environment(command: c_uint, data: *mut c_void) -> bool {
    // SAFETY: each command's data is what libretro.h gives.
    TOLD.with_borrow_mut(|told| unsafe {
        match command {
            sys::ENVIRONMENT_SET_PIXEL_FORMAT => return *data.cast::<c_uint>() == 1,
            sys::ENVIRONMENT_SET_VARIABLES => {
                let all = (0..).map(|index| &*data.cast::<sys::Variable>().add(index));
                let all = all.take_while(|it| !it.key.is_null());
                told.declared = all.map(|it| (text(it.key), text(it.value))).collect();
            }
            sys::ENVIRONMENT_GET_VARIABLE => {
                let variable = &mut *data.cast::<sys::Variable>();
                let value = told.options.get(&text(variable.key));
                variable.value = value.map_or(ptr::null(), |value| value.as_ptr());
            }
            sys::ENVIRONMENT_GET_VARIABLE_UPDATE => {
                *data.cast() = std::mem::take(&mut told.options_have_changed);
            }
            sys::ENVIRONMENT_SET_INPUT_DESCRIPTORS => {
                let all = (0..).map(|index| &*data.cast::<sys::InputDescriptor>().add(index));
                let all = all.take_while(|it| !it.description.is_null());
                told.names = all.map(|it| (it.port, it.id, text(it.description))).collect();
            }
            sys::ENVIRONMENT_SET_MESSAGE => {
                told.messages.push(text((*data.cast::<sys::Message>()).msg))
            }
            sys::ENVIRONMENT_SET_GEOMETRY => {
                let geometry = &*data.cast::<sys::GameGeometry>();
                told.geometry = (geometry.base_width as usize, geometry.base_height as usize);
            }
            GET_AUDIO_VIDEO_ENABLE => *data.cast::<c_int>() = 2 | c_int::from(!told.skips_pictures),
            _ => return false,
        }
        true
    })
}

unsafe extern "C" fn video(data: *const c_void, width: c_uint, height: c_uint, pitch: usize) {
    if !data.is_null() {
        let size = (width as usize, height as usize);
        // SAFETY: the core passes that many rows.
        let pixels = unsafe { slice::from_raw_parts(data.cast::<u32>(), pitch / 4 * size.1) };
        TOLD.with_borrow_mut(|told| (told.frame.size, told.frame.pixels) = (size, pixels.to_vec()));
    }
}

unsafe extern "C" fn audio(data: *const i16, count: usize) -> usize {
    // SAFETY: the core passes that many pairs.
    let samples = unsafe { slice::from_raw_parts(data.cast::<[i16; 2]>(), count) };
    TOLD.with_borrow_mut(|told| told.frame.samples.extend(samples));
    count
}

extern "C" fn poll() {}

extern "C" fn input(port: c_uint, device: c_uint, _: c_uint, id: c_uint) -> i16 {
    TOLD.with_borrow(|told| told.inputs.get(&[port, device, id]).copied().unwrap_or(0))
}
