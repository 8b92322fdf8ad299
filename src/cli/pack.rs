//! `tapecade pack`

use std::process::ExitCode;

use super::conversion::Conversion;
use super::{Failure, standard_output};
use crate::cart::{CartName, packed};
use crate::formats::packed_cart;
use crate::host::native::Disk;
use crate::lang::easyfuck;
use crate::ui::cartridge;

pub fn execute(conversion: &Conversion) -> Result<ExitCode, Failure> {
    let input = conversion.read()?;
    let output = conversion.output.clone().unwrap_or_else(|| input.default_output(".png"));
    let picture =
        || Ok::<_, Failure>(cartridge::pack(&input.files, input.loaded.clone())?.finish(&Disk));
    if standard_output::is_named(&output) {
        standard_output::refuse_terminal("a picture cart")?;
        return super::print(picture()?);
    }
    match &*CartName::of(&output).extension {
        packed_cart::PICTURE_EXTENSION => {
            conversion.write(&input, &[(output.clone(), &picture()?)])
        }
        packed::EXTENSION if input.loaded.language.name == easyfuck::LANGUAGE.name => {
            let cart = &input.loaded.cart;
            let source = easyfuck::as_seven_bit(cart)
                .map_err(|error| Failure::Fault(Box::new(cart.explain(&error))))?;
            conversion
                .write(&input, &[(output.clone(), &packed::pack(&source))])
                .inspect(|_| input.remind_of_settings(&output))
        }
        _ => Err(Failure::Usage(
            "the file to write must end in .png, or in .ef7 for an Easyfuck cart".into(),
        )),
    }
}
