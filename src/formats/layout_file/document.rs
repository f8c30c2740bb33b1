//! The JSON of a layout file, field for field. Reading ignores fields that it does not know, so
//! that a later release may add some without raising the format.

use std::borrow::Cow;

use rust_decimal::Decimal;
use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer, Serialize};

use crate::formats::number::{Exact, optional_whole, whole};
use crate::formats::rotation_keys::{RotationName, Side};
use crate::formats::{Caution, Preset, Unit};
use crate::model::{LoadedFrom, Objective, TieBreak};
use crate::search::StopReason;

/// The format with `container`.
pub const ONE_TYPE: u64 = 1;
/// The format with `container_types`, where each of the `loads` names its type.
pub const SEVERAL_TYPES: u64 = 2;

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a layout")]
pub struct Document<'a> {
    #[serde(deserialize_with = "whole")]
    pub format: u64,
    pub objective: Objective,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tie_break: Option<TieBreak>,
    pub unit: Option<Unit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub container: Option<ContainerEntry>,
    /// Of `container`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preset: Option<Preset>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub container_types: Vec<ContainerEntry>,
    #[serde(deserialize_with = "whole")]
    pub containers: i64,
    pub depth: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub height: Option<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Exact>,
    pub utilisation: f64,
    pub lower_bound: Option<Exact>,
    /// Only whether there are any is read.
    #[serde(default, deserialize_with = "ignored", skip_serializing_if = "Option::is_none")]
    pub cautions: Option<Vec<Caution>>,
    /// Follows from the placements, but for the types, which [`LoadTypes`] reads.
    #[serde(skip_deserializing)]
    pub loads: Vec<LoadEntry>,
    #[serde(default)]
    pub rules: RulesEntry,
    #[serde(borrow)]
    pub boxes: Vec<BoxEntry<'a>>,
    #[serde(default)]
    pub obstacles: Vec<ObstacleEntry>,
    #[serde(borrow)]
    pub placements: Vec<PlacementEntry<'a>>,
    #[serde(borrow)]
    pub unplaced: Vec<UnplacedEntry<'a>>,
    pub run: RunEntry,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a container")]
pub struct ContainerEntry {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preset: Option<Preset>,
    pub width: Exact,
    pub height: Option<Exact>,
    #[serde(alias = "length")]
    pub depth: Option<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_weight: Option<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<Exact>,
    #[serde(default, deserialize_with = "optional_whole", skip_serializing_if = "Option::is_none")]
    pub quantity: Option<u32>,
    /// Left out where it is the default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loaded_from: Option<LoadedFrom>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub door: Option<DoorEntry>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axles: Option<[AxleEntry; 2]>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(expecting = "a door")]
pub struct DoorEntry {
    pub width: Exact,
    pub height: Exact,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(expecting = "an axle")]
pub struct AxleEntry {
    pub z: Exact,
    pub max_load: Exact,
}

#[derive(Deserialize)]
pub struct LoadTypes {
    pub loads: Vec<LoadType>,
}

#[derive(Deserialize)]
#[serde(expecting = "a load")]
pub struct LoadType {
    #[serde(rename = "type")]
    pub name: String,
}

#[derive(Serialize)]
pub struct LoadEntry {
    pub container: usize,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub container_type: Option<String>,
    pub boxes: usize,
    pub weight: Exact,
    pub depth: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub height: Option<Exact>,
    pub centre_of_gravity: CentreEntry,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axle_loads: Option<[Exact; 2]>,
    pub least_support: f64,
}

#[derive(Serialize)]
pub struct CentreEntry {
    pub x: Exact,
    pub y: Exact,
    pub z: Exact,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, expecting = "rules")]
pub struct RulesEntry {
    pub support: f64,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub heavy_below: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub balance: Option<f64>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub together: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub apart: Vec<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a box")]
pub struct BoxEntry<'a> {
    #[serde(borrow)]
    pub name: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sku: Option<String>,
    pub length: Exact,
    pub width: Exact,
    pub height: Exact,
    #[serde(deserialize_with = "whole")]
    pub quantity: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rotation: Option<RotationName>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vertical: Option<Vec<Side>>,
    #[serde(default)]
    pub weight: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_load: Option<Exact>,
    #[serde(default, deserialize_with = "optional_whole")]
    pub stop: Option<u32>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub floor: bool,
    #[serde(default, deserialize_with = "optional_whole", skip_serializing_if = "Option::is_none")]
    pub max_stack: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Exact>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "an obstacle")]
pub struct ObstacleEntry {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub container: Option<String>,
    pub x: Exact,
    pub y: Exact,
    pub z: Exact,
    pub width: Exact,
    pub height: Exact,
    pub depth: Exact,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a placement")]
pub struct PlacementEntry<'a> {
    #[serde(borrow, rename = "box")]
    pub name: Cow<'a, str>,
    /// Tells apart boxes that share a name.
    #[serde(rename = "type", default, deserialize_with = "optional_whole")]
    pub box_type: Option<usize>,
    #[serde(deserialize_with = "whole")]
    pub container: i64,
    pub x: Exact,
    pub y: Exact,
    pub z: Exact,
    pub width: Exact,
    pub height: Exact,
    pub depth: Exact,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "boxes that are left over")]
pub struct UnplacedEntry<'a> {
    #[serde(borrow, rename = "box")]
    pub name: Cow<'a, str>,
    #[serde(rename = "type", default, deserialize_with = "optional_whole")]
    pub box_type: Option<usize>,
    #[serde(deserialize_with = "whole")]
    pub quantity: i64,
    #[serde(default)]
    pub reason: String,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a run")]
pub struct RunEntry {
    #[serde(deserialize_with = "whole")]
    pub seed: u64,
    #[serde(deserialize_with = "whole")]
    pub evaluations: u64,
    pub seconds: f64,
    pub stop: StopReason,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub hurried: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    #[serde(default)]
    pub history: Vec<MilestoneEntry>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a step of the history")]
pub struct MilestoneEntry {
    pub seconds: f64,
    #[serde(deserialize_with = "whole")]
    pub evaluations: u64,
    #[serde(deserialize_with = "whole")]
    pub containers: usize,
    pub depth: Exact,
    pub utilisation: f64,
}

fn ignored<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Vec<Caution>>, D::Error> {
    IgnoredAny::deserialize(from).map(|_| Some(Vec::new()))
}

impl ObstacleEntry {
    pub fn extents(&self) -> [Decimal; 6] {
        [self.x, self.y, self.z, self.width, self.height, self.depth].map(|value| value.0)
    }
}

impl PlacementEntry<'_> {
    pub fn extents(&self) -> [Decimal; 6] {
        [self.x, self.y, self.z, self.width, self.height, self.depth].map(|value| value.0)
    }
}
