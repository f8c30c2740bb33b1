//! Reads the cells of one row into a box type. Every bad cell is a fault of its own.

use rust_decimal::Decimal;

use super::columns::{Mapping, Sizes};
use super::counts;
use super::findings::Findings;
use super::handling::{Handling, HandlingColumns};
use super::heading::{Heading, Role, side_order};
use super::measure::{Amount, Reader};
use super::notation::notation_of;
use super::number::Notation;
use super::units::{self, UnitSource};
use super::vocabulary::UNLIMITED;
use super::words::{self, Word};
use crate::formats::Unit;
use crate::formats::box_spec::BoxSpec;
use crate::formats::cargo::error::{CargoFault, quoted};
use crate::formats::cargo::options::WeightUnit;
use crate::formats::cargo::table::{Cell, CellKind, Row};
use crate::model::limits::MAX_BOXES;

/// A box type whose sides are still in the units of the file.
pub(super) struct Entry {
    pub spec: BoxSpec,
    /// Of the length, the width and the height.
    pub units: [Option<Unit>; 3],
}

pub(super) struct RowReader<'a> {
    pub mapping: &'a Mapping,
    pub notation: Notation,
    /// One for each size column.
    pub sizes: Vec<UnitSource<'a, Unit>>,
    pub weight: Option<UnitSource<'a, WeightUnit>>,
    pub max_load: Option<UnitSource<'a, WeightUnit>>,
    pub handling: HandlingColumns<'a>,
}

impl RowReader<'_> {
    /// `None` for a row with faults, or with a quantity of 0. `number` counts the rows of boxes from 1.
    pub fn read(&self, row: &Row, number: usize, found: &mut Found) -> Option<Entry> {
        let quantity = self.quantity(row, found);
        if quantity == Some(0) {
            found.findings.warn([row.line], "skipped, as the quantity is 0");
            return None;
        }
        let sides = self.sides(row, found);
        let weight = self.weight(row, quantity.unwrap_or(1), found);
        let handling = self.handling.read(row, found.findings);
        let max_load = self.max_load(row, &handling, found);
        let stop = self.stop(row, found);

        let (rotation, order, is_whole) = handling.rotation();
        if !is_whole {
            let message = "a side may point up in both of its orientations or in neither, so fewer are used";
            found.findings.warn([row.line], message);
        }
        let sides = sides?;
        let [length, width, height] = order.map(|at| sides[at].value);
        let (name, line) = (self.name(row).unwrap_or_else(|| format!("box {number}")), row.line);
        let (quantity, weight, max_load, stop) = (quantity?, weight?, max_load?, stop?);
        let spec = BoxSpec {
            name,
            length,
            width,
            height,
            quantity,
            rotation,
            weight,
            max_load,
            stop,
            floor: false,
            max_stack: None,
            group: None,
            value: None,
            line,
        };
        Some(Entry { spec, units: order.map(|at| sides[at].unit) })
    }

    fn name(&self, row: &Row) -> Option<String> {
        let cell = self.mapping.names.iter().find_map(|heading| row.get(heading.column))?;
        let lines = cell.text.lines().map(str::trim).filter(|line| !line.is_empty());
        (cell.kind != CellKind::Formula).then(|| lines.collect::<Vec<_>>().join(" "))
    }

    fn quantity(&self, row: &Row, found: &mut Found) -> Option<u32> {
        let Some(heading) = &self.mapping.quantity else { return Some(1) };
        let read = |reader: &mut Reader, cell: &Cell| {
            let count = counts::boxes(reader, heading, unshared(cell)?)?;
            u32::try_from(count).ok().filter(|_| count <= MAX_BOXES).ok_or_else(|| {
                CargoFault::new(format!("{count} boxes are more than the limit of {MAX_BOXES}"), "correct it")
            })
        };
        self.required(row, heading, "quantity", found, read)
    }

    fn sides(&self, row: &Row, found: &mut Found) -> Option<[Amount<Unit>; 3]> {
        let complete = |source: &UnitSource<Unit>, side: Amount<Unit>, cell: &Cell| {
            if side.value.is_zero() {
                let cause = format!("{} makes a side zero", quoted(&cell.text));
                return Err(CargoFault::new(cause, "write a positive size"));
            }
            if self.mapping.quantity.is_none() {
                unshared(cell)?;
            }
            Ok(Amount { unit: source.unit(row, side.unit)?, ..side })
        };
        if let Sizes::Together(heading) = &self.mapping.sizes {
            return self.required(row, heading, "size", found, |reader, cell| {
                let (lengths, in_cell) = reader.size(&cell.text)?;
                let order = in_cell.map_or_else(|| heading.side_order(), side_order);
                let [length, width, height] = order.map(|at| complete(&self.sizes[0], lengths[at], cell));
                Ok([length?, width?, height?])
            });
        }
        let [length, width, height] = [(0, "length"), (1, "width"), (2, "height")].map(|(at, what)| {
            let source = &self.sizes[at];
            self.required(row, source.heading, what, found, |reader, cell| {
                complete(source, reader.length(&cell.text)?, cell)
            })
        });
        Some([length?, width?, height?])
    }

    fn weight(&self, row: &Row, quantity: u32, found: &mut Found) -> Option<Decimal> {
        let Some(source) = &self.weight else { return Some(Decimal::ZERO) };
        let is_total = source.heading.role == Some(Role::TotalWeight);
        let Some(weight) = self.kilograms(row, source, is_total, found)? else {
            found.findings.warn([row.line], "the weight is blank; read as 0");
            return Some(Decimal::ZERO);
        };
        Some(units::round_weight(if is_total { weight / Decimal::from(quantity) } else { weight }, false))
    }

    fn max_load(&self, row: &Row, handling: &Handling, found: &mut Found) -> Option<Option<Decimal>> {
        let is_unlimited =
            |cell: &Cell| !cell.is_numeric() && words::is_among(UNLIMITED, &words::folded(&cell.text));
        let stated = match &self.max_load {
            Some(source) if row.get(source.heading.column).is_some_and(is_unlimited) => None,
            Some(source) => self.kilograms(row, source, false, found)?,
            None => None,
        };
        if handling.stackable == Some(false) && stated.is_some_and(|load| !load.is_zero()) {
            found.findings.warn([row.line], "not stackable, though it has a max load; nothing goes on top");
        }
        Some(match handling.stackable {
            Some(false) => Some(Decimal::ZERO),
            None if handling.fragile && stated.is_none() => Some(Decimal::ZERO),
            _ => stated.map(|load| units::round_weight(load, true)),
        })
    }

    fn kilograms(
        &self,
        row: &Row,
        source: &UnitSource<WeightUnit>,
        is_total: bool,
        found: &mut Found,
    ) -> Option<Option<Decimal>> {
        let mut unit = None;
        let weight = self.optional(row, source.heading, found, |reader, cell| {
            let weight = reader.weight(if is_total { unshared(cell)? } else { &cell.text })?;
            unit = source.unit(row, weight.unit)?;
            Ok(units::kilograms(weight.value, unit))
        })?;
        if weight.is_some_and(|weight| !weight.is_zero()) && !found.weight_units.contains(&unit) {
            found.weight_units.push(unit);
        }
        Some(weight)
    }

    fn stop(&self, row: &Row, found: &mut Found) -> Option<u32> {
        let Some(heading) = &self.mapping.stop else { return Some(1) };
        let stop = self.optional(row, heading, found, |reader, cell| {
            let (before, number) = cell.text.split_at(cell.text.find(char::is_numeric).unwrap_or(0));
            let says_stop = before.is_empty() || matches!(words::words(before)[..], [Word::Stop | Word::No]);
            let number =
                ["st", "nd", "rd", "th"].iter().find_map(|end| number.strip_suffix(end)).unwrap_or(number);
            let stop = reader.count(number).ok().and_then(|stop| u32::try_from(stop).ok());
            stop.filter(|&stop| stop > 0 && says_stop).ok_or_else(|| {
                let remedy = "number the stops from 1, or add the column to cargo.columns.ignore";
                CargoFault::new(format!("{} is no stop", quoted(&cell.text)), remedy)
            })
        })?;
        if stop.is_none() {
            found.findings.warn([row.line], "the stop is blank; read as 1");
        }
        Some(stop.unwrap_or(1))
    }

    fn required<T>(
        &self,
        row: &Row,
        heading: &Heading,
        what: &str,
        found: &mut Found,
        read: impl FnOnce(&mut Reader, &Cell) -> Result<T, CargoFault>,
    ) -> Option<T> {
        let missing = || CargoFault::new(format!("the {what} is missing"), "fill it in, or delete the row");
        let value = self.optional(row, heading, found, read)?;
        found.findings.check(row.line, heading, value.ok_or_else(missing))
    }

    /// `None` for a fault, and `Some(None)` for a blank.
    fn optional<T>(
        &self,
        row: &Row,
        heading: &Heading,
        found: &mut Found,
        read: impl FnOnce(&mut Reader, &Cell) -> Result<T, CargoFault>,
    ) -> Option<Option<T>> {
        let Some(cell) = row.get(heading.column).filter(|cell| !words::is_blank(&cell.text)) else {
            return Some(None);
        };
        let mut reader = Reader::new(notation_of(cell, self.notation));
        let value = cell.value().and_then(|_| read(&mut reader, cell));
        if reader.is_doubtful {
            found.doubtful.push(row.line);
        }
        found.findings.check(row.line, heading, value).map(Some)
    }
}

/// What reading the rows brings to light, beside the boxes.
pub(super) struct Found<'a> {
    pub findings: &'a mut Findings,
    /// The units that weights came in.
    pub weight_units: Vec<Option<WeightUnit>>,
    /// Lines with a number whose decimal mark is not certain.
    pub doubtful: Vec<usize>,
}

/// A count that is merged over several rows would be counted in each.
fn unshared(cell: &Cell) -> Result<&str, CargoFault> {
    let remedy = "give each kind of box one row, with figures of its own";
    if cell.merged {
        Err(CargoFault::new("the cell is merged with the row above", remedy))
    } else {
        Ok(&cell.text)
    }
}
