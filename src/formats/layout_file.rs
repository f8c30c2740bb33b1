//! A saved layout, with all that checking and reporting need.

use super::Scale;
use crate::model::Problem;
use crate::search::Solution;

/// A solution with its problem and its units.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LayoutFile {
    /// What was packed.
    pub problem: Problem,
    /// The units of the problem's integers.
    pub scale: Scale,
    /// The layout, its bound, and how the search went.
    pub solution: Solution,
}

impl LayoutFile {
    /// Joins the three.
    pub fn new(problem: Problem, scale: Scale, solution: Solution) -> Self {
        Self { problem, scale, solution }
    }
}
