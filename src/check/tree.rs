//! A tree of hulls, which finds the solids near a place without looking at the rest.
//!
//! It adapts to the solids, where a grid would need a cell size: neither the unit of length nor a
//! mix of huge and tiny boxes changes its size.

use std::array;

use super::solid::{self, Solid};
use crate::model::Problem;

/// So few solids are quicker to test in turn than to split.
const GROUP: usize = 4;

struct Node {
    hull: Solid,
    /// The first node that is not a descendant of this one.
    end: usize,
}

/// The nodes in preorder, so that a search needs no stack. Each leaf is one solid.
pub(super) struct Tree {
    nodes: Vec<Node>,
}

/// How wide a group of solids lies along each axis, given the spread of their centres.
type Width<'a> = &'a dyn Fn(&[Solid], [f64; 3]) -> [f64; 3];

impl Tree {
    /// For finding what touches a solid: a group is about as many solids wide along each axis.
    pub fn for_contacts(solids: Vec<Solid>) -> Self {
        Self::new(solids, &|group, spread| {
            // A sample gives the typical extents well enough.
            let sample = group.iter().step_by(group.len() / 16 + 1);
            array::from_fn(|axis| {
                spread[axis] / sample.clone().map(|solid| solid.extent(axis) as f64).sum::<f64>()
            })
        })
    }

    /// The obstacles of each type of container.
    pub fn of_obstacles(problem: &Problem) -> Vec<Self> {
        problem.container_types().iter().map(|kind| Self::for_contacts(solid::obstacles(kind))).collect()
    }

    /// For looking along an axis through the whole load: each axis is cut about as often, so that a
    /// line meets few groups even in a long, narrow container.
    pub fn for_sight_lines(solids: Vec<Solid>) -> Self {
        let whole = solids.iter().copied().reduce(|hull, solid| hull.hull(&solid));
        let extents = whole.map_or([1.0; 3], |hull| array::from_fn(|axis| hull.extent(axis) as f64));
        Self::new(solids, &|_, spread| array::from_fn(|axis| spread[axis] / extents[axis]))
    }

    fn new(mut solids: Vec<Solid>, width: Width) -> Self {
        let mut tree = Self { nodes: Vec::with_capacity(solids.len() * 3 / 2) };
        if !solids.is_empty() {
            tree.grow(&mut solids, width);
        }
        tree
    }

    /// Appends the subtree of `solids`, and returns their hull.
    fn grow(&mut self, solids: &mut [Solid], width: Width) -> Solid {
        let root = self.nodes.len();
        self.nodes.push(Node { hull: solids[0], end: root + 1 });
        let hull = match solids.len() {
            1 => solids[0],
            2..=GROUP => solids
                .chunks_mut(1)
                .fold(self.nodes[root].hull, |hull, one| hull.hull(&self.grow(one, width))),
            _ => {
                let (first, second) = split(solids, width);
                self.grow(first, width).hull(&self.grow(second, width))
            }
        };
        self.nodes[root] = Node { hull, end: self.nodes.len() };
        hull
    }

    /// The solids that are `wanted`. That must also hold for every hull around such a solid.
    pub fn find(&self, wanted: impl Fn(&Solid) -> bool) -> impl Iterator<Item = &Solid> {
        let mut next = 0;
        std::iter::from_fn(move || {
            while let Some(node) = self.nodes.get(next) {
                if !wanted(&node.hull) {
                    next = node.end;
                    continue;
                }
                next += 1;
                if next == node.end {
                    return Some(&node.hull);
                }
            }
            None
        })
    }
}

/// Cuts across the widest axis, midway between the outermost centres. Each cut halves a spread, so
/// the bits of a coordinate limit the depth of the tree.
fn split<'a>(solids: &'a mut [Solid], width: Width) -> (&'a mut [Solid], &'a mut [Solid]) {
    let (mut least, mut most) = ([i64::MAX; 3], [i64::MIN; 3]);
    for solid in solids.iter() {
        least = array::from_fn(|axis| least[axis].min(solid.double_centre(axis)));
        most = array::from_fn(|axis| most[axis].max(solid.double_centre(axis)));
    }
    if least == most {
        return solids.split_at_mut(solids.len() / 2);
    }
    let widths = width(solids, array::from_fn(|axis| (most[axis] - least[axis]) as f64));
    let axis = (1..3).fold(0, |widest, axis| if widths[axis] > widths[widest] { axis } else { widest });
    let middle = least[axis] + (most[axis] - least[axis]) / 2;
    let mut count = 0;
    for next in 0..solids.len() {
        if solids[next].double_centre(axis) <= middle {
            solids.swap(count, next);
            count += 1;
        }
    }
    solids.split_at_mut(count)
}

/// One container and what is in it.
pub(super) struct Scene<'a> {
    /// As they are listed.
    pub boxes: &'a [Solid],
    pub box_tree: Tree,
    pub obstacle_tree: &'a Tree,
}

impl<'a> Scene<'a> {
    pub fn new(boxes: &'a [Solid], obstacle_tree: &'a Tree) -> Self {
        Self { boxes, box_tree: Tree::for_contacts(boxes.to_vec()), obstacle_tree }
    }
}
