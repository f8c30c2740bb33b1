//! Bottom-left stable positions of a rectangle in the plane.
//!
//! Given an area, rectangles already placed in it and the size of a new one, a position is *stable*
//! when the new rectangle fits there and can slide neither down nor left. The placed rectangles may
//! overlap each other, float, or stick out of the area. An [`Enumerator`] lists all K stable
//! positions among n rectangles in O((n + K) log n), by the method of Imahori (2011).
//!
//! ```
//! use boxsweep::plane::{Enumerator, Extent, Position, Rectangle};
//!
//! let (area, size) = (Extent::new(10, 10), Extent::new(3, 3));
//! let placed = [Rectangle::new(0, 0, 4, 2)];
//!
//! let positions: Vec<_> = Enumerator::new().positions(area, size, &placed)?.collect();
//! assert_eq!(positions, [Position::new(4, 0), Position::new(0, 2)]);
//! # Ok::<(), boxsweep::plane::PlaneError>(())
//! ```

mod enumerator;
mod error;
mod overlap_tree;
pub(crate) mod pallet;
mod region;
mod scan;
mod shapes;
#[cfg(test)]
mod tests;

pub use enumerator::{Enumerator, Positions};
pub(crate) use error::validate;
pub use error::{MAX_COORDINATE, Part, PlaneError};
pub(crate) use region::Region;
pub use shapes::{Extent, Position, Rectangle};
