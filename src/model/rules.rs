//! The rules that hold for a whole problem. Those of one box or one container are its own fields.

/// Shares are read to nine decimals and compared in integers, so that 7 of 10 meets 0.7.
pub(crate) const WHOLE_SHARE: u64 = 1_000_000_000;

/// Rules that hold for every box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// The least share of a box's base that rests on something, read to nine decimals.
    pub support: f64,
    /// No box rests on a lighter one.
    pub heavy_below: bool,
    /// The centre of gravity of each load is within this share of the length, and of the width, from
    /// the middle; read to nine decimals. A weightless load counts by volume, and with the depth open
    /// the length is the depth used.
    pub balance: Option<f64>,
    /// Each [group](super::BoxType::group) goes into one container, or is left over whole.
    pub together: bool,
}

impl Rules {
    /// Sets [`support`](Self::support).
    #[must_use]
    pub fn with_support(self, support: f64) -> Self {
        Self { support, ..self }
    }

    /// Sets [`heavy_below`](Self::heavy_below).
    #[must_use]
    pub fn with_heavy_below(self, heavy_below: bool) -> Self {
        Self { heavy_below, ..self }
    }

    /// Sets [`balance`](Self::balance).
    #[must_use]
    pub fn with_balance(self, balance: f64) -> Self {
        Self { balance: Some(balance), ..self }
    }

    /// Sets [`together`](Self::together).
    #[must_use]
    pub fn with_together(self, together: bool) -> Self {
        Self { together, ..self }
    }

    /// Whether `contact` is enough of `base`.
    pub(crate) fn is_supported(&self, contact: u128, base: u128) -> bool {
        contact > 0 && contact * u128::from(WHOLE_SHARE) >= base * u128::from(parts(self.support))
    }

    /// [`balance`](Self::balance) in parts of [`WHOLE_SHARE`].
    pub(crate) fn balance_parts(&self) -> Option<u64> {
        self.balance.map(parts)
    }
}

fn parts(share: f64) -> u64 {
    (share * WHOLE_SHARE as f64 + 0.5) as u64
}
