//! The random instances of Bischoff and Ratcliff (1995) and Davies and Bischoff (1999).
//!
//! Their generator is deterministic, so instances 1 to 100 of each class are the published ones,
//! and higher numbers are fresh instances of the same kind.

use std::fmt;
use std::ops::RangeInclusive;

use super::mpv;
use crate::model::{BoxType, Container, Length, Objective, Problem, Rotation, Size};

const BOX_TYPES_BY_CLASS: [usize; 16] = [1, 3, 5, 8, 10, 12, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100];
const CONTAINER: Size = Size::new(233, 220, 587);
const SIDES: [RangeInclusive<Length>; 3] = [30..=120, 25..=100, 20..=80];
const LAST_NUMBER: u64 = 1_000_000;

/// A class or an instance number that the generator does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoSuchInstance {
    /// The class is past the last one.
    #[error("there is no BR class {0}; the classes are 0 to 15")]
    Class(u32),
    /// The number is 0, or too large.
    #[error("there is no BR instance {0}; they are numbered from 1 to {LAST_NUMBER}")]
    Number(u64),
    /// The MPV benchmark has no such class.
    #[error("there is no MPV class {0}; the classes are 1 to 8")]
    MpvClass(u32),
    /// An MPV instance cannot have this many boxes.
    #[error("an MPV instance has from 1 to {most} boxes, not {0}", most = mpv::MOST_BOXES)]
    MpvBoxes(u32),
    /// The number of an MPV instance is 0, or too large.
    #[error("there is no MPV instance {0}; they are numbered from 1 to {last}", last = mpv::LAST_NUMBER)]
    MpvNumber(u64),
}

/// One instance of the BR benchmark: about a container's worth of boxes.
///
/// It displays as one entry of an OR-Library file. Such a file is the number of its entries on a
/// line, and then the entries.
///
/// ```
/// use boxsweep::Objective;
/// use boxsweep::study::BrInstance;
///
/// let instance = BrInstance::new(1, 1)?;
/// assert_eq!(instance.problem(Objective::Depth).box_count(), 112);
/// assert!(instance.to_string().starts_with("1 2502505\n587 233 220\n3\n"));
/// # Ok::<(), boxsweep::study::NoSuchInstance>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BrInstance {
    number: u64,
    cargo: Vec<BoxType>,
}

impl BrInstance {
    /// Instance `number`, counted from 1, of `class`: from 0, with one box type, to 15, with 100.
    ///
    /// # Errors
    /// The class or the number is out of range.
    pub fn new(class: u32, number: u64) -> Result<Self, NoSuchInstance> {
        let &types = BOX_TYPES_BY_CLASS.get(class as usize).ok_or(NoSuchInstance::Class(class))?;
        if !(1..=LAST_NUMBER).contains(&number) {
            return Err(NoSuchInstance::Number(number));
        }
        let mut random = Lehmer::warmed_up(seed(number));
        let mut cargo: Vec<BoxType> = (1..=types).map(|name| draw_box(name, &mut random)).collect();
        let mut volume: u128 = cargo.iter().map(BoxType::volume).sum();
        loop {
            let kind = &mut cargo[random.below(types as u64) as usize];
            volume += kind.volume();
            if volume >= CONTAINER.volume() {
                return Ok(Self { number, cargo });
            }
            kind.quantity += 1;
        }
    }

    /// The instance in its 233 × 220 section, which is open under [`Objective::Depth`] and 587 deep
    /// otherwise.
    pub fn problem(&self, objective: Objective) -> Problem {
        let mut container = Container::new(CONTAINER.width, CONTAINER.height);
        container.depth = (objective != Objective::Depth).then_some(CONTAINER.depth);
        Problem::new(container, self.cargo.clone())
            .and_then(|problem| problem.with_objective(objective))
            .expect("generated boxes are within every limit")
    }
}

impl fmt::Display for BrInstance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} {}", self.number, seed(self.number))?;
        writeln!(f, "{} {} {}", CONTAINER.depth, CONTAINER.width, CONTAINER.height)?;
        writeln!(f, "{}", self.cargo.len())?;
        for kind in &self.cargo {
            write!(f, "{}", kind.name)?;
            for side in [kind.length, kind.width, kind.height] {
                write!(f, " {side} {}", u8::from(may_point_up(side, kind.height)))?;
            }
            writeln!(f, " {}", kind.quantity)?;
        }
        Ok(())
    }
}

fn seed(number: u64) -> u64 {
    2_502_505 + 100 * (number - 1)
}

fn may_point_up(side: Length, shortest: Length) -> bool {
    side < 2 * shortest
}

fn draw_box(name: usize, random: &mut Lehmer) -> BoxType {
    let mut sides = SIDES.map(|range| {
        let choices = range.end() - range.start() + 1;
        range.start() + random.below(choices as u64) as Length
    });
    sides.sort_unstable();
    let [height, width, length] = sides;
    BoxType::new(name.to_string(), length, width, height).with_rotation(Rotation::Vertical {
        length: may_point_up(length, height),
        width: may_point_up(width, height),
        height: true,
    })
}

/// The "minimal standard" multiplicative generator, which the authors used.
struct Lehmer(u64);

impl Lehmer {
    const MODULUS: u64 = (1 << 31) - 1;

    fn warmed_up(seed: u64) -> Self {
        let mut random = Self(seed);
        for _ in 0..10 {
            random.below(1);
        }
        random
    }

    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0 * 16_807 % Self::MODULUS;
        self.0 * bound / Self::MODULUS
    }
}
