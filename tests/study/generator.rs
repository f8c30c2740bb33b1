//! The generators.

use boxsweep::job::Job;
use boxsweep::study::{BrInstance, MpvInstance, NoSuchInstance};
use boxsweep::{Objective, Problem};

use crate::workspace::Workspace;

#[test]
fn the_first_instance_has_the_published_boxes() {
    let problem = BrInstance::new(1, 1).unwrap().problem(Objective::Fill);
    let boxes: Vec<_> =
        problem.cargo().iter().map(|kind| (kind.length, kind.width, kind.height, kind.quantity)).collect();
    assert_eq!(boxes, [(108, 76, 30, 40), (110, 43, 25, 33), (92, 81, 55, 39)]);
    let turns: Vec<_> = problem.cargo().iter().map(|kind| kind.orientations().len()).collect();
    assert_eq!(turns, [2, 4, 6]);
    assert_eq!(problem.container().depth, Some(587));
}

#[test]
fn every_cargo_is_within_one_box_of_the_container() {
    for class in 0..=15 {
        for number in [1, 100, 101, 1_000_000] {
            let problem = BrInstance::new(class, number).unwrap().problem(Objective::Depth);
            let largest = problem.cargo().iter().map(|kind| kind.volume()).max().unwrap();
            let missing = (587 * 233 * 220_u128).checked_sub(problem.cargo_volume());
            assert!(missing.is_some_and(|missing| (1..=largest).contains(&missing)), "{class} {number}");
        }
    }
}

#[test]
fn classes_and_numbers_out_of_range_are_refused() {
    assert_eq!(BrInstance::new(16, 1), Err(NoSuchInstance::Class(16)));
    assert_eq!(BrInstance::new(1, 0), Err(NoSuchInstance::Number(0)));
    assert_eq!(BrInstance::new(1, u64::MAX), Err(NoSuchInstance::Number(u64::MAX)));
}

#[test]
fn the_shipped_instances_are_what_the_command_prints() {
    for class in 1..=15 {
        let shipped =
            std::fs::read_to_string(format!("{}/instances/br{class}.txt", env!("CARGO_MANIFEST_DIR")));
        let (printed, _) = Workspace::new().run(&format!("generate br --class {class} --instance 1-10"), 0);
        assert_eq!(printed, shipped.unwrap());
    }
}

#[test]
fn a_printed_instance_reads_back_as_the_same_problem() {
    let workspace = Workspace::new();
    workspace.write("br.txt", &workspace.run("generate br --class 9 --instance 123", 0).0);
    let read = Job::default().with_cargo(workspace.path("br.txt")).resolve().unwrap().problem;
    let made = BrInstance::new(9, 123).unwrap().problem(Objective::Depth);
    let boxes = |problem: &Problem| -> Vec<_> {
        problem.cargo().iter().map(|kind| (kind.name.clone(), kind.orientations(), kind.quantity)).collect()
    };
    assert_eq!((read.container(), boxes(&read)), (made.container(), boxes(&made)));
}

#[test]
fn the_first_mpv_instance_of_each_class_has_its_bin_first_box_and_volume() {
    // From a separate implementation of the authors' recipe.
    let expected = [
        (100, [39, 85, 72], 10_016_449),
        (100, [94, 25, 72], 9_747_319),
        (100, [94, 85, 27], 9_935_659),
        (100, [84, 65, 70], 14_353_284),
        (100, [39, 25, 27], 6_899_119),
        (10, [6, 9, 5], 8_446),
        (40, [1, 29, 20], 385_896),
        (100, [46, 39, 75], 6_745_876),
    ];
    for (class, expected) in (1..).zip(expected) {
        let problem = MpvInstance::new(class, 50, 1).unwrap().problem();
        let first = &problem.cargo()[0];
        let sides = [first.width, first.height, first.length];
        assert_eq!((problem.container().width, sides, problem.cargo_volume()), expected);
    }
}

#[test]
fn a_printed_mpv_instance_is_a_job_of_the_same_problem() {
    let workspace = Workspace::new();
    let job = workspace.run("generate mpv --class 7 --boxes 100 --instance 3", 0).0;
    assert_eq!(
        Job::from_toml(job).resolve().unwrap().problem,
        MpvInstance::new(7, 100, 3).unwrap().problem()
    );
    for flags in ["--class 0", "--class 9", "--class 1 --boxes 0", "--class 1 --instance 0"] {
        assert_eq!(workspace.run(&format!("generate mpv {flags}"), 2).0, "");
    }
}
