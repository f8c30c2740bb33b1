//! Packs a part load again, for when its slabs cannot go where the weight is wanted.
//!
//! The few boxes that outweigh the rest go to an aim on the floor. The others are built up from a
//! plane that stands in for the back wall. Each try moves the aim and the plane by what the last missed.

use std::cmp::Reverse;

use super::stowage::{Item, Stowage};
use crate::decode::guard::Guard;
use crate::decode::{Grid, Region, Rule, Spaces, X, Y, Z};
use crate::model::{BoxType, Cuboid, Length, Objective, Point, Size, TieBreak};

/// Box by box, no fuller load goes back in.
const MOST_FILL: f64 = 0.8;
/// Bounds the time: the boxes that are placed, over all tries.
const MOST_PLACEMENTS: usize = 4_000;
const TRIES: usize = 4;
/// A box with this fraction of the load's mass is placed by its weight.
const HEAVY: i128 = 12;

#[derive(Clone, Copy)]
struct Try {
    /// This many of the heaviest boxes go to the aim.
    heavy: usize,
    /// For their common centre of gravity. Its height means nothing.
    aim: [f64; 3],
    back_wall: Length,
}

impl Stowage<'_> {
    /// Says whether the load now meets the rules. If not, it is as it was.
    pub(super) fn repack(&mut self) -> bool {
        let mut boxes: Vec<Item> = self.boxes().copied().collect();
        let volume: f64 = boxes.iter().map(|item| item.region.size().volume() as f64).sum();
        if volume > MOST_FILL * self.terms.container.room().volume() as f64 || !self.has_allowed_place() {
            return false;
        }
        boxes.sort_by_key(|item| (Reverse(item.mass), item.region.low));
        let total = self.mass().total();
        let heavy = boxes.partition_point(|item| item.mass * HEAVY >= total);
        let mut counts = vec![heavy.min(1), heavy, 0];
        counts.dedup();
        let mut tries_left = MOST_PLACEMENTS / boxes.len();
        for heavy in counts {
            let heavy_mass: i128 = boxes[..heavy].iter().map(|item| item.mass).sum();
            let leverage = total as f64 / heavy_mass.max(1) as f64;
            let mut next =
                Try { heavy, aim: [self.wanted_centre(X), 0.0, self.wanted_centre(Z)], back_wall: 0 };
            for _ in 0..TRIES.min(tries_left) {
                tries_left -= 1;
                let Some(mut trial) = self.packed(&boxes, next) else { break };
                let error = |axis| {
                    trial.wanted_centre(axis) - trial.mass().moment(axis) as f64 / (2.0 * total as f64)
                };
                let (across, along) = (error(X), error(Z));
                if trial.rearrange() {
                    *self = trial;
                    return true;
                }
                next.aim = [next.aim[X] + across * leverage, 0.0, next.aim[Z] + along];
                next.back_wall = (next.back_wall + along as Length).clamp(0, self.wall(Z));
            }
        }
        false
    }

    /// False if the load is too heavy for the axles, wherever it stands.
    pub(super) fn has_allowed_place(&self) -> bool {
        let fronts = [self.end(Z), self.wall(Z)];
        let ranges = fronts.map(|front| self.terms.balance.allowed(&self.mass(), Z, front));
        ranges.iter().any(|[least, most]| least <= most)
    }

    fn wanted_centre(&self, axis: usize) -> f64 {
        let [least, most] = self.allowed(axis);
        least.midpoint(most) as f64 / (2.0 * self.mass().total() as f64)
    }

    /// `boxes` come heaviest first.
    fn packed(&self, boxes: &[Item], plan: Try) -> Option<Self> {
        let (terms, problem) = (self.terms, self.terms.problem);
        let mut order: Vec<(usize, &Item, &BoxType)> = boxes
            .iter()
            .enumerate()
            .filter_map(|(rank, item)| Some((rank, item, terms.kind(item)?)))
            .collect();
        order.sort_by_key(|&(rank, item, kind)| {
            let weight = if problem.rules().heavy_below { kind.weight } else { 0 };
            let [x, y, z] = item.region.low;
            (rank.min(plan.heavy), Reverse(kind.stop), !kind.floor, Reverse(weight), [z, y, x])
        });
        let goes_by_layers =
            problem.objective() == Objective::Height || problem.tie_break() == TieBreak::Height;
        let mut hold = Hold::new(self, boxes);
        let mut trial = self.clone();
        trial.items.retain(|item| item.box_type.is_none());
        let (mut mass, mut moments) = (0.0, [0.0; 3]);
        for (rank, item, kind) in order {
            mass += item.mass as f64;
            let place = |size: Size| {
                if rank < plan.heavy {
                    let middle = |axis: usize| (plan.aim[axis] * mass - moments[axis]) / item.mass as f64;
                    let corner =
                        |axis: usize| (middle(axis) - size.axes()[axis] as f64 / 2.0).round() as Length;
                    let [x, z] = [X, Z].map(|axis| corner(axis).clamp(0, self.wall(axis)));
                    hold.first_place(kind, size, [x, z], |at| {
                        [at.y, (at.x - x).abs() + (at.z - z).abs(), 0, 0]
                    })
                } else {
                    hold.first_place(kind, size, [0, plan.back_wall], |at| {
                        let (is_behind, distance) =
                            (Length::from(at.z < plan.back_wall), (at.z - plan.back_wall).abs());
                        if goes_by_layers {
                            [at.y, is_behind, distance, at.x]
                        } else {
                            [is_behind, distance, at.y, at.x]
                        }
                    })
                }
            };
            let turned = kind.orientations().into_iter().filter(|&size| terms.container.admits(size));
            let cuboid = std::iter::once(item.region.size()).chain(turned).find_map(place)?;
            hold.put(kind, cuboid);
            let item = Item { region: cuboid.into(), ..*item };
            moments =
                std::array::from_fn(|axis| moments[axis] + (item.mass * item.middle(axis)) as f64 / 2.0);
            trial.items.push(item);
        }
        Some(trial)
    }
}

/// The container being filled.
struct Hold {
    spaces: Spaces,
    guard: Guard,
    corners: Vec<([Length; 4], Point)>,
}

impl Hold {
    fn new(stowage: &Stowage<'_>, boxes: &[Item]) -> Self {
        let (container, mut spaces) = (stowage.terms.container, Spaces::default());
        let shortest = boxes.iter().flat_map(|item| item.region.size().axes()).min().unwrap_or(1);
        spaces.reset(container.room(), Rule::Deepest);
        spaces.set_smallest(Size::from_axes([shortest; 3]));
        container.obstacles.iter().for_each(|&obstacle| spaces.occupy(obstacle));
        Self { spaces, guard: stowage.terms.bare_floor.for_empty(container), corners: Vec::new() }
    }

    /// The allowed place with the least `key`, among those nearest to `wanted` along x and z in each
    /// empty space, and those at the corner of a top face.
    fn first_place(
        &mut self,
        kind: &BoxType,
        size: Size,
        wanted: [Length; 2],
        key: impl Fn(Point) -> [Length; 4],
    ) -> Option<Cuboid> {
        self.corners.clear();
        for space in self.spaces.regions().iter().filter(|space| size.fits_in(space.size())) {
            let nearest = |[x, z]: [Length; 2]| {
                let x = x.clamp(space.low[X], space.high[X] - size.width);
                Point::new(x, space.low[Y], z.clamp(space.low[Z], space.high[Z] - size.depth))
            };
            let on_tops = self.guard.bases_under(space).map(|base: &Region| [base.low[X], base.low[Z]]);
            let corners = std::iter::once(wanted).chain(on_tops).map(nearest);
            self.corners.extend(corners.map(|corner| (key(corner), corner)));
        }
        self.corners.sort_unstable_by_key(|&(key, corner)| (key, corner.axes()));
        self.corners.dedup();
        let grid = Grid::single(kind, size);
        let found = self.corners.iter().find(|(_, corner)| self.guard.allows((&grid).into(), *corner));
        found.map(|&(_, corner)| Cuboid::new(corner, size))
    }

    fn put(&mut self, kind: &BoxType, cuboid: Cuboid) {
        self.spaces.occupy(cuboid);
        self.guard.add((&Grid::single(kind, cuboid.size)).into(), cuboid.corner);
    }
}
