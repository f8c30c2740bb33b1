//! A cargo, a container, rules and an objective. A `Problem` that exists is valid.

use serde::{Deserialize, Serialize};

use super::limits::{MAX_BOX_TYPES, MAX_BOXES, MAX_LENGTH, MAX_OBSTACLES, MAX_WEIGHT};
use super::{BoxType, Container, Cuboid, ProblemError, Size, Volume};

/// What the search optimises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Objective {
    /// All boxes in one container, with the least depth.
    Depth,
    /// The fewest containers, then the least depth in the last one.
    Containers,
    /// The most volume in one container.
    Fill,
}

/// Rules that hold for every box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// The least share of a box's base that rests on something, read to nine decimals.
    pub support: f64,
}

impl Rules {
    /// Sets [`support`](Self::support).
    #[must_use]
    pub fn with_support(self, support: f64) -> Self {
        Self { support }
    }

    /// Whether `contact` is enough of `base`. Compared in integers, so that 7 of 10 meets 0.7.
    pub(crate) fn is_supported(&self, contact: u128, base: u128) -> bool {
        const WHOLE: u64 = 1_000_000_000;
        let needed = (self.support * WHOLE as f64 + 0.5) as u64;
        contact > 0 && contact * u128::from(WHOLE) >= base * u128::from(needed)
    }
}

/// What to pack, into what, and to what end.
///
/// ```
/// use boxsweep::{BoxType, Container, Objective, Problem, Rules};
///
/// let cargo = vec![BoxType::new("crate", 108, 76, 30).with_quantity(40)];
/// let problem = Problem::new(Container::new(235, 239).with_depth(590), cargo)?
///     .with_objective(Objective::Fill)?
///     .with_rules(Rules::default().with_support(0.75))?;
/// assert_eq!(problem.box_count(), 40);
/// # Ok::<(), boxsweep::ProblemError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    container: Container,
    cargo: Vec<BoxType>,
    objective: Objective,
    rules: Rules,
}

impl Problem {
    /// A problem without rules. Its objective is [`Objective::Containers`] if the container has a
    /// depth, and [`Objective::Depth`] if not.
    ///
    /// # Errors
    /// An empty cargo, a size that is not positive, or anything past the [limits](super::limits).
    pub fn new(container: Container, cargo: Vec<BoxType>) -> Result<Self, ProblemError> {
        validate_container(&container)?;
        cargo.iter().enumerate().try_for_each(|(index, kind)| validate_box(index, kind))?;
        let objective = container.depth.map_or(Objective::Depth, |_| Objective::Containers);
        let problem = Self { container, cargo, objective, rules: Rules::default() };
        match problem.box_count() {
            0 => Err(ProblemError::EmptyCargo),
            count if count > MAX_BOXES || problem.cargo.len() > MAX_BOX_TYPES => {
                Err(ProblemError::TooManyBoxes)
            }
            _ => Ok(problem),
        }
    }

    /// The same problem with another objective.
    ///
    /// # Errors
    /// The objective needs a container depth, and there is none.
    pub fn with_objective(self, objective: Objective) -> Result<Self, ProblemError> {
        if objective != Objective::Depth && self.container.depth.is_none() {
            return Err(ProblemError::OpenDepth);
        }
        Ok(Self { objective, ..self })
    }

    /// The same problem with other rules.
    ///
    /// # Errors
    /// The support is not between 0 and 1.
    pub fn with_rules(self, rules: Rules) -> Result<Self, ProblemError> {
        if !(0.0..=1.0).contains(&rules.support) {
            return Err(ProblemError::Support(rules.support));
        }
        Ok(Self { rules, ..self })
    }

    /// The container.
    pub fn container(&self) -> &Container {
        &self.container
    }

    /// The box types. Layouts name one by its index here.
    pub fn cargo(&self) -> &[BoxType] {
        &self.cargo
    }

    /// The objective.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// The rules.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The number of boxes, all quantities added.
    pub fn box_count(&self) -> u64 {
        self.cargo.iter().map(|kind| u64::from(kind.quantity)).sum()
    }

    /// The volume of the whole cargo.
    pub fn cargo_volume(&self) -> Volume {
        self.cargo.iter().map(|kind| kind.volume() * Volume::from(kind.quantity)).sum()
    }

    /// Whether the boxes leave at more than one stop.
    pub(crate) fn has_stops(&self) -> bool {
        self.cargo.iter().any(|kind| kind.stop != self.cargo[0].stop)
    }

    /// Whether some box limits what it carries.
    pub(crate) fn has_load_limits(&self) -> bool {
        self.cargo.iter().any(|kind| kind.max_load.is_some())
    }

    /// With no support, load or stop rule, any box may slide, and layouts are bottom-left stable.
    pub(crate) fn is_plain(&self) -> bool {
        self.rules.support == 0.0 && !self.has_load_limits() && !self.has_stops()
    }
}

fn is_valid_size(size: Size) -> bool {
    size.axes().iter().all(|side| (1..=MAX_LENGTH).contains(side))
}

fn validate_box(index: usize, kind: &BoxType) -> Result<(), ProblemError> {
    let name = || kind.name.clone();
    if !is_valid_size(kind.unturned()) {
        Err(ProblemError::BoxSize { index, name: name() })
    } else if kind.weight.max(kind.max_load.unwrap_or(0)) > MAX_WEIGHT {
        Err(ProblemError::BoxWeight { index, name: name() })
    } else if kind.orientations().is_empty() {
        Err(ProblemError::NoOrientation { index, name: name() })
    } else if kind.stop == 0 {
        Err(ProblemError::Stop { index, name: name() })
    } else {
        Ok(())
    }
}

fn validate_container(container: &Container) -> Result<(), ProblemError> {
    let room = Size::new(container.width, container.height, container.depth.unwrap_or(MAX_LENGTH));
    if !is_valid_size(room) {
        return Err(ProblemError::ContainerSize);
    }
    if container.max_weight.is_some_and(|payload| !(1..=MAX_WEIGHT).contains(&payload)) {
        return Err(ProblemError::Payload);
    }
    if container.obstacles.len() > MAX_OBSTACLES {
        return Err(ProblemError::TooManyObstacles);
    }
    let is_inside = |obstacle: &Cuboid| {
        let (corner, size, room) = (obstacle.corner.axes(), obstacle.size.axes(), room.axes());
        is_valid_size(obstacle.size)
            && (0..3).all(|axis| (0..=room[axis] - size[axis]).contains(&corner[axis]))
    };
    match container.obstacles.iter().position(|obstacle| !is_inside(obstacle)) {
        Some(index) => Err(ProblemError::Obstacle { index }),
        None => Ok(()),
    }
}
