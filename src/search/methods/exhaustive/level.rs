//! One node of the tree: a partly filled container, and the ways to go on.
//!
//! Once a box has been tried at a corner, every layout with that box there has been seen. So that
//! choice is barred in the branches that follow, and no layout is built twice in another order.

use super::singles::{SingleIndex, Singles};
use crate::decode::{Grid, Guard, Region, Rule, Spaces, Y, list_sites};
use crate::model::{Cuboid, Point, Problem, Size, Weight};

#[derive(Default)]
pub struct Level {
    /// The corners, deepest first, each with the boxes that are yet to be tried there.
    pub choices: Vec<(Point, Singles)>,
    /// The spaces that hold any box that is left, each with the boxes that it holds.
    pub rooms: Vec<(Region, Singles)>,
    barred: Vec<(Point, Singles)>,
    payload_left: Weight,
    spaces: Spaces,
    guard: Option<Guard>,
    sites: Vec<Region>,
}

impl Level {
    /// Becomes an empty container, of which only `room` may be used.
    pub fn open(&mut self, problem: &Problem, room: Size) {
        self.barred.clear();
        self.payload_left = problem.container().max_weight.unwrap_or(Weight::MAX);
        self.spaces.reset(room, Rule::Deepest);
        problem.container().obstacles.iter().for_each(|&obstacle| self.spaces.occupy(obstacle));
        self.guard = Guard::if_needed(problem);
    }

    /// Becomes `parent` with one box more.
    pub fn extend(&mut self, parent: &Self, grid: &Grid, corner: Point) {
        self.barred.clone_from(&parent.barred);
        self.payload_left = parent.payload_left - grid.weight;
        self.spaces.copy_from(&parent.spaces);
        self.spaces.occupy(Cuboid::new(corner, grid.size));
        if let Some(parent) = &parent.guard {
            let guard = self.guard.get_or_insert_default();
            guard.copy_from(parent);
            guard.add(grid.into(), corner);
        }
    }

    /// Finds the rooms and the choices for the boxes in `stock`, and forgets spaces that hold none.
    pub fn survey(&mut self, singles: &SingleIndex, stock: Singles, support: f64) {
        let stock = stock & singles.no_heavier_than(self.payload_left);
        let fitting = |among: Singles, room: Size| among & singles.fitting(room);
        self.rooms.clear();
        self.choices.clear();
        for index in (0..self.spaces.regions().len()).rev() {
            let space = self.spaces.regions()[index];
            let held = fitting(stock, space.size());
            if held == 0 {
                self.spaces.discard(index);
                continue;
            }
            self.rooms.push((space, held));
            self.choices.push((space.corner(), held));
            if let Some(guard) = self.guard.as_ref().filter(|_| space.low[Y] > 0) {
                list_sites(guard, &space, support, Rule::Deepest, &mut self.sites);
                self.choices
                    .extend(self.sites.iter().map(|site| (site.corner(), fitting(held, site.size()))));
            }
        }
        self.choices.sort_unstable_by_key(|&(corner, _)| Rule::Deepest.key(corner));
        self.choices.dedup_by(|next, kept| {
            kept.1 |= if next.0 == kept.0 { next.1 } else { 0 };
            next.0 == kept.0
        });
        for index in 0..self.choices.len() {
            self.choices[index].1 &= !self.barred_at(self.choices[index].0);
        }
        self.choices.retain(|&(_, singles)| singles != 0);
    }

    pub fn allows(&mut self, grid: &Grid, corner: Point) -> bool {
        self.guard.as_mut().is_none_or(|guard| guard.allows(grid.into(), corner))
    }

    pub fn bar(&mut self, corner: Point, single: usize) {
        match self.barred.iter_mut().rfind(|(at, _)| *at == corner) {
            Some((_, singles)) => *singles |= 1 << single,
            None => self.barred.push((corner, 1 << single)),
        }
    }

    pub fn barred_at(&self, corner: Point) -> Singles {
        self.barred.iter().rfind(|&&(at, _)| at == corner).map_or(0, |&(_, singles)| singles)
    }
}
