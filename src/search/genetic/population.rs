//! Who breeds and who survives.

use serde::{Deserialize, Serialize};

use crate::decode::Step;
use crate::search::candidate::Candidate;
use crate::search::random::{Random, below, mix};
use crate::search::settings::GeneticSettings;

/// Its members, the fittest first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Population(Vec<Candidate>);

impl Population {
    pub fn of(candidates: Vec<Candidate>, settings: &GeneticSettings) -> Self {
        let mut population = Self::default();
        population.admit(candidates, usize::MAX, settings);
        population
    }

    pub fn members(&self) -> &[Candidate] {
        &self.0
    }

    /// The fittest of `tournament` random members.
    pub fn select(&self, random: &mut Random, tournament: usize) -> &Candidate {
        &self.0[(0..tournament).map(|_| below(random, self.0.len())).min().unwrap_or(0)]
    }

    /// Adds `children`, and keeps the fittest, `most` at most. Going by cost, a candidate that is
    /// too like one already kept is passed over, and only makes up the numbers.
    pub fn admit(&mut self, children: Vec<Candidate>, most: usize, settings: &GeneticSettings) {
        let size = settings.population.min(most);
        // Children go first, so that on a plateau the population keeps moving.
        let mut all: Vec<Candidate> = children.into_iter().chain(self.0.drain(..)).collect();
        all.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let (mut kept_genes, mut passed_over) = (Vec::<Vec<u64>>::new(), Vec::new());
        for candidate in all {
            if self.0.len() == size {
                break;
            }
            let genes = genes(&candidate.steps);
            if kept_genes.iter().all(|other| distance(&genes, other) > settings.diversity) {
                kept_genes.push(genes);
                self.0.push(candidate);
            } else {
                passed_over.push(candidate);
            }
        }
        passed_over.truncate(size - self.0.len());
        self.0.append(&mut passed_over);
    }
}

/// Each piece in its place, hashed and sorted. Where steps have no places, each piece with the
/// one that follows it.
fn genes(steps: &[Step]) -> Vec<u64> {
    let has_places = steps.iter().any(|step| *step != Step::unplaced(step.block));
    let gene = |(index, step): (usize, &Step)| match has_places {
        true => step.corner.axes().into_iter().fold(step.block.into(), |hash, at| mix(hash, at as u64)),
        false => mix(step.block.into(), steps.get(index + 1).map_or(u64::MAX, |next| next.block.into())),
    };
    let mut genes: Vec<u64> = steps.iter().enumerate().map(gene).collect();
    genes.sort_unstable();
    genes
}

/// The share of genes that two candidates do not have in common.
fn distance(a: &[u64], b: &[u64]) -> f64 {
    let (mut i, mut j, mut common) = (0, 0, 0);
    while i < a.len() && j < b.len() {
        common += usize::from(a[i] == b[j]);
        (i, j) = (i + usize::from(a[i] <= b[j]), j + usize::from(b[j] <= a[i]));
    }
    1.0 - common as f64 / a.len().max(b.len()).max(1) as f64
}
