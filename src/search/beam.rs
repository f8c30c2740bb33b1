//! Beam search over blocks.
//!
//! A node is the start of a load, and is valued by finishing it greedily. Each level extends every
//! node by its best blocks and keeps the best children. Each pass is wider than the last.

use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::candidate::{Candidate, reach};
use super::knob;
use super::worker::{Halt, Worker};
use crate::decode::Target;

/// The most children that one task evaluates.
const TASK_SIZE: usize = 32;
/// Longer loads take several greedy pieces a level, so that a pass has at most so many levels.
const LEVELS: usize = 200;

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Node {
    /// The greedy completion of its first `fixed` steps, for `target`.
    completion: Candidate,
    fixed: usize,
    target: Target,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Beam {
    width: f64,
    /// The level being extended, and how many of its tasks are done.
    level: Vec<Node>,
    tasks_done: usize,
    is_root: bool,
    children: Vec<Node>,
    pass_target: Target,
    /// The best completion of this pass.
    champion: Option<Node>,
    tail: usize,
}

impl Beam {
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<(), Halt> {
        if self.level.is_empty() {
            self.start_pass(arena);
        }
        let width = self.width as usize;
        let branching = ((self.width * knob("BR", 1.0)).min(knob("BRMAX", 1e9)) as usize).max(2);
        let branching = if self.is_root { branching * width } else { branching };
        let pieces = arena.ledger.best.steps.len().saturating_sub(self.level[0].fixed / 2);
        let round_size = Arena::round_size(pieces);
        let task_size =
            TASK_SIZE.min(branching).min(round_size / 2).min((branching * self.level.len()).div_ceil(2));
        let tasks_per_node = branching.div_ceil(task_size);
        let _ = tasks_per_node;
        // `tasks_done` counts children, so that the size of a task may change between rounds.
        let mut tasks = Vec::new();
        let mut next = self.tasks_done;
        while next < branching * self.level.len() && tasks.len() * task_size < round_size {
            let (node, first) = (next / branching, next % branching);
            tasks.push((node, first..(first + task_size).min(branching)));
            next += tasks[tasks.len() - 1].1.len();
        }
        let to_beat = self.children.get(width - 1).map_or(f64::INFINITY, |node| node.completion.cost);
        let target = arena.target();
        let children = arena.round(tasks.len(), task_size, |index, worker| {
            let (node, ranks) = tasks[index].clone();
            extend(worker, &self.level[node], ranks, to_beat)
        })?;

        self.children.extend(children.into_iter().flatten());
        self.children.sort_by(|a, b| {
            (a.target != target)
                .cmp(&(b.target != target))
                .then(a.completion.cost.total_cmp(&b.completion.cost))
        });
        // Loads that leave the same boxes over are most likely the same load in another order.
        let mut seen = std::collections::HashSet::new();
        self.children.retain(|node| seen.len() < width && seen.insert(node.completion.leftovers));
        if let Some(best) = self.children.first()
            && self
                .champion
                .as_ref()
                .is_none_or(|c| c.target != best.target || best.completion.cost < c.completion.cost)
        {
            self.champion = Some(best.clone());
        }
        self.tasks_done = next;
        if next == branching * self.level.len() {
            (self.level, self.tasks_done, self.is_root) = (std::mem::take(&mut self.children), 0, false);
        }
        Ok(())
    }

    fn start_pass(&mut self, arena: &Arena<'_>) {
        let settings = &arena.context.settings.search.beam;
        let improved = self.pass_target != arena.target();
        self.pass_target = arena.target();
        let mut root = Node { completion: Candidate::default(), fixed: 0, target: Target::default() };
        if self.tail < knob("TAILS", 0.0) as usize && self.width >= 2.0 {
            use rand::RngExt;
            if !improved || knob("TAILGO", 0.0) == 0.0 {
                self.tail += 1;
            }
            let steps = if improved {
                &arena.ledger.best.steps
            } else {
                self.champion.as_ref().map_or(&arena.ledger.best.steps, |c| &c.completion.steps)
            };
            let share = arena.random().random_range(knob("T0", 0.3)..knob("T1", 0.7));
            if knob("TZ", 1.0) > 0.0 {
                let cut =
                    Target { depth: (self.pass_target.depth as f64 * share) as i64, ..self.pass_target };
                root.completion.steps =
                    steps.iter().copied().filter(|step| reach(arena.context.blocks, step) <= cut).collect();
            } else {
                root.completion.steps = steps[..(steps.len() as f64 * share) as usize].to_vec();
            }
            root.fixed = root.completion.steps.len();
        } else {
            self.tail = 0;
            self.champion = None;
            if !improved || knob("HOLD", 0.0) == 0.0 || self.width < 2.0 {
                self.width =
                    (self.width * settings.growth).max(self.width + 1.0).min(settings.max_width as f64);
            }
        }
        self.level = vec![root];
        self.is_root = true;
    }
}

/// The children of `node` with these ranks among its options that cost no more than `to_beat`.
fn extend(
    worker: &mut Worker<'_>,
    node: &Node,
    ranks: std::ops::Range<usize>,
    to_beat: f64,
) -> Result<Vec<Node>, Halt> {
    let (blocks, target) = (worker.context.blocks, worker.target);
    let prefix = &node.completion.steps[..node.fixed];
    let kept = prefix.iter().take_while(|step| reach(blocks, step) <= target).count();
    if kept < prefix.len() && knob("KEEPCUT", 0.0) == 0.0 && node.target != Target::default() {
        return Ok(Vec::new());
    }
    let prefix = &prefix[..kept];
    let options = worker.fork(prefix, ranks.end);
    let (mut children, mut completion) = (Vec::new(), Candidate::default());
    for &option in options.iter().skip(ranks.start) {
        if node.target == target && node.completion.steps.get(kept) == Some(&option) {
            completion.clone_from(&node.completion);
        } else {
            worker.branch(option, &mut completion)?;
        }
        if completion.cost <= to_beat {
            let stride = completion.steps.len().div_ceil(LEVELS);
            let fixed = (kept + stride).min(completion.steps.len());
            children.push(Node { completion: completion.clone(), fixed, target });
        }
    }
    Ok(children)
}
