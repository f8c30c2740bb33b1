//! One number for how good a layout is.

use crate::model::{Layout, Objective, Problem, Reason, Size};

/// The share of the space that `layout` wastes, in percent: lower is better.
///
/// Costs order the layouts of one problem as its objective does, and have the same scale for
/// problems of any size.
///
/// | Objective | The space |
/// |---|---|
/// | `Depth` | the container up to the depth used |
/// | `Containers` | every container but the last, and the last up to the depth used |
/// | `Fill` | the container |
///
/// Under `Depth` and `Containers`, a layout that leaves boxes over costs 100 plus their percentage
/// of the cargo's volume, so it loses to any that does not. Boxes too large or too heavy for an
/// empty container are not held against it.
///
/// ```
/// use boxsweep::{BoxType, Container, Cuboid, Layout, Placement, Point, Problem, Size};
///
/// let problem = Problem::new(Container::new(4, 1), vec![BoxType::new("bar", 1, 3, 1)])?;
/// let bar = Placement::new(0, Cuboid::new(Point::new(0, 0, 0), Size::new(3, 1, 1)));
/// assert_eq!(boxsweep::study::cost(&problem, &Layout::new(vec![bar])), 25.0);
/// # Ok::<(), boxsweep::ProblemError>(())
/// ```
pub fn cost(problem: &Problem, layout: &Layout) -> f64 {
    if problem.objective() == Objective::Fill {
        return 100.0 * (1.0 - layout.utilisation(problem));
    }
    let room = problem.container().room();
    let full_containers = layout.containers().saturating_sub(1) as f64;
    let space =
        full_containers * room.volume() as f64 + Size { depth: layout.depth(), ..room }.volume() as f64;
    let placed = layout.volume() as f64;
    let waste = if space > 0.0 { 1.0 - placed / space } else { 1.0 };
    let left_over: f64 = layout
        .unplaced(problem)
        .iter()
        .filter(|boxes| !matches!(boxes.reason, Reason::TooLarge | Reason::TooHeavy))
        .map(|boxes| problem.cargo()[boxes.box_type].volume() as f64 * f64::from(boxes.quantity))
        .sum();
    if left_over == 0.0 {
        return 100.0 * waste;
    }
    // Volumes are whole, so a waste of at most 1 only breaks ties between equal leftovers.
    100.0 + 100.0 * (left_over + waste) / (placed + left_over + 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{BoxType, Container, Cuboid, Length, Placement, Point};

    /// Three cubes of side 2 and a box that fits nowhere, for containers of 4 × 2 × 10.
    fn problem(objective: Objective) -> Problem {
        let cargo = vec![BoxType::new("cube", 2, 2, 2).with_quantity(3), BoxType::new("huge", 99, 99, 99)];
        Problem::new(Container::new(4, 2).with_depth(10), cargo).unwrap().with_objective(objective).unwrap()
    }

    /// Each cube is (container, x, z).
    fn costs(objective: Objective, layouts: &[&[(usize, Length, Length)]]) -> Vec<f64> {
        let cube = |&(container, x, z): &(usize, Length, Length)| {
            Placement::new(0, Cuboid::new(Point::new(x, 0, z), Size::new(2, 2, 2))).in_container(container)
        };
        let problem = problem(objective);
        layouts.iter().map(|cubes| cost(&problem, &Layout::new(cubes.iter().map(cube).collect()))).collect()
    }

    #[test]
    fn under_depth_leftovers_count_first_and_then_the_depth() {
        let costs = costs(
            Objective::Depth,
            &[
                &[(0, 0, 0), (0, 2, 0), (0, 0, 2)],
                &[(0, 0, 0), (0, 0, 2), (0, 0, 8)],
                &[(0, 0, 0), (0, 2, 0)],
                &[(0, 0, 0), (0, 0, 8)],
                &[(0, 0, 0)],
                &[],
            ],
        );
        assert_eq!(costs[0], 25.0);
        assert!(costs.is_sorted_by(|a, b| a < b), "{costs:?}");
    }

    #[test]
    fn under_containers_their_number_counts_before_the_last_depth() {
        let costs = costs(
            Objective::Containers,
            &[
                &[(0, 0, 0), (0, 2, 0), (0, 0, 8)],
                &[(0, 0, 0), (0, 2, 0), (1, 0, 0)],
                &[(0, 0, 0), (1, 0, 0), (1, 0, 2)],
                &[(0, 0, 0), (1, 0, 0), (2, 0, 0)],
                &[(0, 0, 0), (0, 2, 0)],
            ],
        );
        assert!(costs.is_sorted_by(|a, b| a < b), "{costs:?}");
    }

    #[test]
    fn under_fill_only_the_volume_counts() {
        let costs = costs(Objective::Fill, &[&[(0, 0, 0), (0, 0, 8)], &[(0, 0, 0), (0, 2, 0)], &[]]);
        assert_eq!(costs, [80.0, 80.0, 100.0]);
    }
}
