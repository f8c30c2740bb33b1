//! The faces of all blocks across one axis, searched for those that two blocks could be joined at.
//!
//! Millions of pairs are looked at and few match. So a rough test sifts them a vector at a time, and
//! the exact one sees only what is left.

use multiversion::multiversion;

use super::Blocks;
use crate::model::Size;

const LANES: usize = 32;
/// The rough test is this much more lenient, which covers its rounding.
const LENIENCE: f32 = 1e-5;

#[derive(Clone, Copy)]
pub struct Face {
    pub block: u32,
    /// Along the longer side of the room, which tells blocks apart best; in a flat load the other never does.
    pub long: f64,
    short: f64,
    /// Of the block, along the axis.
    length: f64,
    volume: f64,
}

pub struct Faces {
    /// By falling `long`.
    all: Vec<Face>,
    /// Their `short`, `length` and `volume`, padded so that a vector may start at any face.
    rough: [Vec<f32>; 3],
    longest: f64,
}

impl Faces {
    pub fn new(blocks: &Blocks, room: Size, axis: usize) -> Self {
        let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
        let (u, v) = if room.axes()[u] >= room.axes()[v] { (u, v) } else { (v, u) };
        let face = |block: u32| {
            let size = blocks.size(block).axes().map(|side| side as f64);
            Face {
                block,
                long: size[u],
                short: size[v],
                length: size[axis],
                volume: blocks.get(block).volume,
            }
        };
        let mut all: Vec<Face> = (0..blocks.len() as u32).map(face).collect();
        all.sort_by(|a, b| b.long.total_cmp(&a.long));
        let column =
            |of: fn(&Face) -> f64| all.iter().map(|face| of(face) as f32).chain([0.0; LANES]).collect();
        let rough = [column(|face| face.short), column(|face| face.length), column(|face| face.volume)];
        Self { all, rough, longest: room.axes()[axis] as f64 }
    }

    pub fn all(&self) -> &[Face] {
        &self.all
    }

    /// Visits those of the `rivals` faces from `place` on whose join with the first fits the room and is
    /// full enough, each as its block and that fill.
    pub fn for_each_match(
        &self,
        place: usize,
        rivals: usize,
        min_fill: f64,
        mut visit: impl FnMut(u32, f64),
    ) {
        let face = self.all[place];
        sift(self, place, rivals, min_fill, &mut |other| {
            let length = face.length + other.length;
            let (volume, space) =
                (face.volume + other.volume, face.long * face.short.max(other.short) * length);
            if volume >= min_fill * space && length <= self.longest {
                visit(other.block, volume / space);
            }
        });
    }
}

#[multiversion(targets("x86_64+avx2+bmi1"))]
fn sift(faces: &Faces, place: usize, rivals: usize, min_fill: f64, visit: &mut dyn FnMut(&Face)) {
    let [short, length, volume] = [0, 1, 2].map(|column| faces.rough[column][place]);
    let least = (min_fill * faces.all[place].long) as f32 * (1.0 - LENIENCE);
    let longest = faces.longest as f32 * (1.0 + LENIENCE);
    for first in (place..place + rivals).step_by(LANES) {
        let lanes = |column: usize| &faces.rough[column][first..first + LANES];
        let (shorts, lengths, volumes) = (lanes(0), lanes(1), lanes(2));
        let mut hits = 0u32;
        for lane in 0..LANES {
            let (short, length) =
                (if short > shorts[lane] { short } else { shorts[lane] }, length + lengths[lane]);
            hits |=
                u32::from((volume + volumes[lane] >= least * short * length) & (length <= longest)) << lane;
        }
        hits &= u32::MAX >> (first + LANES).saturating_sub(place + rivals);
        while hits != 0 {
            visit(&faces.all[first + hits.trailing_zeros() as usize]);
            hits &= hits - 1;
        }
    }
}
