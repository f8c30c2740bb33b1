//! The beam search at one width.
//!
//! A node is the start of a load, and is valued by finishing it greedily. Each level extends every
//! node by its best blocks and keeps the best children.

use std::collections::HashSet;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::model::Size;
use crate::search::evaluation::{Halt, Scheduler, Sequence, Worker};

/// The most children that one task evaluates.
const TASK_SIZE: usize = 32;
/// Longer loads take several greedy pieces a level, so that a tree has at most this many levels.
const LEVELS: usize = 200;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Node {
    /// The greedy completion of its first `fixed` steps, for `target`.
    completion: Sequence,
    fixed: usize,
    target: Size,
}

impl Node {
    /// Less is better. A cost against an earlier, easier target says too little.
    fn rank(&self, target: Size) -> (bool, u64) {
        (self.target != target, self.completion.cost.to_bits())
    }
}

/// Some children of one node, by their ranks among its options.
struct Branches {
    node: usize,
    ranks: Range<usize>,
}

/// What a task found.
struct Children {
    nodes: Vec<Node>,
    /// Their parent has no options beyond these.
    are_last: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tree {
    /// The nodes being extended; and the node and the rank of the next child.
    level: Vec<Node>,
    next: (usize, usize),
    /// The best children so far, best first.
    children: Vec<Node>,
}

impl Tree {
    pub fn new() -> Self {
        Self { level: vec![Node::default()], next: (0, 0), children: Vec::new() }
    }

    /// Runs one round, and says whether it was the last.
    pub fn advance(&mut self, scheduler: &mut Scheduler<'_, '_>, width: usize) -> Result<bool, Halt> {
        let target = scheduler.target();
        // The root has as many children as a whole level.
        let branching = width.max(2) * if self.level[0].fixed == 0 { width } else { 1 };
        let tasks = self.next_tasks(scheduler, branching);
        let rival = self.children.get(width - 1).filter(|node| node.target == target);
        let to_beat = rival.map_or(f64::INFINITY, |node| node.completion.cost);
        let found = scheduler
            .round(tasks.len(), TASK_SIZE, |index, worker| self.extend(worker, &tasks[index], to_beat))?;

        for (Branches { node, ranks }, children) in tasks.into_iter().zip(found) {
            let is_done = children.are_last || ranks.end == branching;
            self.next = if is_done { (node + 1, 0) } else { (node, ranks.end) };
            self.children.extend(children.nodes);
        }
        self.children.sort_by_key(|node| node.rank(target));
        // Nodes that have come as far, and will leave the same boxes over, are most likely one load in two orders.
        let (mut seen, blocks) = (HashSet::new(), scheduler.tables.blocks());
        let volume = |node: &Node| -> u64 {
            let fixed = node.completion.steps[..node.fixed].iter();
            fixed.fold(0, |sum, step| sum.wrapping_add(blocks.get(step.block).volume as u64))
        };
        self.children
            .retain(|node| seen.len() < width && seen.insert((node.completion.contents, volume(node))));

        if self.next.0 == self.level.len() {
            (self.level, self.next) = (std::mem::take(&mut self.children), (0, 0));
        }
        Ok(self.level.is_empty())
    }

    fn next_tasks(&self, scheduler: &Scheduler<'_, '_>, branching: usize) -> Vec<Branches> {
        let round_size = scheduler.round_size();
        // Small enough that even a narrow level makes several tasks.
        let size =
            TASK_SIZE.min(branching).min(round_size / 2).min((branching * self.level.len()).div_ceil(8));
        let of_node = |node: usize| {
            let first = if node == self.next.0 { self.next.1 } else { 0 };
            (first..branching)
                .step_by(size)
                .map(move |rank| Branches { node, ranks: rank..(rank + size).min(branching) })
        };
        (self.next.0..self.level.len()).flat_map(of_node).take(round_size.div_ceil(size)).collect()
    }

    /// The task's children that cost no more than `to_beat`.
    fn extend(
        &self,
        worker: &mut Worker<'_>,
        Branches { node, ranks }: &Branches,
        to_beat: f64,
    ) -> Result<Children, Halt> {
        let (target, node) = (worker.evaluator.room, &self.level[*node]);
        let prefix = &node.completion.steps[..node.fixed];
        // The target may have come closer since the node was made.
        let kept = prefix.iter().take_while(|step| worker.holds(step)).count();
        let options = worker.evaluator.fork(&prefix[..kept], ranks.end);
        let (mut children, mut completion) = (Vec::new(), Sequence::default());
        for &option in options.iter().skip(ranks.start) {
            if node.target == target && node.completion.steps.get(kept) == Some(&option) {
                completion.clone_from(&node.completion);
            } else {
                worker.branch(option, &mut completion)?;
            }
            // A decoder that found no place for the option has made no child.
            if completion.cost <= to_beat && completion.steps.len() > kept {
                let stride = completion.steps.len().div_ceil(LEVELS).max(1);
                let fixed = (kept + stride).min(completion.steps.len());
                children.push(Node { completion: completion.clone(), fixed, target });
            }
        }
        Ok(Children { nodes: children, are_last: options.len() < ranks.end })
    }
}
