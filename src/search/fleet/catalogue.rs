//! The kinds of box and the types of container, in the form that the search reads most often.

use std::collections::BTreeMap;

use crate::decode::{Guard, Y, Z};
use crate::model::limits::MAX_LENGTH;
use crate::model::{BoxType, Container, Cost, Length, Objective, Problem, Size, TieBreak, Weight};

/// Charges keep this many bits of a price, so that no sum of them overflows.
const PRICE_BITS: u32 = 80;

pub struct Kind {
    pub volume: f64,
    pub weight: Weight,
    pub sizes: Vec<Size>,
    /// Its least extent along each axis.
    pub least: [Length; 3],
    pub group: Option<usize>,
    /// The part of the largest container that one box takes, by volume or by weight.
    pub share: f64,
}

/// One type of container.
pub struct Hold {
    pub room: Size,
    pub volume: f64,
    pub payload: Weight,
    pub supply: u32,
    /// What one counts toward the objective. Under `containers`, one more outweighs the prices.
    pub charge: Cost,
    /// That of an empty one, under rules that need a guard.
    pub guard: Option<Guard>,
}

#[derive(Default)]
pub struct Group {
    pub kinds: Vec<usize>,
    /// The lists of `apart` that name it.
    lists: Vec<usize>,
}

pub struct Catalogue {
    /// A group that has to stay together, and is too large for every type, has the quantity 0.
    pub problem: Problem,
    pub quantities: Vec<u32>,
    pub kinds: Vec<Kind>,
    pub holds: Vec<Hold>,
    groups: Vec<Group>,
    /// The axis along which the last container is shortened, unless the loads are to be even.
    pub tie_axis: Option<usize>,
    is_weightless: bool,
    /// Whether the cargo takes more of the greatest payload than of the greatest volume.
    pub weight_decides: bool,
    /// A type's charge is this, and its price without this many low bits.
    pub entry_charge: Cost,
    pub dropped_bits: u32,
}

impl Catalogue {
    pub fn new(problem: &Problem) -> Self {
        let (mut cargo, types) = (problem.cargo().to_vec(), problem.container_types());
        let costliest = types.iter().map(Container::price).max().unwrap_or(0);
        let dropped_bits = (Cost::BITS - costliest.leading_zeros()).saturating_sub(PRICE_BITS);
        let entry_charge = match problem.objective() {
            Objective::Containers => (costliest >> dropped_bits) * Cost::from(problem.box_count()) + 1,
            _ => 0,
        };
        let (groups, holds) =
            (groups(problem), holds(problem, |price| entry_charge + (price >> dropped_bits)));
        let on_offer = || holds.iter().filter(|hold| hold.supply > 0);
        let mut group_of = vec![None; cargo.len()];
        for (index, group) in groups.iter().enumerate() {
            let total = |amount: fn(&BoxType) -> u128| -> u128 {
                group.kinds.iter().map(|&kind| amount(&cargo[kind]) * u128::from(cargo[kind].quantity)).sum()
            };
            let (volume, weight) = (total(BoxType::volume), total(|kind| kind.weight.into()));
            let may_fit =
                on_offer().any(|hold| volume <= hold.room.volume() && weight <= hold.payload.into());
            for &kind in &group.kinds {
                group_of[kind] = Some(index);
                cargo[kind].quantity *= u32::from(may_fit || !problem.rules().together);
            }
        }
        let volume = on_offer().map(|hold| hold.volume).fold(1.0, f64::max);
        let payload = on_offer().map(|hold| hold.payload).max().unwrap_or(1) as f64;
        let kind = |(kind, group): (&BoxType, Option<usize>)| {
            let (sizes, own) = (kind.orientations(), kind.volume() as f64);
            let least = [0, 1, 2].map(|axis| sizes.iter().map(|size| size.axes()[axis]).min().unwrap_or(1));
            let share = (own / volume).max(kind.weight as f64 / payload);
            Kind { volume: own, weight: kind.weight, sizes, least, group, share }
        };
        let total = |amount: fn(&BoxType) -> f64| -> f64 {
            cargo.iter().map(|kind| amount(kind) * f64::from(kind.quantity)).sum()
        };
        Self {
            weight_decides: total(|kind| kind.weight as f64) / payload
                > total(|kind| kind.volume() as f64) / volume,
            kinds: cargo.iter().zip(group_of).map(kind).collect(),
            quantities: cargo.iter().map(|kind| kind.quantity).collect(),
            is_weightless: cargo.iter().all(|kind| kind.weight == 0 || kind.quantity == 0),
            problem: problem.derive(types.to_vec(), cargo, problem.objective()),
            tie_axis: match problem.tie_break() {
                TieBreak::Even => None,
                TieBreak::Height => Some(Y),
                _ => Some(Z),
            },
            holds,
            groups,
            entry_charge,
            dropped_bits,
        }
    }

    pub fn container(&self, container_type: usize) -> &Container {
        &self.problem.container_types()[container_type]
    }

    /// What one box counts where loads are to be even.
    pub fn heft(&self, kind: usize) -> u128 {
        let kind = &self.problem.cargo()[kind];
        if self.is_weightless { kind.volume() } else { kind.weight.into() }
    }

    /// The kinds all of whose boxes must share a container with one of `kind`, itself included.
    pub fn consignment(&self, kind: usize) -> Option<&[usize]> {
        let group = self.kinds[kind].group.filter(|_| self.problem.rules().together)?;
        Some(&self.groups[group].kinds)
    }

    /// Whether `apart` forbids the two to share a container.
    #[inline]
    pub fn are_apart(&self, a: usize, b: usize) -> bool {
        let (Some(a), Some(b)) = (self.kinds[a].group, self.kinds[b].group) else { return false };
        a != b && self.groups[a].lists.iter().any(|list| self.groups[b].lists.contains(list))
    }

    /// Whether the two are known not to go into `room` together.
    #[inline]
    pub fn clash(&self, a: usize, b: usize, room: Size) -> bool {
        let (first, second, room) = (self.kinds[a].least, self.kinds[b].least, room.axes());
        (0..3).fold(true, |all, axis| all & (first[axis] + second[axis] > room[axis])) || self.are_apart(a, b)
    }

    /// The least extents of any of `kinds`.
    pub fn smallest(&self, kinds: impl Iterator<Item = usize>) -> [Length; 3] {
        kinds.fold([MAX_LENGTH; 3], |least, kind| {
            std::array::from_fn(|axis| least[axis].min(self.kinds[kind].least[axis]))
        })
    }

    /// Whether an empty container could take one box, obstacles aside.
    pub fn admits(&self, container_type: usize, kind: usize) -> bool {
        let (container, kind) = (self.container(container_type), &self.kinds[kind]);
        kind.weight <= self.holds[container_type].payload
            && kind.sizes.iter().any(|&size| container.admits(size))
    }
}

fn holds(problem: &Problem, charge: impl Fn(Cost) -> Cost) -> Vec<Hold> {
    let guard = Guard::if_needed(problem);
    let hold = |(index, container): (usize, &Container)| Hold {
        room: container.room(),
        volume: container.room().volume() as f64,
        payload: container.max_weight.unwrap_or(Weight::MAX),
        supply: problem.supply(index),
        charge: charge(container.price()),
        guard: guard.as_ref().map(|guard| guard.for_empty(container)),
    };
    problem.container_types().iter().enumerate().map(hold).collect()
}

fn groups(problem: &Problem) -> Vec<Group> {
    let mut groups = BTreeMap::<&String, Group>::new();
    for (index, kind) in problem.cargo().iter().enumerate() {
        if let Some(name) = &kind.group {
            groups.entry(name).or_default().kinds.push(index);
        }
    }
    for (index, name) in problem
        .apart()
        .iter()
        .enumerate()
        .flat_map(|(index, list)| list.iter().map(move |name| (index, name)))
    {
        groups.entry(name).and_modify(|group| group.lists.push(index));
    }
    groups.into_values().collect()
}
