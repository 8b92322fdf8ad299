//! The command line: a file a command.

mod cart_options;
mod failure;
mod list;
mod run;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

/// A retro fantasy console for Easyfuck, LLDBF, Forgscript, warukunai and Brainfuck
#[derive(Debug, Parser)]
#[command(name = "tapecade", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Run a cart with no window: on a terminal, or through pipes
    Run(run::Run),
    /// Name the bundled carts
    List,
}

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let result = match arguments.command {
        Command::Run(run) => run.execute(),
        Command::List => list::execute(),
    };
    result.unwrap_or_else(Failure::report)
}
