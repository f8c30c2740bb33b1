//! A type of container, from whichever gives it. A size that is set on top of the job wins,
//! then a preset set on top, then the job's own, and last the container of an OR-Library file.

use rust_decimal::Decimal;

use super::JobError;
use super::source::Source;
use super::tables::{AxleTable, ContainerTable, Number};
use crate::formats::problem_spec::ContainerSpec;
use crate::formats::{Preset, Unit};

/// `key` leads to the table. `fallback` is the width, height and depth that the cargo file offers.
pub fn resolve<'a>(
    source: &Source,
    table: &'a ContainerTable,
    key: &str,
    unit: Option<Unit>,
    fallback: [Option<Decimal>; 3],
) -> Result<ContainerSpec, JobError> {
    let depth = depth_or_length(source, table.depth.as_ref(), table.length.as_ref())?;
    let mut given = [table.width.as_ref(), table.height.as_ref(), depth];
    let (mut sizes, mut max_weight, mut used): (_, _, Option<Preset>) = (fallback, None, None);
    let is_in_file = |size: &Number| !source.is_override(size.0.span());

    if let Some(preset) = &table.preset {
        let is_on_top = source.is_override(preset.span());
        if is_on_top {
            given = given.map(|size| size.filter(|size| !is_in_file(size)));
        } else if let Some(size) = given.into_iter().flatten().find(|size| is_in_file(size)) {
            let message = "`preset` already gives the container's sizes; keep either it or the sizes";
            return Err(source.error_at(Some(size.0.span().start), message.into()));
        }
        let is_replaced = !is_on_top && given.iter().all(Option::is_some);
        if !is_replaced {
            let message = "a preset needs the unit of your sizes; give --unit, or `unit` at the top of the job: \
                           mm, cm, m, in or ft";
            let unit = unit.ok_or_else(|| source.error(&format!("{key}.preset"), message))?;
            sizes = preset.get_ref().sizes(unit).map(Some);
            max_weight = Some(preset.get_ref().payload());
            used = Some(*preset.get_ref());
        }
    }

    for (size, number) in
        sizes.iter_mut().chain([&mut max_weight]).zip(given.into_iter().chain([table.max_weight.as_ref()]))
    {
        if let Some(number) = number {
            *size = Some(source.decimal(number)?);
        }
    }
    let ([Some(width), height @ Some(_), depth] | [Some(width), height, depth @ Some(_)]) = sizes else {
        let missing = if sizes[0].is_none() { "width" } else { "height" };
        let message = format!(
            "the container has no {missing}; give --width and --height, a preset such as --container 40hc, \
             or `width` and `height` under [container] in a job"
        );
        return Err(source.error(key, message));
    };
    let pair = |first, second| Ok::<_, JobError>([source.decimal(first)?, source.decimal(second)?]);
    let axle = |axle: &'a AxleTable| pair(&axle.z, &axle.max_load);
    let axles = match table.axles.as_deref() {
        None => None,
        Some([first, second]) => Some([axle(first)?, axle(second)?]),
        Some(others) => {
            let message = format!(
                "`axles` lists {}, and takes two; give a group of axles as one, at its middle",
                others.len()
            );
            return Err(source.error(&format!("{key}.axles"), message));
        }
    };
    Ok(ContainerSpec {
        name: source.optional_text(table.name.as_ref())?,
        preset: used,
        width,
        height,
        depth,
        max_weight,
        cost: source.optional_decimal(table.cost.as_ref())?,
        quantity: table.quantity,
        loaded_from: table.loaded_from,
        door: table.door.as_ref().map(|door| pair(&door.width, &door.height)).transpose()?,
        axles,
    })
}

/// The one of the two synonyms that is given.
pub fn depth_or_length<'a>(
    source: &Source,
    depth: Option<&'a Number>,
    length: Option<&'a Number>,
) -> Result<Option<&'a Number>, JobError> {
    match (depth, length) {
        (Some(_), Some(length)) => {
            let message = "`length` is another name for `depth`; keep one of them";
            Err(source.error_at(Some(length.0.span().start), message.into()))
        }
        _ => Ok(depth.or(length)),
    }
}
