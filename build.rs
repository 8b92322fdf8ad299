//! Builds every file in `carts/` into the program, so that adding a cart needs no code.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=carts");
    let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("carts");
    let mut files = fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
    files.retain(|file| file.path().is_file());
    files.sort_by_key(fs::DirEntry::file_name);

    let mut table = String::from("&[\n");
    for file in files {
        let (name, path) = (file.file_name(), file.path());
        writeln!(table, "({name:?}, include_bytes!({path:?})),")?;
    }
    table.push(']');
    fs::write(Path::new(&env::var("OUT_DIR")?).join("carts.rs"), table)?;
    Ok(())
}
