//! Vector scans over rows of 16-bit numbers, compiled for several instruction sets and chosen at
//! run time.
//!
//! Every question is put in one form: which rows are at most these bounds, column by column?

use multiversion::multiversion;

const LANES: usize = 32;
/// Marks a lane that holds no row. No bound reaches it.
const VACANT: u16 = u16::MAX;
/// The largest number that a lane holds.
pub const LANE_MAX: u16 = VACANT - 1;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Chunk<const COLUMNS: usize>([[u16; LANES]; COLUMNS]);

/// Rows stored column by column, in chunks of one vector.
#[derive(Default)]
pub struct Lanes<const COLUMNS: usize> {
    chunks: Vec<Chunk<COLUMNS>>,
    rows: usize,
}

impl<const COLUMNS: usize> Lanes<COLUMNS> {
    pub fn clear(&mut self) {
        self.chunks.clear();
        self.rows = 0;
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.chunks.clone_from(&other.chunks);
        self.rows = other.rows;
    }

    #[inline]
    pub fn push(&mut self, row: [u16; COLUMNS]) {
        if self.rows == self.chunks.len() * LANES {
            self.chunks.push(Chunk([[VACANT; LANES]; COLUMNS]));
        }
        self.set(self.rows, row);
        self.rows += 1;
    }

    #[inline]
    pub fn swap_remove(&mut self, index: usize) {
        self.rows -= 1;
        let last = &self.chunks[self.rows / LANES].0;
        let row = std::array::from_fn(|column| last[column][self.rows % LANES]);
        self.set(index, row);
        // One column is enough to keep a lane out of every answer.
        self.chunks[self.rows / LANES].0[0][self.rows % LANES] = VACANT;
    }

    #[inline]
    pub fn set(&mut self, index: usize, row: [u16; COLUMNS]) {
        for (column, value) in self.chunks[index / LANES].0.iter_mut().zip(row) {
            column[index % LANES] = value;
        }
    }

    /// Lists the rows within `bounds`, in ascending order.
    #[inline]
    pub fn within(&self, bounds: [u16; COLUMNS], rows: &mut Vec<u32>) {
        rows.clear();
        list_within(self.used(), bounds, rows);
    }

    /// Lists the rows within `bounds` that share the least first column.
    #[inline]
    pub fn least_within(&self, bounds: [u16; COLUMNS], rows: &mut Vec<u32>) {
        rows.clear();
        list_least_within(self.used(), bounds, rows);
    }

    fn used(&self) -> &[Chunk<COLUMNS>] {
        &self.chunks[..self.rows.div_ceil(LANES)]
    }
}

/// Zero in each lane that is within the bounds.
#[inline(always)]
fn excess<const COLUMNS: usize>(chunk: &Chunk<COLUMNS>, bounds: [u16; COLUMNS]) -> [u16; LANES] {
    let mut excess = [0; LANES];
    for (column, bound) in chunk.0.iter().zip(bounds) {
        for (excess, value) in excess.iter_mut().zip(column) {
            *excess |= value.saturating_sub(bound);
        }
    }
    excess
}

/// A bit for each lane that is zero.
#[inline(always)]
fn hits(excess: [u16; LANES]) -> u32 {
    (0..LANES).fold(0, |hits, lane| hits | u32::from(excess[lane] == 0) << lane)
}

#[inline(always)]
fn push_rows(first: u32, mut hits: u32, rows: &mut Vec<u32>) {
    while hits != 0 {
        rows.push(first + hits.trailing_zeros());
        hits &= hits - 1;
    }
}

#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl+bmi1", "x86_64+avx2+bmi1"))]
fn list_within<const COLUMNS: usize>(chunks: &[Chunk<COLUMNS>], bounds: [u16; COLUMNS], rows: &mut Vec<u32>) {
    for (first, chunk) in (0..).step_by(LANES).zip(chunks) {
        push_rows(first, hits(excess(chunk, bounds)), rows);
    }
}

#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl+bmi1", "x86_64+avx2+bmi1"))]
fn list_least_within<const COLUMNS: usize>(
    chunks: &[Chunk<COLUMNS>],
    mut bounds: [u16; COLUMNS],
    rows: &mut Vec<u32>,
) {
    // The least so far is the first column's bound, so most chunks have no hit at all.
    for (first, chunk) in (0..).step_by(LANES).zip(chunks) {
        let excess = excess(chunk, bounds);
        if hits(excess) == 0 {
            continue;
        }
        let key = |lane: usize| if excess[lane] == 0 { chunk.0[0][lane] } else { VACANT };
        let keys: [u16; LANES] = std::array::from_fn(key);
        let least = keys.into_iter().fold(VACANT, u16::min);
        if least < bounds[0] {
            bounds[0] = least;
            rows.clear();
        }
        push_rows(first, hits(keys.map(|key| key - least)), rows);
    }
}
