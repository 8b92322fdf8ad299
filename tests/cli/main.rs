//! The command line, through pipes.

// The tests lean on a shell and on GNU `timeout`.
#![cfg(target_os = "linux")]

mod cases;
mod commands;
mod errors;
mod flags;
mod key_scripts;
mod limits;
mod output_files;
mod picture;
mod piped_input;
mod piped_output;
mod samples;
mod saved_files;
mod scratch;
mod settings;
mod shell;
mod sound;
