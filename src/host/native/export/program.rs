//! A Tapecade program for any system, and the game that is made of it.

use std::env;
use std::fs::{self, File};
use std::io::Cursor;
use std::path::Path;

use memchr::memmem;

use super::app_bundle::{self, AppBundle};
use super::{Export, ExportError};
use crate::cart::settings::{Fps, Players};
use crate::cart::{Companion, Settings};
use crate::formats::exported::System;
use crate::formats::packed_cart;
use crate::host::native::Disk;
use crate::loader::{CartFiles, LoadError, Loaded, Overrides};
use crate::seam::Files;
use crate::text;

/// Every release has these words in its help.
const SIGNATURE: &str = "A retro fantasy console for Easyfuck";
/// Far more than a debug build.
const MOST_BYTES: usize = 1 << 30;

pub struct Program {
    pub system: System,
    /// As errors name it.
    label: String,
    /// Without any cart.
    bytes: Vec<u8>,
}

fn system_of(program: &[u8]) -> Option<System> {
    match program.first_chunk()? {
        b"\x7fELF" => Some(System::Linux),
        // A 64-bit Mach-O file, or one that holds several.
        b"\xcf\xfa\xed\xfe" | b"\xca\xfe\xba\xbe" => Some(System::MacOs),
        _ => subsystem_offset(program).map(|_| System::Windows),
    }
}

impl Program {
    pub fn this() -> Result<Self, ExportError> {
        let unreadable = |cause| LoadError::Unreadable { path: "this program".into(), cause };
        Self::read(&env::current_exe().map_err(unreadable)?)
    }

    /// `path` may be a macOS app, or a game that was exported before.
    pub fn read(path: &Path) -> Result<Self, ExportError> {
        let (label, in_app) = (text::printable_path(path), path.join(app_bundle::PROGRAM));
        let read = Disk.read(if in_app.is_file() { &in_app } else { path }, MOST_BYTES);
        let mut bytes =
            read.map_err(|cause| LoadError::Unreadable { path: label.clone(), cause })?;
        let Some(system) = system_of(&bytes).filter(|_| bytes.len() <= MOST_BYTES) else {
            return Err(ExportError::NoProgram(label));
        };
        if let Ok(Some(sealed)) = packed_cart::read_attachment(&mut Cursor::new(&bytes)) {
            bytes.truncate(bytes.len() - packed_cart::attachment(&sealed).len());
        }
        let program = Self { system, label, bytes };
        if program.mentions(SIGNATURE) {
            Ok(program)
        } else {
            Err(ExportError::OtherProgram(program.label))
        }
    }

    fn mentions(&self, words: &str) -> bool {
        memmem::find(&self.bytes, words.as_bytes()).is_some()
    }

    pub fn with_cart(self, cart: &CartFiles) -> Result<Export, ExportError> {
        let loaded = Loaded::parse(cart, &Overrides::default())?;
        // It cannot be run to be asked, but a release holds the names of the files and the settings
        // that it reads. The second player's buttons came with sprites, frames and players.
        let Settings { sprites, fps, ports, .. } = &loaded.cart.settings;
        let lacks_hardware = (*sprites || *fps != Fps::Off || ports.players > Players::One)
            && !self.mentions("buttons2.up");
        let lacks_tiles =
            cart.bundle.tiles.is_some() && !self.mentions(Companion::Tiles.extension());
        let lacks_app = self.system == System::MacOs && !self.mentions(app_bundle::CART);
        // This is the name of one of the Lua compiler's warnings.
        let lacks_lua = cart.is_lua() && !self.mentions("unset-global");
        if lacks_hardware || lacks_lua || lacks_tiles || lacks_app {
            return Err(ExportError::OlderProgram(self.label));
        }
        let sealed = cart.clone().titled(&loaded).sealed()?;
        Ok(match self.system {
            // Bytes after a Mach-O file would break its signature.
            System::MacOs => {
                Export::App(AppBundle::game(self.bytes, &loaded.cart.settings.title, sealed))
            }
            System::Linux | System::Windows => Export::Program(
                [without_console(self.bytes), packed_cart::attachment(&sealed)].concat(),
            ),
        })
    }
}

/// The sealed cart behind a program, or in the app around it.
pub fn cart_of_program(program: &Path) -> Option<Vec<u8>> {
    let app = program.ancestors().nth(3).filter(|_| program.ends_with(app_bundle::PROGRAM));
    let in_app = app.and_then(|app| fs::read(app.join(app_bundle::CART)).ok());
    in_app.or_else(|| packed_cart::read_attachment(&mut File::open(program).ok()?).ok()?)
}

/// Where a Windows program's header says whether it gets a console.
fn subsystem_offset(program: &[u8]) -> Option<usize> {
    const HEADER_POINTER: usize = 0x3c;
    const SUBSYSTEM: usize = 0x5c;
    let start = u32::from_le_bytes(*program.get(HEADER_POINTER..)?.first_chunk()?) as usize;
    let header = program.get(start..)?.get(..=SUBSYSTEM)?;
    (program.starts_with(b"MZ") && header.starts_with(b"PE\0\0")).then_some(start + SUBSYSTEM)
}

/// A Windows program is marked so that it opens no console. Any other stays as it is.
pub fn without_console(mut program: Vec<u8>) -> Vec<u8> {
    const GUI: u8 = 2;
    if let Some(offset) = subsystem_offset(&program) {
        program[offset] = GUI;
    }
    program
}
