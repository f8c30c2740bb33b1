//! The pool search, for containers that each hold few boxes.

mod attempt;
mod tight;
mod walker;

use serde::{Deserialize, Serialize};

pub use self::attempt::Attempt;
use self::attempt::Turn;
use super::Round;
use super::cover::{Harvest, Patterns};
use super::loader::Loader;
use super::proof::Purpose;
use crate::search::evaluation::Halt;

/// The walkers of a round. No more threads than this are used.
const WALKERS: usize = 4;
/// The evaluations of the shortest and the longest turn. Turns grow with the run.
const TURN: (u64, u64) = (3, 250);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Pool {
    /// One more than take part in a round: the last has the lesser purposes, so that the others need
    /// not drop theirs.
    pub attempts: [Attempt; WALKERS + 1],
    rounds: u64,
}

impl Pool {
    /// Runs one round, and adds the loads that it meets to `patterns`.
    pub fn advance(
        &mut self,
        round: &mut Round<'_, '_, '_>,
        patterns: Option<&mut Patterns>,
    ) -> Result<(), Halt> {
        let (setup, incumbent, bounds) = (round.setup, round.incumbent, round.bounds);
        let walkers = if setup.is_small() { 2 } else { WALKERS };
        let others =
            [Purpose::Place, Purpose::Save, Purpose::Tie].into_iter().filter(|&other| other != round.purpose);
        let lesser = others
            .filter(|&other| !setup.is_small() && bounds.leave(other, &setup.catalogue, incumbent))
            .nth(self.rounds as usize % 3);
        let roles = |index: usize| match lesser {
            Some(purpose) if index + 1 == walkers => (WALKERS, purpose),
            _ => (index, round.purpose),
        };
        let roles: Vec<(usize, Purpose)> = (0..walkers).map(roles).collect();
        let evaluations = (round.effort / (4 * walkers as u64)).clamp(TURN.0, TURN.1);
        let known = patterns.as_deref();
        let turns = round.run(walkers, evaluations + 2, |index, task, best| {
            let ((attempt, purpose), mut loader) = (roles[index], Loader::new(setup, task));
            let (mut attempt, mut harvest) = (self.attempts[attempt].clone(), Harvest::new(known));
            attempt.walk(
                &mut loader,
                &Turn { incumbent, bounds, purpose, evaluations },
                best,
                &mut harvest,
            )?;
            // Even a turn that finds nothing to try brings the limit nearer.
            if loader.evaluations == 0 {
                loader.task.spend()?;
            }
            Ok((attempt, harvest.loads))
        })?;
        let mut found = Vec::new();
        for (&(index, _), (attempt, loads)) in roles.iter().zip(turns) {
            self.attempts[index] = attempt;
            found.extend(loads);
        }
        if let Some(patterns) = patterns {
            patterns.extend(&setup.catalogue, found);
        }
        self.rounds += 1;
        Ok(())
    }
}
