//! Slides the boxes of one container down, back and left until none can move.
//!
//! Sweeping all the boxes until a sweep moves none would take as many sweeps as the longest chain of
//! knock-on moves. Here a box is taken up again only when one that held it has moved. Boxes are
//! taken from the back to the door, and one that meets an unsettled box lets that one go first, so
//! most are settled once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bounds_tree::{Bounds, BoundsTree, Slide};
use super::chains::Chains;
use crate::model::Length;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Loose,
    /// Waits for a box in its way. It counts as fixed meanwhile, or a pinwheel would wait for ever.
    Waiting,
    Settled,
}

struct Pile<'a> {
    boxes: &'a mut BoundsTree,
    obstacles: &'a BoundsTree,
    /// The ways to slide, taken in turn.
    axes: &'a [usize],
    states: Vec<State>,
    /// For each box and axis, the box that was last found in its way.
    holders: Vec<[Option<u32>; 3]>,
    /// For each box, the settled boxes that it holds.
    held: Chains,
    /// Boxes that were settled and have lost a hold, rearmost first.
    freed: BinaryHeap<Reverse<([Length; 3], usize)>>,
    waiting: Vec<usize>,
}

pub(super) fn until_stable(boxes: &mut BoundsTree, obstacles: &BoundsTree, axes: &[usize]) {
    let count = boxes.len();
    let mut back_to_door: Vec<_> = (0..count).map(|item| (boxes.bounds(item).rank(), item)).collect();
    back_to_door.sort_unstable();
    let (states, holders, held) = (vec![State::Loose; count], vec![[None; 3]; count], Chains::new(count));
    let mut pile =
        Pile { boxes, obstacles, axes, states, holders, held, freed: BinaryHeap::new(), waiting: Vec::new() };
    for (_, item) in back_to_door {
        pile.settle(item);
        while let Some(Reverse((_, item))) = pile.freed.pop() {
            pile.settle(item);
        }
    }
}

impl Pile<'_> {
    /// Settles `first` and, before it, the loose boxes in its way.
    fn settle(&mut self, first: usize) {
        let mut next = (self.states[first] == State::Loose).then_some(first);
        while let Some(item) = next {
            next = match self.slide(item) {
                Some(loose) => {
                    self.states[item] = State::Waiting;
                    self.waiting.push(item);
                    Some(loose)
                }
                None => {
                    self.states[item] = State::Settled;
                    self.waiting.pop()
                }
            };
        }
    }

    /// Slides `item` until it is held on every side, or returns a loose box that is in its way.
    fn slide(&mut self, item: usize) -> Option<usize> {
        let start = self.boxes.bounds(item);
        let (mut bounds, mut held_sides, mut loose) = (start, 0, None);
        for &axis in self.axes.iter().cycle() {
            let distance = self.free_distance(item, &bounds, axis);
            loose =
                self.holders[item][axis].map(|at| at as usize).filter(|&at| self.states[at] == State::Loose);
            if loose.is_some() {
                break;
            }
            bounds = bounds.shifted(axis, distance);
            held_sides = if distance > 0 { 1 } else { held_sides + 1 };
            if held_sides == self.axes.len() {
                self.holders[item]
                    .into_iter()
                    .flatten()
                    .for_each(|holder| self.held.wait(item, holder as usize));
                break;
            }
        }
        if bounds != start {
            self.boxes.relocate(item, bounds);
            self.free_those_held_by(item);
        }
        loose
    }

    /// How far `item` can go from `bounds` along `axis`. Notes the box that it would meet.
    fn free_distance(&mut self, item: usize, bounds: &Bounds, axis: usize) -> Length {
        let holder = &mut self.holders[item][axis];
        if holder.is_some_and(|holder| bounds.leans_on(&self.boxes.bounds(holder as usize), axis)) {
            return 0;
        }
        let mut slide = Slide::new(*bounds, axis);
        self.obstacles.block(&mut slide);
        slide.blocker = None;
        self.boxes.block_item(item, &mut slide);
        *holder = slide.blocker;
        slide.distance()
    }

    fn free_those_held_by(&mut self, holder: usize) {
        while let Some(item) = self.held.release(holder) {
            if self.states[item] == State::Settled {
                self.states[item] = State::Loose;
                self.freed.push(Reverse((self.boxes.bounds(item).rank(), item)));
            }
        }
    }
}
