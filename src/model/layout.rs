//! Where the boxes go, and what follows from that: depth, utilisation and leftovers.

use std::fmt;

use super::{Cuboid, Length, Objective, Problem, Size, Volume, Weight};

/// One box in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Placement {
    /// An index into [`Problem::cargo`].
    pub box_type: usize,
    /// Which container, from 0.
    pub container: usize,
    /// The space that the box takes.
    pub cuboid: Cuboid,
}

impl Placement {
    /// A box in the first container.
    pub fn new(box_type: usize, cuboid: Cuboid) -> Self {
        Self { box_type, container: 0, cuboid }
    }

    /// Sets [`container`](Self::container).
    #[must_use]
    pub fn in_container(self, container: usize) -> Self {
        Self { container, ..self }
    }
}

/// Why boxes were left over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The box is larger than the container, however it may be turned.
    TooLarge,
    /// The box alone is heavier than the payload.
    TooHeavy,
    /// What is loaded leaves too little of the payload.
    PayloadReached,
    /// The search found no place for it.
    NoRoom,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooLarge => "fits the container in no allowed orientation",
            Self::TooHeavy => "weighs more than the container's max_weight",
            Self::PayloadReached => "would take the load past the container's max_weight",
            Self::NoRoom => "no room was found for it",
        })
    }
}

/// Boxes of one type that a layout leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unplaced {
    /// An index into [`Problem::cargo`].
    pub box_type: usize,
    /// How many.
    pub quantity: u32,
    /// Why.
    pub reason: Reason,
}

/// Placed boxes. Nothing here says that they are placed validly: the checker does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// In loading order, container by container.
    pub placements: Vec<Placement>,
}

impl Layout {
    /// A layout of these placements.
    pub fn new(placements: Vec<Placement>) -> Self {
        Self { placements }
    }

    /// The number of containers used.
    pub fn containers(&self) -> usize {
        self.placements.iter().map(|placed| placed.container.saturating_add(1)).max().unwrap_or(0)
    }

    /// The depth used in the last container.
    pub fn depth(&self) -> Length {
        let ends = self.placements.iter().map(|Placement { container, cuboid, .. }| {
            (*container, cuboid.corner.z.saturating_add(cuboid.size.depth))
        });
        ends.max().map_or(0, |(_, depth)| depth)
    }

    /// The volume of the placed boxes.
    pub fn volume(&self) -> Volume {
        self.placements.iter().fold(0, |sum, placed| sum.saturating_add(placed.cuboid.size.volume()))
    }

    /// The share of the space that the boxes fill, from 0 to 1. The space is the depth used for
    /// [`Objective::Depth`], and the whole of the containers used otherwise.
    pub fn utilisation(&self, problem: &Problem) -> f64 {
        let room = problem.container().room();
        let space = match problem.objective() {
            Objective::Depth => Size { depth: self.depth(), ..room }.volume() as f64,
            Objective::Containers | Objective::Fill => room.volume() as f64 * self.containers() as f64,
        };
        if space > 0.0 { self.volume() as f64 / space } else { 0.0 }
    }

    /// The part of the cargo that is not placed.
    pub fn unplaced(&self, problem: &Problem) -> Vec<Unplaced> {
        let (cargo, container) = (problem.cargo(), problem.container());
        let mut left: Vec<u32> = cargo.iter().map(|kind| kind.quantity).collect();
        let mut loaded: Weight = 0;
        for placed in self.placements.iter().filter(|placed| placed.box_type < cargo.len()) {
            left[placed.box_type] = left[placed.box_type].saturating_sub(1);
            loaded = loaded.saturating_add(cargo[placed.box_type].weight);
        }
        let payload = container.max_weight.unwrap_or(Weight::MAX);
        let has_one_container = problem.objective() != Objective::Containers;
        let reason = |box_type: usize| {
            let kind = &cargo[box_type];
            if !kind.orientations().into_iter().any(|size| container.holds(size)) {
                Reason::TooLarge
            } else if kind.weight > payload {
                Reason::TooHeavy
            } else if has_one_container && kind.weight > payload.saturating_sub(loaded) {
                Reason::PayloadReached
            } else {
                Reason::NoRoom
            }
        };
        let left = left.into_iter().enumerate().filter(|&(_, quantity)| quantity > 0);
        left.map(|(box_type, quantity)| Unplaced { box_type, quantity, reason: reason(box_type) }).collect()
    }
}
