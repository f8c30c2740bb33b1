//! Judges a layout against its problem, and measures it.
//!
//! The checker uses the model alone and shares no code with whatever makes layouts, so that a
//! mistake there cannot hide itself here. It takes any layout, however absurd, without a panic.

mod fault;
mod figures;
mod listing;
mod neighbours;
mod solid;
mod stacking;
mod stops;
mod tree;

pub use fault::{Culprit, Fault, Faults};
pub use figures::{ContainerFigures, Figures, PlacementFigures, measure};

use crate::model::{Layout, Problem};
use fault::{Findings, Full};
use neighbours::Demands;
use stacking::Bearing;
use tree::{Scene, Tree};

/// Verifies everything that a layout guarantees:
///
/// - Each box is from the cargo, in an allowed orientation, inside its container, and overlaps nothing.
/// - Nothing floats. With no support, load or stop rule, no box can slide back or left either.
/// - The support, the payload, each box's load limit and the order of the stops are kept.
/// - Containers come in order, without gaps, and each box is listed after all that it rests on.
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

/// [`check`], less what settling mends: the order and, in a plain problem, floating and stability.
pub(crate) fn check_unsettled(problem: &Problem, layout: &Layout) -> Result<(), Faults> {
    judge(problem, layout, Demands { order: false, standing: !problem.is_plain(), stability: false })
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
    let has_stacking_rules = problem.rules().support > 0.0 || problem.has_load_limits();
    let obstacles = Tree::for_contacts(solid::obstacles(problem));
    let mut bearings = vec![Bearing::default(); if has_stacking_rules { layout.placements.len() } else { 0 }];
    for boxes in solid::by_container(problem, layout) {
        let scene = Scene::new(&boxes, &obstacles);
        neighbours::check(&scene, demands, findings)?;
        if has_stacking_rules {
            stacking::check(problem, layout, &scene, &mut bearings, findings)?;
        }
        stops::check(&boxes, findings)?;
    }
    Ok(())
}
