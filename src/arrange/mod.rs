//! Moves the boxes of a finished load to put its weight where it belongs: by force under `balance` and
//! `axles`, and otherwise wherever that costs nothing.
//!
//! Most moves take whole slabs that no box crosses. Nothing rests across such a cut, so they keep the
//! other rules without a test. The few moves that could break one are put to the guard.

mod exchange;
mod improve;
mod lower;
mod reorder;
mod repack;
mod shift;
mod slabs;
mod stowage;
#[cfg(test)]
mod tests;
mod trim;

pub(crate) use improve::improve;
pub(crate) use trim::trim;

use self::stowage::{Stowage, miss};
use crate::decode::{X, Z};

/// What is done to a load before it is shifted.
#[derive(Clone, Copy, PartialEq)]
enum Preparation {
    /// Reorder it to need the least shift.
    Reorder,
    Nothing,
    Mirror,
    /// Reorder it only until a shift can do the rest, which is the finer move.
    ReorderRoughly,
}

impl Stowage<'_> {
    /// Tries every move but packing again. If that fails, the load is left as near as it came.
    fn rearrange(&mut self) -> bool {
        // Moves along x leave the moment along z alone, but not the other way round.
        [Z, X].map(|axis| self.meet_rules(axis)) == [true; 2]
    }

    fn meet_rules(&mut self, axis: usize) -> bool {
        let mut least_miss = self.miss(axis);
        if least_miss == 0 {
            return true;
        }
        let start = self.clone();
        use Preparation::{Mirror, Nothing, Reorder, ReorderRoughly};
        for preparation in [Reorder, Nothing, Mirror, ReorderRoughly] {
            let mut trial = start.clone();
            trial.prepare(axis, preparation);
            let (mass, balance) = (trial.mass(), trial.terms.balance);
            trial.shift(axis, |front| balance.allowed(&mass, axis, front)[0]);
            let miss = trial.miss(axis);
            if miss < least_miss {
                (*self, least_miss) = (trial, miss);
            }
            if miss == 0 {
                return true;
            }
        }
        false
    }

    fn prepare(&mut self, axis: usize, preparation: Preparation) {
        match preparation {
            Preparation::Nothing => {}
            Preparation::Mirror => self.mirror(axis),
            Preparation::Reorder | Preparation::ReorderRoughly => {
                self.close_gaps(axis);
                let mut range = self.allowed(axis);
                if preparation == Preparation::ReorderRoughly {
                    range[0] -= 2 * self.mass().total() * i128::from(self.wall(axis) - self.end(axis));
                }
                self.steer(axis, range, exchange::Levels::Any);
            }
        }
    }

    /// Brings the moment along `axis` into `range`, or toward it, in the room that the load takes now.
    fn steer(&mut self, axis: usize, range: [i128; 2], levels: exchange::Levels) {
        self.reorder(axis, range);
        if miss(self.mass().moment(axis), range) > 0 && self.exchange(axis, range, levels) {
            self.reorder(axis, range);
        }
    }
}
