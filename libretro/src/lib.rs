//! Tapecade as a libretro core. This file has the entry points, whose contracts are in `libretro.h`.

#![allow(clippy::missing_safety_doc, reason = "libretro.h says what a front end must pass")]

mod content;
mod front_end;
mod game;
mod input;
mod options;
mod save_ram;

use std::ffi::{CStr, c_char, c_uint, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::{ptr, slice};

use libretro_sys as sys;

use game::Game;

const EXTENSIONS: &CStr = c"ef|ef7|lua|lbf|lldbf|fgs|waru|warukunai|b|bf|png";
const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "\0");

static GAME: Mutex<Option<Game>> = Mutex::new(None);

/// `None` after a panic, which must not unwind into the front end.
fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

/// `None` if no game is loaded, or if this is called from inside a callback.
fn with_game<T>(work: impl FnOnce(&mut Game) -> T) -> Option<T> {
    let mut slot = GAME.try_lock().ok()?;
    let game = slot.as_mut()?;
    let result = guarded(|| work(game));
    if result.is_none() {
        guarded(|| game.give_up());
    }
    result
}

fn set_game(game: Option<Game>) {
    if let Ok(mut slot) = GAME.try_lock() {
        *slot = game;
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_api_version() -> c_uint {
    sys::API_VERSION
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn retro_get_system_info(info: *mut sys::SystemInfo) {
    let own = sys::SystemInfo {
        library_name: c"Tapecade".as_ptr(),
        library_version: VERSION.as_ptr().cast(),
        valid_extensions: EXTENSIONS.as_ptr(),
        // A source's settings, tiles and map are found by its path.
        need_fullpath: true,
        block_extract: false,
    };
    // SAFETY: the front end passes room for the structure.
    unsafe { info.write(own) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn retro_get_system_av_info(info: *mut sys::SystemAvInfo) {
    let size = with_game(|game| game.size()).unwrap_or(front_end::LARGEST_PICTURE);
    let geometry = front_end::geometry(size);
    let (fps, sample_rate) = (tapecade::FRAME_RATE.into(), tapecade::SAMPLE_RATE.into());
    let timing = sys::SystemTiming { fps, sample_rate };
    // SAFETY: the front end passes room for the structure.
    unsafe { info.write(sys::SystemAvInfo { geometry, timing }) }
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_set_environment(callback: Option<sys::EnvironmentFn>) {
    front_end::connect(|callbacks| callbacks.environment = callback);
    guarded(options::declare);
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_set_video_refresh(callback: Option<sys::VideoRefreshFn>) {
    front_end::connect(|callbacks| callbacks.video = callback);
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_set_audio_sample(_: Option<sys::AudioSampleFn>) {}

#[unsafe(no_mangle)]
pub extern "C" fn retro_set_audio_sample_batch(callback: Option<sys::AudioSampleBatchFn>) {
    front_end::connect(|callbacks| callbacks.audio = callback);
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_set_input_poll(callback: Option<sys::InputPollFn>) {
    front_end::connect(|callbacks| callbacks.poll = callback);
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_set_input_state(callback: Option<sys::InputStateFn>) {
    front_end::connect(|callbacks| callbacks.input = callback);
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_init() {}

#[unsafe(no_mangle)]
pub extern "C" fn retro_deinit() {
    set_game(None);
}

/// A cart that is wrong loads too, and shows its error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retro_load_game(info: *const sys::GameInfo) -> bool {
    // SAFETY: the pointer is null or valid for this call.
    let Some(info) = unsafe { info.as_ref() }.filter(|info| !info.path.is_null()) else {
        return false;
    };
    // SAFETY: a path is a C string.
    let path = content::path(unsafe { CStr::from_ptr(info.path) });
    let game = guarded(|| front_end::choose_pixel_format().then(|| Game::load(&path))).flatten();
    let is_loaded = game.is_some();
    set_game(game);
    is_loaded
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_load_game_special(_: c_uint, _: *const sys::GameInfo, _: usize) -> bool {
    false
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_unload_game() {
    set_game(None);
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_set_controller_port_device(_: c_uint, _: c_uint) {}

#[unsafe(no_mangle)]
pub extern "C" fn retro_reset() {
    with_game(Game::reset);
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_run() {
    with_game(Game::run);
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_serialize_size() -> usize {
    with_game(|game| game.state_size()).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn retro_serialize(data: *mut c_void, size: usize) -> bool {
    if data.is_null() {
        return false;
    }
    // SAFETY: the front end lends that many bytes, which are all set before they are borrowed.
    let buffer = unsafe {
        data.write_bytes(0, size);
        slice::from_raw_parts_mut(data.cast(), size)
    };
    with_game(|game| game.write_state(buffer)).unwrap_or(false)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn retro_unserialize(data: *const c_void, size: usize) -> bool {
    if data.is_null() {
        return false;
    }
    // SAFETY: the front end lends that many bytes.
    let state = unsafe { slice::from_raw_parts(data.cast(), size) };
    with_game(|game| game.read_state(state)).unwrap_or(false)
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_cheat_reset() {}

#[unsafe(no_mangle)]
pub extern "C" fn retro_cheat_set(_: c_uint, _: bool, _: *const c_char) {}

#[unsafe(no_mangle)]
pub extern "C" fn retro_get_region() -> c_uint {
    sys::Region::NTSC.to_uint()
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_get_memory_data(id: c_uint) -> *mut c_void {
    if retro_get_memory_size(id) > 0 { save_ram::address().cast() } else { ptr::null_mut() }
}

#[unsafe(no_mangle)]
pub extern "C" fn retro_get_memory_size(id: c_uint) -> usize {
    if id == sys::MEMORY_SAVE_RAM { save_ram::size() } else { 0 }
}
