//! What [`Load`] answers about doors, groups, container types and balance.

use boxsweep::{Axle, BoxType, Container, Cuboid, Door, Load, Placement, Point, Problem, Rules, Size, check};

fn cube(name: &str) -> BoxType {
    BoxType::new(name, 2, 2, 2).with_quantity(3).with_weight(10)
}

fn at(box_type: usize, container: usize, x: i64, z: i64) -> Placement {
    Placement::new(box_type, Cuboid::new(Point::new(x, 0, z), Size::new(2, 2, 2))).in_container(container)
}

fn room() -> Container {
    Container::new(10, 10).with_depth(10)
}

#[test]
fn a_box_must_pass_the_door_as_it_is_placed() {
    let problem =
        Problem::new(room().with_door(Door::new(9, 5)), vec![BoxType::new("rod", 8, 1, 1)]).unwrap();
    let rod = |size| Placement::new(0, Cuboid::new(Point::default(), size));
    assert!(Load::new(&problem).allows(&rod(Size::new(8, 1, 1))));
    assert!(!Load::new(&problem).allows(&rod(Size::new(1, 8, 1))));
}

#[test]
fn groups_stay_together_and_apart() {
    let cargo = vec![cube("rice").with_group("food"), cube("tin").with_group("paint")];
    let problem =
        Problem::new(room(), cargo).unwrap().with_rules(Rules::default().with_together(true)).unwrap();
    let problem = problem.with_apart(vec![vec!["food".into(), "paint".into()]]).unwrap();
    let mut load = Load::new(&problem);
    assert!(load.place(at(0, 0, 0, 0)));
    assert!(!load.allows(&at(0, 1, 0, 0)), "away from its group");
    assert!(!load.allows(&at(1, 0, 2, 0)), "beside its rival");
    assert!(load.allows(&at(1, 1, 0, 0)));
    assert!(!load.has_whole_groups());
    assert!(load.place(at(0, 0, 2, 0)) && load.place(at(0, 0, 4, 0)) && load.has_whole_groups());
}

#[test]
fn each_container_has_its_type_while_the_supply_lasts() {
    let types = vec![room().with_quantity(1), Container::new(2, 2).with_depth(2).with_quantity(1)];
    let problem = Problem::with_container_types(types, vec![cube("cube")]).unwrap();
    let mut load = Load::new(&problem);
    assert!(load.allows(&at(0, 0, 2, 0)));
    assert!(load.choose_next_type(1) && !load.allows(&at(0, 0, 2, 0)));
    assert!(load.place(at(0, 0, 0, 0)));
    assert!(!load.choose_next_type(1), "the only one is in use");
    assert!(load.place(at(0, 1, 0, 0)));
    assert_eq!([0, 1, 2].map(|container| load.type_of(container)), [Some(1), Some(0), None]);
    assert!(!load.allows(&at(0, 2, 0, 0)));
    let layout = load.into_layout();
    assert_eq!(layout.container_types, [1, 0]);
    assert!(check(&problem, &layout).is_ok());
}

#[test]
fn balance_and_axles_are_asked_of_the_load_so_far() {
    let truck = room().with_axles([Axle::new(0, 15), Axle::new(10, 15)]);
    let problem = Problem::new(truck, vec![cube("cube")]).unwrap();
    let problem = problem.with_rules(Rules::default().with_balance(0.1)).unwrap();
    let mut load = Load::new(&problem);
    let answers = [at(0, 0, 0, 0), at(0, 0, 8, 8), at(0, 0, 4, 3)].map(|placement| {
        assert!(load.place(placement));
        load.is_balanced(0)
    });
    // In the end the centre is near enough to the middle, but the first axle carries 16.
    assert_eq!(answers, [false, true, false]);
}
