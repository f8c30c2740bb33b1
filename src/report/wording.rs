//! Numbers as people read them. Lengths and weights that the user gave come back exactly.

use crate::formats::{Scale, Unit};
use crate::model::{BoxType, Container, Length, Weight};

/// `12,345`.
pub(super) fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 box`, `2 boxes`.
pub(super) fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(number as u64), if number == 1 { one } else { many })
}

/// `94.8%`. Only the whole is `100%`.
pub(super) fn percent(share: f64) -> String {
    if share >= 1.0 { "100%".into() } else { format!("{:.1}%", (100.0 * share).min(99.9)) }
}

/// A computed value, with at most `decimals` decimals.
pub(crate) fn rounded(value: f64, decimals: u32) -> String {
    let text = format!("{value:.*}", decimals as usize);
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}

/// Writes a problem's integers in the user's units.
#[derive(Clone, Copy)]
pub(super) struct Units(pub Scale);

impl Units {
    /// What follows a length: ` cm`, or nothing.
    pub fn length_suffix(self) -> String {
        self.0.unit.map_or_else(String::new, |unit| format!(" {}", unit.symbol()))
    }

    /// What follows a weight. A layout names no unit for it; beside metric lengths it is the kilogram.
    pub fn weight_suffix(self) -> &'static str {
        if matches!(self.0.unit, Some(Unit::Mm | Unit::Cm | Unit::M)) { " kg" } else { "" }
    }

    pub fn length(self, length: Length) -> String {
        self.lengths(&[length])
    }

    /// `108 × 76 × 30 cm`.
    pub fn lengths(self, lengths: &[Length]) -> String {
        let numbers: Vec<_> = lengths.iter().map(|&length| self.0.length(length).to_string()).collect();
        numbers.join(" × ") + &self.length_suffix()
    }

    /// `5,712.5 kg`.
    pub fn weight(self, weight: Weight) -> String {
        let exact = self.0.weight(weight).to_string();
        let fraction = exact.trim_start_matches(|digit: char| digit.is_ascii_digit());
        format!("{}{fraction}{}", grouped(weight / 10_u64.pow(self.0.weight_decimals)), self.weight_suffix())
    }

    /// Length × width × height, as on a packing list.
    pub fn sides(self, kind: &BoxType) -> String {
        self.lengths(&[kind.length, kind.width, kind.height])
    }

    pub fn inside(self, container: &Container) -> String {
        let (width, height) = (self.length(container.width), self.length(container.height));
        let depth = container.depth.map_or("open depth".into(), |depth| self.length(depth) + " deep");
        format!("{width} wide, {height} high, {depth}")
    }

    /// A computed length, without its unit, as precise as three digits of the container's width.
    pub fn coordinate(self, steps: f64, container: &Container) -> String {
        rounded(self.in_unit(steps), (self.0.length_decimals + 2).saturating_sub(container.width.ilog10()))
    }

    /// A computed length as a number of the user's units.
    pub fn in_unit(self, steps: f64) -> f64 {
        steps / 10f64.powi(self.0.length_decimals as i32)
    }

    /// A computed weight, without its unit, to two decimals more than the user's.
    pub fn load(self, steps: f64) -> String {
        let decimals = self.0.weight_decimals;
        rounded(steps / 10f64.powi(decimals as i32), decimals + 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thousands_are_grouped() {
        assert_eq!([0, 999, 1_000, 1_002_030].map(grouped), ["0", "999", "1,000", "1,002,030"]);
    }

    #[test]
    fn weights_are_grouped_and_stay_exact() {
        let units = Units(Scale::new(Some(Unit::Cm), 0, 2).unwrap());
        assert_eq!(
            [5, 2_100_000, 571_250].map(|steps| units.weight(steps)),
            ["0.05 kg", "21,000 kg", "5,712.5 kg"]
        );
    }

    #[test]
    fn almost_all_is_not_rounded_up_to_all() {
        assert_eq!([0.0, 0.9482, 0.99999, 1.0].map(percent), ["0.0%", "94.8%", "99.9%", "100%"]);
    }

    #[test]
    fn only_zeros_after_the_point_are_trimmed() {
        assert_eq!([rounded(100.0, 0), rounded(100.0, 2), rounded(0.504, 2)], ["100", "100", "0.5"]);
    }
}
