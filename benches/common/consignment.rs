//! Benchmark cargo with handling rules.

use boxsweep::study::BrInstance;
use boxsweep::{BoxType, Objective, Problem, Rules};

/// Instance 1 of a BR class, for the least depth. Its types take the stops in turn, and every fourth
/// may be fragile.
pub fn consignment(class: u32, has_fragile: bool, stops: u32, support: f64) -> Problem {
    let plain = BrInstance::new(class, 1).unwrap().problem(Objective::Depth);
    let handled = |(index, kind): (u32, &BoxType)| {
        let kind = kind.clone().with_weight(1).with_stop(1 + index % stops);
        if has_fragile && index % 4 == 3 { kind.with_max_load(0) } else { kind }
    };
    let problem = Problem::new(plain.container().clone(), (0..).zip(plain.cargo()).map(handled).collect());
    problem.unwrap().with_rules(Rules::default().with_support(support)).unwrap()
}
