//! Wilcoxon's signed-rank test for paired samples.

use statrs::distribution::{ContinuousCDF, Normal};

use super::ranks;

/// The exact distribution costs n³ steps, and past this the normal one is as good.
const MOST_EXACT_PAIRS: usize = 100;

/// The outcome of the test.
#[derive(Clone, Copy, Debug)]
pub(in crate::study) struct SignedRanks {
    /// Two-sided.
    pub p_value: f64,
    /// Whether the ranks speak for the first sample being the lower.
    pub first_is_lower: bool,
}

/// Tests that `first[i] - second[i]` is symmetric about zero. Equal pairs are dropped.
pub(in crate::study) fn signed_rank_test(first: &[f64], second: &[f64]) -> SignedRanks {
    let differences: Vec<f64> = first.iter().zip(second).map(|(a, b)| a - b).filter(|&d| d != 0.0).collect();
    let ranks = ranks(&differences.iter().map(|difference| difference.abs()).collect::<Vec<_>>());
    let positive: f64 = ranks.iter().zip(&differences).filter(|(_, d)| **d > 0.0).map(|(rank, _)| rank).sum();
    let negative = ranks.iter().sum::<f64>() - positive;
    let tail = if ranks.len() <= MOST_EXACT_PAIRS { exact_tail } else { normal_tail };
    SignedRanks {
        p_value: (2.0 * tail(&ranks, positive.min(negative))).min(1.0),
        first_is_lower: positive < negative,
    }
}

/// The chance that a random half of `ranks` adds up to `sum` or less.
fn exact_tail(ranks: &[f64], sum: f64) -> f64 {
    // Ties make half ranks, so count in halves.
    let halves = |rank: f64| (2.0 * rank) as usize;
    let mut chance = vec![0.0; halves(sum) + 1];
    chance[0] = 1.0;
    for &rank in ranks {
        for total in (0..chance.len()).rev() {
            let with_rank = total.checked_sub(halves(rank)).map_or(0.0, |rest| chance[rest]);
            chance[total] = (chance[total] + with_rank) / 2.0;
        }
    }
    chance.iter().sum()
}

fn normal_tail(ranks: &[f64], sum: f64) -> f64 {
    let mean = ranks.iter().sum::<f64>() / 2.0;
    let variance = ranks.iter().map(|rank| rank * rank).sum::<f64>() / 4.0;
    Normal::standard().cdf((sum + 0.5 - mean) / variance.sqrt())
}

#[cfg(test)]
mod tests {
    use super::super::tests::assert_close;
    use super::*;

    fn p_value(differences: impl IntoIterator<Item = i32>) -> f64 {
        let differences: Vec<f64> = differences.into_iter().map(f64::from).collect();
        signed_rank_test(&differences, &vec![0.0; differences.len()]).p_value
    }

    #[test]
    fn small_samples_agree_with_the_exact_wilcox_test() {
        assert_close(p_value([15, -4, 22, 31, 9, -11, 28, 19, 2, 40]), 0.027_343_75);
        assert_close(p_value(1..=5), 0.0625);
        assert_close(p_value(1..=6), 0.031_25);
        assert_close(p_value((1..=60).map(|i| if i % 3 == 0 { -i } else { i })), 0.035_563_173_784_766);
    }

    #[test]
    fn ties_and_zeros_agree_with_a_count_of_all_sign_patterns() {
        assert_close(p_value([2, 2, -1, 3, 0, 1, 2, -2, 4, 1, 0, 3]), 0.046_875);
    }

    #[test]
    fn large_samples_agree_with_the_approximate_wilcox_test() {
        assert_close(p_value((1..=300).map(|i| i * 37 % 23 - 10)), 0.010_151_511_998_868);
    }

    #[test]
    fn equal_samples_give_no_evidence() {
        assert_close(p_value([0; 8]), 1.0);
        assert_close(p_value([]), 1.0);
    }

    #[test]
    fn the_direction_follows_the_ranks_and_not_the_mean() {
        assert!(signed_rank_test(&[1.0, 1.0, 1.0, 1.0, 99.0], &[2.0; 5]).first_is_lower);
    }
}
