//! Standard containers: typical inside sizes, doors and payloads. Carriers differ by a little.

use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer, Serialize, de};

use super::Unit;
use crate::model::LoadedFrom;

/// A standard container.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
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

/// In the order of the variants.
const NAMES: [&str; 6] = ["20ft", "40ft", "40hc", "45hc", "trailer", "euro-pallet"];

impl Preset {
    /// The preset of this name, however the trade writes it: `40HC`, `40' HQ`, `20GP`.
    pub fn named(written: &str) -> Option<Self> {
        let plain: String = written.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect();
        let (feet, kind) = plain.split_at(plain.bytes().take_while(u8::is_ascii_digit).count());
        let kind = ["ft", "foot", "feet"].iter().find_map(|word| kind.strip_prefix(word)).unwrap_or(kind);
        match (feet, kind) {
            ("20", "" | "gp" | "dc" | "dv") => Some(Self::Dry20),
            ("40", "" | "gp" | "dc" | "dv") => Some(Self::Dry40),
            ("40", "hc" | "hq" | "highcube") => Some(Self::HighCube40),
            ("45", "" | "hc" | "hq" | "highcube") => Some(Self::HighCube45),
            ("", "trailer") => Some(Self::Trailer),
            ("", "europallet") => Some(Self::EuroPallet),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }

    /// The default of a container with this preset, or with none.
    pub fn loaded_from(preset: Option<Self>) -> LoadedFrom {
        if preset == Some(Self::EuroPallet) { LoadedFrom::Top } else { LoadedFrom::Door }
    }

    /// Width and height in millimetres. A trailer opens across its whole section.
    pub fn door(self) -> Option<[i64; 2]> {
        match self {
            Self::Dry20 | Self::Dry40 => Some([2340, 2274]),
            Self::HighCube40 => Some([2340, 2577]),
            Self::HighCube45 => Some([2340, 2584]),
            Self::Trailer | Self::EuroPallet => None,
        }
    }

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

impl<'de> Deserialize<'de> for Preset {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let written = String::deserialize(from)?;
        Self::named(&written).ok_or_else(|| de::Error::unknown_variant(&written, &NAMES))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_gives_the_preset_that_is_meant() {
        for name in NAMES {
            let preset = Preset::named(name).unwrap();
            assert_eq!((preset.name(), serde_json::to_value(preset).unwrap()), (name, name.into()));
        }
        let spellings =
            ["40'", "40 FT", "40' HQ", "40ft high cube", "45'", "20GP", "Euro pallet", "20hc", "4"];
        let meant = ["40ft", "40ft", "40hc", "40hc", "45hc", "20ft", "euro-pallet", "", ""];
        assert_eq!(spellings.map(|name| Preset::named(name).map_or("", Preset::name)), meant);
    }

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
