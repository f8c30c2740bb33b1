//! What a column is for, as far as the words of its header tell.

use crate::formats::cargo::values::Measure;
use crate::formats::cargo::vocabulary::Word::{self, *};
use crate::formats::cargo::vocabulary::{Label, Side, folded};

/// PackingSolver's orientations, in its order: the sides along the length, the width and the height.
pub const ORIENTATIONS: [&str; 6] = ["xyz", "yxz", "zyx", "yzx", "xzy", "zxy"];

/// Those that a key of `[cargo.columns]` gives have its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[rustfmt::skip]
pub enum Role {
    Name, Sku, Group, Stop, Quantity, Weight, TotalWeight, Value, TotalValue,
    Rotation, Upright, Stackable, Fragile, Floor, MaxStack, MaxLoad,
    /// Three sides in one cell, or two.
    Size, Footprint,
    Axis(usize),
    /// The cells tell which: "Cartons" may count them or name them.
    NameOrQuantity,
    /// The running numbers of the boxes, such as 12-15, in place of a quantity.
    BoxNumbers,
    /// How many pieces are in a box.
    Contents,
    /// Its cells name the unit of the sizes, or of the weights.
    UnitOf(Word),
    /// Whether one of [`ORIENTATIONS`] is allowed.
    Orientation(usize),
    /// Whether the length, the width or the height may point up.
    SideUp(usize),
    /// Looks like a handling rule, but is none of the above.
    OtherRule,
    #[serde(untagged)]
    Side(Side),
}

impl Role {
    pub fn of(label: &Label) -> Option<Self> {
        if label.is_off_topic() {
            return value(label);
        }
        let is_rule = label.has(&[Floor, Handling, Forced, Forbidden, Layers, Lengthwise, Widthwise]);
        let role = handling(label).or_else(|| measure(label)).or_else(|| count_or_name(label));
        role.or(is_rule.then_some(Self::OtherRule))
    }

    pub fn is_size(self) -> bool {
        matches!(self, Self::Side(_) | Self::Axis(_) | Self::Footprint | Self::Size)
    }

    pub fn is_turning(self) -> bool {
        matches!(self, Self::Rotation | Self::Orientation(_) | Self::SideUp(_) | Self::Upright)
    }

    pub fn is_handling(self) -> bool {
        self.is_turning() || matches!(self, Self::Stackable | Self::Fragile | Self::Floor | Self::MaxStack)
    }

    /// Whether a yes under this label restricts the box, as under "Do not stack" and "Forced orientation".
    pub fn yes_restricts(self, label: &Label) -> bool {
        let is_restriction = match self {
            Self::Fragile | Self::Floor => true,
            Self::Upright => label.has(&[Upright, Forced, Fixed]) || !label.has(&[Tilt]),
            _ => label.has(&[Forced, Fixed]) || self == Self::Rotation && label.has(&[Max]),
        };
        is_restriction != label.is_denial()
    }

    /// Of the columns with this role, the one whose label ranks highest is read.
    pub fn rank(self, label: &Label) -> i32 {
        let points = |points: i32, words: &[Word]| if label.has(words) { points } else { 0 };
        let (packed, outer) = (points(1, &[Package, Packages]), points(1, &[Outer, Gross]));
        let fit = match self {
            Self::Side(_) | Self::Footprint | Self::Size => {
                2 * (packed + outer) - points(4, &[Inner, Net, Total, Max]) - points(1, &[Piece, Pieces])
            }
            Self::Weight | Self::TotalWeight | Self::Value | Self::TotalValue => {
                i32::from(label.is_of_one()) + packed + outer - points(4, &[Net, Inner])
            }
            // "Qty to ship" has as good a claim as "Qty", and "Amount" a worse.
            Self::Quantity => return points(8, &[Quantity, Packages, Pieces]),
            Self::Group => return points(1, &[Group]) - points(2, &[Goods, Piece]),
            Self::Name if label.has(&[Name, NameOrCount, Description]) => 5 + points(1, &[Name, NameOrCount]),
            Self::Name if label.has(&[Code, No, Number]) => points(1, &[Code]) + points(1, &[Piece]),
            Self::Name => points(3, &[Piece, Pieces, Goods]) + packed,
            _ => 0,
        };
        fit - if label.is_vague() || label.has(&[Order]) { 6 } else { 0 }
    }
}

fn value(label: &Label) -> Option<Role> {
    let of_one = [Each, Unit, Piece, Pieces, Package, Packages, Pallet, Per, Slash, Goods];
    let (of_row, money) = ([Total, Amount, Position], [Value, Price, Currency, InOrInches, Net, Gross]);
    let is_value = label.has_only(&[&of_one[..], &of_row, &money].concat());
    let role = label.has(&of_row).then_some(Role::TotalValue);
    role.or(label.has(&[Value]).then_some(Role::Value)).filter(|_| is_value)
}

fn handling(label: &Label) -> Option<Role> {
    let (has, only) = (|words: &[Word]| label.has(words), |words: &[Word]| label.has_only(words));
    let weighs = has(&[Weight, Load]) || label.words.iter().any(|word| matches!(word, WeightUnit(_)));
    let limits = has(&[Stack]) && has(&[Max, Layers, Quantity, Number, Code, Height, Group]);
    let limits = limits && !has(&[Type]) || has(&[Max]) && has(&[Layers]);
    let of_tiers = [Stack, Max, Layers, Quantity, Number, No, May, Packages, Pallet, Pieces, Per];
    let orientation = || ORIENTATIONS.iter().position(|end| folded(&label.text).ends_with(end));
    Some(match () {
        () if has(&[Max]) && has(&[Load]) || has(&[Stack]) && weighs => Role::MaxLoad,
        () if limits && only(&of_tiers) => Role::MaxStack,
        // "Max weight" may be what it weighs or what it carries.
        () if limits || has(&[Max]) && weighs => Role::OtherRule,
        () if has(&[Stack]) => Role::Stackable,
        () if has(&[Upright, Tilt]) => Role::Upright,
        () if has(&[Rotation]) => orientation().map_or(Role::Rotation, Role::Orientation),
        () if label.words == [Fixed] => Role::Rotation,
        () if has(&[Fragile]) => Role::Fragile,
        () if has(&[Floor]) && only(&[Floor, Forced, Load, Position, Piece, Goods]) => Role::Floor,
        () if has(&[Stop]) && !has(&[Unknown, Name, Outer]) => Role::Stop,
        () if has(&[Group, Order]) && only(&[Group, Order, No, Number, Code, Name, Slash]) => Role::Group,
        () if has(&[Group]) && only(&[Group, Goods, Piece, Load]) => Role::Group,
        () => return None,
    })
}

fn measure(label: &Label) -> Option<Role> {
    let has = |words: &[Word]| label.has(words);
    let in_full = has(&[Length, Width, Height, Depth]);
    let counts_or_names = has(&[Quantity, No, Name, Description, Code]);
    let is_length = crate::formats::Unit::in_label(label).is_some();
    let is_weight = crate::formats::cargo::common::WeightUnit::among(&label.words).is_some();
    let may_weigh = is_weight || has(&[Gross, Net]) && !label.is_vague() && !is_length;
    let weighs = has(&[Weight]) && !is_length || may_weigh && !in_full && !counts_or_names && !has(&[Size]);
    let axes = Vec::from_iter(label.words.iter().filter_map(|word| word.axis()));
    let bare = !counts_or_names && !label.is_vague() && !has(&[Position]);
    let multiplies = has(&[X]) || label.text.trim_end_matches('*').contains(['×', '*']);
    Some(match label.sides()[..] {
        [_, _, _] if in_full || bare || has(&[Size]) => Role::Size,
        _ if weighs && has(&[Total, Position]) => Role::TotalWeight,
        _ if weighs => Role::Weight,
        _ if has(&[Name, Description]) => return None,
        [side] if in_full || bare => Role::Side(side),
        [Side::Depth, side] | [side, Side::Depth] if in_full && !multiplies => Role::Side(side),
        [_, _] if in_full || multiplies || bare && is_length => Role::Footprint,
        [] if bare && axes.len() == 1 => Role::Axis(axes[0]),
        // "Dim 1", "Dim 2" and "Dim 3".
        _ if bare && label.words.starts_with(&[Size, Digits]) => {
            let digits = label.text.replace(|c: char| !c.is_ascii_digit(), "");
            ["1", "2", "3"].iter().position(|&n| n == digits).map_or(Role::Size, Role::Axis)
        }
        // "Masse" is a weight in French, and "Maße" are sizes in German.
        _ if has(&[Size]) && is_weight => Role::Weight,
        _ if has(&[Size, Weight]) || axes.len() >= 3 => Role::Size,
        _ => return None,
    })
}

fn count_or_name(label: &Label) -> Option<Role> {
    let at = |words: &[Word]| label.words.iter().position(|word| words.contains(word));
    let (plural, number) = (at(&[Packages, Pieces]), at(&[No, Number, NameOrCount]));
    let counts = label.has(&[Quantity, Amount, Packages, Pieces]);
    let per_package = label.words.windows(2).enumerate().any(|(at, pair)| match pair {
        [Per | InOrInches, Package | Packages] => true,
        // "Qty/Ctn" is per carton; "Kartons / Cartons" says one thing twice.
        [Slash, Package | Packages] => !label.words[..at].contains(&Packages),
        _ => false,
    });
    Some(match number.zip(plural) {
        _ if counts && (per_package || label.has(&[Inner])) => Role::Contents,
        _ if label.has(&[Quantity]) => Role::Quantity,
        _ if label.has(&[Name, Description, Code]) => Role::Name,
        // "No. of cartons" counts them; "Ctn no." names one.
        Some((number, plural)) if number < plural => Role::Quantity,
        Some(_) => Role::Name,
        _ if counts && label.is_vague() => return None,
        _ if counts || label.has(&[NameOrCount]) || label.words == [Number] => Role::NameOrQuantity,
        _ if label.has(&[No, Number, Piece, Package, Goods, Position]) => Role::Name,
        _ => return None,
    })
}
