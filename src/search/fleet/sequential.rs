//! Packs some containers anew, one after another, each by the whole search of one container.
//!
//! This is the search for containers that each hold many boxes. Every refill that takes all the
//! containers gets more evaluations than the last; between two of those, a refill takes only a few.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use super::Round;
use super::catalogue::Catalogue;
use super::exchange::{self, Exchange};
use super::filling::Filling;
use super::loader::Setup;
use super::proof::Purpose;
use super::shipment::{Shipment, copies, left_by, lots};
use crate::model::Objective;
use crate::search::Random;
use crate::search::evaluation::{Aim, Goal, Halt, Subproblem, Tables};
use crate::search::instance::Packing;
use crate::search::policy::ContainerSearch;
use crate::search::random::mix;
use crate::search::settings::Method;

/// The evaluations of a beam of width 1, and of each container in the first refill; and their growth.
const FIRST_EFFORT: f64 = 20.0;
const GROWTH: f64 = 1.9;
/// With more containers than this, some refills take only a few; with more than that, all do.
const MOST_IN_A_REFILL: (usize, usize) = (6, 300);
/// The most containers that such a refill takes beside the one that it is meant to gain on.
const MOST_COMPANIONS: usize = 4;
/// From this effort on, a container gets tables of its own, made of the boxes that are left.
const OWN_TABLES: u64 = 1500;
/// Tables of this many blocks take about as long as one evaluation.
const BLOCKS_PER_EVALUATION: usize = 20;
/// The most that a box's value rises with its volume, as a power. Large boxes then leave early.
const MOST_BIAS: f64 = 0.1;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Sequential {
    refill: Option<Refill>,
    refills: u64,
    /// How many times the effort has grown.
    level: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Refill {
    purpose: Purpose,
    /// The loads that stay, and those that it has made.
    loads: Vec<Packing>,
    /// By kind, the boxes that are yet to go in.
    left: Vec<u32>,
    /// The types of the containers to come, the next last.
    to_come: Vec<usize>,
    /// For each container.
    effort: u64,
    bias: f64,
    /// That of the next container, once it has begun.
    filling: Option<Filling>,
}

/// What the search of a refill's next container works on. It follows from the refill.
pub struct Assignment<'a> {
    /// Unless those of the whole cargo will do.
    tables: Option<Tables<'a>>,
    subproblem: Subproblem,
}

impl Sequential {
    /// Runs one round, and says whether the only container's search has nothing left to try.
    pub fn advance<'a>(
        &mut self,
        round: &mut Round<'a, '_, '_>,
        assignment: &mut Option<Assignment<'a>>,
    ) -> Result<bool, Halt> {
        let (setup, catalogue) = (round.setup, &round.setup.catalogue);
        let Some(refill) = self
            .refill
            .as_mut()
            .filter(|refill| refill.purpose == round.purpose && refill.may_beat(catalogue, round.incumbent))
        else {
            (self.refill, *assignment) = (self.next_refill(round), None);
            round.uncounted += 10;
            return Ok(false);
        };
        let Assignment { tables: own, subproblem } =
            &*assignment.get_or_insert_with(|| refill.assignment(setup));
        let tables = own.as_ref().unwrap_or_else(|| setup.tables(refill.next_type()));
        let (is_last, search) = (refill.to_come.len() == 1, &setup.context.settings.search);
        let filling = refill.filling.get_or_insert_with(|| {
            let has_beam =
                matches!(search.method, Method::Auto | Method::Beam) && setup.context.decoder.takes_blocks();
            if is_last || !has_beam || setup.context.plugins.has_operators() || setup.is_small() {
                Filling::Search(ContainerSearch::default(), refill.effort)
            } else {
                Filling::beam(
                    ((refill.effort as f64 / FIRST_EFFORT).sqrt().round() as usize)
                        .min(search.beam.max_width),
                )
            }
        });
        let known = filling.best().map(|best| best.score);
        let result = filling.advance(tables, subproblem, round.rounds);
        let best = filling.best().filter(|best| Some(best.score) != known);
        if let Some(best) =
            best.filter(|best| is_last || (best.score.lost == 0 && catalogue.tie_axis.is_some()))
        {
            Shipment::new(catalogue, refill.loads.iter().cloned().chain([best.packing(tables)]).collect())
                .offer_to(&mut round.found);
        }
        if !result? {
            return Ok(false);
        }
        let blocks = own.as_ref().map_or(0, |own| own.blocks().len());
        round.uncounted += (blocks / BLOCKS_PER_EVALUATION + catalogue.kinds.len() / 10) as u64 + 30;
        let load = filling.best().map(|best| best.packing(tables)).unwrap_or_default();
        refill.close(load);
        *assignment = None;
        Ok(refill.effort == u64::MAX)
    }

    fn next_refill(&mut self, round: &Round<'_, '_, '_>) -> Option<Refill> {
        let (catalogue, purpose, shipment) = (&round.setup.catalogue, round.purpose, round.incumbent);
        let random = &mut Random::new(mix(mix(1, round.rounds.seed), self.refills));
        self.refills += 1;
        let (count, is_even) =
            (shipment.loads.len(), purpose == Purpose::Tie && catalogue.tie_axis.is_none());
        let takes_all =
            is_even || count <= MOST_IN_A_REFILL.0 || (count <= MOST_IN_A_REFILL.1 && self.refills % 2 == 1);
        let volume = |load: &Packing| {
            lots(load).map(|(kind, count)| catalogue.kinds[kind].volume * f64::from(count)).sum::<f64>()
        };
        let fill = |index: usize| {
            volume(&shipment.loads[index]) / catalogue.holds[shipment.loads[index].container_type].volume
        };
        let mut is_taken = vec![takes_all; count];
        for _ in 0..if takes_all { 0 } else { 1 + random.below(MOST_COMPANIONS) } {
            let (first, second) = (random.below(count), random.below(count));
            is_taken[if fill(first) < fill(second) { first } else { second }] = true;
        }
        // With one type, a refill that shortens the last container is also the way to do without it.
        let exchanges = purpose == Purpose::Save && catalogue.holds.len() > 1 && self.refills % 3 != 1;
        let Exchange { removed, added: mut to_come } = exchanges
            .then(|| exchange::draw(catalogue, &shipment.loads, volume, random))
            .flatten()
            .unwrap_or_default();
        removed.iter().copied().chain(count.checked_sub(1)).for_each(|index| is_taken[index] = true);

        let (mut loads, mut left) = (Vec::new(), vec![0; catalogue.kinds.len()]);
        if purpose == Purpose::Place {
            left = left_by(catalogue, &shipment.loads);
            to_come.extend(exchange::draw_spare(catalogue, &shipment.loads, random));
        }
        for (index, load) in shipment.loads.iter().enumerate() {
            if is_taken[index] {
                lots(load).for_each(|(kind, count)| left[kind] += count);
                to_come.extend((!removed.contains(&index)).then_some(load.container_type));
            } else {
                loads.push(load.clone());
            }
        }
        // The largest mostly go first, with the widest choice. Where loads are dealt out, they come last
        // and take up the slack.
        to_come.sort_by_key(|&it| catalogue.holds[it].room.volume());
        if is_even || (purpose != Purpose::Tie && random.chance(0.3)) {
            to_come.reverse();
        }

        let is_alone = count == 1 && purpose == Purpose::Tie;
        let effort =
            if is_alone { u64::MAX } else { (FIRST_EFFORT * libm::pow(GROWTH, self.level)).min(1e12) as u64 };
        let step = if exchanges { 0.3 } else { 1.0 };
        self.level +=
            if takes_all { step } else { f64::from(count > MOST_IN_A_REFILL.1) * 2.0 / count as f64 };
        let bias = MOST_BIAS * random.uniform();
        (!to_come.is_empty()).then_some(Refill { purpose, loads, left, to_come, effort, bias, filling: None })
    }
}

impl Refill {
    fn next_type(&self) -> usize {
        self.to_come[self.to_come.len() - 1]
    }

    /// False once it is over, or volume alone shows that it will not gain.
    fn may_beat(&self, catalogue: &Catalogue, incumbent: &Shipment) -> bool {
        if self.filling.is_some() || self.to_come.is_empty() || self.purpose == Purpose::Place {
            return !self.to_come.is_empty();
        }
        let volume: f64 =
            self.left.iter().zip(&catalogue.kinds).map(|(&left, kind)| f64::from(left) * kind.volume).sum();
        let mut room: f64 = self.to_come.iter().map(|&it| catalogue.holds[it].volume).sum();
        if let ([only], Some(axis)) = (&catalogue.holds[..], catalogue.tie_axis) {
            let spare = (self.loads.len() + self.to_come.len()) as f64 - incumbent.loads.len() as f64;
            room -= only.volume
                * (spare + 1.0 - incumbent.rank.tie as f64 / only.room.axes()[axis] as f64).max(0.0);
        }
        0.0 < volume && volume <= room * (1.0 + 1e-9)
    }

    fn assignment<'a>(&self, setup: &Setup<'a>) -> Assignment<'a> {
        let (context, catalogue, is_last) = (setup.context, &setup.catalogue, self.to_come.len() == 1);
        let is_dealt = self.purpose == Purpose::Tie && catalogue.tie_axis.is_none();
        let stock =
            if is_dealt { deal(catalogue, &self.left, self.to_come.len()) } else { self.left.clone() };
        let shortens = is_last && catalogue.problem.objective() != Objective::Fill;
        let aim = catalogue.tie_axis.filter(|_| shortens).map_or(Aim::Fill, Aim::Shorten);
        let goal = |instance| Goal::new(instance, &stock, aim, context.plugins.cost_term.is_some());
        if self.effort < OWN_TABLES {
            let tables = setup.tables(self.next_type());
            return Assignment {
                tables: None,
                subproblem: Subproblem { cargo: tables.cargo(&stock), goal: goal(tables.instance()) },
            };
        }
        let (instance, prices) =
            setup.instance(self.next_type(), &stock, if is_last { 0.0 } else { self.bias });
        let goal = goal(&instance);
        let tables = Tables::new(
            context,
            instance,
            goal.likely_room(),
            context.settings.search.blocks.limit,
            Some(&prices),
        );
        Assignment { subproblem: Subproblem { cargo: tables.cargo(&stock), goal }, tables: Some(tables) }
    }

    /// Takes the load of the next container, and half of the copies that the boxes allow.
    fn close(&mut self, load: Packing) {
        let alike = self.to_come.iter().rev().take_while(|&&it| it == self.next_type()).count();
        let copies = (copies(&load, &self.left) as usize).min(alike) / 2;
        for _ in 0..copies.max(1) {
            lots(&load).for_each(|(kind, count)| self.left[kind] -= count);
            self.loads.push(load.clone());
            self.to_come.pop();
        }
        self.filling = None;
    }
}

/// One container's part, if `left` is dealt out evenly among `containers`.
fn deal(catalogue: &Catalogue, left: &[u32], containers: usize) -> Vec<u32> {
    let (mut stock, mut rest) = (vec![0; left.len()], Vec::new());
    for kind in (0..left.len()).filter(|&kind| left[kind] > 0) {
        match catalogue.consignment(kind) {
            Some(kinds) if kinds[0] == kind => rest
                .push((kinds.iter().map(|&kind| catalogue.heft(kind) * u128::from(left[kind])).sum(), kind)),
            Some(_) => {}
            None => {
                stock[kind] = left[kind] / containers as u32;
                rest.extend(std::iter::repeat_n(
                    (catalogue.heft(kind), kind),
                    left[kind] as usize % containers,
                ));
            }
        }
    }
    // What does not divide goes, the heaviest first, to the container that is lightest so far.
    rest.sort_unstable_by(|a, b| b.cmp(a));
    let mut lightest: BinaryHeap<_> = (0..containers).map(|container| Reverse((0, 0, container))).collect();
    for (heft, kind) in rest {
        let Some(Reverse((sum, boxes, container))) = lightest.pop() else { break };
        lightest.push(Reverse((sum + heft, boxes + 1, container)));
        match catalogue.consignment(kind) {
            _ if container > 0 => {}
            Some(kinds) => kinds.iter().for_each(|&kind| stock[kind] = left[kind]),
            None => stock[kind] += 1,
        }
    }
    stock
}
