//! Functions of the form c·x^m·exp(E(x))·Π(1 + A_i x)^(n_i), with E rational.
//!
//! These are exactly the functions whose logarithmic derivative is rational. A factor approximant
//! is one, and so is a power of a Padé approximant. This crate turns the logarithmic derivative
//! into values, singularities and formulas for both.
//!
//! ```
//! use resum_numeric::{Digits, Exact, Notation, Poly, Tracked};
//! use resum_product::{Product, Rational};
//!
//! // f′/f = 1/(2 + 2x) and f(0) = 3.
//! let product = Product::new(Exact::from(3), 0, true, 0, |bits| {
//!     let poly = |terms: &[i64]| Poly::new(terms.iter().map(|&n| Tracked::new(&n.into(), bits)).collect());
//!     Rational::new(poly(&[1]), poly(&[2, 2]))
//! });
//! assert_eq!(product.formula(Notation::Text, Digits::DOUBLE)?, "3 (1 + x)^(0.5)");
//! assert_eq!(product.value_f64(3.0)?, 6.0);
//! # Ok::<(), resum_product::ValueError>(())
//! ```

mod cut;
mod double;
mod error;
mod form;
mod parts;
mod persistence;
mod product;
mod rational;
mod singularities;
mod value;

pub use double::{LARGEST_MAGNIFICATION, certified_doubles};
pub use error::ValueError;
pub use form::{Form, PowerFactor, outward};
pub use persistence::{Feature, has_surplus, spurious};
pub use product::Product;
pub use rational::Rational;
pub use singularities::{Asymptote, SingularKind, SingularPoint, Singularity};
