//! Iterated racing on a noisy function whose optimum is known.

use std::collections::HashSet;

use super::*;
use crate::study::{Parameter, Verdict};

/// Least at kind = "b", rate = 0.01 and size = 30; sizes 40 to 49 are invalid.
struct Bowl {
    /// 0 leaves nothing but noise.
    depth: f64,
    noise: Xoshiro256PlusPlus,
    runs: Vec<(String, Block)>,
}

impl Bowl {
    fn new(depth: f64, seed: u64) -> Self {
        Self { depth, noise: Xoshiro256PlusPlus::seed_from_u64(seed), runs: Vec::new() }
    }

    fn get(&self, values: &Assignment, key: &str) -> Value {
        let given = values.iter().find(|(name, _)| name == key).map(|(_, value)| value.clone());
        given.or_else(|| self.starting_value(key)).unwrap()
    }

    fn height(&self, values: &Assignment) -> f64 {
        let number = |key| self.get(values, key).number().unwrap();
        let by_kind =
            if self.get(values, "kind") == "b".into() { (number("rate") / 0.01).log10().abs() } else { 2.0 };
        by_kind + (number("size") - 30.0).abs() / 20.0
    }
}

impl Target for Bowl {
    fn validate(&self, values: &Assignment) -> Result<(), String> {
        let is_invalid = matches!(self.get(values, "size"), Value::Integer(40..50));
        if is_invalid { Err("invalid size".into()) } else { Ok(()) }
    }

    fn starting_value(&self, key: &str) -> Option<Value> {
        Some(match key {
            "kind" => "a".into(),
            "rate" => 5.0.into(),
            _ => 95.into(),
        })
    }

    fn costs(&mut self, runs: &[(&Assignment, Block)]) -> Result<Vec<f64>, StudyError> {
        let cost = |&(values, block): &(&Assignment, Block)| {
            assert_eq!(self.validate(values), Ok(()));
            self.runs.push((format!("{values:?}"), block));
            // Instances differ far more than candidates do.
            100.0 * block.instance as f64 + self.depth * self.height(values) + self.noise.random::<f64>()
        };
        Ok(runs.iter().map(cost).collect())
    }
}

fn space() -> Space {
    Space::new(
        &[
            Parameter::choice("kind", ["a", "b", "c"]),
            Parameter::real("rate", 1e-5, 10.0).log_scaled().when("kind", ["b"]),
            Parameter::integer("size", 1, 100),
        ],
        |_| Ok(()),
    )
    .unwrap()
}

fn plan(budget: usize, seed: u64) -> Plan {
    Plan { budget, seed, step: 1, training: 8, held_out: 4 }
}

#[test]
fn finds_the_optimum_from_a_bad_start() {
    for seed in 0..10 {
        let mut bowl = Bowl::new(1.0, seed);
        let tuning = tune(&space(), &plan(1500, seed), &mut bowl).unwrap();
        assert!(bowl.height(&tuning.values) < 0.3, "from 5.25 to {tuning:?}");
        assert_eq!(tuning.held_out.verdict, Verdict::Better);
    }
}

#[test]
fn rarely_claims_a_gain_from_noise() {
    let verdict =
        |seed| tune(&space(), &plan(100, seed), &mut Bowl::new(0.0, seed)).unwrap().held_out.verdict;
    // 2.5 are expected.
    assert!((0..100).filter(|&seed| verdict(seed) == Verdict::Better).count() <= 7);
}

#[test]
fn keeps_the_budget_repeats_no_run_and_never_trains_on_held_out_instances() {
    for (budget, step) in [(20, 1), (33, 4), (121, 1), (250, 3), (700, 2), (700, usize::MAX)] {
        let mut bowl = Bowl::new(0.3, 1);
        let tuning = tune(&space(), &Plan { step, ..plan(budget, 1) }, &mut bowl).unwrap();
        assert!((budget / 2..=budget).contains(&tuning.runs), "{budget}: {tuning:?}");
        let (racing, comparing) = bowl.runs.split_at(tuning.runs);
        assert!(racing.iter().all(|(_, block)| block.instance < 8));
        assert!(comparing.iter().all(|(_, block)| (8..12).contains(&block.instance)));
        assert_eq!(bowl.runs.iter().collect::<HashSet<_>>().len(), bowl.runs.len());
    }
}

#[test]
fn a_small_space_is_used_up_and_the_rest_of_the_budget_left() {
    let space = Space::new(&[Parameter::choice("kind", ["a", "b", "c"])], |_| Ok(())).unwrap();
    let tuning = tune(&space, &plan(5000, 1), &mut Bowl::new(1.0, 1)).unwrap();
    assert_eq!((tuning.candidates, tuning.races), (3, 1));
}
