//! `tapecade pack`

use std::path::Path;
use std::process::ExitCode;

use super::Failure;
use super::conversion::{Conversion, Input};
use crate::cart::{CartName, bundle, packed};
use crate::console::input::Keyboard;
use crate::console::screen::Grid;
use crate::console::{Status, Time};
use crate::files::WriteError;
use crate::lang::easyfuck;
use crate::loader::{LoadError, Loaded};
use crate::ui::cartridge;

/// When the label's screenshot is taken, for a cart with no demo script.
const USUAL_MOMENT: Time = Time::from_millis(3000);
/// So that a heavy cart does not hold up packing.
const MOST_TURNS: usize = 2000;

pub fn execute(conversion: &Conversion) -> Result<ExitCode, Failure> {
    let input = conversion.read()?;
    let output = conversion.output.clone().unwrap_or_else(|| input.default_output(".png"));
    match &*CartName::of(&output).extension {
        bundle::PICTURE_EXTENSION => {
            conversion.write(&input, &[(output.clone(), &picture(&input, &output)?)], false)
        }
        packed::EXTENSION if input.loaded.language.name == easyfuck::LANGUAGE.name => {
            let cart = &input.loaded.cart;
            let source = easyfuck::as_seven_bit(cart)
                .map_err(|error| Failure::Fault(Box::new(cart.explain(&error))))?;
            conversion
                .write(&input, &[(output.clone(), &packed::pack(&source))], false)
                .inspect(|_| input.remind_of_settings(&output))
        }
        _ => Err(Failure::Usage(
            "the file to write must end in .png, or in .ef7 for an Easyfuck cart".into(),
        )),
    }
}

fn picture(input: &Input, output: &Path) -> Result<Vec<u8>, Failure> {
    let canvas = cartridge::draw(&input.loaded, screenshot(&input.loaded)?);
    Ok(canvas
        .to_png(Some((bundle::CHUNK, &input.sealed()?)))
        .map_err(|cause| WriteError::new(output, cause.into()))?)
}

/// Half-way through the demo script.
fn screenshot(loaded: &Loaded) -> Result<Grid, LoadError> {
    let mut script = loaded.origin.demo_script()?;
    script.seed.get_or_insert(0);
    let moment =
        script.keys.last().map_or(USUAL_MOMENT, |last| Time(last.time.0 / 2).max(USUAL_MOMENT));
    let mut console = loaded.start_script(script, Keyboard::live)?.console;
    for _ in 0..MOST_TURNS {
        if console.run(moment) != Status::Busy {
            break;
        }
        console.take_tones().for_each(drop);
    }
    Ok(console.screen().picture(0))
}
