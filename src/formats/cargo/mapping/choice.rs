//! Takes the best column for each role.

use super::counts::{self, Numbering};
use crate::formats::Unit;
use crate::formats::cargo::error::{CargoFault, listed, quoted};
use crate::formats::cargo::header::{Column, Header, Role, side_order};
use crate::formats::cargo::options::WeightUnit;
use crate::formats::cargo::table::{Cell, Row};
use crate::formats::cargo::values::{Measure, numerals};
use crate::formats::cargo::vocabulary::{Answer, Side, Word, answer};

#[derive(Default)]
pub struct Mapping<'a> {
    /// The best first; the other stands in where it is blank.
    pub names: Vec<Column<'a>>,
    /// Three sides in order, a footprint and the third side, or one column of all three.
    pub sizes: Vec<Column<'a>>,
    /// The other columns that are read, each for its role.
    pub others: Vec<Column<'a>>,
    pub ignored: Vec<Column<'a>>,
    job_unit: Option<Unit>,
    faults: Vec<CargoFault>,
}

impl<'a> Mapping<'a> {
    pub fn new(
        header: &Header<'a>,
        body: &'a [Row],
        job_unit: Option<Unit>,
        counts_value: bool,
    ) -> Result<Self, Vec<CargoFault>> {
        let mut all = Self { ignored: with_cells(&header.columns, body), job_unit, ..Self::default() };
        all.settle_roles(counts_value);
        all.sizes = all.take_sizes().ok_or_else(|| vec![header.lack_of_sizes()])?;
        let taken = [
            all.take_quantity(),
            all.take_weight(),
            all.take_value(),
            all.take(Role::MaxLoad, "max_load"),
            all.take(Role::Stop, "stop"),
        ];
        all.others.extend(taken.into_iter().flatten());
        let is_read = |role: Role| role.is_handling() || matches!(role, Role::UnitOf(_));
        all.others.extend(all.ignored.extract_if(.., |column| column.role.is_some_and(is_read)));
        all.take_names();
        if all.faults.is_empty() { Ok(all) } else { Err(all.faults) }
    }

    /// The column that is read for one of these roles.
    pub fn get(&self, roles: &[Role]) -> Option<&Column<'a>> {
        self.others.iter().find(|column| roles.iter().any(|&role| column.is(role)))
    }

    pub fn quantity(&self) -> Option<&Column<'a>> {
        self.get(&[Role::Quantity, Role::BoxNumbers])
    }

    pub fn weight(&self) -> Option<&Column<'a>> {
        self.get(&[Role::Weight, Role::TotalWeight])
    }

    /// The columns that must hold numbers.
    pub fn numeric(&self) -> impl Iterator<Item = &Column<'a>> {
        self.sizes.iter().chain(self.quantity()).chain(self.weight()).chain(self.get(&[Role::MaxLoad]))
    }

    /// How many sides this row gives a number for.
    pub fn sides_given(&self, row: &Row) -> usize {
        let given = |(column, count): (&Column, usize)| match (row.get(column.index)?, count) {
            (cell, 1) => Some(usize::from(cell.is_numeric())),
            (cell, _) => Some(numerals(&cell.text).take(count).count()),
        };
        self.sizes.iter().zip([4 - self.sizes.len(), 1, 1]).filter_map(given).sum()
    }

    /// Where the length, the width and the height stand among the three sides of a row.
    pub fn side_order(&self, in_cell: Option<Vec<Side>>) -> [usize; 3] {
        let mut sides = in_cell.unwrap_or_else(|| self.sizes[0].label.sides());
        match &self.sizes[..] {
            [_, Column { role: Some(Role::Side(third)), .. }] if sides.len() == 2 => sides.push(*third),
            [_] => {}
            _ => sides.clear(),
        }
        side_order(&sides)
    }

    /// Lets the cells decide what the header left open.
    fn settle_roles(&mut self, counts_value: bool) {
        let named: Vec<Role> = self.ignored.iter().filter(|c| c.named).filter_map(|c| c.role).collect();
        // Alone, "Height vertical" may say that it must be; beside others, that it may.
        let goes_by_sides = self.ignored.iter().filter_map(side_up).count() > 1;
        for column in self.ignored.iter_mut().filter(|column| !column.named) {
            let label = &column.label;
            let is_answer =
                |cell: &Cell| matches!(answer(&cell.text), Some(Answer::Yes | Answer::Tick | Answer::No));
            let may_hold_units = label.has(Word::Unit) && !label.is_off_topic() || label.text.is_empty();
            column.role = match column.role {
                _ if may_hold_units && holds_units::<Unit>(column) => Some(Role::UnitOf(Word::Size)),
                _ if may_hold_units && holds_units::<WeightUnit>(column) => Some(Role::UnitOf(Word::Weight)),
                // The French for mass, and the Swiss spelling of the German for sizes.
                Some(Role::Size) if label.text.eq_ignore_ascii_case("masse") && !holds(column, 3) => {
                    Some(Role::Weight)
                }
                // An empty size or quantity is a fault to tell, not a column to pass over.
                Some(role) if role.is_size() || role == Role::Quantity => column.role,
                _ if column.cells.is_empty() => None,
                Some(Role::NameOrQuantity) => {
                    let numbers_rows = label.words == [Word::Number] && column.is_serial();
                    Some(if column.mostly(Cell::is_numeric) && !numbers_rows {
                        Role::Quantity
                    } else {
                        Role::Name
                    })
                }
                Some(Role::Upright) if goes_by_sides => side_up(column).map(Role::SideUp).or(column.role),
                // "Top load: no" is no weight, and "Floor: 3" no answer.
                Some(Role::MaxLoad)
                    if column.mostly(|cell| !cell.is_numeric() && is_answer(cell))
                        && !label.has_any(&[Word::Not, Word::No]) =>
                {
                    Some(Role::Stackable)
                }
                Some(Role::Floor) if column.filled().any(|cell| cell.is_numeric() && !is_answer(cell)) => {
                    Some(Role::OtherRule)
                }
                // "Brut" and "Net" alone may head anything.
                Some(Role::Weight | Role::TotalWeight)
                    if !label.has(Word::Weight) && !column.mostly(Cell::is_numeric) =>
                {
                    None
                }
                Some(Role::Value | Role::TotalValue) if label.has(Word::Price) && !counts_value => None,
                Some(Role::Value | Role::TotalValue) if !column.filled().any(Cell::has_digit) => None,
                role => role,
            }
            .filter(|role| !named.contains(role));
        }
    }

    fn best_rank(&self, role: Role) -> Option<i32> {
        self.ignored.iter().filter(|column| column.is(role)).map(Column::rank).max()
    }

    fn remove(&mut self, index: usize) -> Option<Column<'a>> {
        self.ignored.extract_if(.., |column| column.index == index).next()
    }

    /// The columns that fit a role best.
    fn rivals(&self, role: Role) -> Vec<&Column<'a>> {
        let merit = |column: &Column| (!column.cells.is_empty() || column.named, column.rank());
        let all = self.ignored.iter().filter(|column| column.is(role));
        let best = all.clone().map(merit).max();
        all.filter(|column| Some(merit(column)) == best).collect()
    }

    /// Takes the best column for a role. Two that are as good and differ are a fault.
    fn take(&mut self, role: Role, key: &str) -> Option<Column<'a>> {
        let mut rivals = self.rivals(role);
        // The same figure in two units is no conflict: the job's unit, or kilograms, needs no converting.
        let units = |column: &Column| (column.label.unit::<Unit>(), column.label.unit::<WeightUnit>());
        rivals.sort_by_key(|column| match units(column) {
            (Some(unit), _) => self.job_unit.is_some_and(|wanted| wanted != unit),
            (_, unit) => unit.is_some_and(|unit| unit != WeightUnit::Kg),
        });
        let first = *rivals.first()?;
        let agrees = |other: &&Column| {
            let texts = |column: &Column| {
                Vec::from_iter(column.cells.iter().map(|(line, cell)| (*line, cell.text.clone())))
            };
            let in_two_units =
                units(first) != units(other) && ![units(first), units(other)].contains(&(None, None));
            in_two_units || texts(first) == texts(other)
        };
        let (index, fault) =
            (first.index, (!rivals[1..].iter().all(agrees)).then(|| ambiguous(&rivals, key)));
        self.faults.extend(fault);
        self.remove(index)
    }

    fn take_sizes(&mut self) -> Option<Vec<Column<'a>>> {
        let or_depth = |side| if self.best_rank(Role::Side(side)).is_some() { side } else { Side::Depth };
        let sides = Side::THREE.map(|side| Role::Side(or_depth(side)));
        let distinct = sides[0] != sides[1] && sides[1] != sides[2] && sides[0] != sides[2];
        let roles = [distinct.then_some(sides), Some([0, 1, 2].map(Role::Axis))];
        let rank = |roles: &[Role; 3]| roles.iter().map(|&role| self.best_rank(role)).min().flatten();
        let apart = roles.into_iter().flatten().rev().filter(|roles| rank(roles).is_some()).max_by_key(rank);

        // A column "Size" may well hold S, M and L, or two sides.
        let holds_sizes = |column: &Column| column.is(Role::Size) && (column.named || holds(column, 3));
        let together = self.ignored.iter().filter(|column| holds_sizes(column)).map(Column::rank).max();
        let is_filled = |&role: &Role| self.rivals(role).iter().any(|column| !column.cells.is_empty());
        if let Some(roles) =
            apart.filter(|roles| together.is_none() || together <= rank(roles) && roles.iter().all(is_filled))
        {
            return roles
                .into_iter()
                .zip(Side::THREE)
                .map(|(role, side)| self.take(role, side.name()))
                .collect();
        }
        let third = [Side::Height, Side::Depth, Side::Length, Side::Width]
            .into_iter()
            .find(|&side| is_filled(&Role::Side(side)));
        for column in self
            .ignored
            .iter_mut()
            .filter(|column| column.is(Role::Size) && (!holds_sizes(column) || column.named))
        {
            if third.is_some() && holds(column, 2) && !holds(column, 3) {
                column.role = Some(Role::Footprint);
            } else if together.is_some() && !column.named {
                column.role = None;
            }
        }
        match (self.take(Role::Size, "size"), third) {
            (size, Some(side))
                if !size.as_ref().is_some_and(holds_sizes) && self.best_rank(Role::Footprint).is_some() =>
            {
                self.ignored.extend(size);
                Some(vec![self.take(Role::Footprint, "size")?, self.take(Role::Side(side), side.name())?])
            }
            (size, _) => Some(vec![size?]),
        }
    }

    /// The count of the boxes, or failing that, their running numbers.
    fn take_quantity(&mut self) -> Option<Column<'a>> {
        counts::set_pieces_aside(&mut self.ignored);
        let quantity = self.take(Role::Quantity, "quantity");
        let has_runs = |column| Some((column, Numbering::of(column).filter(Numbering::has_runs)?));
        let Some((numbers, runs)) = self.ignored.iter().find_map(has_runs) else { return quantity };
        let Some(quantity) = quantity else {
            return self
                .remove(numbers.index)
                .map(|column| Column { role: Some(Role::BoxNumbers), ..column });
        };
        if runs.casts_doubt_on(&quantity) {
            let at = quantity.position();
            self.faults.push(CargoFault::new(
                format!("the quantity is ambiguous: column {numbers} numbers other boxes than column {quantity} counts"),
                format!("go by the numbers with --set 'cargo.columns.ignore=[{at}]', or by the count with --set cargo.columns.quantity={at}"),
            ));
        }
        Some(quantity)
    }

    /// The weight of one box, unless it is net and the row's total is not, or the user names the total.
    fn take_weight(&mut self) -> Option<Column<'a>> {
        match (self.best_rank(Role::Weight), self.best_rank(Role::TotalWeight).unwrap_or(i32::MIN)) {
            (Some(each), total) if !(each < 0 && total > 0 || total == i32::MAX && each < total) => {
                self.take(Role::Weight, "weight")
            }
            _ => self.take(Role::TotalWeight, "total_weight"),
        }
    }

    /// The row's total is sure to be of its boxes. A price may be of the pieces in them, if the list counts any.
    fn take_value(&mut self) -> Option<Column<'a>> {
        let has_pieces = self.best_rank(Role::Contents).or(self.best_rank(Role::Quantity)).is_some();
        let is_of_boxes = |price: &&Column| {
            !has_pieces
                || price.label.is_of_packages()
                || !price.label.is_per_box() && self.best_rank(Role::Contents).is_none()
        };
        let (each, total) = (self.rivals(Role::Value), self.rivals(Role::TotalValue));
        let named = each.iter().chain(&total).copied().find(|column| column.named);
        self.remove(named.or(total.first().copied()).or(each.iter().copied().find(is_of_boxes))?.index)
    }

    /// Failing a header that says so, the names are the first words to the left of the sizes. The group and
    /// the SKU follow, as their columns may also name the boxes.
    fn take_names(&mut self) {
        let first_size = &self.sizes[0];
        let wordy = |column: &Column| column.mostly(|cell| cell.text.contains(char::is_alphabetic));
        let is_code = |column: &Column| column.label.has_any(&[Word::No, Word::Number, Word::Code]);
        let is_name = |column: &&Column| column.is(Role::Name) || column.is(Role::Group) && is_code(column);
        let mut names: Vec<&Column> = self.ignored.iter().filter(is_name).collect();
        if !names.iter().any(|column| column.named || wordy(column)) {
            let may_name = |c: &&Column| {
                matches!(c.role, None | Some(Role::Group)) && !c.named && !c.label.is_off_topic()
            };
            names.extend(
                self.ignored.iter().filter(may_name).find(|c| c.index < first_size.index && wordy(c)),
            );
        }
        names.sort_by_cached_key(|column| {
            std::cmp::Reverse((
                column.is(Role::Name) && column.named,
                wordy(column),
                column.is(Role::Name),
                column.rank(),
            ))
        });
        names.truncate(if names.first().is_some_and(|name| name.cells.len() < first_size.cells.len()) {
            2
        } else {
            1
        });

        let is_sku = |column: &&Column| {
            let label = &column.label;
            column.is(Role::Name)
                && is_code(column)
                && label.has_any(&[Word::Code, Word::Piece, Word::Goods])
                && label.has_only(&[
                    Word::Code,
                    Word::Piece,
                    Word::Goods,
                    Word::No,
                    Word::Number,
                    Word::Slash,
                ])
                && column.index != names[0].index
                && !column.is_serial()
        };
        let sku = self.rivals(Role::Sku).pop().or(self
            .ignored
            .iter()
            .filter(is_sku)
            .rev()
            .max_by_key(|c| c.rank()));
        self.others.extend(sku.map(|column| Column { role: Some(Role::Sku), ..column.clone() }));
        self.others.extend(self.rivals(Role::Group).first().map(|&column| column.clone()));
        self.names = names.into_iter().cloned().collect();
        self.ignored
            .retain(|column| !self.names.iter().chain(&self.others).any(|read| read.index == column.index));
    }
}

/// The header's columns and those without a header, with their cells.
fn with_cells<'a>(header: &[Column<'a>], body: &'a [Row]) -> Vec<Column<'a>> {
    let mut columns: std::collections::BTreeMap<_, _> = header.iter().map(|c| (c.index, c.clone())).collect();
    let sizes = Vec::from_iter(header.iter().filter(|c| c.role.is_some_and(Role::is_size)).map(|c| c.index));
    let has_size = |cell: &Cell| sizes.binary_search(&cell.column).is_ok() && cell.has_digit();
    for row in body.iter().filter(|row| row.cells.iter().any(has_size)) {
        for cell in &row.cells {
            columns
                .entry(cell.column)
                .or_insert_with(|| Column::new(cell.column, ""))
                .cells
                .push((row.line, cell));
        }
    }
    columns.into_values().collect()
}

fn holds(column: &Column, numbers: usize) -> bool {
    column.mostly(|cell| numerals(&cell.text).nth(numbers - 1).is_some())
}

fn holds_units<U: Measure>(column: &Column) -> bool {
    column.mostly(|cell| !cell.is_numeric() && U::alone(&cell.text).is_some())
}

/// The side that a header such as "Width vertical" asks about: 0 to 2 for length, width and height.
fn side_up(column: &Column) -> Option<usize> {
    let [side] = column.label.sides()[..] else { return None };
    (column.is(Role::Upright) && Role::Upright.yes_restricts(&column.label)).then_some(side as usize % 3)
}

fn ambiguous(rivals: &[&Column], key: &str) -> CargoFault {
    let example = rivals.iter().find(|column| column.label.is_of_packages()).unwrap_or(&rivals[0]);
    let is_unique = rivals.iter().filter(|column| column.label.text == example.label.text).count() == 1;
    let choice = if is_unique { quoted(&example.label.text) } else { example.position().to_string() };
    let cause = format!("is ambiguous: the columns {} could each be it", listed(rivals.iter(), 10));
    let remedy = format!("name the right one, as with --set cargo.columns.{key}={choice}");
    CargoFault::new(format!("the {} {cause}", key.replace('_', " ")), remedy)
}
