//! The Brainfuck cellular automaton, against the same rule in Rust.

use crate::play::Play;

const WIDTH: usize = 127;
const COLOURS: [&str; 9] = ["016", "214", "197", "045", "118", "135", "227", "033", "231"];

/// The values in the order of printing: each pixel, then the one below it.
fn pyramid(modulus: usize) -> Vec<usize> {
    let first: Vec<_> = (0..WIDTH).map(|x| usize::from(x == WIDTH / 2)).collect();
    let below = |row: &Vec<usize>| {
        let sum = |x: usize| row[x.saturating_sub(1)..WIDTH.min(x + 2)].iter().sum::<usize>();
        Some((0..WIDTH).map(|x| sum(x) % modulus).collect())
    };
    let rows: Vec<_> = std::iter::successors(Some(first), below).take(64).collect();
    rows.chunks(2).flat_map(|pair| (0..WIDTH).flat_map(|x| [pair[0][x], pair[1][x]])).collect()
}

fn drawn(play: &Play) -> Vec<usize> {
    let value = |rest: &str| COLOURS.iter().position(|colour| rest.starts_with(colour)).unwrap();
    play.printed().split("8;5;").skip(1).map(value).collect()
}

#[test]
fn it_starts_with_three_and_draws_each_modulus_that_is_typed() {
    let mut play = Play::new("pyramid.b", 1);
    play.press("9 2 8 4 7 5 6 3", 10).wait(30_000);
    assert!(drawn(&play) == [3, 9, 2, 8, 4, 7, 5, 6, 3].map(pyramid).concat());
}

#[test]
fn other_keys_draw_nothing_and_a_pad_button_picks_a_modulus() {
    let mut play = Play::new("pyramid.b", 1);
    play.press("0 1 : é Enter Enter Enter Space PadLeft", 10).wait(10_000);
    assert!(drawn(&play) == [3, 5].map(pyramid).concat());
    let screen = play.screen();
    assert!(screen.row(1).contains("PYRAMID"), "{screen:?}");
    assert_eq!(screen.number_after("modulo"), 5);
}
