//! What only Windows needs.
//!
//! It marks each program as having a console or not. `tapecade.exe` has one, so that a shell waits
//! for it. An exported game, and the copy that a double-click on a cart starts, have none.

#![allow(unsafe_code)]

use std::ptr;

use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, FreeConsole, GetConsoleMode, GetConsoleProcessList,
    GetStdHandle, STD_ERROR_HANDLE, STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, SetStdHandle,
};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    GetKeyboardLayout, MAPVK_VK_TO_VSC, MapVirtualKeyExW, ToUnicodeEx,
};
use windows_sys::Win32::UI::Shell::{SHCNE_ASSOCCHANGED, SHCNF_IDLIST, SHChangeNotify};
use windows_sys::Win32::UI::WindowsAndMessaging::{GetForegroundWindow, GetWindowThreadProcessId};

const STANDARD_HANDLES: [u32; 3] = [STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE];

/// Gives a program with no console that of the shell that started it. What was redirected stays so.
pub fn join_parents_console() {
    // SAFETY: these take no pointer, and each handle is put back where it was found.
    unsafe {
        let before = STANDARD_HANDLES.map(|which| (which, GetStdHandle(which)));
        if GetConsoleProcessList(&mut 0, 1) == 0 && AttachConsole(ATTACH_PARENT_PROCESS) != 0 {
            for (which, handle) in before {
                if is_redirection(handle) {
                    SetStdHandle(which, handle);
                }
            }
        }
    }
}

fn is_redirection(handle: windows_sys::Win32::Foundation::HANDLE) -> bool {
    use windows_sys::Win32::Storage::FileSystem::{FILE_TYPE_DISK, FILE_TYPE_PIPE, GetFileType};
    // SAFETY: it answers "unknown" for a handle that is not valid.
    matches!(unsafe { GetFileType(handle) }, FILE_TYPE_DISK | FILE_TYPE_PIPE)
}

/// Closes the console if it was opened for this program alone, as Explorer does.
pub fn close_own_console() {
    let mut processes = [0; 2];
    // SAFETY: the pointer and the length describe `processes`, and a standard handle may be null.
    unsafe {
        if GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1 {
            // The console's handles close with it, and a file could be given one of their numbers.
            for which in STANDARD_HANDLES {
                if GetConsoleMode(GetStdHandle(which), &mut 0) != 0 {
                    SetStdHandle(which, ptr::null_mut());
                }
            }
            FreeConsole();
        }
    }
}

/// For a letter of the terminal's layout, the Latin one on the same key.
pub fn latin_letter(letter: char) -> Option<char> {
    const LEAVE_DEAD_KEYS: u32 = 4;
    let (none_held, mut typed) = ([0; 256], [0; 2]);
    // A letter's virtual key is its Latin capital in ASCII.
    ('A'..='Z').find(|&key| {
        // SAFETY: the arrays have the lengths that the call needs and is told, the process is not
        // asked for, and with no window in front the layout is this thread's.
        let length = unsafe {
            let thread = GetWindowThreadProcessId(GetForegroundWindow(), ptr::null_mut());
            let layout = GetKeyboardLayout(thread);
            let scan_code = MapVirtualKeyExW(key.into(), MAPVK_VK_TO_VSC, layout);
            let (held, out) = (none_held.as_ptr(), typed.as_mut_ptr());
            ToUnicodeEx(key.into(), scan_code, held, out, 2, LEAVE_DEAD_KEYS, layout)
        };
        length == 1 && letter.to_lowercase().map(u32::from).eq([u32::from(typed[0])])
    })
}

pub fn announce_new_associations() {
    // SAFETY: this event is documented to take two null items.
    unsafe { SHChangeNotify(SHCNE_ASSOCCHANGED as i32, SHCNF_IDLIST, ptr::null(), ptr::null()) }
}
