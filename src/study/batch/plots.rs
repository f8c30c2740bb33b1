//! The two plots of a batch, as SVG.

use super::standings::{Standing, Standings};
use crate::report::axis::Axis;
use crate::report::markup::escape;
use crate::report::palette::colour;
use crate::report::wording::rounded;
use crate::study::stats::mean;

const WIDTH: f64 = 900.0;
const RIGHT: f64 = WIDTH - 24.0;
/// Room under a plot for its ticks and the title of its axis.
const FOOT: f64 = 48.0;

/// The grid and labels of a horizontal axis at `bottom`, wrapped with `marks` into a whole plot.
fn plot(axis: &Axis, title: &str, bottom: f64, label: impl Fn(f64) -> f64, marks: &str) -> String {
    let mut svg = format!(r#"<svg viewBox="0 0 {WIDTH} {}" role="img" aria-label="{title}">"#, bottom + FOOT);
    for (x, value) in axis.ticks() {
        svg += &format!(r#"<path class="grid" d="M{x} 8V{bottom}"/>"#);
        svg += &text(x, bottom + 14.0, "middle", &rounded(label(value), 6));
    }
    svg + &text(WIDTH / 2.0, bottom + 36.0, "middle", title) + marks + "</svg>\n"
}

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    format!(r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{}</text>"#, escape(content))
}

/// Box plots of each variant's cost above the best on the same instance and seed.
pub(super) fn gaps(standings: &Standings) -> String {
    const ROW: f64 = 36.0;
    const LONGEST_NAME: usize = 24;
    let best_costs = standings.best_costs();
    let sorted_gaps = |variant: &Standing| {
        let mut gaps: Vec<f64> =
            variant.costs().iter().zip(&best_costs).map(|(cost, best)| cost - best).collect();
        gaps.sort_by(f64::total_cmp);
        gaps
    };
    let rows: Vec<_> =
        standings.compared().map(|(index, variant)| (index, variant.name, sorted_gaps(variant))).collect();
    let longest = rows.iter().map(|(_, name, _)| name.chars().count().min(LONGEST_NAME)).max().unwrap_or(0);
    let left = 24.0 + 8.0 * longest as f64;
    let axis = Axis::covering(rows.iter().flat_map(|row| &row.2).copied(), [left, RIGHT]);
    let (mut marks, mut y) = (String::new(), 8.0 + ROW / 2.0);
    for (index, name, gaps) in &rows {
        let [least, lower, median, upper, most] =
            [0.0, 0.25, 0.5, 0.75, 1.0].map(|q| axis.pixel(quantile(gaps, q)));
        let (top, fill) = (y - 10.0, colour(*index));
        marks += &text(left - 12.0, y, "end", &name.chars().take(LONGEST_NAME).collect::<String>());
        marks += &format!(
            r#"<path class="ink" d="M{least} {y}H{most}m0 -5v10M{least} {y}m0 -5v10"/><path class="ink" fill="{fill}" d="M{lower} {top}H{upper}v20H{lower}z"/><path class="ink median" d="M{median} {top}v20"/>"#
        );
        y += ROW;
    }
    plot(&axis, "cost above the best variant, in percentage points", y - ROW / 2.0, |gap| gap, &marks)
}

fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + (above - below) * place.fract()
}

/// Each variant's mean utilisation against time.
pub(super) fn progress(standings: &Standings) -> String {
    const LEFT: f64 = 56.0;
    const BOTTOM: f64 = 320.0;
    let curves: Vec<_> = standings.compared().map(|(index, variant)| (index, curve(variant))).collect();
    let points = curves.iter().flat_map(|(_, curve)| curve);
    let x = Axis::of_decades(points.clone().map(|point| point.0), [LEFT, RIGHT]);
    let y = Axis::covering(points.map(|point| point.1), [BOTTOM, 8.0]);
    let mut marks = String::new();
    for (level, value) in y.ticks() {
        marks += &format!(r#"<path class="grid" d="M{LEFT} {level}H{RIGHT}"/>"#);
        marks += &text(LEFT - 8.0, level, "end", &format!("{}%", rounded(value, 6)));
    }
    for (index, curve) in &curves {
        let pixels: Vec<String> =
            curve.iter().map(|point| format!("{} {}", x.pixel(point.0), y.pixel(point.1))).collect();
        let (stroke, line, end) = (colour(*index), pixels.join("L"), &pixels[pixels.len() - 1]);
        marks += &format!(
            r#"<g stroke="{stroke}"><path class="curve" d="M{line}"/><path class="end" d="M{end}h0"/></g>"#
        );
    }
    plot(&x, "seconds of search", BOTTOM, |decade| 10_f64.powf(decade), &marks)
}

/// Pairs of log₁₀ seconds and percent, from the moment when every run has a layout.
fn curve(variant: &Standing) -> Vec<(f64, f64)> {
    const POINTS: u32 = 60;
    let decade = |seconds: f64| seconds.max(1e-4).log10();
    let latest = |moments: &mut dyn Iterator<Item = f64>| decade(moments.fold(0.0, f64::max));
    let start = latest(&mut variant.runs.iter().filter_map(|run| run.history.first()).map(|point| point.0));
    let end = latest(&mut variant.runs.iter().map(|run| run.seconds));
    let point = |step: u32| {
        let moment = start + (end - start) * f64::from(step) / f64::from(POINTS) + 1e-9;
        let reached =
            variant.runs.iter().filter_map(|run| run.history.iter().rfind(|point| decade(point.0) <= moment));
        (moment, mean(&reached.map(|point| 100.0 * point.1).collect::<Vec<_>>()).unwrap_or_default())
    };
    (0..=POINTS).map(point).collect()
}
