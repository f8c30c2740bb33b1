//! A random bias against each block, so that two greedy completions of one start differ.

use std::ops::Range;

use crate::search::Random;

/// The most that noise takes off a block's value is drawn from this range.
const STRENGTH: Range<f64> = 0.1..0.55;

/// The default is none.
#[derive(Clone, Copy, Default)]
pub struct Noise {
    salt: u32,
    /// For each step of a 16-bit hash.
    loss: f32,
}

impl Noise {
    pub fn draw(random: &mut Random) -> Self {
        let strength = STRENGTH.start + (STRENGTH.end - STRENGTH.start) * random.uniform();
        Self { salt: random.below(1 << 30) as u32, loss: (strength / 65536.0) as f32 }
    }

    /// The share of its value that `block` keeps.
    #[inline(always)]
    pub fn factor(self, block: u32) -> f32 {
        let hash =
            (block.wrapping_add(self.salt).wrapping_mul(0x9e37_79b9) ^ self.salt).wrapping_mul(0x85eb_ca6b);
        1.0 - self.loss * (hash >> 16) as f32
    }
}
