//! How a problem's integers map to the user's decimals.

use rust_decimal::Decimal;

use super::Unit;
use crate::model::{Length, Weight};

/// The unit, and the number of decimals that the integers of a problem hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    pub(crate) unit: Option<Unit>,
    pub(crate) length_decimals: u32,
    pub(crate) weight_decimals: u32,
}

impl Scale {
    pub(crate) fn length(&self, steps: Length) -> Decimal {
        Decimal::new(steps, self.length_decimals).normalize()
    }

    pub(crate) fn weight(&self, steps: Weight) -> Decimal {
        Decimal::from_i128_with_scale(steps.into(), self.weight_decimals).normalize()
    }
}
