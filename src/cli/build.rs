//! `tapecade build`

use std::process::ExitCode;

use super::conversion::{Conversion, check_source_name};
use super::{Failure, standard_output};
use crate::cart::{CartName, Companion};
use crate::host::native::{AtomicFile, Disk, say};
use crate::loader;
use crate::text;

pub fn execute(conversion: &Conversion) -> Result<ExitCode, Failure> {
    let input = conversion.read()?;
    if !input.files.is_lua() {
        let (path, name) = (&input.loaded.cart.path, input.loaded.language.name);
        return Err(Failure::Usage(format!("only Lua is compiled, and {path} is {name}")));
    }
    let built = input.loaded.built(&input.files)?;
    let output = conversion.output.clone().unwrap_or_else(|| input.default_output(".ef"));
    if standard_output::is_named(&output) {
        return super::print(built.source);
    }
    check_source_name(&output, &built.extension)?;

    let (mut outputs, mut shared_settings) = (vec![(output.clone(), &built.source[..])], None);
    let already_there = loader::companions(&Disk, &output);
    for companion in Companion::ALL {
        let name = CartName::of(&output).companions(companion.extension());
        let path =
            already_there.get(&companion).cloned().unwrap_or(output.with_file_name(&name[0]));
        let is_shared = input
            .files
            .companions
            .get(&companion)
            .is_some_and(|own| same_file::is_same_file(own, &path).unwrap_or(false));
        match built.companion(companion) {
            Some(bytes) if !is_shared => outputs.push((path, bytes)),
            // Only the marked part of the cart's own settings file changes.
            Some(bytes) if companion == Companion::Settings => {
                shared_settings = Some(AtomicFile::new(&path)?.holding(bytes, false)?);
            }
            _ => {}
        }
    }
    conversion.write(&input, &outputs)?;
    shared_settings.map(AtomicFile::commit).transpose()?;
    outputs.iter().for_each(|(path, _)| say(format_args!("wrote {}", text::printable_path(path))));
    Ok(ExitCode::SUCCESS)
}
