//! Stacks of unlike layers of one carton.

use super::best_pattern;
use super::tile::{self, Tile, turned};
use crate::model::{Length, Point, Size};
use crate::plane::Extent;

/// Any but the densest kind of layer is there to use up the height, which takes only a few.
const MOST_FILLERS: Length = 32;

/// A grid of cartons in one orientation, with no gaps between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CartonGrid {
    pub(crate) corner: Point,
    /// Of the whole grid.
    pub(crate) size: Size,
    /// Of one carton, as it lies.
    pub(crate) carton: Size,
}

struct Layer {
    thickness: Length,
    count: i128,
    tiles: Vec<Tile>,
}

/// The layers along `axis` that bring the most cartons into `room`; of those, the thinnest stack.
/// The layers with the most cartons to their thickness come first. `orientations` are those allowed
/// for one carton, and `effort` goes to the pattern of each kind of layer.
pub(crate) fn best_stack(orientations: &[Size], room: Size, axis: usize, effort: usize) -> Vec<CartonGrid> {
    let (across, up) = ((axis + 1) % 3, (axis + 2) % 3);
    let split = |size: Size| (size.axes()[axis], Extent::new(size.axes()[across], size.axes()[up]));
    let join = |along, first, second| {
        let mut axes = [along; 3];
        (axes[across], axes[up]) = (first, second);
        axes
    };
    let (height, area) = split(room);
    let cartons = orientations.iter().filter(|size| size.fits_in(room)).map(|&size| split(size));
    let layers = layers(&Vec::from_iter(cartons), area, effort);

    let (mut grids, mut level) = (Vec::new(), 0);
    for (layer, copies) in layers.iter().zip(knapsack(&layers, height).1).filter(|&(_, copies)| copies > 0) {
        grids.extend(layer.tiles.iter().map(|&Tile { corner, extent, carton }| CartonGrid {
            corner: Point::from_axes(join(level, corner.x, corner.y)),
            size: Size::from_axes(join(copies * layer.thickness, extent.width, extent.height)),
            carton: Size::from_axes(join(layer.thickness, carton.width, carton.height)),
        }));
        level += copies * layer.thickness;
    }
    grids
}

/// One layer for each thickness, the densest first.
fn layers(cartons: &[(Length, Extent)], area: Extent, effort: usize) -> Vec<Layer> {
    let mut layers: Vec<Layer> = Vec::new();
    for &(thickness, footprint) in cartons {
        if layers.iter().all(|layer| layer.thickness != thickness) {
            let tiles = if cartons.contains(&(thickness, turned(footprint))) {
                best_pattern(footprint, area, effort)
            } else {
                vec![Tile::grid(footprint, area)]
            };
            layers.push(Layer { thickness, count: tile::count(&tiles).into(), tiles });
        }
    }
    layers.sort_by(|a, b| (b.count * i128::from(a.thickness)).cmp(&(a.count * i128::from(b.thickness))));
    layers
}

/// The most cartons within `height` and the height left over, and the copies of each layer.
fn knapsack(layers: &[Layer], height: Length) -> ((i128, Length), Vec<Length>) {
    let Some((last, denser)) = layers.split_last() else { return ((0, height), Vec::new()) };
    let most = height / last.thickness;
    let with = |copies: Length| {
        let ((count, spare), mut all_copies) = knapsack(denser, height - copies * last.thickness);
        all_copies.push(copies);
        ((count + i128::from(copies) * last.count, spare), all_copies)
    };
    if denser.is_empty() {
        return with(most);
    }
    (1..=most.min(MOST_FILLERS))
        .map(with)
        .fold(with(0), |best, other| if other.0 > best.0 { other } else { best })
}
