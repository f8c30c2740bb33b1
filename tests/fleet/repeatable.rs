//! What must not change a result: threads, checkpoints and the order of the rows.

use boxsweep::{Checkpoint, Problem, Solver, solve};

use crate::loads::{bins, boxes, cartons, closed, random_problem, settings};

/// Between them they reach every part of the search.
fn problems() -> Vec<Problem> {
    let many = (0..12).map(|n| boxes([20 + n * 7 % 23, 15 + n * 5 % 19, 12 + n * 3 % 17], 30)).collect();
    let trucks = Problem::with_container_types(vec![closed([100, 100, 200]), closed([90, 90, 110])], many);
    vec![bins(60, 1), cartons(), trucks.unwrap(), random_problem(5, 25), random_problem(1003, 3)]
}

#[test]
fn the_thread_count_does_not_change_the_layout() {
    for (index, problem) in problems().iter().enumerate() {
        let run = |threads| {
            let mut settings = settings(2345);
            settings.search.threads = threads;
            let solution = solve(problem, &settings).unwrap();
            (solution.layout, solution.run.evaluations)
        };
        let alone = run(1);
        assert!(run(2) == alone && run(7) == alone, "{index}");
    }
}

#[test]
fn a_run_in_stages_ends_as_an_unbroken_one() {
    for (index, problem) in problems().iter().enumerate() {
        let (mut stored, mut resumed) = (None::<Vec<u8>>, None);
        for limit in [1, 2, 20, 77, 333, 700, 1500, 2345] {
            let (settings, earlier) = (settings(limit), stored.take());
            let solver = Solver::new(problem, &settings).with_checkpoints(|checkpoint| {
                stored = Some(checkpoint.as_bytes().to_vec());
                Ok(())
            });
            resumed = Some(match earlier {
                Some(bytes) => solver.resume_from(Checkpoint::from_bytes(bytes).unwrap()).run().unwrap(),
                None => solver.run().unwrap(),
            });
        }
        let (resumed, unbroken) = (resumed.unwrap(), solve(problem, &settings(2345)).unwrap());
        assert!(resumed.layout == unbroken.layout, "{index}");
        assert_eq!(
            (resumed.run.evaluations, resumed.run.stop),
            (unbroken.run.evaluations, unbroken.run.stop)
        );
    }
}

#[test]
fn the_order_of_the_rows_does_not_change_the_figures() {
    for given in [bins(60, 2), cartons()] {
        let reversed = given.cargo().iter().rev().cloned().collect();
        let reversed = Problem::with_container_types(given.container_types().to_vec(), reversed).unwrap();
        let [given, reversed] = [given, reversed].map(|problem| {
            let solution = solve(&problem, &settings(1500)).unwrap();
            (solution.layout.cost(&problem), solution.layout.depth(), solution.lower_bound)
        });
        assert_eq!(given, reversed);
    }
}
