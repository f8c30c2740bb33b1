//! Groups a load's boxes into steps, each a block of equal boxes that are turned alike.
//!
//! A step starts with the first box of the loading order that is still waiting, and takes later boxes
//! out of turn only if no box that waits is under them or behind them.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use crate::model::{Cuboid, Length, LoadedFrom, Point, Size};
use crate::report::load::Item;
use crate::settle::{Bounds, BoundsTree};

const X: usize = 0;
const Y: usize = 1;
const Z: usize = 2;

/// This many steps are no burden, however few could do.
const FEW_STEPS: usize = 30;
/// About what a page takes.
const MANY_STEPS: usize = 72;

pub(super) struct Step {
    /// Indices into the load. The first is the box that the step started with.
    pub boxes: Vec<usize>,
    /// How many along x, y and z.
    pub counts: [usize; 3],
    pub block: Cuboid,
    /// The last step whose place this one would shut in, were it finished before that is begun.
    pub along_with: Option<usize>,
}

/// The first `most` steps. Each can be finished before the next, unless that takes more than a page, or
/// over twice as many as whole blocks do: these then say which steps they have to keep pace with.
pub(super) fn steps(items: &[Item], loaded_from: LoadedFrom, reach: Length, most: usize) -> Vec<Step> {
    let access = Access { loaded_from, reach };
    let mut steps: Vec<_> = Grouping::new(items, access, false).take(most).collect();
    let bearable = (2 * steps.len()).clamp(FEW_STEPS, MANY_STEPS).min(most);
    let within_reach: Vec<_> = Grouping::new(items, access, true).take(bearable + 1).collect();
    if within_reach.len() <= bearable {
        return within_reach;
    }
    for index in 0..steps.len() {
        let step = &steps[index];
        if step.counts[access.axes()[2]] > 1 {
            let is_shut_in =
                |later: &usize| access.shuts_in(&step.block, &items[steps[*later].boxes[0]].cuboid);
            steps[index].along_with = (index + 1..steps.len()).rev().find(is_shut_in);
        }
    }
    steps
}

/// How the loader gets at a place.
#[derive(Clone, Copy)]
struct Access {
    loaded_from: LoadedFrom,
    /// How far past what is loaded a box can still be put.
    reach: Length,
}

impl Access {
    /// The axes that a block grows along, in turn: it makes a wall or a layer first.
    fn axes(self) -> [usize; 3] {
        match self.loaded_from {
            LoadedFrom::Door => [X, Y, Z],
            LoadedFrom::Top => [X, Z, Y],
        }
    }

    /// The axes along which a box covers all places between itself and the wall.
    fn covered(self) -> &'static [usize] {
        match self.loaded_from {
            LoadedFrom::Door => &[Y, Z],
            LoadedFrom::Top => &[Y],
        }
    }

    /// How near to the loader `cuboid` comes.
    fn front(self, cuboid: &Cuboid) -> Length {
        cuboid.far_corner().axes()[self.axes()[2]]
    }

    /// Whether `loaded` leaves the place of `waiting` out of reach.
    fn shuts_in(self, loaded: &Cuboid, waiting: &Cuboid) -> bool {
        self.front(loaded) - self.front(waiting) > self.reach
    }
}

struct Grouping<'a> {
    items: &'a [Item<'a>],
    access: Access,
    at: HashMap<Point, usize>,
    /// The boxes that wait: in loading order, and by place.
    waiting: BTreeSet<usize>,
    places: BoundsTree,
    /// The same from the farthest to the nearest, if steps must keep them within reach.
    fronts: Option<BTreeSet<(Length, usize)>>,
}

impl<'a> Grouping<'a> {
    fn new(items: &'a [Item], access: Access, keeps_within_reach: bool) -> Self {
        let cuboids = || items.iter().map(|item| &item.cuboid);
        Self {
            items,
            access,
            at: cuboids().map(|cuboid| cuboid.corner).zip(0..).collect(),
            waiting: (0..items.len()).collect(),
            places: BoundsTree::new(cuboids().map(Bounds::from)),
            fronts: keeps_within_reach
                .then(|| cuboids().map(|cuboid| access.front(cuboid)).zip(0..).collect()),
        }
    }

    fn take(&mut self, index: usize) {
        self.waiting.remove(&index);
        self.places.remove(index);
        if let Some(fronts) = &mut self.fronts {
            fronts.remove(&(self.access.front(&self.items[index].cuboid), index));
        }
    }

    /// Takes the boxes in `cells` of the grid that `first` spans, if all are like it and can be loaded now.
    fn take_slice(&mut self, first: &Item, cells: &[Range<Length>; 3]) -> Option<Vec<usize>> {
        let mut slice = Vec::new();
        for y in cells[Y].clone() {
            for (z, x) in cells[Z].clone().flat_map(|z| cells[X].clone().map(move |x| (z, x))) {
                let place = block(&first.cuboid, &[x..x + 1, y..y + 1, z..z + 1]);
                let index = *self.at.get(&place.corner)?;
                let is_alike =
                    (self.items[index].box_type, self.items[index].cuboid) == (first.box_type, place);
                slice.push((is_alike && self.waiting.contains(&index)).then_some(index)?);
            }
        }
        let whole = block(&first.cuboid, cells);
        // Within the first wall or layer, a slice reaches no farther than the first box does.
        let runs_ahead = cells[self.access.axes()[2]].start > 0;
        let last = *slice.iter().max()?;
        let covers =
            |&axis: &usize| self.places.any_other(last, &Bounds::from(&whole).path_to(axis, 0)).is_some();
        let shuts_in = |fronts: &BTreeSet<(Length, usize)>| {
            fronts.range(..(self.access.front(&whole) - self.access.reach, 0)).any(|&(_, index)| index < last)
        };
        if self.access.covered().iter().any(covers)
            || runs_ahead && self.fronts.as_ref().is_some_and(shuts_in)
        {
            return None;
        }
        slice.iter().for_each(|&index| self.take(index));
        Some(slice)
    }
}

impl Iterator for Grouping<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let mut boxes = vec![*self.waiting.first()?];
        self.take(boxes[0]);
        let first = &self.items[boxes[0]];
        let mut cells = [0..1, 0..1, 0..1];
        for (axis, is_forwards) in
            self.access.axes().into_iter().flat_map(|axis| [(axis, true), (axis, false)])
        {
            loop {
                let next = if is_forwards { cells[axis].end } else { cells[axis].start - 1 };
                let mut beside = cells.clone();
                beside[axis] = next..next + 1;
                let Some(slice) = self.take_slice(first, &beside) else { break };
                boxes.extend(slice);
                cells[axis] = cells[axis].start.min(next)..cells[axis].end.max(next + 1);
            }
        }
        let counts = cells.clone().map(Iterator::count);
        Some(Step { boxes, counts, block: block(&first.cuboid, &cells), along_with: None })
    }
}

/// The space of `cells` in the grid whose cell (0, 0, 0) is `unit`.
fn block(unit: &Cuboid, cells: &[Range<Length>; 3]) -> Cuboid {
    let (corner, size) = (unit.corner.axes(), unit.size.axes());
    Cuboid::new(
        Point::from_axes([X, Y, Z].map(|axis| corner[axis] + cells[axis].start * size[axis])),
        Size::from_axes([X, Y, Z].map(|axis| (cells[axis].end - cells[axis].start) * size[axis])),
    )
}
