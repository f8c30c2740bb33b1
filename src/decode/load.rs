//! A layout under construction that answers for the rules.

use super::spaces::RegionList;
use super::{Grid, Guard, Rule, Target};
use crate::model::{Container, Layout, Placement, Problem, Weight};

/// Lets a custom [`Decoder`](super::Decoder) ask, box by box, whether a placement keeps the rules.
///
/// ```
/// use boxsweep::{BoxType, Container, Cuboid, Load, Placement, Point, Problem, Size};
///
/// let lamps = BoxType::new("lamp", 3, 3, 3).with_quantity(2).with_max_load(0);
/// let problem = Problem::new(Container::new(10, 10), vec![lamps])?;
/// let lamp_at = |x, y| Placement::new(0, Cuboid::new(Point::new(x, y, 0), Size::new(3, 3, 3)));
///
/// let mut load = Load::new(&problem);
/// assert!(load.place(lamp_at(0, 0)));
/// assert!(!load.allows(&lamp_at(0, 3)), "a lamp takes no load");
/// assert!(load.allows(&lamp_at(3, 0)));
/// # Ok::<(), boxsweep::ProblemError>(())
/// ```
pub struct Load<'a> {
    problem: &'a Problem,
    left: Vec<u32>,
    /// The containers in use, and an empty one after them.
    holds: Vec<Hold>,
    placements: Vec<Placement>,
    hits: Vec<u32>,
}

struct Hold {
    guard: Guard,
    solids: RegionList,
    payload_left: Weight,
}

impl Hold {
    fn new(problem: &Problem) -> Self {
        let (container, mut solids) = (problem.container(), RegionList::default());
        solids.reset(container.room(), Rule::default());
        container.obstacles.iter().for_each(|&obstacle| solids.push(obstacle.into()));
        Self { guard: Guard::new(problem), solids, payload_left: container.max_weight.unwrap_or(Weight::MAX) }
    }
}

impl<'a> Load<'a> {
    /// Nothing placed yet.
    pub fn new(problem: &'a Problem) -> Self {
        let left = problem.cargo().iter().map(|kind| kind.quantity).collect();
        Self { problem, left, holds: vec![Hold::new(problem)], placements: Vec::new(), hits: Vec::new() }
    }

    /// Whether a box of that type is left, and may go there now: in an allowed orientation, inside
    /// a container in use or the next one, overlapping nothing, resting on something, and within
    /// the payload and the support, load and stop rules.
    ///
    /// With load limits, a box may not be slid under one that it would touch.
    pub fn allows(&mut self, placement: &Placement) -> bool {
        let Placement { box_type, container, cuboid } = *placement;
        let (Some(kind), Some(hold)) = (self.problem.cargo().get(box_type), self.holds.get_mut(container))
        else {
            return false;
        };
        self.left[box_type] > 0
            && kind.weight <= hold.payload_left
            && kind.orientations().contains(&cuboid.size)
            && is_inside(placement, self.problem.container())
            && !hold.solids.overlaps(&cuboid.into(), &mut self.hits)
            && hold.guard.allows((&Grid::single(kind, cuboid.size)).into(), cuboid.corner)
    }

    /// Adds `placement` if it [is allowed](Self::allows), and says whether it was.
    pub fn place(&mut self, placement: Placement) -> bool {
        if !self.allows(&placement) {
            return false;
        }
        let Placement { box_type, container, cuboid } = placement;
        let (kind, hold) = (&self.problem.cargo()[box_type], &mut self.holds[container]);
        hold.guard.add((&Grid::single(kind, cuboid.size)).into(), cuboid.corner);
        hold.solids.push(cuboid.into());
        hold.payload_left -= kind.weight;
        self.left[box_type] -= 1;
        self.placements.push(placement);
        if container + 1 == self.holds.len() && container < Target::widest(self.problem).last as usize {
            self.holds.push(Hold::new(self.problem));
        }
        true
    }

    /// What has been placed, in that order.
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }

    /// The finished layout.
    pub fn into_layout(self) -> Layout {
        Layout::new(self.placements)
    }
}

fn is_inside(placement: &Placement, container: &Container) -> bool {
    let (corner, size, room) =
        (placement.cuboid.corner.axes(), placement.cuboid.size.axes(), container.room().axes());
    (0..3).all(|axis| (0..=room[axis] - size[axis]).contains(&corner[axis]))
}
