//! Loads of cubes of side 10, in a room of side 30.

use boxsweep::{BoxType, Container, Layout, Length, Placement, Problem, Rules, check};

use crate::cuboid;

pub fn cubes(name: &str) -> BoxType {
    BoxType::new(name, 10, 10, 10).with_quantity(4)
}

pub fn room() -> Container {
    Container::new(30, 30).with_depth(30)
}

pub fn at(box_type: usize, corner: [Length; 3]) -> Placement {
    Placement::new(box_type, cuboid(corner, [10; 3]))
}

pub fn under(rules: Rules, container: Container, cargo: Vec<BoxType>) -> Problem {
    Problem::new(container, cargo).unwrap().with_rules(rules).unwrap()
}

/// A line for each fault.
pub fn faults(problem: &Problem, layout: &Layout) -> String {
    check(problem, layout).err().map(|faults| faults.to_string()).unwrap_or_default()
}

pub fn faults_of(problem: &Problem, placements: &[Placement]) -> String {
    faults(problem, &Layout::new(placements.into()))
}
