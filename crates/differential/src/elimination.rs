//! Finding the first column of a matrix that depends on those before it.

use resum_numeric::Field;

/// Gaussian elimination with partial pivoting, one column at a time.
pub(crate) struct Elimination<T> {
    /// Each row with its original place.
    rows: Vec<(usize, Vec<T>)>,
    done: usize,
    one: T,
}

impl<T: Field> Elimination<T> {
    pub(crate) fn new(rows: Vec<Vec<T>>, one: T) -> Self {
        Self {
            rows: rows.into_iter().enumerate().collect(),
            done: 0,
            one,
        }
    }

    /// How many columns have been eliminated.
    pub(crate) fn done(&self) -> usize {
        self.done
    }

    /// Eliminates the next column, or gives `None` if it has no pivot.
    pub(crate) fn advance(&mut self) -> Option<()> {
        let column = self.done;
        let size = |row: usize| Some((row, self.rows[row].1.get(column)?.log2_abs()));
        let sizes = (column..self.rows.len()).filter_map(size);
        let (largest, _) = sizes.max_by(|a, b| a.1.total_cmp(&b.1))?;
        let inverse = self.rows[largest].1[column].inverse()?;
        self.rows.swap(column, largest);
        let ((_, pivot), below) = self.rows[column..].split_first_mut()?;
        let pivot = &mut pivot[column + 1..];
        pivot
            .iter_mut()
            .for_each(|entry| *entry = entry.times(&inverse));
        for (_, row) in below {
            let (factor, rest) = row[column..].split_first_mut()?;
            for (entry, above) in rest.iter_mut().zip(&*pivot) {
                *entry = entry.minus(&factor.times(above));
            }
        }
        self.done += 1;
        Some(())
    }

    /// Eliminates up to the first dependent column of the `columns`, if there is one.
    pub(crate) fn until_dependent(mut self, columns: usize) -> Option<Self> {
        while self.advance().is_some() {}
        (self.done < columns).then_some(self)
    }

    /// The weights with which the next column and those before it cancel in the pivot rows.
    pub(crate) fn relation(&self) -> Vec<T> {
        let mut weights = vec![self.one.clone(); self.done + 1];
        for (i, (_, row)) in self.rows[..self.done].iter().enumerate().rev() {
            let later = row[i + 1..].iter().zip(&weights[i + 1..]);
            weights[i] = later.fold(self.one.int(0), |sum, (a, w)| sum.minus(&a.times(w)));
        }
        weights
    }

    /// The original places of the pivot rows.
    pub(crate) fn pivot_rows(&self) -> impl Iterator<Item = usize> {
        self.rows[..self.done].iter().map(|row| row.0)
    }

    /// What the relation leaves in each other row, with that row's original place.
    pub(crate) fn residuals(&self) -> impl Iterator<Item = (usize, &T)> {
        self.rows[self.done..]
            .iter()
            .map(|(place, row)| (*place, &row[self.done]))
    }
}
