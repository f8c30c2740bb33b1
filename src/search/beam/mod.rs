//! Beam search over blocks, in passes that grow wider.
//!
//! A pass fills one container after another, each by a [`Tree`] of its own.

mod tree;

use serde::{Deserialize, Serialize};

use self::tree::Tree;
use super::arena::Arena;
use super::descent::Descent;
use super::worker::Halt;
use crate::decode::{Step, Target};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Beam {
    width: f64,
    /// The target when this pass began.
    target: Target,
    /// The container being filled, unless the pass is over.
    tree: Option<Tree>,
    /// Runs before the tree.
    descent: Option<Descent>,
}

impl Beam {
    /// Runs one round, and says whether a further pass could only repeat the last.
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<bool, Halt> {
        if let Some(descent) = &mut self.descent {
            if descent.advance(arena)? {
                self.descent = None;
            }
        } else if let Some(tree) = &mut self.tree {
            if let Some(filled) = tree.advance(arena, self.width as usize)? {
                let container = tree.container + 1;
                self.go_on(arena, container, filled);
            }
        } else {
            let settings = &arena.context.settings.search.beam;
            let widest = settings.max_width.min(Arena::most_candidates(arena.ledger.best.steps.len())) as f64;
            if self.width >= widest && self.target == arena.target() {
                return Ok(true);
            }
            self.width = (self.width * settings.growth).max(self.width + 1.0).min(widest);
            (self.tree, self.target) = (Some(Tree::new(0, Vec::new())), arena.target());
        }
        Ok(false)
    }

    /// Moves on to `container`, if the target has one.
    fn go_on(&mut self, arena: &Arena<'_>, container: u32, filled: Vec<Step>) {
        let is_due = container <= arena.target().last
            && filled.last().is_some_and(|step| step.container + 1 == container);
        self.descent =
            (is_due && container == arena.target().last).then(|| Descent::after(arena, filled.clone()));
        self.tree = is_due.then(|| Tree::new(container, filled));
    }
}
