//! `tapecade list`

use std::process::ExitCode;

use super::Failure;
use crate::loader::bundled;

pub fn execute() -> Result<ExitCode, Failure> {
    let mut table = String::new();
    for cart in bundled::catalogue() {
        let name = cart.origin.name().stem;
        let (language, title) = (cart.language.name, &cart.settings.title);
        table += &format!("{:<12} {language:<11} {title}\n", name.to_string_lossy());
    }
    super::print(&table)
}
