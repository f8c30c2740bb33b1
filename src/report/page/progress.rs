//! The search's progress as a step plot against time.

use crate::model::{Objective, TieBreak};
use crate::report::axis::Axis;
use crate::report::plan::Plan;
use crate::report::wording::rounded;
use crate::search::Milestone;

const SIZE: [f64; 2] = [460.0, 200.0];
/// The pixels at which each axis starts and ends.
const ACROSS: [f64; 2] = [56.0, 432.0];
const UP: [f64; 2] = [172.0, 28.0];

/// An inline SVG, or nothing if the run has no history.
pub(super) fn plot(plan: &Plan) -> String {
    let run = &plan.file.solution.run;
    let points: Vec<_> = run.history.iter().map(|best| (best.seconds, quality(plan, best))).collect();
    let Some(&(last_found, best)) = points.last() else { return String::new() };
    let end = run.seconds.max(last_found);
    let time = Axis::covering([0.0, end.max(1e-3)], ACROSS);
    let value = Axis::covering(points.iter().map(|point| point.1), UP);

    let mut line = format!("M{} {}", time.pixel(points[0].0), value.pixel(points[0].1));
    line.extend(points.iter().map(|point| format!("H{}V{}", time.pixel(point.0), value.pixel(point.1))));
    let rows = value.ticks().map(|(y, tick)| {
        let ([left, right], label) = (ACROSS, rounded(tick, 6));
        format!(
            "<path class=\"grid\" d=\"M{left} {y}H{right}\"/>\
             <text x=\"{}\" y=\"{y}\" dy=\"4\" text-anchor=\"end\">{label}</text>",
            left - 8.0
        )
    });
    let columns = time.ticks().map(|(x, tick)| {
        let label = rounded(tick, 6);
        format!("<text x=\"{x}\" y=\"{}\" text-anchor=\"middle\">{label} s</text>", UP[0] + 20.0)
    });
    format!(
        "<svg id=\"progress\" viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{title}\">\
         <text y=\"12\">{title}</text>{axes}<path class=\"line\" d=\"{line}H{}\"/>\
         <circle cx=\"{}\" cy=\"{}\" r=\"4\"/></svg>",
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
        Objective::Containers if plan.rooms.len() > 1 || plan.file.problem.tie_break() != TieBreak::Depth => {
            best.containers as f64
        }
        Objective::Containers => {
            best.containers.saturating_sub(1) as f64 + best.depth as f64 / plan.rooms[0].size.depth as f64
        }
        _ => 100.0 * best.utilisation,
    }
}
