//! The BR generator.

use boxsweep::Objective;
use boxsweep::study::{BrInstance, NoSuchInstance};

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
    assert_eq!(BrInstance::new(1, u32::MAX), Err(NoSuchInstance::Number(u32::MAX)));
}
