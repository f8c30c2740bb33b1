//! A layout for people: a page to explore and print, a drawing, and a table for a spreadsheet.
//!
//! Each is made from a [`LayoutFile`](crate::formats::LayoutFile) alone, with lengths in its unit.
//! Containers and boxes are numbered from 1. A box's name never becomes markup or a formula.
//!
//! ```
//! use boxsweep::formats::{LayoutFile, Scale};
//! use boxsweep::{BoxType, Container, Problem, Settings, report, solve};
//!
//! let cargo = vec![BoxType::new("nuts & bolts", 40, 30, 20)];
//! let problem = Problem::new(Container::new(30, 20), cargo)?;
//! let solution = solve(&problem, &Settings::default())?;
//! let file = LayoutFile::new(problem, Scale::default(), solution);
//!
//! assert!(report::html(&file).starts_with("<!doctype html>"));
//! assert!(report::svg(&file).contains("nuts &amp; bolts"));
//! assert!(report::csv(&file).contains("nuts & bolts,0,0,0,30,20,40"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod axis;
mod drawing;
mod load;
pub(crate) mod markup;
mod page;
pub(crate) mod palette;
mod plan;
mod positions;
mod room;
mod table;
pub(crate) mod wording;

pub use drawing::svg;
pub use page::html;
pub use positions::positions_svg;
pub use table::csv;
