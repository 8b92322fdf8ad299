//! The built core, under a small front end.
//!
//! `TAPECADE_CORE` names another core to test, and `TAPECADE_ROOT` the project's folder.

mod front_end;
mod inputs;
mod loading;
mod native;
mod states;
