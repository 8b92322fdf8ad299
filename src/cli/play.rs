//! `tapecade [CART]`: the window.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::cart_options::CartOptions;
use super::failure::{Failure, warn};
use super::run::RunOptions;
use crate::desktop::{Display, NoDisplay};
use crate::loader::{Origin, Overrides};
use crate::preferences::Store;
use crate::terminal::say;
use crate::ui::App;

#[derive(Debug, Args)]
pub struct Play {
    /// A file, a bundled cart's name, or - for standard input (with --lang) [default: the shelf]
    cart: Option<PathBuf>,
    /// Start in fullscreen
    #[arg(long)]
    fullscreen: bool,
    #[command(flatten)]
    cart_options: CartOptions,
}

impl Play {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let overrides = self.cart_options.overrides()?;
        let Some(cart) = &self.cart else {
            let display = Display::connect().map_err(|why| needs_window("the shelf", &why))?;
            display.run(app(Overrides { language: None, ..overrides }, self.fullscreen))?;
            return Ok(ExitCode::SUCCESS);
        };
        let loaded = Origin::named(cart).and_then(|origin| origin.load(&overrides));
        let display = match Display::connect() {
            Ok(display) => display,
            Err(why) => {
                let loaded = loaded?;
                say(format_args!("tapecade: {why}, so the cart runs here without a window"));
                return RunOptions::default().run(&loaded, &overrides);
            }
        };
        // A double-click has no terminal, so the window opens even to say why it cannot play.
        let mut app = app(Overrides::default(), self.fullscreen);
        let status = match app.play(loaded, overrides) {
            Ok(game) => {
                warn(&game.warnings);
                ExitCode::SUCCESS
            }
            Err(error) => Failure::from(error).report(),
        };
        display.run(app)?;
        Ok(status)
    }
}

pub fn app(overrides: Overrides, fullscreen: bool) -> App {
    #[cfg(windows)]
    crate::desktop::windows::close_own_console();
    // A launcher may start the program in the root folder, where nobody keeps carts.
    let here = std::env::current_dir().ok().filter(|folder| folder.parent().is_some());
    let folder = here.or_else(std::env::home_dir).unwrap_or_else(|| "/".into());
    App::new(Store::for_this_user(), overrides, folder, fullscreen)
}

pub fn needs_window(what: &str, why: &NoDisplay) -> Failure {
    Failure::Usage(format!(
        "{what} needs a window, and {why}; `tapecade run CART` plays without one"
    ))
}
