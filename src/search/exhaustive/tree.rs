//! The depth-first walk, which can pause at any node and go on from there.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::capacity::Capacity;
use super::level::Level;
use super::singles::{SingleIndex, Singles, members};
use super::sums::Sums;
use super::{CURSORS, Pass};
use crate::decode::{Grid, Region, Step};
use crate::model::{BoxType, Length, Point, Size, Volume};
use crate::search::worker::{Halt, Worker};

/// So many new nodes count as one evaluation. They take about as long.
const NODES_PER_EVALUATION: u32 = 16;

/// A share of the tree, and how far it has been walked.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cursor {
    share: u32,
    /// The branches to the next node, by their number at each level.
    path: Vec<u32>,
}

impl Cursor {
    pub fn deal(shares: u32) -> Vec<Self> {
        (0..shares).map(|share| Self { share, path: Vec::new() }).collect()
    }
}

enum Break {
    /// The turn is over. Holds the path to the next node, last branch first.
    Pause(Vec<u32>),
    Halt(Halt),
}

struct Kind {
    volume: Volume,
    left: u32,
    singles: Singles,
    /// Its lengths along each axis.
    sides: [Vec<Length>; 3],
}

pub struct Tree<'a, 'w> {
    worker: &'a mut Worker<'w>,
    pass: Pass,
    share: u32,
    nodes: u32,
    kinds: Vec<Kind>,
    /// The single boxes, largest first: their grids, and their kinds and blocks.
    grids: Vec<Grid>,
    singles: Vec<(usize, u32)>,
    index: SingleIndex,
    steps: Vec<Step>,
    unplaced: Volume,
    levels: Vec<Level>,
    capacity: Capacity,
    sums: Sums,
    open_rooms: Vec<Region>,
}

impl<'a, 'w> Tree<'a, 'w> {
    pub fn new(worker: &'a mut Worker<'w>, pass: Pass) -> Self {
        let (problem, blocks) = (worker.context.problem(), worker.context.blocks);
        let cargo = problem.cargo();
        let mut singles: Vec<_> =
            (0..cargo.len()).flat_map(|kind| blocks.singles(kind).map(move |block| (kind, block))).collect();
        singles.sort_by_key(|&(kind, _)| Reverse(cargo[kind].volume()));
        let kind = |(kind, sizes): (&BoxType, &Vec<Size>)| {
            let sides =
                |axis| Vec::from_iter(BTreeSet::from_iter(sizes.iter().map(|size| size.axes()[axis])));
            Kind { volume: kind.volume(), left: kind.quantity, singles: 0, sides: std::array::from_fn(sides) }
        };
        let mut kinds: Vec<_> = cargo.iter().zip(&worker.context.instance.orientations).map(kind).collect();
        singles.iter().enumerate().for_each(|(single, &(kind, _))| kinds[kind].singles |= 1 << single);
        let grids: Vec<_> = singles.iter().map(|&(_, block)| blocks.grids[block as usize]).collect();
        Self {
            index: SingleIndex::new(&grids),
            grids,
            unplaced: problem.cargo_volume(),
            worker,
            pass,
            share: 0,
            nodes: 0,
            kinds,
            singles,
            steps: Vec::new(),
            levels: vec![Level::default()],
            capacity: Capacity::default(),
            sums: Sums::default(),
            open_rooms: Vec::new(),
        }
    }

    /// Walks on from `cursor` for one turn. `None` means that its share is done.
    pub fn explore(mut self, cursor: &Cursor) -> Result<Option<Cursor>, Halt> {
        self.share = cursor.share;
        self.open(0, 0);
        match self.visit(0, &cursor.path) {
            ControlFlow::Continue(()) => Ok(None),
            ControlFlow::Break(Break::Halt(halt)) => Err(halt),
            ControlFlow::Break(Break::Pause(mut path)) => {
                path.reverse();
                Ok(Some(Cursor { share: cursor.share, path }))
            }
        }
    }

    /// Tries the branches of the node at `depth`, from the one that `path` starts with.
    fn visit(&mut self, depth: usize, path: &[u32]) -> ControlFlow<Break> {
        if path.is_empty() {
            self.count_node()?;
            self.worker.offer(&self.steps, self.unplaced);
        }
        if self.levels.len() == depth + 1 {
            self.levels.push(Level::default());
        }
        let stock = self.kinds.iter().filter(|kind| kind.left > 0).fold(0, |set, kind| set | kind.singles);
        self.levels[depth].survey(&self.index, stock, self.worker.context.problem().rules().support);

        let mut branch = 0;
        for index in 0..self.levels[depth].choices.len() {
            // In the quick pass, each corner that is used up may cost a space.
            if (index == 0 || self.pass == Pass::Quick) && self.is_hopeless(depth) {
                break;
            }
            let (corner, singles) = self.levels[depth].choices[index];
            for single in members(singles) {
                if self.levels[depth].allows(&self.grids[single], corner) {
                    self.take(branch, depth, path, |tree, rest| tree.place(depth, single, corner, rest))?;
                    self.levels[depth].bar(corner, single);
                }
                branch += 1;
            }
        }
        let Level { container, is_empty, .. } = self.levels[depth];
        if container < self.worker.target.last && !is_empty {
            self.take(u32::MAX, depth, path, |tree, rest| {
                tree.open(depth + 1, container + 1);
                tree.visit(depth + 1, rest)
            })?;
        }
        ControlFlow::Continue(())
    }

    /// Follows a branch, unless an earlier turn finished it or it is another cursor's.
    fn take(
        &mut self,
        branch: u32,
        depth: usize,
        path: &[u32],
        follow: impl FnOnce(&mut Self, &[u32]) -> ControlFlow<Break>,
    ) -> ControlFlow<Break> {
        let rest = match path.split_first() {
            _ if depth == 0 && branch % CURSORS != self.share => return ControlFlow::Continue(()),
            Some((&next, _)) if branch < next => return ControlFlow::Continue(()),
            Some((&next, rest)) if branch == next => rest,
            _ => &[],
        };
        let mut flow = follow(self, rest);
        if let ControlFlow::Break(Break::Pause(path)) = &mut flow {
            path.push(branch);
        }
        flow
    }

    fn place(&mut self, depth: usize, single: usize, corner: Point, path: &[u32]) -> ControlFlow<Break> {
        let ((kind, block), (above, below)) = (self.singles[single], self.levels.split_at_mut(depth + 1));
        below[0].extend(&above[depth], &self.grids[single], corner);
        self.steps.push(Step { block, container: below[0].container, corner });
        self.kinds[kind].left -= 1;
        self.unplaced -= self.kinds[kind].volume;
        let flow = self.visit(depth + 1, path);
        self.unplaced += self.kinds[kind].volume;
        self.kinds[kind].left += 1;
        self.steps.pop();
        flow
    }

    fn open(&mut self, depth: usize, container: u32) {
        let problem = self.worker.context.problem();
        let usable = self.worker.target.depth_of(container, problem.container().room().depth);
        self.levels[depth].open(problem, container, usable);
    }

    /// Whether too much would be left over: boxes that no space holds, or more than the spaces hold.
    fn is_hopeless(&mut self, depth: usize) -> bool {
        let (level, target) = (&self.levels[depth], self.worker.target);
        let is_open = |(room, held): &&(Region, Singles)| {
            self.pass == Pass::Thorough || held & !level.barred_at(room.corner()) != 0
        };
        self.open_rooms.clear();
        let mut placeable = 0;
        for &(room, held) in level.rooms.iter().filter(is_open) {
            self.open_rooms.push(room);
            placeable |= held;
        }
        let room = self.worker.context.problem().container().room();
        let in_later_containers = (level.container + 1..=target.last)
            .map(|container| Size { depth: target.depth_of(container, room.depth), ..room }.volume());
        let spare = in_later_containers.fold(self.worker.may_leave_over(), Volume::saturating_add);
        let homeless = self.kinds.iter().filter(|kind| kind.singles & placeable == 0);
        if homeless.map(|kind| kind.volume * Volume::from(kind.left)).sum::<Volume>() > spare {
            return true;
        }
        self.unplaced > spare && !self.may_hold(self.unplaced - spare, placeable)
    }

    /// Whether the open rooms could take `volume` of the boxes in `placeable`.
    fn may_hold(&mut self, volume: Volume, placeable: Singles) -> bool {
        if self.open_rooms.len() > Capacity::MOST_REGIONS {
            return true;
        }
        self.capacity.set(&self.open_rooms);
        (0..3).all(|axis| {
            let longest = self.open_rooms.iter().map(|room| room.high[axis]).max().unwrap_or(0);
            self.sums.reset(longest);
            for kind in self.kinds.iter().filter(|kind| kind.singles & placeable != 0) {
                let in_a_row = (longest / kind.sides[axis][0]).min(kind.left.into());
                (0..in_a_row).for_each(|_| self.sums.add(&kind.sides[axis]));
            }
            self.capacity.along(axis, |gap| self.sums.most_within(gap)) >= volume
        })
    }

    fn count_node(&mut self) -> ControlFlow<Break> {
        if self.nodes.is_multiple_of(NODES_PER_EVALUATION) {
            if self.nodes / NODES_PER_EVALUATION == super::TURN as u32 {
                return ControlFlow::Break(Break::Pause(Vec::new()));
            }
            if let Err(halt) = self.worker.spend() {
                return ControlFlow::Break(Break::Halt(halt));
            }
        }
        self.nodes += 1;
        ControlFlow::Continue(())
    }
}
