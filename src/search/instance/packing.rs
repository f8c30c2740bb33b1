//! The load of one container, in terms that hold whatever the table of blocks.

use serde::{Deserialize, Serialize};

use crate::model::{Cuboid, Layout, Length, Placement, Point, Problem, Size};

/// Boxes of one kind, each of the size `unit`, that fill a cuboid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "(u32, [[Length; 3]; 3])", into = "(u32, [[Length; 3]; 3])")]
pub struct PlacedGrid {
    pub kind: u32,
    pub corner: Point,
    pub unit: Size,
    pub size: Size,
}

impl From<(u32, [[Length; 3]; 3])> for PlacedGrid {
    fn from((kind, [corner, unit, size]): (u32, [[Length; 3]; 3])) -> Self {
        Self {
            kind,
            corner: Point::from_axes(corner),
            unit: Size::from_axes(unit),
            size: Size::from_axes(size),
        }
    }
}

impl From<PlacedGrid> for (u32, [[Length; 3]; 3]) {
    fn from(grid: PlacedGrid) -> Self {
        (grid.kind, [grid.corner.axes(), grid.unit.axes(), grid.size.axes()])
    }
}

impl PlacedGrid {
    pub fn single(kind: usize, Cuboid { corner, size }: Cuboid) -> Self {
        Self { kind: kind as u32, corner, unit: size, size }
    }

    pub fn cuboid(&self) -> Cuboid {
        Cuboid::new(self.corner, self.size)
    }

    pub fn count(&self) -> u32 {
        self.counts().iter().product::<Length>() as u32
    }

    /// Its boxes, from the back and the bottom.
    pub fn boxes(&self) -> impl Iterator<Item = Placement> + use<> {
        let ([across, up, along], Self { kind, corner, unit, .. }) = (self.counts(), *self);
        (0..across * up * along).map(move |index| {
            let (x, y, z) = (index % across, index / across % up, index / (across * up));
            let corner =
                Point::new(corner.x + x * unit.width, corner.y + y * unit.height, corner.z + z * unit.depth);
            Placement::new(kind as usize, Cuboid::new(corner, unit))
        })
    }

    fn counts(&self) -> [Length; 3] {
        std::array::from_fn(|axis| self.size.axes()[axis] / self.unit.axes()[axis])
    }
}

/// One loaded container. It keeps every rule, but is not yet settled.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Packing {
    pub container_type: usize,
    pub grids: Vec<PlacedGrid>,
}

impl Packing {
    /// The least room that holds it.
    pub fn extent(&self) -> Size {
        let reach = |axis: usize| self.grids.iter().map(|grid| grid.cuboid().far_corner().axes()[axis]).max();
        Size::from_axes(std::array::from_fn(|axis| reach(axis).unwrap_or(0)))
    }

    /// The boxes of `packings`, of which none is empty unless it is the only one.
    pub fn layout(problem: &Problem, packings: &[Self]) -> Layout {
        Self::laid_out(problem, packings, PlacedGrid::boxes)
    }

    /// The same with each grid as one box, which is enough to measure it.
    pub fn outline(problem: &Problem, packings: &[Self]) -> Layout {
        Self::laid_out(problem, packings, |grid| {
            [Placement::new(grid.kind as usize, grid.cuboid())].into_iter()
        })
    }

    fn laid_out<I: Iterator<Item = Placement>>(
        problem: &Problem,
        packings: &[Self],
        boxes: impl Fn(&PlacedGrid) -> I,
    ) -> Layout {
        let (mut placements, mut types) = (Vec::new(), Vec::new());
        for (container, packing) in packings.iter().filter(|packing| !packing.grids.is_empty()).enumerate() {
            placements
                .extend(packing.grids.iter().flat_map(&boxes).map(|placed| placed.in_container(container)));
            types.extend((problem.container_types().len() > 1).then_some(packing.container_type));
        }
        Layout::new(placements).with_container_types(types)
    }
}
