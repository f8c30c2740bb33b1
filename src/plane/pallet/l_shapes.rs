//! Patterns that no straight cut or pinwheel gives: the area is cut into two L-shapes, and each of
//! those in turn, down to rectangles of the table.
//!
//! The search asks only whether a shape holds a given number. One carton more than the table's
//! leaves little room to waste, so most cuts fail on area alone.

use std::collections::HashMap;

use super::sides::Side;
use super::table::{Cell, Table, product};
use super::tile::Tile;
use crate::plane::Position;

/// Smaller patterns are left to the table, which L-shapes hardly ever beat there.
const FEWEST_CARTONS: u32 = 40;
/// With less effort the search would only spend it: the easiest patterns take about this much.
const LEAST_EFFORT: usize = 2_000_000;
/// What a cut costs, in steps of effort.
const STEPS_PER_CUT: usize = 4;

/// A pattern for the whole area with one carton more than the table's.
pub(super) fn improve(table: &Table, effort: usize) -> Option<Vec<Tile>> {
    let cell = table.whole;
    let wanted = table.count(cell) + 1;
    if effort < LEAST_EFFORT || !(FEWEST_CARTONS..=table.upper_bound(cell)).contains(&wanted) {
        return None;
    }
    let (mut search, whole) = (Search { table, known: HashMap::new(), effort }, Shape::rectangle(cell));
    let cut = search.cut_for(whole, wanted)?;
    Some(search.tiles_of_cut(whole, cut))
}

/// A rectangle without its top right corner: a foot of the full width, and an arm of the full height.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Shape {
    width: Side,
    height: Side,
    arm: Side,
    foot: Side,
}

impl Shape {
    #[inline]
    fn new(width: Side, height: Side, arm: Side, foot: Side) -> Self {
        match (arm, foot) {
            (0, _) => Self::rectangle((width, foot)),
            (_, 0) => Self::rectangle((arm, height)),
            _ if arm == width || foot == height => Self::rectangle((width, height)),
            _ => Self { width, height, arm, foot },
        }
    }

    fn rectangle((width, height): Cell) -> Self {
        Self { width, height, arm: width, foot: height }
    }

    fn is_rectangle(self) -> bool {
        self.arm == self.width
    }

    fn transposed(self) -> Self {
        Self { width: self.height, height: self.width, arm: self.foot, foot: self.arm }
    }
}

/// The ways to cut a shape in two, by a line with a bend at (x, y).
#[derive(Clone, Copy)]
enum Line {
    /// From the top down to the bend, and on to the right side.
    Nested,
    /// From the left side to the bend, and on by a second bend to the inner corner.
    ToInnerCorner,
    /// From the bottom up to the bend, and on to the side of the arm.
    ThroughArm,
    /// In a rectangle: from the top down to the bend, right as far as this, and down to the bottom.
    Step(Side),
}

#[derive(Clone, Copy)]
struct Cut {
    line: Line,
    x: Side,
    y: Side,
    /// Whether it is the transposed shape that is cut.
    is_transposed: bool,
}

/// One side of a cut: its shape, where its outer corner lies, and whether it extends from there to
/// the left and downwards.
type Part = (Shape, Cell, [bool; 2]);

#[derive(Clone, Copy)]
struct Knowledge {
    least: u32,
    most: u32,
    /// The cut that gives `least`.
    cut: Option<Cut>,
}

struct Search<'a> {
    table: &'a Table,
    known: HashMap<Shape, Knowledge>,
    effort: usize,
}

impl Search<'_> {
    fn holds(&mut self, shape: Shape, wanted: u32) -> bool {
        let mut known = self.knowledge(shape);
        if known.least < wanted && wanted <= known.most {
            match self.cut_for(shape, wanted) {
                Some(cut) => (known.least, known.cut) = (wanted, Some(cut)),
                None => known.most = wanted - 1,
            }
            self.known.insert(shape, known);
        }
        known.least >= wanted
    }

    fn cut_for(&mut self, shape: Shape, wanted: u32) -> Option<Cut> {
        for is_transposed in [false, true] {
            let viewed = if is_transposed { shape.transposed() } else { shape };
            let [xs, ys] = [viewed.width, viewed.height].map(|side| {
                let mut cuts = self.table.sides.raster_points(side);
                cuts.insert(0, 0);
                cuts
            });
            for &x in xs.iter().take_while(|&&x| x <= viewed.arm) {
                for &y in &ys {
                    let steps =
                        xs.iter().filter(|&&end| shape.is_rectangle() && end > x).map(|&end| Line::Step(end));
                    let lines = [
                        (y <= viewed.foot && !is_transposed).then_some(Line::Nested),
                        (!shape.is_rectangle()).then_some(Line::ToInnerCorner),
                        (y >= viewed.foot).then_some(Line::ThroughArm),
                    ];
                    for line in lines.into_iter().flatten().chain(steps) {
                        self.effort = self.effort.checked_sub(STEPS_PER_CUT)?;
                        let cut = Cut { line, x, y, is_transposed };
                        let parts = self.parts(viewed, cut).map(|(part, ..)| part);
                        if !parts.contains(&viewed) && self.hold_together(parts, wanted) {
                            return Some(cut);
                        }
                    }
                }
            }
        }
        None
    }

    #[inline]
    fn hold_together(&mut self, mut parts: [Shape; 2], wanted: u32) -> bool {
        if self.bound(parts[0]) + self.bound(parts[1]) < wanted {
            return false;
        }
        let mut most = parts.map(|part| self.knowledge(part).most);
        // The smaller part is the quicker to refute.
        if most[0] > most[1] {
            parts.reverse();
            most.reverse();
        }
        let mut shares = wanted.saturating_sub(most[1])..=most[0];
        shares.any(|share| self.holds(parts[0], share) && self.holds(parts[1], wanted.saturating_sub(share)))
    }

    #[inline]
    fn knowledge(&self, shape: Shape) -> Knowledge {
        let unsearched = || {
            let most = self.bound(shape);
            Knowledge { least: if shape.is_rectangle() { most } else { 0 }, most, cut: None }
        };
        self.known.get(&shape).copied().unwrap_or_else(unsearched)
    }

    /// The most that the search can find for a shape.
    #[inline]
    fn bound(&self, shape: Shape) -> u32 {
        if shape.is_rectangle() {
            return self.table.count((shape.width, shape.height));
        }
        let [width, height, arm, foot] =
            [shape.width, shape.height, shape.arm, shape.foot].map(|side| self.table.sides.length(side));
        let carton = self.table.carton();
        ((product(width, foot) + product(arm, height - foot)) / product(carton.width, carton.height)) as u32
    }

    #[inline(always)]
    fn parts(&self, Shape { width, height, arm, foot }: Shape, Cut { line, x, y, .. }: Cut) -> [Part; 2] {
        let minus = |whole, part| self.table.sides.minus(whole, part);
        let upright = |shape| (shape, (0, 0), [false, false]);
        match line {
            Line::Nested => {
                let inner = Shape::new(minus(width, x), minus(height, y), minus(arm, x), minus(foot, y));
                [upright(Shape::new(width, height, x, y)), (inner, (x, y), [false, false])]
            }
            Line::ToInnerCorner if y <= foot => [
                (Shape::new(arm, minus(height, y), x, minus(height, foot)), (0, height), [false, true]),
                (Shape::new(width, foot, minus(width, x), y), (width, 0), [true, false]),
            ],
            Line::ToInnerCorner => [
                (
                    Shape::new(arm, minus(height, foot), minus(arm, x), minus(height, y)),
                    (arm, height),
                    [true, true],
                ),
                upright(Shape::new(width, y, x, foot)),
            ],
            Line::ThroughArm => [
                (Shape::new(arm, height, x, minus(height, y)), (0, height), [false, true]),
                (Shape::new(minus(width, x), y, minus(arm, x), foot), (x, 0), [false, false]),
            ],
            Line::Step(end) => [
                upright(Shape::new(end, height, x, y)),
                (
                    Shape::new(minus(width, x), height, minus(width, end), minus(height, y)),
                    (width, height),
                    [true, true],
                ),
            ],
        }
    }

    fn tiles(&self, shape: Shape) -> Vec<Tile> {
        match self.knowledge(shape).cut {
            Some(cut) => self.tiles_of_cut(shape, cut),
            None if shape.is_rectangle() => self.table.tiles((shape.width, shape.height)),
            None => Vec::new(),
        }
    }

    fn tiles_of_cut(&self, shape: Shape, cut: Cut) -> Vec<Tile> {
        let mut tiles = Vec::new();
        for (part, corner, [leftwards, downwards]) in
            self.parts(if cut.is_transposed { shape.transposed() } else { shape }, cut)
        {
            let origin = self.table.area_of(corner);
            for Tile { corner, extent, carton } in self.tiles(part) {
                let x = origin.width + if leftwards { -corner.x - extent.width } else { corner.x };
                let y = origin.height + if downwards { -corner.y - extent.height } else { corner.y };
                let tile = Tile { corner: Position::new(x, y), extent, carton };
                tiles.push(if cut.is_transposed { tile.transposed() } else { tile });
            }
        }
        tiles
    }
}
