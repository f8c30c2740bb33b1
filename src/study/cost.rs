//! One number for how good a layout is.

use crate::model::{Container, Cost, Layout, Objective, Problem, Reason, Size, TieBreak};

/// How much of the least step in one criterion the next may weigh, so that it only breaks ties.
const TIE: f64 = 0.001;

/// The share of the space that `layout` wastes, in percent: lower is better.
///
/// Costs order the layouts of one problem as its objective does, and have the same scale for
/// problems of any size.
///
/// | Objective | The space |
/// |---|---|
/// | `Depth`, `Height` | the container up to the depth or the height used |
/// | `Containers` | every container but the last, and the last up to the depth or the height used; with several types or [`TieBreak::Even`], as many of the largest as are used |
/// | `Cost` | what the money spent would buy of the type whose space is the cheapest |
/// | `Fill` | the containers on offer; where boxes have values, the cost is the share of the value left over |
///
/// Except under `Fill`, a layout that leaves boxes over costs 100 plus their percentage of the
/// cargo's volume, so it loses to any that does not. Boxes that no empty container takes are not
/// held against it.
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
        return 100.0 * (1.0 - share_filled(problem, layout));
    }
    let placed = layout.volume() as f64;
    let waste = if placed > 0.0 { waste(problem, layout) } else { 1.0 };
    let left_over: f64 = layout
        .unplaced(problem)
        .iter()
        .filter(|boxes| !matches!(boxes.reason, Reason::TooLarge | Reason::TooHeavy | Reason::Door))
        .map(|boxes| problem.cargo()[boxes.box_type].volume() as f64 * f64::from(boxes.quantity))
        .sum();
    if left_over == 0.0 {
        return 100.0 * waste;
    }
    // Volumes are whole, so a waste of at most 1 only breaks ties between equal leftovers.
    100.0 + 100.0 * (left_over + waste) / (placed + left_over + 1.0)
}

fn share_filled(problem: &Problem, layout: &Layout) -> f64 {
    let (cargo, types) = (problem.cargo(), problem.container_types().iter().enumerate());
    let whole: f64 = if cargo.iter().any(|kind| kind.value.is_some()) {
        cargo.iter().map(|kind| kind.worth() as f64 * f64::from(kind.quantity)).sum()
    } else {
        types.map(|(index, kind)| volume(kind) * f64::from(problem.supply(index))).sum()
    };
    if whole > 0.0 { layout.value(problem) as f64 / whole } else { 0.0 }
}

/// From 0 to 1, for a layout that is not empty.
fn waste(problem: &Problem, layout: &Layout) -> f64 {
    let (types, placed, used) =
        (problem.container_types(), layout.volume() as f64, layout.containers() as f64);
    match (problem.objective(), types, problem.tie_break()) {
        (Objective::Depth | Objective::Height, ..) => 1.0 - layout.utilisation(problem),
        (Objective::Containers, [only], TieBreak::Depth | TieBreak::Height) => {
            1.0 - placed / ((used - 1.0) * volume(only) + used_of_last(problem, layout))
        }
        (Objective::Containers, ..) => {
            let largest = types.iter().map(volume).fold(0.0, f64::max);
            let costliest = types.iter().map(Container::price).max().unwrap_or(0) as f64;
            let price_share = price(problem, layout) / (used * costliest + price_step(problem));
            1.0 - placed / (largest * (used + TIE * price_share))
        }
        _ => {
            let rates = types.iter().map(|kind| kind.price() as f64 / volume(kind));
            let least_rate = rates.clone().filter(|&rate| rate > 0.0).reduce(f64::min);
            let space = price(problem, layout) / least_rate.unwrap_or(1.0);
            // Containers that cost nothing count as just large enough.
            1.0 - placed / if rates.into_iter().any(|rate| rate == 0.0) { space + placed } else { space }
        }
    }
}

/// What the containers cost, with the tie-break as a fraction on top.
fn price(problem: &Problem, layout: &Layout) -> f64 {
    let share = match problem.tie_break() {
        TieBreak::Even => share_of_heaviest(problem, layout),
        _ => {
            let largest = problem.container_types().iter().map(Container::room);
            let side = |room: Size| room.depth.max(room.height);
            let used = if problem.tie_break() == TieBreak::Height { layout.height() } else { layout.depth() };
            used as f64 / largest.map(side).max().unwrap_or(1) as f64
        }
    };
    layout.cost(problem) as f64 + TIE * price_step(problem) * share
}

/// Two sets of containers that differ in price do so by at least this.
fn price_step(problem: &Problem) -> f64 {
    fn gcd(a: Cost, b: Cost) -> Cost {
        if b == 0 { a } else { gcd(b, a % b) }
    }
    problem.container_types().iter().map(Container::price).fold(0, gcd).max(1) as f64
}

/// The volume of the only type of container, up to the depth or the height used in the last one.
fn used_of_last(problem: &Problem, layout: &Layout) -> f64 {
    let room = problem.container().room();
    match problem.tie_break() {
        TieBreak::Height => Size { height: layout.height(), ..room }.volume() as f64,
        _ => Size { depth: layout.depth(), ..room }.volume() as f64,
    }
}

/// By volume if the cargo is weightless.
fn share_of_heaviest(problem: &Problem, layout: &Layout) -> f64 {
    let (cargo, mut loads) = (problem.cargo(), vec![0.0; layout.containers()]);
    let has_weights = cargo.iter().any(|kind| kind.weight > 0);
    for placed in &layout.placements {
        let kind = &cargo[placed.box_type];
        loads[placed.container] += if has_weights { kind.weight as f64 } else { kind.volume() as f64 };
    }
    loads.iter().copied().fold(0.0, f64::max) / loads.iter().sum::<f64>().max(1.0)
}

fn volume(container: &Container) -> f64 {
    container.room().volume() as f64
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

    /// Unit cubes, side by side along z; each container is its type and its number of cubes.
    fn fleet_cost(problem: &Problem, containers: &[(usize, Length)]) -> f64 {
        let cube = |container, z| {
            Placement::new(0, Cuboid::new(Point::new(0, 0, z), Size::new(1, 1, 1))).in_container(container)
        };
        let loads = containers.iter().enumerate();
        let cubes = loads.flat_map(|(container, &(_, count))| (0..count).map(move |z| cube(container, z)));
        let types = containers.iter().map(|&(kind, _)| kind).collect();
        cost(problem, &Layout::new(cubes.collect()).with_container_types(types))
    }

    /// Six unit cubes, for tubes that hold 3, 6 and 10 of them.
    fn tubes(costs: [Cost; 3]) -> Problem {
        let tube = |(depth, cost)| Container::new(1, 1).with_depth(depth).with_cost(cost);
        let types = [3, 6, 10].into_iter().zip(costs).map(tube).collect();
        Problem::with_container_types(types, vec![BoxType::new("cube", 1, 1, 1).with_quantity(6)]).unwrap()
    }

    #[track_caller]
    fn assert_worse_and_worse(problem: &Problem, layouts: &[&[(usize, Length)]]) {
        let costs: Vec<f64> = layouts.iter().map(|containers| fleet_cost(problem, containers)).collect();
        assert!(costs[0] >= 0.0 && costs.is_sorted_by(|a, b| a < b), "{costs:?}");
    }

    #[test]
    fn under_cost_the_price_counts_before_the_tie_break() {
        let layouts: [&[_]; 6] =
            [&[(0, 3), (0, 3)], &[(1, 6)], &[(2, 6)], &[(1, 5), (0, 1)], &[(1, 3), (0, 3)], &[(0, 3)]];
        assert_worse_and_worse(&tubes([30, 61, 80]), &layouts);
        assert_worse_and_worse(&tubes([0, 61, 80]), &[layouts[0], layouts[3], layouts[1], layouts[2]]);
        // 80 buys 10 units of space, and the cubes fill 6.
        assert!((fleet_cost(&tubes([30, 61, 80]), layouts[2]) - 40.0).abs() < 0.01);
    }

    #[test]
    fn of_several_types_the_fewest_containers_count_first_and_then_the_cheapest() {
        let problem = tubes([1, 900, 800]).with_objective(Objective::Containers).unwrap();
        assert_worse_and_worse(&problem, &[&[(2, 6)], &[(1, 6)], &[(0, 3), (0, 3)], &[(1, 5), (0, 1)]]);
        let even = problem.with_tie_break(TieBreak::Even);
        assert_worse_and_worse(&even, &[&[(1, 3), (1, 3)], &[(1, 2), (1, 4)], &[(1, 5), (1, 1)]]);
    }

    #[test]
    fn under_height_the_space_ends_at_the_top_of_the_load() {
        let problem =
            Problem::new(Container::floor(1, 4), vec![BoxType::new("cube", 1, 1, 1).with_quantity(3)]);
        assert_eq!(fleet_cost(&problem.unwrap(), &[(0, 3)]), 25.0);
    }

    #[test]
    fn under_fill_values_count_where_there_are_any_and_else_all_the_space_on_offer() {
        let by_volume = tubes([1, 1, 1]).with_objective(Objective::Fill).unwrap();
        assert_eq!(fleet_cost(&by_volume, &[(0, 3)]), fleet_cost(&by_volume, &[(2, 3)]));
        let cargo =
            [("gold", 9), ("straw", 1)].map(|(name, value)| BoxType::new(name, 1, 1, 1).with_value(value));
        let by_value = Problem::new(Container::new(1, 1).with_depth(1), cargo.into()).unwrap();
        assert!(
            (fleet_cost(&by_value.with_objective(Objective::Fill).unwrap(), &[(0, 1)]) - 10.0).abs() < 1e-9
        );
    }

    #[test]
    fn under_fill_only_the_volume_counts() {
        let costs = costs(Objective::Fill, &[&[(0, 0, 0), (0, 0, 8)], &[(0, 0, 0), (0, 2, 0)], &[]]);
        assert_eq!(costs, [80.0, 80.0, 100.0]);
    }
}
