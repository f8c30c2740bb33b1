//! A problem in the form that the searches work on.
//!
//! Boxes that no container could take are set aside, equal types are merged and put in a fixed
//! order, and lengths are divided by their common divisor. So the order of the rows and the
//! fineness of the unit change neither the result nor the time.

use crate::decode::{Rule, Spaces};
use crate::model::{BoxType, Container, Cuboid, Layout, Length, Placement, Point, Problem, Size, Weight};

/// How far a problem may be rewritten.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reduction {
    Full,
    /// Each row stays a kind of its own, in its own unit.
    KeepRows,
}

pub struct Instance {
    /// Its box types are called kinds, to tell them from the user's.
    pub problem: Problem,
    /// For each kind, the orientations that fit an empty container.
    pub orientations: Vec<Vec<Size>>,
    /// For each kind, the user's box types that it stands for.
    pub rows: Vec<Vec<usize>>,
    /// One of its lengths in the user's unit.
    pub unit: Length,
}

impl Instance {
    /// `None` when no box can be placed.
    pub fn new(original: &Problem, reduction: Reduction) -> Option<Self> {
        let cargo = original.cargo();
        let mut usable = usable_rows(original);
        let key = |(row, sizes): &(usize, Vec<Size>)| {
            let kind = &cargo[*row];
            (sizes[0], kind.weight, kind.max_load, kind.stop)
        };
        usable.sort_by(|a, b| key(a).cmp(&key(b)).then_with(|| a.1.cmp(&b.1)));
        let merges = |a: &_, b: &_| reduction == Reduction::Full && key(a) == key(b) && a.1 == b.1;

        let obstacles = original.container().obstacles.iter();
        let lengths = usable.iter().map(|(_, sizes)| sizes[0].axes());
        let lengths =
            lengths.chain(obstacles.flat_map(|obstacle| [obstacle.corner.axes(), obstacle.size.axes()]));
        let unit = if reduction == Reduction::Full { lengths.flatten().fold(0, gcd).max(1) } else { 1 };

        let (mut kinds, mut orientations, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for group in usable.chunk_by(merges) {
            let (first, sizes) = (&cargo[group[0].0], &group[0].1);
            let quantity = group.iter().map(|(row, _)| cargo[*row].quantity).sum();
            let (length, width, height) = (first.length / unit, first.width / unit, first.height / unit);
            kinds.push(BoxType { name: String::new(), length, width, height, quantity, ..first.clone() });
            orientations.push(sizes.iter().map(|&size| map_size(size, |side| side / unit)).collect());
            rows.push(group.iter().map(|(row, _)| *row).collect());
        }
        let problem = Problem::new(shrink(original.container(), unit), kinds).ok()?;
        let problem = problem.with_objective(original.objective()).ok()?.with_rules(original.rules()).ok()?;
        Some(Self { problem, orientations, rows, unit })
    }

    pub fn kinds(&self) -> &[BoxType] {
        self.problem.cargo()
    }

    /// The kind of each of the user's box types, unless it was set aside.
    pub fn kinds_by_row(&self, original: &Problem) -> Vec<Option<usize>> {
        let mut kinds = vec![None; original.cargo().len()];
        for (kind, rows) in self.rows.iter().enumerate() {
            rows.iter().for_each(|&row| kinds[row] = Some(kind));
        }
        kinds
    }

    /// A layout of this instance as one of `original`. Merged rows are used up in their order.
    pub fn restore(&self, original: &Problem, layout: &Layout) -> Layout {
        let quantity = |&row: &usize| std::iter::repeat_n(row, original.cargo()[row].quantity as usize);
        let mut rows: Vec<_> = self.rows.iter().map(|rows| rows.iter().flat_map(quantity)).collect();
        let restore = |placed: &Placement| {
            let cuboid = map_cuboid(placed.cuboid, |length| length * self.unit);
            Some(Placement { box_type: rows[placed.box_type].next()?, cuboid, ..*placed })
        };
        Layout::new(layout.placements.iter().filter_map(restore).collect())
    }
}

/// The box types that an empty container could take, with the orientations in which it could.
fn usable_rows(problem: &Problem) -> Vec<(usize, Vec<Size>)> {
    let (container, mut empty) = (problem.container(), Spaces::default());
    empty.reset(container.room(), Rule::Deepest);
    let sides = problem.cargo().iter().flat_map(|kind| kind.unturned().axes());
    let shortest = sides.min().unwrap_or(1);
    empty.set_smallest(Size::new(shortest, shortest, shortest));
    container.obstacles.iter().for_each(|&obstacle| empty.occupy(obstacle));
    let payload = container.max_weight.unwrap_or(Weight::MAX);
    let light =
        problem.cargo().iter().enumerate().filter(|(_, kind)| kind.quantity > 0 && kind.weight <= payload);
    light
        .map(|(row, kind)| {
            (row, kind.orientations().into_iter().filter(|&size| empty.first(size).is_some()).collect())
        })
        .filter(|(_, sizes): &(usize, Vec<Size>)| !sizes.is_empty())
        .collect()
}

/// The walls move in to the last whole unit, which no sum of sides can pass.
fn shrink(container: &Container, unit: Length) -> Container {
    Container {
        width: container.width / unit,
        height: container.height / unit,
        depth: container.depth.map(|depth| depth / unit),
        max_weight: container.max_weight,
        obstacles: container
            .obstacles
            .iter()
            .map(|&solid| map_cuboid(solid, |length| length / unit))
            .collect(),
        ..container.clone()
    }
}

fn map_size(size: Size, change: impl Fn(Length) -> Length) -> Size {
    Size::new(change(size.width), change(size.height), change(size.depth))
}

fn map_cuboid(Cuboid { corner, size }: Cuboid, change: impl Fn(Length) -> Length) -> Cuboid {
    Cuboid::new(Point::new(change(corner.x), change(corner.y), change(corner.z)), map_size(size, change))
}

fn gcd(a: Length, b: Length) -> Length {
    if b == 0 { a } else { gcd(b, a % b) }
}
