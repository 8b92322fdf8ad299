//! `tapecade [CART]`: the window.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::cart_options::CartOptions;
use super::run::RunOptions;
use super::start::Start;
use super::{Failure, cart_argument};
use crate::host::desktop::{Desktop, Display, NoDisplay};
use crate::host::native::{Disk, say};
use crate::loader::{CartFiles, Overrides};
use crate::session::{Opened, Options, StudioMode};
use crate::ui::Event;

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
        let Some(cart) = cart_argument::read_or_exported(self.cart.as_deref(), overrides.language)
        else {
            return self.show_shelf(overrides);
        };
        let display = match Display::connect() {
            Ok(display) => display,
            Err(why) if self.debug => return Err(needs_window("the debugger", &why)),
            Err(why) => {
                let cart = cart?;
                say(format_args!("tapecade: {why}, so the cart runs here without a window"));
                return RunOptions::default().run(&cart, &overrides, &self.start);
            }
        };
        // A double-click has no terminal, so the window opens even to say why it cannot play.
        let desktop = Desktop::new(Options::default(), self.fullscreen);
        let opened =
            cart.map_err(Failure::from).and_then(|cart| self.open(&cart, overrides, &desktop));
        let status = match opened {
            Ok(opened) => {
                if cart_argument::is_exported() && self.cart.is_none() {
                    desktop.app().remove_shelf();
                }
                desktop.app().play(opened);
                ExitCode::SUCCESS
            }
            Err(failure) => {
                match &failure {
                    Failure::Load(error) => desktop.app().refuse(error),
                    other => desktop.app().handle(Event::Report(Err(other.to_string()))),
                }
                failure.report()
            }
        };
        display.run(desktop)?;
        Ok(status)
    }

    fn show_shelf(&self, overrides: Overrides) -> Result<ExitCode, Failure> {
        if self.debug || self.start.start_from().is_some() {
            return Err(Failure::Usage("--debug, --load-state and --replay need a CART".into()));
        }
        let display = Display::connect().map_err(|why| needs_window("the shelf", &why))?;
        let overrides = Overrides { language: None, ..overrides };
        display.run(Desktop::new(Options { overrides, ..Options::default() }, self.fullscreen))?;
        Ok(ExitCode::SUCCESS)
    }

    fn open(
        &self,
        files: &CartFiles,
        overrides: Overrides,
        desktop: &Desktop,
    ) -> Result<Opened, Failure> {
        let options = Options {
            overrides,
            opens_in: self.debug.then_some(StudioMode::Debugging),
            start_from: self.start.start_from(),
            ..Options::default()
        };
        let options = options.remembering(desktop.app().preferences(), files);
        let cart = options.parse(files)?;
        let (started, _) =
            self.start.start(&cart, &options.overrides, None, cart.live_keyboard())?;
        Ok(Opened::new(&Disk, &desktop.folders().saves, cart, started, options))
    }
}

pub fn needs_window(what: &str, why: &NoDisplay) -> Failure {
    Failure::Usage(format!(
        "{what} needs a window, and {why}; `tapecade run CART` plays without one"
    ))
}
