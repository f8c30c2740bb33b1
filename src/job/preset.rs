//! Standard containers: typical inside sizes and payloads. Carriers differ by a little.

use rust_decimal::Decimal;
use serde::Deserialize;

use crate::formats::Unit;

/// A standard container.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
pub enum Preset {
    /// A 20-foot dry sea container.
    #[serde(rename = "20ft")]
    Dry20,
    /// A 40-foot dry sea container.
    #[serde(rename = "40ft")]
    Dry40,
    /// A 40-foot high-cube sea container.
    #[serde(rename = "40hc")]
    HighCube40,
    /// A 45-foot high-cube sea container.
    #[serde(rename = "45hc")]
    HighCube45,
    /// A European 13.6 m semi-trailer.
    #[serde(rename = "trailer")]
    Trailer,
    /// The space above a Euro pallet, up to about 1.8 m from the ground.
    #[serde(rename = "euro-pallet")]
    EuroPallet,
}

impl Preset {
    /// Width, height and depth in millimetres, and the payload in kilograms.
    fn figures(self) -> ([i64; 3], i64) {
        match self {
            Self::Dry20 => ([2352, 2393, 5898], 28_200),
            Self::Dry40 => ([2352, 2393, 12_032], 26_700),
            Self::HighCube40 => ([2352, 2698, 12_032], 26_500),
            Self::HighCube45 => ([2352, 2698, 13_556], 27_700),
            Self::Trailer => ([2450, 2700, 13_600], 24_000),
            Self::EuroPallet => ([800, 1650, 1200], 1500),
        }
    }

    /// Width, height and depth. Metric sizes are exact; the others are rounded down, so that what
    /// fits the figures fits the container.
    pub fn sizes(self, unit: Unit) -> [Decimal; 3] {
        let decimals = if unit == Unit::In { 2 } else { 3 };
        self.figures().0.map(|millimetres| {
            Decimal::new(millimetres * 1000 * 10_i64.pow(decimals) / unit.micrometres(), decimals).normalize()
        })
    }

    pub fn payload(self) -> Decimal {
        self.figures().1.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn metric_sizes_are_exact_and_others_round_down() {
        let depth = |unit| Preset::Dry20.sizes(unit)[2].to_string();
        // 5898 mm are 232.2047... in and 19.35039... ft.
        let depths = [Unit::Mm, Unit::Cm, Unit::M, Unit::In, Unit::Ft].map(depth);
        assert_eq!(depths, ["5898", "589.8", "5.898", "232.2", "19.35"]);
        // 2352 mm are 92.598... in: to the nearest, 92.6 would be too wide.
        assert_eq!(Preset::Dry20.sizes(Unit::In)[0].to_string(), "92.59");
    }
}
