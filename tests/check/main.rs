//! The checker and a layout's figures, on layouts that no search has made.

mod broken;
mod cubes;
mod fleets;
mod leftovers;
mod loading_rules;
mod random;
mod unit_cubes;

use boxsweep::{Cuboid, Length, Point, Size};

fn cuboid([x, y, z]: [Length; 3], [width, height, depth]: [Length; 3]) -> Cuboid {
    Cuboid::new(Point::new(x, y, z), Size::new(width, height, depth))
}
