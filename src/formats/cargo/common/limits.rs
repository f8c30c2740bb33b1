//! The largest cargo file that is read. Past a limit the answer is a refusal, in bounded time and memory.

use crate::formats::text::MIB;

pub const MAX_FILE_BYTES: u64 = 64 * MIB;
/// All the parts of a workbook, unzipped; also all the text of its cells, which may share their strings.
pub const MAX_UNZIPPED_BYTES: u64 = 128 * MIB;
/// Styles take far more room in memory than in the file.
pub const MAX_STYLE_BYTES: u64 = 16 * MIB;
pub const MAX_SHEETS: usize = 256;
/// Rows that are not empty, on one sheet.
pub const MAX_ROWS: usize = 250_000;
/// As many as Excel has.
pub const MAX_COLUMNS: usize = 16_384;
/// Cells that are not empty, in the whole file.
pub const MAX_CELLS: usize = 4_000_000;
/// The header must be among this many rows that are not empty.
pub const HEADER_ROWS: usize = 100;
/// Sizes with more decimals are rounded up.
pub const SIZE_DECIMALS: u32 = 6;
/// Weights with more decimals are rounded.
pub const WEIGHT_DECIMALS: u32 = 6;
/// No number in a cell is larger, so that converting it cannot overflow.
pub const MAX_NUMBER: u64 = 1_000_000_000_000;
