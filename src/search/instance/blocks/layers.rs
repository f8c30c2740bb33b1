//! Layers of one kind of box in mixed orientations, and stacks of unlike layers. They hold what no
//! grid or join does: pinwheels, and the other patterns of a well-loaded pallet.

use super::Blocks;
use crate::decode::{Grid, Guard, Member, Shape, Y, tallest_column};
use crate::model::{Length, Point, Size};
use crate::plane::pallet::{CartonGrid, best_stack};
use crate::search::instance::{Instance, PlacedGrid};

/// With more kinds, none has the boxes for a layer of its own.
const MOST_KINDS: usize = 24;
/// The work on one pattern, for each block that the table may have.
const EFFORT_PER_BLOCK: usize = 30;
/// A lone kind gets this many times as much for its whole load, which reaches L-shaped cuts.
const LONE_EFFORT: usize = 33;

/// Adds, for each plentiful kind and each axis: whole layers across `room`, one to a few deep, and
/// the fullest stack of layers.
pub fn add(blocks: &mut Blocks, instance: &Instance, room: Size, limit: usize) {
    let problem = &instance.problem;
    let kinds: Vec<usize> =
        (0..instance.kinds().len()).filter(|&kind| instance.kinds()[kind].quantity > 2).collect();
    let mut layerer = Layerer {
        blocks,
        instance,
        guard: problem.has_placing_rules().then(|| Guard::of_bare_floor(problem)),
    };
    let effort = limit.min(10_000) * EFFORT_PER_BLOCK;
    for &kind in kinds.iter().filter(|_| kinds.len() <= MOST_KINDS && limit > 0) {
        let (sizes, boxes) = (&instance.orientations[kind], &instance.kinds()[kind]);
        let stock = instance.most_aboard(kind);
        let highest =
            sizes.iter().map(|size| size.height).max().unwrap_or(0).saturating_mul(tallest_column(boxes));
        let room = Size { height: room.height.min(highest), ..room };
        for axis in 0..3 {
            let within = |length: Length| room.with_extent(axis, length);
            let mut thicknesses: Vec<Length> = sizes.iter().map(|size| size.axes()[axis]).collect();
            thicknesses.sort_unstable();
            thicknesses.dedup();
            for thickness in thicknesses {
                let lying: Vec<Size> =
                    sizes.iter().copied().filter(|size| size.axes()[axis] == thickness).collect();
                if boxes.volume() * u128::from(stock) * 4 < within(thickness).volume() * 3 {
                    continue;
                }
                let layer = best_stack(&lying, within(thickness), axis, effort);
                let most = (room.axes()[axis] / thickness).min((stock / count(&layer).max(1)) as Length);
                for copies in (1..=most).filter(|&copies| copies <= 4 || copies == most) {
                    let deep = |grid: &CartonGrid| {
                        let mut size = grid.size.axes();
                        size[axis] *= copies;
                        CartonGrid { size: Size::from_axes(size), ..*grid }
                    };
                    layerer.push(kind, layer.iter().map(deep).collect());
                }
            }
            if kinds.len() == 1 || boxes.volume() * u128::from(stock) * 2 > room.volume() {
                let effort = effort * if instance.kinds().len() == 1 && axis == Y { LONE_EFFORT } else { 1 };
                layerer.push(kind, at_most(best_stack(sizes, room, axis, effort), stock, axis));
            }
        }
        if let Some(open) = instance.open_axis().filter(|_| instance.kinds().len() == 1) {
            add_shortest(&mut layerer, room, open, stock, effort);
        }
    }
}

/// Adds the stacks that hold the whole `stock` of a lone kind in the least extent along `open`.
fn add_shortest(layerer: &mut Layerer<'_>, room: Size, open: usize, stock: u64, effort: usize) {
    let instance = layerer.instance;
    for axis in 0..3 {
        let stack = |length: Length| {
            Some(best_stack(&instance.orientations[0], room.with_extent(open, length), axis, effort))
                .filter(|grids| count(grids) >= stock)
        };
        let (mut low, mut high) = (0, room.axes()[open]);
        let Some(mut best) = stack(high) else { continue };
        while high - low > (high >> 12).max(1) {
            match stack(low.midpoint(high)) {
                Some(grids) => (high, best) = (low.midpoint(high), grids),
                None => low = low.midpoint(high),
            }
        }
        layerer.push(0, at_most(best, stock, Y));
    }
}

fn count(grids: &[CartonGrid]) -> u64 {
    let boxes =
        |grid: &CartonGrid| u64::try_from(grid.size.volume() / grid.carton.volume()).unwrap_or(u64::MAX);
    grids.iter().map(boxes).fold(0, u64::saturating_add)
}

/// `grids` without the boxes beyond `most`. Those at the top go first, or else those last along `axis`.
fn at_most(mut grids: Vec<CartonGrid>, most: u64, axis: usize) -> Vec<CartonGrid> {
    let end = |grid: &CartonGrid, axis: usize| grid.corner.axes()[axis] + grid.size.axes()[axis];
    loop {
        let surplus = count(&grids).saturating_sub(most);
        let last = (0..grids.len()).max_by_key(|&index| (end(&grids[index], Y), end(&grids[index], axis)));
        let Some(grid) = last.filter(|_| surplus > 0).map(|index| grids.swap_remove(index)) else {
            return grids;
        };
        // Its top slice, or row, becomes a grid of its own, until that is small enough to go whole.
        let counts: [Length; 3] =
            std::array::from_fn(|axis| grid.size.axes()[axis] / grid.carton.axes()[axis]);
        let Some(cut) =
            [Y, 2, 0].into_iter().find(|&cut| counts[cut] > 1).filter(|_| count(&[grid]) > surplus)
        else {
            continue;
        };
        let slices = (surplus / (count(&[grid]) / counts[cut] as u64)) as Length;
        let (mut size, mut corner) = (grid.size.axes(), grid.corner.axes());
        size[cut] -= slices.max(1) * grid.carton.axes()[cut];
        grids.push(CartonGrid { size: Size::from_axes(size), ..grid });
        if slices == 0 {
            (corner[cut], size[cut]) = (corner[cut] + size[cut], grid.carton.axes()[cut]);
            grids.push(CartonGrid { corner: Point::from_axes(corner), size: Size::from_axes(size), ..grid });
        }
    }
}

struct Layerer<'a> {
    blocks: &'a mut Blocks,
    instance: &'a Instance,
    /// Under rules, tries whether a pattern can stand at all.
    guard: Option<Guard>,
}

impl Layerer<'_> {
    fn push(&mut self, kind: usize, mut grids: Vec<CartonGrid>) {
        let boxes = &self.instance.kinds()[kind];
        grids.sort_by_key(|grid| grid.corner.y);
        let member = |grid: &CartonGrid| Member {
            grid: Grid::new(boxes, grid.carton, grid.size),
            offset: grid.corner,
        };
        let members: Vec<Member> = grids.iter().map(member).collect();
        let Some(first) = members.first().filter(|_| members.len() > 1) else { return };
        let reach =
            |axis: usize| members.iter().map(|member| member.grid.region_at(member.offset).high[axis]).max();
        let size = Size::from_axes(std::array::from_fn(|axis| reach(axis).unwrap_or(0)));
        let outline = Grid { size, unit: size, weight: boxes.weight * count(&grids), ..first.grid };
        let stands = |guard: &mut Guard| {
            members.iter().all(|member| member.grid.counts()[Y] <= tallest_column(boxes))
                && guard.allows(Shape { outline: &outline, members: &members }, Point::default())
        };
        if self.guard.as_mut().is_none_or(stands) {
            let placed = |grid: &CartonGrid| PlacedGrid {
                kind: kind as u32,
                corner: grid.corner,
                unit: grid.carton,
                size: grid.size,
            };
            self.blocks.push_pattern(
                outline,
                grids.iter().map(placed).collect(),
                self.guard.is_some().then_some(members),
            );
        }
    }
}
