//! How a box may be turned and stacked. A cell answers what its header asks, or states a rule of its own.

use std::collections::BTreeSet;

use crate::formats::cargo::common::{Cell, Context, Row, bad_cell, with_sides_up};
use crate::formats::cargo::header::{Column, ORIENTATIONS, Role};
use crate::formats::cargo::mapping::Mapping;
use crate::formats::cargo::values::numerals;
use crate::formats::cargo::vocabulary::Word::{self, *};
use crate::formats::cargo::vocabulary::{Answer, Label, Side, answer};
use crate::formats::rotation_keys;
use crate::model::Rotation;

/// What a list says on handling.
pub struct Rules<'a> {
    rule_columns: Vec<RuleColumn<'a>>,
    /// For rows that do not say which sides may point up.
    unsaid: Option<Rotation>,
    /// The lines that count or measure pallets, or name one as their unit or packaging.
    pallets: BTreeSet<usize>,
}

/// A column of handling rules.
struct RuleColumn<'a> {
    column: &'a Column<'a>,
    role: Role,
    yes_restricts: bool,
    /// Among ticks a blank is a no, and among yeses alone it may be.
    has_tick: bool,
    has_no: bool,
}

/// What the cells of one row say. Where two disagree, the stricter holds.
#[derive(Default)]
pub struct Handling {
    /// The sides that may point up, and whether it may turn on the floor, if the row says.
    up: Option<[bool; 3]>,
    turns: Option<bool>,
    is_widthwise: bool,
    /// Which of [`ORIENTATIONS`] are allowed, if the list goes by them.
    orientations: Option<[bool; 6]>,
    pub stackable: Option<bool>,
    pub fragile: bool,
    pub floor: bool,
    pub max_stack: Option<u32>,
}

impl<'a> Rules<'a> {
    pub fn new(mapping: &'a Mapping, cx: &mut Context) -> Self {
        let rule_columns = Vec::from_iter(mapping.others.iter().filter_map(|column| {
            let role = column.role.filter(|role| role.is_handling())?;
            let yes_restricts = column.yes_restricts();
            let has = |wanted| column.filled().any(|cell| answer(&cell.text) == Some(wanted));
            let has_tick = matches!(role, Role::Orientation(_)) || !yes_restricts && has(Answer::Tick);
            Some(RuleColumn { column, role, yes_restricts, has_tick, has_no: has(Answer::No) })
        }));
        let mut unsaid = cx.options.rotation.and_then(|name| rotation_keys::from_keys(Some(name), None).ok());
        let has_copies = mapping.quantity().is_some_and(|column| column.label.text == "COPIES");
        let says_nothing = unsaid.is_none() && !rule_columns.iter().any(|rule| rule.role.is_turning());
        if mapping.sizes[0].is(Role::Axis(0)) && has_copies && says_nothing {
            cx.warn([], "no box turns, as in any PackingSolver file without rotations; see --rotation");
            unsaid = Some(Rotation::Fixed);
        }
        let is_kind = |c: &&Column| c.label.has(&[Unit, Package, Type]) && !c.label.has(&[Pallet]);
        let kinds = mapping
            .ignored
            .iter()
            .filter(|c| !c.named)
            .chain(&mapping.names)
            .filter(is_kind)
            .chain(mapping.quantity());
        let named = kinds.flat_map(|c| &c.cells).filter(|(_, cell)| Label::new(&cell.text).has(&[Pallet]));
        let count = mapping.quantity().or(mapping.names.first());
        let counted = mapping.sizes.iter().chain(count).chain(mapping.weight());
        let counted = counted.filter(|column| column.label.has(&[Pallet]));
        let pallets = counted.flat_map(|column| &column.cells).chain(named).map(|&(line, _)| line).collect();
        Self { rule_columns, unsaid, pallets }
    }

    pub fn read(&self, row: &Row, cx: &mut Context) -> Handling {
        let mut handling = Handling::default();
        for rule @ &RuleColumn { column, role, .. } in &self.rule_columns {
            let said = column.cell(row).map(Cell::value);
            let Some(text) = said.or(rule.has_tick.then_some(Ok("0"))) else {
                if role == Role::Stackable && !rule.yes_restricts && !rule.has_no {
                    cx.warn([row.line], format!("column {column} is blank; read as stackable"));
                }
                continue;
            };
            let remedy = match role {
                Role::Rotation => "write any, upright, fixed, lengthwise or widthwise",
                Role::MaxStack => "write the number of tiers, from 1",
                _ => "write yes or no",
            };
            let fault = |text| bad_cell(text, "is not understood", remedy);
            // A bad cell stops the list only under a header that leaves no doubt of its sense.
            let is_doubtful =
                column.label.has(&[Unknown, Code, Group]) || matches!(role, Role::Floor | Role::MaxStack);
            let result = text.and_then(|text| handling.take(rule, text).ok_or_else(|| fault(text)));
            if result.is_err() && is_doubtful && !column.named {
                cx.warn([row.line], format!("column {column} is not understood, and not read; {remedy}"));
            } else {
                cx.check(row.line, column, result);
            }
        }
        if handling.up == Some([false; 3]) {
            cx.refuse(Some(row.line), "no side is left that may point up", "allow one");
        }
        handling
    }

    /// The rotation, and the order that the sides take under it. Unless the row or the user says more,
    /// pallets and what may merely turn stay upright.
    pub fn rotation(&self, said: &Handling, line: usize, cx: &mut Context) -> (Rotation, [usize; 3]) {
        if let Some(allowed) = said.orientations {
            return said.by_orientations(allowed, line, cx);
        }
        let rotation = match (said.turns, said.up, self.unsaid) {
            (Some(false), ..) => Rotation::Fixed,
            (_, Some(up), _) => with_sides_up(up),
            (Some(true), _, Some(Rotation::Fixed)) => Rotation::Upright,
            (.., Some(rotation)) => rotation,
            (None, ..) if !self.pallets.contains(&line) => Rotation::Any,
            (turns, ..) => {
                let what = if turns.is_some() { "a box that may turn" } else { "a pallet" };
                let remedy = "write \"any\" in a column \"rotation\", or use --rotation any";
                cx.warn([line], format!("{what} is kept upright; to let it lie on any side, {remedy}"));
                Rotation::Upright
            }
        };
        (rotation, if said.is_widthwise { [1, 0, 2] } else { [0, 1, 2] })
    }
}

impl Handling {
    /// `None` if the text is not understood.
    fn take(
        &mut self,
        &RuleColumn { column, role, yes_restricts, .. }: &RuleColumn,
        text: &str,
    ) -> Option<()> {
        // Older PackingSolver files have one column with a bit for each orientation.
        let bits = text.parse::<u8>().ok().filter(|&bits| bits < 64 && column.label.text == "ROTATIONS");
        match (role, answer(text), bits) {
            (.., Some(bits)) => self.orientations = Some(std::array::from_fn(|at| bits >> at & 1 == 1)),
            (Role::MaxStack, Some(Answer::Any | Answer::No), _) if !text.starts_with('0') => {}
            (Role::MaxStack, ..) => self.limit_tiers(&Label::new(text))?,
            (Role::Rotation, Some(Answer::Any), _) => self.allow_up([true; 3]),
            (_, Some(Answer::Any), _) => self.set(role, false),
            (Role::Rotation, Some(Answer::No), _) if yes_restricts && !column.label.is_denial() => {}
            (_, Some(answer), _) => self.set(role, (answer != Answer::No) == yes_restricts),
            (_, None, _) => self.take_phrase(role, &Label::new(text))?,
        }
        Some(())
    }

    fn take_phrase(&mut self, asked: Role, said: &Label) -> Option<()> {
        let is = |words: &[Word]| {
            said.has(words) && said.has_only(&[words, &[Forced, Load, Slash, InOrInches]].concat())
        };
        match Role::of(said) {
            _ if is(&[May, Forbidden]) => self.set(asked, said.is_denial()),
            _ if is(&[Lengthwise]) || is(&[Widthwise]) => {
                (self.turns, self.is_widthwise) = (Some(false), said.has(&[Widthwise]))
            }
            _ if asked.is_turning() && is(&[Length, Width, Height, L, W, H]) => {
                let names = |at: usize| said.words.iter().any(|word| word.side() == Some(Side::ALL[at]));
                self.allow_up([0, 1, 2].map(names));
            }
            _ if said.has(&[Digits]) && said.has(&[Max, Layers, Height]) => self.limit_tiers(said)?,
            Some(role) if role.is_turning() && said.has(&[Unknown]) => return None,
            Some(role) if role.is_handling() && role != Role::MaxStack => {
                self.set(role, role.yes_restricts(said))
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
            _ => self.turns = Some(!is_restricted && self.turns != Some(false)),
        }
    }

    fn allow_up(&mut self, up: [bool; 3]) {
        self.up = Some([0, 1, 2].map(|side| up[side] && self.up.is_none_or(|before| before[side])));
    }

    fn limit_tiers(&mut self, said: &Label) -> Option<()> {
        let [number] = Vec::from_iter(numerals(&said.text))[..] else { return None };
        let tiers = number.strip_suffix(".0").unwrap_or(number).parse().ok().filter(|&tiers| tiers > 0)?;
        let is_count = !said.text.starts_with('-') && !said.words.iter().any(|word| word.is_unit());
        is_count.then(|| self.max_stack = Some(self.max_stack.map_or(tiers, |before| before.min(tiers))))
    }

    /// The model lets a side point up in both of its orientations or in neither.
    fn by_orientations(&self, allowed: [bool; 6], line: usize, cx: &mut Context) -> (Rotation, [usize; 3]) {
        let order = |at: usize| [0, 1, 2].map(|side| usize::from(ORIENTATIONS[at].as_bytes()[side] - b'x'));
        let orders = Vec::from_iter((0..6).filter(|&at| allowed[at]).map(order));
        let has_both = |side| orders.iter().filter(|order| order[2] == side).count() == 2;
        let may = if self.turns == Some(false) { [false; 3] } else { self.up.unwrap_or([true; 3]) };
        let up = [0, 1, 2].map(|side| has_both(side) && may[side]);
        if orders.len() > (2 * up.iter().filter(|&&up| up).count()).max(1) {
            cx.warn([line], "a side points up in both of its orientations or in neither, so fewer are used");
        }
        let only = (Rotation::Fixed, orders.first().copied().unwrap_or([0, 1, 2]));
        if up.contains(&true) { (with_sides_up(up), [0, 1, 2]) } else { only }
    }
}
