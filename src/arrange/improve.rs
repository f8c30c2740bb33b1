//! What is done without being asked: weight low and central, where that costs nothing.

use super::exchange::Levels;
use super::lower::is_no_worse;
use super::stowage::{Item, Stowage, Terms, miss};
use crate::decode::guard::{Balance, Guard};
use crate::decode::{X, Y, Z};
use crate::model::{Layout, Objective, Problem, TieBreak};
use crate::settle::{BACK_DOWN_LEFT, slide};

/// Within this fraction of a side from the middle, a load is left in peace.
const NEAR_ENOUGH: i128 = 50;
/// A load with no box on less than this share of its base must stay as sound.
const SOUND_SUPPORT: f64 = 0.5;

/// Improves each load of a layout that keeps the rules, in no more depth and no more height. The layout
/// has to be settled afterwards.
pub(crate) fn improve(problem: &Problem, layout: &mut Layout) {
    if problem.cargo().iter().all(|kind| kind.weight == 0) {
        return;
    }
    let bare_floor = Guard::of_bare_floor(problem);
    let common = Terms::new(problem, &bare_floor, Balance::of_cargo(problem));
    let mut placements = std::mem::take(&mut layout.placements);
    placements.sort_by_key(|placed| placed.container);
    for load in placements.chunk_by_mut(|a, b| a.container == b.container) {
        let container = &problem.container_types()[layout.type_of(load[0].container)];
        let terms = Terms { container, balance: common.balance.for_container(container), ..common };
        if let Some(better) = Stowage::new(terms, load).improved() {
            load.copy_from_slice(&better.placements());
        }
    }
    layout.placements = placements;
}

impl Stowage<'_> {
    fn improved(mut self) -> Option<Self> {
        let is_uniform = self.is_uniform();
        if !self.mass().is_weight() || (is_uniform && self.must_be_stable()) {
            return None;
        }
        self.come_to_rest();
        let mut lowered = self.clone();
        let lowered = (!is_uniform && lowered.lower_weight()).then_some(lowered);
        let (mut best, mut least) = (None, self.awkwardness());
        for mut trial in [Some(self.clone()), lowered].into_iter().flatten() {
            trial.centre(is_uniform);
            if trial.awkwardness() == least {
                continue;
            }
            trial.come_to_rest();
            let awkwardness = trial.awkwardness();
            if awkwardness < least && trial.miss(X) + trial.miss(Z) == 0 && trial.stands_as_well_as(&self) {
                (best, least) = (Some(trial), awkwardness);
            }
        }
        best
    }

    fn centre(&mut self, is_uniform: bool) {
        let Terms { problem, .. } = self.terms;
        let is_depth_free = problem.objective() != Objective::Depth && problem.tie_break() != TieBreak::Depth;
        for axis in [Z, X] {
            // Behind a door, a load stays against the back wall, and its unfinished wall stays in front.
            let is_held = axis == Z && self.terms.has_door();
            let range = self.aim(axis);
            if !(is_held && is_uniform) {
                self.steer(axis, range, Levels::Same);
            }
            if !self.must_be_stable() && !is_held && (axis == X || is_depth_free) {
                self.shift(axis, |_| range[0]);
            }
        }
    }

    /// The moments near the middle, or near the closest that is well within the rules.
    fn aim(&self, axis: usize) -> [i128; 2] {
        let (middle, [least, most]) = (self.mass().total() * i128::from(self.side(axis)), self.allowed(axis));
        let (margin, slack) = ((most - least) / 4, 2 * middle / NEAR_ENOUGH);
        let aim = middle.max(least + margin).min(most - margin);
        [least.max(aim - slack), most.min(aim + slack)]
    }

    /// How far the centre of gravity is from its aim, and how high, in shares of the sides.
    fn awkwardness(&self) -> f64 {
        let mass = self.mass();
        let off = |axis: usize| miss(mass.moment(axis), self.aim(axis)) as f64 / self.side(axis) as f64;
        let height: i128 = self.boxes().map(|item| item.mass * item.middle(Y)).sum();
        // A floor with its height open has none to measure by.
        let scale = self.terms.container.height.min(self.side(X).max(self.side(Z)));
        (off(X) + off(Z) + height as f64 / scale as f64) / (2.0 * mass.total() as f64)
    }

    /// Whether all boxes are equally dense.
    fn is_uniform(&self) -> bool {
        let density = |item: &Item| item.mass as f64 / item.region.size().volume() as f64;
        let mut densities = self.boxes().map(density);
        densities.next().is_none_or(|first| densities.all(|density| density == first))
    }

    fn must_be_stable(&self) -> bool {
        self.may_slide() && !self.terms.balance.is_in_force()
    }

    /// Does what settling will, so that a load is judged as it will stand.
    fn come_to_rest(&mut self) {
        if self.may_slide() {
            let mut load = self.placements();
            slide(
                if self.must_be_stable() { &BACK_DOWN_LEFT } else { &[Y] },
                &mut load,
                self.terms.container,
            );
            *self = Self::new(self.terms, &load);
        }
    }

    /// Only sliding can take support away unseen.
    fn stands_as_well_as(&self, other: &Self) -> bool {
        let support = |stowage: &Self| stowage.terms.least_support(&stowage.items);
        let before = self.must_be_stable().then(|| support(other)).flatten();
        before.is_none_or(|before| {
            before < SOUND_SUPPORT || support(self).is_some_and(|after| is_no_worse(after, before))
        })
    }
}
