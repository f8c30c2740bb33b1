//! Which unit a bare number is in, and exact conversion to the job's unit and to kilograms.

use rust_decimal::{Decimal, RoundingStrategy};

use crate::formats::Unit;
use crate::formats::cargo::error::{CargoFault, bad_cell};
use crate::formats::cargo::header::{Column, Role, titles};
use crate::formats::cargo::limits::SIZE_DECIMALS;
use crate::formats::cargo::log::Log;
use crate::formats::cargo::mapping::Mapping;
use crate::formats::cargo::options::WeightUnit;
use crate::formats::cargo::table::Row;
use crate::formats::cargo::values::{Amount, Measure};

/// A column of sizes or weights, and where its bare numbers get their unit.
pub struct Measured<'a, U> {
    pub column: &'a Column<'a>,
    in_header: Option<U>,
    /// A column whose cells name it.
    units: Option<&'a Column<'a>>,
    fallback: Option<U>,
}

impl<'a, U: Measure> Measured<'a, U> {
    /// For all the columns of one kind. One whose header names no unit follows the others, if they agree;
    /// else a unit in its column among the `remarks`, the `key`, or a sentence among the remarks.
    pub fn all(
        columns: &[&'a Column],
        mapping: &'a Mapping,
        key: Option<U>,
        remarks: &[&Row],
        log: &mut Log,
    ) -> Vec<Self> {
        let agreed = |units: &[Option<U>]| {
            let mut named = units.iter().flatten().copied();
            named.next().filter(|&first| named.all(|unit| unit == first))
        };
        let own = Vec::from_iter(columns.iter().map(|column| column.label.unit()));
        let mut stated = |find: &dyn Fn(&Row) -> Option<U>| {
            let (unit, line) = remarks.iter().find_map(|row| Some((find(row)?, row.line)))?;
            let note = format!("{} gives the unit {}", log.place(&[line]), unit.symbol());
            log.notes.extend((!log.notes.contains(&note)).then_some(note));
            Some(unit)
        };
        let beside = |(column, own): (&&Column, &Option<U>)| {
            own.or_else(|| stated(&|row| titles::unit_in_column(row, column.index)))
        };
        let near =
            if agreed(&own).is_some() { own.clone() } else { columns.iter().zip(&own).map(beside).collect() };
        let shared = agreed(&near)
            .or(key)
            .or_else(|| near.contains(&None).then(|| stated(&titles::unit_in_sentence))?);
        let of_units = mapping.others.iter().filter(|column| column.is(Role::UnitOf(U::TOPIC)));
        let measured = |(at, &column): (usize, &&'a Column)| Self {
            column,
            in_header: own[at].filter(|_| !column.label.has_unclear_unit()),
            units: of_units.clone().find(|units| units.index > column.index).or(of_units.clone().next_back()),
            fallback: near[at].or(shared),
        };
        columns.iter().enumerate().map(measured).collect()
    }

    /// The amount with its unit, if the file names one anywhere.
    pub fn complete(&self, amount: Amount<U>, row: &Row) -> Result<Amount<U>, CargoFault> {
        let unit = match self.units.and_then(|units| Some((units, &row.get(units.index)?.text))) {
            _ if amount.unit.is_some() => amount.unit,
            None if self.column.label.has_unclear_unit() => {
                let remedy = format!("name one of {}", U::KNOWN);
                return Err(CargoFault::new("the header's unit is not known or not clear", remedy));
            }
            None => self.fallback,
            Some((units, text)) => {
                let remedy = "correct it, or add that column to cargo.columns.ignore";
                let conflict = |what| Err(bad_cell(text, format!("in column {units} {what}"), remedy));
                match (U::alone(text), self.in_header) {
                    (Some(unit), Some(own)) if unit != own => {
                        return conflict("is not the unit in the header");
                    }
                    (None, None) => return conflict("is no unit that fits here"),
                    (unit, own) => unit.or(own),
                }
            }
        };
        Ok(Amount { unit, ..amount })
    }
}

/// A side in the unit `to`. It is rounded up, so that the real box fits.
pub fn convert(side: Amount<Unit>, to: Option<Unit>, line: usize, log: &mut Log) -> Decimal {
    let change = side.unit.zip(to).filter(|(from, to)| from != to);
    let exact = change.map_or(side.value, |(from, to)| side.value * from.size() / to.size());
    let rounded = exact.round_dp_with_strategy(SIZE_DECIMALS, RoundingStrategy::AwayFromZero);
    if exact.round_dp(SIZE_DECIMALS).is_zero() {
        let cause = format!("a side is so small that it rounds to zero at {SIZE_DECIMALS} decimals");
        log.refuse(line, cause, "correct it, or use a smaller unit");
    } else if rounded != exact {
        let remedy =
            change.map(|(from, _)| format!("; a job in {} avoids this", from.name())).unwrap_or_default();
        log.warn(
            [line],
            format!("a side is rounded up to {SIZE_DECIMALS} decimals, which may spoil an exact fit{remedy}"),
        );
    }
    rounded.normalize()
}

/// Tells what became of the units that the sizes came in. `None` stands for bare numbers.
pub fn tell_lengths(used: &[Option<Unit>], job_unit: Option<Unit>, log: &mut Log) {
    let named = used.iter().flatten().map(|unit| unit.name()).collect::<Vec<_>>().join(" and ");
    let note = match (used, job_unit.map(Unit::name)) {
        ([] | [None], None) => "sizes in the container's unit, as the file names none".to_owned(),
        ([] | [None], Some(unit)) => format!("sizes in {unit}, as the file names no unit"),
        ([_], None) => format!("sizes in {named}, and so is the container"),
        (_, None) => {
            let bare = if used.contains(&None) { " and in no unit" } else { "" };
            let cause = format!("the sizes are in {named}{bare}, and the job has no unit to convert them to");
            return log.refuse(None, cause, "give the container's unit with --unit");
        }
        (_, Some(unit)) if unit == named => format!("sizes in {named}"),
        (_, Some(unit)) => {
            if used.contains(&None) {
                log.warn(
                    [],
                    format!(
                        "some sizes are in {named}; those without a unit are read as {unit} (see cargo.unit)"
                    ),
                );
            }
            format!("sizes in {named}, converted to {unit}")
        }
    };
    log.notes.push(note);
}

pub fn tell_weights(used: &[Option<WeightUnit>], log: &mut Log) {
    match &*used.iter().flatten().map(|unit| unit.symbol()).collect::<Vec<_>>().join(" and ") {
        "" => {}
        "kg" => log.notes.push("weights in kg".to_owned()),
        named if used.contains(&None) => {
            let remedy = "give theirs, as with --set cargo.weight_unit=kg";
            log.refuse(None, format!("some weights are in {named}, and some have no unit"), remedy);
        }
        named => log.notes.push(format!("weights in {named}, converted to kg")),
    }
}
