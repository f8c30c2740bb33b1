//! One container's part of a drawing: the isometric view, with the top and side views beside it.

use super::occlusion::disjoint;
use super::picture::Picture;
use super::view::View;
use super::{Style, WIDTH, text};
use crate::model::Cuboid;
use crate::report::load::Load;
use crate::report::room::Room;

const ISOMETRIC_SPACE: [f64; 2] = [620.0, 480.0];
/// For the top and side views together.
const FLAT_SPACE: [f64; 2] = [470.0, 360.0];
const CAPTION: f64 = 26.0;
const GAP: f64 = 28.0;

/// The arrangement that all containers of one type share.
pub(super) struct Panel<'a> {
    pub height: f64,
    pictures: [Picture<'a>; 3],
    captions: String,
    obstacles: Vec<Cuboid>,
}

impl<'a> Panel<'a> {
    /// A panel as wide as the drawing, with `heading` left free above its pictures.
    pub fn new(room: &'a Room, heading: f64) -> Self {
        let views = [View::Isometric, View::Top, View::Side];
        let [solid, top, side] = views.map(|view| Picture::extent(view, room));
        let fit = |extent: [f64; 2], space: [f64; 2]| (space[0] / extent[0]).min(space[1] / extent[1]);
        let (scale, flat_scale) = (fit(solid, ISOMETRIC_SPACE), fit([top[0], top[1] + side[1]], FLAT_SPACE));

        let flat_height = flat_scale * (top[1] + side[1]) + 2.0 * CAPTION + GAP;
        let body = flat_height.max(scale * solid[1]);
        let centred = |height: f64| heading + (body - height) / 2.0;
        let left = WIDTH - (FLAT_SPACE[0] + flat_scale * top[0]) / 2.0;
        let top_at = centred(flat_height) + CAPTION;
        let side_at = top_at + flat_scale * top[1] + GAP + CAPTION;
        let solid_at = [(ISOMETRIC_SPACE[0] - scale * solid[0]) / 2.0, centred(scale * solid[1])];
        let isometric = Picture::new(View::Isometric, room, scale, solid_at);

        let [u, v] = isometric.on_paper([room.size.width as f64 / 2.0, -room.base(), room.size.depth as f64]);
        let captions = [
            text(
                [left, top_at - 10.0],
                Style::Note,
                &format!("From above, {} on the left", room.near_end().to_lowercase()),
            ),
            text([left, side_at - 10.0], Style::Note, "From the side"),
            text([u - 38.0, v + 22.0], Style::Note, room.near_end()),
        ];
        Self {
            height: heading + body + GAP,
            pictures: [
                isometric,
                Picture::new(View::Top, room, flat_scale, [left, top_at]),
                Picture::new(View::Side, room, flat_scale, [left, side_at]),
            ],
            captions: captions.concat(),
            obstacles: disjoint(&room.container.obstacles),
        }
    }

    pub fn draw(&self, load: &Load) -> String {
        let pictures = self.pictures.iter().map(|picture| picture.draw(load, &self.obstacles));
        self.captions.clone() + &pictures.collect::<String>()
    }
}
