//! Friedman's test that several candidates do equally well on the same blocks, and Conover's
//! comparisons that tell which of them do not.

use statrs::distribution::{ChiSquared, ContinuousCDF, StudentsT};

use super::{SIGNIFICANCE, ranks};

/// The outcome of the test.
#[derive(Debug)]
pub(in crate::study) struct Friedman {
    /// For each candidate; the least is the best.
    pub rank_sums: Vec<f64>,
    p_value: f64,
    /// Rank sums further apart than this differ significantly.
    critical_difference: f64,
}

impl Friedman {
    /// `blocks[b][c]` is the cost of candidate `c` on block `b`.
    pub fn test(blocks: &[Vec<f64>]) -> Self {
        let mut rank_sums = vec![0.0; blocks.first().map_or(0, Vec::len)];
        let mut squared_ranks = 0.0;
        for block in blocks {
            for (sum, rank) in rank_sums.iter_mut().zip(ranks(block)) {
                *sum += rank;
                squared_ranks += rank * rank;
            }
        }
        let (n, k) = (blocks.len() as f64, rank_sums.len() as f64);
        let all_tied = n * k * (k + 1.0) * (k + 1.0) / 4.0;
        let freedom = (n - 1.0) * (k - 1.0);
        let (Ok(chi_squared), Ok(student), true) =
            (ChiSquared::new(k - 1.0), StudentsT::new(0.0, 1.0, freedom), squared_ranks > all_tied)
        else {
            // One block, one candidate, or nothing but ties: no evidence.
            return Self { rank_sums, p_value: 1.0, critical_difference: f64::INFINITY };
        };
        let squared_sums: f64 = rank_sums.iter().map(|sum| sum * sum).sum();
        let statistic = (k - 1.0) * (squared_sums - n * all_tied) / (squared_ranks - all_tied);
        let standard_error = (2.0 * (n * squared_ranks - squared_sums) / freedom).sqrt();
        Self {
            rank_sums,
            p_value: chi_squared.sf(statistic),
            critical_difference: student.inverse_cdf(1.0 - SIGNIFICANCE / 2.0) * standard_error,
        }
    }

    /// Whether `candidate` is significantly worse than the best one.
    pub fn is_beaten(&self, candidate: usize) -> bool {
        let best = self.rank_sums.iter().copied().fold(f64::INFINITY, f64::min);
        self.p_value < SIGNIFICANCE && self.rank_sums[candidate] - best > self.critical_difference
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::assert_close;
    use super::*;

    fn test<const K: usize>(blocks: &[[i32; K]]) -> Friedman {
        Friedman::test(&blocks.iter().map(|block| block.map(f64::from).to_vec()).collect::<Vec<_>>())
    }

    fn beaten(result: &Friedman) -> Vec<usize> {
        (0..result.rank_sums.len()).filter(|&candidate| result.is_beaten(candidate)).collect()
    }

    #[test]
    fn agrees_with_r_and_irace_on_a_table_with_ties() {
        let result = test(&[
            [10, 12, 11, 15],
            [9, 11, 11, 14],
            [12, 12, 13, 13],
            [8, 10, 9, 12],
            [11, 14, 12, 13],
            [10, 10, 10, 16],
            [7, 9, 8, 8],
        ]);
        assert_eq!(result.rank_sums, [8.5, 20.0, 16.5, 25.0]);
        assert_close(result.p_value, 0.002_927_189_551_936); // friedman.test
        assert_close(result.critical_difference, 5.962_902_191_325_84); // with qt(0.975, 18)
        assert_eq!(beaten(&result), [1, 2, 3]); // irace:::aux2.friedman
    }

    #[test]
    fn candidates_that_always_tie_with_the_best_survive() {
        assert_eq!(beaten(&test(&[[1, 1, 2]; 5])), [2]);
    }

    #[test]
    fn nobody_is_beaten_without_evidence() {
        for result in [test(&[[3, 3, 3]; 9]), test(&[[1, 2, 3]]), test(&[[1]; 9]), test(&[[1, 2], [2, 1]])] {
            assert_close(result.p_value, 1.0);
            assert!(beaten(&result).is_empty());
        }
    }
}
