//! Branch and bound over the ways to share a small order among containers.
//!
//! The boxes, largest first, each join a set or start one. A set is charged for the cheapest type
//! that is not known to be too small for it. Only when a whole partition beats the best is it put
//! to the exact test, and what that refutes is remembered. Obstacles and the supply are ignored.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::fitting::{Fit, fit};
use super::item::{self, Item};
use crate::model::{Cost, Layout, Length, Placement, Problem, Size, Volume, Weight};

/// A bit for each box.
type Boxes = u32;
/// A bit for each type, the cheapest first.
type Types = u64;

/// What the search found out.
#[derive(Default)]
pub(crate) struct Partition {
    /// No layout of all the boxes is charged less. 0 if the budget ran out.
    pub bound: Cost,
    /// The best layout found below the limit. Its boxes may float, and keep no rule but the payload
    /// and those on groups.
    pub layout: Option<Layout>,
    pub nodes_left: usize,
}

/// Looks for a layout whose `charges`, one for each type of container, add up to less than `limit`.
/// `budget` counts nodes.
pub(crate) fn cheapest_partition(
    problem: &Problem,
    charges: &[Cost],
    limit: Cost,
    budget: usize,
) -> Partition {
    let Some(mut search) = Search::new(problem, charges, limit, budget) else {
        return Partition { nodes_left: budget, ..Partition::default() };
    };
    search.branch(0);
    Partition {
        bound: if search.budget > 0 { search.limit } else { 0 },
        layout: search.layout,
        nodes_left: search.budget,
    }
}

struct Type {
    index: usize,
    charge: Cost,
    room: Size,
    payload: Weight,
    /// By row of the cargo.
    items: Vec<Option<Item>>,
}

#[derive(Clone, Copy)]
struct Set {
    boxes: Boxes,
    volume: Volume,
    weight: Weight,
    /// Those that may still hold it; never none.
    types: Types,
}

struct Search<'a> {
    problem: &'a Problem,
    types: Vec<Type>,
    /// The row of each box.
    rows: Vec<usize>,
    /// For each box and each one up to itself, the types that take the two together.
    pairs: Vec<Vec<Types>>,
    /// For each box, the earlier ones that it must share a container with.
    companions: Vec<Boxes>,
    /// By their last box, the sets that are refuted for some type.
    refuted: Vec<Vec<(Boxes, Types)>>,
    /// The outcomes of the exact test, but for refutations.
    tested: BTreeMap<(Boxes, usize), Fit>,
    sets: Vec<Set>,
    limit: Cost,
    budget: usize,
    layout: Option<Layout>,
}

impl<'a> Search<'a> {
    /// `None` if there are too many boxes or types.
    fn new(problem: &'a Problem, charges: &[Cost], limit: Cost, budget: usize) -> Option<Self> {
        let (cargo, containers) = (problem.cargo(), problem.container_types());
        if problem.box_count() > Boxes::BITS.into() || containers.len() > Types::BITS as usize {
            return None;
        }
        let of_index = |index: usize| {
            let (container, mut items) = (&containers[index], Vec::from_iter(cargo.iter().map(|_| None)));
            for item in item::takeable(cargo, container) {
                let row = item.row;
                items[row] = Some(item);
            }
            let payload = container.max_weight.unwrap_or(Weight::MAX);
            Type { index, charge: charges[index], room: container.room(), payload, items }
        };
        let mut types: Vec<Type> =
            (0..containers.len()).filter(|&index| problem.supply(index) > 0).map(of_index).collect();
        types.sort_by_key(|it| (it.charge, Reverse(it.room.volume())));
        let takeable = (0..cargo.len()).filter(|&row| types.iter().any(|it| it.items[row].is_some()));
        let mut rows: Vec<usize> = takeable.flat_map(|row| vec![row; cargo[row].quantity as usize]).collect();
        rows.sort_by_key(|&row| Reverse(cargo[row].volume()));

        let is_companion = |a: usize, b: usize| {
            problem.rules().together && cargo[a].group.is_some() && cargo[a].group == cargo[b].group
        };
        let companions = |at: usize| {
            (0..at).filter(|&other| is_companion(rows[at], rows[other])).map(|other| 1 << other).sum()
        };
        Some(Self {
            pairs: pair_table(problem, &types, &rows),
            companions: (0..rows.len()).map(companions).collect(),
            refuted: vec![Vec::new(); rows.len()],
            tested: BTreeMap::new(),
            sets: Vec::new(),
            layout: None,
            problem,
            types,
            rows,
            limit,
            budget,
        })
    }

    fn charge(&self) -> Cost {
        self.sets.iter().map(|set| self.types[set.types.trailing_zeros() as usize].charge).sum()
    }

    fn branch(&mut self, next: usize) {
        self.budget = self.budget.saturating_sub(1);
        if self.budget == 0 || self.charge() >= self.limit {
            return;
        }
        if next == self.rows.len() {
            return self.test();
        }
        let (empty, last) = (Set { boxes: 0, volume: 0, weight: 0, types: Types::MAX }, self.sets.len());
        // Equal boxes may be exchanged, so none goes into an earlier set than the one before it.
        let is_repeat = next > 0 && self.rows[next] == self.rows[next - 1];
        let first = self.sets.iter().position(|set| is_repeat && set.boxes >> (next - 1) & 1 == 1);
        for at in first.unwrap_or(0)..=last {
            let before = self.sets.get(at).copied();
            let Some(joined) = self.join(before.unwrap_or(empty), next) else { continue };
            if at == last {
                self.sets.push(joined)
            } else {
                self.sets[at] = joined
            }
            self.branch(next + 1);
            match before {
                Some(before) => self.sets[at] = before,
                None => self.sets.truncate(last),
            }
        }
    }

    /// `set` with one more box, if any type may hold that.
    fn join(&self, set: Set, new: usize) -> Option<Set> {
        let (kind, boxes) = (&self.problem.cargo()[self.rows[new]], set.boxes | 1 << new);
        let (volume, weight) = (set.volume + kind.volume(), set.weight + kind.weight);
        let mut types = members(boxes).fold(set.types, |types, other| types & self.pairs[new][other]);
        types &= !self.refuted_by(new, boxes);
        // Only the cheapest has to be large enough now: the others are looked at when their turn comes.
        while let Some(it) = self.types.get(types.trailing_zeros() as usize) {
            if volume <= it.room.volume() && weight <= it.payload {
                return (self.companions[new] & !boxes == 0).then_some(Set { boxes, volume, weight, types });
            }
            types &= types - 1;
        }
        None
    }

    /// The types that are too small for some part of `boxes` that ends with `last`.
    fn refuted_by(&self, last: usize, boxes: Boxes) -> Types {
        self.refuted[last]
            .iter()
            .filter(|&&(part, _)| part & !boxes == 0)
            .fold(0, |all, (_, types)| all | types)
    }

    /// Raises the charge of a whole partition by exact tests, and takes it if it still beats the limit.
    fn test(&mut self) {
        let saved = self.sets.clone();
        let stands = (0..saved.len()).all(|at| self.upgrade(at));
        if stands {
            self.limit = self.charge();
            self.layout = self.to_layout().or(self.layout.take());
        }
        self.sets = saved;
    }

    /// Moves a set on to the cheapest type that cannot be refuted. False once the limit is reached.
    fn upgrade(&mut self, at: usize) -> bool {
        let Set { boxes, volume, weight, .. } = self.sets[at];
        self.sets[at].types &= !members(boxes).fold(0, |all, last| all | self.refuted_by(last, boxes));
        while self.sets[at].types != 0 && self.charge() < self.limit {
            let cheapest = self.sets[at].types.trailing_zeros() as usize;
            let it = &self.types[cheapest];
            if self.tested.contains_key(&(boxes, cheapest)) {
                return true;
            } else if volume <= it.room.volume() && weight <= it.payload {
                let items: Vec<&Item> =
                    members(boxes).filter_map(|at| it.items[self.rows[at]].as_ref()).collect();
                // One hard set must leave some of the budget to the others.
                let mut share = self.budget / 2;
                self.budget -= share;
                let outcome = fit(&items, it.room, &mut share);
                self.budget += share;
                let Fit::No(count) = outcome else {
                    self.tested.insert((boxes, cheapest), outcome);
                    return true;
                };
                let part: Boxes = members(boxes).take(count).map(|at| 1 << at).sum();
                self.refuted[part.ilog2() as usize].push((part, 1 << cheapest));
            }
            self.sets[at].types &= !(1 << cheapest);
        }
        false
    }

    /// `None` if some set was neither packed nor refuted.
    fn to_layout(&self) -> Option<Layout> {
        let (mut placements, mut types) = (Vec::new(), Vec::new());
        for (container, set) in self.sets.iter().enumerate() {
            let cheapest = set.types.trailing_zeros() as usize;
            let Fit::Yes(cuboids) = self.tested.get(&(set.boxes, cheapest))? else { return None };
            let place = |(at, &cuboid)| Placement::new(self.rows[at], cuboid).in_container(container);
            placements.extend(members(set.boxes).zip(cuboids).map(place));
            types.push(self.types[cheapest].index);
        }
        Some(Layout::new(placements).with_container_types(types))
    }
}

/// Two boxes go in together if their least extents do along some axis, and no rule keeps them apart.
fn pair_table(problem: &Problem, types: &[Type], rows: &[usize]) -> Vec<Vec<Types>> {
    let mut pairs: Vec<Vec<Types>> = (0..rows.len()).map(|at| vec![0; at + 1]).collect();
    for (bit, it) in types.iter().enumerate() {
        let least = |item: &Item| {
            [0, 1, 2].map(|axis| item.sizes.iter().map(|size| size.axes()[axis]).min().unwrap_or(0))
        };
        let least: Vec<Option<[Length; 3]>> =
            rows.iter().map(|&row| it.items[row].as_ref().map(least)).collect();
        for (a, b) in (0..rows.len()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
            let (Some(first), Some(second)) = (least[a], least[b]) else { continue };
            let fits = a == b || (0..3).any(|axis| first[axis] + second[axis] <= it.room.axes()[axis]);
            pairs[a][b] |= Types::from(fits) << bit;
        }
    }
    let group = |at: usize| problem.cargo()[rows[at]].group.as_ref();
    for list in problem.apart() {
        let named: Vec<usize> =
            (0..rows.len()).filter(|&at| group(at).is_some_and(|it| list.contains(it))).collect();
        for (&a, &b) in named.iter().flat_map(|a| named.iter().map(move |b| (a, b))) {
            if a > b && group(a) != group(b) {
                pairs[a][b] = 0;
            }
        }
    }
    pairs
}

fn members(set: Boxes) -> impl Iterator<Item = usize> {
    let rest = |set: Boxes| (set != 0).then_some(set);
    std::iter::successors(rest(set), move |&set| rest(set & (set - 1)))
        .map(|set| set.trailing_zeros() as usize)
}
