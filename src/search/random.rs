//! Random numbers and hashes that are the same on every platform and in every release.

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

pub type Random = Xoshiro256PlusPlus;

/// A number below `end`, or 0. Drawn as 32 bits, whatever the size of a `usize`.
pub fn below(random: &mut Random, end: usize) -> usize {
    random.random_range(0..end.max(1) as u32) as usize
}

/// Folds `value` into a hash.
pub fn mix(hash: u64, value: u64) -> u64 {
    let product = u128::from(hash.rotate_left(23) ^ value ^ 0x5851_f42d_4c95_7f2d) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}
