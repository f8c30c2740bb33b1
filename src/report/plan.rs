//! A layout sorted by container and measured: what all three reports are made from.

use std::collections::BTreeMap;

use super::wording::{Units, counted, percent};
use crate::check::{ContainerFigures, measure};
use crate::formats::LayoutFile;
use crate::model::{BoxType, Container, Cuboid, Length, Objective, Problem, Size, Weight};

/// A depth limit this many times the load's depth is left out of pictures: the load would be a speck.
const FAR_LIMIT: Length = 10;

pub(super) struct Plan<'a> {
    pub file: &'a LayoutFile,
    pub units: Units,
    /// Never empty: a layout without boxes has one empty load.
    pub loads: Vec<Load<'a>>,
    /// The part of a container that pictures show.
    pub room: Size,
}

/// What one container holds.
#[derive(Default)]
pub(super) struct Load<'a> {
    /// From 1.
    pub number: usize,
    /// In loading order.
    pub items: Vec<Item<'a>>,
    pub depth: Length,
    pub weight: Weight,
    pub utilisation: f64,
    pub centre_of_gravity: Option<[f64; 3]>,
    pub least_support: f64,
}

/// A placed box.
pub(super) struct Item<'a> {
    pub box_type: usize,
    pub kind: &'a BoxType,
    pub cuboid: Cuboid,
    /// The share of its base that rests on something.
    pub support: f64,
    /// The weight on top of it.
    pub carries: f64,
}

impl<'a> Plan<'a> {
    pub fn new(file: &'a LayoutFile) -> Self {
        let mut loads = loads(file);
        if loads.is_empty() {
            loads.push(Load { number: 1, ..Load::default() });
        }
        let used = loads.iter().map(|load| load.depth).max().unwrap_or(0);
        Self { file, units: Units(file.scale), loads, room: room(&file.problem, used) }
    }

    pub fn container(&self) -> &'a Container {
        self.file.problem.container()
    }

    /// Whether the pictured room ends at the container's door.
    pub fn shows_door(&self) -> bool {
        self.container().depth == Some(self.room.depth)
    }

    /// How many boxes of each type are placed.
    pub fn placed_by_type(&self) -> Vec<usize> {
        let mut placed = vec![0; self.file.problem.cargo().len()];
        self.loads.iter().flat_map(|load| &load.items).for_each(|item| placed[item.box_type] += 1);
        placed
    }

    /// The whole result in one line.
    pub fn headline(&self) -> String {
        let (problem, layout) = (&self.file.problem, &self.file.solution.layout);
        let boxes = counted(layout.placements.len(), "box", "boxes");
        let space = match problem.objective() {
            _ if layout.placements.is_empty() => return "No box is loaded".into(),
            Objective::Depth => format!("a depth of {}", self.units.length(layout.depth())),
            _ => counted(self.loads.len(), "container", "containers"),
        };
        format!("{boxes} in {space}, {} full", percent(layout.utilisation(problem)))
    }

    /// How many boxes are not placed.
    pub fn left_over(&self) -> usize {
        (self.file.problem.box_count() as usize).saturating_sub(self.file.solution.layout.placements.len())
    }
}

fn loads(file: &LayoutFile) -> Vec<Load<'_>> {
    let (problem, layout) = (&file.problem, &file.solution.layout);
    let figures = measure(problem, layout);
    let mut items = BTreeMap::<usize, Vec<Item>>::new();
    for (placed, borne) in layout.placements.iter().zip(&figures.placements) {
        let (box_type, cuboid) = (placed.box_type, placed.cuboid);
        if let Some(kind) = problem.cargo().get(box_type) {
            let item = Item { box_type, kind, cuboid, support: borne.support, carries: borne.load };
            items.entry(placed.container).or_default().push(item);
        }
    }
    let load = |((index, items), whole): ((usize, _), &ContainerFigures)| {
        let mut space = problem.container().room();
        if problem.objective() == Objective::Depth {
            space.depth = whole.depth;
        }
        Load {
            number: index.saturating_add(1),
            items,
            depth: whole.depth,
            weight: whole.weight,
            utilisation: whole.volume as f64 / space.volume().max(1) as f64,
            centre_of_gravity: Some(whole.centre_of_gravity),
            least_support: whole.least_support,
        }
    };
    items.into_iter().zip(&figures.containers).map(load).collect()
}

fn room(problem: &Problem, used: Length) -> Size {
    let container = problem.container();
    let filled = container.obstacles.iter().map(|obstacle| obstacle.far_corner().z).fold(used, Length::max);
    let is_far = |limit: Length| problem.objective() == Objective::Depth && limit / FAR_LIMIT > filled;
    let depth = match container.depth {
        depth if filled == 0 => depth.unwrap_or(container.width),
        Some(depth) if !is_far(depth) => depth,
        _ => filled,
    };
    Size::new(container.width, container.height, depth)
}
