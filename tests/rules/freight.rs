//! Ordinary freight, in centimetres and kilograms, loaded as a person would.

use boxsweep::settings::Method;
use boxsweep::{
    Axle, BoxType, Container, Cuboid, Layout, LoadedFrom, Objective, Point, Problem, Reason, Rotation, Rules,
    Size, solve,
};

use crate::{centre, settings};

fn upright(name: &str, [length, width, height]: [i64; 3], weight: u64, quantity: u32) -> BoxType {
    let kind = BoxType::new(name, length, width, height).with_rotation(Rotation::Upright);
    kind.with_weight(weight).with_quantity(quantity)
}

fn twenty_foot() -> Container {
    Container::new(235, 239).with_depth(590)
}

fn trailer() -> Container {
    Container::new(245, 270).with_depth(1360)
}

fn problem(container: Container, cargo: Vec<BoxType>, rules: Rules) -> Problem {
    Problem::new(container, cargo).unwrap().with_rules(rules).unwrap()
}

fn all_in_one(problem: &Problem) -> Layout {
    let layout = solve(problem, &settings(Method::Auto, 300)).unwrap().layout;
    assert_eq!((layout.unplaced(problem), layout.containers()), (vec![], 1));
    layout
}

#[test]
fn a_part_filled_pallet_is_low_and_built_layer_by_layer() {
    let pallet = Container::new(80, 165).with_depth(120).with_loaded_from(LoadedFrom::Top);
    let layout = all_in_one(&problem(pallet, vec![upright("carton", [40, 30, 25], 8, 16)], Rules::default()));
    assert_eq!(layout.height(), 50);
    assert!(layout.placements.is_sorted_by_key(|placed| placed.cuboid.corner.y));
}

#[test]
fn one_heavy_crate_and_light_cartons_share_a_balanced_container() {
    for cartons in [10, 120, 280] {
        let cargo =
            vec![upright("press", [130, 110, 100], 4000, 1), upright("carton", [55, 35, 45], 8, cartons)];
        all_in_one(&problem(twenty_foot(), cargo, Rules::default().with_balance(0.05).with_support(0.75)));
    }
}

#[test]
fn dense_cargo_stands_in_the_middle_if_asked() {
    let steel = upright("steel", [100, 80, 40], 2200, 10).with_floor(true);
    let problem = problem(twenty_foot(), vec![steel], Rules::default().with_balance(0.02));
    let [x, _, z] = centre(&problem, &all_in_one(&problem), 0);
    assert!((x - 117.5).abs() <= 4.7 && (z - 295.0).abs() <= 11.8, "{x} {z}");
}

#[test]
fn a_trailer_spares_its_kingpin_with_and_without_stops() {
    let axles = trailer().with_axles([Axle::new(130, 9000), Axle::new(930, 17000)]);
    for stops in [[1, 1], [2, 1], [1, 2]] {
        let pallet =
            |name, weight, stop| upright(name, [120, 80, 150], weight, 12).with_floor(true).with_stop(stop);
        let cargo = vec![pallet("tiles", 1200, stops[0]), pallet("paper", 500, stops[1])];
        all_in_one(&problem(axles.clone(), cargo, Rules::default()));
    }
}

#[test]
fn unasked_a_full_trailer_does_not_carry_its_weight_in_the_nose() {
    let pallet = |name, weight, quantity| upright(name, [120, 80, 200], weight, quantity);
    let problem =
        problem(trailer(), vec![pallet("tiles", 1200, 12), pallet("foam", 90, 21)], Rules::default());
    let [x, _, z] = centre(&problem, &all_in_one(&problem), 0);
    assert!((x - 122.5).abs() < 12.0 && (z - 680.0).abs() < 40.0, "{x} {z}");
}

#[test]
fn a_van_spares_a_front_axle_that_lies_ahead_of_its_bulkhead() {
    let mut van =
        Container::new(178, 190).with_depth(370).with_axles([Axle::new(-110, 300), Axle::new(250, 900)]);
    van.obstacles = [0, 158].map(|x| Cuboid::new(Point::new(x, 0, 205), Size::new(20, 35, 90))).to_vec();
    let cargo = vec![upright("washer", [64, 62, 88], 75, 4), upright("moving box", [60, 40, 40], 16, 40)];
    all_in_one(&problem(van, cargo, Rules::default().with_support(0.75)));
}

#[test]
fn what_the_axles_cannot_carry_is_left_over_with_that_reason_or_takes_another_trailer() {
    let axles = trailer().with_axles([Axle::new(130, 8000), Axle::new(930, 16500)]);
    let problem =
        problem(axles, vec![upright("coil", [120, 120, 100], 3000, 10).with_floor(true)], Rules::default());
    let run = |problem: &Problem| solve(problem, &settings(Method::Auto, 300)).unwrap().layout;
    assert_eq!((run(&problem).containers(), run(&problem).placements.len()), (2, 10));
    let one = problem.with_objective(Objective::Fill).unwrap();
    let left: Vec<_> = run(&one).unplaced(&one).iter().map(|left| (left.quantity, left.reason)).collect();
    assert_eq!(left, [(2, Reason::Axles)]);
}

#[test]
fn heavy_below_puts_the_machines_under_the_cartons_at_no_cost_in_depth() {
    let cargo = vec![upright("carton", [60, 40, 40], 12, 96), upright("machine", [120, 80, 80], 450, 6)];
    let rules = Rules::default().with_heavy_below(true).with_support(1.0);
    // 13.824 cubic metres in a section of 5.76.
    assert_eq!(all_in_one(&problem(Container::new(240, 240), cargo, rules)).depth(), 240);
}

#[test]
fn boxes_that_stack_two_high_go_on_top_of_those_that_carry_anything() {
    let cargo =
        vec![upright("weak", [60, 60, 60], 5, 32).with_max_stack(2), upright("strong", [60, 60, 60], 5, 32)];
    assert_eq!(
        all_in_one(&problem(Container::new(240, 240), cargo, Rules::default().with_support(1.0))).depth(),
        240
    );
}
