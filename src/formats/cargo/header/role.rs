//! What a column is for, as far as the words of its header tell.

use super::label::Label;
use crate::formats::Unit;
use crate::formats::cargo::options::WeightUnit;
use crate::formats::cargo::values::Measure;
use crate::formats::cargo::vocabulary::{Side, Word, folded};

/// PackingSolver's orientations, in its order: the sides along the length, the width and the height.
pub const ORIENTATIONS: [&str; 6] = ["xyz", "yxz", "zyx", "yzx", "xzy", "zxy"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Name,
    Sku,
    Group,
    Side(Side),
    Axis(usize),
    /// Two sides in one cell.
    Footprint,
    /// All three sides in one cell.
    Size,
    Quantity,
    /// The cells tell which: "Cartons" may count them or name them.
    NameOrQuantity,
    /// The running numbers of the boxes, such as 12-15, in place of a quantity.
    BoxNumbers,
    /// How many pieces are in a box.
    Contents,
    Weight,
    TotalWeight,
    Value,
    TotalValue,
    /// Its cells name the unit of the sizes, or of the weights.
    UnitOf(Word),
    Rotation,
    /// Whether one of [`ORIENTATIONS`] is allowed.
    Orientation(usize),
    /// Whether the length, the width or the height may point up.
    SideUp(usize),
    Upright,
    Stackable,
    Fragile,
    Floor,
    MaxStack,
    MaxLoad,
    /// Looks like a handling rule, but is none of the above.
    OtherRule,
    Stop,
}

impl Role {
    pub fn of(label: &Label) -> Option<Self> {
        if label.is_off_topic() {
            return value(label);
        }
        let rule = [
            Word::Floor,
            Word::Handling,
            Word::Forced,
            Word::Forbidden,
            Word::Layers,
            Word::Lengthwise,
            Word::Widthwise,
        ];
        let role = handling(label).or_else(|| measure(label)).or_else(|| count_or_name(label));
        role.or(label.has_any(&rule).then_some(Self::OtherRule))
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
            Self::Upright => {
                label.has_any(&[Word::Upright, Word::Forced, Word::Fixed]) || !label.has(Word::Tilt)
            }
            Self::Rotation if label.has(Word::Max) => true,
            _ => label.has_any(&[Word::Forced, Word::Fixed]),
        };
        is_restriction != label.is_denial()
    }

    /// Of the columns with this role, the one whose label ranks highest is read.
    pub fn rank(self, label: &Label) -> i32 {
        let points = |words: &[Word], points: i32| if label.has_any(words) { points } else { 0 };
        let packages = [Word::Package, Word::Packages];
        let fit = match self {
            Self::Side(_) | Self::Footprint | Self::Size => {
                points(&packages, 2) + points(&[Word::Outer, Word::Gross], 2)
                    - points(&[Word::Inner, Word::Net, Word::Total, Word::Max], 4)
                    - points(&[Word::Piece, Word::Pieces], 1)
            }
            Self::Weight | Self::TotalWeight | Self::Value | Self::TotalValue => {
                i32::from(label.is_per_box()) + points(&packages, 1) + points(&[Word::Gross, Word::Outer], 1)
                    - points(&[Word::Net, Word::Inner], 4)
            }
            Self::Quantity if !label.has_any(&[Word::Quantity, Word::Packages, Word::Pieces]) => -8,
            // "Qty to ship" has as good a claim as "Qty".
            Self::Quantity => return 0,
            Self::Group => return points(&[Word::Group], 1) - points(&[Word::Goods, Word::Piece], 2),
            Self::Name if label.has_any(&[Word::Name, Word::NameOrCount]) => 6,
            Self::Name if label.has(Word::Description) => 5,
            Self::Name if label.has_any(&[Word::Code, Word::No, Word::Number]) => {
                points(&[Word::Code], 1) + points(&[Word::Piece], 1)
            }
            Self::Name => points(&[Word::Piece, Word::Pieces, Word::Goods], 3) + points(&packages, 1),
            _ => 0,
        };
        fit - if label.is_vague() || label.has(Word::Order) { 6 } else { 0 }
    }
}

fn value(label: &Label) -> Option<Role> {
    use Word::*;
    let of_one = [Each, Unit, Piece, Pieces, Package, Packages, Pallet, Per, Slash, Goods];
    let is_plain = label.has_only(
        &[&of_one[..], &[Value, Price, Currency, InOrInches, Net, Gross, Total, Amount, Position]].concat(),
    );
    let is_total = label.has_any(&[Total, Amount, Position]);
    (is_plain && (is_total || label.has(Value))).then_some(if is_total {
        Role::TotalValue
    } else {
        Role::Value
    })
}

fn handling(label: &Label) -> Option<Role> {
    use Word::*;
    let (has, has_any) = (|word| label.has(word), |words: &[Word]| label.has_any(words));
    let weighs = has_any(&[Weight, Load]) || label.words.iter().any(|word| matches!(word, WeightUnit(_)));
    let is_limit = has(Stack) && has_any(&[Max, Layers, Quantity, Number, Code, Height, Group])
        || has(Max) && has(Layers);
    Some(match () {
        () if has(Max) && has(Load) || has(Stack) && weighs => Role::MaxLoad,
        () if is_limit
            && label.has_only(&[
                Stack, Max, Layers, Quantity, Number, No, May, Packages, Pallet, Pieces, Per,
            ]) =>
        {
            Role::MaxStack
        }
        // "Max weight" may be what it weighs or what it carries.
        () if is_limit || has(Max) && weighs => Role::OtherRule,
        () if has(Stack) => Role::Stackable,
        () if has_any(&[Upright, Tilt]) => Role::Upright,
        () if has(Rotation) => {
            let text = folded(&label.text);
            ORIENTATIONS.iter().position(|end| text.ends_with(end)).map_or(Role::Rotation, Role::Orientation)
        }
        () if label.words == [Fixed] => Role::Rotation,
        () if has(Fragile) => Role::Fragile,
        () if has(Floor) && label.has_only(&[Floor, Forced, Load, Position, Piece, Goods]) => Role::Floor,
        () if has(Stop) && !has_any(&[Unknown, Name, Outer]) => Role::Stop,
        () if has_any(&[Group, Order]) && label.has_only(&[Group, Order, No, Number, Code, Name, Slash]) => {
            Role::Group
        }
        () if has(Group) && label.has_only(&[Group, Goods, Piece, Load]) => Role::Group,
        () => return None,
    })
}

fn measure(label: &Label) -> Option<Role> {
    let (has, has_any) = (|word| label.has(word), |words: &[Word]| label.has_any(words));
    let (sides, in_full) = (label.sides(), !label.sides_in_full().is_empty());
    let (is_length, is_weight) = (label.unit::<Unit>().is_some(), WeightUnit::among(&label.words).is_some());
    let counts_or_names = has_any(&[Word::Quantity, Word::No, Word::Name, Word::Description, Word::Code]);
    let is_gross_or_net = has_any(&[Word::Gross, Word::Net]) && !label.is_vague() && !is_length;
    let weighs = has(Word::Weight) && !is_length
        || !in_full && !counts_or_names && !has(Word::Size) && (is_weight || is_gross_or_net);
    let axes = Vec::from_iter(label.words.iter().filter_map(|word| word.axis()));
    let bare = !counts_or_names && !label.is_vague() && !has(Word::Position);
    let multiplies = has(Word::X) || label.text.trim_end_matches('*').contains(['×', '*']);
    Some(match sides[..] {
        [_, _, _] if in_full || bare || has(Word::Size) => Role::Size,
        _ if weighs && has_any(&[Word::Total, Word::Position]) => Role::TotalWeight,
        _ if weighs => Role::Weight,
        _ if has_any(&[Word::Name, Word::Description]) => return None,
        [side] if in_full || bare => Role::Side(side),
        [Side::Depth, side] | [side, Side::Depth] if in_full && !multiplies => Role::Side(side),
        [_, _] if in_full || multiplies || bare && is_length => Role::Footprint,
        [] if bare && axes.len() == 1 => Role::Axis(axes[0]),
        // "Dim 1", "Dim 2" and "Dim 3".
        _ if bare && label.words.starts_with(&[Word::Size, Word::Digits]) => {
            let digits = label.text.replace(|c: char| !c.is_ascii_digit(), "");
            ["1", "2", "3"].iter().position(|&n| n == digits).map_or(Role::Size, Role::Axis)
        }
        // "Masse" is a weight in French, and "Maße" are sizes in German.
        _ if has(Word::Size) && is_weight => Role::Weight,
        _ if has_any(&[Word::Size, Word::Weight]) || axes.len() >= 3 => Role::Size,
        _ => return None,
    })
}

fn count_or_name(label: &Label) -> Option<Role> {
    use Word::*;
    let at = |words: &[Word]| label.words.iter().position(|word| words.contains(word));
    let (plural, number) = (at(&[Packages, Pieces]), at(&[No, Number, NameOrCount]));
    let counts = label.has_any(&[Quantity, Amount]) || plural.is_some();
    let per_package = label.words.windows(2).enumerate().any(|(at, pair)| match pair {
        [Per | InOrInches, Package | Packages] => true,
        // "Qty/Ctn" is per carton; "Kartons / Cartons" says one thing twice.
        [Slash, Package | Packages] => !label.words[..at].contains(&Packages),
        _ => false,
    });
    Some(match number.zip(plural) {
        _ if counts && (per_package || label.has(Inner)) => Role::Contents,
        _ if label.has(Quantity) => Role::Quantity,
        _ if label.has_any(&[Name, Description, Code]) => Role::Name,
        // "No. of cartons" counts them; "Ctn no." names one.
        Some((number, plural)) if number < plural => Role::Quantity,
        Some(_) => Role::Name,
        _ if counts && label.is_vague() => return None,
        _ if counts || label.has(NameOrCount) || label.words == [Number] => Role::NameOrQuantity,
        _ if number.is_some() || label.has_any(&[Piece, Package, Goods, Position]) => Role::Name,
        _ => return None,
    })
}
