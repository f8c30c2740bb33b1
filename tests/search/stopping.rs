//! Why and when a search ends.

use std::time::Duration;

use boxsweep::settings::Method;
use boxsweep::{
    BoxType, Cancel, Container, Objective, Observer, Problem, Progress, Reason, SolveError, Solver,
    StopReason, solve,
};

use crate::loads::{SEARCHES, benchmark, random_problem, settings};

#[test]
fn the_evaluation_limit_is_met_exactly() {
    let problem = benchmark(6, Objective::Depth);
    for (method, limit) in
        SEARCHES.into_iter().flat_map(|method| [1, 2, 3, 50, 777].map(|limit| (method, limit)))
    {
        let solution = solve(&problem, &settings(method, limit)).unwrap();
        assert_eq!(
            (solution.run.evaluations, solution.run.stop),
            (limit, StopReason::Evaluations),
            "{method:?}"
        );
        assert!(solution.layout.unplaced(&problem).is_empty());
    }
}

#[test]
fn the_shortest_time_limit_still_gives_a_whole_layout() {
    let (problem, mut settings) = (benchmark(15, Objective::Depth), settings(Method::Auto, u64::MAX));
    settings.search.time = Some(Duration::from_nanos(1));
    let solution = solve(&problem, &settings).unwrap();
    assert_eq!((solution.run.stop, solution.layout.unplaced(&problem)), (StopReason::Time, vec![]));
}

#[test]
fn the_lower_bound_ends_a_search() {
    let problem =
        Problem::new(Container::new(10, 10), vec![BoxType::new("brick", 5, 2, 1).with_quantity(70)]).unwrap();
    for method in SEARCHES {
        let solution = solve(&problem, &settings(method, u64::MAX)).unwrap();
        assert_eq!(
            (solution.layout.depth(), solution.lower_bound, solution.run.stop),
            (7, Some(7), StopReason::Optimal)
        );
    }
}

#[test]
fn a_beam_that_cannot_widen_ends() {
    let mut settings = settings(Method::Beam, u64::MAX);
    settings.search.beam.max_width = 3;
    assert_eq!(solve(&benchmark(6, Objective::Depth), &settings).unwrap().run.stop, StopReason::Complete);
}

#[test]
fn an_observer_sees_only_gains_and_may_cancel() {
    struct Watcher(Vec<i64>, Cancel);
    impl Observer for Watcher {
        fn improved(&mut self, progress: &Progress) {
            self.0.push(progress.best.depth);
            if self.0.len() == 4 {
                self.1.cancel();
            }
        }
    }
    let (problem, settings, cancel) =
        (benchmark(9, Objective::Depth), settings(Method::Auto, u64::MAX), Cancel::new());
    let mut watcher = Watcher(Vec::new(), cancel.clone());
    let solution =
        Solver::new(&problem, &settings).with_observer(&mut watcher).with_cancel(cancel).run().unwrap();
    assert_eq!(solution.run.stop, StopReason::Interrupted);
    assert!(watcher.0.is_sorted_by(|a, b| a > b), "{:?}", watcher.0);
    assert_eq!(solution.layout.depth(), watcher.0[3]);
}

#[test]
fn a_cargo_that_fits_nowhere_is_left_over() {
    let problem =
        Problem::new(Container::new(5, 5), vec![BoxType::new("slab", 6, 6, 1).with_quantity(2)]).unwrap();
    let left = solve(&problem, &settings(Method::Auto, 10)).unwrap().layout.unplaced(&problem);
    assert_eq!((left[0].quantity, left[0].reason), (2, Reason::TooLarge));
}

#[test]
fn a_setting_out_of_range_is_named() {
    let mut settings = settings(Method::Genetic, 10);
    settings.search.genetic.population = 0;
    let error = solve(&random_problem(1, 2), &settings).unwrap_err();
    assert!(matches!(error, SolveError::Setting { key: "search.genetic.population", .. }), "{error}");
}
