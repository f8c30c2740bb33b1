//! Corner points and extreme points, for decoders that place at these and not at the corners of the
//! maximal spaces. A proposal is only of use where the decoder would put the piece.

use serde::{Deserialize, Serialize};

use crate::decode::{Region, X, Y, Z};
use crate::model::Length;

type Axes = [Length; 3];

/// Which points a placed solid offers: its three outer corners, perhaps pushed toward the origin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Offer {
    #[default]
    Corners,
    /// Each pushed along either of the other two axes, after Crainic, Perboli and Tadei (2008).
    Projections,
    Both,
    /// Each let fall.
    Dropped,
}

/// One way to make points, and to prefer some.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PointRule {
    offer: Offer,
    /// The axes by which points are compared, after the sum of their coordinates if `by_sum`.
    axes: [usize; 3],
    by_sum: bool,
}

impl PointRule {
    /// Those that are common in the field.
    pub fn all() -> impl Iterator<Item = Self> {
        let orders = [
            ([Z, Y, X], false),
            ([Z, X, Y], false),
            ([Y, Z, X], false),
            ([Y, X, Z], false),
            ([Z, Y, X], true),
        ];
        let offers = [Offer::Corners, Offer::Projections, Offer::Both, Offer::Dropped];
        orders.into_iter().flat_map(move |(axes, by_sum)| offers.map(|offer| Self { offer, axes, by_sum }))
    }

    fn key(self, point: &Axes) -> (Length, Axes) {
        (if self.by_sum { point.iter().sum() } else { 0 }, self.axes.map(|axis| point[axis]))
    }
}

/// The points that have not been found useless.
#[derive(Clone, Default)]
pub struct Points {
    rule: PointRule,
    solids: Vec<Region>,
    /// The most preferred last.
    open: Vec<Axes>,
}

impl Points {
    pub fn reset(&mut self, rule: PointRule) {
        self.rule = rule;
        self.solids.clear();
        self.open.clear();
        self.open.push([0; 3]);
    }

    pub fn first(&self) -> Option<Axes> {
        self.open.last().copied()
    }

    pub fn discard_first(&mut self) {
        self.open.pop();
    }

    pub fn add(&mut self, solid: Region) {
        self.solids.push(solid);
        for outer in 0..3 {
            let mut corner = solid.low;
            corner[outer] = solid.high[outer];
            let offer = self.rule.offer;
            if matches!(offer, Offer::Corners | Offer::Both) || (offer == Offer::Dropped && outer == Y) {
                self.insert(corner);
            }
            let is_pushed = |&along: &usize| {
                along != outer && offer != Offer::Corners && (offer != Offer::Dropped || along == Y)
            };
            (0..3).filter(is_pushed).for_each(|along| self.insert(self.pushed(corner, along)));
        }
    }

    fn pushed(&self, mut point: Axes, along: usize) -> Axes {
        let is_across =
            |solid: &Region, axis: usize| (solid.low[axis] <= point[axis]) & (point[axis] < solid.high[axis]);
        let is_in_the_way = |solid: &&Region| {
            (solid.high[along] <= point[along])
                & is_across(solid, (along + 1) % 3)
                & is_across(solid, (along + 2) % 3)
        };
        point[along] =
            self.solids.iter().filter(is_in_the_way).map(|solid| solid.high[along]).max().unwrap_or(0);
        point
    }

    fn insert(&mut self, point: Axes) {
        if let Err(place) =
            self.open.binary_search_by(|other| self.rule.key(&point).cmp(&self.rule.key(other)))
        {
            self.open.insert(place, point);
        }
    }
}
