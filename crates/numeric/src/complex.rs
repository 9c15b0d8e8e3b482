//! Functions of complex doubles with the same bits on every machine. Those of `num_complex` call
//! the system's maths library.

use std::cmp::Ordering;

use num_complex::Complex64;

/// What needs the polar coordinates of a complex double.
pub trait Polar {
    /// The distance from zero.
    fn magnitude(self) -> f64;
    /// The angle, from −π to π.
    fn phase(self) -> f64;
    /// The quotient, even if the square of `other` is out of range.
    #[must_use]
    fn divided(self, other: Self) -> Self;
}

impl Polar for Complex64 {
    #[inline]
    fn magnitude(self) -> f64 {
        // Squares that are far from the ends of the range lose no bits, and cost less.
        match self.norm_sqr() {
            square if (1e-290..1e290).contains(&square) => square.sqrt(),
            _ => libm::hypot(self.re, self.im),
        }
    }

    fn phase(self) -> f64 {
        libm::atan2(self.im, self.re)
    }

    #[inline]
    fn divided(self, other: Self) -> Self {
        let size = other.magnitude();
        self * (other.conj() / size / size)
    }
}

/// The point of the unit circle at `angle`.
pub fn cis(angle: f64) -> Complex64 {
    let (sin, cos) = libm::sincos(angle);
    Complex64::new(cos, sin)
}

/// The exponential.
pub fn exp(z: Complex64) -> Complex64 {
    match libm::exp(z.re) {
        size if z.im == 0.0 => Complex64::new(size, z.im),
        0.0 => Complex64::ZERO,
        size => size * cis(z.im),
    }
}

/// The principal logarithm.
pub fn ln(z: Complex64) -> Complex64 {
    Complex64::new(libm::log(z.magnitude()), z.phase())
}

/// The principal power.
pub fn powf(z: Complex64, exponent: f64) -> Complex64 {
    libm::pow(z.magnitude(), exponent) * cis(z.phase() * exponent)
}

/// The principal square root.
pub fn sqrt(z: Complex64) -> Complex64 {
    let larger = z.magnitude().midpoint(z.re.abs()).sqrt();
    let smaller = if z.im == 0.0 {
        0.0
    } else {
        z.im.abs() / (2.0 * larger)
    };
    let (re, im) = if z.re < 0.0 {
        (smaller, larger)
    } else {
        (larger, smaller)
    };
    Complex64::new(re, im.copysign(z.im))
}

/// Orders points by their distance from zero. Those that only rounding sets apart, such as a
/// conjugate pair, go by their angle.
pub fn nearest_first(a: Complex64, b: Complex64) -> Ordering {
    let distance = |z: Complex64| z.magnitude().to_bits().saturating_add(1 << 21) >> 22;
    (distance(a).cmp(&distance(b))).then_with(|| b.phase().total_cmp(&a.phase()))
}

#[cfg(test)]
#[allow(clippy::disallowed_methods)]
mod tests {
    use super::*;

    #[test]
    fn each_function_agrees_with_that_of_the_system() {
        let parts = [-3e200, -7.5, -1e-3, 0.0, 2e-200, 0.3, 40.0];
        for (re, im) in parts.iter().flat_map(|&re| parts.map(|im| (re, im))) {
            let z = Complex64::new(re, im);
            let mut pairs = vec![(z.magnitude().into(), z.norm().into()), (sqrt(z), z.sqrt())];
            if z != Complex64::ZERO {
                pairs.extend([(ln(z), z.ln()), (powf(z, 0.25), z.powf(0.25))]);
            }
            pairs.extend((im.abs() < 100.0).then(|| (exp(z), z.exp())));
            for (own, system) in pairs {
                assert!((own - system).norm() <= 1e-15 * system.norm(), "{z}: {own}");
            }
        }
    }

    #[test]
    fn the_last_bit_does_not_order_a_conjugate_pair() {
        let above = Complex64::new(0.3, 0.7);
        for im in [0.7_f64.next_down(), 0.7, 0.7_f64.next_up()] {
            assert!(nearest_first(above, Complex64::new(0.3, -im)).is_lt());
        }
        assert!(nearest_first(above, Complex64::new(0.3, -0.69)).is_gt());
    }
}
