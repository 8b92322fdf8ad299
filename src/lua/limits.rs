//! The compiler's limits. Going past one is an error that names it.

pub const SOURCE_BYTES: usize = 1 << 20;
/// Of blocks, brackets and operators. The parser and each pass recurse this deep.
pub const NESTING: usize = 200;
/// Of blocks and brackets alone, each of which costs the parser far more stack than an operator.
pub const BRACKETS: usize = 50;
/// Easyfuck has only so many letters to name functions with.
pub const FUNCTIONS: usize = 600;
/// Arguments or results in one list.
pub const VALUES: usize = 250;
pub const STRING_BYTES: usize = 65_000;
/// Loops and labels that a jump can leave at once. A cell counts them.
pub const JUMP_TARGETS: usize = 200;
/// Slots for variables and constants, which leaves as many for the heap and the stack.
pub const FIXED_SLOTS: usize = 1 << 15;
/// What the console takes as a source.
pub const OUTPUT_BYTES: usize = 16 << 20;
