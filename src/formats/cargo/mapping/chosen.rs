//! The columns that are read, and the decimal mark that their numbers show.

use super::candidates::Candidates;
use crate::formats::cargo::common::{CargoFault, Cell, CellKind, Context, DecimalMark, Row, Table, listed};
use crate::formats::cargo::header::{Column, Header, Role};
use crate::formats::cargo::values::{Notation, numerals};
use crate::formats::cargo::vocabulary::Side;

pub struct Mapping<'a> {
    /// The best first; the other stands in where it is blank.
    pub names: Vec<Column<'a>>,
    /// Three sides in order, a footprint and the third side, or one column of all three.
    pub sizes: Vec<Column<'a>>,
    /// The other columns that are read, each for its role.
    pub others: Vec<Column<'a>>,
    pub ignored: Vec<Column<'a>>,
    pub notation: Notation,
}

impl<'a> Mapping<'a> {
    pub fn new(table: &'a Table, header: &Header<'a>, cx: &mut Context) -> Result<Self, CargoFault> {
        if table.rows.iter().all(Row::is_ruled) {
            return Err(CargoFault::new("it is empty", "add a header, and a row for each kind of box"));
        }
        for (key, selector) in &header.unmatched_keys {
            let cause = format!("cargo.columns.{key} is {selector}, which is not one column of its own");
            let columns = listed(header.columns.iter(), 30);
            let remedy = format!("give a header, or a position such as 2 for B; the columns are {columns}");
            cx.refuse(None, cause, &remedy);
        }
        let is_sound = header.is_complete && cx.faults.is_empty();
        let mapping = is_sound.then(|| Self::choose(table, header, cx)).flatten();
        let is_header = header.is_complete || header.merit() >= 2;
        let line = table.rows[header.rows.clone()].first().filter(|_| is_header).map(|row| row.line);
        cx.faults.iter_mut().for_each(|fault| fault.line = line);
        cx.faults.pop().map_or(mapping.ok_or_else(|| CargoFault { line, ..lack_of_sizes(header) }), Err)
    }

    fn choose(table: &'a Table, header: &Header<'a>, cx: &mut Context) -> Option<Self> {
        let (body, mark) = (&table.rows[header.rows.end..], cx.options.decimal);
        let mut rest = Candidates::new(&header.columns, body, cx);
        let sizes = rest.take_sizes()?;

        let mut taken = vec![rest.take_quantity(), rest.take_weight(), rest.take_value()];
        taken.extend([rest.take(Role::MaxLoad, "max_load"), rest.take(Role::Stop, "stop")]);
        let names = rest.names(&sizes[0]);
        taken.push(rest.best(Role::Group).first().copied().cloned());
        taken.push(names.first().and_then(|name| rest.sku(name)));
        let mut others = Vec::from_iter(taken.into_iter().flatten());
        let mut ignored = rest.header.columns;
        ignored.retain(|column| !names.iter().chain(&others).any(|read| read.index == column.index));
        let is_read = |role: Role| role.is_handling() || matches!(role, Role::UnitOf(_));
        others.extend(ignored.extract_if(.., |column| column.role.is_some_and(is_read)));
        let mut mapping = Self { names, sizes, others, ignored, notation: Notation::Unknown };
        mapping.notation = mark.map_or_else(|| mapping.notation_in(body, table.separator), Notation::Stated);
        Some(mapping)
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

    /// The cells of this row that must hold numbers.
    pub fn figures<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r Cell> {
        let others = [self.quantity(), self.weight(), self.get(&[Role::MaxLoad])];
        self.sizes.iter().chain(others.into_iter().flatten()).filter_map(|column| row.get(column.index))
    }

    /// How many sides each column of sizes holds.
    pub fn sides_per_cell(&self) -> [usize; 3] {
        [4 - self.sizes.len(), 1, 1]
    }

    /// How many sides this row gives a number for.
    pub fn sides_given(&self, row: &Row) -> usize {
        let given = |(column, count): (&Column, usize)| match row.get(column.index)? {
            cell if count == 1 => Some(usize::from(cell.is_numeric())),
            cell => Some(numerals(&cell.text).take(count).count()),
        };
        self.sizes.iter().zip(self.sides_per_cell()).filter_map(given).sum()
    }

    /// Where the length, the width and the height stand among the three sides of a row.
    pub fn side_order(&self, in_cell: Option<Vec<Side>>) -> [usize; 3] {
        let mut sides = in_cell.unwrap_or_else(|| self.sizes[0].label.sides());
        if let [_, Column { role: Some(Role::Side(third)), .. }] = self.sizes[..] {
            let usual = Side::ALL.into_iter().filter(|&side| side != third).take(2);
            sides = if sides.len() == 2 { sides } else { usual.collect() };
            sides.push(third);
        }
        Side::order(if self.sizes.len() == 3 { &[] } else { &sides })
    }

    /// Works the decimal mark out from the numbers that can be read in one way only.
    fn notation_in(&self, body: &[Row], separator: Option<u8>) -> Notation {
        let rows = || body.iter().filter(|row| self.sides_given(row) >= 2);
        let text = |cell: &Cell| cell.kind == CellKind::Text;
        let read = rows().flat_map(|row| self.figures(row)).filter(|cell| text(cell));
        // Prices and volumes tell too, but 1.1 and 1.2 may number the rows.
        let others = rows().flat_map(|row| &row.cells).filter(|cell| text(cell)).map(|cell| &*cell.text);
        let others = others.filter(|text| text.rfind(['.', ',']).is_some_and(|at| text.len() - at > 2));
        let others = others.filter(|text| numerals(text).next() == Some(text));
        match (Notation::shown_by(read.flat_map(|cell| numerals(&cell.text))), Notation::shown_by(others)) {
            (Some(shown), _) => shown,
            (_, Some(Notation::Shown(mark))) => Notation::Likely(mark),
            // Where the comma is the decimal mark, spreadsheets separate cells with something else.
            _ if separator == Some(b',') => Notation::Likely(DecimalMark::Point),
            _ => Notation::Unknown,
        }
    }
}

/// Why the row that came nearest is no header.
fn lack_of_sizes(header: &Header) -> CargoFault {
    let wanted = &Side::ALL[if header.has(Role::Footprint) { 2 } else { 0 }..3];
    let missing = wanted.iter().filter(|&&side| !header.has(Role::Side(side)));
    let missing = Vec::from_iter(missing.map(|side| side.name()));
    let Some(first) = missing.first().filter(|_| header.merit() >= 2) else {
        let remedy = "put a row such as name,length,width,height,quantity above the boxes, or give the \
                      positions of the columns in [cargo.columns]";
        return CargoFault::new("no header names a length, a width and a height", remedy);
    };
    let (missing, columns) = (missing.join(" or the "), listed(header.columns.iter(), 30));
    let remedy = format!("add it, or name it as with --set cargo.columns.{first}=HEADER");
    CargoFault::new(format!("no column gives the {missing}; the columns are {columns}"), remedy)
}
