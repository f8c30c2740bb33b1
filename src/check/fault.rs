//! What can be wrong with a layout. Fields count from 0 and messages from 1. No message holds a
//! length or a weight, since the checker does not know the user's units.

use std::fmt;

use crate::model::{Layout, Problem};

/// A placement that a [`Fault`] is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Culprit {
    /// An index into [`Layout::placements`].
    pub index: usize,
    /// The name of its box.
    pub name: String,
}

impl fmt::Display for Culprit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "placement {} ({:?})", self.index + 1, self.name)
    }
}

/// One way in which a layout breaks its problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The placement at this index names no box type of the cargo.
    #[error("placement {} is of a box that is not in the cargo", .0 + 1)]
    UnknownBox(usize),
    /// The first box of its type beyond the quantity.
    #[error("{0} is one more of that box than the cargo has")]
    TooMany(Culprit),
    /// The extents are none of the box's allowed orientations.
    #[error("{0} does not have the size of that box in an allowed orientation")]
    Orientation(Culprit),
    /// The box reaches through a wall, the floor, the roof or the door.
    #[error("{0} reaches outside the container")]
    Outside(Culprit),
    /// Two boxes share space.
    #[error("{0} overlaps {1}")]
    Overlap(Culprit, Culprit),
    /// A box shares space with the obstacle at this index.
    #[error("{} overlaps obstacle {}", .0, .1 + 1)]
    InObstacle(Culprit, usize),
    /// The first box of a further container, where the objective has only one.
    #[error("{0} is not in the first container, and the objective allows only one")]
    ExtraContainer(Culprit),
    /// The first box of a container whose predecessor is empty.
    #[error("{0} is in a container that follows an empty one")]
    ContainerGap(Culprit),
    /// The box is listed after one in a later container.
    #[error("{0} is listed after a box of a later container")]
    ContainerOrder(Culprit),
    /// The box stands on nothing.
    #[error("{0} floats")]
    Floats(Culprit),
    /// Nothing stops the box from sliding towards the left wall.
    #[error("{0} can slide left")]
    SlidesLeft(Culprit),
    /// Nothing stops the box from sliding towards the back wall.
    #[error("{0} can slide back")]
    SlidesBack(Culprit),
    /// Too little of the box's base rests on something.
    #[error("{0} has less support than the rules ask")]
    Support(Culprit),
    /// The load of the container with this number is heavier than the payload.
    #[error("the load of container {} is heavier than max_weight", .0.saturating_add(1))]
    Overweight(usize),
    /// The box carries more than its limit, or anything at all where the limit is 0.
    #[error("{0} carries more than its max_load allows")]
    Overloaded(Culprit),
    /// The first box is above the second, or between it and the door, and leaves at a later stop.
    #[error("{0} is in the way of {1}, which is unloaded earlier")]
    InTheWay(Culprit, Culprit),
    /// The first box rests on the second, and is listed before it.
    #[error("{0} is listed before {1}, on which it rests")]
    LoadingOrder(Culprit, Culprit),
    /// [`Layout::container_types`] does not give one of the problem's types for each container.
    #[error("the layout does not name a known type for each of its containers")]
    ContainerTypes,
    /// More containers are used of the type with this name than are on offer.
    #[error("more containers of the type {0:?} are used than are on offer")]
    Supply(String),
    /// The box, as placed, is wider or higher than the door.
    #[error("{0} does not pass the door")]
    Door(Culprit),
    /// The box may only stand on the floor, and does not.
    #[error("{0} is not on the floor")]
    OffTheFloor(Culprit),
    /// The box is the foot of a stack of too many tiers.
    #[error("{0} is the foot of a stack with more tiers than its max_stack allows")]
    TooManyTiers(Culprit),
    /// The first box rests on the second, which is lighter.
    #[error("{0} rests on {1}, which is lighter, against heavy_below")]
    HeavyOnLight(Culprit, Culprit),
    /// The centre of gravity of the container with this number is too far from the middle.
    #[error("the centre of gravity of container {} is further from the middle than the balance allows", .0.saturating_add(1))]
    Unbalanced(usize),
    /// In the container with the first number, the axle with the second, counted from the back wall,
    /// carries too much or is lifted.
    #[error("the load on axle {} of container {} is not from 0 to its max_load", .1 + 1, .0.saturating_add(1))]
    AxleLoad(usize, usize),
    /// The group is in several containers, or partly left over.
    #[error("group {0:?} is split, and has to stay together")]
    SplitGroup(String),
    /// The two groups share a container.
    #[error("groups {0:?} and {1:?} share a container, and have to stay apart")]
    SharedContainer(String, String),
}

/// The faults of a layout: at least one. Displays them one to a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Faults {
    faults: Vec<Fault>,
    is_truncated: bool,
}

impl Faults {
    /// The checker stops when it has more faults than this, so that a hopeless layout is refused quickly.
    pub const LIMIT: usize = 100;

    /// The faults, in the order in which they were found.
    pub fn as_slice(&self) -> &[Fault] {
        &self.faults
    }

    /// Goes through the faults.
    pub fn iter(&self) -> std::slice::Iter<'_, Fault> {
        self.faults.iter()
    }

    /// Whether the layout has more faults than the [`LIMIT`](Self::LIMIT) that are listed.
    pub fn is_truncated(&self) -> bool {
        self.is_truncated
    }
}

impl<'a> IntoIterator for &'a Faults {
    type Item = &'a Fault;
    type IntoIter = std::slice::Iter<'a, Fault>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.iter().map(Fault::to_string).collect();
        f.write_str(&lines.join("\n"))?;
        if self.is_truncated {
            write!(f, "\nand more; only the first {} faults are listed", Self::LIMIT)?;
        }
        Ok(())
    }
}

impl std::error::Error for Faults {}

/// No more faults are wanted.
pub(super) struct Full;

/// The faults found so far.
pub(super) struct Findings<'a> {
    problem: &'a Problem,
    layout: &'a Layout,
    faults: Vec<Fault>,
}

impl<'a> Findings<'a> {
    pub fn new(problem: &'a Problem, layout: &'a Layout) -> Self {
        Self { problem, layout, faults: Vec::new() }
    }

    /// Notes `fault`, unless it is noted already: an overlap is met from both sides.
    pub fn add(&mut self, fault: Fault) -> Result<(), Full> {
        if !self.faults.contains(&fault) {
            if self.faults.len() == Faults::LIMIT {
                return Err(Full);
            }
            self.faults.push(fault);
        }
        Ok(())
    }

    /// Notes a fault of the placement at `index`.
    pub fn blame(&mut self, index: usize, fault: impl FnOnce(Culprit) -> Fault) -> Result<(), Full> {
        self.add(fault(self.culprit(index)))
    }

    /// Notes a fault of two placements.
    pub fn blame_pair(
        &mut self,
        first: usize,
        second: usize,
        fault: fn(Culprit, Culprit) -> Fault,
    ) -> Result<(), Full> {
        self.add(fault(self.culprit(first), self.culprit(second)))
    }

    pub fn into_result(self, is_truncated: bool) -> Result<(), Faults> {
        if self.faults.is_empty() { Ok(()) } else { Err(Faults { faults: self.faults, is_truncated }) }
    }

    fn culprit(&self, index: usize) -> Culprit {
        let kind = self.problem.cargo().get(self.layout.placements[index].box_type);
        Culprit { index, name: kind.map(|kind| kind.name.clone()).unwrap_or_default() }
    }
}
