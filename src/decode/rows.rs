//! The last resort when time runs out before the first layout is done: piles in rows, in one pass.

use super::Grid;
use crate::model::{Length, Point, Problem, Size, Weight};

/// One container, and where its next box goes. Later stops must come first.
pub struct Rows<'a> {
    problem: &'a Problem,
    is_plain: bool,
    cursor: Cursor,
}

#[derive(Clone, Copy, Default)]
struct Cursor {
    corner: Point,
    pile_right: Length,
    row_front: Length,
    weight: Weight,
    earliest_stop: Option<u32>,
    /// The box on top of the pile.
    top: Option<Grid>,
}

impl Cursor {
    fn add(&mut self, grid: &Grid, corner: Point) {
        self.pile_right = self.pile_right.max(corner.x + grid.size.width);
        self.row_front = self.row_front.max(corner.z + grid.size.depth);
        self.weight += grid.total_weight();
        self.earliest_stop = Some(self.earliest_stop.map_or(grid.stop, |stop| stop.min(grid.stop)));
    }

    fn start_row(&mut self) {
        (self.corner, self.pile_right) = (Point::new(0, 0, self.row_front), 0);
    }
}

impl<'a> Rows<'a> {
    /// Starts in front of all that is `placed`. Under rules, only equal boxes are piled; a plain
    /// load is propped up by settling.
    pub fn new<'g>(
        problem: &'a Problem,
        is_plain: bool,
        placed: impl Iterator<Item = (&'g Grid, Point)>,
    ) -> Self {
        let mut cursor = Cursor::default();
        placed.for_each(|(grid, corner)| cursor.add(grid, corner));
        cursor.start_row();
        Self { problem, is_plain, cursor }
    }

    /// The corner of one more box, of which at most `tallest` may stand on each other.
    pub fn add(&mut self, grid: &Grid, tallest: Length) -> Option<Point> {
        let (container, mut cursor) = (self.problem.container(), self.cursor);
        let (room, size) = (container.room(), grid.size);
        let may_pile =
            self.is_plain || (cursor.top == Some(*grid) && cursor.corner.y / size.height < tallest);
        if cursor.corner.y > 0 && (!may_pile || cursor.corner.y + size.height > room.height) {
            (cursor.corner.x, cursor.corner.y) = (cursor.pile_right, 0);
        }
        if cursor.corner.x + size.width > room.width {
            cursor.start_row();
        }
        let blocker = |corner| {
            container.obstacles.iter().find(|&&obstacle| grid.region_at(corner).overlaps(&obstacle.into()))
        };
        while let Some(obstacle) = blocker(cursor.corner) {
            cursor.row_front = cursor.row_front.max(obstacle.far_corner().z);
            cursor.start_row();
        }
        let corner = cursor.corner;
        let fits = size.fits_in(Size { depth: room.depth - corner.z, ..room })
            && cursor.weight + grid.weight <= container.max_weight.unwrap_or(Weight::MAX)
            && cursor.earliest_stop.is_none_or(|stop| grid.stop <= stop);
        fits.then(|| {
            cursor.add(grid, corner);
            (cursor.corner.y, cursor.top) = (corner.y + size.height, Some(*grid));
            self.cursor = cursor;
            corner
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::check::check;
    use crate::decode::{BottomLeft, Decoder, Piece, tallest_column};
    use crate::model::{BoxType, Container, Cuboid, Placement, Rules};
    use crate::settle::settle;

    #[test]
    fn a_half_decoded_load_is_finished_whole_and_within_the_rules() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for case in 0..200 {
            let [has_support, has_loads, has_stops, has_tiers] = [(); 4].map(|()| random.random_bool(0.5));
            let kind = |index: u32| {
                let [length, width, height] = [(); 3].map(|()| random.random_range(2..9));
                let mut kind = BoxType::new("box", length, width, height).with_quantity(12).with_weight(3);
                kind.max_load = has_loads.then(|| random.random_range(0..12));
                kind.max_stack = has_tiers.then(|| random.random_range(1..4));
                kind.with_stop(if has_stops { 6 - index } else { 1 })
            };
            let arch = Cuboid::new(Point::new(0, 0, 9), Size::new(3, 4, 5));
            let rules = Rules::default().with_support(if has_support { 1.0 } else { 0.0 });
            let problem =
                Problem::new(Container::new(20, 20).with_obstacle(arch), (0..6).map(kind).collect());
            let problem = problem.unwrap().with_rules(rules).unwrap();

            let grids: Vec<_> =
                problem.cargo().iter().map(|kind| Grid::single(kind, kind.unturned())).collect();
            let order: Vec<_> = (0..72).map(|index| Piece::new(index / 12, grids[index / 12].size)).collect();
            let (decoded, rest) = order.split_at(case % 50);
            let mut layout = BottomLeft::default().decode(&problem, decoded);
            let placed =
                layout.placements.iter().map(|placed| (&grids[placed.box_type], placed.cuboid.corner));
            let mut rows = Rows::new(&problem, problem.is_plain(), placed);
            for &Piece { box_type, size } in rest {
                let corner = rows.add(&grids[box_type], tallest_column(&problem.cargo()[box_type])).unwrap();
                layout.placements.push(Placement::new(box_type, Cuboid::new(corner, size)));
            }
            settle(&problem, &mut layout);
            check(&problem, &layout).unwrap_or_else(|faults| panic!("case {case}: {faults}"));
            assert_eq!(layout.placements.len(), 72, "case {case}");
        }
    }
}
