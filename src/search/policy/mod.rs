//! Which search runs when in one container: a first layout, a greedy one, a descent to a good
//! target, and then the methods in turn.

mod portfolio;
mod start;
mod top;

use serde::{Deserialize, Serialize};

use self::portfolio::Portfolio;
use self::start::RuleTrial;
pub use self::top::{Single, TopSearch};
use super::StopReason;
use super::evaluation::{Halt, Incumbent, Rounds, Scheduler, Standing, Subproblem, Tables};
use super::instance::Packing;
use super::methods::Descent;
use super::settings::Method;

/// The search of one container.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ContainerSearch {
    standing: Standing,
    stage: Stage,
    /// Time ran out within the first layout.
    #[serde(skip)]
    pub is_hurried: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Stage {
    #[default]
    First,
    Greedy(Option<RuleTrial>),
    Descent(Descent),
    Methods(Portfolio),
    /// Nothing is left to try.
    Done,
}

impl ContainerSearch {
    /// Goes on from a valid load. The result is never worse.
    pub fn starting_from(tables: &Tables<'_>, subproblem: &Subproblem, packing: Packing) -> Self {
        let incumbent = Some(Incumbent::adopt(tables, subproblem, packing));
        Self { standing: Standing { incumbent, ..Standing::default() }, ..Self::default() }
    }

    /// The best layout, though it be from a round that was cut short.
    pub fn best(&self) -> Option<&Incumbent> {
        self.standing.provisional.as_ref().or(self.standing.incumbent.as_ref())
    }

    /// Why there is no point in going on, if there is none.
    pub fn end(&self, subproblem: &Subproblem) -> Option<StopReason> {
        let is_optimal = subproblem.goal.is_met_by(self.best()?.score);
        is_optimal
            .then_some(StopReason::Optimal)
            .or(matches!(self.stage, Stage::Done).then_some(StopReason::Complete))
    }

    /// Runs at most one round. If that is cut short, a second call would run the same round.
    pub fn advance(
        &mut self,
        tables: &Tables<'_>,
        subproblem: &Subproblem,
        rounds: &mut Rounds<'_>,
    ) -> Result<(), Halt> {
        let scheduler = &mut Scheduler { tables, subproblem, rounds, standing: &mut self.standing };
        let before = scheduler.best();
        let next = match &mut self.stage {
            Stage::First => {
                start::first_layout(scheduler).inspect_err(|_| self.is_hurried = before.is_none())?;
                Some(if scheduler.settings().method == Method::Construct {
                    Stage::Done
                } else {
                    Stage::Greedy(None)
                })
            }
            Stage::Greedy(None) => Some(
                start::try_nearest(scheduler)?
                    .map_or(Stage::Descent(Descent::default()), |trial| Stage::Greedy(Some(trial))),
            ),
            Stage::Greedy(Some(nearest)) => {
                start::try_other_rules(scheduler, *nearest)?;
                Some(Stage::Descent(Descent::default()))
            }
            Stage::Descent(descent) => {
                descent.advance(scheduler)?.then(|| Stage::Methods(Portfolio::new(scheduler)))
            }
            Stage::Methods(portfolio) => portfolio.advance(scheduler)?.then_some(Stage::Done),
            Stage::Done => None,
        };
        self.stage = next.unwrap_or(std::mem::take(&mut self.stage));
        Ok(())
    }
}
