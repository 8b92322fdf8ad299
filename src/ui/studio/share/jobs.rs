//! What the share tab's jobs do.

use std::error::Error;
use std::path::{Path, PathBuf};

use crate::cart::{CartName, Companion};
use crate::console::Time;
use crate::formats::exported::{GameKind, System};
use crate::formats::script::Script;
use crate::loader::{self, CartFiles, LoadError, Loaded, Origin, Overrides};
use crate::seam::{Files, Work};
use crate::studio::storing;
use crate::ui::cartridge;

pub type Job = fn(&dyn Files, Task) -> Begun;
type Begun = Result<Work<Outcome>, Box<dyn Error>>;

pub struct Task {
    pub cart: CartFiles,
    /// The run that the studio shows.
    pub script: Script,
    /// New files go beside this one, and are named after it.
    pub beside: PathBuf,
}

pub enum Outcome {
    Written(Vec<PathBuf>),
    /// Only the host can finish an export.
    Export {
        path: PathBuf,
        cart: Box<CartFiles>,
    },
    Failed(String),
}

/// A path beside another, with a number in it if the name is taken.
fn free_path(files: &dyn Files, beside: &Path, ending: &str) -> PathBuf {
    let stem = CartName::of(beside).stem;
    let number = |n| if n == 1 { String::new() } else { format!("-{n}") };
    files
        .unused_name(&|n| beside.with_file_name(format!("{}{}{ending}", stem.display(), number(n))))
}

/// A demo may have been recorded since the cart was read.
fn with_script(files: &dyn Files, mut cart: CartFiles) -> Result<CartFiles, LoadError> {
    if let Origin::File(path) = &cart.origin {
        cart.companions = loader::companions(files, path);
    }
    cart.with_script(files)
}

fn checked(files: &dyn Files, cart: CartFiles) -> Result<(CartFiles, Loaded), LoadError> {
    let cart = with_script(files, cart)?;
    let loaded = Loaded::parse(&cart, &Overrides::default())?;
    loaded.start_live(0)?;
    Ok((cart, loaded))
}

pub fn pack(files: &dyn Files, Task { cart, beside, .. }: Task) -> Begun {
    let (cart, loaded) = checked(files, cart)?;
    Ok(cartridge::pack(&cart, loaded)?.then(move |files, png| {
        let path = free_path(files, &beside, ".png");
        match files.write(&path, &png) {
            Ok(()) => Outcome::Written(vec![path]),
            Err(error) => Outcome::Failed(error.to_string()),
        }
    }))
}

/// Work that does not load yet can be taken away too.
pub fn copy_files(files: &dyn Files, Task { cart, beside, .. }: Task) -> Begun {
    let bundle = with_script(files, cart)?.bundle;
    let companion =
        |companion: Companion| Some((companion.extension(), bundle.companion(companion)?));
    let source = (&*bundle.extension, &*bundle.source);
    let mut written = Vec::new();
    for (extension, bytes) in
        [source].into_iter().chain(Companion::ALL.into_iter().filter_map(companion))
    {
        let path =
            beside.with_file_name(format!("{}.{extension}", CartName::of(&beside).stem.display()));
        files.write(&path, bytes)?;
        written.push(path);
    }
    Ok(Work::Done(Outcome::Written(written)))
}

pub fn export_program(files: &dyn Files, task: Task) -> Begun {
    export(files, task, GameKind::Program(System::THIS))
}

pub fn export_page(files: &dyn Files, task: Task) -> Begun {
    export(files, task, GameKind::Page)
}

fn export(files: &dyn Files, Task { cart, beside, .. }: Task, kind: GameKind) -> Begun {
    let cart = Box::new(checked(files, cart)?.0);
    Ok(Work::Done(Outcome::Export { path: free_path(files, &beside, kind.ending()), cart }))
}

pub fn record(files: &dyn Files, Task { script, beside, .. }: Task) -> Begun {
    let path = storing::path_of(files, &beside, Companion::Script);
    if files.is_file(&path) {
        files.rename(&path, &free_path(files, &beside, ".old.keys"))?;
    }
    let frame = script.picture.unwrap_or(Time::ZERO).0.div_ceil(Time::FRAME.0);
    files.write(&path, format!("# picture at frame {frame}\n{script}").as_bytes())?;
    Ok(Work::Done(Outcome::Written(vec![path])))
}
