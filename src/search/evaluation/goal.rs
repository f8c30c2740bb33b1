//! What is proven about one container's load, and what the search should try for next.
//!
//! Depth alone is a plateau: most changes to a load leave it as it was. So every objective is
//! turned into filling a fixed target, and the target is lowered whenever everything fits.

use serde::{Deserialize, Serialize};

use crate::decode::{Rule, Y};
use crate::model::bounds::{depth_bound, fill_bound, height_bound};
use crate::model::{BoxType, Length, Objective, Size, Value};
use crate::search::instance::Instance;

/// A target is at least this share below the best extent, or fine units would make it crawl.
const LEAST_GAIN: Length = 4000;
/// With a cost term of the user's, the target changes after this many evaluations.
const EPOCH: u64 = 3000;

/// What is asked of one container.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Aim {
    /// The most worth.
    Fill,
    /// The most worth, and then the least extent along an axis, `Y` or `Z`.
    Shorten(usize),
}

impl Aim {
    /// That of a problem's only container, or of its last.
    pub fn of(instance: &Instance) -> Self {
        instance.open_axis().map_or(Self::Fill, Self::Shorten)
    }
}

/// How good a layout is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Score {
    /// The worth of the boxes that are not placed.
    pub lost: Value,
    /// Along the axis to be shortened; 0 if there is none.
    pub extent: Length,
    /// The user's term in the cost.
    pub term: f64,
}

pub struct Goal {
    axis: Option<usize>,
    /// All the room there is.
    pub widest: Size,
    /// No layout of all the boxes has less extent.
    pub least: Length,
    /// No layout leaves less over.
    least_lost: Value,
    /// Of one full load.
    load_worth: f64,
    /// Boxes that are left over though this much room is to spare were stopped by something else.
    longest_box: Option<Length>,
    has_term: bool,
}

impl Goal {
    /// For `quantities` of the instance's kinds.
    pub fn new(instance: &Instance, quantities: &[u32], aim: Aim, has_term: bool) -> Self {
        let (whole, container) = (&instance.problem, instance.problem.container());
        let counted = |(kind, &quantity): (&BoxType, &u32)| BoxType {
            quantity: quantity.min(kind.quantity),
            ..kind.clone()
        };
        let cargo: Vec<_> = whole.cargo().iter().zip(quantities).map(counted).collect();
        let problem = whole.derive(vec![container.clone()], cargo, whole.objective());
        let worth: Value = problem.cargo().iter().map(|kind| kind.worth() * Value::from(kind.quantity)).sum();
        let longest = |kind: &BoxType| kind.length.max(kind.width).max(kind.height);

        let mut widest = container.room();
        if container.has_open_height() {
            let top = container.obstacles.iter().map(|solid| solid.far_corner().y).max().unwrap_or(0);
            let pile: Length =
                problem.cargo().iter().map(|kind| longest(kind) * Length::from(kind.quantity)).sum();
            widest.height = widest.height.min(top + pile);
        }
        let axis = if let Aim::Shorten(axis) = aim { Some(axis) } else { None };
        let least = match axis {
            Some(Y) => height_bound(&problem),
            Some(_) => depth_bound(&problem),
            None => 0,
        };
        let is_open_ended = matches!(whole.objective(), Objective::Depth | Objective::Height);
        let weight: u128 =
            problem.cargo().iter().map(|kind| u128::from(kind.weight) * u128::from(kind.quantity)).sum();
        // What the balance turns away may well go in when there is more room to arrange it.
        let stays_left = !problem.has_balance_rules()
            || container.max_weight.is_some_and(|payload| weight > payload.into());
        let mut goal = Self {
            axis,
            widest,
            least,
            least_lost: if is_open_ended { 0 } else { worth.saturating_sub(fill_bound(&problem)) },
            load_worth: worth as f64,
            longest_box: problem.cargo().iter().map(longest).max().filter(|_| is_open_ended && stays_left),
            has_term,
        };
        goal.load_worth *=
            (goal.likely_room().volume() as f64 / problem.cargo_volume().max(1) as f64).min(1.0);
        goal
    }

    /// The score of a load of this `extent`.
    pub fn score(&self, extent: Size, lost: Value, term: f64) -> Score {
        Score { lost, extent: self.axis.map_or(0, |axis| extent.axes()[axis]), term }
    }

    /// Whether `score` is better than `rival`. The user's term counts as that share of the objective.
    pub fn beats(&self, score: Score, rival: Option<Score>) -> bool {
        let rank = |Score { lost, extent, term }: Score| match self.axis {
            Some(_) => (lost, extent as f64 + term * self.least as f64),
            None => (lost.saturating_add((term * self.load_worth) as Value), term),
        };
        rival.is_none_or(|rival| rank(score) < rank(rival))
    }

    pub fn is_met_by(&self, Score { lost, extent, term }: Score) -> bool {
        lost <= self.least_lost && extent <= self.least && term == 0.0
    }

    /// The rule of a first layout that the user has set none for.
    pub fn first_rule(&self) -> Rule {
        if self.axis == Some(Y) { Rule::Lowest } else { Rule::Deepest }
    }

    /// The part of the container that a good layout takes.
    pub fn likely_room(&self) -> Size {
        self.room(self.least.saturating_add(self.least / 4).max(1))
    }

    /// The room up to `extent` along the axis to be shortened.
    pub fn room(&self, extent: Length) -> Size {
        let mut room = self.widest.axes();
        self.axis.iter().for_each(|&axis| room[axis] = room[axis].min(extent));
        Size::from_axes(room)
    }

    /// The room to fill in order to beat `best`.
    pub fn target(&self, best: Option<Score>, evaluations: u64) -> Size {
        let Some(Score { extent, term, .. }) = best.filter(|&best| self.is_extent_at_stake(best)) else {
            return self.widest;
        };
        let shorter =
            (extent - (extent / LEAST_GAIN).max(1)).max(if extent > self.least { self.least } else { 0 });
        // A lower term may be worth the same extent, or more.
        self.room(match evaluations / EPOCH % 3 {
            0 if self.has_term => extent + (term * self.least as f64 / 4.0) as Length,
            1 if self.has_term => extent,
            _ => shorter,
        })
    }

    /// Whether less extent, and not more cargo, is what there is to gain.
    pub fn is_extent_at_stake(&self, Score { lost, extent, .. }: Score) -> bool {
        let has_room_to_spare =
            |axis: usize| self.longest_box.is_some_and(|side| extent <= self.widest.axes()[axis] - side);
        self.axis.is_some_and(|axis| lost <= self.least_lost || has_room_to_spare(axis))
    }
}
