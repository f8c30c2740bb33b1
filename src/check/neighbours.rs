//! What each box meets: overlaps, what keeps it from sliding, and what must be loaded before it.
//!
//! One search a box answers all three. It stops asking about a face once that is known to be held,
//! so a box that touches thousands of others costs no more than one that touches a few.

use std::cell::Cell;

use super::fault::{Fault, Findings, Full};
use super::solid::{Solid, X, Y, Z};
use super::tree::Scene;

/// The guarantees that only a settled layout gives.
#[derive(Clone, Copy)]
pub(super) struct Demands {
    /// The list is in loading order.
    pub order: bool,
    /// Nothing floats.
    pub standing: bool,
    /// Nothing can slide back or left.
    pub stability: bool,
}

/// A set of the faces of a box that look towards the origin.
type Faces = u8;
const LEFT: Faces = 1 << X;
const BOTTOM: Faces = 1 << Y;
const BACK: Faces = 1 << Z;

pub(super) fn check(scene: &Scene, demands: Demands, findings: &mut Findings) -> Result<(), Full> {
    let to_hold = (BOTTOM * u8::from(demands.standing)) | ((LEFT | BACK) * u8::from(demands.stability));
    scene.boxes.iter().try_for_each(|solid| check_box(scene, solid, to_hold, demands.order, findings))
}

fn check_box(
    scene: &Scene,
    solid: &Solid,
    to_hold: Faces,
    needs_order: bool,
    findings: &mut Findings,
) -> Result<(), Full> {
    let index = solid.index;
    let loose = Cell::new(to_hold & faces_where(|axis| solid.low[axis] > 0));
    let needs_order = Cell::new(needs_order);
    let holds_or_overlaps =
        |faces: Faces| faces == 0 || (faces.is_power_of_two() && faces & loose.get() != 0);
    let is_listed_late = |other: &Solid, faces| needs_order.get() && faces == BOTTOM && other.index > index;

    let matters = |other: &Solid| {
        meeting(solid, other).is_some_and(|faces| holds_or_overlaps(faces) || is_listed_late(other, faces))
    };
    for other in scene.box_tree.find(matters).filter(|other| other.index != index) {
        let faces = flush_faces(solid, other);
        if faces == 0 {
            return findings.blame_pair(index.max(other.index), index.min(other.index), Fault::Overlap);
        }
        if is_listed_late(other, faces) {
            findings.blame_pair(index, other.index, Fault::LoadingOrder)?;
            needs_order.set(false);
        }
        loose.set(loose.get() & !faces);
    }
    for obstacle in scene.obstacle_tree.find(|other| meeting(solid, other).is_some_and(holds_or_overlaps)) {
        match flush_faces(solid, obstacle) {
            0 => return findings.blame(index, |culprit| Fault::InObstacle(culprit, obstacle.index)),
            faces => loose.set(loose.get() & !faces),
        }
    }

    let faults: [(Faces, fn(_) -> _); 3] =
        [(BOTTOM, Fault::Floats), (BACK, Fault::SlidesBack), (LEFT, Fault::SlidesLeft)];
    let mut faults = faults.into_iter().filter(|(face, _)| loose.get() & face != 0);
    faults.try_for_each(|(_, fault)| findings.blame(index, fault))
}

/// Where `other` meets `solid`: inside it (no face), at one of the three faces, or merely along an
/// edge or at the corner (several).
fn meeting(solid: &Solid, other: &Solid) -> Option<Faces> {
    let reaches = |axis: usize| (other.high[axis] >= solid.low[axis]) & (other.low[axis] < solid.high[axis]);
    (reaches(X) & reaches(Y) & reaches(Z)).then(|| flush_faces(solid, other))
}

fn flush_faces(solid: &Solid, other: &Solid) -> Faces {
    faces_where(|axis| other.high[axis] == solid.low[axis])
}

fn faces_where(is_in: impl Fn(usize) -> bool) -> Faces {
    (0..3).fold(0, |faces, axis| faces | u8::from(is_in(axis)) << axis)
}
