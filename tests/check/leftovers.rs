//! The reason that a layout gives for each box that it leaves out.

use boxsweep::{Axle, BoxType, Container, Door, Layout, Objective, Placement, Problem, Reason, Rules};

use crate::cubes::*;

fn reasons(problem: &Problem, placements: &[Placement]) -> Vec<Reason> {
    Layout::new(placements.into()).unplaced(problem).iter().map(|left| left.reason).collect()
}

fn one_cube() -> Container {
    Container::new(10, 10).with_depth(10)
}

#[test]
fn a_box_is_hopeless_only_if_no_type_takes_it() {
    let types = vec![room().with_door(Door::new(20, 20)).with_max_weight(5), one_cube()];
    let cargo = vec![
        BoxType::new("long", 31, 1, 1),
        BoxType::new("wide", 21, 21, 21),
        BoxType::new("heavy", 11, 1, 1).with_weight(6),
        cubes("heavy but small").with_weight(6),
    ];
    let problem = Problem::with_container_types(types, cargo).unwrap();
    assert_eq!(reasons(&problem, &[]), [Reason::TooLarge, Reason::Door, Reason::TooHeavy, Reason::NoRoom]);
}

#[test]
fn the_supply_runs_out_where_the_objective_would_take_more() {
    let problem = Problem::new(one_cube().with_quantity(1), vec![cubes("a")]).unwrap();
    assert_eq!(reasons(&problem, &[at(0, [0; 3])]), [Reason::NoContainerLeft]);
    assert_eq!(
        reasons(&problem.with_objective(Objective::Fill).unwrap(), &[at(0, [0; 3])]),
        [Reason::NoRoom]
    );
}

#[test]
fn a_group_is_blamed_for_its_size_or_for_its_company() {
    let together =
        under(Rules::default().with_together(true), one_cube(), vec![cubes("a").with_group("order")]);
    assert_eq!(reasons(&together, &[]), [Reason::Group]);

    let cargo = ["food", "paint"].map(|name| cubes(name).with_quantity(1).with_group(name));
    let problem = Problem::new(Container::new(30, 30), cargo.into()).unwrap();
    let apart = problem.with_apart(vec![vec!["food".into(), "paint".into()]]).unwrap();
    assert_eq!(reasons(&apart, &[at(0, [0; 3])]), [Reason::Apart]);
}

#[test]
fn balance_and_axles_are_blamed_only_where_room_and_payload_are_left() {
    let reason = |container: Container| {
        let problem = under(Rules::default().with_balance(0.4), container, vec![cubes("a").with_weight(10)]);
        reasons(&problem.with_objective(Objective::Depth).unwrap(), &[at(0, [0; 3])])[0]
    };
    let axles = |max_load| [Axle::new(0, max_load), Axle::new(30, max_load)];
    assert_eq!(reason(room().with_axles(axles(10))), Reason::Balance);
    assert_eq!(reason(room().with_axles(axles(9))), Reason::Axles);
    assert_eq!(reason(room().with_max_weight(19)), Reason::PayloadReached);
    assert_eq!(reason(one_cube()), Reason::NoRoom);
}
