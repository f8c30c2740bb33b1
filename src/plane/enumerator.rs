//! The sweep line, which moves up over the no-fit regions and reports the stable positions.
//!
//! A position is stable when no region covers it, while the points just left of it and just below
//! it are covered or outside the window. So it lies on a top edge or on the floor, at the left end
//! of a run of free columns.

use std::iter::FusedIterator;
use std::ops::Range;

use super::error::validate;
use super::overlap_tree::OverlapTree;
use super::scan::{Scan, Slack};
use super::{Extent, PlaneError, Position, Rectangle, Region};
use crate::model::Length;

/// Lists bottom-left stable positions. It holds only buffers: use one again, and it allocates
/// nothing once it has seen its largest problem.
#[derive(Clone, Debug, Default)]
pub struct Enumerator {
    regions: Vec<Region>,
    /// The x where each column starts, and last the x where the window ends.
    borders: Vec<Length>,
    /// In ascending order of y, then of the first column.
    edges: Vec<Edge>,
    tree: OverlapTree,
    scan: Scan,
    minimal: Vec<Position>,
}

/// The free positions that have no other free one below them, left of them, or both. All are stable.
pub(crate) struct Minimal<'a> {
    /// In ascending order of y, and so in descending order of x.
    pub(crate) positions: &'a [Position],
    pub(crate) slack: Slack,
}

/// A horizontal edge of a no-fit region, or the floor.
#[derive(Clone, Debug)]
struct Edge {
    y: Length,
    columns: Range<usize>,
    kind: EdgeKind,
}

/// The value is what the edge adds to the overlap numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum EdgeKind {
    Bottom = 1,
    Floor = 0,
    Top = -1,
}

impl Enumerator {
    /// An enumerator with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// The stable positions of a rectangle of `size` in `area` among `placed`, each once, in
    /// ascending order of (y, x).
    ///
    /// The call costs O(n log n). The line then moves only as far as the iterator is driven, so the
    /// first position, the one that the bottom-left algorithm takes, costs O(n log n) however many
    /// follow it.
    ///
    /// ```
    /// use boxsweep::plane::{Enumerator, Extent, Position, Rectangle};
    ///
    /// let mut enumerator = Enumerator::new();
    /// let mut placed = Vec::new();
    /// for size in [Extent::new(6, 4), Extent::new(5, 2), Extent::new(4, 3)] {
    ///     if let Some(corner) = enumerator.positions(Extent::new(10, 10), size, &placed)?.next() {
    ///         placed.push(Rectangle { corner, size });
    ///     }
    /// }
    /// assert_eq!(placed[2].corner, Position::new(6, 0));
    /// # Ok::<(), boxsweep::plane::PlaneError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a side is not positive, or a number is beyond [`MAX_COORDINATE`](super::MAX_COORDINATE).
    /// A `size` larger than the area is no error: it has no positions.
    pub fn positions(
        &mut self,
        area: Extent,
        size: Extent,
        placed: &[Rectangle],
    ) -> Result<Positions<'_>, PlaneError> {
        validate(area, size, placed)?;
        Ok(self.positions_of_valid(area, size, placed))
    }

    /// [`positions`](Self::positions) for input that has passed [`validate`].
    pub(crate) fn positions_of_valid(
        &mut self,
        area: Extent,
        size: Extent,
        placed: &[Rectangle],
    ) -> Positions<'_> {
        let no_fits = placed.iter().map(|&rectangle| Region::no_fit(rectangle, size));
        self.positions_in(Region::inside(area, size), no_fits)
    }

    /// The stable positions within `window`, whose sides stand for the walls.
    pub(crate) fn positions_in(
        &mut self,
        window: Region,
        no_fits: impl Iterator<Item = Region>,
    ) -> Positions<'_> {
        self.edges.clear();
        if !window.is_empty() {
            self.regions.clear();
            self.regions.extend(no_fits.map(|region| region.intersection(window)).filter(|r| !r.is_empty()));
            self.cut_into_columns(window);
            self.list_edges(window);
        }
        Positions { borders: &self.borders, tree: &mut self.tree, ahead: &self.edges, row: &[], column: 0 }
    }

    /// The first `wanted` minimal positions within `window`, with as much slack, up to `most`, as
    /// comes cheaply. Whatever prefers lower and further left finds its best position among them.
    ///
    /// Each region comes with its depth, which is not negative and bears only on the slack.
    #[inline]
    pub(crate) fn minimal_in(
        &mut self,
        window: Region,
        no_fits: impl ExactSizeIterator<Item = (Region, Length)> + Clone,
        wanted: usize,
        most: Slack,
    ) -> Minimal<'_> {
        self.minimal.clear();
        if let Some(slack) = self.scan.run(window, no_fits.clone(), wanted, most, &mut self.minimal) {
            return Minimal { positions: &self.minimal, slack };
        }
        let positions = self.minimal_by_tree(window, no_fits.map(|(region, _)| region), wanted);
        Minimal { positions, slack: [0; 3] }
    }

    #[cold]
    pub(super) fn minimal_by_tree(
        &mut self,
        window: Region,
        no_fits: impl Iterator<Item = Region>,
        wanted: usize,
    ) -> &[Position] {
        let (mut minimal, mut leftmost) = (std::mem::take(&mut self.minimal), window.right);
        let is_minimal = |position: &Position| {
            let is_further_left = position.x < leftmost;
            leftmost = leftmost.min(position.x);
            is_further_left
        };
        minimal.clear();
        minimal.extend(self.positions_in(window, no_fits).filter(is_minimal).take(wanted));
        self.minimal = minimal;
        &self.minimal
    }

    fn cut_into_columns(&mut self, window: Region) {
        self.borders.clear();
        self.borders.extend([window.left, window.right]);
        self.borders.extend(self.regions.iter().flat_map(|region| [region.left, region.right]));
        self.borders.sort_unstable();
        self.borders.dedup();
        self.tree.reset(self.borders.len() - 1);
    }

    fn list_edges(&mut self, window: Region) {
        let column_at = |x| self.borders.partition_point(|&border| border < x);
        self.edges.push(Edge { y: window.bottom, columns: 0..self.borders.len() - 1, kind: EdgeKind::Floor });
        for region in &self.regions {
            let columns = column_at(region.left)..column_at(region.right);
            self.edges.push(Edge { y: region.bottom, columns: columns.clone(), kind: EdgeKind::Bottom });
            if region.top < window.top {
                self.edges.push(Edge { y: region.top, columns, kind: EdgeKind::Top });
            }
        }
        self.edges.sort_unstable_by_key(|edge| (edge.y, edge.columns.start));
    }
}

/// The stable positions of one problem, found as they are asked for. See [`Enumerator::positions`].
#[derive(Debug)]
#[must_use = "the positions are found only as the iterator is driven"]
pub struct Positions<'a> {
    borders: &'a [Length],
    tree: &'a mut OverlapTree,
    /// The edges above the line.
    ahead: &'a [Edge],
    /// The edges on the line that are still to be searched.
    row: &'a [Edge],
    /// The line is done left of this column. It never moves back, so where top edges overlap no
    /// position is visited twice.
    column: usize,
}

impl Positions<'_> {
    /// Moves the line up to the next edges, and applies them all: a position that one edge frees
    /// may be covered by another at the same height.
    fn advance(&mut self) -> Option<()> {
        let y = self.ahead.first()?.y;
        let on_line = self.ahead.iter().take_while(|edge| edge.y == y).count();
        (self.row, self.ahead) = self.ahead.split_at(on_line);
        self.column = 0;
        for edge in self.row {
            self.tree.add(edge.columns.clone(), edge.kind as i32);
        }
        Some(())
    }

    fn next_on(&mut self, edge: &Edge) -> Option<Position> {
        let from = self.column.max(edge.columns.start);
        if edge.kind == EdgeKind::Bottom || from >= edge.columns.end {
            return None;
        }
        let column = self.tree.next_free_run(from).filter(|column| edge.columns.contains(column))?;
        self.column = column + 1;
        Some(Position::new(self.borders[column], edge.y))
    }
}

impl Iterator for Positions<'_> {
    type Item = Position;

    fn next(&mut self) -> Option<Position> {
        loop {
            while let [edge, rest @ ..] = self.row {
                if let Some(position) = self.next_on(edge) {
                    return Some(position);
                }
                self.row = rest;
            }
            self.advance()?;
        }
    }
}

impl FusedIterator for Positions<'_> {}
