//! Expected values are closed forms, published constants, or come from mpmath: the linear system
//! by `lu_solve`, and the equation by `odefun`.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod method;
mod recognition;
mod series;
mod single;
mod sweep;
mod values;
