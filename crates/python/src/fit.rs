//! A fit that is made once and asked many times.

use std::ffi::OsString;
use std::sync::Arc;

use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use rayon::prelude::*;
use resum::Complex64;
use resum::input::parse_points;
use resum_cli::{Failure, Fitted};

use crate::command::{Input, Warnings, host, listed, unpacked};
use crate::job;

/// So many quick values lie between two reports of progress.
const BATCH: usize = 64;

/// The fit that the arguments of `sum` ask for.
#[pyclass(frozen, module = "resum._native")]
pub(crate) struct Fit(Arc<Fitted>);

#[pymethods]
impl Fit {
    #[new]
    fn new(py: Python<'_>, arguments: Vec<OsString>, input: Input) -> PyResult<Self> {
        let host = host(input)?;
        job::run(py, None, move || {
            Ok(Self(Arc::new(Fitted::new(&arguments, &host)?)))
        })
    }

    /// The method's name, its order, its label, and the warnings that depend on no point.
    fn about(&self) -> (&'static str, usize, String, Warnings) {
        let fit = &self.0.fit;
        (
            fit.descriptor().name,
            fit.order(),
            fit.label(),
            listed([&self.0.series.warnings()[..], fit.warnings()].concat()),
        )
    }

    /// What `sum` prints with these arguments, of which only those about the result count.
    fn ask(
        &self,
        py: Python<'_>,
        arguments: Vec<OsString>,
        progress: Option<Bound<'_, PyAny>>,
    ) -> PyResult<(String, Warnings)> {
        let (fitted, host) = (Arc::clone(&self.0), host(None)?);
        job::run(py, progress.as_ref(), move || fitted.ask(&arguments, &host)).map(unpacked)
    }

    /// The command's values at points that are written as for `--at`.
    fn values(&self, py: Python<'_>, points: String) -> PyResult<(Vec<Complex64>, Warnings)> {
        let fitted = Arc::clone(&self.0);
        job::run(py, None, move || {
            let (values, warnings) = fitted.fit.bare_values(&parse_points(&points)?)?;
            let double = |value: &Option<resum::Number>| {
                value
                    .as_ref()
                    .map_or(f64::NAN.into(), resum::Number::to_c64)
            };
            Ok((values.iter().map(double).collect(), listed(warnings)))
        })
    }

    /// Real values in doubles; NaN where there is none.
    fn quick_values<'py>(
        &self,
        points: PyReadonlyArray1<'py, f64>,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let (fitted, mut values) = (Arc::clone(&self.0), points.as_array().to_vec());
        let values = job::run(points.py(), None, move || {
            // The first point goes alone, so that the fits behind it are done once.
            values.first().map(|&x| fitted.fit.value(x));
            values.par_chunks_mut(BATCH).for_each(|batch| {
                job::check();
                batch
                    .iter_mut()
                    .for_each(|x| *x = fitted.fit.value(*x).unwrap_or(f64::NAN));
            });
            Ok::<_, Failure>(values)
        })?;
        Ok(PyArray1::from_vec(points.py(), values))
    }
}
