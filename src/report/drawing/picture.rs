//! One container from one direction.

use super::culling::visible;
use super::occlusion::painting_order;
use super::view::{View, position};
use crate::model::{Cuboid, Point};
use crate::report::load::Load;
use crate::report::markup::escape;
use crate::report::palette::{Colour, OBSTACLE, WOOD, colour};
use crate::report::room::{Form, Room};
use crate::report::wording::rounded;

/// The light on the faces across x, y and z in the isometric view.
const LIGHT: [f64; 3] = [0.86, 1.0, 0.72];
const WALLS: [&str; 3] = ["#eef1f5", "#dfe4ea", "#e7ebf0"];

/// The least and the greatest corner of a cuboid.
type Ends = [[f64; 3]; 2];

/// A view of the room at some scale and place on the paper.
pub(super) struct Picture<'a> {
    view: View,
    room: &'a Room<'a>,
    scale: f64,
    origin: [f64; 2],
}

impl<'a> Picture<'a> {
    /// The width and height of the room on paper, at scale 1.
    pub fn extent(view: View, room: &Room) -> [f64; 2] {
        let [width, height, depth] = room.size.axes().map(|side| side as f64);
        let (low, high) = (view.project([0.0, height, depth]), view.project([width, 0.0, 0.0]));
        let (top, bottom) = (view.project([0.0, height, 0.0]), view.project([width, -room.base(), depth]));
        [high[0] - low[0], bottom[1] - top[1]]
    }

    pub fn new(view: View, room: &'a Room, scale: f64, [left, top]: [f64; 2]) -> Self {
        let [_, height, depth] = room.size.axes().map(|side| side as f64);
        let (leftmost, topmost) = (view.project([0.0, 0.0, depth])[0], view.project([0.0, height, 0.0])[1]);
        Self { view, room, scale, origin: [left - scale * leftmost, top - scale * topmost] }
    }

    pub fn draw(&self, load: &Load, obstacles: &[Cuboid]) -> String {
        let view = format!("{:?}", self.view).to_lowercase();
        let solids = self.solids(load, obstacles, &format!("{view}-{}", load.numbers[0]));
        let ground = if self.room.form == Form::Pallet { self.pallet() } else { self.walls() };
        let (frame, marks) = (self.frame(), self.centre_of_gravity(load));
        format!("<g class=\"{view}\">\n{ground}\n{solids}{frame}{marks}</g>\n")
    }

    fn space(&self) -> Cuboid {
        Cuboid::new(Point::default(), self.room.size)
    }

    fn solids(&self, load: &Load, obstacles: &[Cuboid], id: &str) -> String {
        let solids: Vec<_> = load.items.iter().map(|item| item.cuboid).chain(obstacles.to_vec()).collect();
        let volume = solids.iter().map(|solid| solid.size.volume() as f64).sum::<f64>();
        let typical_side = self.scale * (volume / solids.len().max(1) as f64).cbrt();
        let line = rounded((typical_side / 30.0).clamp(0.1, 0.8), 2);

        let mut svg = format!("<g stroke=\"#1b2430\" stroke-width=\"{line}\" stroke-linejoin=\"round\">\n");
        for stroke in painting_order(self.view, &solids, &visible(self.view, &self.space(), &solids)) {
            let (cuboid, item) = (&solids[stroke.solid], load.items.get(stroke.solid));
            let (title, fill) = item.map_or(("Obstacle".into(), OBSTACLE), |item| {
                (format!("{}. {}", stroke.solid + 1, escape(&item.kind.name)), colour(item.box_type))
            });
            let mut shape = format!("<g><title>{title}</title>{}</g>", self.faces(ends(cuboid), fill));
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

    fn faces(&self, ends: Ends, fill: Colour) -> String {
        let face = |&axis: &usize| {
            let fill = if self.view == View::Isometric { fill.shaded(LIGHT[axis]) } else { fill };
            format!("<path fill=\"{fill}\" d=\"{}\"/>", self.face(ends, axis, true))
        };
        self.view.faces().iter().map(face).collect()
    }

    fn walls(&self) -> String {
        let wall = |&axis: &usize| {
            let (fill, path) = (WALLS[axis], self.face(ends(&self.space()), axis, false));
            format!("<path fill=\"{fill}\" stroke=\"#8793a1\" stroke-width=\"0.8\" d=\"{path}\"/>")
        };
        self.view.faces().iter().map(wall).collect()
    }

    fn pallet(&self) -> String {
        let timbers: String = self.room.pallet().into_iter().map(|timber| self.faces(timber, WOOD)).collect();
        format!(
            "<g class=\"pallet\" stroke=\"#5c4a32\" stroke-width=\"0.6\" stroke-linejoin=\"round\">{timbers}</g>"
        )
    }

    /// The edges of the container that are in front of the load, and its opening.
    fn frame(&self) -> String {
        let face = |axis: usize| self.face(ends(&self.space()), axis, true);
        let edges: String = self.view.faces().iter().map(|&axis| face(axis)).collect();
        let heavy = |axis, dashes| format!("<path stroke-width=\"2.2\"{dashes} d=\"{}\"/>", face(axis));
        let (opacity, opening) = match self.room.form {
            Form::Enclosed if self.room.shows_door() => (0.45, heavy(2, "")),
            Form::Enclosed => (0.45, heavy(2, " stroke-dasharray=\"6 5\"")),
            Form::OpenTop => (0.45, heavy(1, "")),
            Form::Pallet => (0.2, String::new()),
        };
        format!(
            "<g fill=\"none\" stroke=\"#33404f\" stroke-linejoin=\"round\">\
             <path stroke-opacity=\"{opacity}\" stroke-width=\"0.8\" d=\"{edges}\"/>{opening}</g>\n"
        )
    }

    /// In the flat views only: in the isometric one, a mark inside the load has no readable place.
    fn centre_of_gravity(&self, load: &Load) -> String {
        let Some(centre) = load.centre_of_gravity().filter(|_| self.view != View::Isometric) else {
            return String::new();
        };
        let range = self
            .room
            .allowed_range(load)
            .filter(|_| self.view == View::Top)
            .map(|[x, z]| range_mark(&self.face([0, 1].map(|end| [x[end], 0.0, z[end]]), 1, false)));
        range.unwrap_or_default() + &gravity_mark(self.on_paper(centre))
    }

    pub fn on_paper(&self, point: [f64; 3]) -> [f64; 2] {
        let projected = self.view.project(point);
        [0, 1].map(|axis| self.origin[axis] + self.scale * projected[axis])
    }

    /// The outline of the near or far face across `axis`.
    fn face(&self, ends: Ends, axis: usize, is_far: bool) -> String {
        let (base, first, second) = (u8::from(is_far) << axis, 1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3));
        self.path(ends, &[base, base | first, base | first | second, base | second])
    }

    /// The isometric outline: the flat views have no cycles to clip.
    fn silhouette(&self, cuboid: &Cuboid) -> String {
        self.path(ends(cuboid), &[0b001, 0b011, 0b010, 0b110, 0b100, 0b101])
    }

    /// A polygon through corners of a cuboid. Bit `axis` of a corner is set at the far end of that axis.
    fn path(&self, ends: Ends, corners: &[u8]) -> String {
        let point = |&corner: &u8| {
            let [u, v] = self.on_paper([0, 1, 2].map(|axis| ends[usize::from(corner >> axis & 1)][axis]));
            format!("{} {}", rounded(u, 2), rounded(v, 2))
        };
        format!("M{}Z", corners.iter().map(point).collect::<Vec<_>>().join(" "))
    }
}

fn ends(cuboid: &Cuboid) -> Ends {
    [cuboid.corner, cuboid.far_corner()].map(position)
}

/// The frame along `path` that stands for where a centre of gravity may be.
pub(super) fn range_mark(path: &str) -> String {
    format!(
        "<g class=\"range\" fill=\"none\"><path stroke=\"#fff\" stroke-width=\"4\" d=\"{path}\"/>\
         <path stroke=\"#00694b\" stroke-width=\"2\" d=\"{path}\"/></g>\n"
    )
}

/// The quartered circle that stands for a centre of gravity.
pub(in crate::report) fn gravity_mark([u, v]: [f64; 2]) -> String {
    format!(
        "<g transform=\"translate({u:.1} {v:.1})\"><circle r=\"7\" fill=\"#fff\" stroke=\"#1b2430\"/>\
         <path d=\"M0 0H7A7 7 0 0 1 0 7V-7A7 7 0 0 0-7 0Z\"/></g>\n"
    )
}
