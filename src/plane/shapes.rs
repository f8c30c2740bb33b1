//! Positions, extents and rectangles: x runs to the right and y up.

use crate::model::Length;

/// Where a rectangle's bottom-left corner is, measured from the area's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Position {
    /// From the left wall.
    pub x: Length,
    /// From the floor.
    pub y: Length,
}

impl Position {
    /// The position with these coordinates.
    pub const fn new(x: Length, y: Length) -> Self {
        Self { x, y }
    }
}

/// The size of a rectangle or of the area.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Extent {
    /// Along x.
    pub width: Length,
    /// Along y.
    pub height: Length,
}

impl Extent {
    /// The extent with these sides.
    pub const fn new(width: Length, height: Length) -> Self {
        Self { width, height }
    }
}

/// A placed rectangle, with its sides along the axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rectangle {
    /// The bottom-left corner.
    pub corner: Position,
    /// The sides from that corner.
    pub size: Extent,
}

impl Rectangle {
    /// The rectangle of `width` × `height` whose bottom-left corner is (`x`, `y`).
    pub const fn new(x: Length, y: Length, width: Length, height: Length) -> Self {
        Self { corner: Position::new(x, y), size: Extent::new(width, height) }
    }
}
