//! The figures that a loader asks for: weights, centres of gravity, support and load.

use std::array;

use super::balance;
use super::solid::{self, Hold, Solid, Y, Z};
use super::stacking::{self, Bearing};
use super::tree::{Scene, Tree};
use crate::model::{Layout, Length, Problem, Volume, Weight};

/// What [`measure`] finds, in the problem's own units.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Figures {
    /// One for each container, in order.
    pub containers: Vec<ContainerFigures>,
    /// One for each placement, in the layout's order.
    pub placements: Vec<PlacementFigures>,
}

/// The load of one container. Obstacles are no part of it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ContainerFigures {
    /// The number of boxes.
    pub boxes: usize,
    /// Their volume.
    pub volume: Volume,
    /// Their weight.
    pub weight: Weight,
    /// How far they reach from the back wall.
    pub depth: Length,
    /// Along x, y and z, with each box's weight at its centre; by volume if the load is weightless.
    pub centre_of_gravity: [f64; 3],
    /// The least [`support`](PlacementFigures::support) among the boxes.
    pub least_support: f64,
    /// An index into [`Problem::container_types`].
    pub container_type: usize,
    /// How far the boxes reach from the floor.
    pub height: Length,
    /// The cargo weight on each of the container's [axles](crate::Container::axles).
    pub axle_loads: Option<[f64; 2]>,
    /// Along x, y and z: from where to where the balance and the axles allow the centre of gravity of
    /// a load of this weight. `None` where no rule limits it.
    pub centre_range: [Option<[f64; 2]>; 3],
}

/// How one box stands.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlacementFigures {
    /// The share of its base that rests on the floor, an obstacle or a box, from 0 to 1.
    pub support: f64,
    /// The weight that it carries, without its own.
    pub load: f64,
    /// The placement on it that passes it the most of its own weight, and that weight.
    pub(crate) heaviest_on_top: Option<(usize, f64)>,
}

/// Measures a layout that passes [`check`](super::check). For any other the figures mean little,
/// but there is no panic.
///
/// ```
/// use boxsweep::{BoxType, Container, Cuboid, Layout, Placement, Point, Problem, Size, measure};
///
/// let cargo = vec![BoxType::new("cube", 4, 4, 4).with_quantity(2).with_weight(30)];
/// let problem = Problem::new(Container::new(10, 10), cargo)?;
/// let cube_at = |x, y| Placement::new(0, Cuboid::new(Point::new(x, y, 0), Size::new(4, 4, 4)));
/// let figures = measure(&problem, &Layout::new(vec![cube_at(0, 0), cube_at(0, 4)]));
/// assert_eq!(figures.placements[0].load, 30.0);
/// assert_eq!(figures.containers[0].centre_of_gravity, [2.0, 4.0, 2.0]);
/// # Ok::<(), boxsweep::ProblemError>(())
/// ```
pub fn measure(problem: &Problem, layout: &Layout) -> Figures {
    let obstacles = Tree::of_obstacles(problem);
    let mut bearings = vec![Bearing::default(); layout.placements.len()];
    let mut placements = vec![PlacementFigures::default(); layout.placements.len()];
    let mut containers = Vec::with_capacity(layout.containers().min(layout.placements.len()));
    for hold in solid::holds(problem, layout) {
        stacking::weigh(&hold, &Scene::new(&hold.boxes, &obstacles[hold.container_type]), &mut bearings);
        for solid in &hold.boxes {
            let Bearing { contact, load, heaviest_on_top, .. } = bearings[solid.index];
            let support = contact as f64 / solid.base_area() as f64;
            placements[solid.index] = PlacementFigures { support, load, heaviest_on_top };
        }
        containers.push(sum_up(&hold, &placements));
    }
    Figures { containers, placements }
}

fn sum_up(hold: &Hold, placements: &[PlacementFigures]) -> ContainerFigures {
    let masses = balance::masses(hold).map(|(mass, solid)| (mass as f64, solid));
    let mass: f64 = masses.clone().map(|(mass, _)| mass).sum();
    let moment =
        |axis| masses.clone().map(move |(mass, solid)| mass * solid.double_centre(axis) as f64 / 2.0);
    ContainerFigures {
        boxes: hold.boxes.len(),
        volume: hold.boxes.iter().map(Solid::volume).fold(0, Volume::saturating_add),
        weight: hold.weight(),
        depth: hold.reach(Z),
        centre_of_gravity: array::from_fn(|axis| moment(axis).sum::<f64>() / mass),
        least_support: hold.boxes.iter().map(|solid| placements[solid.index].support).fold(1.0, f64::min),
        container_type: hold.container_type,
        height: hold.reach(Y),
        axle_loads: balance::axle_loads(hold),
        centre_range: balance::centre_range(hold),
    }
}
