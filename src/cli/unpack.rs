//! `tapecade unpack`

use std::process::ExitCode;

use super::Failure;
use super::conversion::{Conversion, check_source_name};
use crate::cart::{CartName, Companion};
use crate::host::native::Disk;
use crate::host::native::say;
use crate::lang::easyfuck;
use crate::loader;
use crate::text;

pub fn execute(conversion: &Conversion) -> Result<ExitCode, Failure> {
    let input = conversion.read()?;
    let (bundle, loaded) = (&input.files.bundle, &input.loaded);
    let is_ef7 = loaded.cart.packed && !loaded.origin.is_picture();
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
    let already_there = loader::companions(&Disk, &source_path);
    for companion in Companion::ALL {
        let name = CartName::of(&source_path).companions(companion.extension());
        match (bundle.companion(companion), already_there.get(&companion)) {
            // An `.ef7` file's own companions are on the disk already, and are not copied.
            (Some(_), _) if is_ef7 => {}
            (Some(bytes), _) => outputs.push((source_path.with_file_name(&name[0]), bytes)),
            (None, Some(stale)) => {
                return Err(Failure::Usage(format!(
                    "{} is not this cart's, and would be taken for it; remove it, or give -o another name",
                    text::printable_path(stale)
                )));
            }
            (None, None) => {}
        }
    }

    conversion.write(&input, &outputs)?;
    outputs.iter().for_each(|(path, _)| say(format_args!("wrote {}", text::printable_path(path))));
    Ok(ExitCode::SUCCESS)
}
