//! Builds a candidate piece by piece: take the empty space with the least corner, and put the
//! best block into that corner.
//!
//! Without rules, that corner is also where either engine would put the block, so the result is
//! its own decoding and is not decoded again.

mod choice;
mod guide;
mod menu;
mod stock;
mod strength;
mod surfaces;
#[cfg(test)]
mod tests;
mod usable;
mod worth;

pub use guide::Guide;

use self::choice::{Question, Shortlist};
use self::stock::Stock;
use self::surfaces::Surfaces;
use crate::decode::{Guard, Region, Rule, Spaces, Step, Target, Y, cover_sites, list_sites};
use crate::model::{Cuboid, Size, Weight};

/// The container being filled.
#[derive(Clone, Copy, Default)]
struct Hold {
    number: u32,
    room: Size,
    /// Where its steps start.
    first_step: usize,
    payload_left: Weight,
    /// The stop being loaded. Later stops go in first.
    stop: u32,
}

#[derive(Default)]
pub struct Builder {
    steps: Vec<Step>,
    stock: Stock,
    target: Target,
    rule: Rule,
    hold: Hold,
    spaces: Spaces,
    surfaces: Surfaces,
    guard: Guard,
    // Scratch.
    near: Surfaces,
    shortlist: Shortlist,
    sites: Vec<Region>,
    options: Vec<Step>,
}

impl Builder {
    /// Starts again from `prefix`, whose pieces keep their places. In its last container, those
    /// that break a rule, because what carried them is gone, are left out.
    pub fn resume(&mut self, guide: &Guide<'_>, target: Target, rule: Rule, prefix: &[Step]) {
        (self.target, self.rule) = (target, rule);
        self.stock.reset(guide.instance, &guide.menu);
        let container = prefix.last().map_or(0, |step| step.container);
        let (closed, open) = prefix.split_at(prefix.partition_point(|step| step.container < container));
        closed.iter().for_each(|step| self.stock.take(guide.blocks.parts(step.block), &guide.menu));
        self.steps.clear();
        self.steps.extend_from_slice(closed);
        self.open(guide, container);
        for &step in open {
            if guide.guard.is_none() || self.guard.allows(guide.blocks.shapes().get(step.block), step.corner)
            {
                self.put(guide, step);
            }
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.steps.clone_from(&other.steps);
        self.stock.copy_from(&other.stock);
        (self.target, self.rule, self.hold) = (other.target, other.rule, other.hold);
        self.spaces.copy_from(&other.spaces);
        self.surfaces.copy_from(&other.surfaces);
        self.guard.copy_from(&other.guard);
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The boxes not placed, by kind.
    pub fn left(&self) -> &[u32] {
        self.stock.left()
    }

    /// Places one of the [`options`](Self::options), or the next step of a prefix.
    pub fn put(&mut self, guide: &Guide<'_>, step: Step) {
        if step.container != self.hold.number {
            self.open(guide, step.container);
        }
        let grid = &guide.blocks.grids[step.block as usize];
        self.stock.take(guide.blocks.parts(step.block), &guide.menu);
        self.spaces.set_smallest(self.stock.smallest(&guide.shortest));
        self.spaces.occupy(Cuboid::new(step.corner, grid.size));
        self.surfaces.add(&grid.region_at(step.corner));
        if guide.guard.is_some() {
            self.guard.add(guide.blocks.shapes().get(step.block), step.corner);
        }
        self.hold.payload_left -= guide.blocks.get(step.block).weight;
        self.steps.push(step);
    }

    /// Up to `wanted` ways to go on, best first, all in the first space that takes any block.
    /// None means that the candidate is finished.
    pub fn options(&mut self, guide: &Guide<'_>, wanted: usize) -> &[Step] {
        self.options.clear();
        self.shortlist.wanted = wanted;
        while self.options.is_empty() && !self.stock.is_empty() {
            match self.spaces.next_space() {
                Some(index) => self.try_space(guide, index),
                None if self.next_stop(guide) => {}
                None if self.hold.number < self.target.last && self.hold.first_step < self.steps.len() => {
                    self.open(guide, self.hold.number + 1);
                }
                None => break,
            }
        }
        &self.options
    }

    /// Takes the best option until none is left. Returns false if `should_halt` came first.
    pub fn complete(&mut self, guide: &Guide<'_>, should_halt: &dyn Fn() -> bool) -> bool {
        while let Some(&best) = self.options(guide, 1).first() {
            self.put(guide, best);
            if self.steps.len().is_multiple_of(64) && should_halt() {
                return false;
            }
        }
        true
    }

    /// Finds the options in a space, or else gives up on some or all of it.
    fn try_space(&mut self, guide: &Guide<'_>, index: usize) {
        let space = self.spaces.regions()[index];
        if guide.guard.is_none() || space.low[Y] == 0 {
            self.try_site(guide, space, space);
        } else {
            list_sites(
                &self.guard,
                &space,
                guide.instance.problem.rules().support,
                self.rule,
                &mut self.sites,
            );
            let cover = cover_sites(&space, &self.sites);
            if cover != space {
                // Its turn comes later than its corner in mid-air suggested.
                return self.spaces.narrow(index, cover);
            }
            for site in 0..self.sites.len() {
                if self.options.is_empty() {
                    self.try_site(guide, self.sites[site], space);
                }
            }
        }
        if self.options.is_empty() {
            self.spaces.discard(index);
        }
    }

    fn try_site(&mut self, guide: &Guide<'_>, site: Region, space: Region) {
        let (hold, corner) = (self.hold, site.corner());
        if guide.has_stops
            && !self.guard.keeps_stops(hold.stop, &Cuboid::new(corner, Size::new(1, 1, 1)).into())
        {
            return;
        }
        let question = Question {
            menu: &guide.menu,
            makeable: self.stock.makeable(),
            usable: &guide.usable,
            surfaces: &self.surfaces,
            site,
            space,
            walls: hold.room.axes(),
            tolerance: guide.tolerance,
            face_weight: guide.face_weight,
            strength: guide.strength.as_ref(),
        };
        let is_unlimited = guide.guard.is_none() && guide.instance.problem.container().max_weight.is_none();
        choice::rank(&question, &mut self.near, &mut self.shortlist, &mut |block| {
            is_unlimited
                || (guide.blocks.get(block).weight <= hold.payload_left
                    && (guide.guard.is_none() || self.guard.allows(guide.blocks.shapes().get(block), corner)))
        });
        self.options.extend(self.shortlist.ranked.iter().map(|&(_, block)| Step {
            block,
            container: hold.number,
            corner,
        }));
    }

    fn open(&mut self, guide: &Guide<'_>, number: u32) {
        let container = guide.instance.problem.container();
        self.hold = Hold {
            number,
            room: Size { depth: self.target.depth_of(number, container.room().depth), ..container.room() },
            first_step: self.steps.len(),
            payload_left: container.max_weight.unwrap_or(Weight::MAX),
            stop: guide.instance.kinds()[0].stop,
        };
        if guide.has_stops {
            self.serve(guide, self.stops_left(guide).max().unwrap_or(0));
        }
        if let Some(empty) = &guide.guard {
            self.guard.copy_from(empty);
        }
        self.surfaces.clear();
        container.obstacles.iter().for_each(|&obstacle| self.surfaces.add(&obstacle.into()));
        self.restore_spaces(guide);
    }

    /// Moves on to the stop before this one, if any has boxes left.
    fn next_stop(&mut self, guide: &Guide<'_>) -> bool {
        let earlier =
            guide.has_stops.then(|| self.stops_left(guide).filter(|&stop| stop < self.hold.stop).max());
        let Some(stop) = earlier.flatten() else { return false };
        self.serve(guide, stop);
        self.restore_spaces(guide);
        true
    }

    fn serve(&mut self, guide: &Guide<'_>, stop: u32) {
        self.hold.stop = stop;
        self.stock.serve(stop, guide.instance, &guide.menu);
    }

    fn stops_left<'a>(&'a self, guide: &'a Guide<'_>) -> impl Iterator<Item = u32> {
        guide
            .instance
            .kinds()
            .iter()
            .zip(self.stock.left())
            .filter(|&(_, &left)| left > 0)
            .map(|(kind, _)| kind.stop)
    }

    /// Finds the container's empty spaces afresh, with those that were given up on.
    fn restore_spaces(&mut self, guide: &Guide<'_>) {
        self.spaces.reset(self.hold.room, self.rule);
        self.spaces.set_smallest(self.stock.smallest(&guide.shortest));
        guide
            .instance
            .problem
            .container()
            .obstacles
            .iter()
            .for_each(|&obstacle| self.spaces.occupy(obstacle));
        for step in &self.steps[self.hold.first_step..] {
            self.spaces.occupy(Cuboid::new(step.corner, guide.blocks.size(step.block)));
        }
    }
}
