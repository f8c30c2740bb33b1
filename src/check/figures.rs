//! The figures that a loader asks for: weights, centres of gravity, support and load.

use std::array;

use super::solid::{self, Solid, Z};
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
}

/// How one box stands.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlacementFigures {
    /// The share of its base that rests on the floor, an obstacle or a box, from 0 to 1.
    pub support: f64,
    /// The weight that it carries, without its own.
    pub load: f64,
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
    let obstacles = Tree::for_contacts(solid::obstacles(problem));
    let mut bearings = vec![Bearing::default(); layout.placements.len()];
    let mut placements = vec![PlacementFigures::default(); layout.placements.len()];
    let mut containers = Vec::new();
    for boxes in solid::by_container(problem, layout) {
        stacking::weigh(problem, layout, &Scene::new(&boxes, &obstacles), &mut bearings);
        for solid in &boxes {
            let Bearing { contact, load, .. } = bearings[solid.index];
            placements[solid.index] =
                PlacementFigures { support: contact as f64 / solid.base_area() as f64, load };
        }
        containers.push(sum_up(problem, layout, &boxes, &placements));
    }
    Figures { containers, placements }
}

fn sum_up(
    problem: &Problem,
    layout: &Layout,
    boxes: &[Solid],
    placements: &[PlacementFigures],
) -> ContainerFigures {
    let volume_of = |solid: &Solid| layout.placements[solid.index].cuboid.size.volume();
    let weight_of = |solid: &Solid| problem.cargo()[layout.placements[solid.index].box_type].weight;
    let volume = boxes.iter().map(volume_of).fold(0, Volume::saturating_add);
    let weight = boxes.iter().map(weight_of).fold(0, Weight::saturating_add);
    let mass_of = |solid: &Solid| if weight > 0 { weight_of(solid) as f64 } else { volume_of(solid) as f64 };
    let mass: f64 = boxes.iter().map(mass_of).sum();
    let moment =
        |axis| boxes.iter().map(move |solid| mass_of(solid) * solid.double_centre(axis) as f64 / 2.0);
    ContainerFigures {
        boxes: boxes.len(),
        volume,
        weight,
        depth: boxes.iter().map(|solid| solid.high[Z]).fold(0, Length::max),
        centre_of_gravity: array::from_fn(|axis| moment(axis).sum::<f64>() / mass),
        least_support: boxes.iter().map(|solid| placements[solid.index].support).fold(1.0, f64::min),
    }
}
