//! What must not change a result: threads, the order of the rows, and the unit.

use boxsweep::settings::Method;
use boxsweep::{BoxType, Container, Objective, Problem, Solver, rayon, solve};

use crate::loads::{SEARCHES, benchmark, random_problem, settings, several_containers};

#[test]
fn the_thread_count_does_not_change_the_layout() {
    let problems =
        [benchmark(8, Objective::Depth), several_containers(4), random_problem(3, 2), random_problem(8, 15)];
    for (problem, method) in problems.iter().flat_map(|problem| SEARCHES.map(|method| (problem, method))) {
        let run = |threads| {
            let mut settings = settings(method, 1237);
            settings.search.threads = threads;
            let solution = solve(problem, &settings).unwrap();
            (solution.layout, solution.run.evaluations)
        };
        let alone = run(1);
        assert!(run(2) == alone && run(7) == alone, "{method:?}");
    }
}

#[test]
fn a_pool_of_the_user_gives_the_same_layout() {
    let (problem, settings) = (benchmark(4, Objective::Fill), settings(Method::Genetic, 500));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let pooled = Solver::new(&problem, &settings).with_pool(&pool).run().unwrap();
    assert_eq!(pooled.layout, solve(&problem, &settings).unwrap().layout);
}

#[test]
fn the_seed_changes_the_layout() {
    for method in SEARCHES {
        let (problem, mut settings) = (benchmark(8, Objective::Fill), settings(method, 500));
        let first = solve(&problem, &settings).unwrap().layout;
        settings.search.seed = 2;
        assert!(solve(&problem, &settings).unwrap().layout != first, "{method:?}");
    }
}

#[test]
fn the_order_of_rows_and_sides_does_not_change_the_figures() {
    let free = |kind: &BoxType, sides: [i64; 3]| {
        BoxType::new("box", sides[0], sides[1], sides[2]).with_quantity(kind.quantity)
    };
    let cargo = benchmark(7, Objective::Depth).cargo().to_vec();
    let given: Vec<_> = cargo.iter().map(|kind| free(kind, [kind.length, kind.width, kind.height])).collect();
    let turned = cargo.iter().rev().map(|kind| free(kind, [kind.height, kind.length, kind.width])).collect();
    let problems = [given, turned].map(|cargo| Problem::new(Container::new(233, 220), cargo).unwrap());
    for method in SEARCHES.into_iter().chain([Method::Construct]) {
        let [given, turned] =
            problems.each_ref().map(|problem| solve(problem, &settings(method, 400)).unwrap());
        assert_eq!((given.layout.depth(), given.lower_bound), (turned.layout.depth(), turned.lower_bound));
    }
}

#[test]
fn micrometres_give_the_layout_of_centimetres() {
    let coarse = benchmark(5, Objective::Depth);
    let mut cargo = coarse.cargo().to_vec();
    for kind in &mut cargo {
        [kind.length, kind.width, kind.height] =
            [kind.length, kind.width, kind.height].map(|side| side * 10_000);
    }
    let fine = Problem::new(Container::new(2_330_000, 2_200_000), cargo).unwrap();
    let [coarse, fine] = [coarse, fine].map(|problem| solve(&problem, &settings(Method::Auto, 500)).unwrap());
    assert_eq!(fine.layout.depth(), coarse.layout.depth() * 10_000);
}
