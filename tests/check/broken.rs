//! Each kind of fault, beside the nearest layout that is valid.

use boxsweep::{
    BoxType, Container, Faults, Layout, Length, Objective, Placement, Problem, Rotation, Rules, check,
    measure,
};

use crate::cubes::{at, cubes, room};
use crate::cuboid;

fn plain() -> Problem {
    Problem::new(room(), vec![cubes("a")]).unwrap()
}

fn with_support(container: Container, support: f64) -> Problem {
    let problem = Problem::new(container, vec![cubes("a")]).unwrap();
    problem.with_rules(Rules::default().with_support(support)).unwrap()
}

/// The messages must be `expected`, a line each; none for a valid layout.
#[track_caller]
fn assert_faults(problem: &Problem, placements: &[Placement], expected: &str) {
    let faults = check(problem, &Layout::new(placements.into())).err();
    assert_eq!(faults.map(|faults| faults.to_string()).unwrap_or_default(), expected);
}

#[test]
fn boxes_may_be_left_out_but_not_added() {
    assert_faults(&plain(), &[], "");
    assert_faults(&plain(), &[at(1, [0; 3])], "placement 1 is of a box that is not in the cargo");
    let five = [[0, 0, 0], [10, 0, 0], [20, 0, 0], [0, 10, 0], [0, 20, 0]].map(|corner| at(0, corner));
    assert_faults(&plain(), &five[..4], "");
    assert_faults(&plain(), &five, r#"placement 5 ("a") is one more of that box than the cargo has"#);
}

#[test]
fn a_box_turns_only_as_it_may() {
    let turns = [[2, 3, 1], [1, 3, 2], [2, 1, 3], [3, 1, 2], [1, 2, 3], [3, 2, 1], [2, 3, 2]];
    let not_on_its_width = Rotation::Vertical { length: true, width: false, height: true };
    for (rotation, allowed) in
        [(Rotation::Fixed, 1), (Rotation::Upright, 2), (not_on_its_width, 4), (Rotation::Any, 6)]
    {
        let problem = Problem::new(room(), vec![BoxType::new("a", 1, 2, 3).with_rotation(rotation)]).unwrap();
        let fault = r#"placement 1 ("a") does not have the size of that box in an allowed orientation"#;
        for (index, size) in turns.into_iter().enumerate() {
            let expected = if index < allowed { "" } else { fault };
            assert_faults(&problem, &[Placement::new(0, cuboid([0; 3], size))], expected);
        }
    }
}

#[test]
fn no_box_passes_any_of_the_six_walls() {
    let problem = Problem::new(Container::new(10, 10).with_depth(10), vec![cubes("a")]).unwrap();
    assert_faults(&problem, &[at(0, [0; 3])], "");
    for corner in [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]] {
        let faults = check(&problem, &Layout::new(vec![at(0, corner)])).unwrap_err();
        assert_eq!(faults.as_slice()[0].to_string(), r#"placement 1 ("a") reaches outside the container"#);
    }
}

#[test]
fn touching_is_not_overlapping() {
    let blocked = Problem::new(room().with_obstacle(cuboid([0; 3], [10; 3])), vec![cubes("a")]).unwrap();
    for along in [[1, 0, 0], [0, 1, 0], [0, 0, 1]] {
        let [touching, inside] = [10, 9].map(|distance| at(0, along.map(|step| step * distance)));
        assert_faults(&plain(), &[at(0, [0; 3]), touching], "");
        assert_faults(&plain(), &[at(0, [0; 3]), inside], r#"placement 2 ("a") overlaps placement 1 ("a")"#);
        assert_faults(&blocked, &[touching], "");
        assert_faults(&blocked, &[inside], r#"placement 1 ("a") overlaps obstacle 1"#);
    }
}

#[test]
fn containers_come_in_order_without_gaps_and_only_where_the_objective_has_several() {
    let one_in = |numbers: &[usize]| Vec::from_iter(numbers.iter().map(|&n| at(0, [0; 3]).in_container(n)));
    assert_faults(&plain(), &one_in(&[0, 1, 2]), "");
    let (gap, late) =
        ("is in a container that follows an empty one", "is listed after a box of a later container");
    assert_faults(&plain(), &one_in(&[0, 2]), &format!(r#"placement 2 ("a") {gap}"#));
    assert_faults(&plain(), &one_in(&[1, 0]), &format!(r#"placement 2 ("a") {late}"#));
    for objective in [Objective::Depth, Objective::Fill] {
        assert_faults(
            &plain().with_objective(objective).unwrap(),
            &one_in(&[0, 1]),
            r#"placement 2 ("a") is not in the first container, and the objective allows only one"#,
        );
    }
}

#[test]
fn an_edge_holds_nothing_up() {
    let problem = with_support(room(), 0.001);
    assert_faults(&problem, &[at(0, [0; 3]), at(0, [9, 10, 9])], "");
    for corner in [[10, 10, 0], [0, 10, 10], [0, 11, 0]] {
        assert_faults(&problem, &[at(0, [0; 3]), at(0, corner)], r#"placement 2 ("a") floats"#);
    }
}

#[test]
fn only_a_load_without_rules_must_be_pushed_together() {
    let loose = [at(0, [1, 0, 1])];
    assert_faults(&plain(), &loose, "placement 1 (\"a\") can slide back\nplacement 1 (\"a\") can slide left");
    assert_faults(&with_support(room(), 0.5), &loose, "");
    for other in [cubes("b").with_stop(2), cubes("b").with_max_load(9)] {
        assert_faults(&Problem::new(room(), vec![cubes("a"), other]).unwrap(), &loose, "");
    }
}

#[test]
fn support_is_met_exactly_and_obstacles_that_overlap_count_once() {
    let fault = |index| format!(r#"placement {index} ("a") has less support than the rules ask"#);
    assert_faults(&with_support(room(), 0.7), &[at(0, [0; 3]), at(0, [3, 10, 0])], "");
    assert_faults(&with_support(room(), 0.7), &[at(0, [0; 3]), at(0, [4, 10, 0])], &fault(2));
    let arches =
        room().with_obstacle(cuboid([0; 3], [4, 5, 10])).with_obstacle(cuboid([2, 0, 0], [4, 5, 10]));
    assert_faults(&with_support(arches.clone(), 0.6), &[at(0, [0, 5, 0])], "");
    assert_faults(&with_support(arches, 0.61), &[at(0, [0, 5, 0])], &fault(1));
}

#[test]
fn the_payload_holds_for_each_container() {
    let problem = Problem::new(room().with_max_weight(14), vec![cubes("a").with_weight(7)]).unwrap();
    let row = [at(0, [0; 3]), at(0, [10, 0, 0]), at(0, [20, 0, 0])];
    assert_faults(&problem, &[row[0], row[1], row[0].in_container(1)], "");
    assert_faults(&problem, &row, "the load of container 1 is heavier than max_weight");
}

#[test]
fn weight_passes_down_a_stack_in_proportion_to_contact() {
    // Two boxes of 50 stand three tenths on the frail one.
    let stack = [at(0, [0; 3]), at(1, [10, 0, 0]), at(1, [7, 10, 0]), at(1, [7, 20, 0])];
    let carrying = |limit| {
        Problem::new(room(), vec![cubes("frail").with_max_load(limit), cubes("b").with_weight(50)]).unwrap()
    };
    assert_faults(&carrying(30), &stack, "");
    assert_faults(&carrying(29), &stack, r#"placement 1 ("frail") carries more than its max_load allows"#);
}

#[test]
fn a_box_that_takes_no_load_refuses_even_a_weightless_one() {
    let problem = Problem::new(room(), vec![cubes("lamp").with_max_load(0)]).unwrap();
    let fault = r#"placement 1 ("lamp") carries more than its max_load allows"#;
    assert_faults(&problem, &[at(0, [0; 3]), at(0, [9, 10, 9])], fault);
}

#[test]
fn a_later_stop_may_be_behind_beside_or_below_but_not_above_or_in_front() {
    let problem = Problem::new(room(), vec![cubes("first"), cubes("second").with_stop(2)]).unwrap();
    let fault = r#"placement 2 ("second") is in the way of placement 1 ("first"), which is unloaded earlier"#;
    for corner in [[9, 10, 9], [9, 0, 20]] {
        assert_faults(&problem, &[at(1, [0; 3]), at(0, corner)], "");
        assert_faults(&problem, &[at(0, [0; 3]), at(1, corner)], fault);
    }
    assert_faults(&problem, &[at(0, [0; 3]), at(1, [10, 0, 20])], "");
}

#[test]
fn a_box_is_listed_after_all_that_it_rests_on() {
    let fault = r#"placement 2 ("a") is listed before placement 3 ("a"), on which it rests"#;
    let (left, right, bridge) = (at(0, [0; 3]), at(0, [10, 0, 0]), at(0, [1, 10, 0]));
    assert_faults(&with_support(room(), 1.0), &[left, right, bridge], "");
    assert_faults(&with_support(room(), 1.0), &[left, bridge, right], fault);
}

#[test]
fn a_hopeless_layout_gets_a_short_list() {
    let problem = Problem::new(room(), vec![cubes("a").with_quantity(100_000)]).unwrap();
    let faults = check(&problem, &Layout::new(vec![at(0, [0; 3]); 100_000])).unwrap_err();
    assert_eq!((faults.iter().count(), faults.is_truncated()), (Faults::LIMIT, true));
}

#[test]
fn absurd_numbers_are_refused_without_a_panic() {
    let problem = with_support(Container::new(30, 30), 0.5);
    for number in [Length::MIN, Length::MIN / 8, -1, Length::MAX / 8, Length::MAX] {
        for wild in
            [cuboid([number; 3], [10; 3]), cuboid([0; 3], [number; 3]), cuboid([number; 3], [number; 3])]
        {
            let wild = Placement::new(0, wild);
            let layout = Layout::new(vec![at(0, [0; 3]), wild, wild.in_container(usize::MAX)]);
            assert!(check(&problem, &layout).is_err(), "{wild:?}");
            assert_eq!(measure(&problem, &layout).placements.len(), 3);
        }
    }
}
