//! Makes patterns to order: loads of blocks that are worth much at the relaxation's prices.

use std::collections::BTreeSet;

use crate::decode::Rule;
use crate::search::evaluation::{Evaluator, Halt, Sequence, Tables, Task};
use crate::search::fleet::loader::Setup;
use crate::search::instance::{Instance, Packing};

/// The tables are made anew for each set of prices, so they are kept small.
const MOST_BLOCKS: usize = 600;
/// Loads that come within this share of the best so far are kept.
const NEAR: f64 = 0.03;

/// Climbs for `evaluations` by cutting a load and building the rest anew. Gives the good loads
/// that it meets.
pub fn price_out(
    setup: &Setup<'_>,
    task: &mut Task<'_>,
    container_type: usize,
    stock: &[u32],
    prices: &[f64],
    evaluations: u64,
) -> Result<Vec<Packing>, Halt> {
    let (context, room) = (setup.context, setup.catalogue.holds[container_type].room);
    let instance = Instance::new(context.reduction, container_type, stock);
    let tables = Tables::new(
        context,
        instance,
        room,
        MOST_BLOCKS.min(context.settings.search.blocks.limit),
        Some(prices),
    );
    let (cargo, rule) =
        (tables.cargo(stock), [Rule::Nearest, Rule::Deepest, Rule::Lowest][task.random.below(3)]);
    let mut evaluator = Evaluator::new(&tables, &cargo, room, setup.given_rule().unwrap_or(rule));
    let (mut best, mut trial) =
        (Sequence { cost: f64::INFINITY, ..Sequence::default() }, Sequence::default());
    let (mut loads, mut seen) = (Vec::new(), BTreeSet::new());
    for evaluation in 0..evaluations {
        trial.steps.clear();
        trial.steps.extend_from_slice(&best.steps[..task.random.below(best.steps.len())]);
        let perturbation = if evaluation == 0 { 0 } else { 1 + task.random.below(3) };
        evaluator.complete(task, &mut trial, perturbation)?;
        if trial.cost <= best.cost + NEAR && seen.insert(trial.contents) {
            loads.push((trial.cost, trial.steps.clone()));
        }
        if trial.cost <= best.cost {
            best.clone_from(&trial);
        }
    }
    let near = loads.iter().filter(|(cost, _)| *cost <= best.cost + NEAR);
    Ok(near.map(|(_, steps)| tables.packing(&cargo, steps)).collect())
}
