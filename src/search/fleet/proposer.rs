//! Proposes places for single boxes in one container, turning each as it goes.
//!
//! It needs no tables, so it is quick to start where a container holds few boxes. What it proposes
//! keeps the payload, `apart` and the rules on stacking and stops.

use super::catalogue::Catalogue;
use crate::decode::{Grid, Guard, Region, Rule, Spaces, Y, list_sites};
use crate::model::{Cuboid, Length, Point, Size, Weight};
use crate::search::instance::{Packing, PlacedGrid};
use crate::search::random::mix;

/// The part of a container that a load may use.
#[derive(Clone, Copy)]
pub struct Slot {
    pub container_type: usize,
    pub room: Size,
    /// The most [heft](Catalogue::heft).
    pub cap: u128,
}

impl Slot {
    pub fn whole(catalogue: &Catalogue, container_type: usize) -> Self {
        Self { container_type, room: catalogue.holds[container_type].room, cap: u128::MAX }
    }
}

/// Which orientation a box takes.
#[derive(Clone, Copy, Default)]
pub enum Turning {
    /// Of those that fit the first space, the one that comes nearest to filling it along some axis.
    #[default]
    Snug,
    /// Of those, the one of which a grid would put the most into that space.
    Tiling,
    /// One that this number picks for its kind, wherever that fits; or else the next.
    Drawn(u64),
}

/// How the places of one load are chosen.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub rule: Rule,
    /// Takes the smallest space that fits, in place of the first.
    pub is_best_fit: bool,
    pub turning: Turning,
}

/// What a load may still take.
#[derive(Default)]
struct Spare {
    volume: f64,
    payload: Weight,
    heft: u128,
}

pub struct Proposer<'a> {
    catalogue: &'a Catalogue,
    pub load: Packing,
    /// About the pieces placed so far, in all loads.
    pub work: u64,
    pub room: Size,
    pub style: Style,
    spare: Spare,
    spaces: Spaces,
    /// How many of the grids are taken out of the spaces. The rest wait until a space is needed.
    occupied: usize,
    guard: Option<Guard>,
    sites: Vec<Region>,
    options: Vec<((Length, Length, Length, Length), Region)>,
}

impl<'a> Proposer<'a> {
    pub fn new(catalogue: &'a Catalogue) -> Self {
        let (load, room, style, spare, spaces, sites, options) = Default::default();
        let guard = catalogue.holds[0].guard.is_some().then(Guard::default);
        Self { catalogue, load, work: 0, room, style, spare, spaces, occupied: 0, guard, sites, options }
    }

    /// Begins an empty load. No box to come is smaller than `smallest` along any axis.
    pub fn start(&mut self, slot: Slot, style: Style, smallest: [Length; 3]) {
        let hold = &self.catalogue.holds[slot.container_type];
        self.load.container_type = slot.container_type;
        self.load.grids.clear();
        (self.room, self.style, self.occupied) = (slot.room, style, 0);
        self.spare = Spare { volume: hold.volume * (1.0 + 1e-9), payload: hold.payload, heft: slot.cap };
        self.spaces.reset(slot.room, style.rule);
        self.spaces.set_smallest(Size::from_axes(smallest));
        for &obstacle in &self.catalogue.container(slot.container_type).obstacles {
            self.spaces.occupy(obstacle);
            self.work += 1;
        }
        if let (Some(guard), Some(empty)) = (&mut self.guard, &hold.guard) {
            guard.copy_from(empty);
        }
    }

    /// Leaves a grid of an earlier load where it was, if the slot and the rules allow. Nothing may be in
    /// its way.
    pub fn keep(&mut self, placed: PlacedGrid) -> bool {
        let (kind, far) = (placed.kind as usize, placed.cuboid().far_corner());
        let grid = Grid::new(&self.catalogue.problem.cargo()[kind], placed.unit, placed.size);
        let holds = Size::from_axes(far.axes()).fits_in(self.room)
            && self.has_spare_for(kind, placed.count())
            && self.guard.as_mut().is_none_or(|guard| guard.allows((&grid).into(), placed.corner));
        if holds {
            self.push(placed, placed.count());
        }
        holds
    }

    /// Places one box, if it finds room.
    #[inline]
    pub fn put(&mut self, kind: usize) -> bool {
        let clashes = |grid: &PlacedGrid| self.catalogue.clash(kind, grid.kind as usize, self.room);
        if !self.has_spare_for(kind, 1) || self.load.grids.iter().any(clashes) {
            return false;
        }
        for grid in &self.load.grids[self.occupied..] {
            self.spaces.occupy(grid.cuboid());
            self.work += 1 + self.spaces.regions().len() as u64 / 8;
        }
        self.occupied = self.load.grids.len();
        let sizes = &self.catalogue.kinds[kind].sizes[..];
        self.work += sizes.len() as u64 / 3;
        let found = match self.style.turning {
            Turning::Drawn(salt) => {
                let first = (mix(salt, kind as u64) % sizes.len() as u64) as usize;
                self.find(kind, &sizes[first..=first])
                    .or_else(|| (sizes.len() > 1).then(|| self.find(kind, sizes))?)
            }
            _ => self.find(kind, sizes),
        };
        found.map(|cuboid| self.push(PlacedGrid::single(kind, cuboid), 1)).is_some()
    }

    fn has_spare_for(&self, kind: usize, count: u32) -> bool {
        let (one, Spare { volume, payload, heft }) = (&self.catalogue.kinds[kind], &self.spare);
        one.volume * f64::from(count) <= *volume
            && one.weight * Weight::from(count) <= *payload
            && (*heft == u128::MAX || self.catalogue.heft(kind) * u128::from(count) <= *heft)
    }

    fn push(&mut self, placed: PlacedGrid, count: u32) {
        let kind = placed.kind as usize;
        self.spare.volume -= self.catalogue.kinds[kind].volume * f64::from(count);
        self.spare.payload -= self.catalogue.kinds[kind].weight * Weight::from(count);
        if self.spare.heft < u128::MAX {
            self.spare.heft -= self.catalogue.heft(kind) * u128::from(count);
        }
        if let Some(guard) = &mut self.guard {
            let grid = Grid::new(&self.catalogue.problem.cargo()[kind], placed.unit, placed.size);
            guard.add((&grid).into(), placed.corner);
            self.work += 2;
        }
        self.load.grids.push(placed);
    }

    /// The first place for a box in one of `sizes`.
    #[inline]
    fn find(&mut self, kind: usize, sizes: &[Size]) -> Option<Cuboid> {
        let (Style { rule, is_best_fit, turning }, problem) = (self.style, &self.catalogue.problem);
        let door = self.catalogue.container(self.load.container_type).door;
        let fits = |size: Size, space: &Region| {
            size.fits_in(space.size()) && door.is_none_or(|door| door.passes(size))
        };
        let key = |space: &Region| {
            let (first, z, y, x) = rule.key(space.corner());
            let volume = || (0..3).map(|axis| space.extent(axis) as f64).product::<f64>().to_bits() as Length;
            (if is_best_fit { volume() } else { first }, z, y, x)
        };
        let roomy = self.spaces.regions().iter().filter(|space| sizes.iter().any(|&size| fits(size, space)));
        let Some(guard) = &mut self.guard else {
            let space = roomy.min_by_key(|space| key(space))?;
            let size = turn(turning, space, sizes.iter().copied().filter(|&size| fits(size, space)))?;
            return Some(Cuboid::new(space.corner(), size));
        };
        self.options.clear();
        for space in roomy {
            if space.low[Y] == 0 {
                self.options.push((key(space), *space));
            } else {
                list_sites(guard, space, problem.rules().support, rule, &mut self.sites);
                self.options.extend(self.sites.iter().map(|site| (key(site), *site)));
            }
        }
        self.options.sort_by_key(|&(key, _)| key);
        self.options.iter().find_map(|(_, site)| {
            self.work += 1;
            let corner: Point = site.corner();
            let allowed = sizes.iter().copied().filter(|&size| {
                fits(size, site) && guard.allows((&Grid::single(&problem.cargo()[kind], size)).into(), corner)
            });
            Some(Cuboid::new(corner, turn(turning, site, allowed)?))
        })
    }
}

/// The best of `sizes`, all of which fit `space`.
#[inline]
fn turn(turning: Turning, space: &Region, sizes: impl Iterator<Item = Size>) -> Option<Size> {
    let waste = |size: &Size| {
        let (sides, extents) = (size.axes(), space.size().axes());
        let mut gaps: [Length; 3] = std::array::from_fn(|axis| extents[axis] - sides[axis]);
        gaps.sort_unstable();
        let copies = || (0..3).map(|axis| extents[axis] / sides[axis]).fold(1, Length::saturating_mul);
        (if matches!(turning, Turning::Tiling) { -copies() } else { 0 }, gaps)
    };
    sizes.reduce(|best, size| if waste(&size) < waste(&best) { size } else { best })
}
