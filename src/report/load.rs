//! What one container holds, measured.

use std::collections::BTreeSet;

use super::wording::abridged;
use crate::check::{ContainerFigures, Figures};
use crate::formats::LayoutFile;
use crate::model::{BoxType, Cuboid, Objective};

#[derive(Clone, Default)]
pub(super) struct Load<'a> {
    /// The containers that are loaded like this, from 1. Never empty.
    pub numbers: Vec<usize>,
    pub container_type: usize,
    /// In loading order.
    pub items: Vec<Item<'a>>,
    pub figures: ContainerFigures,
    pub utilisation: f64,
}

/// A placed box.
#[derive(Clone)]
pub(super) struct Item<'a> {
    pub box_type: usize,
    pub kind: &'a BoxType,
    pub cuboid: Cuboid,
    /// The share of its base that rests on something.
    pub support: f64,
    /// The weight on top of it.
    pub carries: f64,
}

impl Load<'_> {
    /// `None` if there are no boxes.
    pub fn centre_of_gravity(&self) -> Option<[f64; 3]> {
        (!self.items.is_empty()).then_some(self.figures.centre_of_gravity)
    }

    /// The groups that have boxes here, or the first few.
    pub fn groups(&self) -> Option<String> {
        let groups: BTreeSet<_> = self.items.iter().filter_map(|item| item.kind.group.as_deref()).collect();
        (!groups.is_empty()).then(|| abridged(groups.into_iter().map(String::from)))
    }
}

/// Each container in turn, so that a million of them need not be held at once.
pub(super) fn loads<'a>(file: &'a LayoutFile, figures: &Figures) -> impl Iterator<Item = Load<'a>> {
    let (problem, layout) = (&file.problem, &file.solution.layout);
    let container_of = |index: usize| layout.placements[index].container;
    let mut order: Vec<usize> = (0..layout.placements.len()).collect();
    order.retain(|&index| layout.placements[index].box_type < problem.cargo().len());
    order.sort_by_key(|&index| container_of(index));
    let mut order = order.into_iter().peekable();
    figures.containers.iter().map_while(move |whole| {
        let container = container_of(*order.peek()?);
        let item = |index: usize| {
            let (placed, borne) = (layout.placements[index], figures.placements[index]);
            let (box_type, cuboid) = (placed.box_type, placed.cuboid);
            Item {
                box_type,
                kind: &problem.cargo()[box_type],
                cuboid,
                support: borne.support,
                carries: borne.load,
            }
        };
        let inside = std::iter::from_fn(|| order.next_if(|&index| container_of(index) == container));
        let items: Vec<_> = inside.map(item).collect();
        let container_type = whole.container_type;
        let mut space = problem.container_types()[container_type].room();
        match problem.objective() {
            Objective::Depth => space.depth = whole.depth,
            Objective::Height => space.height = whole.height,
            _ => {}
        }
        let utilisation = whole.volume as f64 / space.volume().max(1) as f64;
        let numbers = vec![container.saturating_add(1)];
        Some(Load { numbers, container_type, items, figures: *whole, utilisation })
    })
}
