//! Which totals some of the boxes can add up to, when each adds one of its values or nothing.
//!
//! Where the exact answer would cost too much, more totals are taken as reachable than really are.
//! That only rounds less, so a bound stays a bound.

/// The most 64-bit words in the table of totals.
const MAX_WORDS: u128 = 1 << 16;
/// The most words that are shifted, over all the boxes.
const BUDGET: u128 = 2_000_000;
/// Up to this many boxes of a type are added one by one, each with only one of its values.
const FEW: u128 = 16;

/// Boxes that are all alike, and the values that one of them may add.
pub(super) struct Choice {
    /// Distinct, and padded with zeros.
    values: [u128; 3],
    quantity: u32,
}

impl Choice {
    /// At most three of the `values` may differ, as the sides of a box do.
    pub fn new(values: impl IntoIterator<Item = u128>, quantity: u32) -> Self {
        let (mut distinct, mut count) = ([0; 3], 0);
        for value in values {
            if !distinct.contains(&value) {
                distinct[count] = value;
                count += 1;
            }
        }
        Self { values: distinct, quantity }
    }

    fn values(&self) -> impl Iterator<Item = u128> + Clone {
        self.values.into_iter().take_while(|&value| value > 0)
    }

    /// The passes over the table that these boxes take, for each value.
    fn passes(&self) -> u128 {
        let quantity = u128::from(self.quantity);
        if quantity <= FEW { quantity } else { u128::from(quantity.ilog2()) + 1 }
    }
}

/// At least the greatest total that is no more than `limit`, and at most `limit`.
pub(super) fn round_down(choices: &[Choice], limit: u128) -> u128 {
    let step = common_divisor(choices);
    let limit = limit / step;
    let totals = Totals::new(choices, step, limit, limit);
    step * totals.and_then(|totals| (0..=limit).rfind(|&total| totals.has(total))).unwrap_or(limit)
}

/// At most the least total that is no less than `limit`, and at least `limit`.
pub(super) fn round_up(choices: &[Choice], limit: u128) -> u128 {
    let step = common_divisor(choices);
    let limit = limit.div_ceil(step);
    // A total beyond this would still reach the limit without one of its boxes.
    let last = limit + choices.iter().flat_map(Choice::values).max().unwrap_or(0) / step;
    let totals = Totals::new(choices, step, last, limit);
    step * totals.and_then(|totals| (limit..=last).find(|&total| totals.has(total))).unwrap_or(limit)
}

fn common_divisor(choices: &[Choice]) -> u128 {
    let mut divisor = 0;
    for mut value in choices.iter().flat_map(Choice::values) {
        while divisor > 0 {
            (value, divisor) = (divisor, value % divisor);
        }
        divisor = value;
        if divisor == 1 {
            break;
        }
    }
    divisor.max(1)
}

/// One bit for each total, counted in steps.
struct Totals(Vec<u64>);

impl Totals {
    /// The totals up to `last`, or only as many as it takes to reach `wanted`. `None` past the budget.
    fn new(choices: &[Choice], step: u128, last: u128, wanted: u128) -> Option<Self> {
        let words = last / 64 + 1;
        let passes: u128 =
            choices.iter().map(|choice| choice.passes() * choice.values().count() as u128).sum();
        if words > MAX_WORDS || words * passes > BUDGET {
            return None;
        }
        let mut totals = Self(vec![0; words as usize]);
        totals.0[0] = 1;
        for choice in choices {
            totals.add_boxes(choice, step);
            if totals.has(wanted) {
                break;
            }
        }
        Some(totals)
    }

    fn has(&self, total: u128) -> bool {
        self.0[(total / 64) as usize] >> (total % 64) & 1 == 1
    }

    fn add_boxes(&mut self, choice: &Choice, step: u128) {
        let (quantity, values) = (u128::from(choice.quantity), choice.values.map(|value| value / step));
        if quantity <= FEW {
            return (0..quantity).for_each(|_| self.add_one_of(&values));
        }
        // Each value is granted the whole quantity. Batches of 1, 2, 4, ... make up every count.
        for value in values {
            let (mut left, mut batch) = (quantity, 1);
            while left > 0 {
                self.add_one_of(&[value * batch]);
                left -= batch;
                batch = left.min(2 * batch);
            }
        }
    }

    /// Works from the top word down, so that no total made here is added to again.
    fn add_one_of(&mut self, values: &[u128]) {
        let words = &mut self.0;
        for at in (0..words.len()).rev() {
            let mut reached = 0;
            for &value in values.iter().filter(|&&value| value / 64 <= at as u128) {
                let from = at - (value / 64) as usize;
                let below = if from > 0 { words[from - 1] } else { 0 };
                let pair = u128::from(words[from]) << 64 | u128::from(below);
                reached |= (pair << (value % 64) >> 64) as u64;
            }
            words[at] |= reached;
        }
    }
}
