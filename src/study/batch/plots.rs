//! The two plots of a batch, as SVG.
//!
//! Across, places are shares of the width, so that a plot fits a phone without its text shrinking.

use super::standings::{Standing, Standings};
use crate::report::axis::Axis;
use crate::report::markup::escape;
use crate::report::palette::colour;
use crate::report::wording::rounded;
use crate::study::stats::mean;

/// The ends of a horizontal axis, in thousandths of the width.
const ACROSS: [f64; 2] = [0.0, 1000.0];
/// Room under a plot for its ticks and the title of its axis.
const FOOT: f64 = 48.0;

/// The grid and labels of a horizontal axis at `bottom`, wrapped with `marks` into a whole plot.
fn plot(axis: &Axis, title: &str, bottom: f64, label: impl Fn(f64) -> f64, marks: &str) -> String {
    let mut svg = format!(r#"<svg width="100%" height="{}" role="img" aria-label="{title}">"#, bottom + FOOT);
    for (x, value) in axis.ticks() {
        svg += &line("grid", [x, 8.0], [x, bottom]);
        svg += &text([x, bottom + 14.0], "tick", &rounded(label(value), 6));
    }
    svg + &text([ACROSS[1] / 2.0, bottom + 36.0], "tick", title) + marks + "</svg>\n"
}

fn across(thousandths: f64) -> String {
    format!("{:.2}%", thousandths / 10.0)
}

fn line(class: &str, [x1, y1]: [f64; 2], [x2, y2]: [f64; 2]) -> String {
    format!(r#"<line class="{class}" x1="{}" y1="{y1}" x2="{}" y2="{y2}"/>"#, across(x1), across(x2))
}

fn text([x, y]: [f64; 2], class: &str, content: &str) -> String {
    format!(r#"<text class="{class}" x="{}" y="{y}">{}</text>"#, across(x), escape(content))
}

/// Box plots of each variant's cost above the best on the same instance and seed.
pub(super) fn gaps(standings: &Standings) -> String {
    const ROW: f64 = 48.0;
    const LONGEST_NAME: usize = 36;
    let best_costs = standings.best_costs();
    let sorted_gaps = |variant: &Standing| {
        let mut gaps: Vec<f64> =
            variant.costs().iter().zip(&best_costs).map(|(cost, best)| cost - best).collect();
        gaps.sort_by(f64::total_cmp);
        gaps
    };
    let rows: Vec<_> =
        standings.compared().map(|(index, variant)| (index, variant.name, sorted_gaps(variant))).collect();
    let axis = Axis::covering(rows.iter().flat_map(|row| &row.2).copied(), ACROSS);
    let (mut marks, mut y) = (String::new(), ROW - 6.0);
    for (index, name, gaps) in &rows {
        let [least, lower, median, upper, most] =
            [0.0, 0.25, 0.5, 0.75, 1.0].map(|q| axis.pixel(quantile(gaps, q)));
        marks += &text([0.0, y - 22.0], "name", &name.chars().take(LONGEST_NAME).collect::<String>());
        marks += &line("ink", [least, y], [most, y]);
        marks.extend([least, most].map(|x| line("ink", [x, y - 5.0], [x, y + 5.0])));
        let (x, top, width, fill) = (across(lower), y - 10.0, across(upper - lower), colour(*index));
        marks +=
            &format!(r#"<rect class="ink" fill="{fill}" x="{x}" y="{top}" width="{width}" height="20"/>"#);
        marks += &line("ink median", [median, top], [median, y + 10.0]);
        y += ROW;
    }
    plot(&axis, "cost above the best, in percentage points", y - ROW + 18.0, |gap| gap, &marks)
}

fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + (above - below) * place.fract()
}

/// Each variant's mean utilisation against time.
pub(super) fn progress(standings: &Standings) -> String {
    const BOTTOM: f64 = 280.0;
    let curves: Vec<_> = standings.compared().map(|(index, variant)| (index, curve(variant))).collect();
    let points = curves.iter().flat_map(|(_, curve)| curve);
    let x = Axis::of_decades(points.clone().map(|point| point.0), ACROSS);
    let y = Axis::covering(points.map(|point| point.1), [BOTTOM, 8.0]);
    let mut marks = String::new();
    for (level, value) in y.ticks() {
        marks += &line("grid", [ACROSS[0], level], [ACROSS[1], level]);
        marks += &text([ACROSS[0], level], "level", &format!("{}%", rounded(value, 6)));
    }
    for (index, curve) in &curves {
        let points: Vec<_> = curve.iter().map(|point| [x.pixel(point.0), y.pixel(point.1)]).collect();
        let lines: String = points.windows(2).map(|ends| line("curve", ends[0], ends[1])).collect();
        let last = points[points.len() - 1];
        marks += &format!(r#"<g stroke="{}">{lines}{}</g>"#, colour(*index), line("end", last, last));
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
