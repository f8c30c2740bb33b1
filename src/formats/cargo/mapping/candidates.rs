//! The columns that are not yet taken, and the choice of the best among them for each role.

use std::collections::{BTreeMap, BTreeSet};

use super::counts::{self, Numbering};
use crate::formats::cargo::common::{CargoFault, Cell, CellKind, Context, Row, WeightUnit, listed, quoted};
use crate::formats::cargo::header::{Column, Header, Role};
use crate::formats::cargo::values::{Measure, numerals};
use crate::formats::cargo::vocabulary::Word::{self, *};
use crate::formats::cargo::vocabulary::{Answer, Side, answer};

type LengthUnit = crate::formats::Unit;

pub struct Candidates<'a, 'c> {
    pub header: Header<'a>,
    cx: &'c mut Context,
}

impl<'a, 'c> Candidates<'a, 'c> {
    /// The header's columns and those without a header, with their cells.
    pub fn new(header: &[Column<'a>], body: &'a [Row], cx: &'c mut Context) -> Self {
        let mut columns = BTreeMap::from_iter(header.iter().map(|column| (column.index, column.clone())));
        let is_size = |column: &&Column| column.role.is_some_and(Role::is_size);
        let sizes = BTreeSet::from_iter(header.iter().filter(is_size).map(|column| column.index));
        let has_size = |cell: &Cell| sizes.contains(&cell.column) && cell.has_digit();
        for row in body.iter().filter(|row| row.cells.iter().any(has_size)) {
            for cell in &row.cells {
                let column = columns.entry(cell.column).or_insert_with(|| Column::new(cell.column, ""));
                column.cells.push((row.line, cell));
            }
        }
        let named = Vec::from_iter(header.iter().filter(|c| c.named).filter_map(|c| c.role));
        // Alone, "Height vertical" may say that it must be; beside others, that it may.
        let goes_by_sides = header.iter().filter_map(side_up).count() > 1;
        let has_side = header.iter().any(|column| matches!(column.role, Some(Role::Side(_))));
        for column in columns.values_mut() {
            let role = match by_cells(column) {
                Some(Role::Size) if has_side && holds(column, 2) && !holds(column, 3) => {
                    Some(Role::Footprint)
                }
                Some(Role::Upright) if goes_by_sides && !column.named => side_up(column).or(column.role),
                Some(Role::Value)
                    if column.label.has(&[Price]) && !cx.options.counts_value && !column.named =>
                {
                    None
                }
                role => role,
            };
            column.role = role.filter(|role| column.named || !named.contains(role));
        }
        Self { header: Header { columns: columns.into_values().collect(), ..Header::default() }, cx }
    }

    /// The columns that fit a role best.
    pub fn best(&self, role: Role) -> Vec<&Column<'a>> {
        let all = self.header.columns.iter().filter(|column| column.is(role));
        let best = all.clone().map(merit).max();
        all.filter(|column| Some(merit(column)) == best).collect()
    }

    fn remove(&mut self, index: usize) -> Option<Column<'a>> {
        self.header.columns.extract_if(.., |column| column.index == index).next()
    }

    /// Takes the best column for a role. Two that are as good and differ are a fault.
    pub fn take(&mut self, role: Role, key: &str) -> Option<Column<'a>> {
        let mut rivals = self.best(role);
        // The same figure in two units is no conflict: the job's unit, or kilograms, needs no converting.
        let units = |c: &Column| (LengthUnit::in_label(&c.label), WeightUnit::in_label(&c.label));
        rivals.sort_by_key(|column| match units(column) {
            (Some(unit), _) => self.cx.job_unit.is_some_and(|wanted| wanted != unit),
            (_, unit) => unit.is_some_and(|unit| unit != WeightUnit::Kg),
        });
        let first = *rivals.first()?;
        let agrees = |other: &&Column| {
            let ours = first.cells.iter().map(|(line, cell)| (line, &cell.text));
            let both = [units(first), units(other)];
            let in_two_units = both[0] != both[1] && !both.contains(&(None, None));
            in_two_units || ours.eq(other.cells.iter().map(|(line, cell)| (line, &cell.text)))
        };
        let (index, fault) = (first.index, (!rivals.iter().all(agrees)).then(|| ambiguous(&rivals, key)));
        self.cx.faults.extend(fault);
        self.remove(index)
    }

    /// Of the sets of columns that give three sides, the one whose worst column is best.
    pub fn take_sizes(&mut self) -> Option<Vec<Column<'a>>> {
        let mut sets = self.header.side_sets();
        sets.extend(self.header.has(Role::Size).then(|| vec![Role::Size]));
        let worst = |set: &Vec<Role>| set.iter().map(|&role| merit(self.best(role)[0])).min();
        let set = sets.into_iter().rev().max_by_key(worst)?;
        let key = |side: Side| if set.len() == 3 { side.name() } else { "size" };
        set.iter().zip(Side::ALL).map(|(&role, side)| self.take(role, key(side))).collect()
    }

    /// The count of the boxes, or failing that, their running numbers.
    pub fn take_quantity(&mut self) -> Option<Column<'a>> {
        counts::set_pieces_aside(&mut self.header.columns);
        let quantity = self.take(Role::Quantity, "quantity");
        let has_runs = |column| Some((column, Numbering::of(column).filter(Numbering::has_runs)?));
        let Some((numbers, runs)) = self.header.columns.iter().find_map(has_runs) else { return quantity };
        let Some(quantity) = quantity else {
            return Some(Column { role: Some(Role::BoxNumbers), ..self.remove(numbers.index)? });
        };
        if runs.casts_doubt_on(&quantity) {
            let cause = format!("column {numbers} numbers other boxes than column {quantity} counts");
            let remedy = format!(
                "go by the numbers with --set 'cargo.columns.ignore=[{0}]', or by the count with \
                 --set cargo.columns.quantity={0}",
                quantity.position()
            );
            self.cx.refuse(None, format!("the quantity is ambiguous: {cause}"), &remedy);
        }
        Some(quantity)
    }

    /// The weight of one box, unless it is net and the row's total is not, or the user names the total.
    pub fn take_weight(&mut self) -> Option<Column<'a>> {
        let rank = |role| Some(self.best(role).first()?.rank());
        let (each, total) = (rank(Role::Weight), rank(Role::TotalWeight));
        let is_total = each.is_none_or(|each| each < 0 && total > Some(0)) || total == Some(i32::MAX);
        if is_total {
            self.take(Role::TotalWeight, "total_weight")
        } else {
            self.take(Role::Weight, "weight")
        }
    }

    /// The row's total is of its boxes, but a price may be of the pieces in them, if the list counts any.
    pub fn take_value(&mut self) -> Option<Column<'a>> {
        let has_pieces = self.header.has(Role::Contents) || self.header.has(Role::Quantity);
        let may_be_of_pieces = |c: &Column| has_pieces && c.label.has(&[Price, Each, Unit, Piece, Pieces]);
        let mut all = [self.best(Role::TotalValue), self.best(Role::Value)].concat();
        all.retain(|c| c.named || c.is(Role::TotalValue) || c.label.is_of_packages() || !may_be_of_pieces(c));
        let is_whole = |column: &Column| column.filled().all(Cell::has_digit);
        self.remove(all.iter().rev().max_by_key(|column| (column.named, is_whole(column)))?.index)
    }

    /// The best name, and one for where that is blank. Failing a header that says so, the names are the first
    /// words to the left of the sizes.
    pub fn names(&self, size: &Column) -> Vec<Column<'a>> {
        let wordy = |column: &Column| column.mostly(|cell| cell.text.contains(char::is_alphabetic));
        let is_name =
            |c: &&Column| c.is(Role::Name) || c.is(Role::Group) && !c.label.has_only(&[Group, Order]);
        let mut names = Vec::from_iter(self.header.columns.iter().filter(is_name));
        if !names.iter().any(|column| column.named || wordy(column)) {
            let is_free = |c: &&Column| matches!(c.role, None | Some(Role::Group)) && !c.named;
            let mut left = self.header.columns.iter().filter(|c| c.index < size.index).filter(is_free);
            names.extend(left.find(|column| !column.label.is_off_topic() && wordy(column)));
        }
        names.sort_by_cached_key(|c| std::cmp::Reverse((wordy(c), c.is(Role::Name), c.rank())));
        let has_blanks = names.first().is_some_and(|name| name.cells.len() < size.cells.len());
        names.into_iter().take(1 + usize::from(has_blanks)).cloned().collect()
    }

    /// The article numbers, unless they are the names.
    pub fn sku(&self, name: &Column) -> Option<Column<'a>> {
        let is_sku = |column @ Column { label, .. }: &&Column| {
            let is_code = label.has(&[Code]) || label.has(&[No, Number]) && label.has(&[Piece, Goods]);
            is_code && label.has_only(&[Code, Piece, Goods, No, Number, Slash]) && !column.is_serial()
        };
        let codes = self.header.columns.iter().filter(|c| c.is(Role::Name) && c.index != name.index);
        let best = self.best(Role::Sku).pop().or(codes.filter(is_sku).rev().max_by_key(|c| c.rank()))?;
        Some(Column { role: Some(Role::Sku), ..best.clone() })
    }
}

/// A column "Size" may well hold S, M and L, and any column may be empty.
fn merit(column: &Column) -> (bool, i32) {
    let numbers = [Role::Footprint, Role::Size].iter().position(|&role| column.is(role));
    (column.named || numbers.map_or(!column.cells.is_empty(), |more| holds(column, 2 + more)), column.rank())
}

/// Lets the cells decide what the header left open.
fn by_cells(column @ Column { label, .. }: &Column) -> Option<Role> {
    let is_answer = |cell: &Cell| matches!(answer(&cell.text), Some(Answer::Yes | Answer::Tick | Answer::No));
    let may_hold_units = label.has(&[Unit]) && !label.is_off_topic() || label.text.is_empty();
    let is_figure = |cell: &Cell| cell.is_numeric() || cell.kind == CellKind::Formula;
    let counts = || column.mostly(is_figure) && !(label.words == [Number] && column.is_serial());
    let asks = || column.mostly(|cell| !cell.is_numeric() && is_answer(cell)) && !label.has(&[Not, No]);
    Some(match column.role {
        role if column.named => role?,
        _ if may_hold_units && holds_units::<LengthUnit>(column) => Role::UnitOf(Word::Size),
        _ if may_hold_units && holds_units::<WeightUnit>(column) => Role::UnitOf(Word::Weight),
        // The French for mass, and the Swiss spelling of the German for sizes.
        Some(Role::Size) if label.text.eq_ignore_ascii_case("masse") && !holds(column, 3) => Role::Weight,
        // An empty size or quantity is a fault to tell, not a column to pass over.
        Some(role) if role.is_size() || role == Role::Quantity => role,
        _ if column.cells.is_empty() => return None,
        Some(Role::NameOrQuantity) if counts() => Role::Quantity,
        Some(Role::NameOrQuantity) => Role::Name,
        // "Top load: no" is no weight, and "Floor: 3" no answer.
        Some(Role::MaxLoad) if asks() => Role::Stackable,
        Some(Role::Floor) if column.filled().any(|c| c.is_numeric() && !is_answer(c)) => Role::OtherRule,
        // "Brut" and "Net" alone may head anything.
        Some(Role::Weight | Role::TotalWeight) if !label.has(&[Weight]) && !counts() => return None,
        Some(Role::Value | Role::TotalValue) if !column.filled().any(Cell::has_digit) => return None,
        role => role?,
    })
}

fn holds(column: &Column, numbers: usize) -> bool {
    column.mostly(|cell| numerals(&cell.text).nth(numbers - 1).is_some())
}

fn holds_units<U: Measure>(column: &Column) -> bool {
    column.mostly(|cell| !cell.is_numeric() && U::alone(&cell.text).is_some())
}

/// The role of a header such as "Width vertical" among others like it.
fn side_up(column: &Column) -> Option<Role> {
    let [side] = column.label.sides()[..] else { return None };
    (column.is(Role::Upright) && column.yes_restricts()).then_some(Role::SideUp(side as usize % 3))
}

fn ambiguous(rivals: &[&Column], key: &str) -> CargoFault {
    let example = rivals.iter().find(|column| column.label.is_of_packages()).unwrap_or(&rivals[0]);
    let is_unique = rivals.iter().filter(|column| column.label.text == example.label.text).count() == 1;
    let choice = if is_unique { quoted(&example.label.text) } else { example.position().to_string() };
    let (what, columns) = (key.replace('_', " "), listed(rivals.iter(), 10));
    let remedy = format!("name the right one, as with --set cargo.columns.{key}={choice}");
    CargoFault::new(format!("the {what} is ambiguous: the columns {columns} could each be it"), remedy)
}
