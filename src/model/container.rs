//! The space to be loaded.

use serde::{Deserialize, Serialize};

use super::limits::MAX_LENGTH;
use super::{Cost, Cuboid, Length, Size, Weight};

/// The side through which the boxes go in and out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LoadedFrom {
    /// The end opposite the back wall.
    #[default]
    Door,
    /// From above, as a pallet or a carton is.
    Top,
}

/// The opening that every box has to pass, turned as it is placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Door {
    /// Along x.
    pub width: Length,
    /// Along y.
    pub height: Length,
}

impl Door {
    /// The opening of this size.
    pub const fn new(width: Length, height: Length) -> Self {
        Self { width, height }
    }

    /// Whether `size` goes through without turning.
    pub const fn passes(self, size: Size) -> bool {
        size.width <= self.width && size.height <= self.height
    }
}

/// One of the two supports that share the cargo's weight by the lever rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Axle {
    /// From the back wall. It may lie outside the container, as a van's front axle does.
    pub z: Length,
    /// The most cargo weight on it.
    pub max_load: Weight,
}

impl Axle {
    /// The axle at `z` that takes `max_load`.
    pub const fn new(z: Length, max_load: Weight) -> Self {
        Self { z, max_load }
    }
}

/// The inside of one type of container.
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
    /// Along y; [`OPEN_HEIGHT`](Self::OPEN_HEIGHT) on a bare [`floor`](Self::floor).
    pub height: Length,
    /// Along z; `None` leaves the door end open.
    pub depth: Option<Length>,
    /// The payload.
    pub max_weight: Option<Weight>,
    /// Fixed solids, which may overlap each other. Boxes may stand on them.
    pub obstacles: Vec<Cuboid>,
    /// Shown in layouts.
    pub name: Option<String>,
    /// The cost of one. Either every type of a problem has one, or none has.
    pub cost: Option<Cost>,
    /// How many are on offer. See [`Problem::supply`](super::Problem::supply) for the default.
    pub quantity: Option<u32>,
    /// Where the boxes go in and out.
    pub loaded_from: LoadedFrom,
    /// No box, as placed, is wider or higher.
    pub door: Option<Door>,
    /// In a [`Problem`](super::Problem), the one with the lesser z comes first.
    pub axles: Option<[Axle; 2]>,
    /// Tells a bare floor from a container that really has the greatest height.
    pub(crate) is_roofless: bool,
}

impl Container {
    /// Stands for the depth of an open container: beyond any load, yet safe to add lengths to.
    pub(crate) const OPEN_DEPTH: Length = Length::MAX / 8;

    /// Stands for the height above a bare [`floor`](Self::floor).
    pub const OPEN_HEIGHT: Length = MAX_LENGTH;

    /// An empty container of this cross-section, with its depth open.
    pub fn new(width: Length, height: Length) -> Self {
        Self {
            width,
            height,
            depth: None,
            max_weight: None,
            obstacles: Vec::new(),
            name: None,
            cost: None,
            quantity: None,
            loaded_from: LoadedFrom::Door,
            door: None,
            axles: None,
            is_roofless: false,
        }
    }

    /// An empty floor of this size, with its height open.
    pub fn floor(width: Length, depth: Length) -> Self {
        Self { is_roofless: true, ..Self::new(width, Self::OPEN_HEIGHT).with_depth(depth) }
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

    /// Sets [`name`](Self::name).
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Sets [`cost`](Self::cost).
    #[must_use]
    pub fn with_cost(self, cost: Cost) -> Self {
        Self { cost: Some(cost), ..self }
    }

    /// Sets [`quantity`](Self::quantity).
    #[must_use]
    pub fn with_quantity(self, quantity: u32) -> Self {
        Self { quantity: Some(quantity), ..self }
    }

    /// Sets [`loaded_from`](Self::loaded_from).
    #[must_use]
    pub fn with_loaded_from(self, loaded_from: LoadedFrom) -> Self {
        Self { loaded_from, ..self }
    }

    /// Sets [`door`](Self::door).
    #[must_use]
    pub fn with_door(self, door: Door) -> Self {
        Self { door: Some(door), ..self }
    }

    /// Sets [`axles`](Self::axles).
    #[must_use]
    pub fn with_axles(self, axles: [Axle; 2]) -> Self {
        Self { axles: Some(axles), ..self }
    }

    /// Whether this is a bare [`floor`](Self::floor).
    pub fn has_open_height(&self) -> bool {
        self.is_roofless && self.height == Self::OPEN_HEIGHT
    }

    /// The cost of one, or else its volume, which is 0 with the depth open.
    pub fn price(&self) -> Cost {
        self.cost.unwrap_or_else(|| Size::new(self.width, self.height, self.depth.unwrap_or(0)).volume())
    }

    /// Whether `size` passes the door and goes between the walls, obstacles aside.
    pub fn admits(&self, size: Size) -> bool {
        self.holds(size) && self.door.is_none_or(|door| door.passes(size))
    }

    /// Whether `size` goes between the walls, obstacles aside.
    pub fn holds(&self, size: Size) -> bool {
        size.fits_in(self.room())
    }

    /// Its name as the type at `index` of a problem.
    pub(super) fn name_at(&self, index: usize) -> String {
        self.name.clone().unwrap_or_else(|| format!("container {}", index + 1))
    }

    pub(crate) fn room(&self) -> Size {
        Size::new(self.width, self.height, self.depth.unwrap_or(Self::OPEN_DEPTH))
    }
}
