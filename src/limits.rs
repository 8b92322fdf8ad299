//! The console's limits. Going past one is an error that names it.

pub const CART_BYTES: usize = 16 << 20;
pub const NESTING: usize = 10_000;
pub const TAPE_CELLS: usize = 1 << 24;
pub const CALL_DEPTH: usize = 1_000_000;
pub const SCREEN_COLUMNS: usize = 256;
pub const SCREEN_ROWS: usize = 128;
pub const STEPS_PER_FRAME: u64 = 1_000_000_000_000;
pub const READS_PAST_END: u32 = 1_024;
