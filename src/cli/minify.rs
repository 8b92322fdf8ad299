//! `tapecade minify`

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use super::conversion::{Conversion, check_source_name};
use super::{Failure, standard_output};
use crate::text;

pub fn execute(conversion: &Conversion) -> Result<ExitCode, Failure> {
    let input = conversion.read()?;
    let language = input.loaded.language;
    let minify = language.minify.ok_or_else(|| {
        let reason = if input.files.is_lua() {
            "`tapecade build` compiles it to Easyfuck, which can be"
        } else {
            "its layout is part of its meaning"
        };
        Failure::Usage(format!("a {} cart cannot be minified: {reason}", language.name))
    })?;
    let minified = minify(&input.loaded.cart);
    match conversion.output.as_ref().filter(|output| !standard_output::is_named(output)) {
        Some(output) => {
            check_source_name(output, language.extensions[0])?;
            conversion
                .write(&input, &[(output.clone(), minified.as_bytes())])
                .inspect(|_| input.remind_of_settings(output))
        }
        // Data may hold escape sequences, which must not reach a terminal.
        None if io::stdout().is_terminal() => super::print(text::printable(&minified) + "\n"),
        None => super::print(minified),
    }
}
