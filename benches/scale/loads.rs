//! Large loads of the shapes that make a careless method quadratic. Each is loose: it keeps every
//! rule, but has gaps for settling to close and is not in loading order.

use boxsweep::{BoxType, Container, Cuboid, Layout, Length, Placement, Point, Problem, Rules, Size};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub type Load = (Problem, Layout);

/// Makes a load of about this many boxes.
type Shape = fn(usize) -> Load;

pub const SHAPES: [(&str, Shape); 9] = [
    ("blocks", |boxes| blocks(boxes, 2400, 1)),
    ("blocks in micrometres", |boxes| blocks(boxes, 2400, 10_000)),
    ("blocks in a long container", |boxes| blocks(boxes, 240, 1)),
    ("cloud", cloud),
    ("one huge box on tiny ones", huge_on_tiny),
    ("crossed rods", crossed_rods),
    ("stacks of sheets", sheets),
    ("lanes of stops", lanes_of_stops),
    ("many containers", many_containers),
];

#[derive(Default)]
struct Builder {
    cargo: Vec<BoxType>,
    placements: Vec<Placement>,
}

impl Builder {
    fn kind(&mut self, [width, height, depth]: [Length; 3]) -> usize {
        self.cargo
            .push(BoxType::new(format!("box {}", self.cargo.len()), depth, width, height).with_quantity(0));
        self.cargo.len() - 1
    }

    /// A block of `counts` boxes along the three axes.
    fn grid(&mut self, kind: usize, [x, y, z]: [Length; 3], counts: [Length; 3]) {
        let size = self.cargo[kind].unturned();
        for index in 0..counts.iter().product() {
            let (across, up, along) =
                (index % counts[0], index / counts[0] % counts[1], index / counts[0] / counts[1]);
            let corner = Point::new(x + across * size.width, y + up * size.height, z + along * size.depth);
            self.placements.push(Placement::new(kind, Cuboid::new(corner, size)));
            self.cargo[kind].quantity += 1;
        }
    }

    fn twenty_kinds(&mut self, rng: &mut Xoshiro256PlusPlus, unit: Length) {
        for _ in 0..20 {
            self.kind([(); 3].map(|()| unit * rng.random_range(20..=100)));
        }
    }

    fn finish(self, container: Container) -> Load {
        (Problem::new(container, self.cargo).unwrap(), Layout::new(self.placements))
    }
}

/// The corners of cubic cells, from the back to the door of a section `across` cells wide and high.
fn cells(side: Length, across: Length) -> impl Iterator<Item = [Length; 3]> {
    (0..).map(move |index| {
        [index % across, index / across % across, index / across / across].map(|at| at * side)
    })
}

/// What a block packer leaves: a grid of one type in each cell, with gaps between the grids.
fn blocks(boxes: usize, section: Length, unit: Length) -> Load {
    let (mut rng, mut builder) = (Xoshiro256PlusPlus::seed_from_u64(1), Builder::default());
    builder.twenty_kinds(&mut rng, unit);
    let across = if section > 1000 { 4 } else { 2 };
    let side = section / across * unit;
    for corner in cells(side, across) {
        let kind = rng.random_range(0..20);
        let Size { width, height, depth } = builder.cargo[kind].unturned();
        builder.grid(kind, corner, [side / width, side / height, side / depth]);
        if builder.placements.len() >= boxes {
            break;
        }
    }
    builder.finish(Container::new(section * unit, section * unit))
}

/// No box touches another, and each has far to go.
fn cloud(boxes: usize) -> Load {
    let (mut rng, mut builder) = (Xoshiro256PlusPlus::seed_from_u64(2), Builder::default());
    builder.twenty_kinds(&mut rng, 1);
    for corner in cells(120, 20).take(boxes) {
        let corner = corner.map(|at| at + rng.random_range(1..20));
        builder.grid(rng.random_range(0..20), corner, [1; 3]);
    }
    builder.finish(Container::new(2400, 2400))
}

fn huge_on_tiny(boxes: usize) -> Load {
    let (mut builder, side) = (Builder::default(), boxes.isqrt() as Length);
    let (huge, tiny) = (builder.kind([1_000_000; 3]), builder.kind([1; 3]));
    builder.grid(huge, [0, 9, 0], [1; 3]);
    builder.grid(tiny, [3, 3, 3], [side, 1, side]);
    builder.finish(Container::new(2_000_000, 2_000_000))
}

/// Layers of rods, each across the one below, so that a rod touches a hundred others.
fn crossed_rods(boxes: usize) -> Load {
    let (mut builder, layers) = (Builder::default(), boxes as Length / 100);
    let (across, along) = (builder.kind([100, 1, 1]), builder.kind([1, 1, 100]));
    for layer in (0..layers).step_by(2) {
        builder.grid(across, [1, 2 * layer, 1], [1, 1, 100]);
        builder.grid(along, [1, 2 * layer + 2, 1], [100, 1, 1]);
    }
    builder.finish(Container::new(101, 2 * layers + 2))
}

/// Tall stacks out of line with each other, under a support rule and load limits.
fn sheets(boxes: usize) -> Load {
    let (mut builder, height) = (Builder::default(), boxes as Length / 25);
    let sheet = builder.kind([210, 1, 297]);
    builder.cargo[sheet] = builder.cargo[sheet].clone().with_weight(1).with_max_load(height as u64);
    for stack in 0..25 {
        builder.grid(
            sheet,
            [stack % 5 * 210, 0, stack / 5 * 297 + stack % 2 * 50 + stack / 5 * 50],
            [1, height, 1],
        );
    }
    let (problem, layout) = builder.finish(Container::new(1050, height));
    (problem.with_rules(Rules::default().with_support(1.0)).unwrap(), layout)
}

/// Each stop has a lane from the back to the door, with other stops on both sides all the way.
fn lanes_of_stops(boxes: usize) -> Load {
    let mut builder = Builder::default();
    for (lane, stop) in (0..).zip([3, 1, 4, 2, 5]) {
        let kind = builder.kind([40, 50, 30 + lane]);
        builder.cargo[kind].stop = stop;
        builder.grid(kind, [40 * lane, 0, 0], [1, 2, boxes as Length / 10]);
    }
    builder.finish(Container::new(200, 100))
}

fn many_containers(boxes: usize) -> Load {
    let mut builder = Builder::default();
    let kind = builder.kind([40, 40, 40]);
    (0..boxes / 4).for_each(|_| builder.grid(kind, [5, 5, 5], [2, 2, 1]));
    for (index, placed) in builder.placements.iter_mut().enumerate() {
        placed.container = index / 4;
    }
    builder.finish(Container::new(100, 100).with_depth(50))
}
