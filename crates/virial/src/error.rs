//! Why there are no coefficients.

/// A potential, a request or a saved run that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VirialError {
    /// A name, a table or a function that is no potential.
    #[error("{0}")]
    Malformed(String),
    /// The potential falls so slowly that B_2 is infinite.
    #[error("B_2 does not exist: {0}")]
    LongRange(String),
    /// The particles would fall into one another.
    #[error("the potential collapses at short range: {0}")]
    Collapse(String),
    /// A setting is out of range.
    #[error("{0}")]
    Setting(String),
    /// A saved run is damaged, or belongs to another potential.
    #[error("{0}")]
    Record(String),
}
