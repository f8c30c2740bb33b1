//! Decimals read from their digits and written as digits, so that no float ever rounds them.

use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::RawValue;

/// The value of a literal such as `12`, `-0.25` or `1.5e2`; `None` if a decimal cannot hold it.
pub(crate) fn parse_exact(literal: &str) -> Option<Decimal> {
    if let Ok(whole) = literal.parse::<i64>() {
        return Some(whole.into());
    }
    let (digits, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
    let digits = Decimal::from_str_exact(digits).ok()?.normalize();
    let decimals = i64::from(digits.scale()) - i64::from(exponent.parse::<i32>().ok()?);
    let zeros = 10_i128.checked_pow(u32::try_from((-decimals).max(0)).ok()?)?;
    let mantissa = digits.mantissa().checked_mul(zeros)?;
    let value = Decimal::try_from_i128_with_scale(mantissa, u32::try_from(decimals.max(0)).ok()?);
    Some(value.ok()?.normalize())
}

/// A JSON number. Whole numbers are written without a point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Exact(pub Decimal);

impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.0.scale() {
            0 => to.serialize_i128(self.0.mantissa()),
            _ => RawValue::from_string(self.0.to_string()).map_err(ser::Error::custom)?.serialize(to),
        }
    }
}

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let literal = <&RawValue>::deserialize(from)?.get();
        parse_exact(literal).map(Self).ok_or_else(|| {
            de::Error::custom(format!("expected a number of at most 28 digits, found {literal:.40}"))
        })
    }
}

/// Reads a whole number, also where a script or a spreadsheet has written it as `3.0`.
pub(crate) fn whole<'de, D: Deserializer<'de>, T: TryFrom<i128>>(from: D) -> Result<T, D::Error> {
    let Exact(value) = Exact::deserialize(from)?;
    let whole = T::try_from(value.mantissa()).ok().filter(|_| value.scale() == 0);
    whole.ok_or_else(|| de::Error::custom(format!("expected a whole number in range, found {value}")))
}

/// [`whole`], or null.
pub(crate) fn optional_whole<'de, D: Deserializer<'de>, T: TryFrom<i128>>(
    from: D,
) -> Result<Option<T>, D::Error> {
    #[derive(Deserialize)]
    #[serde(bound = "T: TryFrom<i128>")]
    struct Whole<T>(#[serde(deserialize_with = "whole")] T);
    Ok(Option::deserialize(from)?.map(|Whole(number)| number))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_number_is_exact() {
        let spellings = [("0.30", "0.3"), ("+7", "7"), ("7.0", "7"), ("1.5e2", "150"), ("2500E-3", "2.5")];
        for (literal, value) in spellings {
            assert_eq!(parse_exact(literal).unwrap().to_string(), value);
        }
        // As floats, these two are one number.
        assert_ne!(parse_exact("0.1"), parse_exact("0.10000000000000001"));
    }

    #[test]
    fn what_a_decimal_cannot_hold_is_refused() {
        for literal in ["nan", "inf", "1e40", "1e-40", "1e2147483647", "1e-2147483648", "\"1\"", ""] {
            assert_eq!(parse_exact(literal), None, "{literal}");
        }
    }
}
