//! The schedule of local search and the genetic algorithm.
//!
//! A change near the start of a polished load almost never pays, because all that follows it is
//! built anew. So they work in passes: each starts from fresh loads, and its cuts travel from the
//! first pieces to the last. Each pass is longer than the one before, so more time keeps paying.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::search::evaluation::Scheduler;

/// In evaluations.
const FIRST_LENGTH: u64 = 500;
const GROWTH: u64 = 2;
/// A load of more pieces costs too much to start again.
const MOST_PIECES: usize = 300;
/// The share of a sequence in which cuts fall, and how far along that window travels.
const WINDOW: Range<f64> = -0.1..0.3;
const TRAVEL: f64 = 0.8;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Pass {
    /// In evaluations. `None` for a pass that never ends, and cuts anywhere.
    length: Option<u64>,
    spent: u64,
}

impl Pass {
    /// This pass, or the next if this one is over.
    pub fn or_next(self, scheduler: &Scheduler<'_, '_>) -> Self {
        let has_passes =
            scheduler.best_steps().len() <= MOST_PIECES && !scheduler.standing.habits.is_unforeseeable();
        match self.length {
            Some(length) if self.spent >= length => Self { length: Some(length * GROWTH), spent: 0 },
            None if has_passes => Self { length: Some(FIRST_LENGTH), spent: 0 },
            _ => self,
        }
    }

    /// Whether the search must begin with new candidates.
    pub fn is_new(self) -> bool {
        self.spent == 0
    }

    pub fn is_endless(self) -> bool {
        self.length.is_none()
    }

    /// Whether the candidate with this index begins from the incumbent.
    pub fn inherits(self, index: usize) -> bool {
        self.length.is_none_or(|length| length == FIRST_LENGTH && index == 0)
    }

    /// The evaluations in which the window moves on by a few pieces.
    pub fn stage(self) -> usize {
        self.length.map_or(usize::MAX, |length| usize::try_from(length / 20).unwrap_or(usize::MAX))
    }

    pub fn after(self, evaluations: usize) -> Self {
        Self { spent: self.spent + evaluations as u64, ..self }
    }

    /// Where cuts fall now, as shares of the sequence.
    pub fn window(self) -> Range<f64> {
        let Some(length) = self.length else { return 0.0..1.0 };
        let focus = TRAVEL * (self.spent as f64 / length as f64).min(1.0);
        (focus + WINDOW.start).max(0.0)..(focus + WINDOW.end).min(1.0)
    }
}
