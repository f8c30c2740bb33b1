//! The linear relaxation of a covering problem: the cheapest mix of columns that meets each row's demand.
//!
//! A revised simplex with a dense inverse, for up to a few hundred rows and any number of sparse
//! columns. It uses only the four basic operations, so every CPU takes the same pivots. Its work is
//! limited by pivots, and callers rely on no answer being exact.

/// Smaller pivots and reduced costs are taken for rounding errors. Costs should be near 1.
const TOLERANCE: f64 = 1e-7;
/// The most pivots for each row.
const PIVOTS_PER_ROW: usize = 40;
/// Pricing ends once it has seen this many columns for each row, and found one that gains.
const PRICED_PER_ROW: usize = 4;

/// Some variable, with what one unit of it costs and adds to each row.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub cost: f64,
    pub entries: Vec<(u32, f64)>,
}

impl Column {
    /// The cost, less what the entries are worth at `prices`.
    pub fn reduced_cost(&self, prices: &[f64]) -> f64 {
        self.cost - self.entries.iter().map(|&(row, amount)| prices[row as usize] * amount).sum::<f64>()
    }
}

/// Columns may be added between solves.
pub(crate) struct Covering {
    /// For each row its shortfall, then for each row its surplus, then those that were added.
    columns: Vec<Column>,
    /// For each row of the inverse, the column that is basic there, and its level.
    basis: Vec<(usize, f64)>,
    /// Column after column.
    inverse: Vec<f64>,
    prices: Vec<f64>,
    next_priced: usize,
    /// The multiplications so far, roughly.
    pub work: usize,
}

impl Covering {
    /// Each row is a demand, and the cost of falling short of it by one. A negative demand, met by
    /// negative entries, is a limit.
    pub fn new(rows: &[(f64, f64)]) -> Self {
        let count = rows.len();
        let unit = |row: usize, amount, cost| Column { cost, entries: vec![(row as u32, amount)] };
        let shortfalls = rows.iter().enumerate().map(|(row, &(_, penalty))| unit(row, 1.0, penalty));
        let columns: Vec<_> = shortfalls.chain((0..count).map(|row| unit(row, -1.0, 0.0))).collect();
        let (mut basis, mut inverse, mut prices) = (Vec::new(), vec![0.0; count * count], Vec::new());
        for (row, &(demand, _)) in rows.iter().enumerate() {
            let (column, sign) = if demand > 0.0 { (row, 1.0) } else { (count + row, -1.0) };
            // Demands that differ a little keep the pivots from stalling on ties.
            basis.push((column, demand.abs() + 1e-7 * (1 + row * 37 % 101) as f64));
            inverse[row * count + row] = sign;
            prices.push(columns[column].cost);
        }
        Self { columns, basis, inverse, prices, next_priced: 0, work: 0 }
    }

    pub fn add(&mut self, column: Column) {
        self.columns.push(column);
    }

    /// For each row, what one more unit of demand would cost.
    pub fn prices(&self) -> &[f64] {
        &self.prices
    }

    pub fn cost(&self) -> f64 {
        self.basis.iter().map(|&(column, level)| self.columns[column].cost * level).sum()
    }

    /// The added columns that are in use, by their order of adding, each with its level.
    pub fn levels(&self) -> impl Iterator<Item = (usize, f64)> {
        let added =
            |&(column, level): &(usize, f64)| Some((column.checked_sub(2 * self.basis.len())?, level));
        self.basis.iter().filter_map(added).filter(|&(_, level)| level > 1e-3)
    }

    pub fn solve(&mut self) {
        let mut direction = vec![0.0; self.basis.len()];
        for _ in 0..PIVOTS_PER_ROW * (self.basis.len() + 10) {
            let Some((entering, reduced_cost)) = self.entering() else { break };
            direction.fill(0.0);
            for &(row, amount) in &self.columns[entering].entries {
                let column = &self.inverse[row as usize * direction.len()..];
                direction.iter_mut().zip(column).for_each(|(sum, entry)| *sum += amount * entry);
            }
            let ratio = |row: usize| self.basis[row].1.max(0.0) / direction[row];
            let falling = (0..direction.len()).filter(|&row| direction[row] > TOLERANCE);
            let Some(leaving) = falling.min_by(|&a, &b| ratio(a).total_cmp(&ratio(b))) else { break };
            let level = ratio(leaving);
            self.basis.iter_mut().zip(&direction).for_each(|((_, old), step)| *old -= level * step);
            self.basis[leaving] = (entering, level);
            self.pivot(leaving, &direction, reduced_cost);
        }
    }

    /// A column whose reduced cost is negative: the least of the next few.
    fn entering(&mut self) -> Option<(usize, f64)> {
        let mut best = None;
        for seen in 0..self.columns.len() {
            if best.is_some() && seen >= PRICED_PER_ROW * (self.basis.len() + 10) {
                break;
            }
            self.next_priced = (self.next_priced + 1) % self.columns.len();
            let column = &self.columns[self.next_priced];
            let reduced_cost = column.reduced_cost(&self.prices);
            self.work += 4 * column.entries.len();
            if reduced_cost < best.map_or(-TOLERANCE, |(_, least)| least) {
                best = Some((self.next_priced, reduced_cost));
            }
        }
        best
    }

    fn pivot(&mut self, leaving: usize, direction: &[f64], reduced_cost: f64) {
        for (column, price) in self.inverse.chunks_exact_mut(direction.len()).zip(&mut self.prices) {
            let factor = column[leaving] / direction[leaving];
            if factor.abs() > 1e-13 {
                column.iter_mut().zip(direction).for_each(|(entry, step)| *entry -= factor * step);
                column[leaving] = factor;
                *price += reduced_cost * factor;
                self.work += direction.len();
            }
        }
    }
}
