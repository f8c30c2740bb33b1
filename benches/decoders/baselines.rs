//! The two textbook ways to run the bottom-left algorithm, with the depth open. Each puts every box
//! in turn at the least (z, y, x) where it fits.

use std::collections::BTreeSet;

use boxsweep::plane::{Enumerator, Extent, Rectangle};
use boxsweep::{Cuboid, Length, Point, Size};

/// Tries every triple of a right side, a top and a front against every box: O(m⁵) for m boxes.
pub fn every_triple(section: Extent, sizes: &[Size]) -> Vec<Cuboid> {
    let mut placed: Vec<Cuboid> = Vec::new();
    for &size in sizes {
        let xs = &stops(&placed, |far| far.x, section.width - size.width);
        let ys = &stops(&placed, |far| far.y, section.height - size.height);
        let zs = &stops(&placed, |far| far.z, Length::MAX);
        let plane = |&z| ys.iter().flat_map(move |&y| xs.iter().map(move |&x| Point::new(x, y, z)));
        let mut candidates = zs.iter().flat_map(plane).map(|corner| Cuboid::new(corner, size));
        let free = candidates.find(|candidate| !placed.iter().any(|other| other.overlaps(candidate)));
        placed.push(free.expect("the last plane is empty"));
    }
    placed
}

/// Solves a whole plane problem at each front in turn, up to its first position: O(m³ log m).
pub fn unpruned_sweep(section: Extent, sizes: &[Size]) -> Vec<Cuboid> {
    let mut placed: Vec<Cuboid> = Vec::new();
    let (mut enumerator, mut slab) = (Enumerator::new(), Vec::new());
    for &size in sizes {
        let corner = stops(&placed, |far| far.z, Length::MAX).into_iter().find_map(|z| {
            let meets_slab = |other: &&Cuboid| other.corner.z < z + size.depth && z < other.far_corner().z;
            slab.clear();
            slab.extend(placed.iter().filter(meets_slab).map(outline));
            let positions = enumerator.positions(section, Extent::new(size.width, size.height), &slab);
            positions.expect("the sizes are valid").next().map(|at| Point::new(at.x, at.y, z))
        });
        placed.push(Cuboid::new(corner.expect("the last plane is empty"), size));
    }
    placed
}

/// The wall and the far sides along one axis, up to `last`, in ascending order.
fn stops(placed: &[Cuboid], axis: fn(Point) -> Length, last: Length) -> Vec<Length> {
    let sides = placed.iter().map(|cuboid| axis(cuboid.far_corner())).filter(|&side| side <= last);
    sides.chain([0]).collect::<BTreeSet<_>>().into_iter().collect()
}

fn outline(&Cuboid { corner, size }: &Cuboid) -> Rectangle {
    Rectangle::new(corner.x, corner.y, size.width, size.height)
}
