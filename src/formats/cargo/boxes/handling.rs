//! How a box may be turned and stacked. A cell answers what its header asks, or states a rule of its own.

use crate::formats::cargo::error::bad_cell;
use crate::formats::cargo::header::{Column, Label, ORIENTATIONS, Role};
use crate::formats::cargo::log::Log;
use crate::formats::cargo::table::{Cell, Row};
use crate::formats::cargo::values::numerals;
use crate::formats::cargo::vocabulary::{Answer, Side, Word, answer};
use crate::model::Rotation;

/// A column of handling rules.
pub struct Rule<'a> {
    column: &'a Column<'a>,
    role: Role,
    yes_restricts: bool,
    /// Whether a blank is a no, as it is among ticks, and whether that is in doubt, as among yeses alone.
    blank_is_no: bool,
    blank_is_doubtful: bool,
}

impl<'a> Rule<'a> {
    pub fn new(column: &'a Column) -> Option<Self> {
        let (role, yes_restricts) = (column.role.filter(|role| role.is_handling())?, column.yes_restricts());
        let has = |wanted| !yes_restricts && column.filled().any(|cell| answer(&cell.text) == Some(wanted));
        let blank_is_no = has(Answer::Tick) || matches!(role, Role::Orientation(_));
        let blank_is_doubtful = role == Role::Stackable && !yes_restricts && !has(Answer::No);
        Some(Self { column, role, yes_restricts, blank_is_no, blank_is_doubtful })
    }

    /// A cell that is not understood stops the list only under a header that leaves no doubt of its sense.
    fn is_strict(&self) -> bool {
        let is_plain = !self.column.label.has_any(&[Word::Unknown, Word::Code, Word::Group]);
        self.column.named || is_plain && !matches!(self.role, Role::Floor | Role::MaxStack)
    }
}

/// What the cells of one row say. Where two disagree, the stricter holds.
#[derive(Default)]
pub struct Handling {
    /// The sides that may point up, if the row says.
    up: Option<[bool; 3]>,
    /// Whether it may turn on the floor, if the row says.
    turns: Option<bool>,
    is_widthwise: bool,
    /// Which of [`ORIENTATIONS`] are allowed, if the list goes by them.
    orientations: Option<[bool; 6]>,
    pub stackable: Option<bool>,
    pub fragile: bool,
    pub floor: bool,
    pub max_stack: Option<u32>,
}

impl Handling {
    pub fn read(rules: &[Rule], row: &Row, log: &mut Log) -> Self {
        let mut handling = Self::default();
        for rule @ Rule { column, .. } in rules {
            let Some(text) = column.cell(row).map(Cell::value).or(rule.blank_is_no.then_some(Ok("0"))) else {
                if rule.blank_is_doubtful {
                    log.warn([row.line], format!("column {column} is blank; read as stackable"));
                }
                continue;
            };
            let choices = match rule.role {
                Role::Rotation => "write any, upright, fixed, lengthwise or widthwise",
                Role::MaxStack => "write the number of tiers, from 1",
                _ => "write yes or no",
            };
            let read =
                |text| handling.take(rule, text).ok_or_else(|| bad_cell(text, "is not understood", choices));
            match text.and_then(read) {
                Err(_) if !rule.is_strict() => log
                    .warn([row.line], format!("column {column} is not understood, and not read; {choices}")),
                result => drop(log.check(row.line, column, result)),
            }
        }
        if handling.up == Some([false; 3]) {
            log.refuse(row.line, "no side is left that may point up", "allow one");
        }
        handling
    }

    /// `None` if the text is not understood.
    fn take(&mut self, rule: &Rule, text: &str) -> Option<()> {
        let number = || text.strip_suffix(".0").unwrap_or(text).parse::<u32>().ok();
        match (rule.role, answer(text)) {
            (Role::MaxStack, _) if text.contains(char::is_numeric) => self.limit_tiers(text)?,
            (Role::MaxStack, Some(Answer::Any | Answer::No)) => {}
            (Role::MaxStack, Some(_)) => return None,
            // Older PackingSolver files have one column with a bit for each orientation.
            (Role::Rotation, _)
                if rule.column.label.text == "ROTATIONS" && number().is_some_and(|bits| bits < 64) =>
            {
                self.orientations = number().map(|bits| std::array::from_fn(|at| bits >> at & 1 == 1));
            }
            (Role::Rotation, Some(Answer::Any)) => self.allow_up([true; 3]),
            (role, Some(Answer::Any)) => self.set(role, false),
            (Role::Rotation, Some(Answer::No)) if rule.yes_restricts && !rule.column.label.is_denial() => {}
            (role, Some(answer)) => self.set(role, (answer != Answer::No) == rule.yes_restricts),
            (role, None) => self.take_phrase(role, &Label::new(text))?,
        }
        Some(())
    }

    fn take_phrase(&mut self, asked: Role, said: &Label) -> Option<()> {
        use Word::{
            D, Depth, Forbidden, H, Height, L, Length, Lengthwise, May, Not, Slash, W, Width, Widthwise,
        };
        let sides = Vec::from_iter(said.words.iter().filter_map(|word| word.side()));
        let is_only = |word| {
            said.has(word) && said.has_only(&[word, Word::Forced, Word::Fixed, Word::Load, Word::Rotation])
        };
        match Role::of(said) {
            _ if said.words == [May] || said.words == [Forbidden] || said.words == [Not, May] => {
                self.set(asked, said.words != [May])
            }
            _ if is_only(Lengthwise) || is_only(Widthwise) => {
                (self.turns, self.is_widthwise) = (Some(false), said.has(Widthwise))
            }
            _ if !asked.is_turning()
                && said.has(Word::Digits)
                && said.has_any(&[Word::Max, Word::Layers, Height]) =>
            {
                self.limit_tiers(&said.text)?
            }
            Some(role) if role.is_turning() && said.has(Word::Unknown) => return None,
            Some(role @ (Role::Rotation | Role::Upright | Role::Stackable | Role::Fragile | Role::Floor)) => {
                self.set(role, role.yes_restricts(said));
            }
            _ if asked.is_turning()
                && !sides.is_empty()
                && !said.has_any(&[Depth, D])
                && said.has_only(&[Length, Width, Height, L, W, H, Slash]) =>
            {
                self.allow_up(Side::THREE.map(|side| sides.contains(&side)));
            }
            _ => return None,
        }
        Some(())
    }

    fn set(&mut self, role: Role, is_restricted: bool) {
        match role {
            Role::Stackable => self.stackable = Some(!is_restricted && self.stackable != Some(false)),
            Role::Fragile => self.fragile |= is_restricted,
            Role::Floor => self.floor |= is_restricted,
            Role::Upright => self.allow_up([!is_restricted, !is_restricted, true]),
            Role::SideUp(side) => self.allow_up([0, 1, 2].map(|other| other != side || !is_restricted)),
            Role::Orientation(at) => self.orientations.get_or_insert_default()[at] = !is_restricted,
            Role::Rotation => self.turns = Some(!is_restricted && self.turns != Some(false)),
            _ => {}
        }
    }

    fn allow_up(&mut self, up: [bool; 3]) {
        self.up = Some([0, 1, 2].map(|side| up[side] && self.up.is_none_or(|before| before[side])));
    }

    fn limit_tiers(&mut self, text: &str) -> Option<()> {
        let [number] = Vec::from_iter(numerals(text))[..] else { return None };
        let tiers = number.strip_suffix(".0").unwrap_or(number).parse().ok().filter(|&tiers| tiers > 0)?;
        let is_count = !text.starts_with('-') && !Label::new(text).words.iter().any(|word| word.is_unit());
        is_count.then(|| self.max_stack = Some(self.max_stack.map_or(tiers, |before| before.min(tiers))))
    }

    /// The rotation, and the order that the sides take under it. `unsaid` is for a row that does not say
    /// which sides may point up; without it, pallets and what may merely turn stay upright.
    pub fn rotation(
        &self,
        unsaid: Option<Rotation>,
        is_pallet: bool,
        line: usize,
        log: &mut Log,
    ) -> (Rotation, [usize; 3]) {
        if let Some(allowed) = self.orientations {
            return self.by_orientations(allowed, line, log);
        }
        let rotation = match (self.turns, self.up, unsaid) {
            (Some(false), ..) => Rotation::Fixed,
            (_, Some(up), _) => with_sides_up(up),
            (Some(true), _, Some(Rotation::Fixed)) => Rotation::Upright,
            (.., Some(rotation)) => rotation,
            (None, ..) if !is_pallet => Rotation::Any,
            _ => {
                let why = if is_pallet {
                    "pallets are kept upright"
                } else {
                    "a box that may turn is kept upright"
                };
                log.warn([line], format!("{why}; to let it lie on any side, write \"any\" in a column \"rotation\", or use --rotation any"));
                Rotation::Upright
            }
        };
        (rotation, if self.is_widthwise { [1, 0, 2] } else { [0, 1, 2] })
    }

    /// The model lets a side point up in both of its orientations or in neither.
    fn by_orientations(&self, allowed: [bool; 6], line: usize, log: &mut Log) -> (Rotation, [usize; 3]) {
        let order = |at: usize| [0, 1, 2].map(|side| usize::from(ORIENTATIONS[at].as_bytes()[side] - b'x'));
        let orders = Vec::from_iter((0..6).filter(|&at| allowed[at]).map(order));
        let may_be_up = |side: usize| self.turns != Some(false) && self.up.is_none_or(|up| up[side]);
        let up = [0, 1, 2]
            .map(|side| may_be_up(side) && orders.iter().filter(|order| order[2] == side).count() == 2);
        if orders.len() > (2 * up.iter().filter(|&&up| up).count()).max(1) {
            log.warn(
                [line],
                "a side may point up in both of its orientations or in neither, so fewer are used",
            );
        }
        match orders.first() {
            _ if up.contains(&true) => (with_sides_up(up), [0, 1, 2]),
            first => (Rotation::Fixed, first.copied().unwrap_or([0, 1, 2])),
        }
    }
}

fn with_sides_up(up: [bool; 3]) -> Rotation {
    match up {
        [false, false, true] => Rotation::Upright,
        [true, true, true] => Rotation::Any,
        [length, width, height] => Rotation::Vertical { length, width, height },
    }
}
