//! Numbers as people read them. Lengths and weights that the user gave come back exactly.

use std::fmt::Display;

use crate::formats::{Scale, Unit};
use crate::model::{BoxType, Container, Length, Problem, Rotation, Value, Weight};

/// How many entries of a long list are named.
const FEW: usize = 6;

/// `12,345`.
pub(super) fn grouped(number: u64) -> String {
    grouped_decimal(number)
}

/// `1 box`, `2 boxes`.
pub(super) fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(number as u64), if number == 1 { one } else { many })
}

/// `a`, `a and b`, `a, b and c`.
pub(super) fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

/// The first few of a list that may be long, and how many more there are.
pub(super) fn abridged(mut items: impl Iterator<Item = String>) -> String {
    let few = items.by_ref().take(FEW).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => few,
        more => format!("{few} and {} more", grouped(more as u64)),
    }
}

/// Ascending numbers as `1 to 4, 7 and 9`, or the first few ranges of them.
pub(super) fn ranges(numbers: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{} to {}", grouped(*first as u64), grouped(*last as u64)),
        _ => grouped(run[0] as u64),
    };
    let mut runs = numbers.chunk_by(|a, b| a + 1 == *b);
    let mut few: Vec<_> = runs.by_ref().take(FEW).map(range).collect();
    few.extend(runs.next().map(|_| "others".into()));
    listed(&few)
}

/// An exact decimal with its thousands grouped.
fn grouped_decimal(number: impl Display) -> String {
    let mut text = number.to_string();
    let whole = text.find('.').unwrap_or(text.len());
    (1..whole).rev().skip(2).step_by(3).for_each(|at| text.insert(at, ','));
    text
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

/// Writes the values of a problem whose cargo has some. Their decimals take a look at every box to find.
#[derive(Clone, Copy)]
pub(super) struct Values {
    decimals: u32,
}

impl Values {
    pub fn of(problem: &Problem, scale: Scale) -> Option<Self> {
        let is_stated = problem.cargo().iter().any(|kind| kind.value.is_some());
        is_stated.then(|| Self { decimals: scale.value_places(problem) })
    }

    pub fn exact(self, steps: Value) -> String {
        let one = 10_u128.pow(self.decimals);
        let text = format!("{}.{:02$}", steps / one, steps % one, self.decimals as usize);
        text.trim_end_matches('0').trim_end_matches('.').into()
    }

    pub fn grouped(self, steps: Value) -> String {
        grouped_decimal(self.exact(steps))
    }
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
        grouped_decimal(self.0.weight(weight)) + self.weight_suffix()
    }

    /// The handling marks of a type of box.
    pub fn marks(self, kind: &BoxType) -> Vec<String> {
        let may_point_up = match kind.rotation {
            Rotation::Any => [true; 3],
            Rotation::Upright | Rotation::Fixed => [false, false, true],
            Rotation::Vertical { length, width, height } => [length, width, height],
        };
        let way_up = match may_point_up {
            [true, true, true] => None,
            [false, false, true] => Some("this way up".into()),
            _ => {
                let sides = ["length", "width", "height"].into_iter().zip(may_point_up);
                Some(
                    sides.filter_map(|(side, may)| may.then_some(side)).collect::<Vec<_>>().join(" or ")
                        + " up",
                )
            }
        };
        let on_top = match kind.max_load {
            _ if kind.max_load == Some(0) || kind.max_stack == Some(1) => Some("nothing on top".into()),
            limit => limit.map(|limit| format!("at most {} on top", self.weight(limit))),
        };
        let tiers = kind.max_stack.filter(|&tiers| tiers > 1).map(|tiers| format!("at most {tiers} tiers"));
        [way_up, on_top, tiers, kind.floor.then(|| "floor only".into())].into_iter().flatten().collect()
    }

    /// Length × width × height, as on a packing list.
    pub fn sides(self, kind: &BoxType) -> String {
        self.lengths(&[kind.length, kind.width, kind.height])
    }

    pub fn inside(self, container: &Container) -> String {
        let width = self.length(container.width);
        let height = if container.has_open_height() {
            "open height".into()
        } else {
            self.length(container.height) + " high"
        };
        let depth = container.depth.map_or("open depth".into(), |depth| self.length(depth) + " deep");
        format!("{width} wide, {height}, {depth}")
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
    fn runs_of_numbers_become_ranges() {
        assert_eq!(ranges(&[1, 2, 3, 4, 7, 1_000]), "1 to 4, 7 and 1,000");
        assert_eq!(ranges(&[1, 3, 5, 7, 9, 11, 13]), "1, 3, 5, 7, 9, 11 and others");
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
