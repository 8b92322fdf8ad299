//! `tapecade export`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use super::conversion::Conversion;
use super::inputs::Inputs;
use super::{Failure, standard_output};
use crate::cart::CartName;
use crate::formats::exported::{self, GameKind, System};
use crate::host::native::export::{self, Program};
use crate::host::native::say;
use crate::text;

const SAFARI_FORGETS: &str = "tapecade: Safari and an iPhone's browsers forget a page's records after \
    seven days without a visit, and when they close if another site frames the page. The page tells \
    its players, and offers a download.";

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
        if let Some(output) = &conversion.output {
            standard_output::refuse(output, "the name says whether to write a program or a page")?;
        }
        let input = conversion.read()?;
        let mut inputs = Inputs::of(&input.files);
        inputs.add(player.as_deref());
        let (output, game) = match conversion.output.clone() {
            Some(page) if exported::is_for_the_web(&page) && player.is_none() => {
                let game = export::Export::of_page(&export::game_page(&input.files)?, &page)?;
                (page, game)
            }
            output => {
                let program = player.as_deref().map_or_else(Program::this, Program::read)?;
                let system = program.system;
                output
                    .as_deref()
                    .map(|path| check_name(path, system, player.is_some()))
                    .transpose()?;
                let output = output
                    .unwrap_or_else(|| input.default_output(GameKind::Program(system).ending()));
                (output, program.with_cart(&input.files)?)
            }
        };
        inputs.check_output(&output, conversion.force)?;
        let is_page = exported::is_for_the_web(&output);
        game.write(&output)?;
        if is_page && !input.loaded.cart.settings.ports.keep.is_empty() {
            say(SAFARI_FORGETS);
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// Takes what people put on a program's name on that system. A number is part of a version.
fn check_name(path: &Path, system: System, is_named_player: bool) -> Result<(), Failure> {
    const ON_LINUX: [&str; 8] = ["", "bin", "run", "out", "elf", "x86_64", "aarch64", "linux"];
    let extension = CartName::of(path).extension;
    let is_version = extension.starts_with(|c: char| c.is_ascii_digit()) && extension != "7z";
    let (wanted, named) = (GameKind::Program(system), GameKind::of(path));
    let end_it = |kind: GameKind| format!("end it in {}", kind.ending());
    let (name, remedy) = match system {
        _ if named == Some(wanted) => return Ok(()),
        System::Linux if is_version || ON_LINUX.contains(&&*extension) => return Ok(()),
        System::Linux => ("Linux", "give it a name with no extension".to_owned()),
        System::Windows => ("Windows", end_it(wanted)),
        System::MacOs => ("macOS", end_it(wanted)),
    };
    let others = match named {
        _ if is_named_player => String::new(),
        Some(GameKind::Program(_)) => ", or give --player with that system's Tapecade".to_owned(),
        _ => format!(", or {} for a web page", end_it(GameKind::Page)),
    };
    Err(Failure::Usage(format!(
        "export writes a program for {name}, which the name {} would hide; {remedy}{others}",
        text::printable_path(path)
    )))
}
