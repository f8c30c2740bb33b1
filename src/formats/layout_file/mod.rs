//! A saved layout, with all that checking and reporting need.
//!
//! People and scripts edit these files, so reading believes nothing: the placements go through the
//! checker, and each figure that the file states is worked out again.

mod claims;
mod document;
mod error;
mod names;
mod read;
mod row_formatter;
mod write;

use std::io;
use std::path::Path;

pub use error::LayoutFileError;

use super::{Labels, Preset, Scale, text, write_atomically};
use crate::check::{Faults, check, check_unsettled};
use crate::model::{Door, Layout, LoadedFrom, Problem};
use crate::search::{Run, Solution, StopReason};
use crate::settle::settle;

const MAX_FILE_BYTES: u64 = 512 * text::MIB;

/// A solution with its problem and its units.
///
/// ```
/// use boxsweep::formats::{LayoutFile, Scale};
/// use boxsweep::{BoxType, Container, Problem, Settings, solve};
///
/// let problem = Problem::new(Container::new(30, 20), vec![BoxType::new("crate", 40, 30, 20)])?;
/// let solution = solve(&problem, &Settings::default())?;
/// let file = LayoutFile::new(problem, Scale::default(), solution);
/// assert_eq!(LayoutFile::from_json(&file.to_json())?, file);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LayoutFile {
    /// What was packed.
    pub problem: Problem,
    /// The units of the problem's integers.
    pub scale: Scale,
    /// The layout, its bound, and how the search went.
    pub solution: Solution,
    /// What the job tells the people who load it.
    pub labels: Labels,
    /// A file that was read without `cautions` is written back as it was.
    omits_cautions: bool,
}

impl LayoutFile {
    /// Joins the three.
    pub fn new(problem: Problem, scale: Scale, solution: Solution) -> Self {
        Self { problem, scale, solution, labels: Labels::default(), omits_cautions: false }
    }

    /// The file of a layout that no search made, ready to be written or [reported](crate::report).
    /// A layout that does not pass [`check`] as it stands is settled first.
    ///
    /// ```
    /// use boxsweep::formats::{LayoutFile, Scale};
    /// use boxsweep::{BoxType, Container, Cuboid, Layout, Placement, Point, Problem, Size, report};
    ///
    /// let problem = Problem::new(Container::new(10, 10), vec![BoxType::new("cube", 4, 4, 4)])?;
    /// let adrift = Placement::new(0, Cuboid::new(Point::new(3, 3, 3), Size::new(4, 4, 4)));
    /// let file = LayoutFile::from_layout(problem, Scale::default(), Layout::new(vec![adrift]))?;
    /// assert_eq!(file.solution.layout.depth(), 4);
    /// assert!(report::html(&file).contains("cube"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The faults that settling does not mend.
    pub fn from_layout(problem: Problem, scale: Scale, layout: Layout) -> Result<Self, Faults> {
        let layout = settled(&problem, layout)?;
        let run = Run {
            seed: 0,
            evaluations: 0,
            seconds: 0.0,
            stop: StopReason::Complete,
            history: Vec::new(),
            hurried: false,
        };
        Ok(Self::new(problem, scale, Solution { layout, lower_bound: None, run }))
    }

    /// The name of a type of container: its own, or else its preset's. A lone type may have neither.
    ///
    /// # Panics
    /// There is no such type.
    pub fn container_name(&self, container_type: usize) -> Option<String> {
        let types = self.problem.container_types();
        if types.len() > 1 || types[container_type].name.is_some() {
            return Some(self.problem.container_name(container_type));
        }
        self.labels.preset(container_type).map(|preset| preset.name().into())
    }

    /// The door that the job states, or else the preset's own.
    pub(crate) fn door(&self, container_type: usize) -> Option<Door> {
        let container = self.problem.container_types().get(container_type)?;
        container.door.or_else(|| {
            let preset =
                self.labels.preset(container_type).filter(|_| container.loaded_from == LoadedFrom::Door);
            let [width, height] = preset?.door()?.map(|side| self.scale.steps_in(side));
            Some(Door::new(width?, height?))
        })
    }

    /// Whether a type of container has no walls: the pallet preset, or a bare floor loaded from the top.
    pub(crate) fn is_pallet(&self, container_type: usize) -> bool {
        let container = &self.problem.container_types()[container_type];
        self.labels.preset(container_type) == Some(Preset::EuroPallet)
            || (container.has_open_height() && container.loaded_from == LoadedFrom::Top)
    }

    /// Reads and verifies a layout file.
    ///
    /// # Errors
    /// The file cannot be read, or as [`from_json`](Self::from_json).
    pub fn read(path: impl AsRef<Path>) -> Result<Self, LayoutFileError> {
        Self::from_json(&text::read_text(path.as_ref(), MAX_FILE_BYTES).map_err(LayoutFileError::Unreadable)?)
    }

    /// Reads and verifies the JSON of a layout file.
    ///
    /// # Errors
    /// [`LayoutFileError::Faulty`] for a layout that is wrong, and the others for what is no layout.
    pub fn from_json(json: &str) -> Result<Self, LayoutFileError> {
        read::from_json(json)
    }

    /// The JSON of the layout file, with lengths and weights in the user's units.
    pub fn to_json(&self) -> String {
        write::to_json(self)
    }

    /// Writes the JSON, [atomically](write_atomically).
    ///
    /// # Errors
    /// The file cannot be written.
    pub fn write(&self, path: impl AsRef<Path>) -> io::Result<()> {
        write_atomically(path, self.to_json())
    }
}

/// `layout`, settled if it has to be in order to pass [`check`].
pub(crate) fn settled(problem: &Problem, mut layout: Layout) -> Result<Layout, Faults> {
    if check(problem, &layout).is_err() {
        check_unsettled(problem, &layout)?;
        settle(problem, &mut layout);
        check(problem, &layout)?;
    }
    Ok(layout)
}
