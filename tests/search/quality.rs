//! Floors on how tightly each method packs, a little under what they reach. Evaluation limits make
//! them the same on every machine.

use boxsweep::settings::Method;
use boxsweep::{BoxType, Container, Engine, Objective, Problem, Rules, Settings, solve};

use crate::consignment::consignment;
use crate::loads::{SEARCHES, benchmark, settings, several_containers};

fn mean_utilisation(objective: Objective, rules: Rules, settings: &Settings) -> f64 {
    let utilisation = |class| {
        let problem = benchmark(class, objective).with_rules(rules).unwrap();
        solve(&problem, settings).unwrap().layout.utilisation(&problem)
    };
    [3, 7, 12].map(utilisation).iter().sum::<f64>() / 3.0
}

#[test]
fn every_search_is_tight_with_either_engine() {
    for (method, engine) in
        SEARCHES.into_iter().flat_map(|method| [(method, Engine::Sweep), (method, Engine::Spaces)])
    {
        let mut settings = settings(method, 3000);
        settings.decoder.engine = engine;
        let mean = mean_utilisation(Objective::Depth, Rules::default(), &settings);
        assert!(mean > 0.93, "{method:?} {engine:?}: {mean}");
    }
}

#[test]
fn fill_is_tight_with_and_without_support() {
    for (support, floor) in [(0.0, 0.945), (1.0, 0.90)] {
        let mean = mean_utilisation(
            Objective::Fill,
            Rules::default().with_support(support),
            &settings(Method::Auto, 3000),
        );
        assert!(mean > floor, "support {support}: {mean}");
    }
}

#[test]
fn the_last_of_several_containers_is_short() {
    let problem = several_containers(7);
    let layout = solve(&problem, &settings(Method::Auto, 3000)).unwrap().layout;
    let depth = 190 * (layout.containers() as i64 - 1) + layout.depth();
    let utilisation = layout.volume() as f64 / (233 * 220 * depth) as f64;
    assert!(utilisation > 0.90, "{utilisation}");
}

#[test]
fn boxes_that_carry_nothing_go_on_top_of_the_others() {
    let cubes = |name, count| BoxType::new(name, 10, 10, 10).with_quantity(count).with_weight(1);
    let cargo = vec![cubes("brick", 400), cubes("lamp", 100).with_max_load(0)];
    let problem = Problem::new(Container::new(50, 50), cargo).unwrap();
    // Four layers of bricks, and one of lamps.
    assert_eq!(solve(&problem, &settings(Method::Auto, 300)).unwrap().layout.depth(), 200);
}

#[test]
fn fragile_boxes_for_three_stops_pack_tightly_with_and_without_support() {
    for (support, floor) in [(0.0, 0.82), (0.75, 0.68)] {
        let utilisation = |class| {
            let problem = consignment(class, true, 3, support);
            solve(&problem, &settings(Method::Auto, 1000)).unwrap().layout.utilisation(&problem)
        };
        let mean = [6, 8, 9, 11, 13].map(utilisation).iter().sum::<f64>() / 5.0;
        assert!(mean > floor, "support {support}: {mean}");
    }
}

#[test]
fn thousands_of_boxes_pack_in_a_few_evaluations() {
    let kind =
        |n: i64| BoxType::new("box", 20 + n * 37 % 81, 20 + n * 53 % 79, 20 + n * 11 % 73).with_quantity(500);
    let problem = Problem::new(Container::new(1000, 1000), (0..20).map(kind).collect()).unwrap();
    let layout = solve(&problem, &settings(Method::Auto, 20)).unwrap().layout;
    assert_eq!(layout.placements.len(), 10_000);
    assert!(layout.utilisation(&problem) > 0.95, "{}", layout.utilisation(&problem));
}
