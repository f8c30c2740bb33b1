//! How a box may be turned and stacked, from yes/no columns, rotation words and PackingSolver's flags.

use super::findings::Findings;
use super::heading::{Heading, Role, TURNS};
use super::vocabulary::{CROSSES, FREE, NO, TICKS, UNTURNED, YES};
use super::words::{self, Side, Word, is_among};
use crate::formats::cargo::error::{CargoFault, quoted};
use crate::formats::cargo::table::Row;
use crate::model::Rotation;

/// What the cells of one row say. Where two columns disagree, the stricter holds.
#[derive(Default)]
pub(super) struct Handling {
    rotation: Rotation,
    /// Which of [`TURNS`] are allowed, if the list goes by them.
    turns: Option<[bool; 6]>,
    pub stackable: Option<bool>,
    pub fragile: bool,
}

/// The columns that say how boxes are handled.
pub(super) struct HandlingColumns<'a> {
    columns: Vec<Column<'a>>,
    has_axes: bool,
}

struct Column<'a> {
    heading: &'a Heading,
    is_negated: bool,
    /// Whether yes is a tick, so that a blank is no.
    is_ticked: bool,
    /// Whether some cell says no.
    has_no: bool,
}

impl<'a> HandlingColumns<'a> {
    pub fn new(headings: &'a [Heading], rows: &[&Row], has_axes: bool) -> Self {
        let column = |heading: &'a Heading| {
            let mut texts = rows.iter().filter_map(|row| Some(&*row.get(heading.column)?.text));
            let is_ticked = texts.clone().any(|text| TICKS.contains(&text));
            let has_no = texts.any(|text| yes_or_no(text) == Some(false));
            Column { heading, is_negated: heading.is_negated(), is_ticked, has_no }
        };
        Self { columns: headings.iter().map(column).collect(), has_axes }
    }

    pub fn read(&self, row: &Row, findings: &mut Findings) -> Handling {
        let mut handling = Handling::default();
        for column in &self.columns {
            let result = match row.get(column.heading.column).filter(|cell| !words::is_blank(&cell.text)) {
                Some(cell) => cell.value().and_then(|text| self.read_cell(&mut handling, column, text)),
                None if column.is_ticked || matches!(column.heading.role, Some(Role::Turn(_))) => {
                    self.read_cell(&mut handling, column, "no")
                }
                None => {
                    // Among yeses alone, a blank may as well mean no.
                    if column.heading.role == Some(Role::Stackable) && !column.is_negated && !column.has_no {
                        let title = column.heading.title();
                        findings.warn([row.line], format!("column {title} is blank; read as stackable"));
                    }
                    Ok(())
                }
            };
            findings.check(row.line, column.heading, result);
        }
        handling
    }

    fn read_cell(&self, handling: &mut Handling, column: &Column, text: &str) -> Result<(), CargoFault> {
        let answer = yes_or_no(text).map(|yes| yes != column.is_negated);
        let unclear = |choices| {
            CargoFault::new(format!("{} is not understood", quoted(text)), format!("write {choices}"))
        };
        let spelled = |role| {
            let said = Heading::new(0, text);
            answer
                .or_else(|| (said.role == Some(role)).then(|| !said.is_negated()))
                .ok_or_else(|| unclear("yes or no"))
        };
        let mask = text.parse::<u8>().ok().filter(|&mask| self.has_axes && mask < 64);
        match (column.heading.role, mask) {
            (Some(Role::Stackable), _) => {
                handling.stackable = Some(spelled(Role::Stackable)? && handling.stackable != Some(false));
            }
            (Some(Role::Fragile), _) => handling.fragile |= spelled(Role::Fragile)?,
            (Some(Role::Turn(turn)), _) => {
                handling.turns.get_or_insert_default()[turn] = answer.ok_or_else(|| unclear("1 or 0"))?;
            }
            (Some(Role::SideUp(side)), _) => {
                if !answer.ok_or_else(|| unclear("yes or no"))? {
                    let [length, width, height] = [0, 1, 2].map(|other| other != side);
                    handling.restrict(Rotation::Vertical { length, width, height })?;
                }
            }
            // Older PackingSolver files have one column with a bit for each orientation.
            (Some(Role::Rotation), Some(mask)) if column.heading.label == "ROTATIONS" => {
                handling.turns = Some(std::array::from_fn(|turn| mask >> turn & 1 == 1));
            }
            (role, _) => {
                let (yes, no, choices) = match role {
                    Some(Role::Upright) => (Rotation::Upright, Rotation::Any, "yes or no"),
                    _ => (Rotation::Any, Rotation::Fixed, "any, upright or fixed"),
                };
                let rotation =
                    answer.map(|answer| if answer { yes } else { no }).or_else(|| rotation_word(text));
                handling.restrict(rotation.ok_or_else(|| unclear(choices))?)?;
            }
        }
        Ok(())
    }
}

impl Handling {
    fn restrict(&mut self, rotation: Rotation) -> Result<(), CargoFault> {
        let left = stricter(self.rotation, rotation);
        self.rotation =
            left.ok_or_else(|| CargoFault::new("no side is left that may point up", "allow one"))?;
        Ok(())
    }

    /// The rotation, the order that the sides take under it, and whether it allows all that the row does.
    pub fn rotation(&self) -> (Rotation, [usize; 3], bool) {
        let Some(turns) = self.turns else { return (self.rotation, [0, 1, 2], true) };
        let orders = TURNS.map(|turn| [0, 1, 2].map(|at| usize::from(turn.as_bytes()[at] - b'x')));
        let allowed = || (0..6).filter(|&turn| turns[turn]).map(|turn| orders[turn]);
        // The model lets a side point up in both of its orientations or in neither.
        let up = [0, 1, 2].map(|side| allowed().filter(|order| order[2] == side).count() == 2);
        let pairs = up.iter().filter(|&&up| up).count();
        match with_sides_up(up).and_then(|rotation| stricter(rotation, self.rotation)) {
            Some(rotation) => (rotation, [0, 1, 2], allowed().count() == 2 * pairs),
            None => (Rotation::Fixed, allowed().next().unwrap_or([0, 1, 2]), allowed().count() <= 1),
        }
    }
}

pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    if TICKS.contains(&text) || CROSSES.contains(&text) {
        return Some(TICKS.contains(&text));
    }
    // A column of ones and zeros that has been through a table of floats.
    let folded = words::folded(text.strip_suffix(".0").or(text.strip_suffix(",0")).unwrap_or(text));
    is_among(YES, &folded).then_some(true).or(is_among(NO, &folded).then_some(false))
}

fn rotation_word(text: &str) -> Option<Rotation> {
    let (folded, said) = (words::folded(text), Heading::new(0, text));
    let only_sides = said
        .words
        .iter()
        .all(|word| matches!(word, Word::Side(_) | Word::Initial(_) | Word::Filler | Word::Slash));
    let names = |side| said.has_any(&[Word::Side(side), Word::Initial(side)]);
    match said.role {
        _ if is_among(FREE, &folded) => Some(Rotation::Any),
        _ if is_among(UNTURNED, &folded) => Some(Rotation::Fixed),
        _ if said.has(Word::Unknown) => None,
        Some(Role::Upright) => Some(if said.is_negated() { Rotation::Any } else { Rotation::Upright }),
        Some(Role::Rotation) => Some(if said.is_negated() { Rotation::Fixed } else { Rotation::Any }),
        _ if only_sides && !names(Side::Depth) => {
            with_sides_up([Side::Length, Side::Width, Side::Height].map(names))
        }
        _ => None,
    }
}

fn with_sides_up(up: [bool; 3]) -> Option<Rotation> {
    match up {
        [false, false, false] => None,
        [false, false, true] => Some(Rotation::Upright),
        [true, true, true] => Some(Rotation::Any),
        [length, width, height] => Some(Rotation::Vertical { length, width, height }),
    }
}

fn stricter(one: Rotation, other: Rotation) -> Option<Rotation> {
    let up = |rotation| match rotation {
        Rotation::Any => [true; 3],
        Rotation::Vertical { length, width, height } => [length, width, height],
        Rotation::Upright | Rotation::Fixed => [false, false, true],
    };
    let both = with_sides_up([0, 1, 2].map(|side| up(one)[side] && up(other)[side]))?;
    Some(if [one, other].contains(&Rotation::Fixed) { Rotation::Fixed } else { both })
}
