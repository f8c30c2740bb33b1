//! Reads the cells of one row into a box type. Every bad cell is a fault of its own.

use rust_decimal::{Decimal, RoundingStrategy};

use super::handling::{Handling, Rule};
use super::units::{self, Measured};
use crate::formats::Unit;
use crate::formats::box_spec::BoxSpec;
use crate::formats::cargo::error::{CargoFault, bad_cell};
use crate::formats::cargo::header::{Column, Label, Role};
use crate::formats::cargo::limits::WEIGHT_DECIMALS;
use crate::formats::cargo::log::Log;
use crate::formats::cargo::mapping::{Mapping, boxes_in};
use crate::formats::cargo::options::WeightUnit;
use crate::formats::cargo::table::{Cell, CellKind, Row};
use crate::formats::cargo::values::{Amount, AmountReader, Measure, Notation};
use crate::formats::cargo::vocabulary::{Answer, Side, Word, answer, words};
use crate::model::Rotation;
use crate::model::limits::MAX_BOXES;

/// How the columns of a list are read.
pub struct Plan<'a> {
    pub mapping: &'a Mapping<'a>,
    pub notation: Notation,
    pub job_unit: Option<Unit>,
    pub sizes: Vec<Measured<'a, Unit>>,
    /// The weight and the max load, where the list has them.
    pub weights: Vec<Measured<'a, WeightUnit>>,
    pub rules: Vec<Rule<'a>>,
    /// For rows that do not say.
    pub rotation: Option<Rotation>,
    pub counts_value: bool,
}

/// What reading the rows brings to light, beside the boxes.
#[derive(Default)]
pub struct Seen {
    /// The units that sizes and weights came in, each once.
    pub size_units: Vec<Option<Unit>>,
    pub weight_units: Vec<Option<WeightUnit>>,
    /// Lines with a number whose decimal mark is not certain.
    pub doubtful: Vec<usize>,
    pub skus: Vec<Option<String>>,
}

pub struct RowReader<'a> {
    pub plan: &'a Plan<'a>,
    pub row: &'a Row,
    pub seen: &'a mut Seen,
    pub log: &'a mut Log,
}

impl RowReader<'_> {
    /// `None` for a row with faults, or with a quantity of 0. `number` counts the rows of boxes from 1.
    pub fn read(mut self, number: usize) -> Option<BoxSpec> {
        let (plan, mapping, line) = (self.plan, self.plan.mapping, self.row.line);
        let quantity = self.quantity();
        if quantity == Some(0) {
            self.log.warn([line], "skipped, as the quantity is 0");
            return None;
        }
        let (sides, weight, stop) = (self.sides(), self.weight(quantity.unwrap_or(1)), self.stop());
        let handling = Handling::read(&plan.rules, self.row, self.log);
        let max_load = self.max_load(&handling);
        let (rotation, order) = handling.rotation(plan.rotation, self.is_pallet(), line, self.log);
        let (sides, quantity) = (sides?, quantity?);
        let [length, width, height] =
            order.map(|at| units::convert(sides[at], plan.job_unit, line, self.log));
        let name = mapping
            .names
            .iter()
            .find_map(|column| self.text(column))
            .unwrap_or_else(|| format!("box {number}"));
        let [sku, group] = [Role::Sku, Role::Group].map(|role| {
            mapping.get(&[role]).filter(|c| c.cell(self.row).is_some()).and_then(|c| self.text(c))
        });
        let (weight, max_load, stop, value) = (weight?, max_load?, stop?, self.value(quantity));
        let Handling { floor, max_stack, .. } = handling;
        self.seen.skus.push(sku);
        Some(BoxSpec {
            name,
            length,
            width,
            height,
            quantity,
            rotation,
            weight,
            max_load,
            stop,
            floor,
            max_stack,
            group,
            value,
            line,
        })
    }

    fn text(&self, column: &Column) -> Option<String> {
        let cell = self.row.get(column.index).filter(|cell| cell.kind != CellKind::Formula)?;
        Some(cell.text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" "))
    }

    /// Whether the list counts or measures pallets, or this row names one as its unit or its packaging.
    fn is_pallet(&self) -> bool {
        let mapping = self.plan.mapping;
        let is_kind = |column: &&Column| column.label.has_any(&[Word::Unit, Word::Package, Word::Type]);
        let kinds =
            mapping.ignored.iter().chain(&mapping.names).filter(is_kind).filter(|column| !column.named);
        let says_pallet =
            |cell: &Cell| cell.text.contains(char::is_alphabetic) && Label::new(&cell.text).has(Word::Pallet);
        mapping.sizes.iter().chain(mapping.quantity()).any(|column| column.label.has(Word::Pallet))
            || kinds
                .filter(|column| !column.label.has(Word::Pallet))
                .chain(mapping.quantity())
                .filter_map(|column| self.row.get(column.index))
                .any(says_pallet)
    }

    fn quantity(&mut self) -> Option<u32> {
        let Some(column) = self.plan.mapping.quantity() else { return Some(1) };
        self.required(column, "quantity", |reader, cell| {
            let count = boxes_in(unshared(cell)?, column, reader)?;
            let cause = || format!("{count} boxes are more than the limit of {MAX_BOXES}");
            u32::try_from(count)
                .ok()
                .filter(|_| count <= MAX_BOXES)
                .ok_or_else(|| CargoFault::new(cause(), "correct it"))
        })
    }

    fn sides(&mut self) -> Option<[Amount<Unit>; 3]> {
        let (Plan { mapping, sizes, .. }, row) = (self.plan, self.row);
        let (mut sides, mut order) = (Vec::new(), None);
        for ((size, count), side) in sizes.iter().zip([4 - sizes.len(), 1, 1]).zip(&Side::THREE[..]) {
            let what = if sizes.len() == 3 { side.name() } else { "size" };
            let read = self.required(size.column, what, |reader, cell| {
                let (lengths, in_cell) = reader.lengths(
                    if mapping.quantity().is_some() { &cell.text } else { unshared(cell)? },
                    count,
                )?;
                order = order.take().or(in_cell);
                if lengths.iter().any(|length| length.value.is_zero()) {
                    return Err(bad_cell(&cell.text, "makes a side zero", "write a positive size"));
                }
                lengths.into_iter().map(|length| size.complete(length, row)).collect::<Result<Vec<_>, _>>()
            });
            sides.extend(read.into_iter().flatten());
        }
        let sides = <[Amount<Unit>; 3]>::try_from(sides).ok()?;
        sides.iter().for_each(|side| add_once(&mut self.seen.size_units, side.unit));
        Some(mapping.side_order(order).map(|at| sides[at]))
    }

    /// Weights round down and limits up, by under a milligram, so that two 10 lb boxes still make 20 lb.
    fn weight(&mut self, quantity: u32) -> Option<Decimal> {
        let Some(weight) = self.plan.weights.iter().find(|weight| !weight.column.is(Role::MaxLoad)) else {
            return Some(Decimal::ZERO);
        };
        let boxes = Decimal::from(if weight.column.is(Role::TotalWeight) { quantity } else { 1 });
        let kilograms = self.kilograms(weight)?.unwrap_or_else(|| {
            self.log.warn([self.row.line], "the weight is blank; read as 0");
            Decimal::ZERO
        });
        Some(
            (kilograms / boxes).round_dp_with_strategy(WEIGHT_DECIMALS, RoundingStrategy::ToZero).normalize(),
        )
    }

    fn max_load(&mut self, handling: &Handling) -> Option<Option<Decimal>> {
        let is_limited = |column: &Column| {
            column
                .cell(self.row)
                .is_some_and(|cell| cell.is_numeric() || answer(&cell.text) != Some(Answer::Any))
        };
        let limit =
            self.plan.weights.iter().find(|load| load.column.is(Role::MaxLoad) && is_limited(load.column));
        let stated = limit.map_or(Some(None), |limit| self.kilograms(limit))?;
        if handling.stackable == Some(false) && stated.is_some_and(|load| !load.is_zero()) {
            self.log.warn([self.row.line], "not stackable, though it has a max load; nothing goes on top");
        }
        Some(match handling.stackable {
            Some(false) => Some(Decimal::ZERO),
            None if handling.fragile && stated.is_none() => Some(Decimal::ZERO),
            _ => stated.map(|load| {
                load.round_dp_with_strategy(WEIGHT_DECIMALS, RoundingStrategy::AwayFromZero).normalize()
            }),
        })
    }

    fn kilograms(&mut self, weight: &Measured<WeightUnit>) -> Option<Option<Decimal>> {
        let (row, is_total) = (self.row, weight.column.is(Role::TotalWeight));
        let read = |reader: &mut AmountReader, cell: &Cell| {
            weight.complete(reader.amount(if is_total { unshared(cell)? } else { &cell.text })?, row)
        };
        let amount = self.optional(weight.column, read)?;
        amount
            .iter()
            .filter(|amount| !amount.value.is_zero())
            .for_each(|amount| add_once(&mut self.seen.weight_units, amount.unit));
        Some(amount.map(|amount| amount.value * amount.unit.map_or(Decimal::ONE, Measure::size)))
    }

    /// Only the objective `fill` needs a value, so a price such as "on request" stops nothing.
    fn value(&mut self, quantity: u32) -> Option<Decimal> {
        let column = self.plan.mapping.get(&[Role::Value, Role::TotalValue])?;
        let is_total = column.is(Role::TotalValue);
        let cell = column.cell(self.row).filter(|cell| cell.value().is_ok() && !(is_total && cell.merged));
        let value = cell.and_then(|cell| AmountReader::new(cell, self.plan.notation).money(&cell.text));
        if value.is_none() && self.plan.counts_value {
            self.log.warn(
                [self.row.line],
                format!("column {column} gives no value; under `fill`, the volume stands for it"),
            );
        }
        Some(
            (value? / Decimal::from(if is_total { quantity } else { 1 }))
                .round_dp(WEIGHT_DECIMALS)
                .normalize(),
        )
    }

    fn stop(&mut self) -> Option<u32> {
        let Some(column) = self.plan.mapping.get(&[Role::Stop]) else { return Some(1) };
        let stop = self.optional(column, |reader, cell| {
            let (before, number) = cell.text.split_at(cell.text.find(char::is_numeric).unwrap_or(0));
            let says_stop = before.is_empty() || matches!(words(before)[..], [Word::Stop | Word::No]);
            let number =
                ["st", "nd", "rd", "th"].iter().find_map(|end| number.strip_suffix(end)).unwrap_or(number);
            let stop = reader.count(number).ok().and_then(|stop| u32::try_from(stop).ok());
            let remedy = "number the stops from 1, or add the column to cargo.columns.ignore";
            stop.filter(|&stop| stop > 0 && says_stop)
                .ok_or_else(|| bad_cell(&cell.text, "is no stop", remedy))
        })?;
        if stop.is_none() {
            self.log.warn([self.row.line], "the stop is blank; read as 1");
        }
        Some(stop.unwrap_or(1))
    }

    fn required<T>(
        &mut self,
        column: &Column,
        what: &str,
        read: impl FnOnce(&mut AmountReader, &Cell) -> Result<T, CargoFault>,
    ) -> Option<T> {
        let missing = || CargoFault::new(format!("the {what} is missing"), "fill it in, or delete the row");
        let value = self.optional(column, read)?;
        self.log.check(self.row.line, column, value.ok_or_else(missing))
    }

    /// `None` for a fault, and `Some(None)` for a blank.
    fn optional<T>(
        &mut self,
        column: &Column,
        read: impl FnOnce(&mut AmountReader, &Cell) -> Result<T, CargoFault>,
    ) -> Option<Option<T>> {
        let Some(cell) = column.cell(self.row) else { return Some(None) };
        let mut reader = AmountReader::new(cell, self.plan.notation);
        let value = cell.value().and_then(|_| read(&mut reader, cell));
        self.seen.doubtful.extend(reader.is_doubtful.then_some(self.row.line));
        self.log.check(self.row.line, column, value).map(Some)
    }
}

fn add_once<T: PartialEq>(all: &mut Vec<T>, one: T) {
    all.extend((!all.contains(&one)).then_some(one));
}

/// A count that is merged over several rows would be counted in each.
fn unshared(cell: &Cell) -> Result<&str, CargoFault> {
    let remedy = "give each kind of box one row, with figures of its own";
    (!cell.merged)
        .then_some(&*cell.text)
        .ok_or_else(|| CargoFault::new("the cell is merged with the row above", remedy))
}
