//! Decides exactly whether a few boxes go into one container.
//!
//! Two boxes are apart if one comes before the other along some axis. The search puts each box at
//! the least position that the relations chosen so far allow, and branches on a pair that still
//! overlaps (Martello, Pisinger and Vigo). Boxes join one at a time, so a set that is refuted is
//! often refuted by its first few.

use std::array;

use super::item::Item;
use crate::model::{Cuboid, Length, Point, Size};

/// Of a larger set, only the first boxes up to this number are tried.
const MOST_BOXES: usize = 8;

pub(super) enum Fit {
    /// Where each box goes. They may float.
    Yes(Vec<Cuboid>),
    /// Not even this many of the first boxes go in.
    No(usize),
    Unknown,
}

/// Tries `boxes`, which are best given largest first. Each node is taken from `budget`.
pub(super) fn fit(boxes: &[&Item], room: Size, budget: &mut usize) -> Fit {
    let tried = &boxes[..boxes.len().min(MOST_BOXES)];
    let mut search = Search { boxes: tried, room: room.axes(), budget, most_placed: 0 };
    match search.extend(&Node::default(), 0, 0) {
        Some(node) if tried.len() == boxes.len() => {
            Fit::Yes((0..boxes.len()).map(|at| node.cuboid(at)).collect())
        }
        None if *search.budget > 0 => Fit::No(search.most_placed + 1),
        _ => Fit::Unknown,
    }
}

/// The boxes along one axis.
#[derive(Clone, Copy, Default)]
struct Axis {
    extents: [Length; MOST_BOXES],
    /// For each side, lower and upper: the longest chain of boxes there, and the boxes put there.
    chains: [[Length; MOST_BOXES]; 2],
    neighbours: [[u16; MOST_BOXES]; 2],
    has_relation: bool,
}

impl Axis {
    #[inline]
    fn overlap(&self, a: usize, b: usize) -> bool {
        let start = &self.chains[0];
        (start[a] < start[b] + self.extents[b]) & (start[b] < start[a] + self.extents[a])
    }

    /// The longest chain through both, once `first` comes before `second`.
    #[inline]
    fn span(&self, first: usize, second: usize) -> Length {
        self.chains[0][first] + self.extents[first] + self.extents[second] + self.chains[1][second]
    }

    fn order(&mut self, first: usize, second: usize) {
        self.neighbours[1][first] |= 1 << second;
        self.neighbours[0][second] |= 1 << first;
        self.has_relation = true;
        self.lengthen(0, first, second);
        self.lengthen(1, second, first);
    }

    /// Passes the chain on one `side` of `from` on to `to`, and beyond.
    fn lengthen(&mut self, side: usize, from: usize, to: usize) {
        let chain = self.chains[side][from] + self.extents[from];
        if chain > self.chains[side][to] {
            self.chains[side][to] = chain;
            let mut beyond = self.neighbours[1 - side][to];
            while beyond != 0 {
                self.lengthen(side, to, beyond.trailing_zeros() as usize);
                beyond &= beyond - 1;
            }
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Node([Axis; 3]);

impl Node {
    #[inline]
    fn overlap(&self, a: usize, b: usize) -> bool {
        self.0[0].overlap(a, b) & self.0[1].overlap(a, b) & self.0[2].overlap(a, b)
    }

    /// Two bits for each axis: `a` may come before `b`, and after. An axis without relations may be
    /// mirrored, so one way will do there.
    #[inline]
    fn ways_to_part(&self, a: usize, b: usize, room: [Length; 3]) -> u8 {
        let mut ways = 0;
        for (at, axis) in self.0.iter().enumerate() {
            let (before, after) = (axis.span(a, b) <= room[at], axis.span(b, a) <= room[at]);
            ways |= (u8::from(before) | u8::from(after & axis.has_relation) << 1) << (2 * at);
        }
        ways
    }

    fn cuboid(&self, at: usize) -> Cuboid {
        let corner = Point::from_axes(array::from_fn(|axis| self.0[axis].chains[0][at]));
        Cuboid::new(corner, Size::from_axes(array::from_fn(|axis| self.0[axis].extents[at])))
    }
}

struct Search<'a> {
    boxes: &'a [&'a Item],
    room: [Length; 3],
    budget: &'a mut usize,
    most_placed: usize,
}

impl Search<'_> {
    /// Parts the first `count` boxes, the last of which has the orientation `turn`, and adds the rest.
    fn extend(&mut self, node: &Node, count: usize, turn: usize) -> Option<Node> {
        *self.budget = self.budget.saturating_sub(1 + count / 3);
        if *self.budget == 0 {
            return None;
        }
        // The overlapping pair that has the fewest ways to part.
        let mut tightest: Option<(usize, usize, u8)> = None;
        for b in (1..count).rev() {
            for a in (0..b).filter(|&a| node.overlap(a, b)) {
                let ways = node.ways_to_part(a, b, self.room);
                if ways == 0 {
                    return None;
                } else if tightest.is_none_or(|(.., fewest)| ways.count_ones() < fewest.count_ones()) {
                    tightest = Some((a, b, ways));
                }
            }
        }
        let Some((a, b, ways)) = tightest else { return self.add(node, count, turn) };
        (0..6).filter(|way| ways >> way & 1 == 1).find_map(|way| {
            let (mut child, (first, second)) = (*node, if way % 2 == 0 { (a, b) } else { (b, a) });
            child.0[way / 2].order(first, second);
            self.extend(&child, count, turn)
        })
    }

    fn add(&mut self, node: &Node, count: usize, turn: usize) -> Option<Node> {
        self.most_placed = self.most_placed.max(count);
        let Some(item) = self.boxes.get(count) else { return Some(*node) };
        // Equal boxes may be exchanged, so their orientations are taken in ascending order.
        let least = if count > 0 && self.boxes[count - 1].sizes == item.sizes { turn } else { 0 };
        item.sizes.iter().enumerate().skip(least).find_map(|(turn, size)| {
            let mut child = *node;
            child.0.iter_mut().zip(size.axes()).for_each(|(axis, extent)| axis.extents[count] = extent);
            self.extend(&child, count + 1, turn)
        })
    }
}
