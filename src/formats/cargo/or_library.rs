//! The OR-Library's container loading format.
//!
//! The number of instances; then for each its number and perhaps a seed, the container's length, width
//! and height, the number of box types, and a line a type. No count is trusted before its lines are read.

use rust_decimal::Decimal;

use super::common::{Cargo, CargoFault, Context, bad_cell, with_sides_up};
use crate::formats::box_spec::BoxSpec;

use crate::formats::text::Text;
use crate::model::limits::{MAX_BOX_TYPES, MAX_LENGTH};

const TYPE_LINE: &str = "a box type: its number, three pairs of a side and a 0/1 flag, and the quantity";

/// Whether the text opens as this format does: with a count alone on its line, and then more numbers.
pub(super) fn recognise(text: &Text) -> bool {
    let numbers = |line: &str| line.split_whitespace().all(|word| word.parse::<f64>().is_ok());
    let mut lines = lines(text);
    lines.next().is_some_and(|(_, line)| line.split_whitespace().count() == 1 && numbers(line))
        && lines.take(2).all(|(_, line)| numbers(line))
}

/// Reads one instance, counted from 1, and returns the number of instances. The whole file must
/// be sound, since one wrong count shifts all that follows.
pub(super) fn read(text: &Text, cx: &mut Context) -> Result<usize, CargoFault> {
    let (wanted, unit) = (cx.options.instance, cx.job_unit.or(cx.options.unit));
    if cx.options.unit.is_some_and(|own| Some(own) != unit) {
        return Err(CargoFault::new("an OR-Library file is not converted", "remove cargo.unit"));
    }
    let mut lines = lines(text);
    let (first, count) = announced(&mut lines, "the number of instances")?;
    let number = wanted.unwrap_or(1);
    let mut chosen = None;
    for index in 1..=count {
        if lines.peek().is_none() {
            let cause = format!("the file announces {count} instances but holds {}", index - 1);
            return Err(CargoFault::new(cause, "correct the count, or get the whole file").at(first));
        }
        let cargo = instance(&mut lines)?;
        if index == number {
            chosen = Some(cargo);
        }
    }
    if let Some((line, _)) = lines.next() {
        let cause = format!("the file goes on after the {count} instance(s) that it announces");
        return Err(CargoFault::new(cause, "correct the number of instances or of box types").at(line));
    }
    let cargo = chosen.ok_or_else(|| {
        CargoFault::new(format!("there is no instance {number}"), format!("choose one from 1 to {count}"))
    })?;
    let hint = if wanted.is_none() && count > 1 { " (--instance chooses another)" } else { "" };
    cx.cargo = Cargo { unit, ..cargo };
    cx.note(format!("OR-Library file, instance {number} of {count}{hint}"));
    Ok(count)
}

fn instance(lines: &mut Lines) -> Result<Cargo, CargoFault> {
    next_numbers(lines, &[1, 2], "the number of an instance, and perhaps its seed")?;
    let (line, sides) = next_numbers(lines, &[3], "the container's length, width and height")?;
    let container = [side(sides[0], line)?, side(sides[1], line)?, side(sides[2], line)?];
    let (count_line, count) = announced(lines, "the number of box types")?;
    if count > MAX_BOX_TYPES {
        let cause = format!("{count} box types are more than the limit of {MAX_BOX_TYPES}");
        return Err(CargoFault::new(cause, "correct the count, or split the cargo").at(count_line));
    }
    let mut cargo = Cargo { container: Some(container), ..Cargo::default() };
    for found in 0..count {
        if lines.peek().is_none_or(|(_, line)| line.split_whitespace().count() <= 2) {
            let cause = format!("the instance announces {count} box types but holds {found}");
            return Err(CargoFault::new(cause, "correct the count, or get the whole file").at(count_line));
        }
        let (line, mut numbers) = next_numbers(lines, &[7, 8], TYPE_LINE)?;
        if numbers.len() == 7 {
            let name = restore_flag(&mut numbers).ok_or_else(|| expected(TYPE_LINE).at(line))?;
            cargo.warnings.push(format!("line {line}: the {name} has no flag; read as allowed to point up"));
        }
        cargo.boxes.push(box_type(&numbers, line)?);
    }
    cargo.boxes.retain(|spec| spec.quantity > 0);
    Ok(cargo)
}

/// Puts a 1 where a flag is missing, if only one reading is possible, and names the side.
fn restore_flag(numbers: &mut Vec<u64>) -> Option<&'static str> {
    let is_sound = |numbers: &[u64]| numbers[1..7].chunks(2).all(|pair| pair[0] > 0 && pair[1] <= 1);
    if is_sound(numbers) {
        // It may as well be the quantity that is missing.
        return None;
    }
    let mut readings = [(2, "length"), (4, "width"), (6, "height")].into_iter().filter_map(|(at, name)| {
        let whole = [&numbers[..at], &[1], &numbers[at..]].concat();
        is_sound(&whole).then_some((whole, name))
    });
    let (whole, name) = readings.next()?;
    readings.all(|(other, _)| other == whole).then(|| *numbers = whole)?;
    Some(name)
}

fn box_type(numbers: &[u64], line: usize) -> Result<BoxSpec, CargoFault> {
    let fault = |cause: &str, remedy| CargoFault::new(cause, remedy).at(line);
    let up = match [numbers[2], numbers[4], numbers[6]] {
        [0, 0, 0] => return Err(fault("no side may point up", "set at least one flag to 1")),
        flags => flags.map(|flag| flag == 1),
    };
    if let Some(other) = [numbers[2], numbers[4], numbers[6]].iter().find(|&&flag| flag > 1) {
        return Err(fault(&format!("{other} is not a flag"), "write 0 or 1 after each side"));
    }

    Ok(BoxSpec {
        name: numbers[0].to_string(),
        length: side(numbers[1], line)?,
        width: side(numbers[3], line)?,
        height: side(numbers[5], line)?,
        quantity: u32::try_from(numbers[7]).map_err(|_| fault("the quantity is too large", "correct it"))?,
        rotation: with_sides_up(up),
        weight: Decimal::ZERO,
        max_load: None,
        stop: 1,
        floor: false,
        max_stack: None,
        group: None,
        value: None,
        line,
    })
}

fn side(number: u64, line: usize) -> Result<Decimal, CargoFault> {
    if number == 0 || number > MAX_LENGTH.unsigned_abs() {
        let remedy = format!("give a size from 1 to {MAX_LENGTH}");
        return Err(CargoFault::new(format!("a side is {number}"), remedy).at(line));
    }
    Ok(number.into())
}

fn expected(what: &str) -> CargoFault {
    CargoFault::new(format!("expected {what}"), "correct this line, or the count above it")
}

/// The lines that are not blank, with their numbers.
type Lines<'a> = std::iter::Peekable<Box<dyn Iterator<Item = (usize, &'a str)> + 'a>>;

fn lines(text: &Text) -> Lines<'_> {
    let filled = (1_usize..).zip(text.content.lines()).filter(|(_, line)| !line.trim().is_empty());
    (Box::new(filled) as Box<dyn Iterator<Item = _>>).peekable()
}

/// The next line, which must hold as many whole numbers as one of `counts`.
fn next_numbers(lines: &mut Lines, counts: &[usize], what: &str) -> Result<(usize, Vec<u64>), CargoFault> {
    let ended = || CargoFault::new(format!("the file ends before {what}"), "get the whole file");
    let (line, text) = lines.next().ok_or_else(ended)?;
    if !counts.contains(&text.split_whitespace().count()) {
        return Err(expected(what).at(line));
    }
    let fault = |word| bad_cell(word, "is negative, too large or not a whole number", format!("give {what}"));
    let number = |word| str::parse(word).map_err(|_| fault(word).at(line));
    Ok((line, text.split_whitespace().map(number).collect::<Result<_, _>>()?))
}

fn announced(lines: &mut Lines, what: &str) -> Result<(usize, usize), CargoFault> {
    let (line, numbers) = next_numbers(lines, &[1], what)?;
    if numbers[0] == 0 {
        return Err(CargoFault::new(format!("{what} is 0"), "there must be at least one").at(line));
    }
    Ok((line, usize::try_from(numbers[0]).unwrap_or(usize::MAX)))
}
