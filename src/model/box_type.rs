//! One line of a cargo: a box, how many there are, and how it may be handled.

use super::{Length, Size, Value, Volume, Weight};

/// How a box may be turned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rotation {
    /// Any side may point up.
    #[default]
    Any,
    /// Turns about the vertical axis only.
    Upright,
    /// Width along x, height along y, length along z.
    Fixed,
    /// The marked sides may point up; the box turns freely about the vertical axis.
    Vertical {
        /// The length may point up.
        length: bool,
        /// The width may point up.
        width: bool,
        /// The height may point up.
        height: bool,
    },
}

/// Boxes that are all alike.
///
/// ```
/// use boxsweep::{BoxType, Rotation, Size};
///
/// let drum = BoxType::new("drum", 70, 60, 45).with_quantity(5).with_rotation(Rotation::Upright);
/// assert_eq!(drum.orientations(), [Size::new(60, 45, 70), Size::new(70, 45, 60)]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct BoxType {
    /// Shown in layouts. Several types may share a name.
    pub name: String,
    /// Along z when unturned.
    pub length: Length,
    /// Along x when unturned.
    pub width: Length,
    /// Along y when unturned.
    pub height: Length,
    /// How many there are.
    pub quantity: u32,
    /// How each may be turned.
    pub rotation: Rotation,
    /// The weight of one box.
    pub weight: Weight,
    /// The most that one box carries; 0 allows nothing on top.
    pub max_load: Option<Weight>,
    /// Where it is unloaded; stop 1 comes first.
    pub stop: u32,
    /// Whether it stands on the floor only.
    pub floor: bool,
    /// The most tiers in a stack that it is the foot of, itself included.
    pub max_stack: Option<u32>,
    /// For [`Rules::together`](super::Rules::together) and [`Problem::apart`](super::Problem::apart).
    pub group: Option<String>,
    /// What one box counts under [`Objective::Fill`](super::Objective::Fill); `None` is its volume.
    pub value: Option<Value>,
}

impl BoxType {
    /// One weightless box that turns freely, carries anything and leaves at stop 1.
    pub fn new(name: impl Into<String>, length: Length, width: Length, height: Length) -> Self {
        Self {
            name: name.into(),
            length,
            width,
            height,
            quantity: 1,
            rotation: Rotation::Any,
            weight: 0,
            max_load: None,
            stop: 1,
            floor: false,
            max_stack: None,
            group: None,
            value: None,
        }
    }

    /// Sets [`quantity`](Self::quantity).
    #[must_use]
    pub fn with_quantity(self, quantity: u32) -> Self {
        Self { quantity, ..self }
    }

    /// Sets [`rotation`](Self::rotation).
    #[must_use]
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self { rotation, ..self }
    }

    /// Sets [`weight`](Self::weight).
    #[must_use]
    pub fn with_weight(self, weight: Weight) -> Self {
        Self { weight, ..self }
    }

    /// Sets [`max_load`](Self::max_load).
    #[must_use]
    pub fn with_max_load(self, max_load: Weight) -> Self {
        Self { max_load: Some(max_load), ..self }
    }

    /// Sets [`stop`](Self::stop).
    #[must_use]
    pub fn with_stop(self, stop: u32) -> Self {
        Self { stop, ..self }
    }

    /// Sets [`floor`](Self::floor).
    #[must_use]
    pub fn with_floor(self, floor: bool) -> Self {
        Self { floor, ..self }
    }

    /// Sets [`max_stack`](Self::max_stack).
    #[must_use]
    pub fn with_max_stack(self, max_stack: u32) -> Self {
        Self { max_stack: Some(max_stack), ..self }
    }

    /// Sets [`group`](Self::group).
    #[must_use]
    pub fn with_group(self, group: impl Into<String>) -> Self {
        Self { group: Some(group.into()), ..self }
    }

    /// Sets [`value`](Self::value).
    #[must_use]
    pub fn with_value(self, value: Value) -> Self {
        Self { value: Some(value), ..self }
    }

    /// The value of one box, or else its volume.
    pub fn worth(&self) -> Value {
        self.value.unwrap_or_else(|| self.volume())
    }

    /// The volume of one box.
    pub fn volume(&self) -> Volume {
        self.unturned().volume()
    }

    /// The extents as given: width along x, height along y, length along z.
    pub fn unturned(&self) -> Size {
        Size::new(self.width, self.height, self.length)
    }

    /// Every distinct size that the box may take, in ascending order.
    pub fn orientations(&self) -> Vec<Size> {
        let may_point_up = match self.rotation {
            Rotation::Fixed => return vec![self.unturned()],
            Rotation::Any => [true; 3],
            Rotation::Upright => [false, false, true],
            Rotation::Vertical { length, width, height } => [length, width, height],
        };
        let sides = [self.length, self.width, self.height];
        let mut sizes = Vec::with_capacity(6);
        for up in (0..3).filter(|&up| may_point_up[up]) {
            let (a, b) = (sides[(up + 1) % 3], sides[(up + 2) % 3]);
            sizes.extend([Size::new(a, sides[up], b), Size::new(b, sides[up], a)]);
        }
        sizes.sort_unstable();
        sizes.dedup();
        sizes
    }
}
