//! Which search runs when.

use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::beam::Beam;
use super::construct;
use super::descent::Descent;
use super::genetic::Genetic;
use super::local::Local;
use super::settings::Method;
use super::worker::Halt;

/// Above so many boxes, a search starts from a greedy load of blocks, not from the starting order.
const LARGE_LOAD: u64 = 2_000;

/// The state of the search that is running.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Strategy {
    #[default]
    Start,
    Descent(Descent),
    Local(Local),
    Genetic(Genetic),
    Beam(Beam),
    /// Nothing is left to try.
    Done,
}

impl Strategy {
    /// Runs one round. If that is cut short, a second call would run the same round.
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<(), Halt> {
        let context = arena.context;
        let method = context.settings.search.method;
        match self {
            Self::Start => {
                let searches_blocks = method != Method::Construct && context.custom.is_none();
                if searches_blocks && context.problem().box_count() > LARGE_LOAD {
                    construct::build_once(arena)?;
                } else {
                    construct::decode_once(arena)?;
                }
                *self = if searches_blocks { Self::Descent(Descent::default()) } else { Self::of(method) };
            }
            Self::Descent(descent) => {
                if descent.advance(arena)? {
                    *self = Self::of(method);
                }
            }
            Self::Local(local) => local.advance(arena)?,
            Self::Genetic(genetic) => genetic.advance(arena)?,
            Self::Beam(beam) => beam.advance(arena)?,
            Self::Done => {}
        }
        Ok(())
    }

    fn of(method: Method) -> Self {
        match method {
            Method::Construct => Self::Done,
            Method::Local => Self::Local(Local::default()),
            Method::Genetic => Self::Genetic(Genetic::default()),
            Method::Beam | Method::Auto => Self::Beam(Beam::default()),
        }
    }
}
