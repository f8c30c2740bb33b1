//! The bin-packing instances of Martello, Pisinger and Vigo (2000).
//!
//! Their generator is deterministic, so instances 1 to 10 with 50, 100, 150 or 200 boxes are the
//! published ones, and the others are fresh instances of the same kind.

use std::fmt;
use std::ops::RangeInclusive;

use super::NoSuchInstance;
use crate::model::{BoxType, Container, Length, Problem, Rotation};

pub(super) const MOST_BOXES: u32 = 100_000;
pub(super) const LAST_NUMBER: u64 = 1_000_000;

type Sides = [RangeInclusive<Length>; 3];

/// The width, height and depth of five shapes. Each of the classes 1 to 5 favours one.
const SHAPES: [Sides; 5] = [
    [1..=50, 66..=100, 66..=100],
    [66..=100, 1..=50, 66..=100],
    [66..=100, 66..=100, 1..=50],
    [50..=100, 50..=100, 50..=100],
    [1..=50, 1..=50, 1..=50],
];

/// One instance of the MPV benchmark: boxes that may not turn, for the fewest cubic bins.
///
/// It displays as a job file.
///
/// ```
/// use boxsweep::job::Job;
/// use boxsweep::study::MpvInstance;
///
/// let instance = MpvInstance::new(6, 50, 1)?;
/// assert_eq!(instance.problem().container().depth, Some(10));
/// assert_eq!(Job::from_toml(instance.to_string()).resolve()?.problem, instance.problem());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MpvInstance {
    class: u32,
    number: u64,
    bin_side: Length,
    cargo: Vec<BoxType>,
}

impl MpvInstance {
    /// Instance `number`, counted from 1, of `class`, from 1 to 8, with this many `boxes`.
    ///
    /// # Errors
    /// One of the three is out of range.
    pub fn new(class: u32, boxes: u32, number: u64) -> Result<Self, NoSuchInstance> {
        let (bin_side, longest) = match class {
            1..=5 => (100, None),
            6 => (10, Some(10)),
            7 => (40, Some(35)),
            8 => (100, Some(100)),
            _ => return Err(NoSuchInstance::MpvClass(class)),
        };
        if !(1..=MOST_BOXES).contains(&boxes) {
            return Err(NoSuchInstance::MpvBoxes(boxes));
        }
        if !(1..=LAST_NUMBER).contains(&number) {
            return Err(NoSuchInstance::MpvNumber(number));
        }
        let mut random = Rand48::seeded(u64::from(boxes) + number);
        let draw_box = |index| {
            let sides: Sides = match longest {
                Some(longest) => [1..=longest, 1..=longest, 1..=longest],
                // The class's own shape comes six times in ten, and each of the others once.
                None => {
                    let drawn = SHAPES.get(random.within(0..=9) as usize);
                    drawn.unwrap_or(&SHAPES[class as usize - 1]).clone()
                }
            };
            let [width, height, depth] = sides.map(|range| random.within(range));
            BoxType::new(format!("b{index}"), depth, width, height).with_rotation(Rotation::Fixed)
        };
        Ok(Self { class, number, bin_side, cargo: (1..=boxes).map(draw_box).collect() })
    }

    /// The instance under [`Objective::Containers`](crate::Objective::Containers).
    pub fn problem(&self) -> Problem {
        let bin = Container::new(self.bin_side, self.bin_side).with_depth(self.bin_side);
        Problem::new(bin, self.cargo.clone()).expect("generated boxes are within every limit")
    }
}

impl fmt::Display for MpvInstance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { class, number, bin_side: side, cargo } = self;
        writeln!(
            f,
            "# Martello, Pisinger and Vigo: class {class}, {} boxes, instance {number}",
            cargo.len()
        )?;
        writeln!(f, "objective = \"containers\"")?;
        writeln!(f, "container = {{ width = {side}, height = {side}, depth = {side} }}\nbox = [")?;
        for BoxType { name, width, height, length, .. } in cargo {
            let sides = format!("width = {width}, height = {height}, length = {length}");
            writeln!(f, "    {{ name = \"{name}\", {sides}, rotation = \"fixed\" }},")?;
        }
        writeln!(f, "]")
    }
}

/// POSIX's `srand48` and `lrand48`, which the authors used.
struct Rand48(u64);

impl Rand48 {
    fn seeded(seed: u64) -> Self {
        Self(seed << 16 | 0x330E)
    }

    fn within(&mut self, range: RangeInclusive<Length>) -> Length {
        self.0 = self.0.wrapping_mul(0x5_DEEC_E66D).wrapping_add(11) & ((1 << 48) - 1);
        range.start() + (self.0 >> 17) as Length % (range.end() - range.start() + 1)
    }
}
