//! Order-dependent mapping, which sums a power series at strong coupling.
//!
//! With x = ρλ/(1 − λ)^α, the series becomes f = (1 − λ)^(−αν) Σ P_k(ρ) λ^k, which is cut off at
//! its order K. The scale ρ makes P_K vanish, and so changes with the order. The
//! sum grows as x^ν, with corrections in powers of x^(−1/α).
//!
//! R. Seznec and J. Zinn-Justin, J. Math. Phys. 20, 1398 (1979).

mod certified;
mod ensemble;
mod expansion;
mod fraction;
mod inverse;
mod mapping;
#[doc(hidden)]
pub mod method;
mod quick;
mod real_axis;
mod scale;
mod scan;
mod search;
