//! One race: the field runs block after block, and whoever falls significantly behind drops out.

use std::collections::HashMap;

use super::{Assignment, Block, Target};
use crate::study::StudyError;
use crate::study::stats::Friedman;

/// No candidate is judged on fewer blocks.
pub(super) const FIRST_TEST: usize = 5;
/// A race ends after this many tests in a row that drop nobody: new candidates then pay better.
const PATIENCE: usize = 2;

/// A set of values, and its cost on each block that it has run.
#[derive(Debug)]
pub(super) struct Candidate {
    pub values: Assignment,
    costs: HashMap<Block, f64>,
}

impl Candidate {
    pub fn new(values: Assignment) -> Self {
        Self { values, costs: HashMap::new() }
    }
}

/// The terms of a race.
pub(super) struct Race {
    /// The most runs to make. It must let the whole field run the opening.
    pub budget: usize,
    /// The blocks that are run whatever happens, among them all that the elites have run.
    pub opening: Vec<Block>,
    /// The race is over once no more than these are left.
    pub elites: usize,
    /// Blocks between one test and the next.
    pub step: usize,
}

/// How a race ended.
pub(super) struct Finish {
    /// The best first. Each has run all of `blocks`.
    pub elites: Vec<Candidate>,
    pub blocks: Vec<Block>,
    pub runs: usize,
}

impl Race {
    pub fn run(
        self,
        mut field: Vec<Candidate>,
        fresh_blocks: &mut impl Iterator<Item = Block>,
        target: &mut impl Target,
    ) -> Result<Finish, StudyError> {
        let mut blocks: Vec<Block> = Vec::new();
        let (mut runs, mut idle_tests) = (0, 0);
        loop {
            let done = blocks.len();
            if done < self.opening.len() {
                let step = if done == 0 { FIRST_TEST } else { self.step };
                blocks.extend(self.opening.iter().skip(done).take(step));
            } else if field.len() > self.elites && idle_tests < PATIENCE {
                blocks.extend(fresh_blocks.take(self.step.min((self.budget - runs) / field.len())));
            }
            if blocks.len() == done {
                break;
            }
            runs += run_missing(&mut field, &blocks[done..], target)?;
            let dropped = drop_beaten(&mut field, &blocks);
            idle_tests = if dropped == 0 && done >= self.opening.len() { idle_tests + 1 } else { 0 };
        }
        let rank_sums = test(&field, &blocks).rank_sums;
        let mut ranked: Vec<_> = rank_sums.into_iter().zip(field).collect();
        // Stable, so that of equals the older stays ahead.
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        let elites = ranked.into_iter().take(self.elites).map(|(_, candidate)| candidate).collect();
        Ok(Finish { elites, blocks, runs })
    }
}

fn run_missing(
    field: &mut [Candidate],
    blocks: &[Block],
    target: &mut impl Target,
) -> Result<usize, StudyError> {
    let missing: Vec<(usize, Block)> = blocks
        .iter()
        .flat_map(|&block| (0..field.len()).map(move |index| (index, block)))
        .filter(|(index, block)| !field[*index].costs.contains_key(block))
        .collect();
    let runs: Vec<_> = missing.iter().map(|&(index, block)| (&field[index].values, block)).collect();
    for (&(index, block), cost) in missing.iter().zip(target.costs(&runs)?) {
        field[index].costs.insert(block, cost);
    }
    Ok(missing.len())
}

fn test(field: &[Candidate], blocks: &[Block]) -> Friedman {
    let costs_on = |block| field.iter().map(|candidate| candidate.costs[block]).collect();
    Friedman::test(&blocks.iter().map(costs_on).collect::<Vec<_>>())
}

/// An elite is safe until the race has covered every block that made it one.
fn drop_beaten(field: &mut Vec<Candidate>, blocks: &[Block]) -> usize {
    let (before, result) = (field.len(), test(field, blocks));
    let mut is_beaten = (0..before).map(|index| result.is_beaten(index));
    field.retain(|candidate| is_beaten.next() == Some(false) || candidate.costs.len() > blocks.len());
    before - field.len()
}
