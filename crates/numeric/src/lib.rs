//! Scalars, polynomials and roots for resum.
