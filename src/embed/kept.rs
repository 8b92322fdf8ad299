//! The cells that a cart keeps from one run to the next.

use super::Console;
use crate::lang::Random;

impl Console {
    /// What a host should store of the cart's kept cells: at most 1,024 values, and none for most
    /// carts. It is `None` for a moment while they are not known.
    ///
    /// # Examples
    ///
    /// ```
    /// # use tapecade::{Cart, Console};
    /// let mut cart = Cart::from_bytes("runs.ef", b"+@.")?;
    /// cart.set("id", "example.runs")?;
    /// cart.set("ports.keep", "0")?;
    /// let mut console = Console::new(&cart, 0)?;
    /// console.set_kept_cells(&[41]);
    /// console.run_frame();
    /// assert_eq!(console.kept_cells(), Some(vec![42]));
    /// # Ok::<(), tapecade::Error>(())
    /// ```
    #[must_use]
    pub fn kept_cells(&self) -> Option<Vec<i64>> {
        self.run.console.settled_kept_cells()
    }

    /// Gives the kept cells the values that an earlier run left. Call it before the first frame.
    pub fn set_kept_cells(&mut self, values: &[i64]) {
        self.run.console.give_kept_cells(values);
    }

    /// Starts the cart again with its kept cells. The new seed follows from the old one, so consoles
    /// that are in step stay so.
    pub fn restart(&mut self) {
        let kept = self.run.console.kept_cells_to_come();
        let mut run = self.run.afresh(Random::new(self.run.seed).next_output());
        run.console.give_kept_cells(&kept);
        self.replace_run(run);
    }
}
