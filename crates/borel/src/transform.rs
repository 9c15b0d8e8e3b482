//! The Borel transform and its continuation, over any scalar.

use resum_numeric::{Field, Poly};
use resum_product::Rational;
use resum_series::Series;

/// The conformal map of the plane, cut from `singularity` outwards, onto the unit disc:
/// t = −4 t₀ w/(1 − w)². The factor (1 − w)^(−2ν) that is split off grows like t^ν.
#[derive(Clone, Debug)]
pub(crate) struct Disc<T> {
    pub(crate) singularity: T,
    pub(crate) exponent: T,
}

impl<T: Field> Disc<T> {
    /// Adds `factor` times the series of (1 − w)^(2ν − 2k) to `terms`.
    fn add_row(&self, terms: &mut [T], k: usize, mut factor: T, inverses: &[T]) {
        let power = factor
            .int(2 * k as i64)
            .minus(&self.exponent.times(&factor.int(2)));
        for ((term, inverse), i) in terms.iter_mut().zip(inverses).zip(0..) {
            *term = term.plus(&factor);
            factor = factor.times(&power.plus(&power.int(i))).times(inverse);
        }
    }

    fn inverses(&self, count: usize) -> Option<Vec<T>> {
        (1..=count as i64)
            .map(|n| self.exponent.int(n).inverse())
            .collect()
    }

    fn unit(&self) -> T {
        self.singularity.times(&self.exponent.int(-4))
    }

    /// The series in w, from that in t.
    fn onto(&self, series: &[T]) -> Option<Vec<T>> {
        let inverses = self.inverses(series.len())?;
        let mut mapped = vec![self.exponent.int(0); series.len()];
        for (k, term) in series.iter().enumerate() {
            self.add_row(
                &mut mapped[k..],
                k,
                term.times(&self.unit().powi(k as i64)?),
                &inverses,
            );
        }
        Some(mapped)
    }

    /// The series in t, from that in w.
    fn back(&self, mut mapped: Vec<T>) -> Option<Vec<T>> {
        let inverses = self.inverses(mapped.len())?;
        let next = |k: usize| {
            let leading = mapped[k].clone();
            self.add_row(&mut mapped[k..], k, leading.negated(), &inverses);
            leading.over(&self.unit().powi(k as i64)?)
        };
        (0..inverses.len()).map(next).collect()
    }

    /// The t of a `w` inside the disc. One on the rim, to within rounding, is part of the cut.
    fn point(&self, w: &T) -> Option<T> {
        (w.log2_abs() < -1e-12).then(|| self.unit().times(w).over(&w.int(1).minus(w).powi(2)?))?
    }
}

/// The integral that sums the series, and the map if there is one.
#[derive(Clone, Debug)]
pub(crate) struct Kernel<T> {
    pub(crate) growth: usize,
    pub(crate) leroy: T,
    pub(crate) disc: Option<Disc<T>>,
}

impl<T: Field> Kernel<T> {
    pub(crate) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Kernel<U> {
        let disc = self.disc.as_ref().map(|disc| Disc {
            singularity: convert(&disc.singularity),
            exponent: convert(&disc.exponent),
        });
        Kernel {
            growth: self.growth,
            leroy: convert(&self.leroy),
            disc,
        }
    }

    /// Γ(σn + b + 1)/Γ(b + 1) for n = 0, 1, ….
    fn factorials(&self) -> impl Iterator<Item = T> {
        let rising = (1..).scan(self.leroy.int(1), |product, k| {
            let next = product.times(&self.leroy.plus(&product.int(k)));
            Some(std::mem::replace(product, next))
        });
        rising.step_by(self.growth)
    }

    /// The coefficients of the sum, from those of B.
    pub(crate) fn restore(&self, borel: Vec<T>) -> Vec<T> {
        let terms = borel.into_iter().zip(self.factorials());
        terms
            .map(|(term, factorial)| term.times(&factorial))
            .collect()
    }

    /// The series that the Padé approximant is to continue.
    pub(crate) fn series(&self, terms: &[T]) -> Option<Vec<T>> {
        let divided = terms
            .iter()
            .zip(self.factorials())
            .map(|(term, by)| term.over(&by));
        let borel: Vec<T> = divided.collect::<Option<_>>()?;
        self.disc
            .as_ref()
            .map_or(Some(borel.clone()), |disc| disc.onto(&borel))
    }
}

/// The continued Borel transform B(t), normalised so that B(0) = f(0).
#[derive(Clone, Debug)]
pub(crate) struct Transform<T> {
    pub(crate) kernel: Kernel<T>,
    pub(crate) rational: Rational<T>,
}

fn of_series<T: Field>(poly: &Poly<T>, inner: &Series<T>) -> Series<T> {
    let constant = |c: &T| Series::constant(c.clone(), inner.order());
    let zero = constant(&inner.coefficients()[0].int(0));
    poly.coefficients()
        .iter()
        .rev()
        .fold(zero, |sum, c| sum.times(inner).plus(&constant(c)))
}

impl<T: Field> Transform<T> {
    pub(crate) fn map<U: Field>(&self, convert: impl Fn(&T) -> U) -> Option<Transform<U>> {
        let rational = Rational::new(
            self.rational.numerator.map(&convert),
            self.rational.denominator.map(&convert),
        )?;
        Some(Transform {
            kernel: self.kernel.map(convert),
            rational,
        })
    }

    /// The Taylor coefficients of B about zero.
    pub(crate) fn taylor(&self, order: usize) -> Option<Vec<T>> {
        let terms = self
            .rational
            .taylor_at(&self.kernel.leroy.int(0), order)?
            .into_coefficients();
        match &self.kernel.disc {
            Some(disc) => disc.back(terms),
            None => Some(terms),
        }
    }

    /// The coefficients of the sum.
    pub(crate) fn coefficients(&self, order: usize) -> Option<Vec<T>> {
        Some(self.kernel.restore(self.taylor(order)?))
    }

    /// Where a zero of the denominator puts a pole of B, if it does.
    pub(crate) fn pole(&self, root: &T) -> Option<T> {
        self.kernel
            .disc
            .as_ref()
            .map_or(Some(root.clone()), |disc| disc.point(root))
    }

    pub(crate) fn value(&self, t: &T) -> Option<T> {
        let quotient = |z: &T| {
            self.rational
                .numerator
                .evaluate(z)
                .over(&self.rational.denominator.evaluate(z))
        };
        let Some(disc) = &self.kernel.disc else {
            return quotient(t);
        };
        let (one, two) = (t.int(1), t.int(2));
        let rest = two.over(&one.minus(&t.over(&disc.singularity)?).sqrt()?.plus(&one))?;
        let value = quotient(&one.minus(&rest))?;
        if disc.exponent.is_zero() {
            Some(value)
        } else {
            value.over(&rest.pow(&disc.exponent.times(&two))?)
        }
    }

    /// The numerator and denominator of B along the series `t`.
    pub(crate) fn parts(&self, t: &Series<T>) -> Option<[Series<T>; 2]> {
        let along = |z: &Series<T>| {
            [&self.rational.numerator, &self.rational.denominator].map(|poly| of_series(poly, z))
        };
        let Some(disc) = &self.kernel.disc else {
            return Some(along(t));
        };
        let (one, two) = (
            Series::constant(disc.exponent.int(1), t.order()),
            disc.exponent.int(2),
        );
        let root = one
            .minus(&t.scaled(&disc.singularity.inverse()?))
            .pow(&two.inverse()?)
            .ok()?;
        let rest = root.plus(&one).recip().ok()?.scaled(&two);
        let [top, bottom] = along(&one.minus(&rest));
        Some([
            top.over(&rest.pow(&disc.exponent.times(&two)).ok()?).ok()?,
            bottom,
        ])
    }
}
