//! The JSON of a layout file, field for field. Reading ignores fields that it does not know, so
//! that a later release may add some without raising [`FORMAT`].

use std::borrow::Cow;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::formats::Unit;
use crate::formats::number::{Exact, optional_whole, whole};
use crate::formats::rotation_keys::{RotationName, Side};
use crate::model::Objective;
use crate::search::StopReason;

pub const FORMAT: u64 = 1;

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a layout")]
pub struct Document<'a> {
    #[serde(deserialize_with = "whole")]
    pub format: u64,
    pub objective: Objective,
    pub unit: Option<Unit>,
    pub container: ContainerEntry,
    #[serde(deserialize_with = "whole")]
    pub containers: i64,
    pub depth: Exact,
    pub utilisation: f64,
    pub lower_bound: Option<Exact>,
    /// Follows from the placements, and is there for scripts alone.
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
    pub width: Exact,
    pub height: Exact,
    #[serde(alias = "length")]
    pub depth: Option<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_weight: Option<Exact>,
}

#[derive(Serialize)]
pub struct LoadEntry {
    pub container: usize,
    pub boxes: usize,
    pub weight: Exact,
    pub depth: Exact,
    pub centre_of_gravity: CentreEntry,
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
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a box")]
pub struct BoxEntry<'a> {
    #[serde(borrow)]
    pub name: Cow<'a, str>,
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
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "an obstacle")]
pub struct ObstacleEntry {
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
