//! Which search runs when: a first layout, a greedy one, a descent to a good target, and then the
//! searches in turn.

use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::construct;
use super::descent::Descent;
use super::portfolio::Portfolio;
use super::settings::Method;
use super::worker::Halt;

/// Above so many boxes, a search starts from a greedy load of blocks, not from the starting order.
const LARGE_LOAD: u64 = 2_000;

/// The stage that a run has reached, with its state.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Strategy {
    #[default]
    Start,
    Greedy,
    Descent(Descent),
    Search(Portfolio),
    /// Nothing is left to try.
    Done,
}

impl Strategy {
    /// Runs one round. If that is cut short, a second call would run the same round.
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<(), Halt> {
        let context = arena.context;
        let next = match self {
            Self::Start if context.settings.search.method == Method::Construct => {
                construct::decode_once(arena).map(|()| Some(Self::Done))?
            }
            Self::Start if context.custom.is_some() => {
                construct::decode_once(arena).map(|()| Some(Self::Search(Portfolio::new(arena))))?
            }
            Self::Start => {
                let is_large = context.problem().box_count() > LARGE_LOAD;
                if is_large { construct::build_once(arena) } else { construct::decode_once(arena) }?;
                Some(Self::Greedy)
            }
            Self::Greedy => {
                construct::choose_rule(arena)?;
                let steps = &arena.ledger.best.steps;
                let last = steps.last().map_or(0, |step| step.container);
                let closed = steps.iter().copied().filter(|step| step.container < last).collect();
                Some(Self::Descent(Descent::after(arena, closed)))
            }
            Self::Descent(descent) => descent.advance(arena)?.then(|| Self::Search(Portfolio::new(arena))),
            Self::Search(portfolio) => portfolio.advance(arena)?.then_some(Self::Done),
            Self::Done => None,
        };
        if let Some(next) = next {
            *self = next;
        }
        Ok(())
    }
}
