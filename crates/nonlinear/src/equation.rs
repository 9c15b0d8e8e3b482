//! An equation Σ P(x) M(f) = 0, and the Taylor series of its solutions.

use resum_numeric::vectorised;

use crate::powers::{Column, Monomial, Powers, Scalar};

/// Each monomial M with its polynomial P, constant term first.
#[derive(Clone, Debug)]
pub(crate) struct Equation<T>(pub(crate) Vec<(Monomial, Vec<T>)>);

impl<T: Scalar> Equation<T> {
    /// Adds `weight` · x^`power` · `monomial`.
    pub(crate) fn add(&mut self, monomial: Monomial, power: usize, weight: T) {
        let place = self.monomials().position(|own| own == monomial);
        let place = place.unwrap_or_else(|| {
            self.0.push((monomial, Vec::new()));
            self.0.len() - 1
        });
        let polynomial = &mut self.0[place].1;
        polynomial.resize(polynomial.len().max(power + 1), 0.0.into());
        polynomial[power] = polynomial[power] + weight;
    }

    pub(crate) fn monomials(&self) -> impl Iterator<Item = Monomial> {
        self.0.iter().map(|(monomial, _)| *monomial)
    }

    /// The highest derivative in it.
    pub(crate) fn order(&self) -> usize {
        self.monomials().map(Monomial::primes).max().unwrap_or(0)
    }

    pub(crate) fn map<U>(&self, convert: impl Fn(T) -> U) -> Equation<U> {
        let convert = |(monomial, polynomial): &(Monomial, Vec<T>)| {
            (*monomial, polynomial.iter().map(|&c| convert(c)).collect())
        };
        Equation(self.0.iter().map(convert).collect())
    }

    /// The equation itself, or its derivative if it is algebraic.
    pub(crate) fn differential(&self) -> Self {
        if self.order() > 0 {
            return self.clone();
        }
        let mut derivative = Self(Vec::new());
        for (monomial, polynomial) in &self.0 {
            let degree = monomial.degree();
            for (power, &c) in polynomial.iter().enumerate() {
                derivative.add(Monomial::Power { degree, primes: 1 }, power, c);
                if power > 0 {
                    derivative.add(*monomial, power - 1, c * (power as f64).into());
                }
            }
        }
        derivative
    }

    /// What column `n` adds to coefficient n − `lag` of the equation.
    #[inline(always)]
    fn leading(&self, lag: usize, n: f64, column: &Column<T>) -> T {
        let mut sum = T::from(0.0);
        for (monomial, polynomial) in &self.0 {
            let power = monomial.primes().checked_sub(lag);
            if let Some(&c) = power.and_then(|power| polynomial.get(power)) {
                sum = sum + c * monomial.coefficient(n, column);
            }
        }
        sum
    }

    /// Writes into `moved`, which has the same shape, the equation in t, where x = `centre` (1 + t).
    pub(crate) fn recentre(&self, centre: T, moved: &mut Self) {
        let inverse = T::from(1.0) / centre;
        for ((monomial, own), (_, moved)) in self.0.iter().zip(&mut moved.0) {
            let mut scale = (0..monomial.primes()).fold(T::from(1.0), |scale, _| scale * inverse);
            for (moved, &own) in moved.iter_mut().zip(own) {
                (*moved, scale) = (own * scale, scale * centre);
            }
            for done in 1..moved.len() {
                for k in (done..moved.len()).rev() {
                    moved[k - 1] = moved[k - 1] + moved[k];
                }
            }
        }
    }
}

/// Expands solutions, and keeps its memory from one to the next.
pub(crate) struct Expansion<T> {
    pub(crate) powers: Powers<T>,
    /// What the earlier coefficients leave in the condition on each coefficient of f.
    residuals: Vec<T>,
}

impl<T: Scalar> Expansion<T> {
    pub(crate) fn new(equation: &Equation<T>) -> Self {
        Self {
            powers: Powers::new(equation.monomials()),
            residuals: Vec::new(),
        }
    }

    /// Continues the coefficients `given` to `count` terms. Coefficient n of f first appears in
    /// coefficient n − `lag` of the equation: `lag` is the order at a regular point, and zero
    /// where each derivative comes with a power of x.
    pub(crate) fn run(&mut self, equation: &Equation<T>, lag: usize, given: &[T], count: usize) {
        vectorised(
            #[inline(always)]
            || self.run_inlined(equation, lag, given, count),
        );
    }

    #[inline(always)]
    fn run_inlined(&mut self, equation: &Equation<T>, lag: usize, given: &[T], count: usize) {
        self.residuals.clear();
        self.residuals.resize(count, 0.0.into());
        self.powers.start(given[0]);
        let sensitivity = self.powers.sensitivity();
        for n in 0..count {
            let index = n as f64;
            if n > 0 {
                let column = self.powers.next_without_term();
                let term = match given.get(n) {
                    Some(&term) => term,
                    None => {
                        (self.residuals[n] + equation.leading(lag, index, &column))
                            * (T::from(-1.0) / equation.leading(lag, index, &sensitivity))
                    }
                };
                self.powers.push(column, term);
            }
            let column = &self.powers.columns[n];
            for (monomial, polynomial) in &equation.0 {
                if n > 0 && monomial.degree() == 0 {
                    continue;
                }
                let (primes, factor) = (monomial.primes(), monomial.coefficient(index, column));
                let later = self
                    .residuals
                    .iter_mut()
                    .skip(n + lag.saturating_sub(primes));
                for (residual, &c) in later.zip(polynomial.iter().skip(primes.saturating_sub(lag)))
                {
                    *residual = *residual + c * factor;
                }
            }
        }
    }
}
