//! What one frame costs, short of presenting it.

use criterion::Criterion;
use tapecade::benchmarks::{Windowless, redraw, redraw_sprites, redraw_tiles};

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for changed in [2000, 1] {
        let mut draw = redraw(changed);
        criterion.bench_function(&format!("redraw {changed} of 2000 cells"), |timer| {
            timer.iter(&mut draw)
        });
    }
    let mut draw = redraw_tiles();
    criterion.bench_function("redraw 2000 tiles", |timer| timer.iter(&mut draw));
    for (name, moves) in [("scroll 2000 tiles under 256 sprites", true), ("keep them still", false)]
    {
        let mut draw = redraw_sprites(moves);
        criterion.bench_function(name, |timer| timer.iter(&mut draw));
    }
    for (name, source) in [("frame at a prompt", ","), ("frame of a busy cart", "+[>+<]")] {
        let mut window = Windowless::playing(source);
        criterion.bench_function(name, |timer| timer.iter(|| window.frame()));
    }
}
