//! Random loads under random mixes of all the rules, and the rules on groups and supply one by one.

use boxsweep::settings::Method;
use boxsweep::{Engine, Layout, Objective, Problem, Reason, Rules, Solver, StopReason, check, solve};

use crate::loads::{boxes, closed, random_problem, settings};

fn reached(problem: &Problem, layout: &Layout) -> i64 {
    if problem.objective() == Objective::Cost {
        layout.cost(problem) as i64
    } else {
        layout.containers() as i64
    }
}

fn holds(seed: u64, most: u32) {
    let (problem, mut settings) = (random_problem(seed, most), settings(300));
    settings.search.method =
        [Method::Auto, Method::Auto, Method::Auto, Method::Genetic, Method::Construct][seed as usize % 5];
    settings.decoder.engine = if seed.is_multiple_of(7) { Engine::Sweep } else { Engine::Spaces };
    let solution = solve(&problem, &settings).unwrap_or_else(|error| panic!("{seed}: {error}"));
    assert!(check(&problem, &solution.layout).is_ok(), "{seed}");
    assert!(solution.lower_bound.unwrap_or(0) <= reached(&problem, &solution.layout), "{seed}");

    // Another seed must not beat what was proven.
    (settings.search.seed, settings.search.method) = (7, Method::Auto);
    let other = Solver::new(&problem, &settings)
        .start_from(&solution.layout)
        .run()
        .unwrap_or_else(|error| panic!("{seed}: {error}"));
    let value = |layout: &Layout| {
        if problem.objective() == Objective::Fill { layout.value(&problem) } else { layout.volume() }
    };
    assert!(value(&other.layout) >= value(&solution.layout), "{seed}");
    if solution.run.stop == StopReason::Optimal {
        assert_eq!(value(&other.layout), value(&solution.layout), "{seed}");
        assert!(solution.lower_bound.is_none_or(|bound| bound == reached(&problem, &other.layout)), "{seed}");
    }
}

#[test]
fn every_rule_is_kept() {
    (0..200).for_each(|seed| holds(seed, 25));
}

#[test]
fn every_rule_is_kept_on_small_orders() {
    (1000..1400).for_each(|seed| holds(seed, 3));
}

#[test]
fn groups_stay_whole_though_that_takes_another_container() {
    // Three groups of five would go into two containers of eight, if they could be split.
    let cargo = ["a", "b", "c"].map(|group| boxes([5; 3], 5).with_group(group));
    let free = Problem::new(closed([10; 3]), cargo.into()).unwrap();
    let together = free.clone().with_rules(Rules::default().with_together(true)).unwrap();
    let apart = free.clone().with_apart(vec![vec!["a".into(), "b".into(), "c".into()]]).unwrap();
    for (problem, containers) in [(free, 2), (together, 3), (apart, 3)] {
        let solution = solve(&problem, &settings(2000)).unwrap();
        assert_eq!((solution.layout.containers(), solution.layout.placements.len()), (containers, 15));
        assert_eq!(solution.run.stop, StopReason::Optimal);
    }
}

#[test]
fn a_group_that_fits_no_container_does_not_hold_up_the_rest() {
    // The first is too large by volume, and the second only by its shape.
    for (side, count) in [(5, 9), (6, 2)] {
        let cargo = vec![boxes([side; 3], count).with_group("order"), boxes([5; 3], 300)];
        let problem = Problem::new(closed([10; 3]), cargo).unwrap();
        let problem = problem.with_rules(Rules::default().with_together(true)).unwrap();
        let layout = solve(&problem, &settings(500)).unwrap().layout;
        let left: Vec<_> =
            layout.unplaced(&problem).iter().map(|left| (left.quantity, left.reason)).collect();
        assert_eq!((left, layout.containers()), (vec![(count, Reason::Group)], 38));
    }
}

#[test]
fn the_rest_is_left_over_when_the_supply_runs_out() {
    let types = vec![closed([10; 3]).with_quantity(2), closed([5, 5, 10]).with_quantity(3)];
    let problem = Problem::with_container_types(types, vec![boxes([5; 3], 30)]).unwrap();
    let layout = solve(&problem, &settings(200)).unwrap().layout;
    let left = layout.unplaced(&problem);
    assert_eq!((left[0].quantity, left[0].reason), (30 - 2 * 8 - 3 * 2, Reason::NoContainerLeft));
}
