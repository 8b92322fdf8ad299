//! How soon the studio shows a key, and an edit.

use std::sync::LazyLock;
use std::thread;
use std::time::{Duration, Instant};

use tapecade::benchmarks::Windowless;

const FRAME: Duration = Duration::from_micros(16_667);

static START: LazyLock<Instant> = LazyLock::new(Instant::now);

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

fn main() {
    let line = "f(J>>+[->+<]) 6++++++ # A comment, as long as most.\n";
    for (shape, source) in [
        ("lines", line.to_owned()),
        ("one line", line.replace(['#', '\n'], "").replace(char::is_alphabetic, "")),
    ] {
        let mut window =
            Windowless::playing(&format!("X{}", source.repeat((1 << 20) / source.len())));
        window.open_studio();
        let key = |count: usize| {
            let began = Instant::now();
            window.type_key(['+', '-'][count % 2]);
            assert!(window.frame(), "the key is not on the screen");
            began.elapsed()
        };
        println!("a key in 1 MiB of {shape}: {:.1?}", median((0..200).map(key).collect()));
    }

    let snake: [(_, &[u8]); _] = [
        ("ef", include_bytes!("../carts/snake.ef")),
        ("toml", include_bytes!("../carts/snake.toml")),
        ("tiles.png", include_bytes!("../carts/snake.tiles.png")),
    ];
    time_edits("Snake", &snake, include_str!("../carts/snake.keys"));
    let hop: [(_, &[u8]); _] = [
        ("lua", include_bytes!("../carts/tutorial/hop.lua")),
        ("toml", include_bytes!("../carts/tutorial/hop.toml")),
        ("tiles.png", include_bytes!("../carts/tutorial/hop.tiles.png")),
        ("tmj", include_bytes!("../carts/tutorial/hop.tmj")),
    ];
    let jumps = String::from_iter((0..60).map(|jump| format!("{} PadSouth\n", 500 * jump)));
    time_edits("Hop", &hop, &jumps);
}

/// The edit is a space, which changes nothing but must be compiled and played all the same.
fn time_edits(name: &str, files: &[(&str, &[u8])], script: &str) {
    let mut window = Windowless::a_minute_into(files, script, || START.elapsed());
    window.open_studio();
    let mut slowest_frame = Duration::ZERO;
    let edit = |_| {
        let began = Instant::now();
        window.type_key(' ');
        let mut due = began;
        while !window.is_at_rest() {
            thread::sleep(due.saturating_duration_since(Instant::now()));
            let start = Instant::now();
            window.frame();
            (due, slowest_frame) = (start + FRAME, slowest_frame.max(start.elapsed()));
        }
        began.elapsed()
    };
    let usual = median((0..21).map(edit).collect());
    println!("an edit a minute into {name}: {usual:.1?}, in frames of up to {slowest_frame:.1?}");
}
