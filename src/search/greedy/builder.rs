//! One container in the course of loading: what is aboard, what the rules allow next, and what the
//! greedy choice proposes.
//!
//! Without rules, a proposed corner is also where a bottom-left decoder puts the block.

use std::cmp::Reverse;

use super::Heuristic;
use super::choice::{self, Query, Shortlist};
use super::groups::{Bulk, Consignments};
use super::noise::Noise;
use super::points::{PointRule, Points};
use super::stock::Stock;
use super::surfaces::Surfaces;
use crate::decode::{Guard, Region, Rule, Spaces, Y, cover_sites, list_sites};
use crate::model::{Cuboid, Length, Point, Size, Weight};
use crate::search::instance::Step;

/// A further test of a step that would follow these.
pub type StepTest<'a> = dyn Fn(&[Step], Step) -> bool + 'a;
pub type Test<'a> = Option<&'a StepTest<'a>>;

#[derive(Clone, Copy, Default)]
struct Progress {
    room: Size,
    rule: Rule,
    /// With one, blocks are proposed at its points, and not at the corners of the spaces.
    point_rule: Option<PointRule>,
    payload_left: Weight,
    volume: f64,
    /// The share of the free room that groups may count on; infinite if all are meant to go in.
    expected_fill: f64,
    /// The stop being loaded. Later stops go in first.
    stop: u32,
    /// How many steps the spaces and the surfaces know. They hear of the rest when next asked.
    known: Option<usize>,
    /// The space that the last options were in.
    space: usize,
    noise: Noise,
}

#[derive(Default)]
pub struct Builder {
    steps: Vec<Step>,
    stock: Stock,
    progress: Progress,
    guard: Guard,
    consignments: Consignments,
    spaces: Spaces,
    surfaces: Surfaces,
    points: Points,
    // Scratch.
    near: Surfaces,
    shortlist: Shortlist,
    sites: Vec<Region>,
    options: Vec<Step>,
}

impl Builder {
    /// Begins an empty container, of which only `room` may be used.
    pub fn start(
        &mut self,
        heuristic: &Heuristic,
        stock: &Stock,
        room: Size,
        rule: Rule,
        expected_fill: f64,
    ) {
        let payload_left = heuristic.instance.problem.container().max_weight.unwrap_or(Weight::MAX);
        self.progress = Progress { room, rule, payload_left, expected_fill, ..Progress::default() };
        self.steps.clear();
        self.stock.copy_from(stock);
        heuristic.guard.iter().for_each(|empty| self.guard.copy_from(empty));
        heuristic.groups.iter().for_each(|groups| self.consignments.reset(groups));
    }

    /// Proposes at the points of `rule` in the container just begun.
    pub fn propose_at(&mut self, rule: Option<PointRule>) {
        self.progress.point_rule = rule;
    }

    /// Biases the choices from here to the end of the container.
    pub fn set_noise(&mut self, noise: Noise) {
        self.progress.noise = noise;
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.steps.clone_from(&other.steps);
        self.stock.copy_from(&other.stock);
        self.progress = other.progress;
        self.guard.copy_from(&other.guard);
        self.consignments.clone_from(&other.consignments);
        self.spaces.copy_from(&other.spaces);
        self.surfaces.copy_from(&other.surfaces);
        self.points.clone_from(&other.points);
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn stock(&self) -> &Stock {
        &self.stock
    }

    /// The least extent along each axis of any box that is left.
    pub fn smallest(&mut self, heuristic: &Heuristic) -> Size {
        self.stock.smallest(&heuristic.shortest)
    }

    /// Whether the stock, the payload and the groups let `block` in, wherever it goes.
    pub fn admits(&self, heuristic: &Heuristic, block: u32) -> bool {
        let parts = heuristic.blocks.parts(block);
        self.stock.has(parts)
            && heuristic.blocks.get(block).weight <= self.progress.payload_left
            && heuristic.groups.as_ref().is_none_or(|groups| self.consignments.admits(groups, parts[0].kind))
    }

    /// Whether the rules hold for a block in an empty place.
    pub fn allows(&mut self, heuristic: &Heuristic, test: Test<'_>, step: Step) -> bool {
        (heuristic.guard.is_none()
            || self.guard.allows(heuristic.blocks.shapes().get(step.block), step.corner))
            && test.is_none_or(|test| test(&self.steps, step))
    }

    /// Adds a block that is in stock.
    #[inline]
    pub fn put(&mut self, heuristic: &Heuristic, step: Step) {
        let (block, parts) = (heuristic.blocks.get(step.block), heuristic.blocks.parts(step.block));
        if let Some(groups) = &heuristic.groups {
            let bulk = [block.volume, block.weight as f64];
            self.consignments.add(groups, heuristic.instance.kinds(), &self.stock, parts[0].kind, bulk);
        }
        self.stock.take(parts, &heuristic.index);
        if heuristic.guard.is_some() {
            self.guard.add(heuristic.blocks.shapes().get(step.block), step.corner);
        }
        self.progress.payload_left = self.progress.payload_left.saturating_sub(block.weight);
        self.progress.volume += block.volume;
        self.steps.push(step);
    }

    /// Up to `wanted` ways to go on, best first, all in the first space that takes any block.
    /// None means that the candidate is finished.
    pub fn options(&mut self, heuristic: &Heuristic, test: Test<'_>, wanted: usize) -> &[Step] {
        self.options.clear();
        self.shortlist.wanted = wanted;
        if !self.stock.is_empty() {
            self.catch_up(heuristic);
        }
        while self.options.is_empty() && !self.stock.is_empty() {
            let tried = match self.progress.point_rule {
                None => self.spaces.next_space().map(|index| self.try_space(heuristic, test, index)),
                Some(_) => self.points.first().map(|point| self.try_point(heuristic, test, point)),
            };
            match tried {
                Some(()) => {}
                None if self.next_stop(heuristic, self.progress.stop) => self.reset_spaces(heuristic),
                None => break,
            }
        }
        &self.options
    }

    /// Gives up on the place of the last options, which the decoder would not use.
    pub fn pass_over(&mut self) {
        match self.progress.point_rule {
            None => self.spaces.discard(self.progress.space),
            Some(_) => self.points.discard_first(),
        }
    }

    #[inline]
    fn catch_up(&mut self, heuristic: &Heuristic) {
        if let Some(groups) = &heuristic.groups {
            let (cargo, free) = (heuristic.instance.kinds(), self.free());
            self.consignments.strike(groups, cargo, &mut self.stock, &heuristic.index, free);
        }
        let Some(known) = self.progress.known.replace(self.steps.len()) else {
            self.next_stop(heuristic, u32::MAX);
            return self.reset_spaces(heuristic);
        };
        self.occupy(heuristic, known);
    }

    /// Finds the empty spaces afresh, with those that were given up on.
    fn reset_spaces(&mut self, heuristic: &Heuristic) {
        self.spaces.reset(self.progress.room, self.progress.rule);
        self.spaces.set_smallest(self.stock.smallest(&heuristic.shortest));
        self.surfaces.clear();
        self.progress.point_rule.iter().for_each(|&rule| self.points.reset(rule));
        heuristic
            .instance
            .problem
            .container()
            .obstacles
            .iter()
            .for_each(|&obstacle| self.add_solid(obstacle));
        self.occupy(heuristic, 0);
    }

    #[inline]
    fn occupy(&mut self, heuristic: &Heuristic, from: usize) {
        self.spaces.set_smallest(self.stock.smallest(&heuristic.shortest));
        for index in from..self.steps.len() {
            let Step { block, corner } = self.steps[index];
            self.add_solid(Cuboid::new(corner, heuristic.blocks.size(block)));
        }
    }

    #[inline]
    fn add_solid(&mut self, solid: Cuboid) {
        self.spaces.occupy(solid);
        self.surfaces.add(&solid.into());
        if self.progress.point_rule.is_some() {
            self.points.add(solid.into());
        }
    }

    /// Moves on to the last stop before `stop` that has boxes left, if there is one.
    fn next_stop(&mut self, heuristic: &Heuristic, stop: u32) -> bool {
        let kinds = heuristic.instance.kinds().iter().zip(self.stock.left());
        let earlier = kinds.filter(|&(kind, &left)| left > 0 && kind.stop < stop).map(|(kind, _)| kind.stop);
        let Some(stop) = heuristic.has_stops.then(|| earlier.max()).flatten() else { return false };
        self.progress.stop = stop;
        self.stock.serve(stop, &heuristic.instance, &heuristic.index);
        true
    }

    /// What more groups may count on. The first may count on all the room.
    fn free(&self) -> Bulk {
        let Progress { room, volume, payload_left, expected_fill, .. } = self.progress;
        let share = if self.steps.is_empty() { expected_fill.max(1.0) } else { expected_fill };
        [share * (room.volume() as f64 - volume).max(1.0), payload_left as f64]
    }

    /// Finds the options in a space, or else gives up on some or all of it.
    fn try_space(&mut self, heuristic: &Heuristic, test: Test<'_>, index: usize) {
        let space = self.spaces.regions()[index];
        let is_footing_likely = || heuristic.may_overhang && self.guard.bases_under(&space).next().is_some();
        if heuristic.guard.is_none() || space.low[Y] == 0 || is_footing_likely() {
            self.try_site(heuristic, test, space, space);
        } else {
            let support = heuristic.instance.problem.rules().support;
            list_sites(&self.guard, &space, support, self.progress.rule, &mut self.sites);
            let cover = cover_sites(&space, &self.sites);
            if cover != space {
                // Its turn comes later than its corner in mid-air suggested.
                return self.spaces.narrow(index, cover);
            }
            for site in 0..self.sites.len() {
                if self.options.is_empty() {
                    self.try_site(heuristic, test, self.sites[site], space);
                }
            }
        }
        self.progress.space = index;
        if self.options.is_empty() {
            self.pass_over();
        }
    }

    /// Finds the options at a point, in the largest space around it that has any.
    fn try_point(&mut self, heuristic: &Heuristic, test: Test<'_>, point: [Length; 3]) {
        let least = self.smallest(heuristic).axes();
        let speck = Region { low: point, high: std::array::from_fn(|axis| point[axis] + least[axis]) };
        self.sites.clear();
        self.sites.extend(self.spaces.regions().iter().filter(|space| space.contains(&speck)));
        self.sites.sort_unstable_by_key(|space| {
            (Reverse(Region { low: point, ..*space }.size().volume()), space.high)
        });
        for index in 0..self.sites.len() {
            if self.options.is_empty() {
                self.try_site(heuristic, test, Region { low: point, ..self.sites[index] }, self.sites[index]);
            }
        }
        if self.options.is_empty() {
            self.pass_over();
        }
    }

    fn try_site(&mut self, heuristic: &Heuristic, test: Test<'_>, site: Region, space: Region) {
        let (Progress { stop, room, payload_left, .. }, corner) = (self.progress, site.corner());
        let speck = |corner: Point| Cuboid::new(corner, Size::new(1, 1, 1)).into();
        if heuristic.has_stops && !self.guard.keeps_stops(stop, &speck(corner)) {
            return;
        }
        let free = heuristic.groups.as_ref().map(|groups| (groups, self.free()));
        let query = Query {
            smallest: self.stock.smallest(&heuristic.shortest).axes(),
            index: &heuristic.index,
            makeable: self.stock.makeable(),
            usable: &heuristic.usable,
            surfaces: &self.surfaces,
            site,
            space,
            walls: room.axes(),
            tolerance: heuristic.tolerance,
            noise: self.progress.noise,
            face_weight: heuristic.face_weight,
            strength: heuristic.strength.as_ref(),
        };
        let is_unlimited = heuristic.guard.is_none() && payload_left > Weight::MAX / 2 && free.is_none();
        let mut is_allowed = |step: Step| {
            let (blocks, block) = (&heuristic.blocks, heuristic.blocks.get(step.block));
            let (kind, bulk) = (|| blocks.parts(step.block)[0].kind, [block.volume, block.weight as f64]);
            block.weight <= payload_left
                && free.is_none_or(|(groups, free)| self.consignments.spares(groups, kind(), bulk, free))
                && (heuristic.guard.is_none() || self.guard.allows(blocks.shapes().get(step.block), corner))
        };
        choice::rank(&query, &mut self.near, &mut self.shortlist, &mut |block| {
            let step = Step { block, corner };
            (is_unlimited || is_allowed(step)) && test.is_none_or(|test| test(&self.steps, step))
        });
        self.options.extend(self.shortlist.ranked.iter().map(|&(_, block)| Step { block, corner }));
    }
}
