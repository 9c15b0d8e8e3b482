//! Scalars, polynomials, roots and quadrature for resum.
//!
//! Inputs are [`Exact`]. A formula is written once over a [`Field`], and [`certify`] runs it at
//! rising precision until the asked [`Digits`] are stable, which gives a [`Number`].
//!
//! ```
//! use resum_numeric::{Big, Digits, Exact, Field, PrecisionError, certify};
//!
//! let logarithm = certify(Digits::new(30)?, 0, |bits| {
//!     let two = Big::new(&Exact::from(2), bits);
//!     Ok::<_, PrecisionError>(two.ln().map(|value| vec![value]))
//! })?;
//! assert_eq!(logarithm[0].to_string(), "0.693147180559945309417232121458");
//! # Ok::<(), PrecisionError>(())
//! ```

mod big;
#[doc(hidden)]
pub mod complex;
mod double;
mod elementary;
mod exact;
mod exact_text;
mod field;
mod float;
mod ladder;
mod lift;
mod linear;
mod modular;
mod notation;
mod number;
mod poly;
mod quadrature;
mod roots;
mod scalar;
mod special;
mod statistics;
mod tracked;
mod vector;

pub use big::Big;
#[doc(hidden)]
pub use complex::Polar;
pub use exact::Exact;
pub use exact_text::ParseExactError;
pub use field::Field;
pub use ladder::{Ladder, certify, certify_with};
pub use lift::lift;
pub use linear::solve;
pub use modular::Modular;
pub use notation::Notation;
pub use num_complex::Complex64;
pub use number::{Digits, Number, PrecisionError};
pub use poly::Poly;
#[doc(hidden)]
pub use quadrature::integrate_big;
pub use quadrature::{QuadratureError, gauss_legendre, integrate};
pub use roots::{roots, roots_at, roots_c64, roots_near};
#[doc(hidden)]
pub use scalar::{ComplexFloat, Float, log2_largest};
pub use statistics::median;
#[doc(hidden)]
pub use statistics::{Rank, quantile};
pub use tracked::Tracked;
#[doc(hidden)]
pub use vector::vectorised;
