//! A container's floor with the centre of gravity, its allowed range and the axles, as inline SVG.

use crate::report::drawing::gravity_mark;
use crate::report::load::Load;
use crate::report::room::Room;

const WIDTH: f64 = 300.0;
const MAX_HEIGHT: f64 = 84.0;
/// Beside the floor, for the words at its ends.
const MARGIN: f64 = 38.0;
/// Above and below the floor, where the axles stick out.
const WHEEL: f64 = 8.0;

/// From above, with the door on the left, as the other pictures have it.
pub(super) fn diagram(room: &Room, load: &Load) -> String {
    let Some([x, _, z]) = load.centre_of_gravity() else { return String::new() };
    let (width, depth) = (room.size.width as f64, room.size.depth as f64);
    let axles = room.container.axles.iter().flatten().map(|axle| axle.z as f64);
    let (back, front) = (axles.clone().fold(0.0, f64::min), axles.clone().fold(depth, f64::max));
    let scale = ((WIDTH - 2.0 * MARGIN) / (front - back)).min(MAX_HEIGHT / width);
    let u = |z: f64| WIDTH / 2.0 + scale * ((front + back) / 2.0 - z);
    let v = |x: f64| WHEEL + scale * x;
    let area = |class: &str, [x, z]: [[f64; 2]; 2]| {
        let (left, right, top, bottom) = (u(z[1]), u(z[0]), v(x[0]), v(x[1]));
        format!("<path class=\"{class}\" d=\"M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}Z\"/>")
    };
    let (middle, height) = (v(width / 2.0), v(width) + WHEEL);
    let mut svg = area("floor", [[0.0, width], [0.0, depth]]);
    svg += &format!(
        "<path class=\"middle\" d=\"M{:.1} {middle:.1}H{:.1}M{:.1} {WHEEL}V{:.1}\"/>",
        u(depth),
        u(0.0),
        u(depth / 2.0),
        v(width)
    );
    svg.extend(axles.map(|z| format!("<path class=\"axle\" d=\"M{:.1} 2V{:.1}\"/>", u(z), height - 2.0)));
    svg.extend(room.allowed_range(load).map(|range| area("range", range)));
    format!(
        "<svg class=\"balance\" viewBox=\"0 0 {WIDTH} {height:.1}\" role=\"img\" \
         aria-label=\"The centre of gravity from above\">{svg}<g transform=\"translate({:.1} {:.1}) scale(0.6)\">{mark}</g>\
         <text x=\"{:.1}\" y=\"{middle:.1}\" text-anchor=\"end\">{opening}</text>\
         <text x=\"{:.1}\" y=\"{middle:.1}\">Back</text></svg>",
        u(z),
        v(x),
        u(front) - 5.0,
        u(back) + 5.0,
        mark = gravity_mark([0.0, 0.0]),
        opening = room.near_end(),
    )
}
