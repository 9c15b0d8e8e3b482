//! Python functions as summation methods and references.

use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use resum::compare::Reference;
use resum::method::{Approximant, Descriptor, Failure, FailureKind, Fitted, Settings, Summation};
use resum::{Complex64, Exact};

use crate::job;

type Loan = Arc<Mutex<Option<Py<PyAny>>>>;

/// The functions that a job has borrowed. A method lives for ever, so its function is taken back.
#[derive(Default)]
pub(crate) struct Loans(Vec<Loan>);

fn failure(cause: impl ToString) -> Failure {
    Failure::new(FailureKind::DoesNotExist, cause)
}

/// Calls into Python, unless the job was stopped or the interpreter is closing.
fn attached<T>(call: impl FnOnce(Python<'_>) -> PyResult<T>) -> Result<T, Failure> {
    job::check();
    let result = Python::try_attach(|py| call(py).map_err(failure));
    result.unwrap_or_else(|| Err(failure("Python is closing")))
}

fn borrowed(py: Python<'_>, loan: &Loan) -> Py<PyAny> {
    let function = loan
        .lock()
        .ok()
        .and_then(|function| Some(function.as_ref()?.clone_ref(py)));
    function.unwrap_or_else(|| py.None())
}

impl Loans {
    fn lend(&mut self, function: Py<PyAny>) -> Loan {
        let loan = Arc::new(Mutex::new(Some(function)));
        self.0.push(Arc::clone(&loan));
        loan
    }

    /// `fit` takes the coefficients, and gives a function of x.
    pub(crate) fn method(&mut self, name: String, fit: Py<PyAny>) -> &'static dyn Summation {
        Box::leak(Box::new(Method {
            name: name.leak(),
            fit: self.lend(fit),
        }))
    }

    pub(crate) fn reference(&mut self, name: String, function: Py<PyAny>) -> Reference {
        let loan = self.lend(function);
        Reference::complex_function(name, move |x| {
            attached(|py| borrowed(py, &loan).bind(py).call1((x,))?.extract())
                .unwrap_or(Complex64::from(f64::NAN))
        })
    }
}

impl Drop for Loans {
    fn drop(&mut self) {
        for loan in &self.0 {
            // The function's own clean-up may let other threads in, so it runs outside the lock.
            let function = loan.lock().ok().and_then(|mut function| function.take());
            drop(function);
        }
    }
}

struct Method {
    name: &'static str,
    fit: Loan,
}

#[derive(Debug)]
struct Function {
    label: String,
    value: Py<PyAny>,
}

impl Summation for Method {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(self.name, self.name)
    }

    fn fit(&self, series: &[Exact], _: &Settings) -> Fitted {
        if !series.iter().all(Exact::is_real) {
            return Err(Failure::new(
                FailureKind::Unsupported,
                "a method in Python takes only real series",
            ));
        }
        let terms: Vec<f64> = series.iter().map(Exact::to_f64).collect();
        Ok(Box::new(Function {
            label: format!("{} at order {}", self.name, series.len() - 1),
            value: attached(|py| borrowed(py, &self.fit).call1(py, (terms,)))?,
        }))
    }
}

impl Approximant for Function {
    fn label(&self) -> String {
        self.label.clone()
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        let value: f64 = attached(|py| self.value.bind(py).call1((x,))?.extract())?;
        value
            .is_finite()
            .then_some(value)
            .ok_or_else(|| failure(format!("it gives {value} here")))
    }
}
