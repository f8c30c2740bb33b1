//! The decimals of one container, obstacle or box, as integers.

use rust_decimal::Decimal;

use super::{CUBOID_KEYS, ContainerSpec, Part, ProblemSpec, Refusal};
use crate::formats::scale::{steps, wide_steps};
use crate::formats::{BoxSpec, Preset, Scale};
use crate::model::limits::{MAX_BOXES, MAX_LENGTH, MAX_WEIGHT};
use crate::model::{Axle, BoxType, Container, Cuboid, Door, Length, Point, Size, Value, Weight};

/// The least that a value may be.
#[derive(Clone, Copy, PartialEq)]
enum Least {
    Zero,
    OneStep,
}

pub(super) struct PartReader<'a> {
    pub spec: &'a ProblemSpec,
    pub scale: Scale,
    pub part: Part,
}

impl PartReader<'_> {
    pub fn container(&self, spec: &ContainerSpec) -> Result<Container, Refusal> {
        let (width, depth) =
            (self.side("width", spec.width)?, spec.depth.map(|depth| self.side("depth", depth)).transpose()?);
        let mut container = match (spec.height, depth) {
            (Some(height), _) => Container { depth, ..Container::new(width, self.side("height", height)?) },
            (None, Some(depth)) => Container::floor(width, depth),
            (None, None) => {
                let message = "the container has neither a height nor a depth; give one or both".into();
                return Err(Refusal { part: self.part, key: "", message });
            }
        };
        let payload = spec.max_weight.map(|payload| self.weight("max_weight", payload, Least::OneStep));
        container.max_weight = payload.transpose()?;
        let cost = spec.cost.map(|cost| self.amount("cost", cost, Least::Zero, self.scale.cost_decimals));
        container.cost = cost.transpose()?.map(Into::into);
        container.quantity = spec.quantity;
        container.loaded_from = spec.loaded_from.unwrap_or(Preset::loaded_from(spec.preset));
        if let Some([width, height]) = spec.door {
            container.door =
                Some(Door::new(self.side("door.width", width)?, self.side("door.height", height)?));
        }
        if let Some([first, second]) = spec.axles {
            container.axles = Some([
                self.axle(first, ["axles.1.z", "axles.1.max_load"])?,
                self.axle(second, ["axles.2.z", "axles.2.max_load"])?,
            ]);
        }
        Ok(container)
    }

    fn axle(&self, [z, max_load]: [Decimal; 2], keys: [&'static str; 2]) -> Result<Axle, Refusal> {
        let distance = self.length(keys[0], z.abs(), Least::Zero)?;
        Ok(Axle::new(
            if z < Decimal::ZERO { -distance } else { distance },
            self.weight(keys[1], max_load, Least::Zero)?,
        ))
    }

    pub fn obstacle(&self, values: &[Decimal; 6]) -> Result<Cuboid, Refusal> {
        let corner = |axis: usize| self.length(CUBOID_KEYS[axis], values[axis], Least::Zero);
        let side = |axis: usize| self.side(CUBOID_KEYS[3 + axis], values[3 + axis]);
        Ok(Cuboid::new(
            Point::new(corner(0)?, corner(1)?, corner(2)?),
            Size::new(side(0)?, side(1)?, side(2)?),
        ))
    }

    pub fn box_type(&self, spec: &BoxSpec) -> Result<BoxType, Refusal> {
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
        (kind.max_stack, kind.group) = (spec.max_stack, spec.group.clone().filter(|group| !group.is_empty()));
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
        self.amount(key, value, least, self.scale.weight_decimals)
    }

    /// A weight or a cost, which share a limit.
    fn amount(&self, key: &'static str, value: Decimal, least: Least, places: u32) -> Result<u64, Refusal> {
        to_steps(value, least, MAX_WEIGHT as i64, places)
            .map(i64::unsigned_abs)
            .map_err(|remedy| self.refuse(key, value, &remedy))
    }

    pub fn value(&self, value: Decimal, places: u32) -> Result<Value, Refusal> {
        let steps = wide_steps(value, places).ok_or_else(|| self.refuse("value", value, "round it"))?;
        Value::try_from(steps).map_err(|_| self.refuse("value", value, "it must be 0 or more"))
    }

    fn refuse(&self, key: &'static str, value: Decimal, remedy: &str) -> Refusal {
        let owner = match self.part {
            Part::Box(index) => format!("box {:?}", self.spec.boxes[index].name),
            Part::Obstacle(index) => format!("obstacle {}", index + 1),
            Part::Container(index) if self.spec.containers.len() > 1 => {
                format!("container type {:?}", self.spec.container_names()[index])
            }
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
