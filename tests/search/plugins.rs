//! A user's operators, constraint, cost term and start.

use std::sync::atomic::{AtomicU64, Ordering};

use boxsweep::settings::Method;
use boxsweep::{
    BottomLeft, Decoder, Layout, Objective, Observer, Piece, Placement, Progress, SolveError, Solver, check,
    solve,
};

use crate::loads::{SEARCHES, benchmark, random_problem, settings, several_containers};

fn tally(count: &AtomicU64) -> u64 {
    count.fetch_add(1, Ordering::Relaxed)
}

#[test]
fn moves_of_weight_0_are_never_drawn() {
    let (problem, mut settings) = (benchmark(3, Objective::Fill), settings(Method::Local, 400));
    let moves = &mut settings.search.moves;
    (moves.cut, moves.swap, moves.shift, moves.turn) = (0.0, 0.0, 0.0, 0.0);
    let (made, judged) = (AtomicU64::new(0), AtomicU64::new(0));
    let solver = Solver::new(&problem, &settings).with_move(1.0, |_, _| _ = tally(&made)).with_acceptance(
        |current, trial, _| {
            tally(&judged);
            assert_eq!(current.genes, trial.genes, "a move that changes nothing is the only one");
            true
        },
    );
    solver.run().unwrap();
    assert!(judged.into_inner() > 300 && made.into_inner() > 300);
}

#[test]
fn a_move_of_one_s_own_does_the_work() {
    let (problem, mut settings) = (benchmark(9, Objective::Fill), settings(Method::Local, 480));
    let moves = &mut settings.search.moves;
    (moves.cut, moves.swap, moves.shift, moves.turn) = (0.0, 0.0, 0.0, 0.0);
    let idle = Solver::new(&problem, &settings).with_move(1.0, |_, _| {}).run().unwrap();
    let busy = Solver::new(&problem, &settings).with_move(1.0, |candidate, random| {
        let place = random.below(candidate.genes.len());
        candidate.genes.drain(place..(place + 1).min(candidate.genes.len()));
        candidate.genes.truncate(place + 1);
        if let Some(&turned) =
            candidate.genes.last().map(|last| candidate.turns(last)).unwrap_or_default().first()
        {
            candidate.genes.push(turned);
        }
    });
    assert!(busy.run().unwrap().layout.volume() > idle.layout.volume());
}

#[test]
fn a_crossover_may_hand_over_more_boxes_than_there_are() {
    let (problem, mut settings) = (benchmark(5, Objective::Depth), settings(Method::Auto, 300));
    settings.search.genetic.crossover = 1.0;
    let crossed = AtomicU64::new(0);
    let solver = Solver::new(&problem, &settings).with_crossover(|child, other, _| {
        tally(&crossed);
        child.genes.splice(1..1, other.genes.repeat(2));
    });
    assert_eq!(solver.run().unwrap().layout.unplaced(&problem), []);
    assert!(crossed.into_inner() > 10);
}

#[test]
fn each_child_gets_exactly_its_education() {
    for (education, evaluations) in [(0, 200), (700, 1500)] {
        let (problem, mut settings) =
            (benchmark(12, Objective::Fill), settings(Method::Genetic, evaluations));
        (settings.search.genetic.education, settings.search.genetic.crossover) = (education, 0.5);
        let (children, moves) = (AtomicU64::new(0), AtomicU64::new(0));
        let solver = Solver::new(&problem, &settings).with_crossover(|_, _, _| _ = tally(&children));
        let solution = solver.with_acceptance(|_, _, _| tally(&moves).is_multiple_of(2)).run().unwrap();
        assert_eq!(solution.run.evaluations, evaluations);
        let (children, moves) = (children.into_inner(), moves.into_inner());
        assert!(
            if education == 0 { moves == 0 && children > 50 } else { moves > 1400 && children <= 3 },
            "{children} {moves}"
        );
    }
}

#[test]
fn a_constraint_holds_for_the_finished_layout() {
    let is_low = |placed: &Placement| placed.box_type != 0 || placed.cuboid.far_corner().y <= 120;
    let is_on = |upper: &Placement, lower: &Placement| {
        let mut sunk = upper.cuboid;
        sunk.corner.y -= 1;
        sunk.overlaps(&lower.cuboid)
    };
    let clash = |a: &Placement, b: &Placement| a.box_type == 1 && b.box_type == 2 && is_on(a, b);
    let allows = |placed: &Placement, aboard: &[Placement]| {
        is_low(placed) && !aboard.iter().any(|other| clash(placed, other) || clash(other, placed))
    };
    for (problem, method) in SEARCHES
        .map(|method| (benchmark(3, Objective::Depth), method))
        .into_iter()
        .chain([(several_containers(3), Method::Auto)])
    {
        let settings = settings(method, 300);
        let holds = |layout: &Layout| {
            let mut loads = layout.placements.chunk_by(|a, b| a.container == b.container);
            loads.all(|load| load.iter().all(|placed| allows(placed, load)))
        };
        assert!(!holds(&solve(&problem, &settings).unwrap().layout), "{method:?} keeps it by chance");
        let layout = Solver::new(&problem, &settings).with_constraint(allows).run().unwrap().layout;
        assert!(holds(&layout) && check(&problem, &layout).is_ok(), "{method:?}");
        assert_eq!(layout.unplaced(&problem), [], "{method:?}");
    }
}

#[test]
fn a_cost_term_steers_the_result() {
    let height = |boxes: &[Placement]| {
        let tops: Vec<_> =
            boxes.iter().filter(|placed| placed.box_type < 3).map(|placed| placed.cuboid.corner.y).collect();
        tops.iter().sum::<i64>() as f64 / tops.len().max(1) as f64 / 220.0
    };
    for objective in [Objective::Depth, Objective::Fill] {
        let (problem, settings) = (benchmark(7, objective), settings(Method::Auto, 1500));
        let run = |term: &(dyn Fn(&[Placement]) -> f64 + Send + Sync)| {
            Solver::new(&problem, &settings).with_cost_term(term).run().unwrap().layout
        };
        let (low, high) = (run(&|boxes| 0.3 * height(boxes)), run(&|boxes| 0.3 * (1.0 - height(boxes))));
        assert!(height(&low.placements) + 0.3 < height(&high.placements), "{objective:?}");
        assert!(low.utilisation(&problem) > 0.85);
    }
}

#[test]
fn a_start_is_never_made_worse() {
    for problem in [benchmark(7, Objective::Depth), benchmark(7, Objective::Fill), several_containers(7)] {
        let good = solve(&problem, &settings(Method::Auto, 2000)).unwrap().layout;
        for method in SEARCHES.into_iter().chain([Method::Construct]) {
            let layout = Solver::new(&problem, &settings(method, 20)).start_from(&good).run().unwrap().layout;
            assert!(
                layout.volume() >= good.volume() && layout.containers() <= good.containers(),
                "{method:?}"
            );
            assert!(
                problem.objective() == Objective::Fill
                    || (layout.containers(), layout.depth()) <= (good.containers(), good.depth())
            );
        }
    }
}

#[test]
fn a_start_of_another_problem_is_refused() {
    let other = solve(&benchmark(2, Objective::Depth), &settings(Method::Construct, 1)).unwrap().layout;
    let (problem, settings) = (benchmark(1, Objective::Depth), settings(Method::Auto, 10));
    assert!(matches!(
        Solver::new(&problem, &settings).start_from(&other).run(),
        Err(SolveError::InvalidStart(_))
    ));
    let order = [Piece::new(0, problem.cargo()[0].unturned()), Piece::new(1, problem.cargo()[0].unturned())];
    assert!(matches!(
        Solver::new(&problem, &settings).start_from_order(&order).run(),
        Err(SolveError::InvalidOrder(1))
    ));
}

#[test]
fn a_given_order_is_the_first_candidate() {
    let problem = benchmark(4, Objective::Depth);
    let rows = problem.cargo().iter().enumerate().rev();
    let order: Vec<_> = rows
        .flat_map(|(row, kind)| vec![Piece::new(row, kind.orientations()[1]); kind.quantity as usize])
        .collect();
    let mut expected = BottomLeft::default().decode(&problem, &order);
    boxsweep::settle(&problem, &mut expected);
    let solution =
        Solver::new(&problem, &settings(Method::Construct, 1)).start_from_order(&order).run().unwrap();
    assert!(solution.layout == expected);
}

#[test]
fn an_observer_may_have_each_best_layout() {
    struct Collector(Vec<(usize, i64, Layout)>);
    impl Observer for Collector {
        fn new_best(&mut self, progress: &Progress, layout: &dyn Fn() -> Layout) {
            self.0.push((progress.best.containers, progress.best.depth, layout()));
        }
    }
    for problem in [benchmark(6, Objective::Depth), random_problem(8, 15)] {
        let (settings, mut collector) = (settings(Method::Auto, 300), Collector(Vec::new()));
        let solution = Solver::new(&problem, &settings).with_observer(&mut collector).run().unwrap();
        for (containers, depth, layout) in &collector.0 {
            assert!(
                check(&problem, layout).is_ok()
                    && layout.containers() == *containers
                    && layout.depth() <= *depth
            );
        }
        assert!(collector.0.last().unwrap().2 == solution.layout);
    }
}
