//! Who breeds and who survives.

use serde::{Deserialize, Serialize};

use crate::search::evaluation::Sequence;
use crate::search::instance::Step;
use crate::search::random::{Random, mix};
use crate::search::settings::GeneticSettings;

/// Its members, the fittest first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Population(Vec<Sequence>);

impl Population {
    pub fn of(candidates: Vec<Sequence>, settings: &GeneticSettings) -> Self {
        let mut population = Self::default();
        population.admit(candidates, usize::MAX, settings);
        population
    }

    pub fn members(&self) -> &[Sequence] {
        &self.0
    }

    /// The fittest of `tournament` random members.
    pub fn select(&self, random: &mut Random, tournament: usize) -> &Sequence {
        &self.0[(0..tournament).map(|_| random.below(self.0.len())).min().unwrap_or(0)]
    }

    /// Adds `children`, and keeps the fittest, `most` at most. Going by cost, a candidate that is
    /// too like one already kept is passed over, and only makes up the numbers.
    pub fn admit(&mut self, children: Vec<Sequence>, most: usize, settings: &GeneticSettings) {
        let size = settings.population.min(most);
        // Children go first, so that on a plateau the population keeps moving.
        let mut all: Vec<Sequence> = children.into_iter().chain(self.0.drain(..)).collect();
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

/// Each piece in its place, hashed and sorted.
fn genes(steps: &[Step]) -> Vec<u64> {
    let gene =
        |step: &Step| step.corner.axes().into_iter().fold(step.block.into(), |hash, at| mix(hash, at as u64));
    let mut genes: Vec<u64> = steps.iter().map(gene).collect();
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
