//! The weight that passes down through a load, column by column.
//!
//! A column is a pile of equal boxes, so its lowest box is the one that gives way first. Columns
//! are numbered as they are placed and rest only on earlier ones.

use std::collections::BinaryHeap;

/// Absorbs rounding in the shares, well inside what the checker allows.
const TOLERANCE: f64 = 1e-11;

#[derive(Clone, Copy)]
struct Column {
    /// The weight that it can still take on top.
    spare: f64,
    /// Where its entries in `Loads::bearings` start and end.
    bearings: (u32, u32),
}

/// A column that is rested on, and the share of the weight that it takes.
pub type Bearing = (u32, f64);

#[derive(Default)]
pub struct Loads {
    columns: Vec<Column>,
    bearings: Vec<Bearing>,
    /// The spare weights that were lowered since the last commit, each with its column.
    undo: Vec<(u32, f64)>,
    /// Scratch: weight on its way down, by column, and the columns that have some.
    arriving: Vec<f64>,
    waiting: BinaryHeap<u32>,
}

impl Loads {
    pub fn copy_from(&mut self, other: &Self) {
        self.columns.clone_from(&other.columns);
        self.bearings.clone_from(&other.bearings);
    }

    pub fn column_count(&self) -> u32 {
        self.columns.len() as u32
    }

    /// Adds a column whose lowest box takes `max_load` and has `own_load` on it already.
    pub fn push(&mut self, max_load: f64, own_load: f64, bearings: &[Bearing]) {
        let start = self.bearings.len() as u32;
        self.bearings.extend_from_slice(bearings);
        let spare = max_load * (1.0 + TOLERANCE) - own_load;
        self.columns.push(Column { spare, bearings: (start, self.bearings.len() as u32) });
    }

    /// Whether everything holds with `weight` more on each of `bearings`.
    pub fn can_take(&mut self, weight: f64, bearings: &[Bearing]) -> bool {
        bearings.iter().all(|&(column, share)| weight * share <= self.columns[column as usize].spare)
            && self.pass_down(weight, bearings, |_, column, extra| extra <= column.spare)
    }

    pub fn take(&mut self, weight: f64, bearings: &[Bearing]) {
        let mut undo = std::mem::take(&mut self.undo);
        self.pass_down(weight, bearings, |index, column, extra| {
            undo.push((index, column.spare));
            column.spare -= extra;
            true
        });
        self.undo = undo;
    }

    pub fn commit(&mut self) {
        self.undo.clear();
    }

    /// Goes back to the last commit, when there were `column_count` columns.
    pub fn roll_back(&mut self, column_count: u32) {
        while let Some((index, spare)) = self.undo.pop() {
            self.columns[index as usize].spare = spare;
        }
        self.columns.truncate(column_count as usize);
        self.bearings.truncate(self.columns.last().map_or(0, |column| column.bearings.1 as usize));
    }

    /// Visits each column that the weight reaches, once, with all that reaches it.
    fn pass_down(
        &mut self,
        weight: f64,
        bearings: &[Bearing],
        mut visit: impl FnMut(u32, &mut Column, f64) -> bool,
    ) -> bool {
        if self.arriving.len() < self.columns.len() {
            self.arriving.resize(self.columns.len(), 0.0);
        }
        let spread =
            |arriving: &mut [f64], waiting: &mut BinaryHeap<u32>, weight: f64, bearings: &[Bearing]| {
                for &(column, share) in bearings {
                    if arriving[column as usize] == 0.0 {
                        waiting.push(column);
                    }
                    arriving[column as usize] += weight * share;
                }
            };
        spread(&mut self.arriving, &mut self.waiting, weight, bearings);
        let mut holds = true;
        while let Some(index) = self.waiting.pop() {
            let extra = std::mem::take(&mut self.arriving[index as usize]);
            let column = &mut self.columns[index as usize];
            if holds && extra > 0.0 {
                holds = visit(index, column, extra);
                let below = &self.bearings[column.bearings.0 as usize..column.bearings.1 as usize];
                spread(&mut self.arriving, &mut self.waiting, extra, below);
            }
        }
        holds
    }
}
