//! The tables by which a builder chooses blocks. They are made once and shared by all threads.

use super::groups::Groups;
use super::index::BlockIndex;
use super::scarcity::Scarcity;
use super::stock::{Shortest, Stock};
use super::strength::Strength;
use super::usable::UsableLengths;
use super::worth;
use crate::decode::{Guard, Y};
use crate::model::Size;
use crate::search::instance::{Blocks, Instance};
use crate::search::settings::SearchSettings;

/// The gaps inside a block are lost for good, so its merit falls with this power of its fill.
const FILL_POWER: f64 = 14.0;
/// Under full support, a block's base and top count this much more than its sides.
const BASE_BONUS: f32 = 1.0;
/// With no more support than this, a block is likely to stand though its corner be in mid-air.
const LOOSE_SUPPORT: f64 = 0.5;

pub struct Heuristic {
    pub instance: Instance,
    pub blocks: Blocks,
    /// The guard of an empty container, when there are rules.
    pub guard: Option<Guard>,
    pub groups: Option<Groups>,
    pub(super) index: BlockIndex,
    pub(super) usable: [UsableLengths; 3],
    pub(super) shortest: Shortest,
    pub(super) strength: Option<Strength>,
    pub(super) has_stops: bool,
    /// Whether blocks may hang far over what they rest on, in any direction.
    pub(super) may_overhang: bool,
    pub(super) tolerance: f32,
    pub(super) face_weight: [f32; 3],
}

impl Heuristic {
    /// `room` is the part of the container that a good layout uses, and `prices` go by kind.
    pub fn new(
        instance: Instance,
        blocks: Blocks,
        room: Size,
        prices: &[f64],
        search: &SearchSettings,
    ) -> Self {
        let (problem, settings) = (&instance.problem, &search.blocks);
        let scarcity = Scarcity::new(&instance, room.height as f64);
        let worths = worth::worths(&instance, prices, settings.urgency, scarcity.as_ref());
        let merit = |block: u32| {
            let parts = blocks.parts(block).iter();
            let worth: f64 = parts.map(|part| f64::from(part.count) * worths[part.kind as usize]).sum();
            libm::pow(blocks.get(block).volume / blocks.size(block).volume() as f64, FILL_POWER)
                * libm::pow(worth, settings.volume_power)
                * libm::pow(blocks.get(block).boxes.into(), -settings.count_power)
        };
        // Where no two boxes fit one behind the other, those faces say nothing about a good fit.
        let is_flat = |axis: usize| {
            instance.orientations.iter().flatten().all(|size| 2 * size.axes()[axis] > room.axes()[axis])
        };
        let mut face_weight = std::array::from_fn(|axis| if is_flat(axis) { 1e-4 } else { 1.0 });
        // Boxes that need support do best in broad, low blocks, which leave broad tops.
        face_weight[Y] *= 1.0 + BASE_BONUS * problem.rules().support as f32;
        Self {
            index: BlockIndex::new(&blocks, instance.kinds().len(), face_weight, merit),
            usable: std::array::from_fn(|axis| UsableLengths::new(&instance, axis, room.axes()[axis])),
            shortest: Shortest::new(&instance),
            guard: Guard::if_needed(problem),
            groups: Groups::new(problem),
            strength: scarcity.map(|scarcity| Strength::new(&instance, &blocks, &scarcity)),
            has_stops: problem.has_stops(),
            may_overhang: problem.rules().support <= LOOSE_SUPPORT,
            tolerance: settings.contact_gap as f32,
            face_weight,
            instance,
            blocks,
        }
    }

    /// The stock of `quantities`, by kind, as far as this container can take them. A group that
    /// must stay together and has a box that it cannot take is left out whole.
    pub fn stock(&self, quantities: &[u32]) -> Stock {
        let kinds = self.instance.kinds().iter().zip(quantities);
        let mut left: Vec<u32> = kinds.map(|(kind, &quantity)| quantity.min(kind.quantity)).collect();
        if let Some(groups) = &self.groups {
            groups.clear_partial(&mut left, quantities);
        }
        Stock::new(left, &self.index)
    }
}
