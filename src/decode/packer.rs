//! The built-in placer: an engine finds empty room, and the request says where the rules hold.

use super::spaces::RegionList;
use super::sweep::Sweep;
use super::{DecodeError, Piece, Placer, Request, Rule, Spaces, X, Y, Z};
use crate::model::{Cuboid, Point, Problem, Size};

/// What a packer needs of an engine.
pub trait EmptyRoom: Default + Send {
    /// Whether the greedy choice reads this engine's own structure, so that a proposal is what it
    /// would find.
    const IS_PROPOSER: bool;

    fn reset(&mut self, room: Size, rule: Rule);
    fn set_smallest(&mut self, size: Size);
    fn occupy(&mut self, solid: Cuboid);
    /// The least position of `size`, which is no later than `bound`.
    fn least(&mut self, size: Size, bound: Option<Point>) -> Option<Point>;
    fn least_accepted(
        &mut self,
        size: Size,
        bound: Option<Point>,
        accept: &mut dyn FnMut(Point) -> bool,
    ) -> Option<Point>;
}

impl EmptyRoom for Sweep {
    const IS_PROPOSER: bool = false;

    fn reset(&mut self, room: Size, rule: Rule) {
        self.reset(room, rule);
    }

    fn set_smallest(&mut self, size: Size) {
        self.set_smallest(size);
    }

    fn occupy(&mut self, solid: Cuboid) {
        self.occupy(solid);
    }

    fn least(&mut self, size: Size, bound: Option<Point>) -> Option<Point> {
        match bound {
            Some(bound) => self.first_within(size, bound),
            None => self.first(size),
        }
    }

    fn least_accepted(
        &mut self,
        size: Size,
        bound: Option<Point>,
        accept: &mut dyn FnMut(Point) -> bool,
    ) -> Option<Point> {
        match bound {
            Some(bound) => self.first_accepted_within(size, bound, accept),
            None => self.first_accepted(size, accept),
        }
    }
}

impl EmptyRoom for Spaces {
    const IS_PROPOSER: bool = true;

    fn reset(&mut self, room: Size, rule: Rule) {
        self.reset(room, rule);
    }

    fn set_smallest(&mut self, size: Size) {
        self.set_smallest(size);
    }

    fn occupy(&mut self, solid: Cuboid) {
        self.occupy(solid);
    }

    fn least(&mut self, size: Size, _bound: Option<Point>) -> Option<Point> {
        self.first(size)
    }

    fn least_accepted(
        &mut self,
        size: Size,
        _bound: Option<Point>,
        accept: &mut dyn FnMut(Point) -> bool,
    ) -> Option<Point> {
        self.first_accepted(size, accept)
    }
}

#[derive(Default)]
pub struct Packer<E> {
    engine: E,
    room: Size,
    rule: Rule,
    /// The obstacles, and then the pieces.
    solids: Vec<Cuboid>,
    obstacles: usize,
    /// How many of the solids the engine knows. It hears of the rest when it is next asked.
    known: Option<usize>,
    /// The same solids, for overlap tests. Only rules need them.
    index: RegionList,
    hits: Vec<u32>,
    corners: Vec<Point>,
}

impl<E: EmptyRoom> Packer<E> {
    pub fn new(problem: &Problem) -> Self {
        let solids = problem.container().obstacles.clone();
        Self { obstacles: solids.len(), solids, ..Self::default() }
    }

    fn catch_up(&mut self, smallest: Size) {
        let known = self.known.replace(self.solids.len()).unwrap_or_else(|| {
            self.engine.reset(self.room, self.rule);
            self.index.reset(self.room, self.rule);
            0
        });
        self.engine.set_smallest(smallest);
        self.solids[known..].iter().for_each(|&solid| self.engine.occupy(solid));
    }

    /// The least stable position that the rules allow, unless a proposal or a top face comes first.
    fn least_allowed(&mut self, request: &mut Request<'_>) -> Option<Point> {
        let size = request.piece.size;
        if let Some(proposal) = request.proposal {
            return self
                .engine
                .least_accepted(size, Some(proposal), &mut |corner| request.allows(corner))
                .or(Some(proposal));
        }
        let stable = self.engine.least_accepted(size, None, &mut |corner| request.allows(corner));
        self.least_on_a_top(request, stable).or(stable).or_else(|| self.in_front_of_all(request))
    }

    /// The least corner of a top face that takes the piece and comes before `rival`. A stable
    /// position often hangs over an edge, where the corner of the face itself would do.
    fn least_on_a_top(&mut self, request: &mut Request<'_>, rival: Option<Point>) -> Option<Point> {
        let (size, rule) = (request.piece.size, self.rule);
        self.solids[self.index.regions().len()..].iter().for_each(|&solid| self.index.push(solid.into()));
        let corners = self.index.regions().iter().map(|top| Point::new(top.low[X], top.high[Y], top.low[Z]));
        self.corners.clear();
        self.corners.extend(corners.filter(|&corner| {
            Size::from_axes(Cuboid::new(corner, size).far_corner().axes()).fits_in(self.room)
                && rival.is_none_or(|rival| rule.key(corner) < rule.key(rival))
        }));
        self.corners.sort_unstable_by_key(|&corner| rule.key(corner));
        self.corners.iter().copied().find(|&corner| {
            !self.index.overlaps(&Cuboid::new(corner, size).into(), &mut self.hits) && request.allows(corner)
        })
    }

    /// The floor beyond the whole load. It need not be stable, and the rules may refuse every
    /// position that is.
    fn in_front_of_all(&self, request: &mut Request<'_>) -> Option<Point> {
        let corner = Point::new(0, 0, self.solids.iter().map(|solid| solid.far_corner().z).max()?);
        let fits = request.piece.size.fits_in(Size { depth: self.room.depth - corner.z, ..self.room });
        (fits && request.allows(corner)).then_some(corner)
    }
}

impl<E: EmptyRoom> Placer for Packer<E> {
    fn start(&mut self, room: Size, rule: Rule) {
        (self.room, self.rule, self.known) = (room, rule, None);
        self.solids.truncate(self.obstacles);
    }

    fn find(&mut self, request: &mut Request<'_>) -> Result<Option<Point>, DecodeError> {
        if E::IS_PROPOSER && request.proposal.is_some() {
            return Ok(request.proposal);
        }
        self.catch_up(request.smallest);
        Ok(match request.rules {
            None => self.engine.least(request.piece.size, request.proposal),
            Some(_) => self.least_allowed(request),
        })
    }

    fn place(&mut self, piece: Piece, corner: Point) {
        self.solids.push(Cuboid::new(corner, piece.size));
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use crate::decode::{BottomLeft, Engine, Piece, Placer, Request, Rule};
    use crate::model::{BoxType, Container, Point, Problem, Size};

    const TERMS: [(Engine, Rule); 4] = [
        (Engine::Sweep, Rule::Deepest),
        (Engine::Sweep, Rule::Nearest),
        (Engine::Spaces, Rule::Deepest),
        (Engine::Spaces, Rule::Nearest),
    ];

    fn load() -> (Problem, Vec<Piece>) {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut side = || random.random_range(20..=100);
        let cargo: Vec<_> = (0..120).map(|_| BoxType::new("box", side(), side(), side())).collect();
        let pieces =
            cargo.iter().enumerate().map(|(index, kind)| Piece::new(index, kind.unturned())).collect();
        (Problem::new(Container::new(233, 220), cargo).unwrap(), pieces)
    }

    /// Keeps the `corners` that are given, and finds the rest.
    fn decode(placer: &mut dyn Placer, rule: Rule, pieces: &[Piece], corners: &mut Vec<Point>) {
        placer.start(Size::new(233, 220, 9999), rule);
        for (index, &piece) in pieces.iter().enumerate() {
            if index == corners.len() {
                let request =
                    &mut Request { piece, proposal: None, smallest: Size::new(20, 20, 20), rules: None };
                corners.push(placer.find(request).unwrap().unwrap());
            }
            placer.place(piece, corners[index]);
        }
    }

    #[test]
    fn resuming_from_a_shared_prefix_changes_nothing() {
        let (problem, mut pieces) = load();
        for (engine, rule) in TERMS {
            let (mut placer, mut current) = (BottomLeft::new(engine, rule).packer(&problem), Vec::new());
            for shared in [0, 1, 17, 60, 118] {
                pieces.swap(shared, 119);
                let mut afresh = Vec::new();
                decode(&mut *placer, rule, &pieces, &mut afresh);
                current.truncate(shared);
                decode(&mut *placer, rule, &pieces, &mut current);
                assert_eq!(current, afresh, "{engine:?} {rule:?} from {shared}");
            }
        }
    }

    #[test]
    fn a_warm_placer_does_not_allocate() {
        let (problem, pieces) = load();
        for (engine, rule) in TERMS {
            let (mut placer, mut corners) = (BottomLeft::new(engine, rule).packer(&problem), Vec::new());
            let mut allocations = || {
                corners.clear();
                allocation_counter::measure(|| decode(&mut *placer, rule, &pieces, &mut corners)).count_total
            };
            let (cold, _, warm) = (allocations(), allocations(), allocations());
            assert!(cold > 0 && warm == 0, "{engine:?} {rule:?}: {cold}, then {warm}");
        }
    }
}
