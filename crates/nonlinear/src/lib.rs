//! Nonlinear differential approximants: a series is fitted by an equation such as Riccati's or
//! Abel's, with polynomial coefficients, and that equation is integrated along the real axis.
//!
//! ```
//! use resum_method::{Settings, Summation};
//! use resum_nonlinear::NonlinearMethod;
//!
//! // Lambert's W, whose series converges only within 1/e.
//! let terms = "0 1 -1 3/2 -8/3 125/24 -54/5 16807/720 -16384/315 531441/4480 -156250/567";
//! let series = terms.split(' ').map(str::parse).collect::<Result<Vec<_>, _>>()?;
//! let w = NonlinearMethod.fit(&series, &Settings::new())?.value_f64(10.0)?;
//! assert!((w * w.exp() - 10.0).abs() < 1e-11);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ensemble;
mod equation;
mod fit;
mod method;
mod path;
mod pattern;
mod powers;
mod problem;
mod single;
mod solution;
mod step;

pub use method::NonlinearMethod;
