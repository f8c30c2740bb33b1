//! The boxes that a layout leaves out, and why.
//!
//! The reason is worked out from the problem and the layout alone, so a stored layout gives the same
//! one as the search did. What can be proven comes first; after that, the rule that is most likely.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::{BoxType, Container, Layout, Length, Objective, Problem, Size, Volume, Weight};

/// Why boxes were left over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The box is larger than the container, however it may be turned.
    TooLarge,
    /// The box alone is heavier than the payload.
    TooHeavy,
    /// What is loaded leaves too little of the payload.
    PayloadReached,
    /// The search found no place for it.
    NoRoom,
    /// The containers on offer that could take it are all used.
    NoContainerLeft,
    /// Its group has to stay together, and found no container.
    Group,
    /// It fits inside, but passes the door in no such orientation.
    Door,
    /// With it aboard, no load was found that meets the balance.
    Balance,
    /// With it aboard, no load was found that the axles carry.
    Axles,
    /// Each container on offer holds a group that its own has to stay apart from.
    Apart,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooLarge => "fits the container in no allowed orientation",
            Self::TooHeavy => "weighs more than the container's max_weight",
            Self::PayloadReached => "would take the load past the container's max_weight",
            Self::NoRoom => "no room was found for it",
            Self::NoContainerLeft => "the supply of containers on offer ran out",
            Self::Group => "its group has to stay together, and found no container that takes it whole",
            Self::Apart => "its group has to stay apart from one that is loaded",
            Self::Door => "passes the door in no allowed orientation",
            Self::Balance => "no place was found for it that keeps the balance",
            Self::Axles => "no place was found for it that keeps the axles within their limits",
        })
    }
}

/// Boxes of one type that a layout leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unplaced {
    /// An index into [`Problem::cargo`].
    pub box_type: usize,
    /// How many.
    pub quantity: u32,
    /// Why.
    pub reason: Reason,
}

impl Layout {
    /// The part of the cargo that is not placed.
    pub fn unplaced(&self, problem: &Problem) -> Vec<Unplaced> {
        let cargo = problem.cargo();
        let mut left: Vec<u32> = cargo.iter().map(|kind| kind.quantity).collect();
        for placed in self.placements.iter().filter(|placed| placed.box_type < cargo.len()) {
            left[placed.box_type] = left[placed.box_type].saturating_sub(1);
        }
        if left.iter().all(|&quantity| quantity == 0) {
            return Vec::new();
        }
        let (mut survey, groups) = (Survey::new(problem, self), whole_groups(problem));
        let unplaced = |(box_type, quantity): (usize, u32)| {
            let kind = &cargo[box_type];
            let reason = refusal(problem, kind).unwrap_or_else(|| {
                match kind.group.as_deref().and_then(|name| groups.get(name)) {
                    Some(group) => survey.reason(kind, group),
                    None => survey.reason(kind, &Lot::new(problem, &[(kind, 1)])),
                }
            });
            Unplaced { box_type, quantity, reason }
        };
        left.into_iter().enumerate().filter(|&(_, quantity)| quantity > 0).map(unplaced).collect()
    }
}

/// The groups that have to stay together, and provably fit no type of container.
pub(crate) fn oversized_groups(problem: &Problem) -> impl Iterator<Item = &str> {
    whole_groups(problem).into_iter().filter(|(_, lot)| lot.takers.is_empty()).map(|(name, _)| name)
}

fn payload(container: &Container) -> Weight {
    container.max_weight.unwrap_or(Weight::MAX)
}

/// Why no type of container takes the box, even alone.
fn refusal(problem: &Problem, kind: &BoxType) -> Option<Reason> {
    let sizes = kind.orientations();
    let any = |test: &dyn Fn(&Container, Size) -> bool| {
        problem.container_types().iter().any(|container| sizes.iter().any(|&size| test(container, size)))
    };
    if !any(&Container::holds) {
        Some(Reason::TooLarge)
    } else if !any(&Container::admits) {
        Some(Reason::Door)
    } else if !any(&|container, size| container.admits(size) && kind.weight <= payload(container)) {
        Some(Reason::TooHeavy)
    } else {
        None
    }
}

/// What goes into one container or none: a box, or a group that has to stay together.
struct Lot {
    boxes: u64,
    weight: Weight,
    volume: Volume,
    /// The types of container that admit each box, and have the volume and the payload for all.
    takers: Vec<usize>,
}

impl Lot {
    fn new(problem: &Problem, members: &[(&BoxType, u32)]) -> Self {
        let boxes = members.iter().map(|&(_, count)| u64::from(count)).sum();
        let weight = members.iter().map(|&(kind, count)| kind.weight * Weight::from(count)).sum();
        let volume = members.iter().map(|&(kind, count)| kind.volume() * Volume::from(count)).sum();
        let sizes: Vec<_> = members.iter().map(|(kind, _)| kind.orientations()).collect();
        let takes = |container: &Container| {
            weight <= payload(container)
                && volume <= container.room().volume()
                && sizes.iter().all(|sizes| sizes.iter().any(|&size| container.admits(size)))
        };
        let types = problem.container_types();
        Self {
            boxes,
            weight,
            volume,
            takers: (0..types.len()).filter(|&index| takes(&types[index])).collect(),
        }
    }
}

fn whole_groups(problem: &Problem) -> BTreeMap<&str, Lot> {
    let mut members: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    for kind in problem.cargo().iter().filter(|kind| problem.rules().together && kind.quantity > 0) {
        let Some(name) = &kind.group else { continue };
        members.entry(name).or_default().push((kind, kind.quantity));
    }
    members.into_iter().map(|(name, members)| (name, Lot::new(problem, &members))).collect()
}

/// What one container holds. The default is an empty one.
#[derive(Clone, Copy, Default)]
struct Contents {
    weight: Weight,
    volume: Volume,
    /// The corners of the hull of its boxes.
    hull: Option<[[Length; 3]; 2]>,
}

impl Contents {
    /// Whether the box would plainly go in, were the load pushed into a corner.
    fn leaves_room(&self, container: &Container, kind: &BoxType) -> bool {
        let ([low, high], room) = (self.hull.unwrap_or_default(), container.room().axes());
        let goes_beside =
            |size: Size, axis: usize| high[axis].saturating_sub(low[axis]) <= room[axis] - size.axes()[axis];
        let fits = |size| container.admits(size) && [0, 2].into_iter().any(|axis| goes_beside(size, axis));
        kind.orientations().into_iter().any(fits) || self.volume < container.room().volume() / 2
    }
}

/// What a layout has left to offer.
struct Survey<'a> {
    problem: &'a Problem,
    /// For each type of container: whether one is still empty.
    has_spare: Vec<bool>,
    /// For each type: the lightest container, a spare one included.
    lightest: Vec<Option<Contents>>,
    containers: usize,
    containers_of: BTreeMap<&'a str, BTreeSet<usize>>,
    is_shut_out: BTreeMap<&'a str, bool>,
}

impl<'a> Survey<'a> {
    fn new(problem: &'a Problem, layout: &Layout) -> Self {
        let (mut loads, mut containers_of) =
            (BTreeMap::<usize, Contents>::new(), BTreeMap::<_, BTreeSet<_>>::new());
        for placed in &layout.placements {
            let Some(kind) = problem.cargo().get(placed.box_type) else { continue };
            let (load, near) = (loads.entry(placed.container).or_default(), placed.cuboid.corner.axes());
            let far = [0, 1, 2].map(|axis| near[axis].saturating_add(placed.cuboid.size.axes()[axis]));
            let [low, high] = load.hull.unwrap_or([near, far]);
            load.hull =
                Some([[0, 1, 2].map(|k| low[k].min(near[k])), [0, 1, 2].map(|k| high[k].max(far[k]))]);
            load.weight = load.weight.saturating_add(kind.weight);
            load.volume = load.volume.saturating_add(kind.volume());
            if let Some(name) = kind.group.as_deref().filter(|_| !problem.apart().is_empty()) {
                containers_of.entry(name).or_default().insert(placed.container);
            }
        }
        let used = layout.containers_by_type(problem).into_iter().enumerate();
        let has_spare: Vec<_> = used.map(|(index, used)| used < problem.supply(index) as usize).collect();
        let mut lightest: Vec<_> = has_spare.iter().map(|&spare| spare.then(Contents::default)).collect();
        for (&number, &load) in &loads {
            let Some(least) = lightest.get_mut(layout.type_of(number)) else { continue };
            if least.is_none_or(|least| (load.weight, load.volume) < (least.weight, least.volume)) {
                *least = Some(load);
            }
        }
        Self {
            problem,
            has_spare,
            lightest,
            containers: loads.len(),
            containers_of,
            is_shut_out: BTreeMap::new(),
        }
    }

    /// Why `kind`, which some container takes by itself, is left over with its `lot`.
    fn reason(&mut self, kind: &'a BoxType, lot: &Lot) -> Reason {
        let problem = self.problem;
        let offers = lot
            .takers
            .iter()
            .filter_map(|&index| Some((&problem.container_types()[index], self.lightest[index]?)));
        let offers: Vec<_> = offers.collect();
        let has_payload = |(container, load): &&(&Container, Contents)| {
            lot.weight <= payload(container).saturating_sub(load.weight)
        };
        let has_room = |(container, load): &&(&Container, Contents)| {
            load.leaves_room(container, kind)
                && lot.volume <= container.room().volume().saturating_sub(load.volume)
        };
        let by_gravity = offers.iter().filter(has_payload).filter(has_room).find_map(|(container, load)| {
            gravity_rule(problem, container, load.weight.saturating_add(lot.weight))
        });
        let has_spare = lot.takers.iter().any(|&index| self.has_spare[index]);
        let is_shut_out = !has_spare && kind.group.as_deref().is_some_and(|name| self.is_shut_out(name));
        let is_open_ended = matches!(problem.objective(), Objective::Containers | Objective::Cost);
        match by_gravity {
            _ if lot.takers.is_empty() => Reason::Group,
            Some(Reason::Axles) if !is_shut_out => Reason::Axles,
            Some(rule) if !is_shut_out && lot.boxes == 1 => rule,
            _ if offers.is_empty() || (is_open_ended && !has_spare) => Reason::NoContainerLeft,
            _ if is_shut_out => Reason::Apart,
            _ if lot.boxes > 1 => Reason::Group,
            _ if !offers.iter().any(|offer| has_payload(&offer)) => Reason::PayloadReached,
            _ => Reason::NoRoom,
        }
    }

    /// Whether every container in use holds a group that this one has to stay apart from.
    fn is_shut_out(&mut self, name: &'a str) -> bool {
        *self.is_shut_out.entry(name).or_insert_with(|| {
            let lists = self.problem.apart().iter().filter(|list| list.iter().any(|other| other == name));
            let others = lists.flatten().filter(|&other| other != name);
            let taken: BTreeSet<_> =
                others.filter_map(|other| self.containers_of.get(other.as_str())).flatten().collect();
            !taken.is_empty() && taken.len() == self.containers
        })
    }
}

/// The rule on the centre of gravity that a load of this weight is most likely to break. Under both,
/// it is the axles if they could not carry the weight even in the middle.
fn gravity_rule(problem: &Problem, container: &Container, weight: Weight) -> Option<Reason> {
    let by_balance = problem.rules().balance.map(|_| Reason::Balance);
    let Some([back, front]) = container.axles.filter(|_| weight > 0) else { return by_balance };
    let middle = container.depth.map_or((back.z + front.z) / 2, |depth| depth / 2);
    let on_front = weight as f64 * (middle - back.z) as f64 / (front.z - back.z) as f64;
    let is_carried = (0.0..=front.max_load as f64).contains(&on_front)
        && (0.0..=back.max_load as f64).contains(&(weight as f64 - on_front));
    by_balance.filter(|_| is_carried).or(Some(Reason::Axles))
}
