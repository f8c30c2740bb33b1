//! The search of one container within a sequential refill.

use serde::{Deserialize, Serialize};

use crate::search::evaluation::{Halt, Incumbent, Rounds, Scheduler, Sequence, Standing, Subproblem, Tables};
use crate::search::methods::Beam;
use crate::search::policy::ContainerSearch;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Filling {
    /// The search that the settings name, for this many more evaluations.
    Search(ContainerSearch, u64),
    /// Beams up to about this width.
    Beam(Standing, Beam, usize),
}

impl Filling {
    pub fn beam(width: usize) -> Self {
        Self::Beam(Standing::default(), Beam::default(), width)
    }

    /// The best load, though it be from a round that was cut short.
    pub fn best(&self) -> Option<&Incumbent> {
        match self {
            Self::Search(search, _) => search.best(),
            Self::Beam(standing, ..) => standing.provisional.as_ref().or(standing.incumbent.as_ref()),
        }
    }

    /// Runs one round, and says whether it was the last.
    pub fn advance(
        &mut self,
        tables: &Tables<'_>,
        subproblem: &Subproblem,
        rounds: &mut Rounds<'_>,
    ) -> Result<bool, Halt> {
        match self {
            Self::Search(search, left) => {
                let before = rounds.spent.evaluations;
                search.advance(tables, subproblem, rounds)?;
                *left = left.saturating_sub(rounds.spent.evaluations - before);
                Ok(*left == 0 || search.end(subproblem).is_some())
            }
            Self::Beam(standing, beam, width) => {
                let scheduler = &mut Scheduler { tables, subproblem, rounds, standing };
                // The rounds of a tree are sized by the incumbent.
                let is_last = match scheduler.best() {
                    None => scheduler
                        .round(1, 1, |_, worker| worker.complete(&mut Sequence::default(), 0))
                        .map(|_| *width == 0)?,
                    Some(_) => {
                        beam.advance(scheduler)?
                            || scheduler.standing.evaluations > 40 * (*width as u64).pow(2)
                    }
                };
                Ok(is_last || scheduler.best().is_none_or(|best| subproblem.goal.is_met_by(best)))
            }
        }
    }
}
