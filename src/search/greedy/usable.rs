//! How much of a gap the cargo could fill: the largest sum of box sides within it, for each axis.

use crate::model::Length;
use crate::search::instance::Instance;

/// Longer gaps are rounded to this many steps.
const STEPS: Length = 4096;
/// Few rows of boxes make up a short sum, and those boxes may be gone by then. So this share of a typical
/// side counts as lost as well, and ever less in a longer gap.
const SLACK: f64 = 0.3;

pub struct UsableLengths {
    dropped_bits: u32,
    /// For each gap, the part that is likely to stay empty.
    waste: Vec<f32>,
}

impl UsableLengths {
    /// For gaps of up to `longest` along `axis`. Longer ones count as wholly usable.
    pub fn new(instance: &Instance, axis: usize, longest: Length) -> Self {
        let dropped_bits = Length::BITS - (longest / STEPS).leading_zeros();
        let steps = (longest >> dropped_bits) as usize;
        let mut copies = vec![0u32; steps + 1];
        for (kind, sizes) in instance.kinds().iter().zip(&instance.orientations) {
            let mut sides: Vec<_> =
                sizes.iter().map(|size| (size.axes()[axis] >> dropped_bits).max(1)).collect();
            sides.sort_unstable();
            sides.dedup();
            sides
                .iter()
                .filter(|&&side| side as usize <= steps)
                .for_each(|&side| copies[side as usize] += kind.quantity);
        }
        let mut is_sum = vec![false; steps + 1];
        is_sum[0] = true;
        let mut used = vec![0; steps + 1];
        for (side, &copies) in copies.iter().enumerate().filter(|&(_, &copies)| copies > 0) {
            used.fill(0);
            for sum in side..=steps {
                if !is_sum[sum] && is_sum[sum - side] && used[sum - side] < copies {
                    (is_sum[sum], used[sum]) = (true, used[sum - side] + 1);
                }
            }
        }
        let mut reached = 0;
        let side = instance.typical_side();
        let waste = (0..=steps).map(|gap| {
            reached = if is_sum[gap] { gap } else { reached };
            let [gap, sum] = [gap, reached].map(|steps| ((steps as Length) << dropped_bits) as f64);
            (gap - sum + SLACK * side * libm::exp(-sum / side)).min(gap) as f32
        });
        Self { dropped_bits, waste: waste.collect() }
    }

    #[inline(always)]
    pub fn waste(&self, gap: Length) -> f32 {
        self.waste.get((gap >> self.dropped_bits) as usize).copied().unwrap_or(0.0)
    }
}
