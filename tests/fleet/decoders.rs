//! Several containers, with a decoder from outside the crate.

use std::sync::atomic::{AtomicU64, Ordering};

use boxsweep::settings::Method;
use boxsweep::{BottomLeft, Decoder, Layout, Piece, Problem, Solver, check};

use crate::loads::{bins, cartons, random_problem, settings};

/// The built-in decoder behind one method, which counts its calls and places only so many boxes.
struct Limited(usize, AtomicU64);

impl Decoder for Limited {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        self.1.fetch_add(1, Ordering::Relaxed);
        BottomLeft::default().decode(problem, &pieces[..pieces.len().min(self.0)])
    }
}

#[test]
fn the_decoder_places_every_load() {
    for problem in [bins(30, 3), cartons()] {
        let (decoder, settings) = (Limited(3, AtomicU64::new(0)), settings(1500));
        let solution = Solver::new(&problem, &settings).with_decoder(&decoder).run().unwrap();
        let fullest =
            solution.layout.placements.chunk_by(|a, b| a.container == b.container).map(<[_]>::len).max();
        assert!(fullest <= Some(3) && solution.layout.unplaced(&problem).is_empty());
        assert!(decoder.1.into_inner() >= solution.run.evaluations * 9 / 10);
    }
}

#[test]
fn the_search_gains_with_a_decoder_of_one_method() {
    for problem in [bins(80, 4), cartons()] {
        let cost = |method| {
            let (decoder, mut settings) = (Limited(usize::MAX, AtomicU64::new(0)), settings(6000));
            settings.search.method = method;
            Solver::new(&problem, &settings).with_decoder(&decoder).run().unwrap().layout.cost(&problem)
        };
        assert!(cost(Method::Auto) < cost(Method::Construct));
    }
}

#[test]
fn the_built_in_decoder_can_be_plugged_in_under_any_rules() {
    for seed in 0..100 {
        let (problem, settings) = (random_problem(seed, 8), settings(200));
        let solution = Solver::new(&problem, &settings).with_decoder(&BottomLeft::default()).run();
        assert!(check(&problem, &solution.unwrap_or_else(|error| panic!("{seed}: {error}")).layout).is_ok());
    }
}

#[test]
fn plugged_in_the_built_in_decoder_gets_the_same_search() {
    for problem in [bins(40, 3), cartons()] {
        let (decoder, settings) = (BottomLeft::default(), settings(1500));
        let gains = |solver: Solver<'_>| -> Vec<_> {
            let history = solver.run().unwrap().run.history;
            history.iter().map(|gain| (gain.evaluations, gain.containers, gain.depth)).collect()
        };
        let solver = || Solver::new(&problem, &settings);
        assert_eq!(gains(solver().with_decoder(&decoder)), gains(solver()));
    }
}

#[test]
fn a_constraint_holds_in_every_container() {
    let (problem, settings) = (cartons(), settings(800));
    let solver = Solver::new(&problem, &settings)
        .with_constraint(|placed, _| placed.box_type != 1 || placed.cuboid.corner.y == 0);
    let layout = solver.run().unwrap().layout;
    assert!(layout.unplaced(&problem).is_empty());
    assert!(layout.placements.iter().all(|placed| placed.box_type != 1 || placed.cuboid.corner.y == 0));
}
