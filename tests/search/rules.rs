//! Random loads under random mixes of all the rules.

use boxsweep::settings::{Method, Order};
use boxsweep::{
    BoxType, Container, Cuboid, Engine, Objective, Point, Problem, Reason, Rotation, Rule, Rules, Size,
    check, solve,
};

use crate::loads::{SEARCHES, random_problem, settings};

fn holds_under_every_method(seed: u64, most: u32) {
    let problem = random_problem(seed, most);
    for method in SEARCHES.into_iter().chain([Method::Construct]) {
        let mut settings = settings(method, 150);
        settings.decoder.engine = [Engine::Sweep, Engine::Spaces][seed as usize % 2];
        settings.decoder.rule = [None, Some(Rule::Deepest), Some(Rule::Nearest)][seed as usize % 3];
        // Order moves go through the engine, and are rare by default.
        let moves = &mut settings.search.moves;
        (moves.swap, moves.shift, moves.turn) = (0.3, 0.3, 0.3);
        let solution =
            solve(&problem, &settings).unwrap_or_else(|error| panic!("{seed} {method:?}: {error}"));
        let layout = &solution.layout;
        assert!(check(&problem, layout).is_ok(), "{seed} {method:?}");

        let reached = match problem.objective() {
            Objective::Containers => layout.containers() as i64,
            _ => layout.depth(),
        };
        if layout.unplaced(&problem).is_empty() {
            assert!(solution.lower_bound.unwrap_or(0) <= reached, "{seed} {method:?}");
        }
        let has_room_for_all = problem.container().obstacles.is_empty()
            && (problem.objective() == Objective::Containers || problem.container().depth.is_none());
        let lacks_room = layout.unplaced(&problem).iter().any(|left| left.reason == Reason::NoRoom);
        assert!(!(has_room_for_all && lacks_room), "{seed} {method:?}");
    }
}

#[test]
fn every_method_keeps_every_rule() {
    (0..400).for_each(|seed| holds_under_every_method(seed, 15));
}

#[test]
fn every_method_keeps_every_rule_on_small_loads() {
    (1000..1300).for_each(|seed| holds_under_every_method(seed, 2));
}

#[test]
fn a_box_that_could_only_hang_over_an_obstacle_is_left_over() {
    let post = Cuboid::new(Point::new(4, 0, 4), Size::new(2, 5, 2));
    let container = Container::new(10, 10).with_depth(10).with_obstacle(post);
    let slab = BoxType::new("slab", 9, 9, 2).with_rotation(Rotation::Upright);
    let problem =
        Problem::new(container, vec![slab]).unwrap().with_rules(Rules::default().with_support(0.5)).unwrap();
    for objective in [Objective::Depth, Objective::Containers, Objective::Fill] {
        let problem = problem.clone().with_objective(objective).unwrap();
        for method in SEARCHES {
            assert_eq!(solve(&problem, &settings(method, 25_000)).unwrap().layout.placements, []);
        }
    }
}

#[test]
fn a_box_goes_in_front_when_the_rules_refuse_every_stable_position() {
    // The board overhangs the beam, and the parcel would slide under it.
    let fixed =
        |name, length, stop| BoxType::new(name, length, 10, 2).with_rotation(Rotation::Fixed).with_stop(stop);
    let cargo = vec![fixed("beam", 2, 2), fixed("board", 6, 2), fixed("parcel", 3, 1)];
    let problem = Problem::new(Container::new(10, 4), cargo).unwrap();
    for engine in [Engine::Sweep, Engine::Spaces] {
        let mut settings = settings(Method::Construct, 1);
        (settings.search.order, settings.decoder.engine) = (Order::Given, engine);
        let layout = solve(&problem, &settings).unwrap().layout;
        assert_eq!(layout.placements[2].cuboid.corner, Point::new(0, 0, 6), "{engine:?}");
    }
}

#[test]
fn containers_are_saved_by_weight_too() {
    // Six of 51 + 26 + 23 and three of 27 + 27 + 23 + 23. Heaviest first would take eleven containers.
    let ingots = |(weight, count)| BoxType::new("ingot", 2, 2, 2).with_weight(weight).with_quantity(count);
    let cargo = [(51, 6), (27, 6), (26, 6), (23, 12)].into_iter().map(ingots);
    let container = Container::new(10, 10).with_depth(10).with_max_weight(100);
    let solution =
        solve(&Problem::new(container, cargo.collect()).unwrap(), &settings(Method::Auto, 20_000)).unwrap();
    assert_eq!((solution.layout.containers(), solution.lower_bound), (9, Some(9)));
}

#[test]
fn a_payload_is_spent_on_light_boxes() {
    let lead = BoxType::new("lead", 20, 20, 20).with_quantity(100).with_weight(400);
    let foam = BoxType::new("foam", 10, 10, 10).with_quantity(600).with_weight(1);
    let container = Container::new(100, 100).with_depth(100).with_max_weight(1000);
    let problem = Problem::new(container, vec![lead, foam]).unwrap().with_objective(Objective::Fill).unwrap();
    // All the foam, and the one block of lead that the payload then allows.
    assert_eq!(solve(&problem, &settings(Method::Auto, 200)).unwrap().layout.volume(), 608_000);
}

#[test]
fn a_load_that_the_payload_cuts_short_is_still_compact() {
    let cargo = vec![BoxType::new("drum", 30, 20, 10).with_quantity(500).with_weight(1)];
    let problem = Problem::new(Container::new(60, 60).with_max_weight(120), cargo).unwrap();
    let layout = solve(&problem, &settings(Method::Auto, 500)).unwrap().layout;
    // 120 drums of 6,000 in a section of 3,600.
    assert_eq!((layout.placements.len(), layout.depth()), (120, 200));
    assert_eq!(layout.unplaced(&problem)[0].reason, Reason::PayloadReached);
}
