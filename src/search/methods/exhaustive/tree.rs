//! The depth-first walk, which can pause at any node and go on from there.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::capacity::Capacity;
use super::level::Level;
use super::singles::{SingleIndex, Singles, members};
use super::sums::Sums;
use super::{CURSORS, Pruning};
use crate::decode::{Grid, Region};
use crate::model::{BoxType, Length, Point, Size, Value, Volume};
use crate::search::evaluation::{Halt, Worker};
use crate::search::instance::Step;

/// This many new nodes count as one evaluation. They take about as long.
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
    worth: Value,
    left: u32,
    singles: Singles,
    /// Its lengths along each axis.
    sides: [Vec<Length>; 3],
}

pub struct Tree<'a, 'w> {
    worker: &'a mut Worker<'w>,
    pruning: Pruning,
    share: u32,
    nodes: u32,
    kinds: Vec<Kind>,
    /// The single boxes, largest first: their grids, and their kinds and blocks.
    grids: Vec<Grid>,
    singles: Vec<(usize, u32)>,
    index: SingleIndex,
    steps: Vec<Step>,
    /// The volume and the worth of the boxes that are not placed.
    unplaced: Volume,
    lost: Value,
    levels: Vec<Level>,
    capacity: Capacity,
    sums: Sums,
    open_rooms: Vec<Region>,
}

impl<'a, 'w> Tree<'a, 'w> {
    pub fn new(worker: &'a mut Worker<'w>, pruning: Pruning) -> Self {
        let (tables, stock) = (worker.tables(), worker.subproblem.cargo.stock.left());
        let (cargo, blocks) = (tables.problem().cargo(), tables.blocks());
        let mut singles: Vec<_> = (0..cargo.len())
            .filter(|&kind| stock[kind] > 0)
            .flat_map(|kind| blocks.singles(kind).map(move |block| (kind, block)))
            .collect();
        singles.sort_by_key(|&(kind, _)| Reverse(cargo[kind].volume()));
        let kind = |((kind, sizes), &left): ((&BoxType, &Vec<Size>), &u32)| {
            let sides =
                |axis| Vec::from_iter(BTreeSet::from_iter(sizes.iter().map(|size| size.axes()[axis])));
            Kind {
                volume: kind.volume(),
                worth: kind.worth(),
                left,
                singles: 0,
                sides: std::array::from_fn(sides),
            }
        };
        let mut kinds: Vec<_> =
            cargo.iter().zip(&tables.instance().orientations).zip(stock).map(kind).collect();
        singles.iter().enumerate().for_each(|(single, &(kind, _))| kinds[kind].singles |= 1 << single);
        let grids: Vec<_> = singles.iter().map(|&(_, block)| blocks.grids[block as usize]).collect();
        Self {
            index: SingleIndex::new(&grids),
            grids,
            unplaced: kinds.iter().map(|kind| kind.volume * Volume::from(kind.left)).sum(),
            lost: kinds.iter().map(|kind| kind.worth * Value::from(kind.left)).sum(),
            worker,
            pruning,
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
        self.levels[0].open(self.worker.tables().problem(), self.worker.evaluator.room);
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
            if let Err(halt) = self.worker.propose(&self.steps, self.lost) {
                return ControlFlow::Break(Break::Halt(halt));
            }
        }
        if self.levels.len() == depth + 1 {
            self.levels.push(Level::default());
        }
        let stock = self.kinds.iter().filter(|kind| kind.left > 0).fold(0, |set, kind| set | kind.singles);
        self.levels[depth].survey(&self.index, stock, self.worker.tables().problem().rules().support);

        let mut branch = 0;
        for index in 0..self.levels[depth].choices.len() {
            // With quick pruning, each corner that is used up may cost a space.
            if (index == 0 || self.pruning == Pruning::Quick) && self.is_hopeless(depth) {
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
        self.steps.push(Step { block, corner });
        self.kinds[kind].left -= 1;
        (self.unplaced, self.lost) =
            (self.unplaced - self.kinds[kind].volume, self.lost - self.kinds[kind].worth);
        let flow = self.visit(depth + 1, path);
        (self.unplaced, self.lost) =
            (self.unplaced + self.kinds[kind].volume, self.lost + self.kinds[kind].worth);
        self.kinds[kind].left += 1;
        self.steps.pop();
        flow
    }

    /// Whether too much would be left over: boxes that no space holds, or more than the spaces hold.
    fn is_hopeless(&mut self, depth: usize) -> bool {
        let level = &self.levels[depth];
        let is_open = |(room, held): &&(Region, Singles)| {
            self.pruning == Pruning::Thorough || held & !level.barred_at(room.corner()) != 0
        };
        self.open_rooms.clear();
        let mut placeable = 0;
        for &(room, held) in level.rooms.iter().filter(is_open) {
            self.open_rooms.push(room);
            placeable |= held;
        }
        let may_lose = self.worker.may_lose();
        let homeless = self.kinds.iter().filter(|kind| kind.singles & placeable == 0);
        if homeless.map(|kind| kind.worth * Value::from(kind.left)).sum::<Value>() > may_lose {
            return true;
        }
        // The most volume that is worth no more than may be lost.
        let volume_for = |kind: &Kind| match kind.worth {
            worth if worth == kind.volume => may_lose,
            worth => {
                (may_lose.saturating_add(1) as f64 * kind.volume as f64 / worth as f64 * 1.000_001) as Volume
            }
        };
        let spare = self.kinds.iter().filter(|kind| kind.left > 0).map(volume_for).max().unwrap_or(0);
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
            if let Err(halt) = self.worker.task.spend() {
                return ControlFlow::Break(Break::Halt(halt));
            }
        }
        self.nodes += 1;
        ControlFlow::Continue(())
    }
}
