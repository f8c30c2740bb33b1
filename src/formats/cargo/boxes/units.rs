//! Which unit a bare number is in, and exact conversion to the job's unit.

use rust_decimal::{Decimal, RoundingStrategy};

use crate::formats::Unit;
use crate::formats::cargo::common::limits::SIZE_DECIMALS;
use crate::formats::cargo::common::{CargoFault, Context, Row, bad_cell};
use crate::formats::cargo::header::{Column, Role};
use crate::formats::cargo::mapping::Mapping;
use crate::formats::cargo::titles::{unit_in_column, unit_in_sentence};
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
        cx: &mut Context,
    ) -> Vec<Self> {
        let agreed = |units: &[Option<U>]| {
            let mut named = units.iter().flatten().copied();
            named.next().filter(|&first| named.all(|unit| unit == first))
        };
        let mut stated = |find: &dyn Fn(&Row) -> Option<U>| {
            let (unit, line) = remarks.iter().find_map(|row| Some((find(row)?, row.line)))?;
            cx.note(format!("{} gives the unit {}", cx.place(&[line]), unit.definition().0));
            Some(unit)
        };
        let own = Vec::from_iter(columns.iter().map(|column| U::in_label(&column.label)));
        let mut near = own.clone();
        for (unit, column) in near.iter_mut().zip(columns).filter(|_| agreed(&own).is_none()) {
            *unit = unit.or_else(|| stated(&|row| unit_in_column(row, column.index)));
        }
        let key = agreed(&near).or(key);
        let shared = key.or_else(|| near.contains(&None).then(|| stated(&unit_in_sentence))?);
        let of_units = Vec::from_iter(mapping.others.iter().filter(|c| c.is(Role::UnitOf(U::TOPIC))));
        let measured = |(at, &column): (usize, &&'a Column)| {
            let units = of_units.iter().find(|units| units.index > column.index).or(of_units.last()).copied();
            let in_header = own[at].filter(|_| !column.label.has_unclear_unit());
            Self { column, in_header, units, fallback: near[at].or(shared) }
        };
        columns.iter().enumerate().map(measured).collect()
    }

    /// The amount with its unit, if the file names one anywhere.
    pub fn complete(&self, amount: Amount<U>, row: &Row) -> Result<Amount<U>, CargoFault> {
        let in_column = self.units.and_then(|units| Some((units, row.get(units.index)?)));
        let Some((units, cell)) = in_column.filter(|_| amount.unit.is_none()) else {
            if amount.unit.is_none() && self.column.label.has_unclear_unit() {
                let remedy = format!("name one of {}", U::KNOWN);
                return Err(CargoFault::new("the header's unit is not known or not clear", remedy));
            }
            return Ok(Amount { unit: amount.unit.or(self.fallback), ..amount });
        };
        let conflict = match (U::alone(&cell.text), self.in_header) {
            (Some(unit), Some(own)) if unit != own => "is not the unit in the header",
            (None, None) => "is no unit that fits here",
            (unit, own) => return Ok(Amount { unit: unit.or(own), ..amount }),
        };
        let remedy = "correct it, or add that column to cargo.columns.ignore";
        Err(bad_cell(&cell.text, format!("in column {units} {conflict}"), remedy))
    }
}

/// A side in the job's unit. It is rounded up, so that the real box fits.
pub fn convert(side: Amount<Unit>, line: usize, cx: &mut Context) -> Decimal {
    cx.cargo.size_units.extend((!cx.cargo.size_units.contains(&side.unit)).then_some(side.unit));
    let change = side.unit.zip(cx.job_unit).filter(|(from, to)| from != to);
    let exact = change.map_or(side.value, |(from, to)| side.value * from.definition().1 / to.definition().1);
    let rounded = exact.round_dp_with_strategy(SIZE_DECIMALS, RoundingStrategy::AwayFromZero);
    if exact.round_dp(SIZE_DECIMALS).is_zero() {
        let cause = format!("a side is so small that it rounds to zero at {SIZE_DECIMALS} decimals");
        cx.refuse(Some(line), cause, "correct it, or use a smaller unit");
    } else if rounded != exact {
        let doubt = format!("a side is rounded up to {SIZE_DECIMALS} decimals, which may spoil an exact fit");
        let remedy = change.map(|(from, _)| format!("; a job in {} avoids this", from.name()));
        cx.warn([line], doubt + &remedy.unwrap_or_default());
    }
    rounded.normalize()
}

/// Tells what became of the units that the sizes came in. A job without a unit takes the file's.
pub fn tell_lengths(cx: &mut Context) {
    let used = cx.cargo.size_units.clone();
    cx.cargo.unit = cx.job_unit.or(used.first().copied().flatten());
    let named = Vec::from_iter(used.iter().flatten().map(|unit| unit.name())).join(" and ");
    let note = match (&used[..], cx.job_unit.map(Unit::name)) {
        ([] | [None], None) => "sizes in the container's unit, as the file names none".to_owned(),
        ([] | [None], Some(unit)) => format!("sizes in {unit}, as the file names no unit"),
        ([_], None) => format!("sizes in {named}, and so is the container"),
        (_, None) => {
            let bare = if used.contains(&None) { " and in no unit" } else { "" };
            let cause = format!("the sizes are in {named}{bare}, and the job has no unit to convert them to");
            return cx.refuse(None, cause, "give the container's unit with --unit");
        }
        (_, Some(unit)) if unit == named => format!("sizes in {named}"),
        (_, Some(unit)) => {
            if used.contains(&None) {
                let bare = format!("those without a unit are read as {unit} (see cargo.unit)");
                cx.warn([], format!("some sizes are in {named}; {bare}"));
            }
            format!("sizes in {named}, converted to {unit}")
        }
    };
    cx.note(note);
}

pub fn tell_weights(cx: &mut Context) {
    let used = &cx.cargo.weight_units;
    match &*Vec::from_iter(used.iter().flatten().map(|unit| unit.definition().0)).join(" and ") {
        "" => {}
        "kg" => cx.note("weights in kg".to_owned()),
        named if used.contains(&None) => {
            let remedy = "give theirs, as with --set cargo.weight_unit=kg";
            cx.refuse(None, format!("some weights are in {named}, and some have no unit"), remedy);
        }
        named => cx.note(format!("weights in {named}, converted to kg")),
    }
}
