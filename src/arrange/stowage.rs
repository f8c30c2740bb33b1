//! The load of one container, in the form that the moves work on.

use crate::decode::guard::{Balance, Guard, Mass};
use crate::decode::{Grid, Region, X, Y, Z};
use crate::model::{BoxType, Container, Cuboid, Length, LoadedFrom, Placement, Problem};
use crate::settle::slide;

/// The guard's time is quadratic at worst, so moves that need it are not tried on larger loads.
const MOST_BOXES_TO_TEST: usize = 5_000;

/// A box or an obstacle.
#[derive(Clone, Copy, PartialEq)]
pub struct Item {
    pub region: Region,
    /// `None` for an obstacle.
    pub box_type: Option<u32>,
    /// What it adds to the load's [`Mass::total`].
    pub mass: i128,
    /// Scratch: how far it can be shifted.
    pub room: Length,
}

impl Item {
    pub fn cuboid(&self) -> Cuboid {
        Cuboid::new(self.region.corner(), self.region.size())
    }

    /// Twice the coordinate of its middle.
    pub fn middle(&self, axis: usize) -> i128 {
        i128::from(self.region.low[axis] + self.region.high[axis])
    }

    pub fn move_by(&mut self, axis: usize, distance: Length) {
        self.region.low[axis] += distance;
        self.region.high[axis] += distance;
    }

    /// Mirrors it in the plane whose coordinate is half of `twice_plane`.
    pub fn mirror(&mut self, axis: usize, twice_plane: Length) {
        self.move_by(axis, twice_plane - self.region.low[axis] - self.region.high[axis]);
    }
}

/// All that stays the same while a load is moved.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub problem: &'a Problem,
    pub container: &'a Container,
    pub balance: Balance,
    pub bare_floor: &'a Guard,
    pub has_stacking_rules: bool,
}

impl<'a> Terms<'a> {
    pub fn new(problem: &'a Problem, bare_floor: &'a Guard, balance: Balance) -> Self {
        let has_stacking_rules = problem.has_stacking_rules();
        Self { problem, container: problem.container(), balance, bare_floor, has_stacking_rules }
    }

    pub fn kind(&self, item: &Item) -> Option<&'a BoxType> {
        item.box_type.map(|box_type| &self.problem.cargo()[box_type as usize])
    }

    pub fn stop(&self, item: &Item) -> Option<u32> {
        self.kind(item).map(|kind| kind.stop)
    }

    pub fn has_one_stop(&self, items: &[Item]) -> bool {
        let mut stops = items.iter().filter_map(|item| self.stop(item));
        stops.next().is_none_or(|first| stops.all(|stop| stop == first))
    }

    pub fn has_door(&self) -> bool {
        self.container.loaded_from == LoadedFrom::Door
    }

    pub fn mass(&self, item: &Item) -> Mass {
        self.kind(item).map_or_else(Mass::default, |kind| self.balance.mass(kind.weight, item.cuboid()))
    }

    /// The least share of its base that any of the boxes rests on. `None` if they break a rule, or are
    /// too many to test.
    pub fn least_support(&self, items: &[Item]) -> Option<f64> {
        if items.len() > MOST_BOXES_TO_TEST {
            return None;
        }
        let mut upward = items.to_vec();
        upward.sort_by_key(|item| item.region.low[Y]);
        let (mut guard, mut least) = (self.bare_floor.for_empty(self.container), 1.0_f64);
        for (kind, Item { region, .. }) in upward.iter().filter_map(|item| Some((self.kind(item)?, item))) {
            let grid = Grid::single(kind, region.size());
            if !guard.allows((&grid).into(), region.corner()) {
                return None;
            }
            if region.low[Y] > 0 {
                let contact: u128 = guard.bases_under(region).map(|base| base.common_footprint(region)).sum();
                least = least.min(contact as f64 / region.common_footprint(region) as f64);
            }
            guard.add((&grid).into(), region.corner());
        }
        Some(least)
    }
}

#[derive(Clone)]
pub struct Stowage<'a> {
    pub terms: Terms<'a>,
    /// In no order.
    pub items: Vec<Item>,
    /// Which container of the layout this is.
    number: usize,
}

impl<'a> Stowage<'a> {
    pub fn new(terms: Terms<'a>, load: &[Placement]) -> Self {
        let item = |cuboid: Cuboid, box_type| Item { region: cuboid.into(), box_type, mass: 0, room: 0 };
        let boxes = load.iter().map(|placed| item(placed.cuboid, Some(placed.box_type as u32)));
        let obstacles = terms.container.obstacles.iter().map(|&obstacle| item(obstacle, None));
        let number = load.first().map_or(0, |placed| placed.container);
        let mut stowage = Self { terms, items: boxes.chain(obstacles).collect(), number };
        stowage.weigh();
        stowage
    }

    /// Sets each item's mass, which depends on whether any box has a weight.
    pub fn weigh(&mut self) {
        let whole = self.mass();
        self.items.iter_mut().for_each(|item| item.mass = self.terms.mass(item).share_of(&whole));
    }

    pub fn boxes(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.box_type.is_some())
    }

    pub fn placement(&self, item: &Item) -> Option<Placement> {
        Some(Placement::new(item.box_type? as usize, item.cuboid()).in_container(self.number))
    }

    pub fn placements(&self) -> Vec<Placement> {
        self.items.iter().filter_map(|item| self.placement(item)).collect()
    }

    /// The boxes, none afloat, each after those that it rests on.
    pub fn into_placements(self) -> Vec<Placement> {
        let mut load = self.placements();
        if self.may_slide() {
            slide(&[Y], &mut load, self.terms.container);
        }
        load.sort_by_key(|placed| [Y, Z, X].map(|axis| placed.cuboid.corner.axes()[axis]));
        load
    }

    /// Whether only balance and axles could be broken by sliding a box.
    pub fn may_slide(&self) -> bool {
        !self.terms.has_stacking_rules && self.terms.has_one_stop(&self.items)
    }

    pub fn mass(&self) -> Mass {
        self.items.iter().map(|item| self.terms.mass(item)).sum()
    }

    /// Where the boxes end along `axis`.
    pub fn end(&self, axis: usize) -> Length {
        self.boxes().map(|item| item.region.high[axis]).max().unwrap_or(0)
    }

    /// The container's side along x or z. With the depth open, that is the depth used.
    pub fn side(&self, axis: usize) -> Length {
        let container = self.terms.container;
        if axis == X { container.width } else { container.depth.unwrap_or_else(|| self.end(Z)) }
    }

    /// How far the boxes may be moved along x or z.
    pub fn wall(&self, axis: usize) -> Length {
        let is_open = axis == Z && self.terms.container.depth.is_none();
        self.side(axis) + if is_open { self.terms.balance.open_room(self.end(Z)) } else { 0 }
    }

    /// The moments that the rules allow.
    pub fn allowed(&self, axis: usize) -> [i128; 2] {
        self.terms.balance.allowed(&self.mass(), axis, self.end(Z))
    }

    pub fn miss(&self, axis: usize) -> i128 {
        miss(self.mass().moment(axis), self.allowed(axis))
    }

    /// Makes a change that leaves the outline of the load and its stops as they are, unless it breaks
    /// a stacking rule. Says whether anything changed.
    pub fn try_in_place(&mut self, change: impl FnOnce(&mut [Item], Terms<'a>) -> bool) -> bool {
        if !self.terms.bare_floor.tells_boxes_apart() {
            return change(&mut self.items, self.terms);
        }
        let mut trial = self.items.clone();
        let is_kept = change(&mut trial, self.terms) && self.terms.least_support(&trial).is_some();
        if is_kept {
            self.items = trial;
        }
        is_kept
    }
}

/// How far `moment` is from a range. Never 0 if the range is empty.
pub fn miss(moment: i128, [least, most]: [i128; 2]) -> i128 {
    (least - moment).max(0) + (moment - most).max(0)
}
