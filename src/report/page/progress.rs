//! The search's progress as a step plot against time.

use crate::model::Objective;
use crate::report::plan::Plan;
use crate::report::wording::rounded;
use crate::search::Milestone;

const SIZE: [f64; 2] = [460.0, 200.0];
/// The pixels at which each axis starts and ends.
const ACROSS: [f64; 2] = [56.0, 440.0];
const UP: [f64; 2] = [172.0, 28.0];

/// An inline SVG, or nothing if the run has no history.
pub(super) fn plot(plan: &Plan) -> String {
    let run = &plan.file.solution.run;
    let points: Vec<_> = run.history.iter().map(|best| (best.seconds, quality(plan, best))).collect();
    let Some(&(last_found, best)) = points.last() else { return String::new() };
    let end = run.seconds.max(last_found);
    let time = Axis::new(0.0, end.max(1e-3), ACROSS);
    let values = || points.iter().map(|point| point.1);
    let value = Axis::new(values().fold(best, f64::min), values().fold(best, f64::max), UP);

    let mut line = format!("M{:.1} {:.1}", time.pixel(points[0].0), value.pixel(points[0].1));
    line.extend(
        points.iter().map(|point| format!("H{:.1}V{:.1}", time.pixel(point.0), value.pixel(point.1))),
    );
    let rows = value.ticks().map(|(y, label)| {
        let [left, right] = ACROSS;
        format!(
            "<path class=\"grid\" d=\"M{left} {y:.1}H{right}\"/>\
             <text x=\"{}\" y=\"{y:.1}\" dy=\"4\" text-anchor=\"end\">{label}</text>",
            left - 8.0
        )
    });
    let columns = time.ticks().map(|(x, label)| {
        format!("<text x=\"{x:.1}\" y=\"{}\" text-anchor=\"middle\">{label} s</text>", UP[0] + 20.0)
    });
    format!(
        "<svg id=\"progress\" viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{title}\">\
         <text y=\"12\">{title}</text>{axes}<path class=\"line\" d=\"{line}H{:.1}\"/>\
         <circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"4\"/></svg>",
        SIZE[0],
        SIZE[1],
        time.pixel(end),
        time.pixel(last_found),
        value.pixel(best),
        axes = rows.chain(columns).collect::<String>(),
        title = match plan.file.problem.objective() {
            Objective::Containers => "Containers needed by the best layout so far",
            _ => "Utilisation of the best layout so far, %",
        },
    )
}

/// What the objective improves. The last container counts by the share of its depth that is used:
/// utilisation would stand still while that shrinks.
fn quality(plan: &Plan, best: &Milestone) -> f64 {
    match plan.file.problem.objective() {
        Objective::Containers => {
            best.containers.saturating_sub(1) as f64 + best.depth as f64 / plan.room.depth as f64
        }
        _ => 100.0 * best.utilisation,
    }
}

/// A range widened to whole steps of 1, 2 or 5 times a power of ten.
struct Axis {
    first: f64,
    step: f64,
    steps: u8,
    pixels: [f64; 2],
}

impl Axis {
    fn new(low: f64, high: f64, pixels: [f64; 2]) -> Self {
        let (low, high) = if high > low { (low, high) } else { ((low - 1.0).max(0.0), low.max(1.0)) };
        let least = (high - low) / 5.0;
        let power = 10f64.powf(least.log10().floor());
        let step = power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= least).unwrap_or(10.0);
        let first = (low / step).floor() * step;
        // A run ends a hair after its time limit, which is not worth another step.
        let steps = (((high - first) / step - 0.05).ceil() as u8).max(1);
        Self { first, step, steps, pixels }
    }

    fn pixel(&self, value: f64) -> f64 {
        let share = (value - self.first) / (self.step * f64::from(self.steps));
        self.pixels[0] + share * (self.pixels[1] - self.pixels[0])
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let values = (0..=self.steps).map(|tick| self.first + f64::from(tick) * self.step);
        values.map(|value| (self.pixel(value), rounded(value, 6)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(low: f64, high: f64) -> Vec<String> {
        Axis::new(low, high, ACROSS).ticks().map(|tick| tick.1).collect()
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
