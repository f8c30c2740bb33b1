//! The extreme-point heuristic of Crainic, Perboli and Tadei (2008), in three degrees of effort.
//!
//! Each placed piece offers its three outer corners, each pushed back, down or left until it meets
//! something. A piece goes to the first of these points, by (z, y, x), where it fits.

use boxsweep::{
    Cuboid, DecodeError, Decoder, Layout, Length, Piece, Placer, Point, Problem, Request, Rule, Size,
};

/// `decode` alone, which is a whole decoder.
pub struct OneMethod;

impl Decoder for OneMethod {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        ExtremePoints::new(problem).place_all(problem, pieces, Rule::Deepest).unwrap_or_default()
    }
}

/// It never asks what is inside a piece, so the pieces may as well be blocks.
pub struct WithBlocks;

impl Decoder for WithBlocks {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        OneMethod.decode(problem, pieces)
    }

    fn takes_blocks(&self) -> bool {
        true
    }
}

/// With its placer, the search can resume it, and choose each piece in view of the last.
pub struct WithPlacer;

impl Decoder for WithPlacer {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        OneMethod.decode(problem, pieces)
    }

    fn takes_blocks(&self) -> bool {
        true
    }

    fn rule(&self) -> Option<Rule> {
        Some(Rule::Deepest)
    }

    fn placer(&self, problem: &Problem) -> Option<Box<dyn Placer>> {
        Some(Box::new(ExtremePoints::new(problem)))
    }
}

type Axes = [Length; 3];

/// A cuboid by its least and its greatest corner.
type Bounds = (Axes, Axes);

fn bounds(Cuboid { corner, size }: Cuboid) -> Bounds {
    ([corner.x, corner.y, corner.z], [corner.x + size.width, corner.y + size.height, corner.z + size.depth])
}

struct ExtremePoints {
    obstacles: Vec<Cuboid>,
    room: Size,
    solids: Vec<Bounds>,
    /// As (z, y, x), in ascending order.
    points: Vec<Axes>,
}

impl ExtremePoints {
    fn new(problem: &Problem) -> Self {
        let obstacles = problem.container().obstacles.clone();
        Self { obstacles, room: Size::default(), solids: Vec::new(), points: Vec::new() }
    }

    fn add(&mut self, solid: Cuboid) {
        let (low, high) = bounds(solid);
        self.solids.push((low, high));
        self.points
            .retain(|&[z, y, x]| (0..3).any(|axis| !(low[axis]..high[axis]).contains(&[x, y, z][axis])));
        for (outer, along) in [(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)] {
            let mut point = low;
            point[outer] = high[outer];
            point[along] = self.projection(point, along);
            let key = [point[2], point[1], point[0]];
            if let Err(place) = self.points.binary_search(&key) {
                self.points.insert(place, key);
            }
        }
    }

    /// How far `point` can move toward the origin along one axis.
    fn projection(&self, point: Axes, along: usize) -> Length {
        let is_in_line = |(low, high): &&Bounds| {
            (0..3).all(|axis| {
                if axis == along {
                    high[axis] <= point[axis]
                } else {
                    (low[axis]..high[axis]).contains(&point[axis])
                }
            })
        };
        self.solids.iter().filter(is_in_line).map(|(_, high)| high[along]).max().unwrap_or(0)
    }

    fn is_free(&self, place: Cuboid) -> bool {
        let (low, high) = bounds(place);
        let overlaps =
            |other: &Bounds| (0..3).all(|axis| other.0[axis] < high[axis] && low[axis] < other.1[axis]);
        Size::new(high[0], high[1], high[2]).fits_in(self.room) && !self.solids.iter().rev().any(overlaps)
    }
}

impl Placer for ExtremePoints {
    fn start(&mut self, room: Size, _rule: Rule) {
        self.room = room;
        self.solids.clear();
        self.points.clear();
        self.points.push([0; 3]);
        self.obstacles.clone().into_iter().for_each(|obstacle| self.add(obstacle));
    }

    fn find(&mut self, request: &mut Request<'_>) -> Result<Option<Point>, DecodeError> {
        let (size, mut corners) =
            (request.piece.size, self.points.iter().map(|&[z, y, x]| Point::new(x, y, z)));
        Ok(corners.find(|&corner| self.is_free(Cuboid::new(corner, size)) && request.allows(corner)))
    }

    fn place(&mut self, piece: Piece, corner: Point) {
        self.add(Cuboid::new(corner, piece.size));
    }
}
