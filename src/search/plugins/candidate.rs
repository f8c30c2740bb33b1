//! A candidate as a user's operators see it.

use crate::decode::Piece;
use crate::model::Point;
use crate::search::instance::{Blocks, Reduction, Step};

/// One piece of a candidate: a box or a block of boxes, in one orientation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gene {
    /// Its outline, and the type of one of its boxes.
    pub piece: Piece,
    /// How many boxes it has.
    pub boxes: u32,
    /// Where the decoder put it last.
    pub corner: Point,
    block: u32,
}

/// A sequence of pieces, for a move, a crossover or an acceptance rule of your own.
///
/// Reorder, remove, copy and [turn](Self::turns) the genes at will. The search then leaves out any
/// whose boxes are used up, decodes from the first that changed, and fills what room remains by its
/// greedy choice. The other fields of a gene are for reading.
#[derive(Clone)]
pub struct Candidate<'a> {
    /// In the order in which they are decoded.
    pub genes: Vec<Gene>,
    cost: f64,
    blocks: &'a Blocks,
    reduction: &'a Reduction,
}

impl<'a> Candidate<'a> {
    pub(in crate::search) fn new(
        steps: &[Step],
        cost: f64,
        blocks: &'a Blocks,
        reduction: &'a Reduction,
    ) -> Self {
        let mut candidate = Self { genes: Vec::new(), cost, blocks, reduction };
        candidate.genes = steps.iter().map(|&step| candidate.gene(step)).collect();
        candidate
    }

    /// What found no place within the target, as a share of the load, when it was last decoded.
    /// Less is better.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// The other orientations of a gene. A block of several box types has none.
    pub fn turns(&self, gene: &Gene) -> Vec<Gene> {
        let turns = self.is_known(gene).then(|| self.blocks.turns_of(gene.block));
        turns.into_iter().flatten().map(|block| self.gene(Step { block, corner: gene.corner })).collect()
    }

    pub(in crate::search) fn blocks(&self) -> impl Iterator<Item = u32> {
        self.genes.iter().filter(|gene| self.is_known(gene)).map(|gene| gene.block)
    }

    /// A gene that was kept from another search may not be.
    fn is_known(&self, gene: &Gene) -> bool {
        (gene.block as usize) < self.blocks.len()
    }

    fn gene(&self, Step { block, corner }: Step) -> Gene {
        Gene {
            piece: self.reduction.piece(self.blocks, block),
            boxes: self.blocks.get(block).boxes,
            corner,
            block,
        }
    }
}
