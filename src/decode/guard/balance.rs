//! `balance` and `axles`: where the centre of gravity of a finished load may lie.
//!
//! Both rules come down to a range for the load's moment along x and along z, in exact integers.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};

use crate::decode::{X, Z};
use crate::model::limits::MAX_BOXES;
use crate::model::rules::WHOLE_SHARE;
use crate::model::{Axle, Container, Cuboid, Length, LoadedFrom, Point, Problem, Size, Weight};

/// The mass of some boxes and its first moments. Boxes count by volume until one has a weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mass {
    total: i128,
    /// Along x and z. Doubled, so that the middle of a box is whole.
    moments: [i128; 2],
    is_weight: bool,
}

impl Mass {
    /// The same boxes, moved by `offset`.
    #[must_use]
    pub fn at(self, offset: Point) -> Self {
        let moved = |moment: i128, distance: Length| moment + self.total * i128::from(2 * distance);
        Self { moments: [moved(self.moments[0], offset.x), moved(self.moments[1], offset.z)], ..self }
    }

    pub fn total(&self) -> i128 {
        self.total
    }

    pub fn is_weight(&self) -> bool {
        self.is_weight
    }

    /// Twice the mass times its coordinate along x or z.
    pub fn moment(&self, axis: usize) -> i128 {
        self.moments[axis / Z]
    }

    /// What it adds to the total of `whole`, of which it is a part.
    pub fn share_of(&self, whole: &Self) -> i128 {
        if self.is_weight == whole.is_weight { self.total } else { 0 }
    }

    fn plus(self, other: Self, sign: i128) -> Self {
        if self.is_weight != other.is_weight {
            return if self.is_weight { self } else { other };
        }
        let moments = [0, 1].map(|axis| self.moments[axis] + sign * other.moments[axis]);
        Self { total: self.total + sign * other.total, moments, ..self }
    }
}

impl Add for Mass {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.plus(other, 1)
    }
}

/// Takes a part away. With the last weight gone, nothing is left.
impl Sub for Mass {
    type Output = Self;

    fn sub(self, part: Self) -> Self {
        self.plus(part, -1)
    }
}

impl AddAssign for Mass {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sum for Mass {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}

/// The balance and the axles of one container.
#[derive(Clone, Copy, Debug)]
pub struct Balance {
    width: Length,
    depth: Option<Length>,
    /// In parts of `WHOLE_SHARE`.
    share: Option<u64>,
    axles: Option<[Axle; 2]>,
    /// The low bits that volumes lose, where their moments would overflow.
    volume_shift: u32,
    has_stops: bool,
    has_door: bool,
    may_shift: bool,
}

impl Balance {
    /// `None` if the problem's container has neither rule.
    pub fn new(problem: &Problem) -> Option<Self> {
        let balance = problem.has_balance_rules().then(|| Self::of_cargo(problem))?;
        Some(balance.for_container(problem.container())).filter(Self::is_in_force)
    }

    /// What all the containers of a problem have in common. See [`for_container`](Self::for_container).
    pub fn of_cargo(problem: &Problem) -> Self {
        let sides = problem.container_types().iter().map(|kind| kind.room().depth.max(kind.width) as u128);
        let bits = |number: u128| u128::BITS - number.leading_zeros();
        let moment_bits = bits(problem.cargo_volume()) + bits(sides.max().unwrap_or(0));
        Self {
            width: 0,
            depth: None,
            share: problem.rules().balance_parts(),
            axles: None,
            volume_shift: moment_bits.saturating_sub(120),
            has_stops: problem.has_stops(),
            has_door: true,
            may_shift: false,
        }
    }

    /// The rules of one `container`, without another look at the cargo.
    #[must_use]
    pub fn for_container(self, container: &Container) -> Self {
        let Container { width, depth, axles, .. } = *container;
        let has_door = container.loaded_from == LoadedFrom::Door;
        Self { width, depth, axles, has_door, may_shift: container.obstacles.is_empty(), ..self }
    }

    pub fn is_in_force(&self) -> bool {
        self.share.is_some() || self.axles.is_some()
    }

    /// The mass of a box, or of a grid, that weighs `weight` in all.
    pub fn mass(&self, weight: Weight, cuboid: Cuboid) -> Mass {
        let Size { width, depth, .. } = cuboid.size;
        let total = if weight > 0 {
            weight.into()
        } else {
            (cuboid.size.volume() >> self.volume_shift).max(1) as i128
        };
        let moments = [total * i128::from(width), total * i128::from(depth)];
        Mass { total, moments, is_weight: weight > 0 }.at(cuboid.corner)
    }

    /// The least and the greatest [moment](Mass::moment) along x or z that the rules allow a load that
    /// ends at `front`. The least is the greater of the two if no place will do.
    pub fn allowed(&self, mass: &Mass, axis: usize, front: Length) -> [i128; 2] {
        let side = i128::from(if axis == X { self.width } else { self.depth.unwrap_or(front) });
        let (middle, whole) = (mass.total * side, i128::from(WHOLE_SHARE));
        let slack = self.share.map_or(middle, |share| {
            let share = 2 * i128::from(share);
            let is_rounded = self.volume_shift > 0 && !mass.is_weight && mass.total > 0;
            let rounding = if is_rounded { 4 * side * i128::from(MAX_BOXES) } else { 0 };
            middle / whole * share + middle % whole * share / whole - rounding
        });
        let [mut least, mut most] = [middle - slack, middle + slack];
        if let Some([first, second]) = self.axles.filter(|_| axis == Z && mass.is_weight) {
            let span = i128::from(second.z - first.z);
            let moment = |on_second: i128| 2 * (mass.total * i128::from(first.z) + on_second * span);
            least = least.max(moment((mass.total - i128::from(first.max_load)).max(0)));
            most = most.min(moment(mass.total.min(second.max_load.into())));
        }
        [least, most]
    }

    /// Whether a load that ends at `front` keeps the rules as it stands.
    pub fn holds(&self, mass: &Mass, front: Length) -> bool {
        [X, Z].into_iter().all(|axis| {
            let [least, most] = self.allowed(mass, axis, front);
            (least..=most).contains(&mass.moment(axis))
        })
    }

    /// 0 if the load, which reaches from the origin to `extent`, can keep the rules by being shifted or
    /// turned round as a whole, within `depth`. Otherwise, how far its centre stays from where it may
    /// be, as a share of the container's sides. Among obstacles it is taken not to move.
    pub fn excess(&self, mass: Mass, extent: Size, depth: Length) -> f64 {
        if mass.total == 0 {
            return 0.0;
        }
        let along = |axis: usize, moment: i128, room: Length| {
            let room = if self.may_shift { room.max(0) } else { 0 };
            let shift = self.shift_needed(&mass, axis, moment, extent.depth).min(room.into()) as Length;
            let front = extent.depth + shift;
            let [least, most] = self.allowed(&mass, axis, front);
            let moment = moment + 2 * mass.total * i128::from(shift);
            let side = if axis == X { self.width } else { self.depth.unwrap_or(front) };
            ((least - moment).max(0) + (moment - most).max(0)) as f64
                / (2.0 * mass.total as f64 * side as f64)
        };
        let best_way = |axis: usize, room: Length, may_mirror: bool| {
            let (moment, end) = (mass.moment(axis), extent.axes()[axis]);
            let as_it_is = along(axis, moment, room - end);
            if as_it_is == 0.0 || !may_mirror {
                return as_it_is;
            }
            as_it_is.min(along(axis, 2 * mass.total * i128::from(end) - moment, room - end))
        };
        let depth = self.depth.map_or(depth, |whole| whole.min(depth));
        let may_turn_round = self.may_shift && !(self.has_stops && self.has_door);
        best_way(X, self.width, self.may_shift) + best_way(Z, depth, may_turn_round)
    }

    /// The least shift of the whole load after which `moment` is no longer too small.
    fn shift_needed(&self, mass: &Mass, axis: usize, moment: i128, front: Length) -> i128 {
        let lack = self.allowed(mass, axis, front)[0] - moment;
        if lack <= 0 {
            0
        } else if axis == Z && self.depth.is_none() {
            // The middle moves too.
            let is_enough = |shift: Length| {
                moment + 2 * mass.total * i128::from(shift) >= self.allowed(mass, axis, front + shift)[0]
            };
            least_shift(self.open_room(front), is_enough).into()
        } else {
            (lack - 1) / (2 * mass.total) + 1
        }
    }

    /// With the depth open, a shift that is enough for any load that ends at `front`, if one is.
    pub fn open_room(&self, front: Length) -> Length {
        let for_axles = self.axles.map_or(0, |[_, second]| second.z.max(0));
        for_axles.max(front).min(Container::OPEN_DEPTH - front)
    }
}

/// The least shift that `is_enough`, or else `room`.
pub fn least_shift(room: Length, is_enough: impl Fn(Length) -> bool) -> Length {
    let (mut low, mut high) = (0, room);
    while low < high {
        let shift = low.midpoint(high);
        (low, high) = if is_enough(shift) { (low, shift) } else { (shift + 1, high) };
    }
    low
}
