//! The command line, through pipes.

// These lean on a shell and on GNU `timeout`. The language cases in `tests/cases` run anywhere.
#![cfg(target_os = "linux")]

mod animation;
mod bundled;
mod check;
mod commands;
mod errors;
mod export;
mod fixtures;
mod flags;
mod habits;
mod key_scripts;
mod limits;
mod lua;
mod manual;
mod minify;
mod misreads;
mod new_carts;
mod new_files;
mod other_players;
mod output_files;
mod packed_carts;
mod picture;
mod picture_carts;
mod piped_input;
mod piped_output;
mod pixels;
mod played;
mod ports;
mod released_carts;
mod replays;
mod samples;
mod saved_files;
mod saves;
mod scratch;
mod settings;
mod shell;
mod sound;
mod sprites;
mod tiles;
mod web;
