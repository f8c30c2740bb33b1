//! Hands a search's tasks to workers, and keeps the incumbent of one container.

use serde::{Deserialize, Serialize};

use super::worker::Finds;
use super::{Cargo, Evaluator, Goal, Habits, Halt, Rounds, Score, Tables, Worker};
use crate::decode::Rule;
use crate::model::Size;
use crate::search::instance::{Packing, PlacedGrid, Step};
use crate::search::settings::SearchSettings;

/// The pieces that are placed in a round: a few hundredths of a second.
const PIECES_PER_ROUND: usize = 40_000;
/// The evaluations in the first rounds. They grow from there, so that news of a slow decoder's
/// gains is never late by more than a share of the time spent.
const FIRST_ROUND: usize = 16;
/// A search holds no more pieces than this, which bounds its memory and its checkpoints.
const PIECES_HELD: usize = 200_000;

/// What to put into one container, and to what end.
pub struct Subproblem {
    pub cargo: Cargo,
    pub goal: Goal,
}

/// The best layout so far.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Incumbent {
    /// As they were evaluated.
    pub steps: Vec<Step>,
    /// The layout, if it is not that of the steps.
    pub(super) repaired: Option<Vec<PlacedGrid>>,
    pub score: Score,
}

impl Incumbent {
    /// A valid load that comes from outside the search.
    pub fn adopt(tables: &Tables<'_>, subproblem: &Subproblem, packing: Packing) -> Self {
        let (steps, score) = (tables.blocks().steps_of(&packing.grids), subproblem.score(tables, &packing));
        Self { steps, repaired: Some(packing.grids), score }
    }

    pub fn packing(&self, tables: &Tables<'_>) -> Packing {
        let grids = self.repaired.clone().unwrap_or_else(|| tables.blocks().unpack(&self.steps).collect());
        Packing { container_type: tables.instance().container_type, grids }
    }
}

/// Where the search of one container stands after its finished rounds.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Standing {
    pub incumbent: Option<Incumbent>,
    pub evaluations: u64,
    /// The rule that the search has chosen.
    pub rule: Option<Rule>,
    pub habits: Habits,
    /// A better layout from a round that was cut short.
    #[serde(skip)]
    pub provisional: Option<Incumbent>,
}

pub struct Scheduler<'a, 'r> {
    pub tables: &'a Tables<'a>,
    pub subproblem: &'a Subproblem,
    pub rounds: &'a mut Rounds<'r>,
    pub standing: &'a mut Standing,
}

impl<'a> Scheduler<'a, '_> {
    pub fn settings(&self) -> &'a SearchSettings {
        &self.tables.context.settings.search
    }

    pub fn best(&self) -> Option<Score> {
        self.standing.incumbent.as_ref().map(|incumbent| incumbent.score)
    }

    pub fn best_steps(&self) -> &[Step] {
        self.standing.incumbent.as_ref().map_or(&[], |incumbent| &incumbent.steps)
    }

    /// The room to fill in order to beat the incumbent.
    pub fn target(&self) -> Size {
        self.subproblem.goal.target(self.best(), self.standing.evaluations)
    }

    /// The rule that the decoder follows, or that the settings name.
    pub fn given_rule(&self) -> Option<Rule> {
        self.tables.context.decoder.rule().or(self.tables.context.settings.decoder.rule)
    }

    /// The evaluations of a full-grown round, with candidates as long as the incumbent.
    pub fn usual_round(&self) -> usize {
        // In a long load each piece costs more, as it has more solids and spaces to look through.
        let pieces = self.best_steps().len();
        (PIECES_PER_ROUND / (pieces.max(16) * (1 + pieces / 1000))).max(2)
    }

    /// The evaluations that the next round should have.
    pub fn round_size(&self) -> usize {
        self.usual_round()
            .min(FIRST_ROUND.max(usize::try_from(self.standing.evaluations / 2).unwrap_or(usize::MAX)))
    }

    /// The most candidates that a search may hold.
    pub fn most_candidates(&self) -> usize {
        (PIECES_HELD / self.best_steps().len().max(1)).max(2)
    }

    /// Runs `task` for each index below `tasks`. None may evaluate more than `quota` candidates.
    pub fn round<T: Send>(
        &mut self,
        tasks: usize,
        quota: usize,
        task: impl Fn(usize, &mut Worker<'_>) -> Result<T, Halt> + Sync,
    ) -> Result<Vec<T>, Halt> {
        let (tables, subproblem, room, to_beat) = (self.tables, self.subproblem, self.target(), self.best());
        let rule = self.given_rule().or(self.standing.rule).unwrap_or(Rule::Nearest);
        let (before, habits) = (self.rounds.spent.evaluations, self.standing.habits);
        let (results, finds) = self.rounds.run(tasks, quota, |index, own, finds: &mut Finds| {
            let mut evaluator = Evaluator::new(tables, &subproblem.cargo, room, rule);
            evaluator.habits = habits;
            task(index, &mut Worker { task: own, evaluator, subproblem, to_beat, finds })
        });
        self.standing.evaluations += self.rounds.spent.evaluations - before;

        // A repair costs many evaluations, so a round gets one.
        let (sound, unsound): (Vec<_>, Vec<_>) =
            finds.into_iter().map(|finds| (finds.best, finds.unsound)).unzip();
        let cheapest = unsound.into_iter().flatten().min_by(|a, b| a.cost.total_cmp(&b.cost));
        let repaired = cheapest.map(|sequence| subproblem.certify(tables, sequence.steps));
        let (mut to_beat, standing) = (to_beat, &mut *self.standing);
        let slot = if results.is_ok() { &mut standing.incumbent } else { &mut standing.provisional };
        for found in sound.into_iter().flatten().chain(repaired) {
            if subproblem.goal.beats(found.score, to_beat) {
                (to_beat, *slot) = (Some(found.score), Some(found));
            }
        }
        results
    }
}
