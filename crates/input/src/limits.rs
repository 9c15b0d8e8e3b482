//! The largest input that is read. Anything larger is refused before work on it begins.

/// Bytes in a file, and in a workbook once unpacked.
pub const BYTES: usize = 32 << 20;
/// Lines in a file.
pub const LINES: usize = 200_000;
/// Cells in a file.
pub const CELLS: usize = 500_000;
/// Columns of a table.
pub const COLUMNS: usize = 1000;
/// Terms of a series.
pub const TERMS: usize = 50_000;
/// Characters in one number.
pub const DIGITS: usize = 40_000;
/// The size of a decimal exponent.
pub const EXPONENT: usize = 10_000;
/// Digits in all the terms together, with their exponents written out.
pub const TOTAL_DIGITS: usize = 40_000_000;
/// Points in a list of points, or in a reference table.
pub const POINTS: usize = 100_000;
/// Characters in one point.
pub const POINT_DIGITS: usize = 2000;
/// The dimension of space.
pub const DIMENSION: u32 = 100;
