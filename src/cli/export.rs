//! `tapecade export`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use super::Failure;
use super::conversion::Conversion;
use super::inputs::Inputs;
use crate::cart::CartName;
use crate::host::native::export::{self, Program, System};
use crate::text;

#[derive(Debug, Args)]
pub struct Export {
    #[command(flatten)]
    conversion: Conversion,
    /// Make the game from this Tapecade, such as another system's tapecade.exe [default: this one]
    #[arg(long, value_name = "PROGRAM")]
    player: Option<PathBuf>,
}

impl Export {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let Self { conversion, player } = self;
        let input = conversion.read()?;
        let mut inputs = Inputs::of(&input.files);
        inputs.add(player.as_deref());
        let (output, game) = match conversion.output.clone() {
            Some(page) if export::is_page(&page) && player.is_none() => {
                (page, export::Export::Page(export::game_page(&input.files)?))
            }
            output => {
                let program = player.as_deref().map_or_else(Program::this, Program::read)?;
                let system = program.system;
                output
                    .as_deref()
                    .map(|path| check_name(path, system, player.is_some()))
                    .transpose()?;
                let output = output.unwrap_or_else(|| input.default_output(system.game_ending()));
                (output, program.with_cart(&input.files)?)
            }
        };
        inputs.check_output(&output, conversion.force)?;
        game.write(&output)?;
        Ok(ExitCode::SUCCESS)
    }
}

/// Takes what people put on a program's name on that system. A number is part of a version.
fn check_name(path: &Path, system: System, is_named_player: bool) -> Result<(), Failure> {
    const ON_LINUX: [&str; 8] = ["", "bin", "run", "out", "elf", "x86_64", "aarch64", "linux"];
    let extension = CartName::of(path).extension;
    let is_version = extension.starts_with(|c: char| c.is_ascii_digit()) && extension != "7z";
    let (name, remedy) = match system {
        System::Linux if is_version || ON_LINUX.contains(&&*extension) => return Ok(()),
        System::Windows if extension == "exe" => return Ok(()),
        System::MacOs if extension == "app" => return Ok(()),
        System::Linux => ("Linux", "give it a name with no extension"),
        System::Windows => ("Windows", "end it in .exe"),
        System::MacOs => ("macOS", "end it in .app"),
    };
    let others = match &*extension {
        _ if is_named_player => "",
        "exe" | "app" => ", or give --player with that system's Tapecade",
        _ => ", or end it in .html for a web page",
    };
    Err(Failure::Usage(format!(
        "export writes a program for {name}, which the name {} would hide; {remedy}{others}",
        text::printable_path(path)
    )))
}
