//! Saves bounds checks. A way into a block checks only the ends of its reach that the block before
//! has not shown to be explored. So each reach is widened to all that every way in has shown,
//! which then passes on to the blocks after it.
//!
//! ```text
//! before                                      after
//! A reaches 0 to 9, B 0 to 0, C 0 to 5        B and C reach 0 to 9
//! A → B → C checks C's high end               A → B → C checks nothing
//! ```
//!
//! Only `explored_after` has to be right for the code to be safe. A wrong reach costs only time.

use crate::lang::fast::block::{Block, Exit, Node, Offset, Reach};

/// A loop that moves would narrow its reach a little on each round, so it is given up on early.
const MOST_NARROWINGS: u8 = 3;
/// In blocks, at the least.
const LOOKS_AHEAD: usize = 2;
/// A widened reach goes no further.
const WIDEST: Offset = 1 << 12;

/// The cells around the pointer that are explored once a block has taken its exit.
pub fn explored_after(block: &Block) -> Reach {
    // Saturating, as `widen` comes before the verifier.
    let [low, high] =
        [block.reach.low, block.reach.high].map(|end| end.saturating_sub(block.shift));
    match block.exit {
        Exit::Jump(_) | Exit::Branch { .. } | Exit::Test { .. } => Reach { low, high },
        Exit::Call { .. } | Exit::Return { .. } => Reach { low, high },
        Exit::Output { .. } | Exit::Input { .. } => Reach { low, high },
        Exit::Stride { .. } => Reach { low, high: 0 },
        Exit::Scan { scan, .. } if scan.stride > 0 => Reach { low, high: 0 },
        Exit::Scan { .. } => Reach { low: 0, high },
        Exit::Leap { .. } => Reach::default(),
        Exit::Wrap { back, .. } => Reach { low: 0, high: Offset::from(back) - 1 },
        Exit::Home(_) => Reach { low: 0, high: high.saturating_sub(low) },
    }
}

/// Where a block can lead, the likeliest first, and what is then known to be explored.
pub fn ways_out(block: &Block) -> [(Node, Reach); 4] {
    let (first, second) = match block.exit {
        Exit::Jump(to) | Exit::Home(to) | Exit::Return { outermost: to } => (to, to),
        Exit::Call { callee, refused, .. } => (callee, refused),
        Exit::Output { next, refused } | Exit::Input { next, refused } => (next, refused),
        Exit::Branch { looping, done } => (looping, done),
        Exit::Scan { looping, done, .. } => (done, looping),
        Exit::Test { set, clear } => (set, clear),
        Exit::Leap { landed, refused } | Exit::Stride { landed, refused, .. } => (landed, refused),
        Exit::Wrap { landed, refused, .. } => (landed, refused),
    };
    let known = explored_after(block);
    // A wrap that is refused has not moved, so what it would have shown does not hold.
    let second_known = if let Exit::Wrap { .. } = block.exit { Reach::default() } else { known };
    let back = if let Exit::Call { back, .. } = block.exit { back } else { block.otherwise };
    [
        (first, known),
        (second, second_known),
        (back, Reach::default()),
        (block.otherwise, Reach::default()),
    ]
}

/// Adds to each reach what all the blocks that can follow need, so that one check does for both.
pub fn look_ahead(blocks: &mut [Option<Block>]) {
    let nodes = (0..blocks.len()).rev();
    for node in std::iter::repeat_n(nodes, LOOKS_AHEAD).flatten() {
        // One with a slower block to fall back on may well reach further than its commands do.
        let is_missing = |node: Node| matches!(blocks.get(node as usize), Some(None));
        let needed = |node: Node| {
            let next = blocks.get(node as usize)?.as_ref()?;
            is_missing(next.otherwise).then_some(next.reach)
        };
        let Some(block) = &blocks[node] else { continue };
        let (Exit::Jump(first @ second) | Exit::Branch { looping: first, done: second }) =
            block.exit
        else {
            continue;
        };
        if let Some((first, second)) = needed(first).zip(needed(second))
            && let Some(block) = &mut blocks[node]
        {
            for end in [first.low.max(second.low), first.high.min(second.high)] {
                block.reach.include(end.saturating_add(block.shift).clamp(-WIDEST, WIDEST));
            }
        }
    }
}

pub fn widen(blocks: &mut [Option<Block>]) {
    let reach_of = |block: &Option<Block>| block.as_ref().map(|block| block.reach);
    let needed: Vec<_> = blocks.iter().map(reach_of).collect();
    // How often each block's reach has been set. The first way in sets it, and others narrow it.
    let mut changes = vec![0_u8; blocks.len()];
    let mut is_visited = vec![false; blocks.len()];
    let mut waiting: Vec<_> = (0..blocks.len()).rev().map(|node| (node, false)).collect();
    while let Some((node, has_changed)) = waiting.pop() {
        if std::mem::replace(&mut is_visited[node], true) && !has_changed {
            continue;
        }
        // One that nothing has led to yet is entered from outside, with only what it needs.
        changes[node] = changes[node].max(1);
        for (target, known) in blocks[node].as_ref().map(ways_out).into_iter().flatten() {
            let target = target as usize;
            let Some((Some(block), &Some(needed))) = blocks.get_mut(target).zip(needed.get(target))
            else {
                continue;
            };
            let most = match changes[target] {
                0 => Reach { low: -WIDEST, high: WIDEST },
                1..=MOST_NARROWINGS => block.reach,
                _ if covers(known, block.reach) => continue,
                _ => needed,
            };
            let low = known.low.max(most.low).min(needed.low);
            let reach = Reach { low, high: known.high.min(most.high).max(needed.high) };
            if changes[target] == 0 || reach != block.reach {
                block.reach = reach;
                changes[target] += 1;
                waiting.push((target, true));
            }
        }
    }
}

fn covers(outer: Reach, inner: Reach) -> bool {
    outer.low <= inner.low && inner.high <= outer.high
}
