//! All that stays fixed while containers of one type are packed.

use std::sync::Mutex;

use super::Sequence;
use super::evaluator::Scratch;
use crate::decode::guard::{Balance, Mass};
use crate::decode::{Decoder, Piece};
use crate::model::{BoxType, Cuboid, Placement, Problem, Size, Value};
use crate::search::greedy::{Heuristic, Stock, prices};
use crate::search::instance::{Blocks, Instance, Lot, Packing, Reduction, Step, starting_order};
use crate::search::plugins::Plugins;
use crate::search::random::mix;
use crate::search::{Candidate, Settings};

/// Prices are whole numbers that add up to about this, so that their sums are exact in any order.
const TOTAL_PRICE: f64 = (1u64 << 50) as f64;

/// All that stays fixed during a run.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// As the user gave it.
    pub original: &'a Problem,
    pub reduction: &'a Reduction,
    pub settings: &'a Settings,
    pub plugins: &'a Plugins<'a>,
    /// The user's, or the built-in one.
    pub decoder: &'a dyn Decoder,
}

/// What some boxes add up to.
#[derive(Clone, Copy, Default)]
pub struct Account {
    pub price: f64,
    pub hash: u64,
    pub worth: Value,
}

impl Account {
    #[inline]
    pub fn plus(self, other: Self, times: u32) -> Self {
        Self {
            price: self.price + other.price * f64::from(times),
            hash: self.hash.wrapping_add(other.hash.wrapping_mul(times.into())),
            worth: self.worth + other.worth * Value::from(times),
        }
    }
}

pub struct Tables<'a> {
    pub context: Context<'a>,
    pub heuristic: Heuristic,
    pub(super) kind_accounts: Vec<Account>,
    pub(super) block_accounts: Vec<Account>,
    /// Each block as a placer sees it.
    pub(super) pieces: Vec<Piece>,
    /// The price of a full load.
    pub(super) load_price: f64,
    /// Under `balance` or `axles`: those rules, and each block's mass.
    pub(super) balance: Option<(Balance, Vec<Mass>)>,
    pub(super) spare: Mutex<Vec<Scratch>>,
}

/// The boxes on offer to one container.
#[derive(Clone)]
pub struct Cargo {
    pub stock: Stock,
    pub(super) account: Account,
    /// Whether groups must be chosen among, since they cannot all go in.
    pub(super) is_selective: bool,
}

impl<'a> Tables<'a> {
    /// Makes up to `block_limit` blocks within `room`, the part of the container that a good layout
    /// uses. `own_prices` go by kind, in any unit, and say what it costs to leave a box over.
    pub fn new(
        context: Context<'a>,
        instance: Instance,
        room: Size,
        block_limit: usize,
        own_prices: Option<&[f64]>,
    ) -> Self {
        let (problem, search) = (&instance.problem, &context.settings.search);
        let block_limit = if context.decoder.takes_blocks() { block_limit } else { 0 };
        let blocks = Blocks::new(&instance, room, block_limit, &search.blocks);

        let prices = own_prices.map_or_else(|| prices(problem), Vec::from);
        let kinds = || problem.cargo().iter().zip(&prices);
        let total: f64 = kinds().map(|(kind, price)| price * f64::from(kind.quantity)).sum();
        let account = |(index, (kind, price)): (u64, (&BoxType, &f64))| Account {
            price: (price / total.max(f64::MIN_POSITIVE) * TOTAL_PRICE).clamp(1.0, TOTAL_PRICE).round(),
            hash: mix(1, index),
            worth: kind.worth(),
        };
        let kind_accounts: Vec<Account> = (0..).zip(kinds()).map(account).collect();
        let of_block = |block: u32| {
            let parts = blocks.parts(block).iter();
            parts
                .fold(Account::default(), |sum, part| sum.plus(kind_accounts[part.kind as usize], part.count))
        };
        let mass = |balance: &Balance, block: u32| {
            let grids = blocks.unpack(&[Step { block, ..Step::default() }]);
            grids
                .map(|grid| {
                    balance.mass(
                        problem.cargo()[grid.kind as usize].weight * u64::from(grid.count()),
                        grid.cuboid(),
                    )
                })
                .sum()
        };
        let all = || 0..blocks.len() as u32;
        Self {
            context,
            block_accounts: all().map(of_block).collect(),
            pieces: all().map(|block| context.reduction.piece(&blocks, block)).collect(),
            load_price: TOTAL_PRICE * room.volume() as f64 / problem.cargo_volume().max(1) as f64,
            balance: Balance::new(problem)
                .map(|balance| (balance, all().map(|block| mass(&balance, block)).collect())),
            kind_accounts,
            heuristic: Heuristic::new(instance, blocks, room, &prices, search),
            spare: Mutex::default(),
        }
    }

    pub fn instance(&self) -> &Instance {
        &self.heuristic.instance
    }

    /// The problem of this one container.
    pub fn problem(&self) -> &Problem {
        &self.instance().problem
    }

    pub fn blocks(&self) -> &Blocks {
        &self.heuristic.blocks
    }

    /// The cargo of `quantities`, by kind, as far as this container can take them.
    pub fn cargo(&self, quantities: &[u32]) -> Cargo {
        let (stock, container) = (self.heuristic.stock(quantities), self.problem().container());
        let kinds = self.kind_accounts.iter().zip(stock.left());
        let account = kinds.fold(Account::default(), |sum, (&kind, &left)| sum.plus(kind, left));
        let is_selective = self.heuristic.groups.as_ref().is_some_and(|groups| groups.together) && {
            let kinds =
                || self.instance().kinds().iter().zip(stock.left().iter().map(|&left| u128::from(left)));
            let weight: u128 = kinds().map(|(kind, left)| u128::from(kind.weight) * left).sum();
            kinds().map(|(kind, left)| kind.volume() * left).sum::<u128>()
                > container.room().volume() / 10 * 9
                || container.max_weight.is_some_and(|payload| weight > payload.into())
        };
        Cargo { stock, account, is_selective }
    }

    /// Every box, singly, in the order of the first candidate.
    pub fn starting_order(&self) -> Vec<Lot> {
        let Context { original, reduction, settings, plugins, .. } = self.context;
        starting_order(
            (original, reduction),
            (self.instance(), self.blocks()),
            plugins.order,
            settings.search.order,
        )
    }

    /// `sequence` for a user's operator.
    pub fn candidate(&self, sequence: &Sequence) -> Candidate<'_> {
        Candidate::new(&sequence.steps, sequence.cost, self.blocks(), self.context.reduction)
    }

    /// The boxes of `steps`, as the user's code knows them.
    pub(super) fn user_boxes(&self, steps: &[Step]) -> impl Iterator<Item = Placement> {
        let boxes = self.blocks().unpack(steps).flat_map(|grid| grid.boxes());
        boxes.map(|placed| self.user_box(placed.box_type, placed.cuboid))
    }

    pub(super) fn user_box(&self, kind: usize, cuboid: Cuboid) -> Placement {
        Placement::new(self.context.reduction.rows[kind][0], cuboid)
    }

    /// The user's term in the cost of these boxes, within the range that the search can add up.
    pub(super) fn term<I: Iterator<Item = Placement>>(&self, boxes: impl FnOnce() -> I) -> f64 {
        let term = self.context.plugins.cost_term.as_ref().map(|term| term(&Vec::from_iter(boxes())));
        term.filter(|&term| term > 0.0).map_or(0.0, |term| term.min(1e6))
    }

    /// The load of `steps`, made to keep the rules that only a finished container can be held to.
    pub fn packing(&self, cargo: &Cargo, steps: &[Step]) -> Packing {
        let grids = super::repair::repair(self, cargo, steps)
            .unwrap_or_else(|| self.blocks().unpack(steps).collect());
        Packing { container_type: self.instance().container_type, grids }
    }
}
