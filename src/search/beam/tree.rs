//! The beam search of one container.
//!
//! A node is the start of a load, and is valued by finishing it greedily. Each level extends every
//! node by its best blocks and keeps the best children.

use std::collections::HashSet;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::decode::{Step, Target};
use crate::search::arena::Arena;
use crate::search::candidate::{Candidate, reach};
use crate::search::worker::{Halt, Worker};

/// The most children that one task evaluates.
const TASK_SIZE: usize = 32;
/// Longer loads take several greedy pieces a level, so that a pass has at most so many levels.
const LEVELS: usize = 200;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Node {
    /// The greedy completion of its first `fixed` steps, for `target`.
    completion: Candidate,
    fixed: usize,
    target: Target,
}

impl Node {
    /// Less is better. A cost against an earlier, easier target says too little.
    fn rank(&self, target: Target) -> (bool, u64) {
        (self.target != target, self.completion.cost.to_bits())
    }
}

/// Some children of one node, by their ranks among its options.
struct Task {
    node: usize,
    ranks: Range<usize>,
}

/// What a task found.
struct Brood {
    children: Vec<Node>,
    /// The node has no options beyond these.
    is_last: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tree {
    pub container: u32,
    /// The nodes being extended; and the node and the rank of the next child.
    level: Vec<Node>,
    next: (usize, usize),
    /// The best children so far, best first.
    children: Vec<Node>,
    /// The best node of all levels so far.
    champion: Option<Node>,
    /// The steps that belong to earlier containers.
    closed: usize,
}

impl Tree {
    pub fn new(container: u32, steps: Vec<Step>) -> Self {
        let (closed, completion) = (steps.len(), Candidate { steps, ..Candidate::default() });
        let level = vec![Node { completion, fixed: closed, target: Target::default() }];
        Self { container, level, next: (0, 0), children: Vec::new(), champion: None, closed }
    }

    /// Runs one round. After the last, returns the best load found.
    pub fn advance(&mut self, arena: &mut Arena<'_>, width: usize) -> Result<Option<Vec<Step>>, Halt> {
        let whole = Target { last: self.container, depth: arena.context.problem().container().room().depth };
        let target = arena.target().min(whole);
        // The root has as many children as a whole level.
        let branching = width.max(2) * if self.champion.is_none() { width } else { 1 };
        let tasks = self.plan_round(arena, branching);
        let rival = self.children.get(width - 1).filter(|node| node.target == target);
        let to_beat = rival.map_or(f64::INFINITY, |node| node.completion.cost);
        let broods = arena.round(tasks.len(), TASK_SIZE, |index, worker| {
            worker.target = target;
            self.extend(worker, &tasks[index], to_beat)
        })?;

        for (Task { node, ranks }, brood) in tasks.into_iter().zip(broods) {
            let is_done = brood.is_last || ranks.end == branching;
            self.next = if is_done { (node + 1, 0) } else { (node, ranks.end) };
            self.children.extend(brood.children);
        }
        self.children.sort_by_key(|node| node.rank(target));
        // Loads that leave the same boxes over are most likely the same load in another order.
        let mut seen = HashSet::new();
        self.children.retain(|node| seen.len() < width && seen.insert(node.completion.leftovers));

        if self.next.0 == self.level.len() {
            (self.level, self.next) = (std::mem::take(&mut self.children), (0, 0));
            let rivals = self.champion.take().into_iter().chain(self.level.first().cloned());
            self.champion = rivals.min_by_key(|node| node.rank(target));
        }
        Ok(self.level.is_empty().then(|| self.champion.take().unwrap_or_default().completion.steps))
    }

    fn plan_round(&self, arena: &Arena<'_>, branching: usize) -> Vec<Task> {
        let pieces = arena.ledger.best.steps.len().saturating_sub(self.level[0].fixed / 2);
        let round_size = Arena::round_size(pieces);
        // Small enough that even a narrow level makes several tasks.
        let size =
            TASK_SIZE.min(branching).min(round_size / 2).min((branching * self.level.len()).div_ceil(8));
        let of_node = |node: usize| {
            let first = if node == self.next.0 { self.next.1 } else { 0 };
            (first..branching)
                .step_by(size)
                .map(move |rank| Task { node, ranks: rank..(rank + size).min(branching) })
        };
        (self.next.0..self.level.len()).flat_map(of_node).take(round_size.div_ceil(size)).collect()
    }

    /// The task's children that cost no more than `to_beat`.
    fn extend(
        &self,
        worker: &mut Worker<'_>,
        Task { node, ranks }: &Task,
        to_beat: f64,
    ) -> Result<Brood, Halt> {
        let (blocks, target, node) = (worker.context.blocks, worker.target, &self.level[*node]);
        let prefix = &node.completion.steps[..node.fixed];
        // The target may have come closer since the node was made.
        let kept = prefix.iter().take_while(|step| reach(blocks, step) <= target).count();
        let options = worker.fork(&prefix[..kept], ranks.end);
        let (mut children, mut completion) = (Vec::new(), Candidate::default());
        for &option in options.iter().skip(ranks.start) {
            if node.target == target && node.completion.steps.get(kept) == Some(&option) {
                completion.clone_from(&node.completion);
            } else {
                worker.branch(option, &mut completion)?;
            }
            if completion.cost <= to_beat {
                let stride = completion.steps.len().saturating_sub(self.closed).div_ceil(LEVELS).max(1);
                let fixed = (kept + stride).min(completion.steps.len());
                children.push(Node { completion: completion.clone(), fixed, target });
            }
        }
        Ok(Brood { children, is_last: options.len() < ranks.end })
    }
}
