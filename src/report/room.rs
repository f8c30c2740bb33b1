//! What pictures show of one type of container: its walls and door, or a pallet.

use super::load::Load;
use crate::formats::{LayoutFile, Scale};
use crate::model::{Container, Length, LoadedFrom, Objective, Point, Size};

/// A limit this many times what the load takes is left out of pictures: the load would be a speck.
const FAR_LIMIT: Length = 10;
/// The sides of a pallet's deck in millimetres. What is smaller is a carton, what is larger an open container.
const PALLET_SIDES: [i64; 2] = [580, 3_300];
/// A pallet's height over its shorter side, as a Euro pallet has it.
const PALLET_HEIGHT: f64 = 144.0 / 800.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Form {
    /// Loaded through a door.
    Enclosed,
    /// Walls all round, as a carton has.
    OpenTop,
    Pallet,
}

pub(super) struct Room<'a> {
    pub container: &'a Container,
    pub form: Form,
    /// The part that pictures show.
    pub size: Size,
}

/// The least and the greatest corner of a piece of a pallet.
pub(super) type Timber = [[f64; 3]; 2];

impl<'a> Room<'a> {
    /// `loaded` is how far the loads in such containers reach.
    pub fn new(file: &'a LayoutFile, container_type: usize, loaded: Point) -> Self {
        let (container, objective) =
            (&file.problem.container_types()[container_type], file.problem.objective());
        let shown = |axis: usize, limit: Option<Length>, least: Objective| {
            let ends = container.obstacles.iter().map(|obstacle| obstacle.far_corner().axes()[axis]);
            let filled = ends.fold(loaded.axes()[axis], Length::max);
            match limit {
                _ if filled == 0 => limit.unwrap_or(container.width),
                Some(limit) if objective != least || limit / FAR_LIMIT <= filled => limit,
                _ => filled,
            }
        };
        let height = shown(1, (!container.has_open_height()).then_some(container.height), Objective::Height);
        let size = Size::new(container.width, height, shown(2, container.depth, Objective::Depth));
        let form = match container.loaded_from {
            LoadedFrom::Door => Form::Enclosed,
            LoadedFrom::Top
                if file.is_pallet(container_type) || has_size_of_pallet(container, file.scale) =>
            {
                Form::Pallet
            }
            LoadedFrom::Top => Form::OpenTop,
        };
        Self { container, form, size }
    }

    pub fn noun(&self) -> &'static str {
        if self.form == Form::Pallet { "Pallet" } else { "Container" }
    }

    /// The end at the greatest z.
    pub fn near_end(&self) -> &'static str {
        if self.form == Form::Enclosed { "Door" } else { "Front" }
    }

    /// The least and the most x and z that the rules allow a load's centre of gravity, if they limit either.
    pub fn allowed_range(&self, load: &Load) -> Option<[[f64; 2]; 2]> {
        let [x, _, z] = load.figures.centre_range;
        let within =
            |range: Option<[f64; 2]>, side: f64| range.unwrap_or([0.0, side]).map(|end| end.clamp(0.0, side));
        x.or(z).map(|_| [within(x, self.size.width as f64), within(z, self.size.depth as f64)])
    }

    /// Whether the picture ends at the container's door.
    pub fn shows_door(&self) -> bool {
        self.form == Form::Enclosed && self.container.depth == Some(self.size.depth)
    }

    /// How far the picture goes on under the floor.
    pub fn base(&self) -> f64 {
        let shorter_side = self.size.width.min(self.size.depth) as f64;
        if self.form == Form::Pallet { PALLET_HEIGHT * shorter_side } else { 0.0 }
    }

    /// Three runners, nine blocks and the deck, from the bottom, the left and the back. None but for a pallet.
    pub fn pallet(&self) -> Vec<Timber> {
        if self.form != Form::Pallet {
            return Vec::new();
        }
        let (thirds, whole) = ([[0.0, 0.13], [0.42, 0.58], [0.87, 1.0]], [[0.0, 1.0]]);
        let boards = [[0.0, 0.18], [0.23, 0.36], [0.41, 0.59], [0.64, 0.77], [0.82, 1.0]];
        type Shares<'s> = &'s [[f64; 2]];
        let layers: [(Shares, [f64; 2], Shares); 4] = [
            (&thirds, [-1.0, -0.85], &whole),
            (&thirds, [-0.85, -0.3], &thirds),
            (&whole, [-0.3, -0.15], &thirds),
            (&boards, [-0.15, 0.0], &whole),
        ];
        let (width, height, depth) = (self.size.width as f64, self.base(), self.size.depth as f64);
        let mut timbers = Vec::new();
        for (across, y, along) in layers {
            for (x, z) in across.iter().flat_map(|x| along.iter().map(move |z| (x, z))) {
                timbers.push([0, 1].map(|end| [x[end] * width, y[end] * height, z[end] * depth]));
            }
        }
        timbers
    }
}

/// Without a unit there is no telling, and a pallet is the likeliest.
fn has_size_of_pallet(container: &Container, scale: Scale) -> bool {
    let [Some(least), Some(most)] = PALLET_SIDES.map(|side| scale.steps_in(side)) else { return true };
    container.depth.into_iter().chain([container.width]).all(|side| (least..=most).contains(&side))
}
