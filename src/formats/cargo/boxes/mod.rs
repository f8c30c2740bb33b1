//! Stage 5: reads the rows of boxes, in the job's unit and in kilograms.

mod handling;
mod row;
mod units;

use super::header::Role;
use super::log::Log;
use super::mapping::Mapping;
use super::options::CargoOptions;
use super::result::Cargo;
use super::table::Row;
use super::values::Notation;
use crate::formats::{Unit, rotation_keys};
use crate::model::Rotation;
use handling::Rule;
use row::{Plan, RowReader, Seen};
use units::Measured;

/// `remarks` are the rows that may state a unit.
pub fn read(
    rows: &[&Row],
    remarks: &[&Row],
    mapping: &Mapping,
    notation: Notation,
    options: &CargoOptions,
    job_unit: Option<Unit>,
    log: &mut Log,
) -> Cargo {
    let weights = Vec::from_iter(mapping.weight().into_iter().chain(mapping.get(&[Role::MaxLoad])));
    let mut rotation = options.rotation.and_then(|name| rotation_keys::from_keys(Some(name), None).ok());
    let is_packingsolver =
        mapping.sizes[0].is(Role::Axis(0)) && mapping.quantity().is_some_and(|q| q.label.text == "COPIES");
    if is_packingsolver
        && rotation.is_none()
        && !mapping.others.iter().any(|c| c.role.is_some_and(Role::is_turning))
    {
        log.warn(
            [],
            "no box turns, as in any PackingSolver file without rotations; add a column \"rotation\"",
        );
        rotation = Some(Rotation::Fixed);
    }
    let sizes = Measured::all(&Vec::from_iter(&mapping.sizes), mapping, options.unit, remarks, log);
    let weights = Measured::all(&weights, mapping, options.weight_unit, remarks, log);
    let rules = mapping.others.iter().filter_map(Rule::new).collect();
    let (plan, mut seen) = (
        &Plan {
            mapping,
            notation,
            job_unit,
            sizes,
            weights,
            rules,
            rotation,
            counts_value: options.counts_value,
        },
        Seen::default(),
    );
    let read = |(row, number): (&&Row, usize)| RowReader { plan, row, seen: &mut seen, log }.read(number);
    let boxes = rows.iter().zip(1..).filter_map(read).collect();

    let Seen { size_units, weight_units, doubtful, skus } = seen;
    tell_notation(notation, doubtful, log);
    units::tell_weights(&weight_units, log);
    units::tell_lengths(&size_units, job_unit, log);
    let unit = job_unit.or(size_units.first().copied().flatten());
    Cargo { boxes, skus, unit, size_units, weight_units, ..Cargo::default() }
}

fn tell_notation(notation: Notation, doubtful: Vec<usize>, log: &mut Log) {
    let reading = match notation {
        Notation::Stated(mark) | Notation::Shown(mark) => return log.notes.push(format!("decimal {mark}")),
        Notation::Mixed => return log.warn([], "some numbers have a decimal point, and some a comma"),
        _ if doubtful.is_empty() => return,
        Notation::Likely(mark) => {
            format!("the decimal mark is taken to be a {mark}, and a quantity to be whole")
        }
        Notation::Unknown => "a quantity is taken to be whole".to_owned(),
    };
    log.warn(
        doubtful,
        format!("a number such as 1.200 or 1,200 can be read in two ways; {reading} (see cargo.decimal)"),
    );
}
