//! Finds the position of one piece after another in one container.

use super::spaces::RegionList;
use super::sweep::Sweep;
use super::{Engine, Guard, Rule, Shape, Spaces, X, Y, Z};
use crate::model::{Container, Cuboid, Length, Point, Problem, Size, Weight};

enum Finder {
    Sweep(Box<Sweep>),
    Spaces(Box<Spaces>),
}

/// What is kept only when there are rules to keep.
struct Guarded {
    guard: Guard,
    empty: Guard,
    solids: RegionList,
    hits: Vec<u32>,
    corners: Vec<Point>,
}

pub struct Packer {
    finder: Finder,
    guarded: Option<Box<Guarded>>,
    container: Container,
    room: Size,
    rule: Rule,
    payload_left: Weight,
}

impl Packer {
    /// A packer that is ready to [`start`](Self::start).
    pub fn new(problem: &Problem, engine: Engine) -> Self {
        let finder = match engine {
            Engine::Sweep => Finder::Sweep(Box::default()),
            Engine::Spaces | Engine::Auto => Finder::Spaces(Box::default()),
        };
        let guarded = (!problem.is_plain()).then(|| {
            let (guard, empty) = (Guard::default(), Guard::new(problem));
            Box::new(Guarded {
                guard,
                empty,
                solids: RegionList::default(),
                hits: Vec::new(),
                corners: Vec::new(),
            })
        });
        let container = problem.container().clone();
        Self { finder, guarded, room: container.room(), container, rule: Rule::default(), payload_left: 0 }
    }

    /// Begins an empty container, of which only `depth` may be used.
    pub fn start(&mut self, depth: Length, rule: Rule) {
        (self.room.depth, self.rule) = (depth, rule);
        self.payload_left = self.container.max_weight.unwrap_or(Weight::MAX);
        match &mut self.finder {
            Finder::Sweep(sweep) => sweep.reset(self.room, rule),
            Finder::Spaces(spaces) => spaces.reset(self.room, rule),
        }
        if let Some(guarded) = &mut self.guarded {
            guarded.guard.copy_from(&guarded.empty);
            guarded.solids.reset(self.room, rule);
        }
        for index in 0..self.container.obstacles.len() {
            self.occupy(self.container.obstacles[index]);
        }
    }

    /// Promises that no piece to come in this container is smaller along any axis.
    pub fn set_smallest(&mut self, size: Size) {
        match &mut self.finder {
            Finder::Sweep(sweep) => sweep.set_smallest(size),
            Finder::Spaces(spaces) => spaces.set_smallest(size),
        }
    }

    /// The least position where `shape` fits and keeps the rules.
    pub fn find(&mut self, shape: Shape<'_>) -> Option<Point> {
        if shape.outline.total_weight() > self.payload_left {
            return None;
        }
        let Some(guarded) = &mut self.guarded else {
            return match &mut self.finder {
                Finder::Sweep(sweep) => sweep.first(shape.outline.size),
                Finder::Spaces(spaces) => spaces.first(shape.outline.size),
            };
        };
        let allows = &mut |corner| guarded.guard.allows(shape, corner);
        let stable = match &mut self.finder {
            Finder::Sweep(sweep) => sweep.first_accepted(shape.outline.size, allows),
            Finder::Spaces(spaces) => spaces.first_accepted(shape.outline.size, allows),
        };
        let best = guarded.first_on_a_top(shape, self.room, self.rule, stable).or(stable);
        best.or_else(|| guarded.in_front_of_all(shape, self.room))
    }

    pub fn place(&mut self, shape: Shape<'_>, corner: Point) {
        self.payload_left -= shape.outline.total_weight();
        self.occupy(Cuboid::new(corner, shape.outline.size));
        if let Some(guarded) = &mut self.guarded {
            guarded.guard.add(shape, corner);
        }
    }

    fn occupy(&mut self, solid: Cuboid) {
        match &mut self.finder {
            Finder::Sweep(sweep) => sweep.occupy(solid),
            Finder::Spaces(spaces) => spaces.occupy(solid),
        }
        if let Some(guarded) = &mut self.guarded {
            guarded.solids.push(solid.into());
        }
    }
}

impl Guarded {
    /// The floor beyond the whole load. It need not be stable, and the rules may refuse every
    /// position that is.
    fn in_front_of_all(&mut self, shape: Shape<'_>, room: Size) -> Option<Point> {
        let front = self.solids.regions().iter().map(|solid| solid.high[Z]).max()?;
        let corner = Point::new(0, 0, front);
        let fits = shape.outline.size.fits_in(Size { depth: room.depth - front, ..room });
        (fits && self.guard.allows(shape, corner)).then_some(corner)
    }

    /// The least corner of a top face that takes `shape` and comes before `rival`. A stable
    /// position often hangs over an edge, where the corner of the face itself would do.
    fn first_on_a_top(
        &mut self,
        shape: Shape<'_>,
        room: Size,
        rule: Rule,
        rival: Option<Point>,
    ) -> Option<Point> {
        let corners = self.guard.bases().map(|base| Point::new(base.low[X], base.high[Y], base.low[Z]));
        self.corners.clear();
        self.corners.extend(corners.filter(|&corner| {
            let far = Cuboid::new(corner, shape.outline.size).far_corner();
            Size::new(far.x, far.y, far.z).fits_in(room)
                && rival.is_none_or(|rival| rule.key(corner) < rule.key(rival))
        }));
        self.corners.sort_unstable_by_key(|&corner| rule.key(corner));
        self.corners.iter().copied().find(|&corner| {
            let region = shape.outline.region_at(corner);
            !self.solids.overlaps(&region, &mut self.hits) && self.guard.allows(shape, corner)
        })
    }
}
