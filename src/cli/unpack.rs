//! `tapecade unpack`

use std::process::ExitCode;

use super::Failure;
use super::conversion::{Conversion, check_source_name};
use crate::lang::easyfuck;
use crate::terminal::say;
use crate::text;

pub fn execute(conversion: &Conversion) -> Result<ExitCode, Failure> {
    let input = conversion.read()?;
    let (bundle, loaded) = (&input.bundle, &input.loaded);
    let is_ef7 = loaded.cart.packed && !loaded.origin.is_bundle();
    let extension = if is_ef7 { loaded.language.extensions[0] } else { &bundle.extension };
    let name = input.default_output(&format!(".{extension}"));
    let source_path = match &conversion.output {
        Some(folder) if folder.is_dir() => folder.join(name),
        Some(folder) if folder.to_string_lossy().ends_with(std::path::is_separator) => {
            return Err(Failure::Usage(format!(
                "there is no folder {}",
                text::printable_path(folder)
            )));
        }
        output => output.clone().unwrap_or(name),
    };
    check_source_name(&source_path, extension)?;

    let text = is_ef7.then(|| easyfuck::as_text(&loaded.cart));
    let mut outputs =
        vec![(source_path.clone(), text.as_ref().map_or(&bundle.source[..], String::as_bytes))];
    for (extension, bytes) in [("toml", &bundle.settings), ("keys", &bundle.script)] {
        outputs.extend(
            bytes
                .as_deref()
                .filter(|_| !is_ef7)
                .map(|bytes| (source_path.with_extension(extension), bytes)),
        );
    }

    conversion.write(&input, &outputs, false)?;
    outputs.iter().for_each(|(path, _)| say(format_args!("wrote {}", text::printable_path(path))));
    Ok(ExitCode::SUCCESS)
}
