//! A decoder that works piece by piece.

use super::{DecodeError, Grid, Guard, Piece, Rule};
use crate::model::{Cuboid, Layout, Length, Placement, Point, Problem, Size, Weight};

/// A piece that wants a place.
#[non_exhaustive]
pub struct Request<'a> {
    /// For a block, the type is that of one of its boxes.
    pub piece: Piece,
    /// Where the greedy choice expects it, if it comes from there. The piece fits at that corner
    /// and keeps the rules, so no later position needs a look.
    pub proposal: Option<Point>,
    /// No piece to come in this container is smaller along any axis.
    pub smallest: Size,
    pub(crate) rules: Option<&'a mut dyn FnMut(Point) -> bool>,
}

impl Request<'_> {
    /// Whether the rules and the constraint hold for every box of the piece at `corner`. The place
    /// must be inside the room and empty, which is the placer's business.
    pub fn allows(&mut self, corner: Point) -> bool {
        self.rules.as_mut().is_none_or(|allows| allows(corner))
    }
}

/// Fills one container piece by piece, and keeps its buffers from one candidate to the next.
///
/// The search resumes it behind the unchanged start of a candidate, gives up on a hopeless one
/// halfway, and chooses each piece in view of where the last one went.
pub trait Placer: Send {
    /// Begins an empty container, of which only `room` may be used. The search expects positions
    /// to be preferred by `rule`.
    fn start(&mut self, room: Size, rule: Rule);

    /// The corner for a piece, or `None` if it has no place.
    ///
    /// # Errors
    /// Any that should end the search.
    fn find(&mut self, request: &mut Request<'_>) -> Result<Option<Point>, DecodeError>;

    /// Puts a piece at a corner that was found for it, now or in an earlier candidate.
    fn place(&mut self, piece: Piece, corner: Point);

    /// Places single boxes in turn, which makes a [`Decoder::decode`](super::Decoder::decode) of
    /// this placer. One that finds no place waits for the next container of the first type. A piece
    /// that is no allowed orientation of its box is left out. Groups and balance are not looked at.
    ///
    /// # Errors
    /// That of [`find`](Self::find).
    fn place_all(&mut self, problem: &Problem, pieces: &[Piece], rule: Rule) -> Result<Layout, DecodeError> {
        let container = problem.container();
        let lot = |equal: &[Piece]| {
            let (piece, kind) = (equal[0], problem.cargo().get(equal[0].box_type)?);
            let is_allowed = container.admits(piece.size) && kind.orientations().contains(&piece.size);
            is_allowed.then(|| (piece, Grid::single(kind, piece.size), equal.len()))
        };
        let mut waiting: Vec<_> = pieces.chunk_by(PartialEq::eq).filter_map(lot).collect();
        let mut placements = Vec::with_capacity(pieces.len());
        for number in 0..problem.supply(0) as usize {
            self.start(container.room(), rule);
            let (mut guard, before) = (Guard::if_needed(problem), placements.len());
            let mut payload_left = container.max_weight.unwrap_or(Weight::MAX);
            let smallest = smallest_from_each(waiting.iter().map(|(piece, ..)| piece.size));
            for ((piece, grid, count), smallest) in waiting.iter_mut().zip(smallest) {
                while *count > 0 && grid.weight <= payload_left {
                    let mut allows = guard.as_mut().map(|guard| |at| guard.allows((&*grid).into(), at));
                    let rules = allows.as_mut().map(|allows| allows as &mut dyn FnMut(Point) -> bool);
                    let request = &mut Request { piece: *piece, proposal: None, smallest, rules };
                    let Some(corner) = self.find(request)? else { break };
                    self.place(*piece, corner);
                    guard.iter_mut().for_each(|guard| guard.add((&*grid).into(), corner));
                    let cuboid = Cuboid::new(corner, piece.size);
                    placements.push(Placement::new(piece.box_type, cuboid).in_container(number));
                    (*count, payload_left) = (*count - 1, payload_left - grid.weight);
                }
            }
            waiting.retain(|&(.., count)| count > 0);
            if waiting.is_empty() || placements.len() == before {
                break;
            }
        }
        Ok(Layout::new(placements))
    }
}

/// For each of `sizes`, the least extents of it and all that follow.
pub fn smallest_from_each(sizes: impl DoubleEndedIterator<Item = Size>) -> Vec<Size> {
    let mut least = [Length::MAX; 3];
    let lower = |size: Size| {
        least = std::array::from_fn(|axis| least[axis].min(size.axes()[axis]));
        Size::from_axes(least)
    };
    let mut smallest: Vec<Size> = sizes.rev().map(lower).collect();
    smallest.reverse();
    smallest
}

impl Guard {
    /// The guard of an empty container, unless any empty place would do.
    pub fn if_needed(problem: &Problem) -> Option<Self> {
        problem.has_placing_rules().then(|| Self::new(problem))
    }
}
