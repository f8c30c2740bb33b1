//! One container's part of a drawing: the isometric view, with the top and side views beside it.

use super::occlusion::disjoint;
use super::picture::Picture;
use super::view::View;
use super::{Style, WIDTH, text};
use crate::model::Cuboid;
use crate::report::plan::{Load, Plan};
use crate::report::wording::{counted, percent};

const ISOMETRIC_SPACE: [f64; 2] = [620.0, 480.0];
/// For the top and side views together.
const FLAT_SPACE: [f64; 2] = [470.0, 360.0];
const CAPTION: f64 = 26.0;
const GAP: f64 = 28.0;

/// The arrangement that all containers share.
pub(super) struct Panel {
    pub height: f64,
    pictures: [Picture; 3],
    captions: String,
    obstacles: Vec<Cuboid>,
    title_size: f64,
}

impl Panel {
    /// A panel as wide as the drawing, with room for a title of `title_size`, or none if that is 0.
    pub fn new(plan: &Plan, title_size: f64) -> Self {
        let views = [View::Isometric, View::Top, View::Side];
        let [solid, top, side] = views.map(|view| Picture::extent(view, plan));
        let fit = |extent: [f64; 2], space: [f64; 2]| (space[0] / extent[0]).min(space[1] / extent[1]);
        let (scale, flat_scale) = (fit(solid, ISOMETRIC_SPACE), fit([top[0], top[1] + side[1]], FLAT_SPACE));

        let flat_height = flat_scale * (top[1] + side[1]) + 2.0 * CAPTION + GAP;
        let body = flat_height.max(scale * solid[1]);
        let centred = |height: f64| 1.6 * title_size + (body - height) / 2.0;
        let left = WIDTH - (FLAT_SPACE[0] + flat_scale * top[0]) / 2.0;
        let top_at = centred(flat_height) + CAPTION;
        let side_at = top_at + flat_scale * top[1] + GAP + CAPTION;
        let solid_at = [(ISOMETRIC_SPACE[0] - scale * solid[0]) / 2.0, centred(scale * solid[1])];
        let isometric = Picture::new(View::Isometric, plan, scale, solid_at);

        let [u, v] = isometric.on_paper([plan.room.width as f64 / 2.0, 0.0, plan.room.depth as f64]);
        let captions = [
            text([left, top_at - 10.0], Style::Note, "From above, door on the left"),
            text([left, side_at - 10.0], Style::Note, "From the side"),
            text([u - 38.0, v + 22.0], Style::Note, "Door"),
        ];
        Self {
            height: 1.6 * title_size + body + GAP,
            pictures: [
                isometric,
                Picture::new(View::Top, plan, flat_scale, [left, top_at]),
                Picture::new(View::Side, plan, flat_scale, [left, side_at]),
            ],
            captions: captions.concat(),
            obstacles: disjoint(&plan.container().obstacles),
            title_size,
        }
    }

    pub fn draw(&self, plan: &Plan, load: &Load) -> String {
        let mut svg = self.captions.clone();
        if self.title_size > 0.0 {
            svg += &text([0.0, self.title_size], Style::Title(self.title_size), &title(plan, load));
        }
        svg.extend(self.pictures.iter().map(|picture| picture.draw(plan, load, &self.obstacles)));
        svg
    }
}

fn title(plan: &Plan, load: &Load) -> String {
    let (boxes, full) = (counted(load.items.len(), "box", "boxes"), percent(load.utilisation));
    let weight =
        if load.weight > 0 { format!(", {}", plan.units.weight(load.weight)) } else { String::new() };
    format!("Container {}: {boxes}, {full} full{weight}", load.number)
}
