//! Judges a layout against its problem, and measures it.
//!
//! The checker uses the model alone and shares no code with whatever makes layouts, so that a
//! mistake there cannot hide itself here. It takes any layout, however absurd, without a panic.
//!
//! A rule goes where what it needs is at hand: `listing` has one box or a container's totals,
//! `stacking` what rests on what, `balance` the centre of gravity, and `groups` the whole layout.

mod balance;
mod fault;
mod figures;
mod groups;
mod listing;
mod neighbours;
mod reach;
mod solid;
mod stacking;
mod stops;
mod tree;

pub use fault::{Culprit, Fault, Faults};
pub use figures::{ContainerFigures, Figures, PlacementFigures, measure};
pub(crate) use reach::out_of_reach;

use crate::model::{Layout, Problem};
use fault::{Findings, Full};
use neighbours::Demands;
use stacking::Bearing;
use tree::{Scene, Tree};

/// Verifies everything that a layout guarantees:
///
/// - Each box is from the cargo, in an allowed orientation, inside its container, and overlaps nothing.
/// - Nothing floats. With no rule on stacking, stops or balance, no box can slide back or left either.
/// - Every rule of the problem, of its boxes and of its containers is kept.
/// - No more containers are used than are on offer. They come in order, without gaps, and each box is listed after all that it rests on.
///
/// Boxes that are left out are no fault; [`Layout::unplaced`] lists them.
///
/// ```
/// use boxsweep::{BoxType, Container, Cuboid, Layout, Placement, Point, Problem, Size, check};
///
/// let problem = Problem::new(Container::new(10, 10), vec![BoxType::new("cube", 4, 4, 4)])?;
/// let at_height = |y| {
///     let cuboid = Cuboid::new(Point::new(0, y, 0), Size::new(4, 4, 4));
///     Layout::new(vec![Placement::new(0, cuboid)])
/// };
/// assert!(check(&problem, &at_height(0)).is_ok());
/// let faults = check(&problem, &at_height(1)).unwrap_err();
/// assert_eq!(faults.to_string(), r#"placement 1 ("cube") floats"#);
/// # Ok::<(), boxsweep::ProblemError>(())
/// ```
///
/// # Errors
/// The faults, up to [`Faults::LIMIT`] of them.
pub fn check(problem: &Problem, layout: &Layout) -> Result<(), Faults> {
    judge(problem, layout, Demands { order: true, standing: true, stability: problem.is_plain() })
}

/// [`check`], less what settling mends: the order, stability and, where any box may drop, floating.
pub(crate) fn check_unsettled(problem: &Problem, layout: &Layout) -> Result<(), Faults> {
    let standing = problem.has_placing_rules();
    judge(problem, layout, Demands { order: false, standing, stability: false })
}

fn judge(problem: &Problem, layout: &Layout, demands: Demands) -> Result<(), Faults> {
    let mut findings = Findings::new(problem, layout);
    let is_truncated = find_faults(problem, layout, demands, &mut findings).is_err();
    findings.into_result(is_truncated)
}

fn find_faults(
    problem: &Problem,
    layout: &Layout,
    demands: Demands,
    findings: &mut Findings,
) -> Result<(), Full> {
    listing::check_boxes(problem, layout, findings)?;
    listing::check_containers(problem, layout, demands.order, findings)?;
    groups::check(problem, layout, findings)?;
    let has_stacking_rules = problem.has_stacking_rules();
    let obstacles = Tree::of_obstacles(problem);
    let mut bearings = vec![Bearing::default(); if has_stacking_rules { layout.placements.len() } else { 0 }];
    for hold in solid::holds(problem, layout) {
        let scene = Scene::new(&hold.boxes, &obstacles[hold.container_type]);
        neighbours::check(&scene, demands, findings)?;
        if has_stacking_rules {
            stacking::check(&hold, &scene, &mut bearings, findings)?;
        }
        stops::check(&hold, findings)?;
        balance::check(&hold, findings)?;
    }
    Ok(())
}
