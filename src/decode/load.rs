//! A layout under construction that answers for the rules.

use std::collections::{BTreeMap, BTreeSet};

use super::guard::{Balance, Mass};
use super::spaces::RegionList;
use super::{Grid, Guard, Rule};
use crate::model::{BoxType, Container, Layout, Length, Placement, Problem, Weight};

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
    /// The containers of each type that are on offer and not among `holds`.
    supply: Vec<u32>,
    /// The containers in use and, while the supply lasts, an empty one after them.
    holds: Vec<Hold<'a>>,
    /// The container in which each group was last placed.
    homes: BTreeMap<&'a str, usize>,
    bare_floor: Guard,
    balance: Balance,
    placements: Vec<Placement>,
    hits: Vec<u32>,
}

struct Hold<'a> {
    container_type: usize,
    guard: Guard,
    solids: RegionList,
    payload_left: Weight,
    mass: Mass,
    /// 0 while it is empty.
    depth_used: Length,
    groups: BTreeSet<&'a str>,
}

impl<'a> Load<'a> {
    /// Nothing placed yet.
    pub fn new(problem: &'a Problem) -> Self {
        let mut load = Self {
            problem,
            left: problem.cargo().iter().map(|kind| kind.quantity).collect(),
            supply: (0..problem.container_types().len()).map(|kind| problem.supply(kind)).collect(),
            holds: Vec::new(),
            homes: BTreeMap::new(),
            bare_floor: Guard::of_bare_floor(problem),
            balance: Balance::of_cargo(problem),
            placements: Vec::new(),
            hits: Vec::new(),
        };
        load.offer_next_container();
        load
    }

    /// Whether a box of that type is left, and may go there now: in an allowed orientation that passes
    /// the door, inside a container in use or the next one, overlapping nothing, resting on something,
    /// and within the payload and the rules on support, stacks, stops and groups.
    ///
    /// Where some box has a `max_load` or a `max_stack`, none may be slid under one that it would touch.
    /// What holds only at the end is asked by [`is_balanced`](Self::is_balanced) and
    /// [`has_whole_groups`](Self::has_whole_groups).
    pub fn allows(&mut self, placement: &Placement) -> bool {
        let Placement { box_type, container, cuboid } = *placement;
        let Some(kind) = self.problem.cargo().get(box_type) else { return false };
        if container >= self.holds.len() || !self.keeps_groups(kind, container) {
            return false;
        }
        let hold = &mut self.holds[container];
        let container = &self.problem.container_types()[hold.container_type];
        self.left[box_type] > 0
            && kind.weight <= hold.payload_left
            && kind.orientations().contains(&cuboid.size)
            && container.admits(cuboid.size)
            && is_inside(placement, container)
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
        let was_empty = hold.depth_used == 0;
        hold.guard.add((&Grid::single(kind, cuboid.size)).into(), cuboid.corner);
        hold.solids.push(cuboid.into());
        hold.payload_left -= kind.weight;
        hold.mass += self.balance.mass(kind.weight, cuboid);
        hold.depth_used = hold.depth_used.max(cuboid.far_corner().z);
        if let Some(group) = &kind.group {
            hold.groups.insert(group);
            self.homes.insert(group, container);
        }
        self.left[box_type] -= 1;
        self.placements.push(placement);
        if was_empty {
            self.offer_next_container();
        }
        true
    }

    /// The type of a container in use or of the next one, as an index into
    /// [`Problem::container_types`]. `None` for any other, and once the supply has run out.
    pub fn type_of(&self, container: usize) -> Option<usize> {
        self.holds.get(container).map(|hold| hold.container_type)
    }

    /// Makes the next container one of this type, and says whether one is on offer. Unless this is
    /// called, it is of the first type that is.
    pub fn choose_next_type(&mut self, container_type: usize) -> bool {
        let Some(next) = self.holds.last().filter(|hold| hold.depth_used == 0) else { return false };
        if next.container_type != container_type {
            if self.supply.get(container_type).is_none_or(|&left| left == 0) {
                return false;
            }
            self.supply[next.container_type] += 1;
            self.holds.pop();
            self.offer(container_type);
        }
        true
    }

    /// Whether what is in `container` so far meets the balance and the axles, as it stands. A decoder
    /// need not see to that: the search moves each load as these rules ask.
    pub fn is_balanced(&self, container: usize) -> bool {
        self.holds.get(container).is_none_or(|hold| {
            let container = &self.problem.container_types()[hold.container_type];
            self.balance.for_container(container).holds(&hold.mass, hold.depth_used)
        })
    }

    /// False if groups have to stay together, and one is only partly placed.
    pub fn has_whole_groups(&self) -> bool {
        let is_begun =
            |kind: &BoxType| kind.group.as_deref().is_some_and(|group| self.homes.contains_key(group));
        !self.problem.rules().together
            || self.problem.cargo().iter().zip(&self.left).all(|(kind, &left)| left == 0 || !is_begun(kind))
    }

    /// What has been placed, in that order.
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }

    /// The finished layout.
    pub fn into_layout(self) -> Layout {
        let has_choice = self.problem.container_types().len() > 1;
        let named = self.holds.iter().filter(|hold| has_choice && hold.depth_used > 0);
        Layout::new(self.placements).with_container_types(named.map(|hold| hold.container_type).collect())
    }

    fn keeps_groups(&self, kind: &BoxType, container: usize) -> bool {
        let Some(group) = &kind.group else { return true };
        let is_elsewhere = self.homes.get(group.as_str()).is_some_and(|&home| home != container);
        let mut rivals = self.problem.apart().iter().filter(|list| list.contains(group)).flatten();
        !(self.problem.rules().together && is_elsewhere
            || rivals.any(|rival| rival != group && self.holds[container].groups.contains(rival.as_str())))
    }

    fn offer_next_container(&mut self) {
        if let Some(container_type) = self.supply.iter().position(|&left| left > 0) {
            self.offer(container_type);
        }
    }

    fn offer(&mut self, container_type: usize) {
        let (container, mut solids) =
            (&self.problem.container_types()[container_type], RegionList::default());
        solids.reset(container.room(), Rule::default());
        container.obstacles.iter().for_each(|&obstacle| solids.push(obstacle.into()));
        self.supply[container_type] -= 1;
        self.holds.push(Hold {
            container_type,
            guard: self.bare_floor.for_empty(container),
            solids,
            payload_left: container.max_weight.unwrap_or(Weight::MAX),
            mass: Mass::default(),
            depth_used: 0,
            groups: BTreeSet::new(),
        });
    }
}

fn is_inside(placement: &Placement, container: &Container) -> bool {
    let (corner, size, room) =
        (placement.cuboid.corner.axes(), placement.cuboid.size.axes(), container.room().axes());
    (0..3).all(|axis| (0..=room[axis] - size[axis]).contains(&corner[axis]))
}
