//! Layouts to report on, placed by hand so that no search decides what a test sees.

use boxsweep::formats::{LayoutFile, Scale, Unit};
use boxsweep::{
    BoxType, Container, Cuboid, Layout, Length, Placement, Point, Problem, Settings, Size, solve,
};

pub const HOSTILE_NAMES: [&str; 6] = [
    "</script><script>alert(1)</script>",
    "<!--<script>",
    "\"'><img src=x onerror=alert(1)>",
    "{data} {script} {{headline}}",
    "]]> &amp; &#0;",
    "nul\0 escape\u{1b}[2J \u{FFFF}",
];

pub fn cuboid([x, y, z]: [Length; 3], [width, height, depth]: [Length; 3]) -> Cuboid {
    Cuboid::new(Point::new(x, y, z), Size::new(width, height, depth))
}

pub fn file(container: Container, cargo: Vec<BoxType>, placements: Vec<Placement>) -> LayoutFile {
    // Only a search makes a solution; this one ends at once.
    let trivial = Problem::new(Container::new(1, 1), vec![BoxType::new("", 1, 1, 1)]).unwrap();
    let mut solution = solve(&trivial, &Settings::default()).unwrap();
    solution.layout = Layout::new(placements);
    LayoutFile::new(Problem::new(container, cargo).unwrap(), Scale::default(), solution)
}

/// A unit cube of each name, in single file.
pub fn named(names: &[&str]) -> LayoutFile {
    let cargo = names.iter().map(|&name| BoxType::new(name, 1, 1, 1)).collect();
    let place = |index: usize| Placement::new(index, cuboid([0, 0, index as Length], [1; 3]));
    file(Container::new(1, 1), cargo, (0..names.len()).map(place).collect())
}

/// In metres: a lamp half on a crate, a second crate in a container of its own, and two pipes left over.
pub fn two_containers() -> LayoutFile {
    let cargo = vec![
        BoxType::new("crate", 300, 100, 200).with_quantity(2).with_weight(125),
        BoxType::new("lamp", 300, 200, 1).with_weight(25).with_stop(2),
        BoxType::new("pipe", 9000, 50, 50).with_quantity(2),
    ];
    let placements = vec![
        Placement::new(0, cuboid([0, 0, 0], [100, 200, 300])),
        Placement::new(1, cuboid([0, 200, 0], [200, 1, 300])),
        Placement::new(0, cuboid([0, 0, 0], [100, 200, 300])).in_container(1),
    ];
    let mut file = file(Container::new(200, 250).with_depth(300), cargo, placements);
    file.scale = Scale::new(Some(Unit::M), 3, 1).unwrap();
    file
}

pub fn empty(container: Container) -> LayoutFile {
    file(container, vec![BoxType::new("giant", 99, 99, 99)], Vec::new())
}
