//! The overlap numbers along the sweep line, in a complete binary tree.
//!
//! Each leaf is a column. A column's overlap number is the sum of `added` from its leaf up to the
//! root, so a range is changed, and the next free or covered column found, in O(log n).

use std::ops::Range;

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    /// What has been added to every column below this node.
    added: i32,
    /// The least and the greatest overlap number below, leaving out what the ancestors add.
    least: i32,
    greatest: i32,
}

/// Node 1 is the root, node i has the children 2i and 2i + 1, and the leaves are the second half.
#[derive(Clone, Debug, Default)]
pub(super) struct OverlapTree {
    nodes: Vec<Node>,
}

impl OverlapTree {
    /// Makes at least `columns` columns, all free.
    pub(super) fn reset(&mut self, columns: usize) {
        self.nodes.clear();
        self.nodes.resize(2 * columns.next_power_of_two(), Node::default());
    }

    /// Adds `change` to the overlap number of `columns`, which must not be empty.
    pub(super) fn add(&mut self, columns: Range<usize>, change: i32) {
        let (first_leaf, last_leaf) = (self.leaves() + columns.start, self.leaves() + columns.end - 1);
        let (mut start, mut end) = (first_leaf, last_leaf + 1);
        while start < end {
            if start % 2 == 1 {
                self.add_below(start, change);
            }
            if end % 2 == 1 {
                self.add_below(end - 1, change);
            }
            (start, end) = (start.div_ceil(2), end / 2);
        }
        // Every node that changed hangs off the path from one of the two end leaves to the root.
        let (mut left, mut right) = (first_leaf / 2, last_leaf / 2);
        while left > 0 {
            self.refresh(left);
            if right != left {
                self.refresh(right);
            }
            (left, right) = (left / 2, right / 2);
        }
    }

    /// The first column at or after `from` that is free and has no free column just left of it.
    /// It may be one of the spare columns that fill the tree up to a power of two.
    pub(super) fn next_free_run(&self, from: usize) -> Option<usize> {
        let from = match from.checked_sub(1) {
            Some(before) => self.next(before, |node, above| node.greatest + above > 0)?,
            None => 0,
        };
        self.next(from, |node, above| node.least + above == 0)
    }

    /// The first wanted column at or after `from`. `has_wanted` tells whether there is one below a
    /// node, given what the node's ancestors add.
    fn next(&self, from: usize, has_wanted: impl Fn(Node, i32) -> bool) -> Option<usize> {
        let mut node = self.leaves() + from;
        let mut above: i32 = (1..=node.ilog2()).map(|level| self.nodes[node >> level].added).sum();
        while !has_wanted(self.nodes[node], above) {
            // On to the subtree that starts where this one ends.
            while node % 2 == 1 {
                if node == 1 {
                    return None;
                }
                node /= 2;
                above -= self.nodes[node].added;
            }
            node += 1;
        }
        while node < self.leaves() {
            above += self.nodes[node].added;
            node = 2 * node + usize::from(!has_wanted(self.nodes[2 * node], above));
        }
        Some(node - self.leaves())
    }

    fn leaves(&self) -> usize {
        self.nodes.len() / 2
    }

    fn add_below(&mut self, node: usize, change: i32) {
        let node = &mut self.nodes[node];
        node.added += change;
        node.least += change;
        node.greatest += change;
    }

    fn refresh(&mut self, node: usize) {
        let (left, right) = (self.nodes[2 * node], self.nodes[2 * node + 1]);
        let node = &mut self.nodes[node];
        node.least = node.added + left.least.min(right.least);
        node.greatest = node.added + left.greatest.max(right.greatest);
    }
}
