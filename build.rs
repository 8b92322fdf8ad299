//! Builds the files in `carts/` into the program, so that adding a cart needs no code, and gives a
//! Windows program its icon, version and manifest.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The files in `folder`, and with `deep` those in the folders below it.
fn files(folder: &Path, deep: bool) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_file() {
            found.push(path);
        } else if deep || path.ends_with("earlier") || path.ends_with("pictures") {
            found.extend(files(&path, true)?);
        }
    }
    found.sort();
    Ok(found)
}

/// The program works without them, so a missing resource compiler is only a warning.
#[cfg(feature = "app")]
fn add_windows_resources() {
    println!("cargo::rerun-if-changed=assets/tapecade.ico");
    println!("cargo::rerun-if-changed=assets/tapecade.manifest");
    let mut resources = winresource::WindowsResource::new();
    resources
        .set_icon("assets/tapecade.ico")
        .set_manifest_file("assets/tapecade.manifest")
        .set("ProductName", "Tapecade")
        .set("FileDescription", "Tapecade")
        .set("OriginalFilename", "tapecade.exe");
    if let Err(error) = resources.compile() {
        println!("cargo::warning=the program gets no icon, version or manifest: {error}");
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=carts");
    #[cfg(feature = "app")]
    if env::var_os("CARGO_CFG_WINDOWS").is_some() {
        add_windows_resources();
    }
    let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("carts");
    let mut table = String::from("&[\n");
    for path in files(&folder, false)? {
        let name = path.strip_prefix(&folder)?.to_string_lossy().replace('\\', "/");
        writeln!(table, "({name:?}, include_bytes!({path:?})),")?;
    }
    table.push(']');
    fs::write(Path::new(&env::var("OUT_DIR")?).join("carts.rs"), table)?;
    Ok(())
}
