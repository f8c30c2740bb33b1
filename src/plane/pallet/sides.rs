//! The lengths that rows of cartons can have. Cartons can be pushed left and down, so only these
//! matter as the sides of an area and as the places of cuts.

use crate::model::Length;
use crate::plane::Extent;

/// The index of a length. Index 0 is the length 0.
pub(super) type Side = u8;

pub(super) struct Sides {
    /// In ascending order.
    lengths: Vec<Length>,
    /// For each side and each shorter one, the longest side within their difference.
    differences: Vec<Vec<Side>>,
}

impl Sides {
    /// The sums of the carton's sides up to `longest`, unless they are too many or `admits` refuses one.
    pub(super) fn new(
        carton: Extent,
        longest: Length,
        mut admits: impl FnMut(Length) -> bool,
    ) -> Option<Self> {
        let (mut lengths, mut terms) = (vec![0], [(carton.width, 0), (carton.height, 0)]);
        loop {
            let sums = terms.map(|(side, index)| lengths[index] + side);
            let next = sums[0].min(sums[1]);
            if next > longest {
                break;
            }
            if lengths.len() == usize::from(Side::MAX) || !admits(next) {
                return None;
            }
            lengths.push(next);
            terms.iter_mut().zip(sums).for_each(|((_, index), sum)| *index += usize::from(sum == next));
        }
        let differences_from = |whole: usize| {
            let mut rest = whole;
            let difference = |part: &Length| {
                while lengths[rest] > lengths[whole] - part {
                    rest -= 1;
                }
                rest as Side
            };
            lengths[..=whole].iter().map(difference).collect()
        };
        let differences = (0..lengths.len()).map(differences_from).collect();
        Some(Self { lengths, differences })
    }

    #[inline]
    pub(super) fn length(&self, side: Side) -> Length {
        self.lengths[usize::from(side)]
    }

    /// The longest side within `length`.
    pub(super) fn within(&self, length: Length) -> Side {
        self.lengths[1..].partition_point(|&side| side <= length) as Side
    }

    #[inline]
    pub(super) fn minus(&self, whole: Side, part: Side) -> Side {
        self.differences[usize::from(whole)][usize::from(part)]
    }

    /// The raster points inside `whole`: the cuts that cannot move on without shortening the rest.
    pub(super) fn raster_points(&self, whole: Side) -> Vec<Side> {
        let is_raster = |&cut: &Side| self.minus(whole, self.minus(whole, cut)) == cut;
        (1..whole).filter(is_raster).collect()
    }
}
