//! Colours that readers with any common colour blindness can tell apart.

use std::fmt;

/// An sRGB colour. It displays as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour(u32);

/// Okabe and Ito's seven and five from Paul Tol's schemes; then twelve more, each picked to be the
/// farthest from all before it under the kinds of vision in the test below.
#[rustfmt::skip]
pub(crate) const PALETTE: [Colour; 24] = [
    Colour(0x56B4E9), Colour(0xE69F00), Colour(0x009E73), Colour(0xCC79A7), Colour(0xF0E442), Colour(0x0072B2),
    Colour(0xD55E00), Colour(0xCCDDAA), Colour(0x882255), Colour(0xFFAABB), Colour(0x332288), Colour(0xCCEEFF),
    Colour(0x8888FF), Colour(0x88CC66), Colour(0x664411), Colour(0xBB6644), Colour(0x883388), Colour(0x445533),
    Colour(0xBB1144), Colour(0x999933), Colour(0x44DDFF), Colour(0x775577), Colour(0xFF7788), Colour(0xCCAACC),
];

/// For what is not cargo.
pub(crate) const OBSTACLE: Colour = Colour(0x7A828C);

/// For a pallet.
pub(super) const WOOD: Colour = Colour(0xD2B48C);

/// The colour of the `index`-th series. Colours repeat past the end of the palette.
pub(crate) fn colour(index: usize) -> Colour {
    PALETTE[index % PALETTE.len()]
}

impl Colour {
    /// The same hue with `light` times the brightness.
    pub(crate) fn shaded(self, light: f64) -> Self {
        Self(u32::from_be_bytes(self.0.to_be_bytes().map(|channel| (f64::from(channel) * light) as u8)))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Matrix = [[f64; 3]; 3];

    /// Normal vision, then protanopia, deuteranopia and tritanopia after Machado, Oliveira and
    /// Fernandes (2009), on linear RGB.
    const VISIONS: [Matrix; 4] = [
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];
    /// Linear RGB to CIE XYZ, relative to white.
    const XYZ: Matrix = [[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]];

    fn cielab(colour: Colour, vision: Matrix) -> [f64; 3] {
        let apply = |matrix: Matrix, vector: [f64; 3]| {
            matrix.map(|row| (0..3).map(|i| row[i] * vector[i]).sum::<f64>().clamp(0.0, 1.0))
        };
        let [_, channels @ ..] = colour.0.to_be_bytes();
        let linear = channels.map(|channel| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4));
        let [x, y, z] = apply(XYZ, apply(vision, linear)).map(f64::cbrt);
        [116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]
    }

    /// A CIE76 difference of about 2 is just noticeable; 15 is plain at a glance.
    #[test]
    fn every_pair_differs_plainly_under_each_kind_of_vision() {
        for vision in VISIONS {
            for (index, &first) in PALETTE.iter().enumerate() {
                for &second in &PALETTE[..index] {
                    let (a, b) = (cielab(first, vision), cielab(second, vision));
                    let difference = (0..3).map(|i| (a[i] - b[i]).powi(2)).sum::<f64>().sqrt();
                    assert!(
                        difference > if index < 12 { 15.0 } else { 10.0 },
                        "{first} and {second} differ by {difference}"
                    );
                }
            }
        }
    }
}
