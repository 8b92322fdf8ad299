//! The console's limits. Going past one is an error that names it.

pub const CART_BYTES: usize = 32 << 20;
/// Parsing TOML can take a hundred times a file's size in memory.
pub const SETTINGS_BYTES: usize = 256 << 10;
pub const SCRIPT_BYTES: usize = 16 << 20;
/// As many as fit in a key script.
pub const REPLAY_KEYS: usize = SCRIPT_BYTES / "0 a\n".len();
/// A replay spells its keys and times out in full, so it needs more room than a script.
pub const REPLAY_BYTES: usize = 128 << 20;
/// The largest sheet, at 16 bits a channel and not compressed, is just over 1 MiB.
pub const TILES_BYTES: usize = 4 << 20;
pub const MAP_BYTES: usize = 4 << 20;
pub const KEPT_CELLS: usize = 1024;
pub const NESTING: usize = 10_000;
pub const TAPE_CELLS: usize = 1 << 26;
pub const CALL_DEPTH: usize = 1_000_000;
pub const SCREEN_COLUMNS: usize = 256;
pub const SCREEN_ROWS: usize = 128;
/// On the screen at once. One more is no error: it removes the oldest.
pub const SPRITES: usize = 4096;
pub const STEPS_PER_FRAME: u64 = 1_000_000_000_000;
/// In a whole run. Solved loops can get there in moments.
pub const STEPS: u64 = 1_000_000_000_000_000_000;
/// The frames that a run's steps may fill, which keeps the clock within 63 bits at any rate.
pub const FRAMES: u64 = 10_000_000_000_000_000;
pub const READS_PAST_END: u32 = 1_024;
