//! Which method, for which series, and how sure.
//!
//! A [`Comparison`] runs every method at every order, and every Padé entry, on the same
//! coefficients. It scores them against a [`Reference`] or, without one, against each other and by
//! predicting withheld coefficients. The [`Outcome`] holds the scores and turns them into a
//! finding, tables, figures and a web page.
//!
//! ```
//! use resum_compare::{Comparison, Contender, Reference};
//! use resum_study::{Exact, Method, Study};
//!
//! let study = Study::new(&[1, 2, 3, 4, 5].map(Exact::from));
//! let outcome = Comparison::new(study)
//!     .reference(Reference::function("the closed form", |x| (1.0 - x).powi(-2)))
//!     .range(0.0, 0.9)
//!     .run()?;
//! let factor = outcome.score(Contender::Method(Method::Factor), 2);
//! assert_eq!(factor.and_then(|score| score.largest_error()), Some(0.0));
//! assert!(outcome.files()?.get("index.html").is_some());
//! # Ok::<(), resum_compare::CompareError>(())
//! ```

mod comparison;
mod course;
mod error;
mod outcome;
mod output;
mod reference;
mod score;
mod trial;

pub use comparison::{Comparison, DEFAULT_ORDER, MAX_ORDER, MAX_POINTS};
pub use error::CompareError;
pub use outcome::Outcome;
pub use output::{Caution, Chart, Listing, percent};
pub use reference::{Point, Reference};
pub use score::{Accuracy, Contender, Coverage, Forecast, Score};
