//! `tapecade [CART]`: the window.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::Failure;
use super::cart_options::CartOptions;
use super::run::RunOptions;
use super::start::Start;
use crate::desktop::{Display, NoDisplay};
use crate::folders::Folders;
use crate::loader::{Origin, Overrides};
use crate::terminal::say;
use crate::ui::{App, Event};

#[derive(Debug, Args)]
pub struct Play {
    /// A file, a bundled cart's name, or - for standard input (with --lang) [default: the shelf]
    cart: Option<PathBuf>,
    /// Start in fullscreen
    #[arg(long)]
    fullscreen: bool,
    /// Start in the debugger, before the first step
    #[arg(long)]
    debug: bool,
    #[command(flatten)]
    start: Start,
    #[command(flatten)]
    cart_options: CartOptions,
}

impl Play {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let overrides = self.cart_options.overrides()?;
        let origin = match &self.cart {
            Some(cart) => Origin::named(cart),
            None if Origin::is_exported() => Ok(Origin::Exported),
            None if self.debug || !self.start.is_fresh() => {
                return Err(Failure::Usage(
                    "--debug, --load-state and --replay need a CART".into(),
                ));
            }
            None => {
                let display = Display::connect().map_err(|why| needs_window("the shelf", &why))?;
                display.run(app(Overrides { language: None, ..overrides }, self.fullscreen))?;
                return Ok(ExitCode::SUCCESS);
            }
        };
        let loaded = origin.and_then(|origin| origin.load(&overrides));
        let display = match Display::connect() {
            Ok(display) => display,
            Err(why) if self.debug => return Err(needs_window("the debugger", &why)),
            Err(why) => {
                let loaded = loaded?;
                say(format_args!("tapecade: {why}, so the cart runs here without a window"));
                return RunOptions::default().run(&loaded, &overrides, &self.start);
            }
        };
        // A double-click has no terminal, so the window opens even to say why it cannot play.
        let mut app = app(Overrides::default(), self.fullscreen);
        let started = loaded
            .map_err(Failure::from)
            .and_then(|loaded| self.start.start(&loaded, &overrides, None, loaded.live_keyboard()));
        let status = match started {
            Ok((started, _)) => {
                let may_continue = self.start.is_fresh()
                    && overrides.seed.is_none()
                    && overrides.settings.is_empty();
                app.play(started, overrides);
                if self.debug {
                    app.toggle_debugger();
                } else if may_continue {
                    app.offer_to_continue();
                }
                ExitCode::SUCCESS
            }
            Err(failure) => {
                match &failure {
                    Failure::Load(error) => app.refuse(error),
                    other => app.handle(Event::Report(Err(other.to_string()))),
                }
                failure.report()
            }
        };
        display.run(app)?;
        Ok(status)
    }
}

pub fn app(overrides: Overrides, fullscreen: bool) -> App {
    #[cfg(windows)]
    crate::desktop::windows::close_own_console();
    App::new(Folders::of_this_user(), overrides, fullscreen)
}

pub fn needs_window(what: &str, why: &NoDisplay) -> Failure {
    Failure::Usage(format!(
        "{what} needs a window, and {why}; `tapecade run CART` plays without one"
    ))
}
