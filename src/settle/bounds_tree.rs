//! A bounding-volume tree over boxes that move or leave. It answers one kind of question: what lies
//! between a box and the wall along an axis.

use std::array;

use crate::model::{Cuboid, Length};

/// Building costs about as much as visiting this many nodes for each box.
const VISITS_PER_BUILD: usize = 100;
/// Halves that share no more than this part of their extent are well apart.
const LITTLE_OVERLAP: f64 = 0.125;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Bounds {
    pub low: [Length; 3],
    pub high: [Length; 3],
}

impl From<&Cuboid> for Bounds {
    fn from(cuboid: &Cuboid) -> Self {
        Self { low: cuboid.corner.axes(), high: cuboid.far_corner().axes() }
    }
}

impl Bounds {
    const EMPTY: Self = Self { low: [Length::MAX; 3], high: [Length::MIN; 3] };

    /// Sorts from the back to the door, then upwards, then to the right.
    pub fn rank(&self) -> [Length; 3] {
        let [x, y, z] = self.low;
        [z, y, x]
    }

    /// The space between the box and the plane at `wall`, which lies across `axis`.
    pub fn path_to(mut self, axis: usize, wall: Length) -> Self {
        self.high[axis] = self.low[axis];
        self.low[axis] = wall;
        self
    }

    pub fn shifted(mut self, axis: usize, distance: Length) -> Self {
        self.low[axis] -= distance;
        self.high[axis] -= distance;
        self
    }

    /// Whether `other`, which does not overlap the box, keeps it from moving along `axis`.
    pub fn leans_on(&self, other: &Self, axis: usize) -> bool {
        self.shifted(axis, 1).meets(other)
    }

    fn meets(&self, other: &Self) -> bool {
        (0..3).fold(true, |all, a| all & (self.low[a] < other.high[a]) & (other.low[a] < self.high[a]))
    }

    fn union(&self, other: &Self) -> Self {
        let low = array::from_fn(|axis| self.low[axis].min(other.low[axis]));
        Self { low, high: array::from_fn(|axis| self.high[axis].max(other.high[axis])) }
    }
}

/// A leaf has an `item`. Any other node has its lower child right after it, and an `upper` one.
struct Node {
    bounds: Bounds,
    parent: u32,
    upper: u32,
    item: u32,
}

/// Items are numbered in the order in which they were given.
pub(crate) struct BoundsTree {
    nodes: Vec<Node>,
    leaves: Vec<u32>,
    /// The nodes visited since the tree was built and a box first moved.
    wear: Option<usize>,
}

/// A box on its way along `axis`. Its `path` shortens with each solid that is found in it.
pub(super) struct Slide {
    axis: usize,
    path: Bounds,
    /// The item that ends the path, if it is not the wall.
    pub blocker: Option<u32>,
    visits: usize,
}

impl Slide {
    pub fn new(bounds: Bounds, axis: usize) -> Self {
        Self { axis, path: bounds.path_to(axis, 0), blocker: None, visits: 0 }
    }

    pub fn distance(&self) -> Length {
        self.path.high[self.axis] - self.path.low[self.axis]
    }
}

impl BoundsTree {
    pub fn new(items: impl Iterator<Item = Bounds>) -> Self {
        let mut items: Vec<(Bounds, u32)> = items.zip(0..).collect();
        let mut tree =
            Self { nodes: Vec::with_capacity(2 * items.len()), leaves: vec![0; items.len()], wear: None };
        if !items.is_empty() {
            tree.build(&mut items, NONE, 0);
        }
        tree
    }

    fn build(&mut self, items: &mut [(Bounds, u32)], parent: u32, next_axis: usize) {
        let at = self.nodes.len();
        let (bounds, item) = items[0];
        if items.len() == 1 {
            self.leaves[item as usize] = at as u32;
            return self.nodes.push(Node { bounds, parent, upper: NONE, item });
        }
        self.nodes.push(Node { bounds, parent, upper: NONE, item: NONE });
        let (axis, count) = partition(items, next_axis);
        let (lower, upper) = items.split_at_mut(count);
        self.build(lower, at as u32, axis + 1);
        self.nodes[at].upper = self.nodes.len() as u32;
        self.build(upper, at as u32, axis + 1);
        self.nodes[at].bounds = self.union_of_children(at);
    }

    pub fn len(&self) -> usize {
        self.leaves.len()
    }

    pub fn bounds(&self, item: usize) -> Bounds {
        self.nodes[self.leaves[item] as usize].bounds
    }

    /// Ends `slide` at the first item in its path.
    pub(super) fn block(&self, slide: &mut Slide) {
        if !self.nodes.is_empty() {
            self.block_within(0, slide);
        }
    }

    /// The same for the slide of `item`. The search spreads from its leaf, since most boxes touch a
    /// close neighbour already.
    pub(super) fn block_item(&mut self, item: usize, slide: &mut Slide) {
        let mut siblings = self.siblings(item);
        while slide.distance() > 0
            && let Some(sibling) = siblings.next()
        {
            self.block_within(sibling, slide);
        }
        drop(siblings);
        self.wear = self.wear.map(|wear| wear + slide.visits);
    }

    /// The subtrees that together hold all but `item`, nearest first.
    fn siblings(&self, item: usize) -> impl Iterator<Item = usize> {
        let mut at = self.leaves[item] as usize;
        std::iter::from_fn(move || {
            let child = at;
            at = self.nodes[child].parent as usize;
            let parent = self.nodes.get(at)?;
            Some(if child == at + 1 { parent.upper as usize } else { at + 1 })
        })
    }

    #[inline(always)]
    fn block_within(&self, at: usize, slide: &mut Slide) {
        slide.visits += 1;
        if self.nodes[at].bounds.meets(&slide.path) && slide.distance() > 0 {
            self.descend(at, slide);
        }
    }

    fn descend(&self, at: usize, slide: &mut Slide) {
        let (node, axis) = (&self.nodes[at], slide.axis);
        if node.item != NONE {
            // Boxes that overlap, as in a faulty layout, must not push each other forward.
            slide.path.low[axis] = node.bounds.high[axis].min(slide.path.high[axis]);
            slide.blocker = Some(node.item);
            return;
        }
        let mut children = [node.upper as usize, at + 1];
        if self.nodes[children[0]].bounds.high[axis] < self.nodes[children[1]].bounds.high[axis] {
            children.reverse();
        }
        self.block_within(children[0], slide);
        self.block_within(children[1], slide);
    }

    /// Some item between `item` and the wall along `axis`, at any distance; by preference a near one.
    pub fn any_before(&self, item: usize, axis: usize) -> Option<usize> {
        self.any_other(item, &self.bounds(item).path_to(axis, 0))
    }

    /// Some item other than `item` that meets `space`; by preference one near `item`.
    pub fn any_other(&self, item: usize, space: &Bounds) -> Option<usize> {
        if space.high.iter().any(|&high| high <= 0) {
            return None;
        }
        self.siblings(item).find_map(|sibling| self.any_within(sibling, space))
    }

    fn any_within(&self, at: usize, space: &Bounds) -> Option<usize> {
        let node = &self.nodes[at];
        if !node.bounds.meets(space) {
            None
        } else if node.item != NONE {
            Some(node.item as usize)
        } else {
            self.any_within(node.upper as usize, space).or_else(|| self.any_within(at + 1, space))
        }
    }

    /// Boxes that drift apart blur their nodes, so the tree is built again whenever searching it has
    /// cost more than that does.
    pub fn relocate(&mut self, item: usize, bounds: Bounds) {
        self.replace(item, bounds);
        if *self.wear.get_or_insert(0) > VISITS_PER_BUILD * self.len() {
            *self = Self::new((0..self.len()).map(|item| self.bounds(item)));
        }
    }

    pub fn remove(&mut self, item: usize) {
        self.replace(item, Bounds::EMPTY);
    }

    fn replace(&mut self, item: usize, mut bounds: Bounds) {
        let mut at = self.leaves[item] as usize;
        while self.nodes[at].bounds != bounds {
            self.nodes[at].bounds = bounds;
            if at != 0 {
                at = self.nodes[at].parent as usize;
                bounds = self.union_of_children(at);
            }
        }
    }

    fn union_of_children(&self, at: usize) -> Bounds {
        self.nodes[at + 1].bounds.union(&self.nodes[self.nodes[at].upper as usize].bounds)
    }
}

/// Moves the items that lie low along some axis to the front. Returns the axis, and their number.
///
/// The axes take turns, so that a long path meets few nodes whichever way it runs. An axis along which
/// both halves would cover much the same space is passed over for a better.
fn partition(items: &mut [(Bounds, u32)], next_axis: usize) -> (usize, usize) {
    let middle = |bounds: &Bounds, axis: usize| (bounds.low[axis] + bounds.high[axis]) >> 1;
    let (mut whole, mut middles) = (Bounds::EMPTY, Bounds::EMPTY);
    for (bounds, _) in items.iter() {
        let middle = array::from_fn(|axis| middle(bounds, axis));
        (whole, middles) = (whole.union(bounds), middles.union(&Bounds { low: middle, high: middle }));
    }
    let is_low =
        |bounds: &Bounds, axis: usize| middle(bounds, axis) <= (middles.low[axis] + middles.high[axis]) >> 1;
    // The share of the whole extent that both halves would cover.
    let overlap = |axis: usize| {
        let (mut lower_end, mut upper_start) = (whole.low[axis], whole.high[axis]);
        for (bounds, _) in items.iter() {
            match is_low(bounds, axis) {
                true => lower_end = lower_end.max(bounds.high[axis]),
                false => upper_start = upper_start.min(bounds.low[axis]),
            }
        }
        (lower_end - upper_start) as f64 / (whole.high[axis] - whole.low[axis]) as f64
    };
    let turns = (next_axis..next_axis + 3).map(|axis| axis % 3);
    let (mut best, mut least) = (None, f64::INFINITY);
    for axis in turns.filter(|&axis| middles.low[axis] < middles.high[axis]) {
        let overlap = overlap(axis);
        if overlap < least {
            (best, least) = (Some(axis), overlap);
        }
        if least <= LITTLE_OVERLAP {
            break;
        }
    }
    let Some(axis) = best else { return (next_axis, items.len() / 2) };
    let mut count = 0;
    for at in 0..items.len() {
        if is_low(&items[at].0, axis) {
            items.swap(count, at);
            count += 1;
        }
    }
    (axis, count)
}
