//! One container from one direction.

use super::culling::visible;
use super::occlusion::painting_order;
use super::view::{View, position};
use crate::model::{Cuboid, Point};
use crate::report::markup::escape;
use crate::report::palette::{Colour, OBSTACLE, colour};
use crate::report::plan::{Load, Plan};
use crate::report::wording::rounded;

/// The light on the faces across x, y and z in the isometric view.
const LIGHT: [f64; 3] = [0.86, 1.0, 0.72];
const WALLS: [&str; 3] = ["#eef1f5", "#dfe4ea", "#e7ebf0"];

/// A view of the room at some scale and place on the paper.
pub(super) struct Picture {
    view: View,
    room: Cuboid,
    scale: f64,
    origin: [f64; 2],
}

impl Picture {
    /// The width and height of the room on paper, at scale 1.
    pub fn extent(view: View, plan: &Plan) -> [f64; 2] {
        let [width, height, depth] = plan.room.axes().map(|side| side as f64);
        let (low, high) = (view.project([0.0, height, depth]), view.project([width, 0.0, 0.0]));
        let (top, bottom) = (view.project([0.0, height, 0.0]), view.project([width, 0.0, depth]));
        [high[0] - low[0], bottom[1] - top[1]]
    }

    pub fn new(view: View, plan: &Plan, scale: f64, [left, top]: [f64; 2]) -> Self {
        let [_, height, depth] = plan.room.axes().map(|side| side as f64);
        let (leftmost, topmost) = (view.project([0.0, 0.0, depth])[0], view.project([0.0, height, 0.0])[1]);
        let room = Cuboid::new(Point::default(), plan.room);
        Self { view, room, scale, origin: [left - scale * leftmost, top - scale * topmost] }
    }

    pub fn draw(&self, plan: &Plan, load: &Load, obstacles: &[Cuboid]) -> String {
        let view = format!("{:?}", self.view).to_lowercase();
        let solids = self.solids(load, obstacles, &format!("{view}-{}", load.number));
        let (walls, frame, marks) = (self.walls(), self.frame(plan), self.centre_of_gravity(load));
        format!("<g class=\"{view}\">\n{walls}\n{solids}{frame}{marks}</g>\n")
    }

    fn solids(&self, load: &Load, obstacles: &[Cuboid], id: &str) -> String {
        let solids: Vec<_> = load.items.iter().map(|item| item.cuboid).chain(obstacles.to_vec()).collect();
        let volume = solids.iter().map(|solid| solid.size.volume() as f64).sum::<f64>();
        let typical_side = self.scale * (volume / solids.len().max(1) as f64).cbrt();
        let line = rounded((typical_side / 30.0).clamp(0.1, 0.8), 2);

        let mut svg = format!("<g stroke=\"#1b2430\" stroke-width=\"{line}\" stroke-linejoin=\"round\">\n");
        for stroke in painting_order(self.view, &solids, &visible(self.view, &self.room, &solids)) {
            let (cuboid, item) = (&solids[stroke.solid], load.items.get(stroke.solid));
            let (title, fill) = item.map_or(("Obstacle".into(), OBSTACLE), |item| {
                (format!("{}. {}", stroke.solid + 1, escape(&item.kind.name)), colour(item.box_type))
            });
            let mut shape = format!("<g><title>{title}</title>{}</g>", self.faces(cuboid, fill));
            for near in stroke.around {
                let (id, hole) = (format!("{id}-{}-{near}", stroke.solid), self.silhouette(&solids[near]));
                shape = format!(
                    "<clipPath id=\"{id}\"><path clip-rule=\"evenodd\" d=\"M-9 -9H2000V2000H-9Z{hole}\"/>\
                     </clipPath><g clip-path=\"url(#{id})\">{shape}</g>"
                );
            }
            svg += &(shape + "\n");
        }
        svg + "</g>\n"
    }

    fn faces(&self, cuboid: &Cuboid, fill: Colour) -> String {
        let face = |&axis: &usize| {
            let fill = if self.view == View::Isometric { fill.shaded(LIGHT[axis]) } else { fill };
            format!("<path fill=\"{fill}\" d=\"{}\"/>", self.face(cuboid, axis, true))
        };
        self.view.faces().iter().map(face).collect()
    }

    fn walls(&self) -> String {
        let wall = |&axis: &usize| {
            let (fill, path) = (WALLS[axis], self.face(&self.room, axis, false));
            format!("<path fill=\"{fill}\" stroke=\"#8793a1\" stroke-width=\"0.8\" d=\"{path}\"/>")
        };
        self.view.faces().iter().map(wall).collect()
    }

    /// The edges of the container that are in front of the load, and the door.
    fn frame(&self, plan: &Plan) -> String {
        let edges: String = self.view.faces().iter().map(|&axis| self.face(&self.room, axis, true)).collect();
        let door = self.face(&self.room, 2, true);
        let dashes = if plan.shows_door() { "" } else { " stroke-dasharray=\"6 5\"" };
        format!(
            "<g fill=\"none\" stroke=\"#33404f\" stroke-linejoin=\"round\">\
             <path stroke-opacity=\"0.45\" stroke-width=\"0.8\" d=\"{edges}\"/>\
             <path stroke-width=\"2.2\"{dashes} d=\"{door}\"/></g>\n"
        )
    }

    /// In the flat views only: in the isometric one, a mark inside the load has no readable place.
    fn centre_of_gravity(&self, load: &Load) -> String {
        let centre = load.centre_of_gravity.filter(|_| self.view != View::Isometric);
        centre.map_or_else(String::new, |centre| gravity_mark(self.on_paper(centre)))
    }

    pub fn on_paper(&self, point: [f64; 3]) -> [f64; 2] {
        let projected = self.view.project(point);
        [0, 1].map(|axis| self.origin[axis] + self.scale * projected[axis])
    }

    /// The outline of the near or far face across `axis`.
    fn face(&self, cuboid: &Cuboid, axis: usize, is_far: bool) -> String {
        let (base, first, second) = (u8::from(is_far) << axis, 1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3));
        self.path(cuboid, &[base, base | first, base | first | second, base | second])
    }

    /// The isometric outline: the flat views have no cycles to clip.
    fn silhouette(&self, cuboid: &Cuboid) -> String {
        self.path(cuboid, &[0b001, 0b011, 0b010, 0b110, 0b100, 0b101])
    }

    /// A polygon through corners of `cuboid`. Bit `axis` of a corner is set at the far end of that axis.
    fn path(&self, cuboid: &Cuboid, corners: &[u8]) -> String {
        let ends = [position(cuboid.corner), position(cuboid.far_corner())];
        let point = |&corner: &u8| {
            let [u, v] = self.on_paper([0, 1, 2].map(|axis| ends[usize::from(corner >> axis & 1)][axis]));
            format!("{} {}", rounded(u, 2), rounded(v, 2))
        };
        format!("M{}Z", corners.iter().map(point).collect::<Vec<_>>().join(" "))
    }
}

/// The quartered circle that stands for a centre of gravity.
pub(super) fn gravity_mark([u, v]: [f64; 2]) -> String {
    format!(
        "<g transform=\"translate({u:.1} {v:.1})\"><circle r=\"7\" fill=\"#fff\" stroke=\"#1b2430\"/>\
         <path d=\"M0 0H7A7 7 0 0 1 0 7V-7A7 7 0 0 0-7 0Z\"/></g>\n"
    )
}
