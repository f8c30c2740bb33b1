//! What one cell can hold: numerals, units, and amounts made of both. Every stage reads cells through this.

mod amount;
mod numeral;
mod unit;

pub use amount::{Amount, AmountReader};
pub use numeral::{Notation, numerals};
pub use unit::Measure;
