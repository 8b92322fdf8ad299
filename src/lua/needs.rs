//! Works out what a cart needs of the console, so that it can do without a settings file.
//!
//! ```text
//! function _draw() end            60 frames a second
//! btn("up", 2)                    two players
//! kept.best = 3                   kept cells
//! ```

use std::ops::Range;

use super::layout::{HELD_PORT, KEPT_PORT, POINTER_PORT};
use super::survey::Survey;
use super::syntax::{Kind, ONE};

const MOST_PLAYERS: i64 = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Needs {
    /// It defines `_update` or `_draw`.
    pub has_frames: bool,
    pub has_sprites: bool,
    pub has_sound: bool,
    pub reads_lines: bool,
    pub players: u8,
    /// The cells of its ports.
    pub held: usize,
    pub pointer: Option<usize>,
    pub keep: Option<Range<usize>>,
}

impl Needs {
    pub(super) fn of(survey: &Survey<'_>) -> Self {
        let uses = |name| survey.may_use(name);
        let buttons = survey.calls.iter().filter(|(name, ..)| matches!(*name, "btn" | "btnp"));
        let players = buttons.filter_map(|(.., arguments)| match arguments.get(1)?.kind {
            Kind::Number(player) => Some(player / ONE),
            _ => Some(MOST_PLAYERS),
        });
        let reads = survey.members.iter().any(|&(table, name, _)| (table, name) == ("io", "read"));
        Self {
            has_frames: survey.is_game(),
            has_sprites: ["spr", "map", "text"].into_iter().any(uses),
            has_sound: ["tone", "music", "sfx"].into_iter().any(uses),
            reads_lines: reads || survey.open_tables.contains("io"),
            players: players.max().unwrap_or(1).clamp(1, MOST_PLAYERS) as u8,
            held: HELD_PORT,
            pointer: uses("mouse").then_some(POINTER_PORT),
            keep: uses("kept").then_some(KEPT_PORT),
        }
    }
}
