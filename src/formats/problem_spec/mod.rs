//! A problem as a file gives it, and the one place where its decimals turn into integers.
//!
//! A refusal names the value at fault, so that each file format can say where that value stands.

mod part_reader;

use rust_decimal::Decimal;

use super::scale::{decimals, steps};
use super::{BoxSpec, Preset, Scale, Unit};
use crate::model::limits::{MAX_LENGTH, MAX_OBSTACLES};
use crate::model::{BoxType, Container, LoadedFrom, Objective, Problem, ProblemError, Rules, TieBreak};
use part_reader::PartReader;

/// A value may be a volume.
const MAX_VALUE_DECIMALS: u32 = 3 * Scale::MAX_DECIMALS;
/// Each type of container gets its own copy of an obstacle.
const MAX_OBSTACLE_COPIES: usize = 100 * MAX_OBSTACLES;

/// Lengths are in `unit`.
#[derive(Clone, Debug)]
pub(crate) struct ProblemSpec {
    pub unit: Option<Unit>,
    /// `None` takes the default.
    pub objective: Option<Objective>,
    pub tie_break: Option<TieBreak>,
    pub containers: Vec<ContainerSpec>,
    pub boxes: Vec<BoxSpec>,
    pub obstacles: Vec<ObstacleSpec>,
    pub rules: Rules,
    pub apart: Vec<Vec<String>>,
}

pub(crate) const CUBOID_KEYS: [&str; 6] = ["x", "y", "z", "width", "height", "depth"];

#[derive(Clone, Debug)]
pub(crate) struct ContainerSpec {
    pub name: Option<String>,
    pub preset: Option<Preset>,
    pub width: Decimal,
    pub height: Option<Decimal>,
    pub depth: Option<Decimal>,
    pub max_weight: Option<Decimal>,
    pub cost: Option<Decimal>,
    pub quantity: Option<u32>,
    /// `None` takes the preset's.
    pub loaded_from: Option<LoadedFrom>,
    /// Width and height.
    pub door: Option<[Decimal; 2]>,
    /// Each has z and the most load.
    pub axles: Option<[[Decimal; 2]; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) struct ObstacleSpec {
    /// The values of [`CUBOID_KEYS`].
    pub extents: [Decimal; 6],
    /// The name of the one type of container that has it.
    pub container: Option<String>,
}

/// The part of a [`ProblemSpec`] that a refusal is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Whole,
    Objective,
    Rules,
    Container(usize),
    Box(usize),
    Obstacle(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub part: Part,
    /// The key at fault within the part; empty if it is the part as a whole.
    pub key: &'static str,
    pub message: String,
}

impl ProblemSpec {
    /// The coarsest scale that holds every value, short of those with too many decimals. Lengths get
    /// up to `wanted` decimals, as far as the limits allow: an editor may put a box between two steps.
    pub fn scale(&self, wanted: u32) -> Scale {
        fn finest(values: impl Iterator<Item = Decimal>, most: u32) -> u32 {
            values.map(decimals).filter(|&places| places <= most).max().unwrap_or(0)
        }
        let (needed, longest) =
            (finest(self.lengths(), Scale::MAX_DECIMALS), || self.lengths().max().unwrap_or_default());
        let is_in_range = |&places: &u32| steps(longest(), places).is_some_and(|steps| steps <= MAX_LENGTH);
        Scale {
            unit: self.unit,
            length_decimals: (needed + 1..=wanted.min(Scale::MAX_DECIMALS))
                .rev()
                .find(is_in_range)
                .unwrap_or(needed),
            weight_decimals: finest(self.weights(), Scale::MAX_DECIMALS),
            cost_decimals: finest(self.containers.iter().filter_map(|kind| kind.cost), Scale::MAX_DECIMALS),
            value_decimals: finest(self.boxes.iter().filter_map(|kind| kind.value), MAX_VALUE_DECIMALS),
        }
    }

    fn lengths(&self) -> impl Iterator<Item = Decimal> {
        let sides = self.boxes.iter().flat_map(|kind| [kind.length, kind.width, kind.height]);
        let walls = self.containers.iter().flat_map(|kind| {
            let walls = [Some(kind.width), kind.height, kind.depth].into_iter().flatten();
            walls
                .chain(kind.door.into_iter().flatten())
                .chain(kind.axles.into_iter().flatten().map(|[z, _]| z.abs()))
        });
        sides.chain(walls).chain(self.obstacles.iter().flat_map(|obstacle| obstacle.extents))
    }

    fn weights(&self) -> impl Iterator<Item = Decimal> {
        let of_boxes = self.boxes.iter().flat_map(|kind| [Some(kind.weight), kind.max_load]).flatten();
        of_boxes.chain(self.containers.iter().flat_map(|kind| {
            kind.axles.into_iter().flatten().map(|[_, max_load]| max_load).chain(kind.max_weight)
        }))
    }

    /// The name of each type of container.
    pub fn container_names(&self) -> Vec<String> {
        let name = |(index, kind): (usize, &ContainerSpec)| {
            let name = kind.name.clone().or(kind.preset.map(|preset| preset.name().into()));
            name.unwrap_or_else(|| format!("container {}", index + 1))
        };
        self.containers.iter().enumerate().map(name).collect()
    }

    pub fn to_problem(&self, scale: Scale) -> Result<Problem, Refusal> {
        let (types, cargo) = (self.container_types(scale)?, self.cargo(scale)?);
        let build = || {
            let mut problem = Problem::with_container_types(types, cargo)?;
            if let Some(objective) = self.objective {
                problem = problem.with_objective(objective)?;
            }
            if let Some(tie_break) = self.tie_break {
                problem = problem.with_tie_break(tie_break);
            }
            problem.with_rules(self.rules)?.with_apart(self.apart.clone())
        };
        build().map_err(|error| self.refusal(&error, 0))
    }

    fn container_types(&self, scale: Scale) -> Result<Vec<Container>, Refusal> {
        let (reader, names) = (|part| PartReader { spec: self, scale, part }, self.container_names());
        let mut types = Vec::new();
        for (index, (spec, name)) in self.containers.iter().zip(&names).enumerate() {
            let mut container = reader(Part::Container(index)).container(spec)?;
            container.name = if names.len() > 1 { Some(name.clone()) } else { spec.name.clone() };
            types.push(container);
        }
        let mut copies = 0;
        for (index, spec) in self.obstacles.iter().enumerate() {
            let (part, before) = (Part::Obstacle(index), copies);
            let obstacle = reader(part).obstacle(&spec.extents)?;
            for (container, _) in types.iter_mut().zip(&names).filter(|(_, name)| spec.stands_in(name)) {
                container.obstacles.push(obstacle);
                copies += 1;
            }
            if copies > MAX_OBSTACLE_COPIES {
                return Err(self.refusal(&ProblemError::TooManyObstacles, 0));
            }
            if let Some(name) = spec.container.as_ref().filter(|_| copies == before) {
                let message =
                    format!("no type of container is called {name:?}; name one of: {}", names.join(", "));
                return Err(Refusal { part, key: "container", message });
            }
        }
        Ok(types)
    }

    /// Values and volumes are added up, so where the cargo has both they get one step: the finer.
    fn cargo(&self, scale: Scale) -> Result<Vec<BoxType>, Refusal> {
        let volume_places = 3 * scale.length_decimals;
        let is_mixed = self.boxes.iter().any(|kind| kind.value.is_none());
        let places = scale.value_decimals.max(if is_mixed { volume_places } else { 0 });
        let box_type = |(index, spec): (usize, &BoxSpec)| {
            let reader = PartReader { spec: self, scale, part: Part::Box(index) };
            let mut kind = reader.box_type(spec)?;
            kind.value = match spec.value {
                Some(value) => Some(reader.value(value, places)?),
                None => (places > volume_places)
                    .then(|| kind.volume().saturating_mul(10_u128.pow(places - volume_places))),
            };
            Ok(kind)
        };
        self.boxes.iter().enumerate().map(box_type).collect()
    }

    /// `container` is the type that an error about a container means.
    fn refusal(&self, error: &ProblemError, container: usize) -> Refusal {
        let first = |test: fn(&ContainerSpec) -> bool| {
            Part::Container(self.containers.iter().position(test).unwrap_or(0))
        };
        let has_choice = self.containers.len() > 1;
        let (part, key) = match *error {
            ProblemError::ContainerType { index, ref name, ref error } => {
                let refusal = self.refusal(error, index);
                return Refusal {
                    message: format!("container type {name:?}: {}", refusal.message),
                    ..refusal
                };
            }
            ProblemError::Obstacle { index } => {
                let name = &self.container_names()[container];
                let mut own =
                    (0..self.obstacles.len()).filter(|&index| self.obstacles[index].stands_in(name));
                let index = own.nth(index).unwrap_or(index);
                let remedy = if has_choice { "; its key `container` keeps it to one type" } else { "" };
                let message = format!("{}{remedy}", ProblemError::Obstacle { index });
                return Refusal { part: Part::Obstacle(index), key: "", message };
            }
            ProblemError::OpenDepth if has_choice => {
                let message =
                    "each of several types of container needs a depth; give this one its own".into();
                return Refusal { part: first(|kind| kind.depth.is_none()), key: "", message };
            }
            ProblemError::OpenHeight if has_choice => {
                let message =
                    "each of several types of container needs a height; give this one its own".into();
                return Refusal { part: first(|kind| kind.height.is_none()), key: "", message };
            }
            ProblemError::NoOrientation { index, .. } => (Part::Box(index), "vertical"),
            ProblemError::Stop { index, .. } => (Part::Box(index), "stop"),
            ProblemError::MaxStack { index, .. } => (Part::Box(index), "max_stack"),
            ProblemError::BoxValue { index, .. } => (Part::Box(index), "value"),
            ProblemError::MissingCost { index, .. } => (Part::Container(index), ""),
            ProblemError::SharedName { index, .. } => (Part::Container(index), "name"),
            ProblemError::NoSupply => (Part::Container(0), "quantity"),
            ProblemError::Axles => (Part::Container(container), "axles"),
            ProblemError::Support(_) => (Part::Rules, "support"),
            ProblemError::Balance(_) => (Part::Rules, "balance"),
            ProblemError::UnknownGroup { .. } | ProblemError::ApartList => (Part::Rules, "apart"),
            ProblemError::OpenDepth | ProblemError::OpenHeight | ProblemError::SeveralTypes => {
                (Part::Objective, "")
            }
            _ => (Part::Whole, ""),
        };
        Refusal { part, key, message: error.to_string() }
    }
}

impl ObstacleSpec {
    fn stands_in(&self, container: &str) -> bool {
        self.container.as_ref().is_none_or(|name| name == container)
    }
}
