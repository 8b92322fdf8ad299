//! The command line: a file a command.

mod cart_options;
mod demo;
mod failure;
mod list;
mod play;
mod repl;
mod run;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::desktop::install;
use crate::terminal::HostError;
use failure::Failure;

const EXAMPLES: &str = "\
Examples:
  tapecade                       open the shelf
  tapecade snake                 play a bundled cart in the window
  tapecade run game.ef           play a file on this terminal
  echo 3 | tapecade run d6 | cat run a cart through pipes
  tapecade repl warukunai        try a language line by line";

/// A retro fantasy console for Easyfuck, LLDBF, Forgscript, warukunai and Brainfuck
#[derive(Debug, Parser)]
#[command(name = "tapecade", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    play: play::Play,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Run a cart with no window: on a terminal, or through pipes
    Run(run::Run),
    /// Let carts play themselves in fullscreen
    Demo(demo::Demo),
    /// Name the bundled carts
    List,
    /// Run a language line by line
    Repl(repl::Repl),
    /// Add the launcher, the icon and the cart file types for this user
    Install,
    /// Remove what `install` added
    Uninstall,
}

pub fn main() -> ExitCode {
    Arguments::parse().execute().unwrap_or_else(Failure::report)
}

impl Arguments {
    fn execute(self) -> Result<ExitCode, Failure> {
        match self.command {
            None => self.play.execute(),
            Some(Command::Run(run)) => run.execute(),
            Some(Command::Demo(demo)) => demo.execute(),
            Some(Command::List) => list::execute(),
            Some(Command::Repl(repl)) => repl.execute(),
            Some(Command::Install) => print(&(install::install()? + "\n")),
            Some(Command::Uninstall) => print(&(install::uninstall()? + "\n")),
        }
    }
}

/// A command's whole answer. A reader that has gone is no error.
fn print(text: &str) -> Result<ExitCode, Failure> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(HostError::Output(error).into()),
        _ => Ok(ExitCode::SUCCESS),
    }
}
