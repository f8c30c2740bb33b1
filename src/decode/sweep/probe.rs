//! A quick proof that a face has no room for a size, nor for many smaller ones.

use super::site::Site;
use super::solids::Solid;
use crate::model::{Length, Size};

/// A step costs O(n), so a constant limit keeps a face within the enumerator's O(n log n).
const MOST_STEPS: usize = 64;

pub(super) enum Verdict {
    /// There is no room for this size, which is no larger than the one asked for.
    Blocked(Size),
    Open,
    Undecided,
}

pub(super) fn probe(site: &Site, neighbours: &[Solid]) -> Verdict {
    let Site { face, size, room, window } = *site;
    if face.z + size.depth > room.depth {
        return Verdict::Blocked(Size::new(1, 1, room.depth - face.z + 1));
    }
    let mut gap = Size::default();
    let mut steps = 0;
    let mut y = window.bottom;
    while y < window.top {
        let (mut x, mut next_y) = (window.left, Length::MAX);
        while x < window.right {
            steps += 1;
            if steps > MOST_STEPS {
                return Verdict::Undecided;
            }
            let in_the_way = |solid: &&Solid| {
                (solid.right > x)
                    & (solid.left < x + size.width)
                    & (solid.top > y)
                    & (solid.bottom < y + size.height)
            };
            let Some(solid) = neighbours.iter().filter(in_the_way).max_by_key(|solid| solid.right) else {
                return Verdict::Open;
            };
            if solid.left > face.left {
                gap.width = gap.width.max(solid.left - x);
            }
            if solid.bottom > face.bottom {
                gap.height = gap.height.max(solid.bottom - y);
            }
            gap.depth = gap.depth.max(solid.back - face.z);
            (x, next_y) = (solid.right, next_y.min(solid.top));
        }
        if x < face.right {
            gap.width = gap.width.max(room.width - x);
        }
        y = next_y;
    }
    if y < face.top {
        gap.height = gap.height.max(room.height - y);
    }
    Verdict::Blocked(Size::new(gap.width + 1, gap.height + 1, gap.depth + 1))
}
