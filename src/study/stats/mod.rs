//! The statistics of paired runs. The tests are on ranks, since costs are rarely normal and their
//! spread differs from one instance to the next.

mod friedman;
mod wilcoxon;

pub(super) use friedman::Friedman;
pub(super) use wilcoxon::signed_rank_test;

/// A p-value below this is significant.
pub(super) const SIGNIFICANCE: f64 = 0.05;

pub(super) fn show_p(p_value: f64) -> String {
    if p_value < 0.001 { "p < 0.001".into() } else { format!("p = {p_value:.3}") }
}

/// `None` for no values.
pub(super) fn mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

/// Of a sample; `None` for fewer than two values.
pub(super) fn standard_deviation(values: &[f64]) -> Option<f64> {
    let mean = mean(values).filter(|_| values.len() > 1)?;
    let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
    Some((squares / (values.len() - 1) as f64).sqrt())
}

/// Holm's correction: raises p-values so that the level holds for all of them together.
pub(super) fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut corrected = vec![0.0; p_values.len()];
    let mut floor = 0.0_f64;
    for (done, index) in ascending(p_values).into_iter().enumerate() {
        floor = floor.max(p_values[index] * (p_values.len() - done) as f64);
        corrected[index] = floor.min(1.0);
    }
    corrected
}

/// From 1 for the least value. Equal values share the mean of their ranks.
fn ranks(values: &[f64]) -> Vec<f64> {
    let mut ranks = vec![0.0; values.len()];
    let mut below = 0;
    for tied in ascending(values).chunk_by(|&a, &b| values[a] == values[b]) {
        for &index in tied {
            ranks[index] = below as f64 + (tied.len() + 1) as f64 / 2.0;
        }
        below += tied.len();
    }
    ranks
}

fn ascending(values: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected values in this module and below it were computed with R.
    #[track_caller]
    pub(super) fn assert_close(actual: f64, expected: f64) {
        assert!((actual - expected).abs() < 1e-8, "{actual} is not {expected}");
    }

    #[test]
    fn ties_share_their_ranks() {
        assert_eq!(ranks(&[7.0, 1.0, 7.0, 3.0, 7.0]), [4.0, 1.0, 4.0, 2.0, 4.0]);
    }

    #[test]
    fn the_deviation_is_that_of_a_sample() {
        let values = [2.0, 4.0, 4.0, 4.0, 5.0, 5.0, 7.0, 9.0];
        assert_close(standard_deviation(&values).unwrap(), 2.138_089_935_299_4);
        assert_eq!(standard_deviation(&[1.0]), None);
    }

    #[test]
    fn holm_agrees_with_p_adjust() {
        let corrected = holm(&[0.04, 0.01, 0.03, 0.6, 0.7]);
        for (actual, expected) in corrected.into_iter().zip([0.12, 0.05, 0.12, 1.0, 1.0]) {
            assert_close(actual, expected);
        }
    }
}
