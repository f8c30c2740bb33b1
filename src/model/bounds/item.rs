//! The part of a cargo that the bounds are about.

use crate::model::{BoxType, Container, Size, Volume, Weight};

/// A box type that an empty container could take. Items sort by volume.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Item {
    pub volume: Volume,
    /// The orientations that pass the door and go between the walls; at least one.
    pub sizes: Vec<Size>,
    pub weight: Weight,
    /// At least 1.
    pub quantity: u32,
    /// Its place in the cargo.
    pub row: usize,
}

impl Item {
    pub fn count(&self) -> u128 {
        self.quantity.into()
    }
}

pub(super) fn takeable(cargo: &[BoxType], container: &Container) -> Vec<Item> {
    let item = |(row, kind): (usize, &BoxType)| {
        let mut sizes = kind.orientations();
        sizes.retain(|&size| container.admits(size));
        Item { volume: kind.volume(), sizes, weight: kind.weight, quantity: kind.quantity, row }
    };
    let payload = container.max_weight.unwrap_or(Weight::MAX);
    let is_takeable = |item: &Item| item.quantity > 0 && !item.sizes.is_empty() && item.weight <= payload;
    cargo.iter().enumerate().map(item).filter(is_takeable).collect()
}
