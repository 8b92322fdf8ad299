//! The optimiser, which every language and every back end shares. Each pass is a file.
//!
//! | Pass | Does |
//! |---|---|
//! | `effect` | Follows cells through a block, so that each is read once and written once |
//! | `fold` | Works out what is known, from constants and from ranges |
//! | `simple_loop` | Turns a loop of moves and additions into multiplications, or a scan |
//! | `select` | Turns a short condition into arithmetic |
//! | `trace`, `motion`, `solve` | Take many turns of any hot loop at once, along the path that it is on |
//! | `join` | Makes one block of the path that a hot loop mostly takes, or of a few short turns |
//! | `lower`, `allocate` | Turn the result into instructions, on few temps |
//!
//! In the examples, `c0` is the cell under the pointer as the block starts, `c1` the next, and so on.

mod allocate;
mod effect;
mod fold;
mod join;
mod lower;
mod motion;
pub mod select;
pub mod simple_loop;
mod solve;
mod trace;
mod value;

pub use effect::Effect;
pub use join::join;
pub use lower::lower;
pub use solve::{solve, solve_period};
pub use trace::LoopEntry;
pub use value::{Place, Value};
