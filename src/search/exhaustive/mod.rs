//! A near-exhaustive search for small loads: branch and bound over single boxes.
//!
//! It reaches every layout that can be built by putting box after box into the corner of an empty
//! space, in any order. That includes pinwheels, but not every layout there is, so running out of
//! branches proves nothing and ends the run as `complete`, not `optimal`.

mod capacity;
mod level;
mod singles;
mod sums;
mod tree;

use serde::{Deserialize, Serialize};

use self::tree::{Cursor, Tree};
use super::arena::Arena;
use super::context::Context;
use super::worker::Halt;
use crate::decode::Target;
use crate::model::Volume;

/// The first box's choices are dealt out to so many cursors. They take turns, so that one hopeless
/// start cannot hold up the rest.
const CURSORS: u32 = 32;
/// The evaluations that a cursor gets in a round.
const TURN: usize = 16;
const MOST_OBSTACLES: usize = 16;

/// How readily a branch is given up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Pass {
    /// A space is written off once all its choices have been tried. This finds tight fits fast.
    #[default]
    Quick,
    /// Such a space still counts, since a later box may give it a new corner.
    Thorough,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Exhaustive {
    target: Target,
    pass: Pass,
    /// Those that have branches left.
    cursors: Vec<Cursor>,
    /// Both passes failed to save a container, so only the depth in the last one is left to gain.
    needs_last_container: bool,
}

impl Exhaustive {
    /// The most boxes that a layout could hold, if this search can take the problem at all.
    pub fn size_of(context: &Context<'_>) -> Option<u64> {
        let (problem, instance) = (context.problem(), context.instance);
        let singles: usize = instance.orientations.iter().map(Vec::len).sum();
        let smallest = instance.kinds().iter().map(|kind| kind.volume()).min()?;
        let containers = Volume::from(Target::widest(problem).last) + 1;
        let room = problem.container().room().volume().saturating_mul(containers);
        (singles <= singles::MOST_SINGLES && problem.container().obstacles.len() <= MOST_OBSTACLES)
            .then(|| (room / smallest).min(problem.box_count().into()) as u64)
    }

    /// Runs one round, and says whether nothing is left to try.
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<bool, Halt> {
        let usual = arena.target();
        let one_fewer = arena.context.goal.one_container_fewer(arena.ledger.best.score);
        let target = one_fewer.filter(|_| !self.needs_last_container).unwrap_or(usual);
        if self.target != target {
            (self.target, self.pass, self.cursors) = (target, Pass::Quick, Cursor::deal(CURSORS));
        }
        let cursors = arena.round(self.cursors.len(), TURN, |index, worker| {
            worker.target = target;
            Tree::new(worker, self.pass).explore(&self.cursors[index])
        })?;
        self.cursors = cursors.into_iter().flatten().collect();

        if !self.cursors.is_empty() || arena.target() != usual {
            return Ok(false);
        }
        if self.pass == Pass::Quick {
            (self.pass, self.cursors) = (Pass::Thorough, Cursor::deal(CURSORS));
            return Ok(false);
        }
        self.needs_last_container = true;
        Ok(target == usual)
    }
}
