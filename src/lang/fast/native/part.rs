//! The blocks that are compiled together, with nodes of their own that count from 0.

use std::ops::Range;

use super::reach;
use crate::lang::fast::block::{Block, Node};

pub struct Part {
    /// Those of the range, and then a missing block for each way out of it.
    pub blocks: Vec<Option<Block>>,
    /// For each of `blocks`, its node in the cache.
    pub names: Vec<Node>,
    /// The range, in the cache's nodes.
    pub nodes: Range<usize>,
}

impl Part {
    pub fn of(all: &[Option<Block>], nodes: Range<usize>) -> Self {
        let mut blocks = all[nodes.clone()].to_vec();
        let mut names = Vec::from_iter(nodes.clone().map(|node| node as Node));
        let mut renumber = |node: Node| match node as usize {
            inside if nodes.contains(&inside) => (inside - nodes.start) as Node,
            outside if outside < all.len() => {
                names.push(node);
                names.len() as Node - 1
            }
            // The verifier refuses this.
            _ => Node::MAX,
        };
        for block in blocks.iter_mut().flatten() {
            (block.exit, block.otherwise) =
                (block.exit.map(&mut renumber), renumber(block.otherwise));
        }
        blocks.resize(names.len(), None);
        reach::look_ahead(&mut blocks);
        reach::widen(&mut blocks);
        Self { blocks, names, nodes }
    }
}
