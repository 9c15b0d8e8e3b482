//! Why there is no factor approximant.

use resum_numeric::Exact;

/// Why there is no factor approximant.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FactorError {
    /// The series is too short.
    #[error("this approximant needs {needed} terms, and has {given}")]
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
    /// No product of factors matches the series at this order.
    #[error("no factor approximant of order {order} exists for this series{}", suggestion(.nearest))]
    DoesNotExist {
        /// The order asked for.
        order: usize,
        /// The nearest orders that exist. The last may need more terms than were given.
        nearest: Vec<usize>,
    },
    /// The only product that matches the series has another behaviour at infinity.
    #[error(
        "the only approximant of order {order} that matches the series does not grow like \
         x^({exponent}); check the exponent, or try another order"
    )]
    ExponentNotMet {
        /// The order asked for.
        order: usize,
        /// The exponent asked for.
        exponent: Box<Exact>,
    },
    /// A singularity was imposed at zero.
    #[error("a power series has no singularity at zero; give another position")]
    SingularityAtZero,
    /// The pin is the A of the imposed singularity, so the two factors would be one.
    #[error("the pin {pin} falls on the known singularity; choose another pin")]
    PinOnSingularity {
        /// The pin.
        pin: Box<Exact>,
    },
}

fn suggestion(nearest: &[usize]) -> String {
    let orders: Vec<_> = nearest
        .iter()
        .map(|order| format!("order {order}"))
        .collect();
    match orders.split_last() {
        None => String::new(),
        Some((only, [])) => format!("; {only} does"),
        Some((last, rest)) => format!("; {} and {last} do", rest.join(", ")),
    }
}
