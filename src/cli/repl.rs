//! `tapecade repl`

use std::io::{self, BufRead, IsTerminal, Read};
use std::process::ExitCode;

use clap::Args;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::Failure;
use super::cart_options::CartOptions;
use crate::cart::Size;
use crate::console::input::{Input, Stream};
use crate::console::{Ending, Time};
use crate::host::native::{random_seed, say};
use crate::host::terminal::{self, HostError, Outcome};
use crate::lang::{self, Language};
use crate::limits;
use crate::loader::{CartFiles, LoadError, Loaded, Origin};
use crate::session::PasteQueue;

const PATH: &str = "<repl>";

#[derive(Debug, Args)]
#[command(mut_arg("lang", |lang| lang.hide(true)))]
pub struct Repl {
    /// easyfuck, lldbf, warukunai or brainfuck
    #[arg(value_parser = super::cart_argument::parse_language)]
    language: &'static Language,
    #[command(flatten)]
    cart_options: CartOptions,
}

impl Repl {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let Language { name, repl, .. } = *self.language;
        let expand: fn(&str) -> &str = match repl {
            lang::Repl::AsTyped => |line| line,
            lang::Repl::Expanding(expand) => expand,
            lang::Repl::Refused(why) => {
                return Err(Failure::Usage(format!(
                    "{name} has no REPL: {why}; use `tapecade run FILE`"
                )));
            }
        };
        let overrides = self.cart_options.overrides()?;
        let empty =
            CartFiles::from_bytes(Origin::Bytes(PATH.into()), Vec::new(), Some(self.language))?;
        let loaded = Loaded::parse(&empty, &overrides)?;

        let on_terminal = io::stdin().is_terminal() && io::stdout().is_terminal();
        let mut editor = on_terminal.then(DefaultEditor::new).transpose().map_err(input_error)?;
        let input = if on_terminal {
            terminal::guard();
            say(format_args!(
                "{name}. The tape stays from line to line. Ctrl+C stops a line, Ctrl+D leaves."
            ));
            loaded.live_keyboard()
        } else {
            Input::Stream(Stream::new(false))
        };
        let mut started = loaded.start(overrides.seed.unwrap_or_else(random_seed), input)?;

        let prompt = format!("{}> ", name.to_lowercase());
        let (mut pasted, mut typed_ahead) = (PasteQueue::default(), String::new());
        while let Some(line) = editor
            .as_mut()
            .map_or_else(read_piped, |editor| read_typed(editor, &prompt, &mut typed_ahead))?
        {
            let size = if on_terminal {
                within_limits(terminal::size())
            } else {
                loaded.cart.settings.size
            };
            match started.enter_line(expand(&line), size) {
                Err(LoadError::Wrong(error)) => {
                    say(error);
                    continue;
                }
                entered => entered?,
            }
            let outcome = terminal::run(
                &mut started,
                Time::NEVER,
                &mut (),
                &mut pasted,
                terminal::Portion::Line,
            )?;
            typed_ahead += &pasted.take_unread(&mut started.console);
            match outcome {
                Outcome::Over(Ending::Fault(error)) => say(started.loaded.cart.explain(&error)),
                Outcome::Interrupted(terminal::CTRL_C) => {
                    typed_ahead.clear();
                    say("stopped");
                }
                Outcome::Interrupted(signal) => return Ok(ExitCode::from(128 + signal)),
                Outcome::Unread => break,
                Outcome::Over(_) | Outcome::TimeUp => {}
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn within_limits(size: Size) -> Size {
    Size::new(size.columns.min(limits::SCREEN_COLUMNS), size.rows.min(limits::SCREEN_ROWS))
}

/// `typed_ahead` is what was typed while earlier lines ran.
fn read_typed(
    editor: &mut DefaultEditor,
    prompt: &str,
    typed_ahead: &mut String,
) -> Result<Option<String>, HostError> {
    let ahead = std::mem::take(typed_ahead);
    let line = match ahead.split_once('\r') {
        Some((line, rest)) => {
            rest.clone_into(typed_ahead);
            say(format_args!("{prompt}{line}"));
            Ok(line.to_owned())
        }
        None => editor.readline_with_initial(prompt, (&ahead, "")),
    };
    match line {
        Ok(line) => editor.add_history_entry(&line).map(|_| Some(line)).map_err(input_error),
        Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
        Err(ReadlineError::Eof) => Ok(None),
        Err(error) => Err(input_error(error)),
    }
}

fn read_piped() -> Result<Option<String>, HostError> {
    let mut line = Vec::new();
    let mut input = io::stdin().lock().take(limits::CART_BYTES as u64 + 1);
    let length = input.read_until(b'\n', &mut line).map_err(HostError::Input)?;
    Ok((length > 0)
        .then(|| String::from_utf8_lossy(&line).trim_end_matches(['\r', '\n']).to_owned()))
}

fn input_error(error: ReadlineError) -> HostError {
    HostError::Input(io::Error::other(error))
}
