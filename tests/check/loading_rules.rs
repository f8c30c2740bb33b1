//! The rules on floors, tiers, doors and the centre of gravity, each at its very limit.

use boxsweep::limits::MAX_LENGTH;
use boxsweep::{Axle, BoxType, Container, Door, Layout, LoadedFrom, Placement, Problem, Rules, measure};

use crate::cubes::*;
use crate::cuboid;

const UNBALANCED: &str =
    "the centre of gravity of container 1 is further from the middle than the balance allows";

#[test]
fn a_floor_box_stands_on_neither_a_box_nor_an_obstacle() {
    let container = room().with_obstacle(cuboid([20, 0, 0], [10; 3]));
    let problem = Problem::new(container, vec![cubes("safe").with_floor(true), cubes("a")]).unwrap();
    assert_eq!(faults_of(&problem, &[at(0, [1, 0, 1]), at(1, [0, 10, 0])]), "");
    assert_eq!(
        faults_of(&problem, &[at(1, [0; 3]), at(0, [0, 10, 0])]),
        r#"placement 2 ("safe") is not on the floor"#
    );
    assert_eq!(faults_of(&problem, &[at(0, [20, 10, 0])]), r#"placement 1 ("safe") is not on the floor"#);
}

#[test]
fn tiers_are_counted_along_contacts_from_the_foot_up() {
    let problem = Problem::new(room(), vec![cubes("drum").with_max_stack(2), cubes("a")]).unwrap();
    let stairs =
        |kinds: [usize; 3]| [at(kinds[0], [0; 3]), at(kinds[1], [9, 10, 0]), at(kinds[2], [18, 20, 0])];
    assert_eq!(faults_of(&problem, &stairs([1, 0, 0])), "");
    let fault = r#"placement 1 ("drum") is the foot of a stack with more tiers than its max_stack allows"#;
    assert_eq!(faults_of(&problem, &stairs([0, 1, 1])), fault);
}

#[test]
fn under_heavy_below_every_carrier_weighs_as_much() {
    let cargo = vec![cubes("light").with_weight(4), cubes("heavy").with_weight(5)];
    let problem = under(Rules::default().with_heavy_below(true), room(), cargo);
    let bridge = |x| [at(1, [0; 3]), at(0, [10, 0, 0]), at(1, [x, 10, 0])];
    assert_eq!(faults_of(&problem, &bridge(0)), "");
    let fault =
        r#"placement 3 ("heavy") rests on placement 2 ("light"), which is lighter, against heavy_below"#;
    assert_eq!(faults_of(&problem, &bridge(1)), fault);
}

#[test]
fn a_box_passes_the_door_as_it_is_placed() {
    let problem =
        Problem::new(room().with_door(Door::new(20, 15)), vec![BoxType::new("a", 15, 20, 25)]).unwrap();
    let turned = |size| faults_of(&problem, &[Placement::new(0, cuboid([0; 3], size))]);
    assert_eq!(turned([20, 15, 25]), "");
    for size in [[15, 20, 25], [25, 15, 20]] {
        assert_eq!(turned(size), r#"placement 1 ("a") does not pass the door"#);
    }
}

#[test]
fn from_the_top_only_a_later_stop_above_is_in_the_way() {
    let cargo = vec![cubes("first"), cubes("second").with_stop(2)];
    let problem = Problem::new(room().with_loaded_from(LoadedFrom::Top), cargo).unwrap();
    assert_eq!(faults_of(&problem, &[at(0, [0; 3]), at(1, [0, 0, 10])]), "");
    assert!(faults_of(&problem, &[at(0, [0; 3]), at(1, [0, 10, 0])]).contains("in the way"));
}

#[test]
fn the_balance_holds_to_its_very_edge_along_both_axes() {
    let problem = under(Rules::default().with_balance(0.1), room(), vec![cubes("a")]);
    for (corner, fault) in
        [([7, 0, 13], ""), ([13, 0, 7], ""), ([6, 0, 10], UNBALANCED), ([10, 0, 14], UNBALANCED)]
    {
        assert_eq!(faults_of(&problem, &[at(0, corner)]), fault, "{corner:?}");
    }
}

#[test]
fn the_balance_goes_by_weight_and_with_the_depth_open_by_the_depth_used() {
    let row = |weight| {
        let cargo = vec![cubes("a").with_weight(2), cubes("b").with_weight(weight)];
        let problem = under(Rules::default().with_balance(0.05), Container::new(10, 10), cargo);
        faults_of(&problem, &[at(0, [0; 3]), at(1, [0, 0, 10])])
    };
    // (2 × 5 + 3 × 15) / 5 = 11, which is 5% of 20 from the middle.
    assert_eq!([row(3), row(4)], ["", UNBALANCED]);
}

#[test]
fn the_balance_is_exact_at_the_largest_sizes() {
    let side = MAX_LENGTH - 2;
    let container = Container::new(MAX_LENGTH, MAX_LENGTH).with_depth(MAX_LENGTH);
    let problem =
        under(Rules::default().with_balance(0.0), container, vec![BoxType::new("a", side, side, side)]);
    let at_x = |x| faults_of(&problem, &[Placement::new(0, cuboid([x, 0, 1], [side; 3]))]);
    assert_eq!([at_x(0), at_x(1), at_x(2)], [UNBALANCED, "", UNBALANCED]);
}

#[test]
fn each_axle_carries_from_nothing_to_its_limit() {
    let van = room().with_axles([Axle::new(20, 90), Axle::new(-10, 30)]);
    let problem = Problem::new(van, vec![cubes("a").with_weight(90)]).unwrap();
    let fault = |axle| format!("the load on axle {axle} of container 1 is not from 0 to its max_load");
    // With its centre at z = 10, a third of the weight is on the axle at -10; at 20, nothing is.
    let at_z = |z| faults_of(&problem, &[at(0, [0, 0, z])]);
    assert_eq!([at_z(4), at_z(5), at_z(15)], [fault(1), String::new(), String::new()]);
    assert_eq!(at_z(16), [fault(1), fault(2)].join("\n"));

    let load = measure(&problem, &Layout::new(vec![at(0, [0, 0, 5])])).containers[0];
    assert_eq!((load.axle_loads, load.height), (Some([30.0, 60.0]), 10));
    assert_eq!(load.centre_range, [None, None, Some([10.0, 20.0])]);
}
