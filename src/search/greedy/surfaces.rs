//! Measures how much of a block's surface would touch the solids around it, sixteen at a time.
//!
//! Each lane is summed apart and the lanes in a fixed order, so the result is the same with
//! vectors of any width.

use crate::decode::Region;

const LANES: usize = 16;

/// A lane without a solid is a point, and so touches nothing.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Chunk {
    low: [[f32; LANES]; 3],
    high: [[f32; LANES]; 3],
}

#[derive(Default)]
pub struct Surfaces {
    chunks: Vec<Chunk>,
    solids: usize,
}

// Unlike `f32::min` and `f32::max`, these need not mind NaN, and are one instruction each.
#[inline(always)]
fn least(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline(always)]
fn greatest(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// How much two faces touch: fully without a gap, and not at all from the reach on.
#[inline(always)]
pub fn closeness(gap: f32, per_reach: f32) -> f32 {
    least(greatest(1.0 - gap * per_reach, 0.0), 1.0)
}

impl Chunk {
    /// The length that each solid shares with a region along `axis`; negative across a gap.
    #[inline(always)]
    fn common(&self, lane: usize, axis: usize, low: [f32; 3], high: [f32; 3]) -> f32 {
        least(self.high[axis][lane], high[axis]) - greatest(self.low[axis][lane], low[axis])
    }
}

impl Surfaces {
    pub fn clear(&mut self) {
        self.chunks.clear();
        self.solids = 0;
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.chunks.clone_from(&other.chunks);
        self.solids = other.solids;
    }

    /// Whether picking out the near solids first is quicker than measuring against all.
    pub fn is_crowded(&self) -> bool {
        self.chunks.len() > 4
    }

    #[inline]
    pub fn add(&mut self, solid: &Region) {
        self.push(solid.low.map(|low| low as f32), solid.high.map(|high| high as f32));
    }

    #[inline(always)]
    fn push(&mut self, low: [f32; 3], high: [f32; 3]) {
        let lane = self.solids % LANES;
        if lane == 0 {
            self.chunks.push(Chunk::default());
        }
        let chunk = &mut self.chunks[self.solids / LANES];
        for axis in 0..3 {
            (chunk.low[axis][lane], chunk.high[axis][lane]) = (low[axis], high[axis]);
        }
        self.solids += 1;
    }

    /// Becomes the solids of `all` that come within `reach` of a region.
    #[inline(always)]
    pub fn gather(&mut self, all: &Self, low: [f32; 3], high: [f32; 3], reach: [f32; 3]) {
        self.clear();
        for chunk in &all.chunks {
            let mut hits = 0u32;
            for lane in 0..LANES {
                let is_near = |axis: usize| chunk.common(lane, axis, low, high) >= -reach[axis];
                hits |= u32::from(is_near(0) & is_near(1) & is_near(2)) << lane;
            }
            while hits != 0 {
                let lane = hits.trailing_zeros() as usize % LANES;
                self.push(chunk.low.map(|column| column[lane]), chunk.high.map(|column| column[lane]));
                hits &= hits - 1;
            }
        }
    }

    /// The area over which solids face an empty region, weighted by axis and by [`closeness`].
    #[inline(always)]
    pub fn contact(&self, low: [f32; 3], high: [f32; 3], per_reach: [f32; 3], weight: [f32; 3]) -> f32 {
        let mut sums = [0.0; LANES];
        for chunk in &self.chunks {
            for (lane, sum) in sums.iter_mut().enumerate() {
                let common = |axis| chunk.common(lane, axis, low, high);
                let (x, y, z) = (common(0), common(1), common(2));
                let facing = |common: f32, axis: usize| weight[axis] * closeness(-common, per_reach[axis]);
                let (width, height, depth) = (greatest(x, 0.0), greatest(y, 0.0), greatest(z, 0.0));
                *sum +=
                    facing(x, 0) * height * depth + (facing(y, 1) * depth + facing(z, 2) * height) * width;
            }
        }
        let eighths: [f32; 8] = std::array::from_fn(|lane| sums[lane] + sums[lane + 8]);
        let quarters: [f32; 4] = std::array::from_fn(|lane| eighths[lane] + eighths[lane + 4]);
        (quarters[0] + quarters[2]) + (quarters[1] + quarters[3])
    }
}
