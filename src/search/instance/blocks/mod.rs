//! Blocks: boxes that are placed as one piece.
//!
//! A block is a grid of one kind, a pattern of such grids, or two blocks joined face to face that nearly fill their
//! bounding cuboid. Single boxes are the first blocks, kind by kind.

mod faces;
mod grids;
mod joins;
mod layers;

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Instance, PlacedGrid};
use crate::decode::{Grid, Member, Shapes};
use crate::model::{Length, Point, Size, Weight};
use crate::search::settings::BlockSettings;

/// One piece of a candidate, and where it went.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "(u32, [Length; 3])", into = "(u32, [Length; 3])")]
pub struct Step {
    pub block: u32,
    pub corner: Point,
}

// Checkpoints hold many steps, and field names would be most of the file.
impl From<(u32, [Length; 3])> for Step {
    fn from((block, corner): (u32, [Length; 3])) -> Self {
        Self { block, corner: Point::from_axes(corner) }
    }
}

impl From<Step> for (u32, [Length; 3]) {
    fn from(step: Step) -> Self {
        (step.block, step.corner.axes())
    }
}

/// A number of boxes of one kind.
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
    form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Grid,
    /// The two halves, and the axis along which the second follows the first.
    Join(u32, u32, u8),
    /// An index into the patterns.
    Pattern(u32),
}

#[derive(Default)]
pub struct Blocks {
    /// Each block's outline. That of a join is one solid.
    pub grids: Vec<Grid>,
    /// The grids of each join. Only the rules need them, so a plain problem has none.
    members: Vec<Vec<Member>>,
    blocks: Vec<Block>,
    parts: Vec<Part>,
    patterns: Vec<Vec<PlacedGrid>>,
    /// Where each kind's single boxes start, and where the last kind's end.
    singles: Vec<u32>,
    /// The same for its grids of more than one box.
    first_grids: Vec<u32>,
}

impl Blocks {
    /// Single boxes only.
    fn of_single_boxes(instance: &Instance) -> Self {
        let mut blocks = Self { singles: vec![0], ..Self::default() };
        for (kind, sizes) in instance.orientations.iter().enumerate() {
            sizes.iter().for_each(|&size| blocks.push_grid(instance, kind, size, [1; 3]));
            blocks.singles.push(blocks.len() as u32);
        }
        blocks
    }

    /// Single boxes, and up to `limit` larger blocks within `room`.
    pub fn new(instance: &Instance, room: Size, limit: usize, settings: &BlockSettings) -> Self {
        let mut blocks = Self::of_single_boxes(instance);
        let total = blocks.len() + limit;
        grids::add(&mut blocks, instance, room, limit);
        layers::add(&mut blocks, instance, room, limit);
        joins::add(&mut blocks, instance, room, total, settings.min_fill);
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

    /// The blocks that are this one turned. A single box and a grid have them; no other block has.
    pub fn turns_of(&self, block: u32) -> impl Iterator<Item = u32> + Clone {
        let parts = self.parts(block);
        let kind = parts[0].kind as usize;
        let kin = match parts[0].count {
            _ if self.get(block).form != Form::Grid => 0..0,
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

    /// The corner of `step` that is opposite to its own.
    #[inline]
    pub fn far_corner(&self, step: &Step) -> [Length; 3] {
        self.grids[step.block as usize].region_at(step.corner).high
    }

    /// The least room that holds `steps`.
    pub fn extent(&self, steps: &[Step]) -> Size {
        let widen =
            |most: [Length; 3], far: [Length; 3]| std::array::from_fn(|axis| most[axis].max(far[axis]));
        Size::from_axes(steps.iter().map(|step| self.far_corner(step)).fold([0; 3], widen))
    }

    /// Takes the blocks of `steps` apart into grids.
    pub fn unpack(&self, steps: &[Step]) -> std::vec::IntoIter<PlacedGrid> {
        let mut grids = Vec::with_capacity(steps.len());
        steps.iter().for_each(|&step| self.unpack_into(step, &mut grids));
        grids.into_iter()
    }

    fn unpack_into(&self, Step { block, corner }: Step, grids: &mut Vec<PlacedGrid>) {
        let moved = |offset: [Length; 3]| {
            Point::from_axes(std::array::from_fn(|axis| corner.axes()[axis] + offset[axis]))
        };
        match self.get(block).form {
            Form::Grid => {
                let Grid { unit, size, .. } = self.grids[block as usize];
                grids.push(PlacedGrid { kind: self.parts(block)[0].kind, corner, unit, size });
            }
            Form::Join(first, second, along) => {
                let beyond =
                    |axis: usize| if axis == usize::from(along) { self.size(first).axes()[axis] } else { 0 };
                self.unpack_into(Step { block: first, corner }, grids);
                self.unpack_into(Step { block: second, corner: moved(std::array::from_fn(beyond)) }, grids);
            }
            Form::Pattern(index) => {
                let pattern = self.patterns[index as usize].iter();
                grids.extend(pattern.map(|grid| PlacedGrid { corner: moved(grid.corner.axes()), ..*grid }));
            }
        }
    }

    /// `grids` as steps: each as one block if there is such a block, and box by box if not.
    pub fn steps_of(&self, grids: &[PlacedGrid]) -> Vec<Step> {
        let mut steps = Vec::new();
        for grid in grids {
            let kind = grid.kind as usize;
            let is_it =
                |&block: &u32| (self.grids[block as usize].unit, self.size(block)) == (grid.unit, grid.size);
            let mut larger = if grid.unit == grid.size {
                0..0
            } else {
                self.first_grids[kind]..self.first_grids[kind + 1]
            };
            if let Some(block) = larger.find(is_it) {
                steps.push(Step { block, corner: grid.corner });
            } else if let Some(block) = self.single(kind, grid.unit) {
                steps.extend(grid.boxes().map(|placed| Step { block, corner: placed.cuboid.corner }));
            }
        }
        steps
    }

    fn push_grid(&mut self, instance: &Instance, kind: usize, unit: Size, [across, up, along]: [Length; 3]) {
        let size = Size::new(across * unit.width, up * unit.height, along * unit.depth);
        let grid = Grid::new(&instance.kinds()[kind], unit, size);
        let part = Part { kind: kind as u32, count: (across * up * along) as u32 };
        self.push(grid, size.volume() as f64, &[part], Form::Grid);
    }

    fn push_pattern(&mut self, outline: Grid, grids: Vec<PlacedGrid>, members: Option<Vec<Member>>) {
        let part = Part { kind: grids[0].kind, count: grids.iter().map(PlacedGrid::count).sum() };
        let volume = grids.iter().map(|grid| grid.size.volume() as f64).sum();
        members.into_iter().for_each(|members| self.push_members(members));
        self.push(outline, volume, &[part], Form::Pattern(self.patterns.len() as u32));
        self.patterns.push(grids);
    }

    /// Those of the block that is pushed next.
    fn push_members(&mut self, members: Vec<Member>) {
        self.members.resize_with(self.len(), Vec::new);
        self.members.push(members);
    }

    fn push(&mut self, grid: Grid, volume: f64, parts: &[Part], form: Form) {
        let start = self.parts.len() as u32;
        self.parts.extend_from_slice(parts);
        let boxes = parts.iter().map(|part| part.count).sum();
        self.blocks.push(Block {
            volume,
            weight: grid.total_weight(),
            boxes,
            parts: start..self.parts.len() as u32,
            form,
        });
        self.grids.push(grid);
    }
}
