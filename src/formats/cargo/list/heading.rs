//! What the heading of one column says: its role, its unit, and how well it fits that role.

use super::words::{self, Side, Word};
use crate::formats::Unit;
use crate::formats::cargo::error::quoted;
use crate::formats::cargo::options::WeightUnit;
use crate::formats::cargo::table::letters;

/// PackingSolver's orientations, in its order: the sides along the length, the width and the height.
pub(super) const TURNS: [&str; 6] = ["xyz", "yxz", "zyx", "yzx", "xzy", "zxy"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Name,
    Side(Side),
    Axis(usize),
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
    Rotation,
    /// Whether one of [`TURNS`] is allowed.
    Turn(usize),
    /// Whether the length, the width or the height may point up.
    SideUp(usize),
    Upright,
    Stackable,
    Fragile,
    MaxLoad,
    /// How many boxes or how high a stack may be, which is no rule of the model.
    StackLimit,
    Stop,
}

#[derive(Clone, Debug)]
pub(super) struct Heading {
    pub column: usize,
    /// As written.
    pub label: String,
    pub words: Vec<Word>,
    pub role: Option<Role>,
    /// Whether the user gave it its role.
    pub named: bool,
}

impl Heading {
    pub fn new(column: usize, label: &str) -> Self {
        let label = label.split_whitespace().collect::<Vec<_>>().join(" ");
        let mut heading = Self { column, words: words::words(&label), label, role: None, named: false };
        heading.role = heading.own_role();
        heading
    }

    pub fn has(&self, word: Word) -> bool {
        self.words.contains(&word)
    }

    pub fn has_any(&self, words: &[Word]) -> bool {
        words.iter().any(|&word| self.has(word))
    }

    /// As messages name the column.
    pub fn title(&self) -> String {
        let letters = letters(self.column);
        if self.label.is_empty() { letters } else { format!("{letters} {}", quoted(&self.label)) }
    }

    pub fn length_unit(&self) -> Option<Unit> {
        let end = self.label.trim_end_matches([')', ']']);
        let by_sign = match self.label.matches('\'').count() {
            1 if end.ends_with('\'') => Some(Unit::Ft),
            2 if end.ends_with("''") => Some(Unit::In),
            _ => None,
        };
        words::length_unit(&self.words).or(by_sign)
    }

    pub fn weight_unit(&self) -> Option<WeightUnit> {
        // A lone t is otherwise the initial of "Tiefe".
        let tonnes = || {
            words::folded(&self.label).split(' ').skip(1).any(|token| token == "t")
                || self.label.trim_end_matches([')', ']', '.']).ends_with("in to")
        };
        let pounds = self.words.last() == Some(&Word::No) && self.label.contains('#');
        let by_sign = || tonnes().then_some(WeightUnit::T).or(pounds.then_some(WeightUnit::Lb));
        words::weight_unit(&self.words).or_else(by_sign)
    }

    /// Whether it names a unit that is not converted, two units (kg/lb), or a rate (kg/m, per 100).
    pub fn has_unclear_unit(&self) -> bool {
        let is_unit = |word: Word| matches!(word, Word::LengthUnit(_) | Word::WeightUnit(_) | Word::In);
        let is_double = |w: &[Word]| w[1] == Word::Slash && w[0] != w[2] && is_unit(w[0]) && is_unit(w[2]);
        let is_rate = |pair: &[Word]| pair == [Word::Per, Word::Digits];
        self.has(Word::OddUnit) || self.words.windows(3).any(is_double) || self.words.windows(2).any(is_rate)
    }

    /// The sides that it names, in order.
    pub fn sides(&self) -> Vec<Side> {
        let named = |initials: bool| {
            let sides = self.words.iter().filter_map(move |word| match *word {
                Word::Side(side) => Some(side),
                Word::Initial(side) if initials => Some(side),
                _ => None,
            });
            sides.collect::<Vec<_>>()
        };
        let (in_full, all) = (named(false), named(true));
        // "Length (L)" and "Länge / Length" name one side twice.
        let one_side = in_full.first().is_some_and(|first| in_full.iter().all(|side| side == first));
        match all.len() {
            3 if in_full.len() < 2 || !one_side => all,
            _ if one_side => vec![in_full[0]],
            _ if in_full.is_empty() => all,
            _ => in_full,
        }
    }

    /// The side that a heading such as "Width vertical" asks about: 0 to 2 for length, width and height.
    pub fn side_up(&self) -> Option<usize> {
        match self.sides()[..] {
            _ if self.role != Some(Role::Upright) || self.is_negated() => None,
            [Side::Length | Side::Depth] => Some(0),
            [Side::Width] => Some(1),
            [Side::Height] => Some(2),
            _ => None,
        }
    }

    /// Where the length, the width and the height stand among three sizes under this heading.
    pub fn side_order(&self) -> [usize; 3] {
        <[Side; 3]>::try_from(self.sides()).map_or([0, 1, 2], side_order)
    }

    /// Whether a yes in this column means the opposite of its role, as under "Do not stack".
    pub fn is_negated(&self) -> bool {
        let topic = [Word::Upright, Word::Tilt, Word::Rotation, Word::Fixed, Word::Stack, Word::Fragile];
        let before = self.words.iter().take_while(|word| !topic.contains(word));
        let denied = before.into_iter().any(|word| matches!(word, Word::Not | Word::No));
        let opposite = self.has_any(&[Word::Tilt, Word::Fixed]) && !self.has(Word::Upright);
        self.role == self.own_role() && denied != opposite
    }

    /// Whether it says that a weight is that of one box.
    pub fn is_per_box(&self) -> bool {
        self.has_any(&[Word::Each, Word::Unit, Word::Piece, Word::Pieces]) || self.is_of_packages()
    }

    pub fn is_of_packages(&self) -> bool {
        self.has_any(&[Word::Package, Word::Packages])
    }

    /// Of the columns with one role, the highest in rank is read; a tie is for the user to break.
    pub fn rank(&self) -> i32 {
        let points = |words: &[Word], points: i32| if self.has_any(words) { points } else { 0 };
        let packages = [Word::Package, Word::Packages];
        let fit = match self.role {
            _ if self.named => return i32::MAX,
            Some(Role::Side(_) | Role::Size) => {
                points(&packages, 2) + points(&[Word::Outer, Word::Gross], 2)
                    - points(&[Word::Inner, Word::Net, Word::Total, Word::Max], 4)
                    - points(&[Word::Piece, Word::Pieces], 1)
            }
            Some(Role::Weight | Role::TotalWeight) => {
                i32::from(self.is_per_box()) + points(&packages, 1) + points(&[Word::Gross, Word::Outer], 1)
                    - points(&[Word::Net, Word::Inner], 4)
            }
            Some(Role::Quantity) if !self.has_any(&[Word::Quantity, Word::Packages, Word::Pieces]) => -8,
            // "Qty to ship" has as good a claim as "Qty".
            Some(Role::Quantity) => return 0,
            Some(Role::Name) if self.has_any(&[Word::Name, Word::NameOrCount]) => 6,
            Some(Role::Name) if self.has(Word::Description) => 5,
            Some(Role::Name) if self.has_any(&[Word::Code, Word::No, Word::Number]) => {
                points(&[Word::Code], 1) + points(&[Word::Piece], 1)
            }
            Some(Role::Name) => points(&[Word::Piece, Word::Pieces, Word::Goods], 3) + points(&packages, 1),
            _ => 0,
        };
        fit - points(&[Word::Unknown], 6)
    }

    fn own_role(&self) -> Option<Role> {
        if self.has_any(&[Word::OffTopic, Word::Vehicle]) {
            return None;
        }
        self.handling_role().or_else(|| self.measure_role()).or_else(|| self.count_or_name_role())
    }

    fn handling_role(&self) -> Option<Role> {
        let weighs = self.has_any(&[Word::Weight, Word::Load]) || words::weight_unit(&self.words).is_some();
        let limits =
            self.has_any(&[Word::Max, Word::Layers, Word::Quantity, Word::Code, Word::Side(Side::Height)]);
        Some(match () {
            () if self.has(Word::Max) && self.has(Word::Load) || self.has(Word::Stack) && weighs => {
                Role::MaxLoad
            }
            () if self.has(Word::Stack) && limits || self.has(Word::Max) && self.has(Word::Layers) => {
                Role::StackLimit
            }
            // "Max weight" may be what it weighs or what it carries.
            () if self.has(Word::Max) && weighs => Role::StackLimit,
            () if self.has(Word::Stack) => Role::Stackable,
            () if self.has_any(&[Word::Upright, Word::Tilt]) => Role::Upright,
            () if self.has(Word::Rotation) => {
                let label = words::folded(&self.label);
                TURNS.iter().position(|turn| label.ends_with(turn)).map_or(Role::Rotation, Role::Turn)
            }
            () if self.words == [Word::Fixed] => Role::Rotation,
            () if self.has(Word::Fragile) => Role::Fragile,
            () if self.has(Word::Stop) && !self.has_any(&[Word::Unknown, Word::Name, Word::Outer]) => {
                Role::Stop
            }
            () => return None,
        })
    }

    fn measure_role(&self) -> Option<Role> {
        let sides = self.sides();
        let in_full = self.words.iter().any(|word| matches!(word, Word::Side(_)));
        let weight_unit = words::weight_unit(&self.words).is_some();
        let counts_or_names =
            self.has_any(&[Word::Quantity, Word::No, Word::Name, Word::Description, Word::Code]);
        let weighs = self.has(Word::Weight) && self.length_unit().is_none()
            || !in_full
                && !counts_or_names
                && !self.has(Word::Size)
                && (weight_unit || self.is_gross_or_net());
        let axis =
            self.words.iter().find_map(|word| if let Word::Axis(axis) = word { Some(*axis) } else { None });
        let bare = !counts_or_names && !self.has_any(&[Word::Unknown, Word::Position]);
        Some(match () {
            () if sides.len() == 3 && (in_full || bare || self.has(Word::Size)) => Role::Size,
            () if weighs && self.has_any(&[Word::Total, Word::Position]) => Role::TotalWeight,
            () if weighs => Role::Weight,
            () if self.has_any(&[Word::Name, Word::Description]) => return None,
            () if sides.len() == 1 && (in_full || bare) => Role::Side(sides[0]),
            () if in_full && sides.len() == 2 && sides.contains(&Side::Depth) => {
                Role::Side(if sides[0] == Side::Depth { sides[1] } else { sides[0] })
            }
            () if bare && sides.is_empty() && axis.is_some() && self.count_axes() == 1 => Role::Axis(axis?),
            // "Dim 1", "Dim 2" and "Dim 3".
            () if bare && self.words.starts_with(&[Word::Size, Word::Digits]) => {
                let digits = self.label.replace(|c: char| !c.is_ascii_digit(), "");
                ["1", "2", "3"].iter().position(|&n| n == digits).map_or(Role::Size, Role::Axis)
            }
            // "Masse" is a weight in French, and "Maße" are sizes in German.
            () if self.has(Word::Size) && weight_unit => Role::Weight,
            () if self.has_any(&[Word::Size, Word::Weight]) || self.count_axes() >= 3 => Role::Size,
            () => return None,
        })
    }

    fn is_gross_or_net(&self) -> bool {
        self.has_any(&[Word::Gross, Word::Net]) && !self.has(Word::Unknown) && self.length_unit().is_none()
    }

    fn count_axes(&self) -> usize {
        self.words.iter().filter(|word| matches!(word, Word::Axis(_))).count()
    }

    fn count_or_name_role(&self) -> Option<Role> {
        let at = |words: &[Word]| self.words.iter().position(|word| words.contains(word));
        let plural = at(&[Word::Packages, Word::Pieces]);
        let number = at(&[Word::No, Word::Number, Word::NameOrCount]);
        let counts = self.has_any(&[Word::Quantity, Word::Amount]) || plural.is_some();
        let per_package = self.words.windows(2).enumerate().any(|(at, pair)| match pair {
            [Word::Per | Word::In, Word::Package | Word::Packages] => true,
            // "Qty/Ctn" is per carton; "Kartons / Cartons" says one thing twice.
            [Word::Slash, Word::Package | Word::Packages] => !self.words[..at].contains(&Word::Packages),
            _ => false,
        });
        Some(match () {
            () if counts && (per_package || self.has(Word::Inner)) => Role::Contents,
            () if self.has(Word::Quantity) => Role::Quantity,
            () if self.has_any(&[Word::Name, Word::Description, Word::Code]) => Role::Name,
            // "No. of cartons" counts them; "Ctn no." names one.
            () if number.is_some() && plural.is_some() => {
                if number < plural {
                    Role::Quantity
                } else {
                    Role::Name
                }
            }
            () if counts && self.has(Word::Unknown) => return None,
            () if counts || self.has(Word::NameOrCount) || self.words == [Word::Number] => {
                Role::NameOrQuantity
            }
            () if number.is_some()
                || self.has_any(&[Word::Piece, Word::Package, Word::Goods, Word::Position]) =>
            {
                Role::Name
            }
            () => return None,
        })
    }
}

/// Where the length, the width and the height stand among three sides. A depth, or the second of two
/// sides with one initial (`L x l x H`), is whichever is missing.
pub(super) fn side_order(mut sides: [Side; 3]) -> [usize; 3] {
    let repeated =
        |sides: &[Side; 3], at: usize| sides[at] != Side::Depth && sides[..at].contains(&sides[at]);
    for is_depth in [false, true] {
        for at in 0..3 {
            if if is_depth { sides[at] == Side::Depth } else { repeated(&sides, at) } {
                let missing =
                    [Side::Height, Side::Width, Side::Length].into_iter().find(|s| !sides.contains(s));
                sides[at] = missing.unwrap_or(sides[at]);
            }
        }
    }
    [Side::Length, Side::Width, Side::Height].map(|side| sides.iter().position(|&s| s == side).unwrap_or(0))
}
