//! The quick path of `resum.pade`.

use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList, PyTuple};

/// A small approximant of plain numbers.
#[pyclass(frozen, module = "resum._native")]
pub(crate) struct WidePade(resum::pade::WidePade);

/// A float, or an integer that is one.
fn plain(number: &Bound<'_, PyAny>) -> Option<f64> {
    match number.cast::<PyFloat>() {
        Ok(float) => Some(float.value()),
        Err(_) => {
            let whole: i64 = number.cast_exact::<PyInt>().ok()?.extract().ok()?;
            (whole.unsigned_abs() < 10_u64.pow(15)).then_some(whole as f64)
        }
    }
}

/// The approximant, if the coefficients are plain numbers and it is small and well conditioned.
#[pyfunction]
pub(crate) fn wide_pade(coefficients: &Bound<'_, PyAny>, l: usize, m: usize) -> Option<WidePade> {
    let terms: Vec<f64> = if let Ok(tuple) = coefficients.cast::<PyTuple>() {
        tuple.iter().map(|a| plain(&a)).collect::<Option<_>>()?
    } else {
        let list = coefficients.cast::<PyList>().ok()?;
        list.iter().map(|a| plain(&a)).collect::<Option<_>>()?
    };
    resum::pade::WidePade::new(&terms, l, m).map(WidePade)
}

#[pymethods]
impl WidePade {
    /// The command's value, if `x` is a plain number and that is sure.
    fn value(&self, x: &Bound<'_, PyAny>) -> Option<f64> {
        self.0.value(plain(x)?)
    }

    /// The command's values if `exactly`, or else those of doubles; NaN where they are not sure.
    fn values<'py>(
        &self,
        points: PyReadonlyArray1<'py, f64>,
        exactly: bool,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let xs = points.as_slice()?;
        let result = PyArray1::zeros(points.py(), xs.len(), false);
        let mut writing = result.readwrite();
        let values = writing.as_slice_mut()?;
        points.py().detach(|| match exactly {
            true => values
                .iter_mut()
                .zip(xs)
                .for_each(|(value, &x)| *value = self.0.value(x).unwrap_or(f64::NAN)),
            false => self.0.values(xs, values),
        });
        Ok(result)
    }
}
