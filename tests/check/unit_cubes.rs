//! The rules once more, by brute force: a container as unit cubes, each asked what is next to it.

use std::collections::{BTreeSet, HashMap};

use boxsweep::{BoxType, Cuboid, Length, Placement, Problem};

type Cell = [Length; 3];

/// The name of a kind of fault, and the placement or the container that has it.
pub type Finding = (&'static str, usize);

#[derive(Clone, Copy, PartialEq)]
enum Filling {
    Fixed,
    Box(usize),
}

pub struct UnitCubes<'a> {
    problem: &'a Problem,
    placements: &'a [Placement],
    filled: HashMap<Cell, Filling>,
}

fn cells(cuboid: Cuboid) -> impl Iterator<Item = Cell> {
    let (low, high) = (cuboid.corner, cuboid.far_corner());
    (low.x..high.x)
        .flat_map(move |x| (low.y..high.y).flat_map(move |y| (low.z..high.z).map(move |z| [x, y, z])))
}

impl<'a> UnitCubes<'a> {
    /// `None` if a box shares a cell with anything else.
    pub fn new(problem: &'a Problem, placements: &'a [Placement]) -> Option<Self> {
        let obstacles = problem.container().obstacles.iter().flat_map(|&obstacle| cells(obstacle));
        let mut filled: HashMap<_, _> = obstacles.map(|cell| (cell, Filling::Fixed)).collect();
        let mut fill = |index: usize| {
            cells(placements[index].cuboid).all(|cell| filled.insert(cell, Filling::Box(index)).is_none())
        };
        (0..placements.len()).all(&mut fill).then_some(Self { problem, placements, filled })
    }

    fn kind(&self, index: usize) -> &BoxType {
        &self.problem.cargo()[self.placements[index].box_type]
    }

    /// What each cell of a box meets when it moves `distance` along `axis`.
    fn met(&self, index: usize, axis: usize, distance: Length) -> Vec<Filling> {
        let moved = |mut cell: Cell| {
            cell[axis] += distance;
            if cell[axis] < 0 { Some(Filling::Fixed) } else { self.filled.get(&cell).copied() }
        };
        let met = cells(self.placements[index].cuboid).filter_map(moved);
        met.filter(|&filling| filling != Filling::Box(index)).collect()
    }

    fn boxes_met(&self, index: usize, axis: usize, distance: Length) -> Vec<usize> {
        let as_box = |filling| if let Filling::Box(other) = filling { Some(other) } else { None };
        self.met(index, axis, distance).into_iter().filter_map(as_box).collect()
    }

    pub fn support(&self, index: usize) -> f64 {
        let size = self.placements[index].cuboid.size;
        self.met(index, 1, -1).len() as f64 / (size.width * size.depth) as f64
    }

    /// Each cell that a box rests on takes an equal part of it.
    pub fn load(&self, index: usize) -> f64 {
        let mut above = self.boxes_met(index, 1, 1);
        above.sort_unstable();
        let part = |cells: &[usize]| {
            let whole = self.kind(cells[0]).weight as f64 + self.load(cells[0]);
            whole * cells.len() as f64 / self.met(cells[0], 1, -1).len() as f64
        };
        above.chunk_by(|a, b| a == b).map(part).sum()
    }

    pub fn findings(&self, side: Length) -> BTreeSet<Finding> {
        let (cargo, support) = (self.problem.cargo(), self.problem.rules().support);
        let is_plain =
            support == 0.0 && cargo.iter().all(|kind| kind.max_load.is_none() && kind.stop == cargo[0].stop);
        let mut found = BTreeSet::new();
        for index in 0..self.placements.len() {
            let kind = self.kind(index);
            let is_overloaded = |limit| match limit {
                0 => !self.met(index, 1, 1).is_empty(),
                _ => self.load(index) > limit as f64 + 1e-6,
            };
            let mut in_the_way =
                (1..side).flat_map(|far| [1, 2].map(|axis| self.boxes_met(index, axis, far)));
            let verdicts = [
                ("floats", self.support(index) == 0.0),
                ("slides left", is_plain && self.met(index, 0, -1).is_empty()),
                ("slides back", is_plain && self.met(index, 2, -1).is_empty()),
                ("support", self.support(index) > 0.0 && self.support(index) < support),
                ("overloaded", kind.max_load.is_some_and(is_overloaded)),
                (
                    "buried",
                    in_the_way.any(|boxes| boxes.iter().any(|&other| self.kind(other).stop > kind.stop)),
                ),
                ("early", self.boxes_met(index, 1, -1).iter().any(|&under| under > index)),
            ];
            found.extend(verdicts.into_iter().filter(|verdict| verdict.1).map(|(name, _)| (name, index)));
        }
        let weight: u64 = (0..self.placements.len()).map(|index| self.kind(index).weight).sum();
        if self.problem.container().max_weight.is_some_and(|payload| weight > payload) {
            found.insert(("overweight", 0));
        }
        found
    }
}
