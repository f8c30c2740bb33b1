//! The sweep line without its tree, which settles most windows in a few steps.
//!
//! The box starts at the window's bottom-left corner and jumps right, past whatever solid is in its
//! way, until it is free or out of the window. The row then stays blocked up to the lowest top among
//! those solids, so the line jumps there.
//!
//! A walk that finds nothing is a proof, and it holds for smaller boxes too: for any that would
//! still have hit each of those solids, and so for any that exceeds the widest gaps on the way.

use std::hint::select_unpredictable;

use super::site::Site;
use super::solids::Solid;
use crate::decode::Rule;
use crate::model::{Length, Point, Size};

/// A step costs O(n), so a constant limit keeps a face within the enumerator's O(n log n).
const MOST_STEPS: usize = 64;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// The free position in the window that the rule prefers.
    Free(Point),
    /// The face has no room for the size, nor for any that exceeds `gaps` along all three axes.
    Blocked { gaps: Size },
    /// The walk is too long: this window is one for the enumerator.
    Undecided,
}

pub(super) fn probe(site: &Site, neighbours: &[Solid], rule: Rule) -> Verdict {
    let Site { face, size, room, window } = *site;
    let mut gaps = Size::default();
    let mut free: Option<Point> = None;
    let mut steps = 0..MOST_STEPS;
    let mut y = window.bottom;
    while y < window.top {
        // A higher position is nearer only if it is further left by more than it is higher.
        let end = free.map_or(window.right, |free| free.x - (y - free.y));
        let (mut x, mut next_y) = (window.left, Length::MAX);
        while x < end {
            if steps.next().is_none() {
                return Verdict::Undecided;
            }
            let Some(solid) = blocker(neighbours, x, y, size) else {
                if rule == Rule::Deepest {
                    return Verdict::Free(Point::new(x, y, face.z));
                }
                free = Some(Point::new(x, y, face.z));
                break;
            };
            // Any box that touches the face reaches past its left and bottom edges, however small.
            gaps.width = gaps.width.max(if solid.left > face.left { solid.left - x } else { 0 });
            gaps.height = gaps.height.max(if solid.bottom > face.bottom { solid.bottom - y } else { 0 });
            gaps.depth = gaps.depth.max(solid.back - face.z);
            (x, next_y) = (solid.right, next_y.min(solid.top));
        }
        if x < face.right {
            gaps.width = gaps.width.max(room.width - x);
        }
        y = next_y;
    }
    if y < face.top {
        gaps.height = gaps.height.max(room.height - y);
    }
    free.map_or(Verdict::Blocked { gaps }, Verdict::Free)
}

/// Of the solids that a box of `size` at (`x`, `y`) hits, the one that ends furthest right.
fn blocker(neighbours: &[Solid], x: Length, y: Length, size: Size) -> Option<&Solid> {
    let mut furthest = (x, None);
    for solid in neighbours {
        let in_line = (solid.left < x + size.width) & (solid.bottom < y + size.height) & (solid.top > y);
        let right = select_unpredictable(in_line, solid.right, Length::MIN);
        furthest = select_unpredictable(right > furthest.0, (right, Some(solid)), furthest);
    }
    furthest.1
}
