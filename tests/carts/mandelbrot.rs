//! The LLDBF Mandelbrot set, against floating point.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::process::Command;

use crate::play::{Play, carts_folder};

const COLUMNS: usize = 128;
const PIXELS: usize = COLUMNS * 78;

fn escape_time(cx: f64, cy: f64, limit: usize) -> Option<usize> {
    let (mut x, mut y) = (0.0, 0.0);
    (1..limit).find(|_| {
        (x, y) = (x * x - y * y + cx, 2.0 * x * y + cy);
        x * x + y * y >= 4.0
    })
}

#[test]
fn each_view_is_the_set_three_times_closer_and_coloured_by_escape_time() {
    let printed = Play::new("mandelbrot.lbf", 1).wait(3000).printed();
    let views: Vec<_> = printed.split("zoom ×").skip(1).collect();
    for (depth, view) in views[..2].iter().enumerate() {
        let zoom = 3_u32.pow(depth as u32);
        assert!(view.starts_with(&format!("{zoom}\x1b")));
        let colours: Vec<_> =
            view.split("8;2;").skip(1).map(|rest| rest.split_once('m').unwrap().0).collect();
        assert_eq!(colours.len(), PIXELS);

        let step = 0.036 / f64::from(zoom);
        let mut palette = HashMap::from([(None, "0;0;0")]);
        let mut wrong = 0;
        for (index, &colour) in colours.iter().enumerate() {
            let (column, row) = (index / 2 % COLUMNS, index / 2 / COLUMNS * 2 + index % 2);
            let cx = -0.743_643_89 + (column as f64 - 64.0) * step;
            let cy = 0.131_825_9 + (39.0 - row as f64) * step;
            let time = escape_time(cx, cy, 60 * (depth + 1));
            let expected = *palette.entry(time).or_insert(colour);
            wrong += usize::from(colour != expected || time.is_some() == (colour == "0;0;0"));
        }
        // Rounding differs for a few points on the very edge.
        assert!(wrong < PIXELS / 200, "{wrong} pixels differ at zoom {zoom}");
        assert!(palette.values().collect::<HashSet<_>>().len() > 30);
    }
}

#[test]
fn the_generator_prints_the_cart() {
    let made =
        Command::new("python3").arg("-B").arg(carts_folder().join("tools/mandelbrot.py")).output();
    assert!(made.unwrap().stdout == fs::read(carts_folder().join("mandelbrot.lbf")).unwrap());
}
