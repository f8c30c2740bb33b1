//! Where the boxes go, and what follows from that: depth, cost and utilisation.

use super::{Container, Cost, Cuboid, Length, Objective, Problem, Size, Value, Volume};

/// One box in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Placement {
    /// An index into [`Problem::cargo`].
    pub box_type: usize,
    /// Which container, from 0.
    pub container: usize,
    /// The space that the box takes.
    pub cuboid: Cuboid,
}

impl Placement {
    /// A box in the first container.
    pub fn new(box_type: usize, cuboid: Cuboid) -> Self {
        Self { box_type, container: 0, cuboid }
    }

    /// Sets [`container`](Self::container).
    #[must_use]
    pub fn in_container(self, container: usize) -> Self {
        Self { container, ..self }
    }
}

/// Placed boxes. Nothing here says that they are placed validly: the checker does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// In loading order, container by container.
    pub placements: Vec<Placement>,
    /// For each container used, an index into [`Problem::container_types`]. Empty with one type.
    pub container_types: Vec<usize>,
}

impl Layout {
    /// A layout of these placements.
    pub fn new(placements: Vec<Placement>) -> Self {
        Self { placements, container_types: Vec::new() }
    }

    /// Sets [`container_types`](Self::container_types).
    #[must_use]
    pub fn with_container_types(self, container_types: Vec<usize>) -> Self {
        Self { container_types, ..self }
    }

    /// The type of a container, as an index into [`Problem::container_types`].
    pub fn type_of(&self, container: usize) -> usize {
        self.container_types.get(container).copied().unwrap_or(0)
    }

    /// The number of containers used.
    pub fn containers(&self) -> usize {
        self.placements.iter().map(|placed| placed.container.saturating_add(1)).max().unwrap_or(0)
    }

    /// The depth used in the last container.
    pub fn depth(&self) -> Length {
        let ends = self.placements.iter().map(|Placement { container, cuboid, .. }| {
            (*container, cuboid.corner.z.saturating_add(cuboid.size.depth))
        });
        ends.max().map_or(0, |(_, depth)| depth)
    }

    /// The height used in the last container.
    pub fn height(&self) -> Length {
        let tops = self.placements.iter().map(|Placement { container, cuboid, .. }| {
            (*container, cuboid.corner.y.saturating_add(cuboid.size.height))
        });
        tops.max().map_or(0, |(_, height)| height)
    }

    /// The sum of the [prices](Container::price) of the containers used.
    pub fn cost(&self, problem: &Problem) -> Cost {
        let prices = self.types_used(problem).map(|(kind, count)| kind.price().saturating_mul(count as Cost));
        prices.fold(0, Cost::saturating_add)
    }

    /// The sum of what the placed boxes are [worth](super::BoxType::worth).
    pub fn value(&self, problem: &Problem) -> Value {
        let kinds = self.placements.iter().filter_map(|placed| problem.cargo().get(placed.box_type));
        kinds.fold(0, |sum, kind| sum.saturating_add(kind.worth()))
    }

    /// How many containers of each of the problem's types are used.
    pub fn containers_by_type(&self, problem: &Problem) -> Vec<usize> {
        let (mut counts, used) = (vec![0; problem.container_types().len()], self.containers());
        counts[0] = used.saturating_sub(self.container_types.len());
        for &kind in self.container_types.iter().take(used) {
            if let Some(count) = counts.get_mut(kind) {
                *count += 1;
            }
        }
        counts
    }

    fn types_used<'a>(&self, problem: &'a Problem) -> impl Iterator<Item = (&'a Container, usize)> {
        problem.container_types().iter().zip(self.containers_by_type(problem))
    }

    /// The volume of the placed boxes.
    pub fn volume(&self) -> Volume {
        self.placements.iter().fold(0, |sum, placed| sum.saturating_add(placed.cuboid.size.volume()))
    }

    /// The share of the space that the boxes fill, from 0 to 1. The space is the depth used for
    /// [`Objective::Depth`], the height used for [`Objective::Height`], and the whole of the containers used otherwise.
    pub fn utilisation(&self, problem: &Problem) -> f64 {
        let room = problem.container().room();
        let space = match problem.objective() {
            Objective::Depth => Size { depth: self.depth(), ..room }.volume() as f64,
            Objective::Height => Size { height: self.height(), ..room }.volume() as f64,
            _ => {
                self.types_used(problem).map(|(kind, count)| kind.room().volume() as f64 * count as f64).sum()
            }
        };
        if space > 0.0 { self.volume() as f64 / space } else { 0.0 }
    }
}
