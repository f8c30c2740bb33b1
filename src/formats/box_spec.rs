//! A box type as a file gives it, before its decimals turn into integers.

use rust_decimal::Decimal;

use crate::model::Rotation;

/// Lengths are in the job's unit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BoxSpec {
    pub name: String,
    pub length: Decimal,
    pub width: Decimal,
    pub height: Decimal,
    pub quantity: u32,
    pub rotation: Rotation,
    pub weight: Decimal,
    pub max_load: Option<Decimal>,
    pub stop: u32,
    pub floor: bool,
    pub max_stack: Option<u32>,
    pub group: Option<String>,
    pub value: Option<Decimal>,
    /// The line or row that gave it, from 1.
    pub line: usize,
}
