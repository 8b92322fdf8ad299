//! `tapecade list`

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use super::Failure;
use crate::loader::{Origin, Overrides};
use crate::terminal::HostError;

pub fn execute() -> Result<ExitCode, Failure> {
    let mut table = String::new();
    for origin in Origin::bundled() {
        let name = origin.name().stem;
        let loaded = origin.load(&Overrides::default())?;
        let (language, title) = (loaded.language.name, &loaded.cart.settings.title);
        table += &format!("{:<12} {language:<11} {title}\n", name.to_string_lossy());
    }
    match io::stdout().write_all(table.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(HostError::Output(error).into()),
        _ => Ok(ExitCode::SUCCESS),
    }
}
