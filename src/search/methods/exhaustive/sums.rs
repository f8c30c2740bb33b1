//! The longest row of boxes that fits a gap, by subset sums.

use crate::model::Length;

/// Longer rows are measured in coarser steps.
const STEPS: Length = 2048;
const WORD: usize = u64::BITS as usize;

#[derive(Default)]
pub struct Sums {
    dropped_bits: u32,
    /// The most that rounding has taken from any row.
    rounding: Length,
    /// A bit for each length that some row has.
    bits: Vec<u64>,
    before: Vec<u64>,
}

impl Sums {
    /// Starts with no boxes, for gaps of up to `longest`.
    pub fn reset(&mut self, longest: Length) {
        (self.dropped_bits, self.rounding) = (Length::BITS - (longest / STEPS).leading_zeros(), 0);
        self.bits.clear();
        self.bits.resize((longest >> self.dropped_bits) as usize / WORD + 1, 0);
        self.bits[0] = 1;
    }

    /// Adds a box that takes any one of these lengths.
    pub fn add(&mut self, sides: &[Length]) {
        self.before.clone_from(&self.bits);
        self.rounding += (1 << self.dropped_bits) - 1;
        for side in sides.iter().map(|side| (side >> self.dropped_bits) as usize) {
            let mut carry = 0;
            for (word, &before) in self.bits.iter_mut().skip(side / WORD).zip(&self.before) {
                let shifted = u128::from(before) << (side % WORD);
                *word |= shifted as u64 | std::mem::replace(&mut carry, (shifted >> WORD) as u64);
            }
        }
    }

    /// No row within `gap` is longer than this.
    pub fn most_within(&self, gap: Length) -> Length {
        let steps = (gap >> self.dropped_bits) as usize;
        let (mut word, mut bits) =
            (steps / WORD, self.bits[steps / WORD] & u64::MAX >> (WORD - 1 - steps % WORD));
        while bits == 0 {
            word -= 1;
            bits = self.bits[word];
        }
        let longest = (word * WORD) as Length + Length::from(bits.ilog2());
        ((longest << self.dropped_bits) + self.rounding).min(gap)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn is_exact_for_short_gaps_and_never_too_short_for_long_ones() {
        let (mut random, mut sums) = (Xoshiro256PlusPlus::seed_from_u64(1), Sums::default());
        for longest in [5, 64, 300, STEPS - 1, 100_000, 1 << 40] {
            sums.reset(longest);
            let mut rows = vec![0];
            for _ in 0..5 {
                let sides = [(); 2].map(|()| random.random_range(1..=longest / 2));
                sums.add(&sides);
                rows = rows.iter().flat_map(|row| [*row, row + sides[0], row + sides[1]]).collect();
            }
            for gap in (0..200).map(|_| random.random_range(0..=longest)) {
                let exact = *rows.iter().filter(|&&row| row <= gap).max().unwrap();
                let most = if longest < STEPS { exact } else { gap };
                assert!((exact..=most).contains(&sums.most_within(gap)), "{gap} of {longest}");
            }
        }
    }
}
