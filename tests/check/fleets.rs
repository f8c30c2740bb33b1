//! Several types of container, their supply, and groups.

use boxsweep::{Container, Layout, Objective, Problem, Rules};

use crate::cubes::*;
use crate::cuboid;

fn fleet() -> Problem {
    let van =
        room().with_name("van").with_cost(70).with_quantity(1).with_obstacle(cuboid([10, 0, 0], [10; 3]));
    let bike = Container::new(20, 10).with_depth(10).with_name("bike").with_cost(20).with_max_weight(5);
    Problem::with_container_types(vec![van, bike], vec![cubes("a").with_weight(3)]).unwrap()
}

fn one_in_each(types: &[usize]) -> Layout {
    let placements = (0..types.len()).map(|number| at(0, [0; 3]).in_container(number));
    Layout::new(placements.collect()).with_container_types(types.into())
}

#[test]
fn each_type_has_its_own_walls_payload_and_obstacles() {
    let pair = |kind, corner| {
        faults(&fleet(), &Layout::new(vec![at(0, [0; 3]), at(0, corner)]).with_container_types(vec![kind]))
    };
    assert_eq!(pair(0, [0, 10, 0]), "");
    assert_eq!(pair(0, [10, 0, 0]), r#"placement 2 ("a") overlaps obstacle 1"#);
    assert_eq!(pair(1, [10, 0, 0]), "the load of container 1 is heavier than max_weight");
    assert!(pair(1, [0, 10, 0]).contains("reaches outside"));
}

#[test]
fn no_more_containers_are_used_than_are_on_offer() {
    let short_of = |name| format!("more containers of the type \"{name}\" are used than are on offer");
    assert_eq!(faults(&fleet(), &one_in_each(&[1, 0, 1])), "");
    assert_eq!(faults(&fleet(), &one_in_each(&[0, 1, 0])), short_of("van"));
    let fill = fleet().with_objective(Objective::Fill).unwrap();
    assert_eq!(faults(&fill, &one_in_each(&[1, 0])), "");
    assert_eq!(faults(&fill, &one_in_each(&[1, 0, 1])), short_of("bike"));
}

#[test]
fn every_container_has_a_known_type() {
    for types in [vec![], vec![0], vec![0, 2], vec![0, 1, 1]] {
        let layout = one_in_each(&[0, 1]).with_container_types(types);
        assert!(faults(&fleet(), &layout).contains("does not name a known type"), "{layout:?}");
    }
}

#[test]
fn cost_and_utilisation_count_each_container_by_its_type() {
    let layout = one_in_each(&[1, 0, 1]);
    assert_eq!((layout.cost(&fleet()), layout.utilisation(&fleet())), (110, 3.0 / 31.0));
}

#[test]
fn a_group_is_in_one_container_or_left_over_whole() {
    let cargo = vec![
        cubes("a").with_quantity(1).with_group("order"),
        cubes("b").with_quantity(1).with_group("order"),
    ];
    let problem = under(Rules::default().with_together(true), room(), cargo);
    assert_eq!(faults_of(&problem, &[]) + &faults_of(&problem, &[at(0, [0; 3]), at(1, [10, 0, 0])]), "");
    for split in [&[at(0, [0; 3])][..], &[at(0, [0; 3]), at(1, [0; 3]).in_container(1)]] {
        assert_eq!(faults_of(&problem, split), r#"group "order" is split, and has to stay together"#);
    }
}

#[test]
fn only_the_groups_of_one_list_stay_apart() {
    let cargo = ["food", "paint", "soap"].map(|name| cubes(name).with_group(name));
    let lists = [["food", "paint"], ["food", "soap"]].map(|list| list.map(String::from).to_vec());
    let problem = Problem::new(room(), cargo.into()).unwrap().with_apart(lists.into()).unwrap();
    assert_eq!(faults_of(&problem, &[at(1, [0; 3]), at(2, [10, 0, 0]), at(0, [0; 3]).in_container(1)]), "");
    let fault = r#"groups "food" and "soap" share a container, and have to stay apart"#;
    assert_eq!(faults_of(&problem, &[at(0, [0; 3]), at(2, [10, 0, 0])]), fault);
}
