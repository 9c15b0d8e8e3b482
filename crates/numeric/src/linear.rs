//! Linear systems over any field.

use crate::Field;

/// Solves the square system `rows · x = right` by elimination with partial pivoting.
///
/// Gives `None` if it is singular or not square. With an exact or [`Tracked`](crate::Tracked)
/// scalar, singularity is decided exactly.
pub fn solve<T: Field>(mut rows: Vec<Vec<T>>, right: Vec<T>) -> Option<Vec<T>> {
    let size = right.len();
    if rows.len() != size || rows.iter().any(|row| row.len() != size) {
        return None;
    }
    for (row, value) in rows.iter_mut().zip(right) {
        row.push(value);
    }
    for column in 0..size {
        let sizes = (column..size).map(|row| (row, rows[row][column].log2_abs()));
        let (largest, _) = sizes.max_by(|a, b| a.1.total_cmp(&b.1))?;
        rows.swap(column, largest);
        let (pivot, below) = rows[column..].split_first_mut()?;
        let inverse = pivot[column].inverse()?;
        for entry in &mut pivot[column + 1..] {
            *entry = entry.times(&inverse);
        }
        for row in below.iter_mut().filter(|row| !row[column].is_zero()) {
            for k in column + 1..=size {
                row[k] = row[k].minus(&row[column].times(&pivot[k]));
            }
        }
    }
    let mut solution: Vec<T> = rows.iter_mut().filter_map(Vec::pop).collect();
    for (k, row) in rows.iter().enumerate().rev() {
        let known = row.iter().zip(&solution).skip(k + 1);
        solution[k] = known.fold(solution[k].clone(), |rest, (a, x)| rest.minus(&a.times(x)));
    }
    Some(solution)
}
