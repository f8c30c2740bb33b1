//! Under rules on stacks, how well a block suits a height.
//!
//! A weak block wastes the room above it. A strong block at the top wastes its strength, and
//! leaves the weak ones to stand on the floor later. Under `heavy_below`, light is weak.

use super::scarcity::{Scarcity, footprint, total_volume};
use crate::decode::{Grid, Member, Shape};
use crate::model::{BoxType, Length, Point, Size};
use crate::search::instance::{Blocks, Instance, Part, Step};

/// The power to which a block's thrift with an area is raised, where all of that area is claimed.
const THRIFT_POWER: f64 = 3.0;
/// Where all the floor is claimed, a block that needs none of it is worth e to the minus this there.
const FLOOR_PENALTY: f64 = 3.0;

#[derive(Clone, Copy)]
struct Rating {
    /// The height of average cargo that the block can carry.
    bears: f32,
    /// How high it may reach if the cargo is to lie in layers, strongest first.
    layer_top: f32,
    /// From 0 to 1, on the floor and above it: how sparing it is with the areas that are scarce.
    thrift: [f32; 2],
}

pub struct Strength {
    /// By block.
    ratings: Vec<Rating>,
    height: f32,
}

impl Strength {
    pub fn new(instance: &Instance, blocks: &Blocks, scarcity: &Scarcity) -> Self {
        let (cargo, height) = (instance.kinds(), scarcity.height);
        let tops = layer_tops(cargo, height, |kind| -scarcity.most_reach(kind));
        let heavy_below = instance.problem.rules().heavy_below;
        let no_heavier = heavy_below.then(|| layer_tops(cargo, height, |kind| cargo[kind].weight as f64));
        let rating = |block: u32| {
            let (Shape { outline, members }, parts) = (blocks.shapes().get(block), blocks.parts(block));
            let whole = [Member { grid: *outline, offset: Point::default() }];
            let members = if members.is_empty() { &whole } else { members };
            let above = |member: &Member| outline.size.height - member.offset.y - member.grid.size.height;
            let by_limits = members.iter().map(|member| scarcity.bears(&member.grid) - above(member) as f64);
            let by_weight =
                no_heavier.iter().flat_map(|tops| parts.iter().map(|part| tops[part.kind as usize]));
            let grids = blocks.unpack(&[Step { block, ..Step::default() }]);
            let layer_tops = grids.filter(|grid| !cargo[grid.kind as usize].floor).map(|grid| {
                tops[grid.kind as usize] + (outline.size.height - grid.cuboid().far_corner().y) as f64
            });
            Rating {
                bears: by_limits.chain(by_weight).fold(f64::INFINITY, f64::min).max(0.0) as f32,
                layer_top: layer_tops.fold(height, f64::min) as f32,
                thrift: thrift(scarcity, cargo, outline, members, parts),
            }
        };
        Self { ratings: (0..blocks.len() as u32).map(rating).collect(), height: height as f32 }
    }

    /// From 0 to 1, for `block` of `size` at height `y` in a space that is `headroom` high.
    #[inline(always)]
    pub fn suitability(&self, block: u32, size: Size, y: Length, headroom: Length) -> f32 {
        let Rating { bears, layer_top, thrift } = self.ratings[block as usize];
        let wasted = ((headroom - size.height) as f32 - bears).max(0.0) / headroom as f32;
        let too_high = ((y + size.height) as f32 - layer_top).max(0.0) / self.height;
        // Multiplied out, because `powi` may round differently from one platform to another.
        let (kept, low) = (1.0 - wasted, (1.0 - too_high).max(0.0));
        let root = (kept * kept * kept) * (low * low * low * low);
        root * root * thrift[usize::from(y > 0)]
    }
}

/// The least of each area that the boxes of a block could do with, against what they take as turned.
fn thrift(
    scarcity: &Scarcity,
    cargo: &[BoxType],
    outline: &Grid,
    members: &[Member],
    parts: &[Part],
) -> [f32; 2] {
    let least = |area: &dyn Fn(usize) -> f64| -> f64 {
        parts.iter().map(|part| f64::from(part.count) * area(part.kind as usize)).sum()
    };
    let grids = || members.iter().map(|member| &member.grid);
    let least_top = least(&|kind| cargo[kind].volume() as f64 / scarcity.most_reach(kind));
    let top: f64 = grids()
        .map(|grid| grid.size.volume() as f64 / scarcity.reach(&Grid { size: grid.unit, ..*grid }))
        .sum();
    let least_floor = least(&|kind| if cargo[kind].floor { scarcity.least_footprint(kind) } else { 0.0 });
    let floor: f64 = grids().filter(|grid| grid.floor).map(|grid| footprint(grid.size)).sum();

    let claimed = scarcity.claimed(outline.stop);
    let of = |least: f64, taken: f64, claimed: f64| {
        if taken > least { libm::pow(least / taken, THRIFT_POWER * claimed) } else { 1.0 }
    };
    let anywhere = of(least_top, top, claimed.top) * of(least_floor, floor, claimed.floor);
    let on_floor = libm::exp(-FLOOR_PENALTY * claimed.floor * (1.0 - floor / footprint(outline.size)));
    [(anywhere * on_floor) as f32, anywhere as f32]
}

/// For each kind, the height that it and all kinds of no greater `rank` would fill.
fn layer_tops(cargo: &[BoxType], height: f64, rank: impl Fn(usize) -> f64) -> Vec<f64> {
    let mut kinds: Vec<usize> = (0..cargo.len()).collect();
    kinds.sort_by(|&a, &b| rank(a).total_cmp(&rank(b)));
    let per_volume = height / cargo.iter().map(total_volume).sum::<f64>().max(1.0);
    let (mut tops, mut top) = (vec![0.0; kinds.len()], 0.0);
    for layer in kinds.chunk_by(|&a, &b| rank(a) == rank(b)) {
        top += per_volume * layer.iter().map(|&kind| total_volume(&cargo[kind])).sum::<f64>();
        layer.iter().for_each(|&kind| tops[kind] = top);
    }
    tops
}
