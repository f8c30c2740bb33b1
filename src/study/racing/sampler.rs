//! Draws candidates: from the whole space at first, and then ever closer to the elites.
//!
//! A range is sampled as a position from 0 to 1 along it. All the mathematics is `libm`'s, so that a
//! tuning resumed on another machine draws the same candidates.

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::parameter::Domain;
use super::{Assignment, Parameter, Space, Value};

/// How closely a child follows its parent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Focus {
    /// The standard deviation of a number, as a share of its range.
    spread: f64,
    /// The chance that a choice is inherited rather than drawn afresh.
    loyalty: f64,
}

impl Focus {
    pub const WIDE: Self = Self { spread: 0.5, loyalty: 0.0 };
    /// Any closer, and children would differ from their parents by noise alone.
    const NARROW: Self = Self { spread: 0.04, loyalty: 0.8 };

    /// Shrinks the sampled volume to the share that one of `children` covers.
    pub fn narrowed(self, children: usize, dimensions: usize, races: usize) -> Self {
        let shrink = libm::pow(children.max(2) as f64, -1.0 / dimensions as f64);
        Self {
            spread: (self.spread * shrink).max(Self::NARROW.spread),
            loyalty: (self.loyalty + 1.0 / races as f64).min(Self::NARROW.loyalty),
        }
    }

    /// For when the parent's neighbourhood is used up.
    pub fn widened(self) -> Self {
        Self { spread: (self.spread * 1.1).min(Self::WIDE.spread), loyalty: self.loyalty * 0.9 }
    }
}

/// A candidate near `parent`. Parameters that the parent lacks are drawn uniformly.
pub(super) fn draw(
    space: &Space,
    parent: &Assignment,
    focus: Focus,
    random: &mut Xoshiro256PlusPlus,
) -> Assignment {
    space.assign(|parameter| {
        let inherited = parent.iter().find(|(key, _)| *key == parameter.key).map(|(_, value)| value);
        Some(draw_value(parameter, inherited, focus, random))
    })
}

fn draw_value(
    parameter: &Parameter,
    parent: Option<&Value>,
    focus: Focus,
    random: &mut Xoshiro256PlusPlus,
) -> Value {
    let centre = parent.and_then(Value::number);
    let mut between =
        |low, high, centre| draw_number(low, high, parameter.is_log_scaled, centre, focus, random);
    match parameter.domain {
        Domain::Integer(low, high) => {
            // Half a step beyond each end gives the ends as much room as the other integers.
            let number = between(low as f64 - 0.5, high as f64 + 0.5, centre);
            Value::Integer((number.round() as i64).clamp(low, high))
        }
        Domain::Real(low, high) => {
            let number = between(low, high, centre);
            let scale = if parameter.is_log_scaled { number.min(high - low) } else { high - low };
            Value::Real(tidy(number, scale).clamp(low, high))
        }
        Domain::Choice(ref choices) => match parent {
            Some(value) if choices.contains(value) && random.random_bool(focus.loyalty) => value.clone(),
            _ => choices[random.random_range(0..choices.len())].clone(),
        },
    }
}

fn draw_number(
    low: f64,
    high: f64,
    is_log_scaled: bool,
    centre: Option<f64>,
    focus: Focus,
    random: &mut Xoshiro256PlusPlus,
) -> f64 {
    let warp = |number: f64| if is_log_scaled { libm::log(number) } else { number };
    let (start, length) = (warp(low), warp(high) - warp(low));
    let position = match centre.map(|centre| (warp(centre.clamp(low, high)) - start) / length) {
        Some(centre) if centre.is_finite() => truncated_normal(centre, focus.spread, random),
        _ => random.random(),
    };
    let warped = start + position * length;
    if is_log_scaled { libm::exp(warped) } else { warped }
}

/// Between 0 and 1, by Box and Muller's method. Nearly half the draws are inside, at the least.
fn truncated_normal(mean: f64, deviation: f64, random: &mut Xoshiro256PlusPlus) -> f64 {
    loop {
        let radius = (-2.0 * libm::log(1.0 - random.random::<f64>())).sqrt();
        let position = mean + deviation * radius * libm::cos(std::f64::consts::TAU * random.random::<f64>());
        if (0.0..=1.0).contains(&position) {
            return position;
        }
    }
}

/// Rounds to about a thousandth of `scale`: finer digits would be noise in the tuned file.
fn tidy(number: f64, scale: f64) -> f64 {
    let decimals = (3.0 - libm::log10(scale).round()).max(0.0) as usize;
    format!("{number:.decimals$}").parse().unwrap_or(number)
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    const DRAWS: usize = 4000;

    /// The share of the draws that `counts`; every draw must be in the range.
    fn share(parameter: &Parameter, parent: Option<Value>, counts: impl Fn(f64) -> bool) -> f64 {
        let ends: Vec<f64> = parameter.extremes().iter().filter_map(Value::number).collect();
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let numbers = (0..DRAWS)
            .map(|_| draw_value(parameter, parent.as_ref(), Focus::NARROW, &mut random).number().unwrap())
            .inspect(|number| assert!((ends[0]..=ends[1]).contains(number), "{number}"));
        numbers.filter(|&number| counts(number)).count() as f64 / DRAWS as f64
    }

    #[test]
    fn the_ends_of_an_integer_range_are_as_likely_as_its_middle() {
        for number in [1.0, 2.0, 4.0] {
            let share = share(&Parameter::integer("a", 1, 4), None, |drawn| drawn == number);
            assert!((share - 0.25).abs() < 0.03, "{number}: {share}");
        }
    }

    #[test]
    fn a_log_scale_treats_each_decade_alike() {
        let share = share(&Parameter::real("a", 1e-7, 1e-3).log_scaled(), None, |drawn| drawn < 1e-6);
        assert!((share - 0.25).abs() < 0.03, "{share}");
    }

    #[test]
    fn children_are_normal_about_their_parent() {
        let within_one_deviation = |drawn: f64| (drawn - 30.0).abs() <= 4.0;
        let share = share(&Parameter::real("a", 0.0, 100.0), Some(30.0.into()), within_one_deviation);
        assert!((share - 0.683).abs() < 0.03, "{share}");
    }

    #[test]
    fn a_parent_outside_the_range_pulls_to_the_nearer_end() {
        let parameter = Parameter::real("a", 1.0, 100.0).log_scaled();
        assert!(share(&parameter, Some(0.0.into()), |drawn| drawn < 3.0) > 0.99);
    }
}
