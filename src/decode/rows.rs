//! The last resort when time runs out before the first layout is done: piles in rows, in one pass.

use super::{Grid, Step, Target};
use crate::model::{Length, Point, Problem, Weight};

/// Where the next box goes.
#[derive(Default)]
struct Cursor {
    container: u32,
    corner: Point,
    pile_right: Length,
    row_front: Length,
    weight: Weight,
    earliest_stop: Option<u32>,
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

    /// Moves on until `grid` has room, and says whether this container takes it.
    fn advance(&mut self, problem: &Problem, grid: &Grid, may_pile: bool) -> bool {
        let (container, room) = (problem.container(), problem.container().room());
        if self.corner.y > 0 && (!may_pile || self.corner.y + grid.size.height > room.height) {
            (self.corner.x, self.corner.y) = (self.pile_right, 0);
        }
        if self.corner.x + grid.size.width > room.width {
            self.start_row();
        }
        let blocker = |corner| {
            container.obstacles.iter().find(|&&obstacle| grid.region_at(corner).overlaps(&obstacle.into()))
        };
        while let Some(obstacle) = blocker(self.corner) {
            self.row_front = self.row_front.max(obstacle.far_corner().z);
            self.start_row();
        }
        self.corner.z + grid.size.depth <= room.depth
            && self.weight + grid.weight <= container.max_weight.unwrap_or(Weight::MAX)
            && self.earliest_stop.is_none_or(|stop| grid.stop <= stop)
    }
}

/// Puts the single boxes `rest`, later stops first, in front of what `steps` has placed.
pub fn finish_in_rows(
    problem: &Problem,
    pieces: &[Grid],
    steps: &mut Vec<Step>,
    rest: impl Iterator<Item = u32>,
) {
    let (is_plain, last) = (problem.is_plain(), Target::widest(problem).last);
    let mut cursor = Cursor { container: steps.last().map_or(0, |step| step.container), ..Cursor::default() };
    for step in &steps[steps.partition_point(|step| step.container < cursor.container)..] {
        cursor.add(&pieces[step.block as usize], step.corner);
    }
    cursor.start_row();
    for block in rest {
        let grid = &pieces[block as usize];
        // Settling will prop up a plain load. Under rules, only equal boxes are piled.
        let load = (cursor.corner.y / grid.size.height) as Weight * grid.weight;
        let holds = grid.max_load.is_none_or(|max_load| max_load > 0 && load <= max_load);
        let may_pile = is_plain || (holds && steps.last().is_some_and(|below| below.block == block));
        if !cursor.advance(problem, grid, may_pile) {
            let mut next = Cursor { container: cursor.container + 1, ..Cursor::default() };
            if cursor.container == last
                || cursor.earliest_stop.is_none()
                || !next.advance(problem, grid, false)
            {
                continue;
            }
            cursor = next;
        }
        steps.push(Step { block, container: cursor.container, corner: cursor.corner });
        cursor.add(grid, cursor.corner);
        cursor.corner.y += grid.size.height;
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::check::check;
    use crate::decode::{Decoding, Engine, Rule, SequenceDecoder, Shapes};
    use crate::model::{BoxType, Container, Cuboid, Layout, Placement, Rules, Size};
    use crate::settle::settle;

    #[test]
    fn a_half_decoded_load_is_finished_whole_and_within_the_rules() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for case in 0..200 {
            let [has_support, has_loads, has_stops, has_depth] = [(); 4].map(|()| random.random_bool(0.5));
            let kind = |index: u32| {
                let [length, width, height] = [(); 3].map(|()| random.random_range(2..9));
                let mut kind = BoxType::new("box", length, width, height).with_quantity(12).with_weight(3);
                kind.max_load = has_loads.then(|| random.random_range(0..12));
                kind.with_stop(if has_stops { 6 - index } else { 1 })
            };
            let arch = Cuboid::new(Point::new(0, 0, 9), Size::new(3, 4, 5));
            let mut container = Container::new(20, 20).with_obstacle(arch);
            (container.depth, container.max_weight) = (has_depth.then_some(30), has_depth.then_some(70));
            let rules = Rules::default().with_support(if has_support { 1.0 } else { 0.0 });
            let problem =
                Problem::new(container, (0..6).map(kind).collect()).unwrap().with_rules(rules).unwrap();

            let pieces: Vec<_> =
                problem.cargo().iter().map(|kind| Grid::single(kind, kind.unturned())).collect();
            let (order, target) = ((0..72).map(|index| index / 12), Target::widest(&problem));
            let mut steps: Vec<_> = order.clone().take(case % 50).map(Step::unplaced).collect();
            let terms = Decoding {
                pieces: Shapes::solid(&pieces),
                target,
                rule: Rule::Deepest,
                shared: 0,
                bound: f64::INFINITY,
                should_halt: &|| false,
            };
            SequenceDecoder::new(&problem, Engine::Auto).decode(&mut steps, &terms);
            finish_in_rows(&problem, &pieces, &mut steps, order.skip(case % 50));

            let placement = |step: &Step| {
                let cuboid = Cuboid::new(step.corner, pieces[step.block as usize].size);
                Placement::new(step.block as usize, cuboid).in_container(step.container as usize)
            };
            let mut layout = Layout::new(steps.iter().map(placement).collect());
            settle(&problem, &mut layout);
            check(&problem, &layout).unwrap_or_else(|faults| panic!("case {case}: {faults}"));
            assert_eq!(layout.placements.len(), 72, "case {case}");
        }
    }
}
