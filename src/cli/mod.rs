//! The command line: a file a command.

mod animation;
mod build;
mod cart_argument;
mod cart_options;
mod check;
mod conversion;
mod demo;
mod edit;
mod export;
mod failure;
mod inputs;
mod kept;
mod list;
mod manual;
mod minify;
mod pack;
mod play;
mod recordings;
mod repl;
mod run;
mod standard_output;
mod start;
mod unpack;
mod wav;
mod web;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::host::desktop::install;
use crate::host::terminal::HostError;
use crate::loader::LoadError;
use crate::text;
use conversion::Conversion;
use failure::Failure;

const EXAMPLES: &str = "\
Examples:
  tapecade                         open the shelf
  tapecade snake                   play a bundled cart in the window
  tapecade new game.ef             start a cart of your own
  tapecade edit game.ef            work on it in the studio
  tapecade game.ef --debug         step through a cart
  tapecade run game.ef             play a file on this terminal
  tapecade run game.ef < in > out  run it through pipes
  tapecade repl warukunai          try a language line by line
  tapecade pack game.ef            make game.png, a cart to share
  tapecade export wick -o w.html   make a web page that plays a cart";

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
    #[command(
        after_help = "Examples:\n  tapecade run snake\n  tapecade run --lang brainfuck -e ',[.,]'\n  tapecade run game.ef --keys play.keys --frames 600 --png end.png > /dev/null"
    )]
    Run(Box<run::Run>),
    /// Write a small cart that works, with its settings
    #[command(after_help = "Example:\n  tapecade new game.ef")]
    New(edit::New),
    /// Open a cart in the studio
    #[command(after_help = "Example:\n  tapecade edit game.ef")]
    Edit(edit::Edit),
    /// Let carts play themselves in fullscreen
    #[command(after_help = "Example:\n  tapecade demo my-carts")]
    Demo(demo::Demo),
    /// Name the bundled carts
    List,
    /// Run a language line by line
    #[command(after_help = "Example:\n  tapecade repl warukunai")]
    Repl(repl::Repl),
    /// Report errors, and warn of traps
    #[command(after_help = "Example:\n  tapecade check --json game.ef")]
    Check(check::Check),
    /// Compile a Lua cart to Easyfuck, with its settings and tiles [default: NAME.ef]
    #[command(after_help = "Example:\n  tapecade build game.lua -o game.ef")]
    Build(Conversion),
    /// Strip an Easyfuck, LLDBF or Brainfuck cart to its commands [default: to standard output]
    #[command(after_help = "Example:\n  tapecade minify game.ef -o small.ef")]
    Minify(Conversion),
    /// Make a picture cart (.png), or a 7-bit Easyfuck cart (.ef7) [default: NAME.png]
    #[command(
        after_help = "Examples:\n  tapecade pack game.ef -o game.png\n  tapecade pack game.ef -o game.ef7"
    )]
    Pack(Conversion),
    /// Get a packed or bundled cart's files back [default: into this folder]
    #[command(
        after_help = "Examples:\n  tapecade unpack game.png\n  tapecade unpack snake -o mine.ef"
    )]
    Unpack(Conversion),
    /// Make a program, or a web page (.html), that opens straight into the cart
    #[command(
        after_help = "Examples:\n  tapecade export game.ef -o game\n  tapecade export game.ef -o game.html\n  tapecade export game.ef -o game.zip\n  tapecade export game.ef --player tapecade.exe -o game.exe"
    )]
    Export(export::Export),
    /// Write the whole console as one web page, with its shelf and studio
    #[command(after_help = "Examples:\n  tapecade web\n  tapecade web my-carts -o arcade.html")]
    Web(web::Web),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(tapecade completions bash)")]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(after_help = "Example:\n  tapecade man | man -l -")]
    Man,
    /// Add the launcher, the icon and the cart file types for this user
    Install {
        /// For packagers: only write those files, under FOLDER/share
        #[cfg(all(unix, not(target_os = "macos")))]
        #[arg(long, value_name = "FOLDER")]
        prefix: Option<std::path::PathBuf>,
    },
    /// Remove what `install` added
    Uninstall,
}

pub fn main() -> ExitCode {
    #[cfg(windows)]
    if std::env::args_os().len() > 1 {
        crate::host::native::windows::join_parents_console();
    }
    let executed = match Arguments::try_parse() {
        Ok(arguments) => arguments.execute(),
        Err(error) => Err(unknown_command(&error).unwrap_or_else(|| error.exit())),
    };
    executed.unwrap_or_else(Failure::report)
}

/// clap takes a mistyped command for a cart, and then blames the word after it.
fn unknown_command(error: &clap::Error) -> Option<Failure> {
    let word = std::env::args_os().nth(1)?.into_string().ok()?;
    let command = Arguments::command();
    let is_known = word.starts_with('-')
        || word == "help"
        || command.find_subcommand(&word).is_some()
        || !matches!(cart_argument::origin(word.as_ref()), Err(LoadError::NotFound(_)));
    if is_known || !error.use_stderr() {
        return None;
    }
    let names: Vec<_> = command.get_subcommands().map(clap::Command::get_name).collect();
    let word = text::printable(&word);
    Some(Failure::Usage(format!(
        "there is no command, file or bundled cart called `{word}`; the commands are {}",
        names.join(", ")
    )))
}

impl Arguments {
    fn execute(self) -> Result<ExitCode, Failure> {
        match self.command {
            None => self.play.execute(),
            Some(Command::Run(run)) => run.execute(),
            Some(Command::New(new)) => new.execute(),
            Some(Command::Edit(edit)) => edit.execute(),
            Some(Command::Demo(demo)) => demo.execute(),
            Some(Command::List) => list::execute(),
            Some(Command::Repl(repl)) => repl.execute(),
            Some(Command::Check(check)) => check.execute(),
            Some(Command::Build(conversion)) => build::execute(&conversion),
            Some(Command::Minify(conversion)) => minify::execute(&conversion),
            Some(Command::Pack(conversion)) => pack::execute(&conversion),
            Some(Command::Unpack(conversion)) => unpack::execute(&conversion),
            Some(Command::Export(export)) => export.execute(),
            Some(Command::Web(web)) => web.execute(),
            Some(Command::Completions { shell }) => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), "tapecade", &mut script);
                print(script)
            }
            Some(Command::Man) => print(manual::page(Self::command()).map_err(HostError::Output)?),
            #[cfg(all(unix, not(target_os = "macos")))]
            Some(Command::Install { prefix: Some(prefix) }) => {
                standard_output::refuse(&prefix, "--prefix names a folder")?;
                install::stage(&prefix)?;
                Ok(ExitCode::SUCCESS)
            }
            Some(Command::Install { .. }) => print(install::install()? + "\n"),
            Some(Command::Uninstall) => print(install::uninstall()? + "\n"),
        }
    }
}

/// A command's whole answer. A reader that has gone is no error.
fn print(text: impl AsRef<[u8]>) -> Result<ExitCode, Failure> {
    match io::stdout().write_all(text.as_ref()).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(HostError::Output(error).into()),
        _ => Ok(ExitCode::SUCCESS),
    }
}
