//! Settles which column is read for what, from the headings and, where they leave it open, the cells.

use super::content::Content;
use super::counts::{self, Numbering};
use super::handling::yes_or_no;
use super::header::Header;
use super::heading::{Heading, Role};
use super::listed;
use super::words::{self, Side, Word};
use crate::formats::Unit;
use crate::formats::cargo::error::{CargoFault, quoted};
use crate::formats::cargo::table::{Cell, Row};

#[derive(Clone, Debug)]
pub(super) enum Sizes {
    /// Length, width and height.
    Apart(Box<[Heading; 3]>),
    Together(Heading),
}

impl Sizes {
    pub fn headings(&self) -> &[Heading] {
        match self {
            Self::Apart(headings) => &headings[..],
            Self::Together(heading) => std::slice::from_ref(heading),
        }
    }

    /// How many of the row's size cells hold a number.
    pub fn given_in(&self, row: &Row) -> usize {
        let given = self.headings().iter().filter_map(|heading| row.get(heading.column));
        match self {
            Self::Apart(_) => given.filter(|cell| cell.is_numeric()).count(),
            Self::Together(_) => given.map(|cell| super::number::numerals(&cell.text).take(3).count()).sum(),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Mapping {
    /// The best first; the others stand in where it is blank.
    pub names: Vec<Heading>,
    pub sizes: Sizes,
    pub quantity: Option<Heading>,
    /// Of one box or of the row, as its role says.
    pub weight: Option<Heading>,
    pub max_load: Option<Heading>,
    pub stop: Option<Heading>,
    /// All that say how a box may be turned and stacked.
    pub handling: Vec<Heading>,
    /// Columns whose cells name the unit of the sizes, and of the weights.
    pub length_units: Vec<Heading>,
    pub weight_units: Vec<Heading>,
    pub ignored: Vec<Heading>,
}

/// The columns that are not yet taken.
struct Pool<'a> {
    headings: Vec<Heading>,
    content: Content<'a>,
    unit: Option<Unit>,
    faults: Vec<CargoFault>,
}

impl Mapping {
    /// The header must be complete. `unit` is the job's.
    pub fn new(header: &Header, body: &[Row], unit: Option<Unit>) -> Result<Self, Vec<CargoFault>> {
        let is_size = |h: &&Heading| matches!(h.role, Some(Role::Side(_) | Role::Axis(_) | Role::Size));
        let sizes: Vec<usize> =
            header.headings.iter().filter(is_size).map(|heading| heading.column).collect();
        let has_size = |cell: &Cell| sizes.binary_search(&cell.column).is_ok() && cell.has_digit();
        let content = Content::new(body.iter().filter(|row| row.cells.iter().any(has_size)));
        let mut headings = [header.headings.clone(), content.unheaded(&header.headings)].concat();
        headings.sort_by_key(|heading| heading.column);
        let mut pool = Pool { headings, content, unit, faults: Vec::new() };

        let length_units = pool.take_units(|words| words::length_unit(words).is_some());
        let weight_units = pool.take_units(|words| words::weight_unit(words).is_some());
        pool.settle_roles();
        let Some(sizes) = pool.take_sizes() else { return Err(vec![super::no_sizes(header)]) };
        let handles = |role| {
            use Role::{Fragile, Rotation, SideUp, Stackable, Turn, Upright};
            matches!(role, Rotation | Turn(_) | SideUp(_) | Upright | Stackable | Fragile)
        };
        let mapping = Self {
            quantity: pool.take_quantity(),
            weight: pool.take_weight(),
            max_load: pool.take(Role::MaxLoad, "max_load"),
            stop: pool.take(Role::Stop, "stop"),
            handling: pool.headings.extract_if(.., |heading| heading.role.is_some_and(handles)).collect(),
            names: pool.take_names(&sizes.headings()[0]),
            sizes,
            length_units,
            weight_units,
            ignored: pool.headings,
        };
        if pool.faults.is_empty() { Ok(mapping) } else { Err(pool.faults) }
    }

    /// The columns that hold numbers.
    pub fn numeric(&self) -> impl Iterator<Item = &Heading> {
        self.sizes.headings().iter().chain(&self.quantity).chain(&self.weight).chain(&self.max_load)
    }
}

impl Pool<'_> {
    fn take_units(&mut self, is_unit: impl Fn(&[Word]) -> bool) -> Vec<Heading> {
        let holds_units = |heading: &mut Heading| {
            let is_unit = |cell: &Cell| matches!(&words::words(&cell.text)[..], only @ [_] if is_unit(only));
            let may = heading.has(Word::Unit) && !heading.has(Word::OffTopic) || heading.label.is_empty();
            may && !heading.named && self.content.mostly(heading, is_unit)
        };
        self.headings.extract_if(.., holds_units).collect()
    }

    /// Lets the cells decide what the heading left open.
    fn settle_roles(&mut self) {
        let named: Vec<Role> = self.headings.iter().filter(|h| h.named).filter_map(|h| h.role).collect();
        // Alone, "Height vertical" may say that it must be; beside others, that it may.
        let goes_by_sides = self.headings.iter().filter_map(Heading::side_up).count() > 1;
        for heading in self.headings.iter_mut().filter(|heading| !heading.named) {
            let is_answer = |cell: &Cell| !cell.is_numeric() && yes_or_no(&cell.text).is_some();
            let numeric = || self.content.mostly(heading, Cell::is_numeric);
            heading.role = match heading.role {
                // The French for mass, and the Swiss spelling of the German for sizes.
                Some(Role::Size)
                    if heading.label.eq_ignore_ascii_case("masse")
                        && !self.content.mostly(heading, has_three) =>
                {
                    Some(Role::Weight)
                }
                Some(Role::Side(_) | Role::Axis(_) | Role::Size) => heading.role,
                // An empty quantity is a fault to tell, not a column to pass over.
                Some(Role::Quantity) if self.content.lines(heading).is_empty() => heading.role,
                _ if self.content.lines(heading).is_empty() => None,
                Some(Role::NameOrQuantity)
                    if heading.words == [Word::Number] && self.content.is_serial(heading) =>
                {
                    Some(Role::Name)
                }
                Some(Role::NameOrQuantity) => Some(if numeric() { Role::Quantity } else { Role::Name }),
                Some(Role::Upright) if goes_by_sides => heading.side_up().map(Role::SideUp).or(heading.role),
                // "Top load: no" is no weight.
                Some(Role::MaxLoad)
                    if self.content.mostly(heading, is_answer)
                        && !heading.has_any(&[Word::Not, Word::No]) =>
                {
                    Some(Role::Stackable)
                }
                // "Brut" and "Net" alone may head anything.
                Some(Role::Weight | Role::TotalWeight) if !heading.has(Word::Weight) && !numeric() => None,
                role => role,
            }
            .filter(|role| !named.contains(role));
        }
    }

    fn best_rank(&self, role: Role) -> Option<i32> {
        self.headings.iter().filter(|heading| heading.role == Some(role)).map(Heading::rank).max()
    }

    /// Takes the best column for a role. Two that are as good and differ are a fault.
    fn take(&mut self, role: Role, key: &str) -> Option<Heading> {
        let mut rivals: Vec<&Heading> = self.headings.iter().filter(|h| h.role == Some(role)).collect();
        let merit =
            |heading: &Heading| (!self.content.lines(heading).is_empty() || heading.named, heading.rank());
        let best = rivals.iter().map(|heading| merit(heading)).max()?;
        rivals.retain(|heading| merit(heading) == best);
        // The same figure in two units is no conflict: the job's unit, or kilograms, needs no converting.
        let units = |heading: &Heading| (heading.length_unit(), heading.weight_unit());
        let converts = |heading: &Heading| match units(heading) {
            (Some(unit), _) => self.unit.is_some_and(|wanted| wanted != unit),
            (_, unit) => unit.is_some_and(|unit| unit != crate::formats::cargo::options::WeightUnit::Kg),
        };
        rivals.sort_by_key(|heading| converts(heading));
        let first = rivals[0];
        let in_two_units = |other: &Heading| {
            units(first) != units(other) && [first, other].iter().all(|h| units(h) != (None, None))
        };
        if !rivals.iter().all(|other| in_two_units(other) || self.content.are_alike(first, other)) {
            self.faults.push(ambiguous(&rivals, key));
        }
        let column = first.column;
        self.headings.extract_if(.., |heading| heading.column == column).next()
    }

    fn take_sizes(&mut self) -> Option<Sizes> {
        const SIDES: [(Side, &str); 3] =
            [(Side::Length, "length"), (Side::Width, "width"), (Side::Height, "height")];
        let or_depth = |side| if self.best_rank(Role::Side(side)).is_some() { side } else { Side::Depth };
        let sides = SIDES.map(|(side, _)| Role::Side(or_depth(side)));
        let distinct = sides[0] != sides[1] && sides[1] != sides[2] && sides[0] != sides[2];
        let roles = [distinct.then_some(sides), Some([0, 1, 2].map(Role::Axis))];
        let rank = |roles: &[Role; 3]| roles.iter().map(|&role| self.best_rank(role)).min().flatten();
        let apart = roles.into_iter().flatten().rev().filter(|roles| rank(roles).is_some()).max_by_key(rank);

        // A column "Size" may well hold S, M and L.
        let holds_sizes = |heading: &Heading| {
            heading.role == Some(Role::Size) && (heading.named || self.content.mostly(heading, has_three))
        };
        let together = self.headings.iter().filter(|heading| holds_sizes(heading)).map(Heading::rank).max();
        let is_filled = |&role: &Role| {
            self.headings.iter().any(|h| h.role == Some(role) && !self.content.lines(h).is_empty())
        };
        match apart {
            Some(roles) if together.is_none() || together <= rank(&roles) && roles.iter().all(is_filled) => {
                let [length, width, height] = [0, 1, 2].map(|at| self.take(roles[at], SIDES[at].1));
                Some(Sizes::Apart(Box::new([length?, width?, height?])))
            }
            _ => {
                let others: Vec<bool> =
                    self.headings.iter().map(|h| together.is_some() && !holds_sizes(h)).collect();
                for (heading, other) in self.headings.iter_mut().zip(others) {
                    heading.role = heading.role.filter(|&role| role != Role::Size || !other);
                }
                self.take(Role::Size, "size").map(Sizes::Together)
            }
        }
    }

    /// The count of the boxes, or failing that, their running numbers.
    fn take_quantity(&mut self) -> Option<Heading> {
        counts::set_pieces_aside(&mut self.headings, &self.content);
        let quantity = self.take(Role::Quantity, "quantity");
        let runs = self.headings.iter().enumerate().find_map(|(at, heading)| {
            Some((at, Numbering::of(heading, &self.content).filter(Numbering::has_runs)?))
        });
        match (quantity, runs) {
            (None, Some((at, _))) => {
                Some(Heading { role: Some(Role::BoxNumbers), ..self.headings.remove(at) })
            }
            (Some(quantity), Some((at, runs))) if runs.casts_doubt_on(&quantity, &self.content) => {
                let (numbers, title, position) =
                    (self.headings[at].title(), quantity.title(), quantity.column + 1);
                self.faults.push(CargoFault::new(
                    format!("the quantity is ambiguous: column {numbers} numbers other boxes than column {title} counts"),
                    format!(
                        "go by the numbers with --set 'cargo.columns.ignore=[{position}]', or by the count with \
                         --set cargo.columns.quantity={position}"
                    ),
                ));
                Some(quantity)
            }
            (quantity, _) => quantity,
        }
    }

    /// The weight of one box, unless it is net and the row's total is not, or the user names the total.
    fn take_weight(&mut self) -> Option<Heading> {
        let (each, total) = (self.best_rank(Role::Weight), self.best_rank(Role::TotalWeight));
        let total_is_better = match (each, total) {
            (Some(each), Some(total)) => each < 0 && total > 0 || total == i32::MAX && each < total,
            (each, _) => each.is_none(),
        };
        if total_is_better {
            self.take(Role::TotalWeight, "total_weight")
        } else {
            self.take(Role::Weight, "weight")
        }
    }

    /// Failing a heading that says so, the names are the first words to the left of the sizes.
    fn take_names(&mut self, first_size: &Heading) -> Vec<Heading> {
        let mut names: Vec<Heading> = self.headings.extract_if(.., |h| h.role == Some(Role::Name)).collect();
        let wordy =
            |heading: &Heading| self.content.mostly(heading, |cell| cell.text.contains(char::is_alphabetic));
        if !names.iter().any(|heading| heading.named || wordy(heading)) {
            let may_name =
                |h: &Heading| h.role.is_none() && !h.named && !h.has_any(&[Word::OffTopic, Word::Vehicle]);
            let found =
                self.headings.iter().position(|h| h.column < first_size.column && may_name(h) && wordy(h));
            names.extend(found.map(|at| self.headings.remove(at)));
        }
        names.sort_by_cached_key(|heading| std::cmp::Reverse((wordy(heading), heading.rank())));
        let has_blanks =
            |name: &Heading| self.content.lines(name).len() < self.content.lines(first_size).len();
        let needed = if names.first().is_some_and(has_blanks) { 2 } else { 1 };
        self.headings.extend(names.drain(names.len().min(needed)..));
        self.headings.sort_by_key(|heading| heading.column);
        names
    }
}

fn has_three(cell: &Cell) -> bool {
    super::number::numerals(&cell.text).nth(2).is_some()
}

fn ambiguous(rivals: &[&Heading], key: &str) -> CargoFault {
    let example = rivals.iter().find(|heading| heading.is_of_packages()).unwrap_or(&rivals[0]);
    let is_unique = rivals.iter().filter(|heading| heading.label == example.label).count() == 1;
    let choice = if is_unique { quoted(&example.label) } else { (example.column + 1).to_string() };
    let titles = listed(rivals.iter().map(|heading| heading.title()), 10);
    CargoFault::new(
        format!("the {} is ambiguous: the columns {titles} could each be it", key.replace('_', " ")),
        format!("name the right one, as with --set cargo.columns.{key}={choice}"),
    )
}
