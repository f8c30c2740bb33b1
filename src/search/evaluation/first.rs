//! The first layout, which is made whatever the limits, so that none is ever lacking.

use std::collections::VecDeque;

use super::{Clock, Evaluator, Sequence};
use crate::decode::{Rows, smallest_from_each, tallest_column};
use crate::search::SolveError;
use crate::search::instance::{Lot, Step};

/// The start of a first layout.
pub struct FirstLoads {
    /// One container's steps; more only from a decoder that was given several and used them.
    pub loads: Vec<Vec<Step>>,
    /// The clock cut it short, so it is to be finished [in rows](Evaluator::finish_in_rows).
    pub is_cut_short: bool,
}

impl Evaluator<'_> {
    /// Decodes those boxes of `order` that are in the cargo, and adds nothing.
    pub fn decode_order(&mut self, clock: &Clock, order: &[Lot]) -> Result<FirstLoads, SolveError> {
        let (tables, left) = (self.tables, self.cargo.stock.left());
        let order: Vec<&Lot> = order.iter().filter(|lot| left[lot.kind] > 0).collect();
        if let Some(whole) = &mut self.scratch.get().seam.whole {
            let mut left = left.to_vec();
            let boxes = order.iter().flat_map(|lot| {
                let count = lot.count.min(left[lot.kind]);
                left[lot.kind] -= count;
                std::iter::repeat_n(lot.block, count as usize)
            });
            let mut loads = whole.decode(tables, self.room, &Vec::from_iter(boxes))?;
            loads.resize_with(loads.len().max(1), Vec::new);
            if tables.context.decoder.takes_target() || tables.context.original.container_types().len() > 1 {
                loads = vec![self.admit(loads.swap_remove(0))];
            }
            return Ok(FirstLoads { loads, is_cut_short: false });
        }
        self.resume(&[]);
        let smallest = smallest_from_each(order.iter().map(|lot| tables.blocks().size(lot.block)));
        let mut tries = 0u32;
        for (lot, smallest) in order.iter().zip(smallest) {
            for _ in 0..lot.count {
                tries += 1;
                if tries.is_multiple_of(16) && clock.is_overdue() {
                    return Ok(self.so_far(true));
                }
                if !self.place(lot.block, None, Some(smallest))? {
                    break;
                }
            }
        }
        Ok(self.so_far(false))
    }

    /// One plain greedy load. On a large load this is both quicker and tighter than box after box.
    pub fn build_greedily(&mut self, clock: &Clock) -> Result<FirstLoads, SolveError> {
        self.resume(&[]);
        if !self.fill(&|| clock.is_overdue())? {
            return Ok(self.so_far(true));
        }
        let mut sequence = Sequence::default();
        self.conclude(&mut sequence)?;
        Ok(FirstLoads { loads: vec![sequence.steps], is_cut_short: false })
    }

    fn so_far(&mut self, is_cut_short: bool) -> FirstLoads {
        FirstLoads { loads: vec![self.scratch.get().builder.steps().to_vec()], is_cut_short }
    }

    /// Sets down in front of `steps` the boxes of `order` that are `left`, by kind, and takes them
    /// out of both. It ends at the first that finds no room, unless this is the `last` container.
    pub fn finish_in_rows(
        &self,
        steps: &mut Vec<Step>,
        order: &mut VecDeque<Lot>,
        left: &mut [u32],
        last: bool,
    ) {
        let (problem, blocks) = (self.tables.problem(), self.tables.blocks());
        let placed = steps.iter().map(|step| (&blocks.grids[step.block as usize], step.corner));
        let mut rows = Rows::new(problem, self.tables.heuristic.guard.is_none(), placed);
        let is_apart = |lot: &Lot, first: &Step| {
            let group = |kind: usize| problem.cargo()[kind].group.as_ref();
            group(lot.kind) != group(blocks.parts(first.block)[0].kind as usize)
        };
        while let Some(lot) = order.front_mut() {
            // Rows do not follow which groups may meet, so under `apart` none do.
            let may_join = problem.apart().is_empty() || !steps.iter().any(|step| is_apart(lot, step));
            let (grid, tallest) =
                (&blocks.grids[lot.block as usize], tallest_column(&problem.cargo()[lot.kind]));
            while lot.count.min(left[lot.kind]) > 0 {
                match may_join.then(|| rows.add(grid, tallest)).flatten() {
                    Some(corner) => steps.push(Step { block: lot.block, corner }),
                    None if last || steps.is_empty() => break,
                    None => return,
                }
                (lot.count, left[lot.kind]) = (lot.count - 1, left[lot.kind] - 1);
            }
            order.pop_front();
        }
    }
}
