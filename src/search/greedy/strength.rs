//! Under load limits, how well a block suits a height.
//!
//! A weak block wastes the room above it. A strong block at the top wastes its strength, and
//! leaves the weak ones to stand on the floor later.

use super::worth::total_weight;
use crate::decode::{Grid, Member, Shape};
use crate::model::{Length, Problem, Size};
use crate::search::instance::Blocks;
use crate::search::instance::Instance;

#[derive(Clone, Copy)]
struct Rating {
    /// The height of average cargo that the block can carry.
    bears: f32,
    /// How high its kind would reach if the cargo were laid in layers, strongest first.
    layer_top: f32,
}

pub struct Strength {
    /// By block.
    ratings: Vec<Rating>,
    height: f32,
}

impl Strength {
    /// `None` without load limits.
    pub fn new(instance: &Instance, blocks: &Blocks, room: Size) -> Option<Self> {
        let problem = Some(&instance.problem).filter(|problem| problem.has_load_limits())?;
        let weight: f64 = problem.cargo().iter().map(total_weight).sum();
        let density = (weight / problem.cargo_volume() as f64).max(f64::MIN_POSITIVE);
        let bears = |grid: &Grid| grid.spare_pressure() / density;
        let height = room.height as f64;
        let of_kind = |kind| {
            let grids = blocks.singles(kind).map(|block| &blocks.grids[block as usize]);
            grids.map(|grid| bears(grid) + grid.size.height as f64).fold(0.0, f64::max).min(height)
        };
        let tops = layer_tops(problem, height, &Vec::from_iter((0..problem.cargo().len()).map(of_kind)));
        let rating = |block: u32| {
            let Shape { outline, members } = blocks.shapes().get(block);
            let above = |member: &Member| outline.size.height - member.offset.y - member.grid.size.height;
            let of_members = members.iter().map(|member| bears(&member.grid) - above(member) as f64);
            let layer_tops = blocks.parts(block).iter().map(|part| tops[part.kind as usize]);
            Rating {
                bears: of_members.reduce(f64::min).unwrap_or_else(|| bears(outline)).max(0.0) as f32,
                layer_top: layer_tops.fold(f64::INFINITY, f64::min) as f32,
            }
        };
        Some(Self { ratings: (0..blocks.len() as u32).map(rating).collect(), height: height as f32 })
    }

    /// From 0 to 1, for `block` of `size` at height `y` in a space that is `headroom` high.
    #[inline(always)]
    pub fn suitability(&self, block: u32, size: Size, y: Length, headroom: Length) -> f32 {
        let Rating { bears, layer_top } = self.ratings[block as usize];
        let wasted = ((headroom - size.height) as f32 - bears).max(0.0) / headroom as f32;
        let too_high = ((y + size.height) as f32 - layer_top).max(0.0) / self.height;
        // Multiplied out, because `powi` may round differently from one platform to another.
        let (kept, low) = (1.0 - wasted, 1.0 - too_high);
        (kept * kept * kept) * (low * low * low * low * low)
    }
}

/// For each kind, the height that all kinds at least as strong would fill.
fn layer_tops(problem: &Problem, height: f64, strengths: &[f64]) -> Vec<f64> {
    let mut kinds: Vec<usize> = (0..strengths.len()).collect();
    kinds.sort_by(|&a, &b| strengths[b].total_cmp(&strengths[a]));
    let per_volume = height / problem.cargo_volume() as f64;
    let (mut tops, mut top) = (vec![0.0; kinds.len()], 0.0);
    for layer in kinds.chunk_by(|&a, &b| strengths[a] == strengths[b]) {
        let boxes = layer.iter().map(|&kind| &problem.cargo()[kind]);
        top += per_volume * boxes.map(|kind| kind.volume() as f64 * f64::from(kind.quantity)).sum::<f64>();
        layer.iter().for_each(|&kind| tops[kind] = top);
    }
    tops
}
