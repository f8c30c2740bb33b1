//! The search over several containers.
//!
//! After a [first] layout, four parts take turns as the [policy] says, and share the best shipment: the
//! [pool] search, a set [cover] of the loads met so far, [sequential] refills of the search of one
//! container, and the [proof] that nothing better exists.

mod catalogue;
mod cover;
mod exchange;
mod filling;
mod first;
mod loader;
mod policy;
mod pool;
mod proof;
mod proposer;
mod sequential;
mod shipment;

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use self::cover::Cover;
use self::loader::{Loader, Setup};
use self::policy::{Part, Policy};
use self::pool::Pool;
use self::proof::{Bounds, Prover, Purpose};
use self::sequential::{Assignment, Sequential};
use self::shipment::{Shipment, charge};
use super::StopReason;
use super::evaluation::{Context, Halt, Rounds, Task};
use super::instance::Packing;
use super::policy::TopSearch;
use super::random::mix;
use super::settings::Method;
use crate::model::{Length, Objective};

pub struct Fleet<'a> {
    setup: Setup<'a>,
    /// A layout to beat, until the first round has taken it up.
    given: Option<Shipment>,
    state: Option<State>,
    /// A better shipment from a round that was cut short.
    provisional: Option<Shipment>,
    assignment: Option<Assignment<'a>>,
}

#[derive(Serialize, Deserialize)]
struct State {
    incumbent: Shipment,
    bounds: Bounds,
    policy: Policy,
    pool: Pool,
    cover: Cover,
    sequential: Sequential,
    prover: Prover,
}

/// What a part is given for one round, and what it leaves.
struct Round<'a, 's, 'r> {
    setup: &'s Setup<'a>,
    rounds: &'s mut Rounds<'r>,
    incumbent: &'s Shipment,
    bounds: &'s Bounds,
    purpose: Purpose,
    /// That of the whole search so far.
    effort: u64,
    /// The best shipment that the round has met, though it be cut short.
    found: Option<Shipment>,
    /// Work that no evaluation stands for, as if it were some.
    uncounted: u64,
}

impl Round<'_, '_, '_> {
    /// See [`Rounds::run`]. Each task may leave a shipment.
    fn run<T: Send>(
        &mut self,
        tasks: usize,
        quota: u64,
        task: impl Fn(usize, Task<'_>, &mut Option<Shipment>) -> Result<T, Halt> + Sync,
    ) -> Result<Vec<T>, Halt> {
        let (results, finds) = self.rounds.run(tasks, quota as usize, task);
        finds.into_iter().flatten().for_each(|shipment| shipment.offer_to(&mut self.found));
        results
    }
}

impl<'a> Fleet<'a> {
    pub fn new(context: Context<'a>) -> Self {
        Self { setup: Setup::new(context), given: None, state: None, provisional: None, assignment: None }
    }

    fn shipment(&self) -> Option<&Shipment> {
        self.provisional
            .as_ref()
            .or(self.state.as_ref().map(|state| &state.incumbent))
            .or(self.given.as_ref())
    }

    fn begin(&mut self, rounds: &mut Rounds<'_>) -> Result<(), Halt> {
        let (setup, catalogue) = (&self.setup, &self.setup.catalogue);
        let (result, loads) =
            rounds.run(1, 1, |_, task, loads| first::first_layout(&mut Loader::new(setup, task), loads));
        let first = Shipment::new(catalogue, loads.into_iter().flatten().collect());
        let incumbent = self.given.clone().filter(|given| given.rank <= first.rank).unwrap_or(first);
        if let Err(halt) = result {
            self.provisional = Some(incumbent);
            return Err(halt);
        }
        let mut bounds = Bounds::new(catalogue, &incumbent);
        bounds.bound_tie(catalogue, &incumbent);
        let (policy, pool, cover, sequential, prover) = Default::default();
        self.state = Some(State { incumbent, bounds, policy, pool, cover, sequential, prover });
        Ok(())
    }
}

impl TopSearch for Fleet<'_> {
    fn advance(&mut self, rounds: &mut Rounds<'_>) -> Result<(), Halt> {
        let (setup, catalogue) = (&self.setup, &self.setup.catalogue);
        let Some(State { incumbent, bounds, policy, pool, cover, sequential, prover }) = &mut self.state
        else {
            return self.begin(rounds);
        };
        let Some(purpose) = policy.purpose(setup, bounds, incumbent) else { return Ok(()) };
        let shares = policy::shares(
            setup,
            incumbent,
            purpose,
            prover.is_ready(catalogue, setup.is_small(), purpose, policy.effort),
        );
        let part = if cover.is_within_cycle() { Part::Cover } else { policy.next(shares) };
        let (before, effort) = (rounds.spent.evaluations, policy.effort);
        let mut round =
            Round { setup, rounds, incumbent, bounds, purpose, effort, found: None, uncounted: 0 };
        let (mut proven, mut is_exhausted) = (None, false);
        let result = match part {
            Part::Pool => {
                pool.advance(&mut round, (shares[Part::Cover as usize] > 0.0).then_some(&mut cover.patterns))
            }
            Part::Prover => prover.advance(&mut round).map(|bounds| proven = Some(bounds)),
            Part::Cover => cover.advance(&mut round, &mut pool.attempts),
            Part::Sequential => {
                sequential.advance(&mut round, &mut self.assignment).map(|ended| is_exhausted = ended)
            }
        };
        let (found, uncounted) = (round.found.filter(|found| found.rank < incumbent.rank), round.uncounted);
        if result.is_err() {
            self.provisional = found;
            return result;
        }

        policy.count(part, shares, rounds.spent.evaluations - before + uncounted);
        *bounds = proven.unwrap_or(bounds.clone());
        if let Some(found) = found {
            let is_in_objective = found.rank.objective() < incumbent.rank.objective();
            if is_in_objective {
                bounds.bound_tie(catalogue, &found);
            }
            policy.gain(is_in_objective, purpose);
            *incumbent = found;
        }
        if policy.purpose(setup, bounds, incumbent) != Some(purpose) {
            policy.turn();
        } else if is_exhausted || policy.has_stalled(setup, incumbent, purpose) {
            policy.give_up(purpose);
        }
        Ok(())
    }

    fn start_from(&mut self, packings: Vec<Packing>) {
        self.given = Some(Shipment::new(&self.setup.catalogue, packings));
    }

    fn best(&self) -> Option<Vec<Packing>> {
        Some(self.shipment()?.loads.clone())
    }

    fn best_stamp(&self) -> Option<u64> {
        let rank = self.shipment()?.rank;
        let numbers = [rank.lost.0, rank.lost.1, rank.charge.0, rank.charge.1, rank.tie];
        Some(numbers.into_iter().flat_map(|number| [number as u64, (number >> 64) as u64]).fold(0, mix))
    }

    fn end(&self) -> Option<StopReason> {
        let (State { bounds, policy, .. }, shipment) = (self.state.as_ref()?, self.shipment()?);
        let is_open = |purpose| bounds.leave(purpose, &self.setup.catalogue, shipment);
        let is_proven = !is_open(Purpose::Place) && !is_open(Purpose::Save);
        if self.setup.context.settings.search.method == Method::Construct {
            return Some(if is_proven && !is_open(Purpose::Tie) {
                StopReason::Optimal
            } else {
                StopReason::Complete
            });
        }
        policy.purpose(&self.setup, bounds, shipment).is_none().then_some(if is_proven {
            StopReason::Optimal
        } else {
            StopReason::Complete
        })
    }

    fn is_hurried(&self) -> bool {
        self.state.is_none() && self.provisional.is_some() && self.given.is_none()
    }

    fn lower_bound(&self) -> Option<Length> {
        let (catalogue, shipment) = (&self.setup.catalogue, self.shipment()?);
        let least = self
            .state
            .as_ref()
            .map_or_else(|| Bounds::new(catalogue, shipment).least_charge, |state| state.bounds.least_charge);
        // The bound is about all the boxes, and a layout of fewer may take less.
        let least = least.min(charge(catalogue, &shipment.loads));
        let bound = match catalogue.problem.objective() {
            Objective::Fill => return None,
            Objective::Cost => least << catalogue.dropped_bits,
            _ => least / catalogue.entry_charge,
        };
        Some(Length::try_from(bound).unwrap_or(Length::MAX))
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        to_raw_value(&(&self.given, &self.state))
    }

    fn restore(&mut self, state: &RawValue) -> serde_json::Result<()> {
        serde_json::from_str(state.get()).map(|restored| (self.given, self.state) = restored)
    }
}
