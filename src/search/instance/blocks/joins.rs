//! Joins of two blocks with nearly equal faces. They give a load of many different boxes the flat
//! walls that a load of few kinds gets from grids.

use std::collections::HashSet;

use super::faces::Faces;
use super::{Blocks, Form, Part};
use crate::decode::{Grid, Guard, Member, Shape, Y};
use crate::model::{Point, Size, Weight};
use crate::search::instance::Instance;

/// Pairs are tried only when their faces agree this closely along one side.
const FACE_MATCH: f64 = 0.9;
/// Bounds the set-up time: pairs looked at for each block that may be added.
const PAIRS_PER_BLOCK: usize = 1_000;
/// Bounds its memory, when a low `min_fill` lets nearly every pair through.
const MOST_PAIRS: usize = 4_000_000;
/// Where this many different boxes join without a gap, the load is a puzzle, such as one cut from a
/// block. Joins that nearly fit would only crowd out those that put it together again.
const PUZZLE_KINDS: usize = 5;

struct Joiner<'a> {
    blocks: &'a mut Blocks,
    instance: &'a Instance,
    room: Size,
    seen: HashSet<(Size, Vec<Part>)>,
    /// Under rules, tries whether a join can stand at all.
    guard: Option<Guard>,
}

/// Adds joins until there are `limit` blocks in all.
pub fn add(blocks: &mut Blocks, instance: &Instance, room: Size, limit: usize, min_fill: f64) {
    if blocks.len() > limit / 2 {
        return;
    }
    let seen =
        (0..blocks.len() as u32).map(|block| (blocks.size(block), blocks.parts(block).to_vec())).collect();
    let problem = &instance.problem;
    let guard = problem.has_placing_rules().then(|| Guard::of_bare_floor(problem));
    let mut joiner = Joiner { blocks, instance, room, seen, guard };
    if problem.box_count() <= 2 * instance.kinds().len() as u64 {
        joiner.grow(limit, 1.0);
        if joiner.blocks.blocks.iter().any(|block| block.parts.len() >= PUZZLE_KINDS) {
            return;
        }
    }
    // The rules refuse most pairs, so those that stand may leave twice the gap.
    joiner.grow(limit, if joiner.guard.is_some() { 2.0 * min_fill - 1.0 } else { min_fill });
}

fn outline(first: Size, second: Size, axis: usize) -> Size {
    let (first, second) = (first.axes(), second.axes());
    let extent = |along: usize| {
        if along == axis { first[along] + second[along] } else { first[along].max(second[along]) }
    };
    Size::new(extent(0), extent(1), extent(2))
}

/// The grids of `first`, and those of `second` after it along `axis`.
fn members(blocks: &Blocks, first: u32, second: u32, axis: usize) -> Vec<Member> {
    let mut beyond = [0; 3];
    beyond[axis] = blocks.size(first).axes()[axis];
    let mut all = Vec::new();
    for (block, offset) in [(first, Point::default()), (second, Point::from_axes(beyond))] {
        match blocks.shapes().get(block) {
            Shape { outline, members: [] } => all.push(Member { grid: *outline, offset }),
            Shape { members, .. } => {
                all.extend(members.iter().map(|member| Member { offset: member.corner(offset), ..*member }));
            }
        }
    }
    all
}

impl Joiner<'_> {
    /// Joins blocks, then those joins, and so on, until there are `limit` blocks in all.
    fn grow(&mut self, limit: usize, min_fill: f64) {
        let (mut first_new, mut pairs_left) = (0, limit.saturating_mul(PAIRS_PER_BLOCK));
        while first_new < self.blocks.len() && self.blocks.len() < limit && pairs_left > 0 {
            let known = self.blocks.len();
            let mut pairs = Vec::new();
            (0..3).for_each(|axis| {
                self.find_pairs(axis, first_new as u32, min_fill, &mut pairs_left, &mut pairs)
            });
            // The fullest first, since the limit may cut the list short.
            pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
            for (_, first, second, axis) in pairs {
                if self.blocks.len() < limit && self.may_join(first, second, axis) {
                    // A pile that cannot stand may do so the other way up.
                    let _ = self.join(first, second, axis) || (axis == Y && self.join(second, first, axis));
                }
            }
            first_new = known;
        }
    }

    /// Lists the pairs, with their fill, that are full enough and have a block from `first_new` on.
    fn find_pairs(
        &self,
        axis: usize,
        first_new: u32,
        min_fill: f64,
        pairs_left: &mut usize,
        pairs: &mut Vec<(f64, u32, u32, usize)>,
    ) {
        let faces = Faces::new(self.blocks, self.room, axis);
        let face_match = if min_fill < 1.0 { FACE_MATCH } else { 1.0 };
        for (place, face) in faces.all().iter().enumerate() {
            if pairs.len() >= MOST_PAIRS {
                return;
            }
            let rivals = faces.all()[place..].partition_point(|other| other.long >= face_match * face.long);
            let rivals = rivals.min(*pairs_left);
            *pairs_left -= rivals;
            faces.for_each_match(place, rivals, min_fill, |other, fill| {
                if face.block.max(other) >= first_new {
                    pairs.push((fill, face.block, other, axis));
                }
            });
        }
    }

    /// A join is of one group and one stop. Under rules, a step in its top would leave a join with little to offer to the next layer.
    fn may_join(&self, first: u32, second: u32, axis: usize) -> bool {
        let [a, b] = [first, second].map(|block| &self.blocks.grids[block as usize]);
        let group = |block: u32| &self.instance.kinds()[self.blocks.parts(block)[0].kind as usize].group;
        group(first) == group(second)
            && (self.guard.is_none() || (a.stop == b.stop && (axis == Y || a.size.height == b.size.height)))
    }

    /// Adds the join if it is new and can be made. Returns false if the rules refuse it.
    fn join(&mut self, first: u32, second: u32, axis: usize) -> bool {
        let mut parts = [self.blocks.parts(first), self.blocks.parts(second)].concat();
        parts.sort_unstable_by_key(|part| part.kind);
        parts.dedup_by(|next, kept| {
            let is_same = next.kind == kept.kind;
            kept.count += if is_same { next.count } else { 0 };
            is_same
        });
        if parts.iter().any(|part| part.count > self.instance.kinds()[part.kind as usize].quantity) {
            return true;
        }
        let (a, b) = (self.blocks.get(first), self.blocks.get(second));
        let (volume, weight) = (a.volume + b.volume, a.weight + b.weight);
        let size = outline(self.blocks.size(first), self.blocks.size(second), axis);
        let payload = self.instance.problem.container().max_weight.unwrap_or(Weight::MAX);
        let key = (size, parts);
        if weight > payload || self.seen.contains(&key) {
            return true;
        }
        let outline = Grid { size, unit: size, weight, ..self.blocks.grids[first as usize] };
        if let Some(guard) = &mut self.guard {
            let members = members(self.blocks, first, second, axis);
            if !guard.allows(Shape { outline: &outline, members: &members }, Point::default()) {
                return false;
            }
            self.blocks.push_members(members);
        }
        self.blocks.push(outline, volume, &key.1, Form::Join(first, second, axis as u8));
        self.seen.insert(key);
        true
    }
}
