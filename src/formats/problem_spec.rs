//! A problem as a file gives it, and the one place where its decimals turn into integers.
//!
//! A refusal names the value at fault, so that each file format can say where that value stands.

use rust_decimal::Decimal;

use super::scale::{decimals, steps};
use super::{BoxSpec, Scale, Unit};
use crate::model::limits::{MAX_BOXES, MAX_LENGTH, MAX_WEIGHT};
use crate::model::{
    BoxType, Container, Cuboid, Length, Objective, Point, Problem, ProblemError, Rules, Size, Weight,
};

/// Lengths are in `unit`.
#[derive(Clone, Debug)]
pub(crate) struct ProblemSpec {
    pub unit: Option<Unit>,
    pub objective: Objective,
    pub container: ContainerSpec,
    pub boxes: Vec<BoxSpec>,
    /// The values of [`CUBOID_KEYS`].
    pub obstacles: Vec<[Decimal; 6]>,
    pub support: f64,
}

pub(crate) const CUBOID_KEYS: [&str; 6] = ["x", "y", "z", "width", "height", "depth"];

#[derive(Clone, Copy, Debug)]
pub(crate) struct ContainerSpec {
    pub width: Decimal,
    pub height: Decimal,
    pub depth: Option<Decimal>,
    pub max_weight: Option<Decimal>,
}

/// The part of a [`ProblemSpec`] that a refusal is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Whole,
    Objective,
    Rules,
    Container,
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
    /// The coarsest scale that holds every value, short of those with too many decimals.
    pub fn scale(&self) -> Scale {
        let places = |value| Some(decimals(value)).filter(|&places| places <= Scale::MAX_DECIMALS);
        let weights = self.boxes.iter().flat_map(|kind| [Some(kind.weight), kind.max_load]);
        let weights = weights.chain([self.container.max_weight]).flatten();
        Scale {
            unit: self.unit,
            length_decimals: self.lengths().filter_map(places).max().unwrap_or(0),
            weight_decimals: weights.filter_map(places).max().unwrap_or(0),
        }
    }

    pub fn lengths(&self) -> impl Iterator<Item = Decimal> {
        let sides = self.boxes.iter().flat_map(|kind| [kind.length, kind.width, kind.height]);
        let walls = [self.container.width, self.container.height].into_iter().chain(self.container.depth);
        sides.chain(walls).chain(self.obstacles.iter().flatten().copied())
    }

    pub fn to_problem(&self, scale: Scale) -> Result<Problem, Refusal> {
        let reader = |part| PartReader { spec: self, scale, part };
        let mut container = reader(Part::Container).container(&self.container)?;
        for (index, obstacle) in self.obstacles.iter().enumerate() {
            container.obstacles.push(reader(Part::Obstacle(index)).obstacle(obstacle)?);
        }
        let boxes = self.boxes.iter().enumerate();
        let cargo = boxes.map(|(index, kind)| reader(Part::Box(index)).box_type(kind));
        Problem::new(container, cargo.collect::<Result<_, _>>()?)
            .and_then(|problem| problem.with_objective(self.objective))
            .and_then(|problem| problem.with_rules(Rules::default().with_support(self.support)))
            .map_err(Refusal::from)
    }
}

impl From<ProblemError> for Refusal {
    fn from(error: ProblemError) -> Self {
        let (part, key) = match error {
            ProblemError::NoOrientation { index, .. } => (Part::Box(index), "vertical"),
            ProblemError::Stop { index, .. } => (Part::Box(index), "stop"),
            ProblemError::Obstacle { index } => (Part::Obstacle(index), ""),
            ProblemError::Support(_) => (Part::Rules, "support"),
            ProblemError::OpenDepth => (Part::Objective, ""),
            _ => (Part::Whole, ""),
        };
        Self { part, key, message: error.to_string() }
    }
}

/// The least that a value may be.
#[derive(Clone, Copy, PartialEq)]
enum Least {
    Zero,
    OneStep,
}

struct PartReader<'a> {
    spec: &'a ProblemSpec,
    scale: Scale,
    part: Part,
}

impl PartReader<'_> {
    fn container(&self, spec: &ContainerSpec) -> Result<Container, Refusal> {
        let mut container =
            Container::new(self.side("width", spec.width)?, self.side("height", spec.height)?);
        container.depth = spec.depth.map(|depth| self.side("depth", depth)).transpose()?;
        let payload = spec.max_weight.map(|payload| self.weight("max_weight", payload, Least::OneStep));
        container.max_weight = payload.transpose()?;
        Ok(container)
    }

    fn obstacle(&self, values: &[Decimal; 6]) -> Result<Cuboid, Refusal> {
        let corner = |axis: usize| self.length(CUBOID_KEYS[axis], values[axis], Least::Zero);
        let side = |axis: usize| self.side(CUBOID_KEYS[3 + axis], values[3 + axis]);
        Ok(Cuboid::new(
            Point::new(corner(0)?, corner(1)?, corner(2)?),
            Size::new(side(0)?, side(1)?, side(2)?),
        ))
    }

    fn box_type(&self, spec: &BoxSpec) -> Result<BoxType, Refusal> {
        if u64::from(spec.quantity) > MAX_BOXES {
            let remedy = format!("a cargo holds at most {MAX_BOXES} boxes, so split it");
            return Err(self.refuse("quantity", spec.quantity.into(), &remedy));
        }
        let (length, width) = (self.side("length", spec.length)?, self.side("width", spec.width)?);
        let mut kind = BoxType::new(&spec.name, length, width, self.side("height", spec.height)?)
            .with_quantity(spec.quantity)
            .with_rotation(spec.rotation)
            .with_weight(self.weight("weight", spec.weight, Least::Zero)?)
            .with_stop(spec.stop)
            .with_floor(spec.floor);
        (kind.max_stack, kind.group) = (spec.max_stack, spec.group.clone());
        kind.max_load = spec.max_load.map(|load| self.weight("max_load", load, Least::Zero)).transpose()?;
        Ok(kind)
    }

    fn side(&self, key: &'static str, value: Decimal) -> Result<Length, Refusal> {
        self.length(key, value, Least::OneStep)
    }

    fn length(&self, key: &'static str, value: Decimal, least: Least) -> Result<Length, Refusal> {
        to_steps(value, least, MAX_LENGTH, self.scale.length_decimals)
            .map_err(|remedy| self.refuse(key, value, &remedy))
    }

    fn weight(&self, key: &'static str, value: Decimal, least: Least) -> Result<Weight, Refusal> {
        to_steps(value, least, MAX_WEIGHT as i64, self.scale.weight_decimals)
            .map(i64::unsigned_abs)
            .map_err(|remedy| self.refuse(key, value, &remedy))
    }

    fn refuse(&self, key: &'static str, value: Decimal, remedy: &str) -> Refusal {
        let owner = match self.part {
            Part::Box(index) => format!("box {:?}", self.spec.boxes[index].name),
            Part::Obstacle(index) => format!("obstacle {}", index + 1),
            _ => "the container".into(),
        };
        Refusal { part: self.part, key, message: format!("`{key}` of {owner} is {value}; {remedy}") }
    }
}

/// The error says what to do about it.
fn to_steps(value: Decimal, least: Least, most: i64, places: u32) -> Result<i64, String> {
    if least == Least::OneStep && value <= Decimal::ZERO {
        return Err("it must be more than 0".into());
    }
    if value < Decimal::ZERO {
        return Err("it must be 0 or more".into());
    }
    match steps(value, places) {
        None => Err(format!("round it to at most {} decimals, or use a smaller unit", Scale::MAX_DECIMALS)),
        Some(steps) if steps <= most => Ok(steps),
        Some(_) if places == 0 => Err(format!("the most is {most}, so use a larger unit")),
        Some(_) => Err(format!(
            "beside values with {places} decimals the most is {}, so round those or make this smaller",
            Decimal::new(most, places).normalize()
        )),
    }
}
