//! Blocks: boxes that are placed as one piece.
//!
//! A block is a grid of one kind, or two blocks joined face to face that nearly fill their
//! bounding cuboid. Single boxes are the first blocks, kind by kind.

mod grids;
mod joins;

use std::ops::Range;

use super::instance::Instance;
use super::settings::BlockSettings;
use crate::decode::{Grid, Member, Shapes, Step};
use crate::model::{Cuboid, Layout, Length, Placement, Point, Size, Weight};

/// So many boxes of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    pub kind: u32,
    pub count: u32,
}

#[derive(Clone)]
pub struct Block {
    /// Of its boxes, not of its outline.
    pub volume: f64,
    pub weight: Weight,
    pub boxes: u32,
    parts: Range<u32>,
    /// The two halves, and the axis along which the second follows the first.
    join: Option<(u32, u32, u8)>,
}

#[derive(Default)]
pub struct Blocks {
    /// Each block's outline. That of a join is one solid.
    pub grids: Vec<Grid>,
    /// The grids of each join. Only the rules need them, so a plain problem has none.
    members: Vec<Vec<Member>>,
    blocks: Vec<Block>,
    parts: Vec<Part>,
    /// Where each kind's single boxes start, and where the last kind's end.
    singles: Vec<u32>,
    /// The same for its grids of more than one box.
    first_grids: Vec<u32>,
}

impl Blocks {
    /// Single boxes only.
    pub fn of_single_boxes(instance: &Instance) -> Self {
        let mut blocks = Self { singles: vec![0], ..Self::default() };
        for (kind, sizes) in instance.orientations.iter().enumerate() {
            sizes.iter().for_each(|&size| blocks.push_grid(instance, kind, size, [1; 3]));
            blocks.singles.push(blocks.len() as u32);
        }
        blocks
    }

    /// Single boxes, and as many larger blocks within `room` as the settings allow.
    pub fn new(instance: &Instance, room: Size, settings: &BlockSettings) -> Self {
        let mut blocks = Self::of_single_boxes(instance);
        let limit = blocks.len() + settings.limit;
        grids::add(&mut blocks, instance, room, settings.limit);
        joins::add(&mut blocks, instance, room, limit, settings.min_fill);
        blocks
    }

    pub fn len(&self) -> usize {
        self.blocks.len()
    }

    #[inline]
    pub fn shapes(&self) -> Shapes<'_> {
        Shapes { outlines: &self.grids, members: &self.members }
    }

    #[inline]
    pub fn get(&self, block: u32) -> &Block {
        &self.blocks[block as usize]
    }

    #[inline]
    pub fn size(&self, block: u32) -> Size {
        self.grids[block as usize].size
    }

    /// What the block is made of, in the order of the kinds.
    #[inline]
    pub fn parts(&self, block: u32) -> &[Part] {
        let parts = &self.get(block).parts;
        &self.parts[parts.start as usize..parts.end as usize]
    }

    /// The blocks that are one box of `kind`.
    pub fn singles(&self, kind: usize) -> Range<u32> {
        self.singles[kind]..self.singles[kind + 1]
    }

    /// The block that is one box of `kind`, turned to `size`.
    pub fn single(&self, kind: usize, size: Size) -> Option<u32> {
        self.singles(kind).find(|&block| self.size(block) == size)
    }

    /// The blocks that are this one turned. A single box and a grid have them; a join has none.
    pub fn turns_of(&self, block: u32) -> impl Iterator<Item = u32> + Clone {
        let (parts, is_join) = (self.parts(block), self.get(block).join.is_some());
        let kind = parts[0].kind as usize;
        let kin = match parts[0].count {
            _ if is_join => 0..0,
            1 => self.singles(kind),
            _ => self.first_grids[kind]..self.first_grids[kind + 1],
        };
        let sorted_sides = |block: u32| {
            let mut sides = self.size(block).axes();
            sides.sort_unstable();
            sides
        };
        let sides = sorted_sides(block);
        kin.filter(move |&other| other != block && self.parts(other) == parts && sorted_sides(other) == sides)
    }

    /// Takes the blocks of `steps` apart into boxes, by kind.
    pub fn expand(&self, steps: &[Step]) -> Layout {
        let mut placements = Vec::new();
        self.for_each_grid(steps, |kind, grid, step| {
            let placed = |corner| {
                Placement::new(kind, Cuboid::new(corner, grid.unit)).in_container(step.container as usize)
            };
            placements.extend(tile(Cuboid::new(step.corner, grid.size), grid.unit).map(placed));
        });
        Layout::new(placements)
    }

    /// Takes the joins of `steps` apart, and visits each grid with its kind and its place.
    pub fn for_each_grid(&self, steps: &[Step], mut visit: impl FnMut(usize, &Grid, Step)) {
        let mut pending: Vec<Step> = steps.iter().rev().copied().collect();
        while let Some(step) = pending.pop() {
            let Some((first, second, axis)) = self.get(step.block).join else {
                visit(self.parts(step.block)[0].kind as usize, &self.grids[step.block as usize], step);
                continue;
            };
            let mut corner = step.corner.axes();
            corner[usize::from(axis)] += self.size(first).axes()[usize::from(axis)];
            pending.push(Step { block: second, corner: Point::from_axes(corner), ..step });
            pending.push(Step { block: first, ..step });
        }
    }

    fn push_grid(&mut self, instance: &Instance, kind: usize, unit: Size, [across, up, along]: [Length; 3]) {
        let size = Size::new(across * unit.width, up * unit.height, along * unit.depth);
        let grid = Grid::new(&instance.kinds()[kind], unit, size);
        let part = Part { kind: kind as u32, count: (across * up * along) as u32 };
        self.push(grid, size.volume() as f64, &[part], None);
    }

    fn push(&mut self, grid: Grid, volume: f64, parts: &[Part], join: Option<(u32, u32, u8)>) {
        let start = self.parts.len() as u32;
        self.parts.extend_from_slice(parts);
        let boxes = parts.iter().map(|part| part.count).sum();
        self.blocks.push(Block {
            volume,
            weight: grid.total_weight(),
            boxes,
            parts: start..self.parts.len() as u32,
            join,
        });
        self.grids.push(grid);
    }
}

/// The corners of the boxes of size `unit` that fill `whole`, from the back and the bottom.
pub fn tile(whole: Cuboid, unit: Size) -> impl Iterator<Item = Point> {
    let [across, up, along] = std::array::from_fn(|axis| whole.size.axes()[axis] / unit.axes()[axis]);
    (0..across * up * along).map(move |index| {
        let (x, y, z) = (index % across, index / across % up, index / (across * up));
        Point::new(
            whole.corner.x + x * unit.width,
            whole.corner.y + y * unit.height,
            whole.corner.z + z * unit.depth,
        )
    })
}
