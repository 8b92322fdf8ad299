//! The warukunai maze, walked from its way in.

use std::collections::HashSet;

use crate::play::{Play, Screen};

const ROOMS: usize = 30 * 16;
const WIDTH: usize = 61;
const HEIGHT: usize = 33;

fn maze(seed: u64, millis: u64) -> Screen {
    Play::new("maze.waru", seed).wait(millis).screen()
}

/// The open squares, each half a character.
fn floor(screen: &Screen) -> HashSet<(usize, usize)> {
    let open = |&(x, y): &(usize, usize)| match screen.at(2 + x, 2 + y / 2) {
        '█' => false,
        '▀' => y % 2 == 1,
        _ => true,
    };
    (0..WIDTH).flat_map(|x| (0..HEIGHT).map(move |y| (x, y))).filter(open).collect()
}

fn assert_perfect(screen: &Screen) {
    let mut unseen = floor(screen);
    let on_edge = |&(x, y): &(usize, usize)| x % (WIDTH - 1) == 0 || y % (HEIGHT - 1) == 0;
    let gaps: HashSet<_> = unseen.iter().copied().filter(on_edge).collect();
    assert_eq!(gaps, HashSet::from([(1, 0), (WIDTH - 2, HEIGHT - 1)]), "{screen:?}");
    // Rooms that all connect, with one door fewer than rooms, have no loop.
    assert_eq!(unseen.len(), ROOMS + (ROOMS - 1) + gaps.len(), "{screen:?}");

    let mut ahead = vec![(1_usize, 0_usize)];
    while let Some((x, y)) = ahead.pop() {
        if unseen.remove(&(x, y)) {
            ahead.extend([(x + 1, y), (x - 1, y), (x, y + 1), (x, y.saturating_sub(1))]);
        }
    }
    assert!(unseen.is_empty(), "{screen:?}");
}

#[test]
fn every_seed_gives_its_own_maze_with_one_way_between_any_two_rooms() {
    let mazes: Vec<_> = (1..=10).map(|seed| maze(seed, 14_000)).collect();
    mazes.iter().for_each(assert_perfect);
    assert_eq!(mazes.iter().map(|screen| &screen.0).collect::<HashSet<_>>().len(), mazes.len());
}

#[test]
fn a_maze_rests_and_then_gives_way_to_another() {
    let (first, second) = (maze(1, 13_000), maze(1, 33_000));
    assert_eq!(maze(1, 18_000), first);
    assert_ne!(second, first);
    assert_perfect(&second);
}
