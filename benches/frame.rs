//! What one frame costs, short of presenting it.

use std::fs;

use criterion::Criterion;
use tapecade::benchmarks::{Windowless, redraw};

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for changed in [2000, 1] {
        let mut draw = redraw(changed);
        criterion.bench_function(&format!("redraw {changed} of 2000 cells"), |timer| {
            timer.iter(&mut draw)
        });
    }
    for (name, source) in [("frame at a prompt", ","), ("frame of a busy cart", "+[>+<]")] {
        let home = tempfile::tempdir().unwrap();
        let cart = home.path().join("cart.ef");
        fs::write(&cart, source).unwrap();
        let mut window = Windowless::playing(home.path(), &cart);
        criterion.bench_function(name, |timer| timer.iter(|| window.frame()));
    }
}
