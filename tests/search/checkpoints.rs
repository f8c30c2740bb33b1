//! Saving and resuming.

use boxsweep::settings::Method;
use boxsweep::{Checkpoint, Objective, Problem, Settings, Solution, SolveError, Solver, solve};

use crate::loads::{SEARCHES, benchmark, random_problem, settings, several_containers};

/// Runs to the limit, and returns the last checkpoint as it would be stored.
fn run(
    problem: &Problem,
    settings: &Settings,
    stored: Option<Vec<u8>>,
) -> Result<(Solution, Vec<u8>), SolveError> {
    let mut saved = Vec::new();
    let solver = Solver::new(problem, settings).with_checkpoints(|checkpoint| {
        saved = checkpoint.as_bytes().to_vec();
        Ok(())
    });
    let solution = match stored {
        Some(bytes) => solver.resume_from(Checkpoint::from_bytes(bytes)?).run(),
        None => solver.run(),
    }?;
    Ok((solution, saved))
}

#[test]
fn a_run_in_stages_ends_as_an_unbroken_one() {
    let problems =
        [benchmark(6, Objective::Depth), several_containers(3), random_problem(3, 2), random_problem(8, 15)];
    for (problem, method) in problems.iter().flat_map(|problem| SEARCHES.map(|method| (problem, method))) {
        let unbroken = solve(problem, &settings(method, 2000)).unwrap();
        let mut stored = None;
        for limit in [1, 2, 5, 30, 333, 700, 1500] {
            stored = Some(run(problem, &settings(method, limit), stored).unwrap().1);
        }
        let (resumed, _) = run(problem, &settings(method, 2000), stored).unwrap();
        assert!(resumed.layout == unbroken.layout, "{method:?}");
        assert_eq!(
            (resumed.run.evaluations, resumed.run.stop),
            (unbroken.run.evaluations, unbroken.run.stop)
        );
    }
}

#[test]
fn a_damaged_checkpoint_is_refused() {
    let (_, good) = run(&benchmark(1, Objective::Depth), &settings(Method::Auto, 50), None).unwrap();
    for at in (0..good.len()).step_by(7) {
        let mut altered = good.clone();
        altered[at] ^= 1;
        for bytes in [altered, good[..at].to_vec()] {
            assert!(
                matches!(Checkpoint::from_bytes(bytes), Err(SolveError::DamagedCheckpoint(_))),
                "byte {at}"
            );
        }
    }
}

#[test]
fn a_checkpoint_of_another_search_is_refused() {
    let (_, stored) = run(&benchmark(1, Objective::Depth), &settings(Method::Local, 50), None).unwrap();
    for (class, method) in [(2, Method::Local), (1, Method::Genetic)] {
        let result = run(&benchmark(class, Objective::Depth), &settings(method, 99), Some(stored.clone()));
        assert!(matches!(result, Err(SolveError::ForeignCheckpoint)));
    }
}

/// Written by `boxsweep pack instances/br1.txt --instance 2 --evaluations 3000 --checkpoint`.
#[test]
fn a_stored_checkpoint_of_format_1_resumes() {
    let stored = include_bytes!("../fixtures/formats/checkpoint-1.jsonl").to_vec();
    let task =
        boxsweep::job::Job::from_toml("[cargo]\nfile = 'instances/br1.txt'\ninstance = 2").resolve().unwrap();
    // With no evaluation left, the layout can only come from the checkpoint.
    let (solution, _) = run(&task.problem, &settings(Method::Auto, 1), Some(stored)).unwrap();
    assert_eq!(solution.layout.depth(), 600);
}

/// Written by `boxsweep run job-2.toml --evaluations 300 --checkpoint`.
#[test]
fn a_stored_checkpoint_of_several_container_types_resumes() {
    let stored = include_bytes!("../fixtures/formats/checkpoint-1-types.jsonl").to_vec();
    let job = boxsweep::job::Job::from_toml(include_str!("../fixtures/formats/job-2.toml"));
    let (solution, _) =
        run(&job.resolve().unwrap().problem, &settings(Method::Auto, 1), Some(stored)).unwrap();
    assert_eq!((solution.layout.placements.len(), solution.layout.container_types), (4, vec![1, 1]));
    assert_eq!(solution.run.history[0].seconds, 0.000381465);
}
