//! Boxes and obstacles as the geometric checks see them.

use std::array;

use crate::model::limits::MAX_LENGTH;
use crate::model::{BoxType, Container, Cuboid, Layout, Length, Placement, Problem, Rules, Volume, Weight};

pub(super) const X: usize = 0;
pub(super) const Y: usize = 1;
pub(super) const Z: usize = 2;

/// A box, an obstacle, or the hull of several. Its coordinates are small enough to add and subtract.
#[derive(Clone, Copy, Debug)]
pub(super) struct Solid {
    pub low: [Length; 3],
    pub high: [Length; 3],
    /// Among the placements or the obstacles; of a hull, the greatest inside.
    pub index: usize,
    /// Of a hull, the latest inside.
    pub stop: u32,
}

impl Solid {
    fn new(cuboid: &Cuboid, index: usize, stop: u32) -> Self {
        Self { low: cuboid.corner.axes(), high: cuboid.far_corner().axes(), index, stop }
    }

    pub fn hull(self, other: &Solid) -> Solid {
        Solid {
            low: array::from_fn(|axis| self.low[axis].min(other.low[axis])),
            high: array::from_fn(|axis| self.high[axis].max(other.high[axis])),
            index: self.index.max(other.index),
            stop: self.stop.max(other.stop),
        }
    }

    pub fn extent(&self, axis: usize) -> Length {
        self.high[axis] - self.low[axis]
    }

    /// Twice the centre, which is whole.
    pub fn double_centre(&self, axis: usize) -> Length {
        self.low[axis] + self.high[axis]
    }

    pub fn overlaps_along(&self, other: &Solid, axis: usize) -> bool {
        (self.low[axis] < other.high[axis]) & (other.low[axis] < self.high[axis])
    }

    /// The part of this solid that is straight above or below `other`.
    pub fn clipped_to(mut self, other: &Solid) -> Solid {
        for axis in [X, Z] {
            self.low[axis] = self.low[axis].max(other.low[axis]);
            self.high[axis] = self.high[axis].min(other.high[axis]);
        }
        self
    }

    pub fn base_area(&self) -> u128 {
        self.extent(X) as u128 * self.extent(Z) as u128
    }

    pub fn volume(&self) -> Volume {
        self.base_area() * self.extent(Y) as Volume
    }
}

pub(super) fn obstacles(container: &Container) -> Vec<Solid> {
    container.obstacles.iter().enumerate().map(|(index, cuboid)| Solid::new(cuboid, index, 0)).collect()
}

/// One container in use, and its boxes.
pub(super) struct Hold<'a> {
    problem: &'a Problem,
    layout: &'a Layout,
    pub number: usize,
    pub container_type: usize,
    pub container: &'a Container,
    /// As they are listed; at least one.
    pub boxes: Vec<Solid>,
}

impl Hold<'_> {
    pub fn rules(&self) -> Rules {
        self.problem.rules()
    }

    /// The box type of the placement at `index`.
    pub fn kind(&self, index: usize) -> &BoxType {
        &self.problem.cargo()[self.layout.placements[index].box_type]
    }

    pub fn weight(&self) -> Weight {
        self.boxes.iter().map(|solid| self.kind(solid.index).weight).fold(0, Weight::saturating_add)
    }

    /// How far the boxes reach along `axis`.
    pub fn reach(&self, axis: usize) -> Length {
        self.boxes.iter().map(|solid| solid.high[axis]).fold(0, Length::max)
    }
}

/// The containers in use, in order. Placements of an unknown type, in a container of one, or with
/// numbers that arithmetic cannot take, are passed over: the listing checks refuse them all.
pub(super) fn holds<'a>(problem: &'a Problem, layout: &'a Layout) -> impl Iterator<Item = Hold<'a>> {
    let (placements, types) = (&layout.placements, problem.container_types());
    let is_known = |placed: &Placement| {
        placed.box_type < problem.cargo().len() && layout.type_of(placed.container) < types.len()
    };
    let mut indices: Vec<usize> = (0..placements.len()).collect();
    indices.retain(|&i| is_known(&placements[i]) && is_tame(&placements[i].cuboid));
    indices.sort_by_key(|&index| placements[index].container);
    let mut indices = indices.into_iter().peekable();
    std::iter::from_fn(move || {
        let number = placements[*indices.peek()?].container;
        let inside = std::iter::from_fn(|| indices.next_if(|&i| placements[i].container == number));
        let stop = |index: usize| problem.cargo()[placements[index].box_type].stop;
        let boxes = inside.map(|index| Solid::new(&placements[index].cuboid, index, stop(index))).collect();
        let container_type = layout.type_of(number);
        Some(Hold { problem, layout, number, container_type, container: &types[container_type], boxes })
    })
}

fn is_tame(cuboid: &Cuboid) -> bool {
    let reach = -Container::OPEN_DEPTH..=Container::OPEN_DEPTH;
    cuboid.corner.axes().iter().all(|coordinate| reach.contains(coordinate))
        && cuboid.size.axes().iter().all(|side| (1..=MAX_LENGTH).contains(side))
}
