//! The volume that the obstacles leave.

use std::cmp::Reverse;

use crate::model::{Container, Cuboid, Length, Point, Size, Volume};

/// The most obstacles that are looked at, and the most pieces that are kept.
const MAX_PIECES: usize = 1_000;
/// The most pieces that are kept of one obstacle.
const MAX_FRAGMENTS: usize = 32;

/// Obstacles may overlap, so they are cut into pieces that do not. Pieces beyond the limits are
/// dropped, which counts more space as free than is, and so keeps a bound true.
pub(super) struct FreeSpace {
    section: Volume,
    pieces: Vec<Cuboid>,
}

impl FreeSpace {
    pub fn new(container: &Container) -> Self {
        let mut obstacles = container.obstacles.clone();
        obstacles
            .sort_unstable_by_key(|solid| (Reverse(solid.size.volume()), solid.corner.axes(), solid.size));
        let mut pieces: Vec<Cuboid> = Vec::new();
        for obstacle in obstacles.into_iter().take(MAX_PIECES) {
            let mut fragments = vec![obstacle];
            for piece in pieces.iter().filter(|piece| piece.overlaps(&obstacle)) {
                let outside = fragments.into_iter().flat_map(|fragment| subtract(fragment, piece));
                fragments = outside.take(MAX_FRAGMENTS).collect();
            }
            pieces.extend(fragments);
            if pieces.len() >= MAX_PIECES {
                break;
            }
        }
        Self { section: Size::new(container.width, container.height, 1).volume(), pieces }
    }

    /// At least the free volume from the back wall to `depth`.
    pub fn volume_within(&self, depth: Length) -> Volume {
        let clipped =
            |piece: &Cuboid| Size { depth: piece.size.depth.min(depth - piece.corner.z), ..piece.size };
        self.section * depth as Volume
            - self.pieces.iter().map(|piece| clipped(piece).volume()).sum::<Volume>()
    }

    /// At most the least depth that has `volume` free.
    pub fn depth_for(&self, volume: Volume) -> Length {
        let mut low = volume.div_ceil(self.section) as Length;
        let mut high = low + self.pieces.iter().map(|piece| piece.far_corner().z).max().unwrap_or(0);
        while low < high {
            let middle = low.midpoint(high);
            if self.volume_within(middle) < volume { low = middle + 1 } else { high = middle }
        }
        low
    }
}

/// What is left of `solid` outside `hole`, as up to six cuboids.
fn subtract(solid: Cuboid, hole: &Cuboid) -> Vec<Cuboid> {
    if !solid.overlaps(hole) {
        return vec![solid];
    }
    let between = |[x, y, z]: [Length; 3], high: [Length; 3]| {
        Cuboid::new(Point::new(x, y, z), Size::new(high[0] - x, high[1] - y, high[2] - z))
    };
    let (mut low, mut high) = (solid.corner.axes(), solid.far_corner().axes());
    let mut slabs = Vec::new();
    for axis in 0..3 {
        let (mut before_end, mut after_start) = (high, low);
        before_end[axis] = hole.corner.axes()[axis].max(low[axis]);
        after_start[axis] = hole.far_corner().axes()[axis].min(high[axis]);
        slabs.extend([between(low, before_end), between(after_start, high)]);
        (low[axis], high[axis]) = (before_end[axis], after_start[axis]);
    }
    slabs.retain(|slab| slab.size.volume() > 0);
    slabs
}
