//! Reading a cart, and making one that shows an error.

use std::ffi::CStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tapecade::{Cart, Console};

/// It is beyond the library's limits, so the library is the one to name them.
const MOST_BYTES: u64 = 64 << 20;
/// In cells. The screen has the shape of 640 × 480.
const ERROR_SCREEN: (usize, usize) = (64, 24);

#[cfg(unix)]
pub fn path(path: &CStr) -> PathBuf {
    use std::os::unix::ffi::OsStrExt;
    std::ffi::OsStr::from_bytes(path.to_bytes()).into()
}

#[cfg(not(unix))]
pub fn path(path: &CStr) -> PathBuf {
    path.to_string_lossy().into_owned().into()
}

pub fn read_cart(path: &Path) -> Result<Cart, String> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let unreadable = |name: &str, cause| format!("cannot read {name}: {cause}");
    let bytes = read(path).map_err(|cause| unreadable(&name, cause))?;
    let mut trouble = None;
    let cart = Cart::from_files(&name, &bytes, |name| match read(&path.with_file_name(name)) {
        Err(cause) if cause.kind() != io::ErrorKind::NotFound => {
            trouble = Some(unreadable(name, cause));
            None
        }
        bytes => bytes.ok(),
    });
    trouble.map_or_else(|| cart.map_err(|error| error.to_string()), Err)
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for ever.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A console that has printed the message, or as much of it as fits.
pub fn error_screen(message: &str) -> Console {
    let (columns, rows) = ERROR_SCREEN;
    let text: String = message.chars().filter(|&c| c == '\n' || !c.is_control()).collect();
    let lines = textwrap::wrap(&text, columns - 2);
    let lines = lines.iter().take(rows - 4).map(|line| format!("\n {line}"));
    let heading = "\n \x1b[91mThis cart has stopped\x1b[0m\n";
    // A Brainfuck cart copies out the text after its `!`.
    let source = format!(",[.,]!{heading}{}", String::from_iter(lines));
    let start = || {
        let mut cart = Cart::from_bytes("error.b", source.as_bytes())?;
        cart.set("bang", "true")?;
        cart.set("size", &format!("{columns}x{rows}"))?;
        Console::new(&cart, 0)
    };
    let mut console = start().expect("any text can follow the `!`");
    while matches!(console.run_frame(), tapecade::Status::Running | tapecade::Status::Busy) {}
    console
}
