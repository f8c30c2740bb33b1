//! How a problem's integers map to the user's decimals.

use rust_decimal::Decimal;

use super::Unit;
use crate::model::{Cost, Length, Problem, Value, Weight};

/// The unit, and the number of decimals that the integers of a problem hold. By default they are
/// whole numbers of no named unit.
///
/// ```
/// use boxsweep::formats::{Scale, Unit};
///
/// // A problem in whole millimetres and grams, shown in metres and kilograms.
/// let scale = Scale::new(Some(Unit::M), 3, 3).unwrap();
/// assert_eq!(scale.format_length(2350), "2.35 m");
/// assert_eq!(scale.format_weight(12_500), "12.5");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    pub(crate) unit: Option<Unit>,
    pub(crate) length_decimals: u32,
    pub(crate) weight_decimals: u32,
    pub(crate) cost_decimals: u32,
    pub(crate) value_decimals: u32,
}

impl Scale {
    /// The most decimals that a length or a weight may have.
    pub const MAX_DECIMALS: u32 = 6;

    /// A scale whose integers count steps of 10<sup>-decimals</sup>. `None` past
    /// [`MAX_DECIMALS`](Self::MAX_DECIMALS).
    pub fn new(unit: Option<Unit>, length_decimals: u32, weight_decimals: u32) -> Option<Self> {
        let is_valid = length_decimals.max(weight_decimals) <= Self::MAX_DECIMALS;
        is_valid.then_some(Self { unit, length_decimals, weight_decimals, ..Self::default() })
    }

    /// The unit of lengths, if one is named.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// A length of the problem as the user writes it, with the unit.
    pub fn format_length(&self, steps: Length) -> String {
        match self.unit {
            Some(unit) => format!("{} {}", self.length(steps), unit.symbol()),
            None => self.length(steps).to_string(),
        }
    }

    /// A weight of the problem as the user writes it.
    pub fn format_weight(&self, steps: Weight) -> String {
        self.weight(steps).to_string()
    }

    /// A cost in `problem`, such as `9,300`. Where its containers have no cost, it is a volume.
    pub fn format_cost(&self, problem: &Problem, steps: Cost) -> String {
        let cost = self.cost(problem, steps);
        if problem.container().cost.is_some() { grouped(cost) } else { self.format_volume(cost) }
    }

    /// A value in `problem`. Where none of its boxes has a value, it is a volume.
    pub fn format_value(&self, problem: &Problem, steps: Value) -> String {
        let value = self.value(problem, steps);
        let is_stated = problem.cargo().iter().any(|kind| kind.value.is_some());
        if is_stated { grouped(value) } else { self.format_volume(value) }
    }

    /// `volume` is in the unit, cubed.
    fn format_volume(&self, volume: Decimal) -> String {
        let Some(unit) = self.unit else { return grouped(volume) };
        let large = if matches!(unit, Unit::In | Unit::Ft) { Unit::Ft } else { Unit::M };
        let volume = volume / Decimal::from((large.micrometres() / unit.micrometres()).pow(3));
        let volume = volume.round_dp(if volume < Decimal::ONE { 6 } else { 2 }).normalize();
        format!("{} {}³", grouped(volume), large.symbol())
    }

    pub(crate) fn cost_places(&self, problem: &Problem) -> u32 {
        if problem.container().cost.is_some() { self.cost_decimals } else { 3 * self.length_decimals }
    }

    /// Where some box counts its volume, the others' values are in the steps of a volume too.
    pub(crate) fn value_places(&self, problem: &Problem) -> u32 {
        let is_stated = problem.cargo().iter().all(|kind| kind.value.is_some());
        if is_stated { self.value_decimals } else { 3 * self.length_decimals }
    }

    pub(crate) fn cost(&self, problem: &Problem, steps: Cost) -> Decimal {
        amount(steps, self.cost_places(problem))
    }

    pub(crate) fn value(&self, problem: &Problem, steps: Value) -> Decimal {
        amount(steps, self.value_places(problem))
    }

    /// The whole steps in this many millimetres, if there is a unit.
    pub(crate) fn steps_in(&self, millimetres: i64) -> Option<Length> {
        Some(millimetres * 1000 * 10_i64.pow(self.length_decimals) / self.unit?.micrometres())
    }

    pub(crate) fn length(&self, steps: Length) -> Decimal {
        Decimal::new(steps, self.length_decimals).normalize()
    }

    pub(crate) fn weight(&self, steps: Weight) -> Decimal {
        Decimal::from_i128_with_scale(steps.into(), self.weight_decimals).normalize()
    }
}

/// `steps` of 10^-`places`. Past the 28 digits of a decimal, the last ones are dropped.
pub(super) fn amount(steps: u128, places: u32) -> Decimal {
    let shortened = |dropped: u32| {
        let digits = i128::try_from(steps / 10_u128.pow(dropped)).ok()?;
        Decimal::try_from_i128_with_scale(digits, places - dropped).ok()
    };
    (0..=places).find_map(shortened).unwrap_or(Decimal::MAX).normalize()
}

/// With a comma between the thousands.
fn grouped(number: Decimal) -> String {
    let mut text = number.to_string();
    for at in (1..text.find('.').unwrap_or(text.len())).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}

/// The decimals that `value` needs.
pub(crate) fn decimals(value: Decimal) -> u32 {
    if value.scale() == 0 { 0 } else { value.normalize().scale() }
}

/// `value` in steps of 10^-`places`, saturating; `None` if it falls between two steps.
pub(crate) fn steps(value: Decimal, places: u32) -> Option<i64> {
    Some(wide_steps(value, places)?.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
}

/// [`steps`], for what may be as large as a volume.
pub(super) fn wide_steps(value: Decimal, places: u32) -> Option<i128> {
    let value = if value.scale() > places { value.normalize() } else { value };
    Some(value.mantissa().saturating_mul(10_i128.pow(places.checked_sub(value.scale())?)))
}
