//! A near-exhaustive search for small loads: branch and bound over single boxes.
//!
//! It reaches every layout that can be built by putting box after box into the corner of an empty
//! space, in any order. That includes pinwheels, but not every layout there is, so running out of
//! branches proves nothing and ends the run as `complete`, not `optimal`. The decoder
//! places each layout that would be the best, and its placements are what count.

mod capacity;
mod level;
mod singles;
mod sums;
mod tree;

use serde::{Deserialize, Serialize};

use self::tree::{Cursor, Tree};
use crate::decode::Rule;
use crate::model::{Size, Volume};
use crate::search::evaluation::{Evaluator, Halt, Scheduler};

/// The first box's choices are dealt out to this many cursors. They take turns, so that one hopeless
/// start cannot hold up the rest.
const CURSORS: u32 = 32;
/// The evaluations that a cursor gets in a round.
const TURN: usize = 16;
const MOST_OBSTACLES: usize = 16;

/// How readily a branch is given up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Pruning {
    /// A space is written off once all its choices have been tried. This finds tight fits fast.
    #[default]
    Quick,
    /// Such a space still counts, since a later box may give it a new corner.
    Thorough,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Exhaustive {
    target: Size,
    pruning: Pruning,
    /// Those that have branches left.
    cursors: Vec<Cursor>,
}

impl Exhaustive {
    /// The most boxes that a layout could hold, if this search can take the problem at all. Its
    /// nodes are not sequences, so it needs a decoder that works piece by piece.
    pub fn size_of(scheduler: &Scheduler<'_, '_>) -> Option<u64> {
        let (tables, subproblem) = (scheduler.tables, scheduler.subproblem);
        let (instance, stock, room) = (tables.instance(), &subproblem.cargo.stock, subproblem.goal.widest);
        let kinds = || (0..stock.left().len()).filter(|&kind| stock.left()[kind] > 0);
        let smallest: Volume = kinds().map(|kind| instance.kinds()[kind].volume()).min()?;
        let can_take = kinds().map(|kind| instance.orientations[kind].len()).sum::<usize>()
            <= singles::MOST_SINGLES
            && instance.problem.container().obstacles.len() <= MOST_OBSTACLES
            && Evaluator::new(tables, &subproblem.cargo, room, Rule::Deepest).is_stepwise();
        can_take.then(|| (room.volume() / smallest).min(stock.box_count().into()) as u64)
    }

    /// Runs one round, and says whether nothing is left to try.
    pub fn advance(&mut self, scheduler: &mut Scheduler<'_, '_>) -> Result<bool, Halt> {
        let target = scheduler.target();
        if self.target != target {
            (self.target, self.pruning, self.cursors) = (target, Pruning::Quick, Cursor::deal(CURSORS));
        }
        let cursors = scheduler.round(self.cursors.len(), TURN, |index, worker| {
            worker.evaluator.rule = Rule::Deepest;
            Tree::new(worker, self.pruning).explore(&self.cursors[index])
        })?;
        self.cursors = cursors.into_iter().flatten().collect();

        let is_through = self.cursors.is_empty() && scheduler.target() == target;
        if is_through && self.pruning == Pruning::Quick {
            (self.pruning, self.cursors) = (Pruning::Thorough, Cursor::deal(CURSORS));
            return Ok(false);
        }
        Ok(is_through)
    }
}
