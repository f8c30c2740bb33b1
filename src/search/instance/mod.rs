//! A problem in the form that the searches work on: kinds of box, their blocks, and packed containers.

mod blocks;
mod order;
mod packing;
mod reduction;

pub use blocks::{Blocks, Part, Step};
pub use order::{Lot, starting_order};
pub use packing::{Packing, PlacedGrid};
pub use reduction::{Licence, Reduction};

use crate::decode::{Rule, Spaces, Y, Z};
use crate::model::{BoxType, Container, LoadedFrom, Objective, Problem, Size, TieBreak, Weight};

/// One type of container, and the boxes that may go into it.
pub struct Instance {
    pub container_type: usize,
    /// Its cargo is all the kinds. One that this container cannot take has the quantity 0.
    pub problem: Problem,
    /// For each kind, the orientations that fit the empty container.
    pub orientations: Vec<Vec<Size>>,
}

impl Instance {
    /// `quantities` goes by kind.
    pub fn new(reduction: &Reduction, container_type: usize, quantities: &[u32]) -> Self {
        let whole = &reduction.problem;
        let container = whole.container_types()[container_type].clone();
        let mut kinds = whole.cargo().to_vec();
        kinds.iter_mut().zip(quantities).for_each(|(kind, &quantity)| kind.quantity = quantity);
        let orientations = usable_orientations(&container, &kinds);
        for (kind, _) in kinds.iter_mut().zip(&orientations).filter(|(_, sizes)| sizes.is_empty()) {
            kind.quantity = 0;
        }
        Self {
            container_type,
            problem: whole.derive(vec![container], kinds, whole.objective()),
            orientations,
        }
    }

    /// The axis along which the load is to be short, if this is the only container or the last.
    pub fn open_axis(&self) -> Option<usize> {
        let is_from_top = self.problem.container().loaded_from == LoadedFrom::Top;
        match (self.problem.objective(), self.problem.tie_break()) {
            (Objective::Depth, _) => Some(Z),
            (Objective::Height, _) | (_, TieBreak::Height) => Some(Y),
            (Objective::Fill, _) => None,
            (_, TieBreak::Even) if is_from_top => Some(Y),
            _ => Some(Z),
        }
    }

    /// The side of a cube of the boxes' mean volume.
    pub fn typical_side(&self) -> f64 {
        libm::cbrt(self.problem.cargo_volume() as f64 / self.problem.box_count().max(1) as f64)
    }

    /// The most boxes of `kind` that one container can take, by their number and its payload.
    pub fn most_aboard(&self, kind: usize) -> u64 {
        let (kind, payload) =
            (&self.kinds()[kind], self.problem.container().max_weight.unwrap_or(Weight::MAX));
        payload.checked_div(kind.weight).unwrap_or(Weight::MAX).min(kind.quantity.into())
    }

    pub fn kinds(&self) -> &[BoxType] {
        self.problem.cargo()
    }
}

/// For each box type, the orientations in which an empty `container` could take it.
fn usable_orientations(container: &Container, cargo: &[BoxType]) -> Vec<Vec<Size>> {
    let mut empty = Spaces::default();
    empty.reset(container.room(), Rule::Deepest);
    let shortest = cargo.iter().flat_map(|kind| kind.unturned().axes()).min().unwrap_or(1);
    empty.set_smallest(Size::new(shortest, shortest, shortest));
    container.obstacles.iter().for_each(|&obstacle| empty.occupy(obstacle));
    let payload = container.max_weight.unwrap_or(Weight::MAX);
    let usable = |kind: &BoxType| {
        let mut sizes =
            if kind.quantity > 0 && kind.weight <= payload { kind.orientations() } else { Vec::new() };
        sizes.retain(|&size| {
            container.admits(size) && (container.obstacles.is_empty() || empty.first(size).is_some())
        });
        sizes
    };
    cargo.iter().map(usable).collect()
}
