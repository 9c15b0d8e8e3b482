//! Why there is no Padé approximant.

use resum_numeric::Exact;

/// Why there is no Padé approximant. Entries are (L, M).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PadeError {
    /// The series is too short.
    #[error("this entry needs {needed} terms, and the series has {given}")]
    TooFewTerms {
        /// The terms needed.
        needed: usize,
        /// The terms given.
        given: usize,
    },
    /// The order is past [`MAX_ORDER`](crate::MAX_ORDER).
    #[error("order {order} is past the limit of {limit}")]
    OrderTooHigh {
        /// The order asked for.
        order: usize,
        /// The highest order accepted.
        limit: usize,
    },
    /// No quotient of these degrees matches the series.
    #[error(
        "the {} Padé approximant does not exist: the reduced form, of degrees {}, misses the \
         x^{missed_power} term{}", names(&[*.entry]), names(&[*.reduced]), suggestion(.nearest)
    )]
    DoesNotExist {
        /// The entry asked for.
        entry: (usize, usize),
        /// The degrees of the quotient that comes closest.
        reduced: (usize, usize),
        /// The first power at which that quotient differs from the series.
        missed_power: usize,
        /// The nearest entries that exist.
        nearest: Vec<(usize, usize)>,
    },
    /// The entry cannot have the imposed exponent at infinity, or reduces to degrees that cannot.
    #[error(
        "no power of a quotient of degrees {} grows like x^({exponent}) here; try another entry, \
         or check the exponent", names(&[*.degrees])
    )]
    ExponentNotMet {
        /// The exponent asked for.
        exponent: Box<Exact>,
        /// The degrees asked for or reached.
        degrees: (usize, usize),
    },
    /// A singularity was imposed at zero, or on an entry without a denominator.
    #[error("a known singularity must not be at zero, and needs a denominator of degree 1 or more")]
    UnusableSingularity,
    /// The exact coefficients are too long to compute.
    #[error("the exact coefficients have over {limit} digits; ask for decimals instead")]
    TooLong {
        /// The most digits attempted.
        limit: usize,
    },
}

fn names(entries: &[(usize, usize)]) -> String {
    let names: Vec<_> = entries.iter().map(|(l, m)| format!("[{l}/{m}]")).collect();
    names.join(", ")
}

fn suggestion(nearest: &[(usize, usize)]) -> String {
    if nearest.is_empty() {
        String::new()
    } else {
        format!("; the nearest entries that exist are {}", names(nearest))
    }
}
