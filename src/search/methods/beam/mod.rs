//! Beam search over blocks: one [`Tree`] after another, each wider than the last.

mod tree;

use serde::{Deserialize, Serialize};

use self::tree::Tree;
use crate::model::Size;
use crate::search::evaluation::{Halt, Scheduler};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Beam {
    width: f64,
    /// The target when the tree was begun.
    target: Size,
    /// Unless it is finished.
    tree: Option<Tree>,
}

impl Beam {
    /// Runs one round, and says whether the widest tree has gained nothing.
    pub fn advance(&mut self, scheduler: &mut Scheduler<'_, '_>) -> Result<bool, Halt> {
        if let Some(tree) = &mut self.tree {
            if tree.advance(scheduler, self.width as usize)? {
                self.tree = None;
            }
            return Ok(false);
        }
        let settings = &scheduler.settings().beam;
        let widest = settings.max_width.min(scheduler.most_candidates()) as f64;
        if self.width >= widest && self.target == scheduler.target() {
            return Ok(true);
        }
        self.width = (self.width * settings.growth).max(self.width + 1.0).min(widest);
        (self.tree, self.target) = (Some(Tree::new()), scheduler.target());
        Ok(false)
    }
}
