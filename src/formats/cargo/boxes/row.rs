//! Reads the cells of one row into a box type. Every bad cell is a fault of its own.

use rust_decimal::Decimal;
use rust_decimal::RoundingStrategy::{AwayFromZero, ToZero};

use super::handling::{Handling, Rules};
use super::units::{self, Measured};
use crate::formats::cargo::common::limits::WEIGHT_DECIMALS;
use crate::formats::cargo::common::{
    CargoFault, Cell, CellKind, Context, Row, WeightUnit, bad_cell, too_many,
};
use crate::formats::cargo::header::{Column, Role};
use crate::formats::cargo::mapping::{Mapping, boxes_in};
use crate::formats::cargo::values::{Amount, AmountReader, Measure};
use crate::formats::cargo::vocabulary::{Answer, Side, Word, answer, is_blank, words};
use crate::formats::{BoxSpec, Unit};
use crate::model::limits::MAX_BOXES;

pub struct RowReader<'a> {
    mapping: &'a Mapping<'a>,
    sizes: Vec<Measured<'a, Unit>>,
    /// The weight and the max load, where the list has them.
    weights: Vec<Measured<'a, WeightUnit>>,
    rules: Rules<'a>,
}

/// Reads one cell.
type Read<'f, T> = &'f dyn Fn(&mut AmountReader, &Cell) -> Result<T, CargoFault>;

impl<'a> RowReader<'a> {
    pub fn new(mapping: &'a Mapping, remarks: &[&Row], cx: &mut Context) -> Self {
        let weights = Vec::from_iter(mapping.weight().into_iter().chain(mapping.get(&[Role::MaxLoad])));
        let sizes = Measured::all(&Vec::from_iter(&mapping.sizes), mapping, cx.options.unit, remarks, cx);
        let weights = Measured::all(&weights, mapping, cx.options.weight_unit, remarks, cx);
        Self { mapping, sizes, weights, rules: Rules::new(mapping, cx) }
    }

    /// `None` for a row with faults, or with a quantity of 0. `number` counts the rows of boxes from 1.
    pub fn read(&self, row: &Row, number: usize, cx: &mut Context) -> Option<BoxSpec> {
        let quantity = self.quantity(row, cx);
        if quantity == Some(0) {
            cx.warn([row.line], "skipped, as the quantity is 0");
            return None;
        }
        let (sides, stop, handling) = (self.sides(row, cx), self.stop(row, cx), self.rules.read(row, cx));
        let weight = self.weight(row, quantity.unwrap_or(1), cx);
        let max_load = self.max_load(row, &handling, cx);
        let (rotation, order) = self.rules.rotation(&handling, row.line, cx);
        let (sides, quantity, weight, max_load, stop) = (sides?, quantity?, weight?, max_load?, stop?);
        let [length, width, height] = order.map(|at| units::convert(sides[at], row.line, cx));
        let name = self.mapping.names.iter().find_map(|column| text(row, column));
        let code = |role| text(row, self.mapping.get(&[role])?).filter(|text| !is_blank(text));
        cx.cargo.skus.push(code(Role::Sku));
        let (name, group) = (name.unwrap_or_else(|| format!("box {number}")), code(Role::Group));
        let (value, Handling { floor, max_stack, .. }) = (self.value(row, quantity, cx), handling);
        let line = row.line;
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

    fn quantity(&self, row: &Row, cx: &mut Context) -> Option<u32> {
        let Some(column) = self.mapping.quantity() else { return Some(1) };
        if column.cell(row).is_none() && !cx.is_text && cx.sheet.is_none() {
            // A table in memory leaves out what a `[[box]]` may leave out.
            cx.warn([row.line], "the quantity is blank; read as 1");
            return Some(1);
        }
        let count = self.optional(row, column, cx, &|r, cell| boxes_in(unshared(cell)?, column, r))?;
        let count = count.ok_or_else(|| missing("quantity")).and_then(|count| match count {
            ..=MAX_BOXES => Ok(count as u32),
            _ => Err(too_many(MAX_BOXES as usize, "boxes")),
        });
        cx.check(row.line, column, count)
    }

    fn sides(&self, row: &Row, cx: &mut Context) -> Option<[Amount<Unit>; 3]> {
        let (mut sides, mut order) = (Vec::new(), None);
        for ((size, count), side) in self.sizes.iter().zip(self.mapping.sides_per_cell()).zip(Side::ALL) {
            let read = |reader: &mut AmountReader, cell: &Cell| {
                let cell = if self.mapping.quantity().is_some() { cell } else { unshared(cell)? };
                let (lengths, order) = reader.lengths(&cell.text, count)?;
                if lengths.iter().any(|length| length.value.is_zero()) {
                    return Err(bad_cell(&cell.text, "makes a side zero", "write a positive size"));
                }
                let lengths = lengths.into_iter().map(|length| size.complete(length, row));
                Ok((lengths.collect::<Result<Vec<_>, _>>()?, order))
            };
            let what = if self.sizes.len() == 3 { side.name() } else { "size" };
            let Some(read) = self.optional(row, size.column, cx, &read) else { continue };
            let read = cx.check(row.line, size.column, read.ok_or_else(|| missing(what)));
            let (lengths, in_cell) = read.unwrap_or_default();
            sides.extend(lengths);
            order = order.or(in_cell);
        }
        (sides.len() == 3).then(|| self.mapping.side_order(order).map(|at| sides[at]))
    }

    /// Weights round down and limits up, by under a milligram, so that two 10 lb boxes still make 20 lb.
    fn weight(&self, row: &Row, quantity: u32, cx: &mut Context) -> Option<Decimal> {
        let Some(column) = self.mapping.weight() else { return Some(Decimal::ZERO) };
        let kilograms = self.kilograms(row, &self.weights[0], cx)?;
        if kilograms.is_none() {
            cx.warn([row.line], "the weight is blank; read as 0");
        }
        let each = kilograms.unwrap_or_default() / sharing(column, quantity);
        Some(each.round_dp_with_strategy(WEIGHT_DECIMALS, ToZero).normalize())
    }

    fn max_load(&self, row: &Row, handling: &Handling, cx: &mut Context) -> Option<Option<Decimal>> {
        let is_limit = |cell: &Cell| cell.is_numeric() || answer(&cell.text) != Some(Answer::Any);
        let limit = self.weights.last().filter(|last| last.column.is(Role::MaxLoad));
        let limit = limit.filter(|limit| limit.column.cell(row).is_some_and(is_limit));
        let stated = limit.map_or(Some(None), |limit| self.kilograms(row, limit, cx))?;
        if handling.stackable == Some(false) && stated.is_some_and(|load| !load.is_zero()) {
            cx.warn([row.line], "not stackable, though it has a max load; nothing goes on top");
        }
        let carries = handling.stackable.unwrap_or(!handling.fragile || stated.is_some());
        let load = if carries { stated } else { Some(Decimal::ZERO) };
        Some(load.map(|load| load.round_dp_with_strategy(WEIGHT_DECIMALS, AwayFromZero).normalize()))
    }

    fn kilograms(&self, row: &Row, of: &Measured<WeightUnit>, cx: &mut Context) -> Option<Option<Decimal>> {
        let amount = self.optional(row, of.column, cx, &|reader, cell| {
            let cell = if of.column.is(Role::TotalWeight) { unshared(cell)? } else { cell };
            of.complete(reader.amount(&cell.text)?, row)
        })?;
        let Some(Amount { value, unit }) = amount else { return Some(None) };
        let used = &mut cx.cargo.weight_units;
        used.extend((!value.is_zero() && !used.contains(&unit)).then_some(unit));
        Some(Some(unit.map_or(value, |unit| value * unit.definition().1)))
    }

    /// Only the objective `fill` needs a value, so a price such as "on request" stops nothing.
    fn value(&self, row: &Row, quantity: u32, cx: &mut Context) -> Option<Decimal> {
        let column = self.mapping.get(&[Role::Value, Role::TotalValue])?;

        let cell = column
            .cell(row)
            .filter(|cell| cell.value().is_ok() && !(cell.merged && column.is(Role::TotalValue)));
        let value = cell.and_then(|cell| AmountReader::new(cell, self.mapping.notation).money(&cell.text));
        if value.is_none() && cx.options.counts_value {
            cx.warn([row.line], format!("column {column} gives no value, so the volume stands for it"));
        }
        Some((value? / sharing(column, quantity)).round_dp(WEIGHT_DECIMALS).normalize())
    }

    fn stop(&self, row: &Row, cx: &mut Context) -> Option<u32> {
        let Some(column) = self.mapping.get(&[Role::Stop]) else { return Some(1) };
        let stop = self.optional(row, column, cx, &|reader, Cell { text, .. }| {
            let (before, number) = text.split_at(text.find(char::is_numeric).unwrap_or(0));
            let says_stop = before.is_empty() || matches!(words(before)[..], [Word::Stop | Word::No]);
            let bare = ["st", "nd", "rd", "th"].iter().find_map(|ordinal| number.strip_suffix(ordinal));
            let stop = reader.count(bare.unwrap_or(number)).ok().and_then(|stop| u32::try_from(stop).ok());
            let remedy = "number the stops from 1, or add the column to cargo.columns.ignore";
            stop.filter(|&stop| stop > 0 && says_stop).ok_or_else(|| bad_cell(text, "is no stop", remedy))
        })?;
        if stop.is_none() {
            cx.warn([row.line], "the stop is blank; read as 1");
        }
        Some(stop.unwrap_or(1))
    }

    /// `None` for a fault, and `Some(None)` for a blank.
    fn optional<T>(&self, row: &Row, column: &Column, cx: &mut Context, read: Read<T>) -> Option<Option<T>> {
        let Some(cell) = column.cell(row) else { return Some(None) };
        let mut reader = AmountReader::new(cell, self.mapping.notation);
        let value = cell.value().and_then(|_| read(&mut reader, cell));
        cx.doubtful.extend(reader.is_doubtful.then_some(row.line));
        cx.check(row.line, column, value).map(Some)
    }
}

/// How many boxes share a figure of this column.
fn sharing(column: &Column, quantity: u32) -> Decimal {
    if column.is(Role::TotalWeight) || column.is(Role::TotalValue) { quantity.into() } else { Decimal::ONE }
}

fn missing(what: &str) -> CargoFault {
    CargoFault::new(format!("the {what} is missing"), "fill it in, or delete the row")
}

fn text(row: &Row, column: &Column) -> Option<String> {
    let cell = row.get(column.index).filter(|cell| cell.kind != CellKind::Formula)?;
    Some(Vec::from_iter(cell.text.lines().map(str::trim).filter(|line| !line.is_empty())).join(" "))
}

/// A count that is merged over several rows would be counted in each.
fn unshared(cell: &Cell) -> Result<&Cell, CargoFault> {
    let remedy = "give each kind of box one row, with figures of its own";
    if cell.merged { Err(CargoFault::new("the cell is merged with the row above", remedy)) } else { Ok(cell) }
}
