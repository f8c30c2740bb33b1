//! How a problem's integers map to the user's decimals.

use rust_decimal::Decimal;

use super::Unit;
use crate::model::{Length, Weight};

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
}

impl Scale {
    /// The most decimals that a length or a weight may have.
    pub const MAX_DECIMALS: u32 = 6;

    /// A scale whose integers count steps of 10<sup>-decimals</sup>. `None` past
    /// [`MAX_DECIMALS`](Self::MAX_DECIMALS).
    pub fn new(unit: Option<Unit>, length_decimals: u32, weight_decimals: u32) -> Option<Self> {
        let is_valid = length_decimals.max(weight_decimals) <= Self::MAX_DECIMALS;
        is_valid.then_some(Self { unit, length_decimals, weight_decimals })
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

    pub(crate) fn length(&self, steps: Length) -> Decimal {
        Decimal::new(steps, self.length_decimals).normalize()
    }

    pub(crate) fn weight(&self, steps: Weight) -> Decimal {
        Decimal::from_i128_with_scale(steps.into(), self.weight_decimals).normalize()
    }
}

/// The decimals that `value` needs.
pub(super) fn decimals(value: Decimal) -> u32 {
    if value.scale() == 0 { 0 } else { value.normalize().scale() }
}

/// `value` in steps of 10^-`places`, saturating; `None` if it falls between two steps.
pub(super) fn steps(value: Decimal, places: u32) -> Option<i64> {
    let value = if value.scale() > places { value.normalize() } else { value };
    let steps = value.mantissa().saturating_mul(10_i128.pow(places.checked_sub(value.scale())?));
    Some(steps.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
}
