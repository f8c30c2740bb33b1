//! What is kept of a run.

use serde::{Deserialize, Serialize};

use crate::formats::LayoutFile;
use crate::model::Objective;
use crate::search::{Milestone, StopReason};
use crate::study::cost;

/// The figures of a run, or why it failed.
pub(in crate::study) type Outcome = Result<Figures, String>;

/// Lengths are decimals in the job's unit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(in crate::study) struct Figures {
    pub cost: f64,
    pub utilisation: f64,
    pub containers: usize,
    pub depth: String,
    /// Under the objective `height`.
    pub height: Option<String>,
    /// What the containers cost, where the job says.
    pub price: Option<f64>,
    /// What is loaded, where the cargo has values.
    pub value: Option<f64>,
    /// Boxes left over.
    pub unplaced: u64,
    pub evaluations: u64,
    pub seconds: f64,
    pub stop: StopReason,
    /// Seconds, and the utilisation reached by then. Never empty.
    pub history: Vec<(f64, f64)>,
}

impl Figures {
    pub fn of(LayoutFile { problem, scale, solution, .. }: &LayoutFile) -> Self {
        let (layout, run) = (&solution.layout, &solution.run);
        let utilisation = layout.utilisation(problem);
        // Five points for each doubling of the time are enough for a plot.
        let period = |milestone: &Milestone| (5.0 * milestone.seconds.log2()).floor();
        let periods = run.history.chunk_by(|a, b| period(a) == period(b)).filter_map(<[_]>::last);
        let history = periods.map(|milestone| (milestone.seconds, milestone.utilisation));
        let has_values = problem.cargo().iter().any(|kind| kind.value.is_some());
        Self {
            cost: cost(problem, layout),
            utilisation,
            containers: layout.containers(),
            depth: scale.length(layout.depth()).to_string(),
            height: (problem.objective() == Objective::Height)
                .then(|| scale.length(layout.height()).to_string()),
            price: problem
                .container()
                .cost
                .and_then(|_| scale.cost(problem, layout.cost(problem)).try_into().ok()),
            value: has_values.then(|| scale.value(problem, layout.value(problem)).try_into().ok()).flatten(),
            unplaced: problem.box_count() - layout.placements.len() as u64,
            evaluations: run.evaluations,
            seconds: run.seconds,
            stop: run.stop,
            history: history.chain([(run.seconds, utilisation)]).collect(),
        }
    }
}
