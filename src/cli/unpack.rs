//! `tapecade unpack`

use std::process::ExitCode;

use super::conversion::{Conversion, check_source_name};
use super::{Failure, standard_output};
use crate::cart::{Bundle, CartName, Companion, id};
use crate::host::native::{Disk, random_seed, say};
use crate::lang::easyfuck;
use crate::loader::{self, Loaded, Origin};
use crate::studio::form;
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
    standard_output::refuse(&source_path, "a cart is several files")?;
    check_source_name(&source_path, extension)?;

    // A copy with a bundled cart's id would change that cart's records.
    let own_id = id::fresh(&CartName::of(&source_path).stem.to_string_lossy(), random_seed());
    let settings = matches!(loaded.origin, Origin::Bundled(_))
        .then(|| settings_with_id(loaded, &own_id))
        .flatten();
    let bundle =
        &Bundle { settings: settings.or(bundle.settings.clone()), ..Bundle::clone(bundle) };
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

/// `None` for a cart that has no id to replace.
fn settings_with_id(cart: &Loaded, id: &str) -> Option<Vec<u8>> {
    let toml =
        cart.files.bundle.settings.as_deref().filter(|_| !cart.cart.settings.id.is_empty())?;
    form::set(str::from_utf8(toml).ok()?, "id", Some(id)).ok().map(String::into_bytes)
}
