//! The user's problem, rewritten so that neither the order of the rows nor the fineness of the unit
//! changes the result or the time.
//!
//! Boxes that no container could take are set aside, equal types are merged into *kinds* and put in
//! a fixed order, and lengths are divided by their common divisor.

use std::collections::BTreeSet;

use super::{Blocks, Packing, PlacedGrid, usable_orientations};
use crate::decode::Piece;
use crate::model::{
    BoxType, Container, Cuboid, Door, Layout, Length, Objective, Placement, Point, Problem, Size,
};

/// How far a problem may be rewritten.
#[derive(Clone, Copy)]
pub struct Licence {
    pub merges_rows: bool,
    pub divides_lengths: bool,
}

pub struct Reduction {
    /// Its box types are the kinds. They have a value, or a group, only where that counts.
    pub problem: Problem,
    /// For each kind, the user's box types that it stands for.
    pub rows: Vec<Vec<usize>>,
    /// For each of the user's box types, its kind, unless it was set aside.
    pub kinds_by_row: Vec<Option<usize>>,
    /// One of its lengths in the user's unit.
    pub unit: Length,
}

impl Reduction {
    /// `None` when no box can be placed.
    pub fn new(original: &Problem, licence: Licence) -> Option<Self> {
        let (cargo, containers) = (original.cargo(), original.container_types());
        let mut usable = usable_rows(original);
        let has_values =
            original.objective() == Objective::Fill && cargo.iter().any(|row| row.value.is_some());
        let kept_apart: BTreeSet<&String> = original.apart().iter().flatten().collect();
        let group = |row: usize| {
            cargo[row].group.as_ref().filter(|group| original.rules().together || kept_apart.contains(group))
        };
        let key = |(row, sizes): &(usize, Vec<Size>)| {
            let BoxType { weight, max_load, stop, floor, max_stack, .. } = cargo[*row];
            (
                sizes[0],
                weight,
                max_load,
                stop,
                floor,
                max_stack,
                has_values.then(|| cargo[*row].worth()),
                group(*row),
            )
        };
        usable.sort_by(|a, b| key(a).cmp(&key(b)).then_with(|| a.1.cmp(&b.1)));
        let merges = |a: &_, b: &_| licence.merges_rows && key(a) == key(b) && a.1 == b.1;
        // A load is centred to the finest step.
        let divides = licence.divides_lengths && !original.has_balance_rules();
        let unit =
            if divides { common_unit(containers, usable.iter().map(|(_, sizes)| sizes[0])) } else { 1 };

        let (mut kinds, mut rows, mut kinds_by_row) = (Vec::new(), Vec::new(), vec![None; cargo.len()]);
        for equal in usable.chunk_by(merges) {
            let first = &cargo[equal[0].0];
            equal.iter().for_each(|&(row, _)| kinds_by_row[row] = Some(kinds.len()));
            rows.push(equal.iter().map(|&(row, _)| row).collect());
            kinds.push(BoxType {
                name: String::new(),
                length: first.length / unit,
                width: first.width / unit,
                height: first.height / unit,
                quantity: equal.iter().map(|&(row, _)| cargo[row].quantity).sum(),
                group: group(equal[0].0).cloned(),
                value: has_values.then(|| first.worth()),
                ..*first
            });
        }
        let containers = containers.iter().map(|container| shrink(container, unit)).collect();
        let problem = original.derive(containers, kinds, original.objective());
        (!usable.is_empty()).then_some(Self { problem, rows, kinds_by_row, unit })
    }

    /// The quantity of each kind.
    pub fn quantities(&self) -> Vec<u32> {
        self.problem.cargo().iter().map(|kind| kind.quantity).collect()
    }

    /// A block as the user's code sees it. Such code is never given divided lengths.
    #[inline]
    pub fn piece(&self, blocks: &Blocks, block: u32) -> Piece {
        Piece::new(self.rows[blocks.parts(block)[0].kind as usize][0], blocks.size(block))
    }

    /// A layout of the kinds as one of `original`. Merged rows are used up in their order.
    pub fn restore(&self, original: &Problem, layout: Layout) -> Layout {
        let quantity = |&row: &usize| std::iter::repeat_n(row, original.cargo()[row].quantity as usize);
        let mut rows: Vec<_> = self.rows.iter().map(|rows| rows.iter().flat_map(quantity)).collect();
        let restore = |placed: &Placement| {
            let cuboid = map_cuboid(placed.cuboid, |length| length * self.unit);
            Some(Placement { box_type: rows[placed.box_type].next()?, cuboid, ..*placed })
        };
        Layout { placements: layout.placements.iter().filter_map(restore).collect(), ..layout }
    }

    /// A valid layout of the user's problem, whose lengths are multiples of the unit, in kinds.
    pub fn reduce(&self, layout: &Layout) -> Vec<Packing> {
        let empty = |container| Packing { container_type: layout.type_of(container), grids: Vec::new() };
        let mut packings: Vec<Packing> = (0..layout.containers()).map(empty).collect();
        for placed in &layout.placements {
            let cuboid = map_cuboid(placed.cuboid, |length| length / self.unit);
            let grid = self.kinds_by_row[placed.box_type].map(|kind| PlacedGrid::single(kind, cuboid));
            packings[placed.container].grids.extend(grid);
        }
        packings
    }
}

/// The box types that some container on offer could take, with the orientations in which it could.
/// A group that must stay together is set aside whole.
fn usable_rows(problem: &Problem) -> Vec<(usize, Vec<Size>)> {
    let (cargo, containers) = (problem.cargo(), problem.container_types());
    let mut all = vec![Vec::new(); cargo.len()];
    for (_, container) in containers.iter().enumerate().filter(|&(index, _)| problem.supply(index) > 0) {
        for (all, sizes) in all.iter_mut().zip(usable_orientations(container, cargo)) {
            all.extend(sizes);
            all.sort_unstable();
            all.dedup();
        }
    }
    let is_stuck = |(row, sizes): &(&BoxType, &Vec<Size>)| {
        problem.rules().together && row.quantity > 0 && sizes.is_empty()
    };
    let stuck: BTreeSet<_> =
        cargo.iter().zip(&all).filter(is_stuck).filter_map(|(row, _)| row.group.as_ref()).collect();
    let is_free = |row: usize| cargo[row].group.as_ref().is_none_or(|group| !stuck.contains(group));
    all.into_iter().enumerate().filter(|(row, sizes)| !sizes.is_empty() && is_free(*row)).collect()
}

/// The greatest length that divides all boxes and obstacles, and leaves every container some room.
fn common_unit(containers: &[Container], sizes: impl Iterator<Item = Size>) -> Length {
    let obstacles = containers.iter().flat_map(|container| &container.obstacles);
    let lengths =
        sizes.map(Size::axes).chain(obstacles.flat_map(|solid| [solid.corner.axes(), solid.size.axes()]));
    let unit = lengths.flatten().fold(0, gcd).max(1);
    if containers.iter().all(|container| container.holds(Size::new(unit, unit, unit))) { unit } else { 1 }
}

/// The walls move in to the last whole unit, which no sum of sides can pass. The price stays.
fn shrink(container: &Container, unit: Length) -> Container {
    let divide = |length: Length| length / unit;
    Container {
        width: divide(container.width),
        height: if container.has_open_height() { container.height } else { divide(container.height) },
        depth: container.depth.map(divide),
        door: container.door.map(|door| Door::new(divide(door.width), divide(door.height))),
        obstacles: container.obstacles.iter().map(|&solid| map_cuboid(solid, divide)).collect(),
        cost: Some(container.price()),
        ..container.clone()
    }
}

fn map_cuboid(Cuboid { corner, size }: Cuboid, change: impl Fn(Length) -> Length) -> Cuboid {
    Cuboid::new(Point::from_axes(corner.axes().map(&change)), Size::from_axes(size.axes().map(&change)))
}

fn gcd(a: Length, b: Length) -> Length {
    if b == 0 { a } else { gcd(b, a % b) }
}
