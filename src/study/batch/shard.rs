//! One of several equal parts of a batch.

use std::fmt;
use std::str::FromStr;

use crate::study::StudyError;

/// Part I of N, written `I/N` with I counted from 1. The default is the whole.
///
/// ```
/// use boxsweep::study::Shard;
///
/// assert_eq!("1/1".parse::<Shard>()?, Shard::default());
/// assert!("0/4".parse::<Shard>().is_err());
/// # Ok::<(), boxsweep::study::StudyError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: usize,
    of: usize,
}

impl Shard {
    pub(super) fn part_of<T>(self, runs: &[T]) -> impl Iterator<Item = &T> {
        runs.iter().enumerate().filter(move |&(index, _)| self.takes(index)).map(|(_, run)| run)
    }

    /// Runs are dealt out in turn. Each round starts one shard further on, or else two shards of two
    /// variants would each get one variant, and a slower machine would pass for worse settings.
    fn takes(self, run: usize) -> bool {
        (run % self.of + run / self.of) % self.of == self.number - 1
    }
}

impl Default for Shard {
    fn default() -> Self {
        Self { number: 1, of: 1 }
    }
}

impl FromStr for Shard {
    type Err = StudyError;

    fn from_str(text: &str) -> Result<Self, StudyError> {
        let read =
            |(number, of): (&str, &str)| Some(Self { number: number.parse().ok()?, of: of.parse().ok()? });
        let shard =
            text.split_once('/').and_then(read).filter(|shard| (1..=shard.of).contains(&shard.number));
        shard.ok_or_else(|| StudyError::Plan("a shard is I/N with I from 1 to N, such as 2/8".into()))
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.of)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_split_the_runs_evenly_and_without_overlap() {
        for of in 1..8 {
            let shards = || (1..=of).map(move |number| Shard { number, of });
            assert!((0..50).all(|run| shards().filter(|shard| shard.takes(run)).count() == 1));
            assert!(
                shards()
                    .all(|shard| (0..50).filter(|&run| shard.takes(run)).count() <= 50_usize.div_ceil(of))
            );
        }
    }
}
