//! `tapecade list`

use std::process::ExitCode;

use super::Failure;
use crate::loader::{Origin, Overrides};

pub fn execute() -> Result<ExitCode, Failure> {
    let mut table = String::new();
    for origin in Origin::bundled() {
        let name = origin.name().stem;
        let loaded = origin.load(&Overrides::default())?;
        let (language, title) = (loaded.language.name, &loaded.cart.settings.title);
        table += &format!("{:<12} {language:<11} {title}\n", name.to_string_lossy());
    }
    super::print(&table)
}
