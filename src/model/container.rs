//! The space to be loaded.

use super::{Cuboid, Length, Size, Weight};

/// The inside of a container. When a load takes several, they are all alike.
///
/// ```
/// use boxsweep::{Container, Cuboid, Point, Size};
///
/// let wheel_arch = Cuboid::new(Point::new(0, 0, 150), Size::new(20, 35, 90));
/// let van = Container::new(178, 190).with_depth(330).with_obstacle(wheel_arch);
/// assert!(van.holds(Size::new(178, 190, 330)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Container {
    /// Along x.
    pub width: Length,
    /// Along y.
    pub height: Length,
    /// Along z; `None` leaves the door end open.
    pub depth: Option<Length>,
    /// The payload.
    pub max_weight: Option<Weight>,
    /// Fixed solids, which may overlap each other. Boxes may stand on them.
    pub obstacles: Vec<Cuboid>,
}

impl Container {
    /// Stands for the depth of an open container: beyond any load, yet safe to add lengths to.
    pub(crate) const OPEN_DEPTH: Length = Length::MAX / 8;

    /// An empty container of this cross-section, with its depth open.
    pub fn new(width: Length, height: Length) -> Self {
        Self { width, height, depth: None, max_weight: None, obstacles: Vec::new() }
    }

    /// Sets [`depth`](Self::depth).
    #[must_use]
    pub fn with_depth(self, depth: Length) -> Self {
        Self { depth: Some(depth), ..self }
    }

    /// Sets [`max_weight`](Self::max_weight).
    #[must_use]
    pub fn with_max_weight(self, max_weight: Weight) -> Self {
        Self { max_weight: Some(max_weight), ..self }
    }

    /// Adds to [`obstacles`](Self::obstacles).
    #[must_use]
    pub fn with_obstacle(mut self, obstacle: Cuboid) -> Self {
        self.obstacles.push(obstacle);
        self
    }

    /// Whether `size` goes between the walls, obstacles aside.
    pub fn holds(&self, size: Size) -> bool {
        size.fits_in(self.room())
    }

    pub(crate) fn room(&self) -> Size {
        Size::new(self.width, self.height, self.depth.unwrap_or(Self::OPEN_DEPTH))
    }
}
