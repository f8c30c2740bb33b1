//! An axis of a plot.

/// A range widened to whole steps of 1, 2 or 5 times a power of ten, and the pixels at its ends.
pub(crate) struct Axis {
    first: f64,
    step: f64,
    steps: u8,
    pixels: [f64; 2],
}

impl Axis {
    /// Covers `values`, which are not negative, in about five steps.
    pub fn covering(values: impl IntoIterator<Item = f64>, pixels: [f64; 2]) -> Self {
        let (low, high) = range(values);
        let (low, high) = if high > low { (low, high) } else { ((low - 1.0).max(0.0), low.max(1.0)) };
        let least = (high - low) / 5.0;
        let power = 10f64.powf(least.log10().floor());
        let step = power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= least).unwrap_or(10.0);
        Self::with_step([low, high], step, pixels)
    }

    /// Covers `values` in steps of 1, for an axis of logarithms.
    pub fn of_decades(values: impl IntoIterator<Item = f64>, pixels: [f64; 2]) -> Self {
        Self::with_step(range(values).into(), 1.0, pixels)
    }

    fn with_step([low, high]: [f64; 2], step: f64, pixels: [f64; 2]) -> Self {
        let first = (low / step).floor() * step;
        // A run ends a hair after its time limit, which is not worth another step.
        let steps = (((high - first) / step - 0.05).ceil() as u8).max(1);
        Self { first, step, steps, pixels }
    }

    /// To a tenth of a pixel.
    pub fn pixel(&self, value: f64) -> f64 {
        let share = (value - self.first) / (self.step * f64::from(self.steps));
        (10.0 * (self.pixels[0] + share * (self.pixels[1] - self.pixels[0]))).round() / 10.0
    }

    /// Each tick's pixel and value.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, f64)> {
        let values = (0..=self.steps).map(|tick| self.first + f64::from(tick) * self.step);
        values.map(|value| (self.pixel(value), value))
    }
}

fn range(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let widened = |(low, high): (f64, f64), value| (low.min(value), high.max(value));
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), widened)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::wording::rounded;

    fn labels(low: f64, high: f64) -> Vec<String> {
        Axis::covering([low, high], [0.0, 100.0]).ticks().map(|tick| rounded(tick.1, 6)).collect()
    }

    #[test]
    fn ticks_are_round_and_span_the_range() {
        assert_eq!(labels(86.3, 94.8), ["86", "88", "90", "92", "94", "96"]);
        assert_eq!(labels(0.0, 3.002), ["0", "1", "2", "3"]);
    }

    #[test]
    fn a_single_value_gets_a_range() {
        assert_eq!(labels(100.0, 100.0), ["99", "99.2", "99.4", "99.6", "99.8", "100"]);
    }
}
