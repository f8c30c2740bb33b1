//! Units of length.

use serde::{Deserialize, Deserializer, Serialize, de};

/// The unit of a job's lengths. Weights are in kilograms wherever a file names a unit for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Unit {
    /// Millimetres.
    Mm,
    /// Centimetres.
    Cm,
    /// Metres.
    M,
    /// Inches.
    In,
    /// Feet.
    Ft,
}

impl Unit {
    /// As written in a job file.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Mm => "mm",
            Self::Cm => "cm",
            Self::M => "m",
            Self::In => "in",
            Self::Ft => "ft",
        }
    }

    /// As a sentence has it, where "in in" would not read.
    pub(crate) fn name(self) -> &'static str {
        if self == Self::In { "inches" } else { self.symbol() }
    }

    /// The exact length of one unit.
    pub(crate) fn micrometres(self) -> i64 {
        match self {
            Self::Mm => 1_000,
            Self::Cm => 10_000,
            Self::M => 1_000_000,
            Self::In => 25_400,
            Self::Ft => 304_800,
        }
    }
}

/// Takes capitals, and the units' full names.
impl<'de> Deserialize<'de> for Unit {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let written = String::deserialize(from)?;
        match written.trim().to_lowercase().replace("meter", "metre").trim_end_matches('s') {
            "mm" | "millimetre" => Ok(Self::Mm),
            "cm" | "centimetre" => Ok(Self::Cm),
            "m" | "metre" => Ok(Self::M),
            "in" | "inch" | "inche" => Ok(Self::In),
            "ft" | "foot" | "feet" => Ok(Self::Ft),
            _ => Err(de::Error::unknown_variant(&written, &["mm", "cm", "m", "in", "ft"])),
        }
    }
}
