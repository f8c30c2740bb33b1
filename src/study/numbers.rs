//! Lists of instances and of seeds.

use std::collections::HashSet;
use std::str::FromStr;

use super::StudyError;

const MOST: usize = 1_000_000;

/// Distinct whole numbers, written as `7`, `1-10` or `1-3,8`.
///
/// ```
/// let numbers: boxsweep::study::Numbers = "1-3, 8".parse()?;
/// assert_eq!(numbers.as_slice(), [1, 2, 3, 8]);
/// # Ok::<(), boxsweep::study::StudyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numbers(Vec<u64>);

impl Numbers {
    /// In the order written; never empty.
    pub fn as_slice(&self) -> &[u64] {
        &self.0
    }

    pub(super) fn new(numbers: Vec<u64>) -> Result<Self, StudyError> {
        let mut seen = HashSet::new();
        let cause = if numbers.is_empty() || numbers.len() > MOST {
            format!("list from 1 to {MOST} numbers")
        } else if let Some(twice) = numbers.iter().find(|&&number| !seen.insert(number)) {
            format!("{twice} is listed twice; remove one")
        } else {
            return Ok(Self(numbers));
        };
        Err(StudyError::Plan(cause))
    }
}

impl FromStr for Numbers {
    type Err = StudyError;

    fn from_str(text: &str) -> Result<Self, StudyError> {
        let range = |part: &str| {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let (first, last): (u64, u64) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
            (first <= last).then_some(first..=last)
        };
        let ranges: Option<Vec<_>> = text.split(',').map(range).collect();
        let advice = || StudyError::Plan("write a number or a rising range, such as 7, 1-10 or 1-3,8".into());
        Self::new(ranges.ok_or_else(advice)?.into_iter().flatten().take(MOST + 1).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn faulty_lists_are_refused_at_once() {
        for text in ["", "-1", "3-1", "1-", "1,,2", "a", "1.5", "1-3,2", "0-18446744073709551615"] {
            assert!(text.parse::<Numbers>().is_err(), "{text}");
        }
    }
}
