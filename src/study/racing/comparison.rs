//! The winner of the races against the starting settings, on instances that neither has seen.

use std::fmt;

use super::{Assignment, Block, Target};
use crate::study::StudyError;
use crate::study::stats::{SIGNIFICANCE, mean, show_p, signed_rank_test};

/// What Wilcoxon's signed-rank test says of the tuned settings, at the 5% level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// They are significantly better than the starting ones.
    Better,
    /// The difference may be chance.
    NotSignificant,
    /// They are significantly worse.
    Worse,
}

/// Tuned against starting settings, in pairs of runs that share an instance and a seed. It displays
/// as two lines: the figures and the verdict.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// The number of pairs.
    pub pairs: usize,
    /// The mean [`cost`](crate::study::cost) of the starting settings.
    pub start: f64,
    /// The mean cost of the tuned settings.
    pub tuned: f64,
    /// Pairs in which the tuned settings cost less.
    pub wins: usize,
    /// Pairs in which they cost more.
    pub losses: usize,
    /// Two-sided.
    pub p_value: f64,
    /// What follows from it.
    pub verdict: Verdict,
}

impl Comparison {
    pub(super) fn run(
        winner: &Assignment,
        blocks: &[Block],
        target: &mut impl Target,
    ) -> Result<Self, StudyError> {
        let start = Assignment::new();
        // If the starting settings won, one set of runs serves as both halves.
        let sides = if winner.is_empty() { vec![&start] } else { vec![&start, winner] };
        let runs: Vec<_> =
            sides.iter().flat_map(|&values| blocks.iter().map(move |&block| (values, block))).collect();
        let costs = target.costs(&runs)?;
        Ok(Self::of(&costs[..blocks.len()], &costs[costs.len() - blocks.len()..]))
    }

    fn of(start: &[f64], tuned: &[f64]) -> Self {
        let test = signed_rank_test(tuned, start);
        let verdict = match (test.p_value < SIGNIFICANCE, test.first_is_lower) {
            (false, _) => Verdict::NotSignificant,
            (true, true) => Verdict::Better,
            (true, false) => Verdict::Worse,
        };
        Self {
            pairs: start.len(),
            start: mean(start).unwrap_or_default(),
            tuned: mean(tuned).unwrap_or_default(),
            wins: tuned.iter().zip(start).filter(|(tuned, start)| tuned < start).count(),
            losses: tuned.iter().zip(start).filter(|(tuned, start)| tuned > start).count(),
            p_value: test.p_value,
            verdict,
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { pairs, start, tuned, wins, losses, .. } = self;
        writeln!(
            f,
            "Held out: mean cost {start:.3} at the start, {tuned:.3} tuned; of {pairs} pairs, tuned won {wins} and \
             lost {losses}."
        )?;
        let p = show_p(self.p_value);
        match self.verdict {
            Verdict::Better => write!(f, "The gain is significant ({p})."),
            Verdict::NotSignificant if tuned < start => {
                write!(f, "The gain is not significant ({p}): it may be chance.")
            }
            Verdict::NotSignificant => {
                write!(f, "There is no gain, and the difference is not significant ({p}).")
            }
            Verdict::Worse => {
                write!(f, "The tuned settings are significantly worse ({p}): keep the starting ones.")
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_verdict_is_said_plainly() {
        let says = |tuned: &[f64], words: &str| {
            let text = Comparison::of(&vec![5.0; tuned.len()], tuned).to_string();
            assert!(text.contains(words), "{text}");
        };
        says(&[4.0; 6], "The gain is significant (p = 0.031)");
        says(&[4.0; 5], "The gain is not significant");
        says(&[5.0; 9], "There is no gain");
        says(&[6.0; 20], "significantly worse (p < 0.001)");
    }
}
