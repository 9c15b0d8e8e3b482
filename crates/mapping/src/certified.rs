//! Values, coefficients and the amplitude of a fitted mapping, to any number of digits.

use resum_method::{Failure, FailureKind, Growth};
use resum_numeric::{Big, Complex64, Digits, Exact, Field, Number, Polar, certify};
use resum_series::{Series, Spacing};

use crate::inverse::{is_barred, odds, odds_about};
use crate::mapping::{Mapping, Model, big, divided, fitting_bits, loss};
use crate::search::amplitude_settles;

pub(crate) fn unsettled() -> Failure {
    let message = "the equations of the order-dependent mapping are degenerate here";
    Failure::new(FailureKind::NoConvergence, message)
}

impl Mapping {
    fn check_point(&self, y: &Exact) -> Result<(), Failure> {
        let rough = Big::new(y, 64);
        let direction = rough
            .over(&rough.abs())
            .map_or(Complex64::ONE, |d| d.to_c64());
        let off_a_real_cut = self.rho.im == 0.0 && !y.is_real();
        if off_a_real_cut
            || !is_barred(
                self.exponents.alpha.to_f64(),
                self.rho,
                libm::exp2(rough.log2_abs()),
                direction.phase(),
            )
        {
            return Ok(());
        }
        let message = "the point is on the cut of the order-dependent mapping, where λ is not real";
        Err(Failure::new(FailureKind::BranchPoint, message))
    }

    fn certified(
        &self,
        digits: Digits,
        compute: impl Fn(&Model, usize) -> Option<Vec<Big>>,
    ) -> Result<Vec<Number>, Failure> {
        let run = |bits| {
            let numbers = self.model(bits).and_then(|model| compute(&model, bits));
            numbers.map(Some).ok_or_else(unsettled)
        };
        certify(digits, loss(self.terms.len()), run)
    }

    /// The Taylor series of g about `y` for one ρ.
    fn about(&self, model: &Model, y: &Big, order: usize) -> Option<Vec<Big>> {
        let [alpha, nu] = self.exponents.like(y)?;
        let z = odds_about(&alpha, y, odds(&alpha, &y.over(&model.rho)?)?, order)?;
        let constant = |value: &Big| Series::constant(value.clone(), order);
        let one_plus = z.plus(&constant(&y.int(1)));
        let lambda = z.over(&one_plus).ok()?;
        let sum = model
            .mapped
            .iter()
            .rev()
            .fold(constant(&y.int(0)), |sum, p| {
                sum.times(&lambda).plus(&constant(p))
            });
        Some(
            sum.times(&one_plus.pow(&(alpha * nu)).ok()?)
                .into_coefficients(),
        )
    }

    /// From Taylor coefficients of g to those of first · g(x / unit).
    fn in_given_units(&self, of_g: Vec<Big>, bits: usize) -> Option<Vec<Big>> {
        divided(
            &of_g,
            &Big::new(&self.first, bits).inverse()?,
            &Big::new(&self.unit, bits).inverse()?,
        )
    }

    pub(crate) fn taylor_at(
        &self,
        x: &Exact,
        order: usize,
        digits: Digits,
    ) -> Result<Vec<Number>, Failure> {
        let y = self
            .spacing
            .point(x)
            .and_then(|power| power.over(&self.unit));
        let y = y.ok_or_else(Failure::out_of_range)?;
        self.check_point(&y)?;
        self.certified(digits, |model, bits| {
            let y = Big::new(&y, bits);
            let mut of_g = self.about(model, &y, order)?;
            if self.is_paired() {
                let mirrored = if y.is_real() {
                    of_g.clone()
                } else {
                    self.about(model, &y.conj(), order)?
                };
                for (term, mirror) in of_g.iter_mut().zip(mirrored) {
                    *term = (&*term + mirror.conj()).times_power_of_two(-1);
                }
            }
            self.spacing
                .taylor_at(&Big::new(x, bits), self.in_given_units(of_g, bits)?)
        })
    }

    pub(crate) fn coefficients(
        &self,
        through: usize,
        digits: Digits,
    ) -> Result<Vec<Number>, Failure> {
        self.certified(digits, |model, bits| {
            let order = self.spacing.compact_order(through);
            let mut of_g = self.exponents.unmapped(&model.mapped, &model.rho, order)?;
            if self.is_paired() {
                of_g = of_g.iter().map(Big::re).collect();
            }
            // The given terms come back as they are, since a zero among them would be noise.
            for (own, given) in of_g.iter_mut().zip(&self.terms) {
                *own = Big::new(given, bits);
            }
            Some(
                self.spacing
                    .expand(&self.in_given_units(of_g, bits)?, through, model.rho.int(0)),
            )
        })
    }

    /// The ν of f itself.
    pub(crate) fn exponent(&self) -> Exact {
        let Spacing { offset, stride } = self.spacing;
        &self.exponents.nu * Exact::from(stride as i64) + Exact::from(offset as i64)
    }

    /// The sum at λ = 1.
    pub(crate) fn growth(&self, digits: Digits) -> Result<Growth, Failure> {
        if self.unit < Exact::zero() {
            let message = "the terms have one sign, so the order-dependent mapping has its cut on the positive axis";
            return Err(Failure::new(FailureKind::BranchPoint, message));
        }
        let fine = big(&self.terms, fitting_bits(&self.terms));
        if !self.nu_is_given && amplitude_settles(&fine, &self.exponents) != Some(true) {
            let message = "the order-dependent mapping does not settle on an exponent at infinity; give it if it is known";
            return Err(Failure::new(FailureKind::NoConvergence, message));
        }
        let mut amplitude = self.certified(digits, |model, bits| {
            let sum = model.mapped.iter().fold(model.rho.int(0), |sum, p| sum + p);
            let rho = &model.rho * Big::new(&self.unit, bits);
            let of_g = sum.over(&rho.pow(&Big::new(&self.exponents.nu, bits))?)?;
            let of_g = if self.is_paired() { of_g.re() } else { of_g };
            Some(vec![of_g * Big::new(&self.first, bits)])
        })?;
        let amplitude = amplitude.pop().ok_or_else(unsettled)?;
        Ok(Growth::new(
            Number::from_exact(&self.exponent(), digits),
            amplitude,
        ))
    }
}
