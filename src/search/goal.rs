//! What is proven about a problem, and what the search should try for next.
//!
//! Depth alone is a plateau: most changes to a load leave it as it was. So every objective is
//! turned into filling a fixed target, and the target is lowered whenever everything fits.

use super::candidate::{Plan, Score};
use super::instance::Instance;
use crate::decode::Target;
use crate::model::bounds::{container_bound, depth_bound, fill_bound};
use crate::model::{Length, Objective, Size, Volume};

/// A target is at least this share below the best depth, or fine units would make it crawl.
const LEAST_GAIN: Length = 4000;
/// With several containers, so many evaluations try to place what the first layouts left over.
const PATIENCE: u64 = 20_000;

pub struct Goal {
    objective: Objective,
    room: Size,
    cargo_volume: Volume,
    /// No layout of all the boxes takes less room.
    pub least: Target,
    /// No layout leaves less over.
    least_unplaced: Volume,
    /// No container with a box in it uses less depth.
    shallowest_box: Length,
    deepest_box: Length,
}

impl Goal {
    pub fn new(instance: &Instance) -> Self {
        let problem = &instance.problem;
        let (objective, room, cargo_volume) =
            (problem.objective(), problem.container().room(), problem.cargo_volume());
        let shallowest_box = instance.orientations.iter().flatten().map(|size| size.depth).min().unwrap_or(1);
        let deepest_box = instance.orientations.iter().flatten().map(|size| size.depth).max().unwrap_or(1);
        let mut goal = Self {
            objective,
            room,
            cargo_volume,
            least: Target::default(),
            least_unplaced: 0,
            shallowest_box,
            deepest_box,
        };
        match objective {
            Objective::Fill => goal.least_unplaced = cargo_volume.saturating_sub(fill_bound(problem)),
            Objective::Depth => goal.least.depth = depth_bound(problem),
            Objective::Height | Objective::Cost => {}
            Objective::Containers => {
                let last = container_bound(problem).max(1) as u32 - 1;
                let depth = if last == 0 { depth_bound(problem) } else { goal.least_depth_of(last) };
                goal.least = Target { last, depth: depth.min(room.depth) };
            }
        }
        goal
    }

    /// In the instance's unit, if it is a depth.
    pub fn lower_bound(&self) -> Option<Length> {
        match self.objective {
            Objective::Depth => Some(self.least.depth),
            Objective::Containers => Some(Length::from(self.least.last) + 1),
            Objective::Fill | Objective::Height | Objective::Cost => None,
        }
    }

    pub fn is_met_by(&self, score: Score) -> bool {
        score.unplaced <= self.least_unplaced && score.used <= self.least
    }

    /// The part of one container that a good layout takes.
    pub fn likely_room(&self) -> Size {
        let is_single = self.objective != Objective::Fill && self.least.last == 0;
        let depth =
            if is_single { self.least.depth.saturating_add(self.least.depth / 4) } else { Length::MAX };
        Size { depth: depth.min(self.room.depth), ..self.room }
    }

    /// The target to fill in order to beat `best`.
    pub fn target(&self, best: &Plan, evaluations: u64) -> Target {
        let Score { unplaced, used } = best.score;
        match self.objective {
            Objective::Containers if unplaced > 0 && evaluations < PATIENCE => {
                Target { last: used.last + 1, depth: self.room.depth }
            }
            Objective::Containers => self.below(used),
            Objective::Depth if self.is_depth_at_stake(best.score) => self.below(used),
            _ => Target { last: 0, depth: self.room.depth },
        }
    }

    /// Whether less depth, and not more cargo, is what there is to gain. Boxes that are left over
    /// though there is room for them were stopped by the payload.
    pub fn is_depth_at_stake(&self, Score { unplaced, used }: Score) -> bool {
        let has_room_to_spare =
            self.objective == Objective::Depth && used.depth <= self.room.depth - self.deepest_box;
        self.objective != Objective::Fill && (unplaced == 0 || has_room_to_spare)
    }

    /// The target with one whole container fewer than `best` takes, unless a bound rules that out.
    pub fn one_container_fewer(&self, best: Score) -> Option<Target> {
        (best.unplaced == 0 && best.used.last > self.least.last)
            .then(|| Target { last: best.used.last - 1, depth: self.room.depth })
    }

    fn below(&self, used: Target) -> Target {
        let depth = (used.depth - (used.depth / LEAST_GAIN).max(1)).max(0);
        if used.last > 0 && depth < self.least_depth_of(used.last) {
            Target { last: used.last - 1, depth: self.room.depth }
        } else if used > self.least {
            Target { depth, ..used }.max(self.least)
        } else {
            Target { depth, ..used }
        }
    }

    /// The depth that container `last` needs even if all before it are solid.
    fn least_depth_of(&self, last: u32) -> Length {
        let rest = self.cargo_volume.saturating_sub(self.room.volume().saturating_mul(last.into()));
        let section = Size { depth: 1, ..self.room }.volume();
        (rest.div_ceil(section) as Length).max(self.shallowest_box)
    }
}
