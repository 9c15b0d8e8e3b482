//! A fitted two-point approximant: its values, formula and singularities.

use std::f64::consts::{PI, TAU};
use std::sync::{Arc, OnceLock};

use resum_method::doubles::held;
use resum_method::{
    Approximant, Failure, FailureKind, Fitted, Growth, Settings, SingularPoint, precise_value,
};
use resum_numeric::{
    Big, Complex64, Digits, Exact, Field, Ladder, Notation, Number, Polar, Tracked, certify,
    complex,
};
use resum_series::Series;

use crate::ends::{Ends, whole};
use crate::form::{Form, raise};
use crate::quotient::Quotient;
use crate::roots::Roots;

const MAX_TAYLOR_ORDER: usize = 1000;
/// A sum in doubles may be this much smaller than its terms.
const LARGEST_CANCELLATION: f64 = 1e3;

#[derive(Debug)]
pub(crate) struct TwoPoint {
    ends: Ends,
    form: Form,
    settings: Settings,
    degrees: [usize; 2],
    quotients: Ladder<Quotient>,
    roots: OnceLock<Option<Roots>>,
    doubles: OnceLock<Option<[Vec<f64>; 2]>>,
}

impl TwoPoint {
    pub(crate) fn new(ends: &Ends, form: Form, settings: &Settings) -> Option<Self> {
        let mut fitted = Self {
            ends: ends.clone(),
            form,
            settings: settings.clone(),
            degrees: [0; 2],
            quotients: Ladder::default(),
            roots: OnceLock::new(),
            doubles: OnceLock::new(),
        };
        fitted.degrees = fitted
            .quotient(fitted.first_bits())?
            .parts()
            .map(|part| part.degree());
        // A power must reach infinity along the positive axis, without a branch point.
        let is_barred =
            fitted.form.is_raised() && fitted.roots()?.first_towards(f64::INFINITY).is_some();
        (!is_barred).then_some(fitted)
    }

    /// The linear system loses about a digit for each degree.
    fn lost_bits(&self) -> usize {
        4 * self.ends.total_degree()
    }

    fn first_bits(&self) -> usize {
        (128 + self.lost_bits()).next_power_of_two()
    }

    fn quotient(&self, bits: usize) -> Option<Arc<Quotient>> {
        self.quotients
            .at(bits, |_| self.form.solve(&self.ends, bits))
    }

    fn roots(&self) -> Option<&Roots> {
        let at = |doublings| Roots::of(&*self.quotient(self.first_bits() << doublings)?);
        self.roots.get_or_init(|| (0..3usize).find_map(at)).as_ref()
    }

    fn certified(
        &self,
        digits: Digits,
        compute: impl Fn(&Quotient, usize) -> Result<Option<Vec<Big>>, Failure>,
    ) -> Result<Vec<Number>, Failure> {
        let at = |bits| match self.quotient(bits) {
            Some(quotient) => compute(&quotient, bits),
            None => Ok(None),
        };
        certify(digits, self.lost_bits(), at)
    }

    /// The coefficients of the numerator and the denominator.
    fn polynomials(&self, digits: Digits) -> Option<[Vec<Number>; 2]> {
        let all = self.certified(digits, |quotient, _| {
            let terms = quotient
                .parts()
                .into_iter()
                .flat_map(|part| part.coefficients());
            Ok(Some(terms.map(|term| term.big().clone()).collect()))
        });
        let all = all.ok()?;
        let (top, bottom) = all.split_at_checked(self.degrees[0] + 1)?;
        Some([top.to_vec(), bottom.to_vec()])
    }

    fn has_branch_point_at_scale(&self) -> bool {
        self.ends.root > 1 || !self.form.lead.is_integer()
    }

    /// Fails if `u` is singular, or the way to it is barred.
    fn check_way_to(&self, u: &Exact) -> Result<(), Failure> {
        let limit = -&self.form.scale;
        let barrier = match u.is_real() {
            false => None,
            true if self.form.is_raised() => self
                .roots()
                .and_then(|roots| roots.first_towards(u.to_f64())),
            true => (self.has_branch_point_at_scale() && *u <= limit).then(|| limit.to_f64()),
        };
        if let Some(barrier) = barrier {
            let distance = libm::pow(barrier.abs(), 1.0 / self.ends.spacing.stride as f64);
            let message = format!(
                "the {} has a branch point on the way there, at |x| = {distance:.5e}",
                self.label()
            );
            return Err(Failure::new(FailureKind::BranchPoint, message));
        }
        if *u == limit && self.form.lead < Exact::zero() {
            return Err(self.pole());
        }
        Ok(())
    }

    fn pole(&self) -> Failure {
        let message = format!("the {} has a pole there", self.label());
        Failure::new(FailureKind::Pole, message)
    }

    /// The series about `u` of the factor, the numerator and the denominator.
    fn expand(
        &self,
        quotient: &Quotient,
        u: Tracked,
        order: usize,
    ) -> Option<[Series<Tracked>; 3]> {
        let one = Series::constant(u.int(1), order);
        let rate = u.exact(&self.form.scale)?.inverse()?;
        let mut v = Series::variable(u, order);
        let base = v.scaled(&rate).plus(&one);
        if self.ends.root > 1 {
            v = raise(&base, &whole(self.ends.root).inverse()?)?.minus(&one);
        }
        let [top, bottom] = quotient.parts().map(|part| {
            let terms = part.coefficients().iter().rev();
            terms.fold(one.minus(&one), |sum, term| {
                v.times(&sum).plus(&one.scaled(term))
            })
        });
        Some([raise(&base, &self.form.lead)?, top, bottom])
    }

    /// The power of R, on the branch that is reached along the straight line from zero.
    fn continued_power(&self, ratio: &Series<Tracked>, u: &Exact) -> Option<Series<Tracked>> {
        let principal = raise(ratio, &self.form.power)?;
        if u.is_real() || !self.form.is_raised() {
            return Some(principal);
        }
        let first = &ratio.coefficients()[0];
        let phase = self.roots()?.phase(u.to_c64()) - first.big().ln()?.to_c64().im;
        let half_turns = Exact::from(2 * (phase / TAU).round() as i64) * &self.form.power;
        let bits = first.big().bits();
        let turn = (Big::pi(bits) * Big::new(&half_turns, bits))
            .times_i()
            .exp()?;
        Some(principal.scaled(&first.exact(&turn.to_exact()?)?))
    }

    /// The value in doubles, unless they lose too much.
    fn quick_value(&self, x: f64) -> Option<f64> {
        let doubles = self.doubles.get_or_init(|| {
            let in_doubles =
                |part: Vec<Number>| part.iter().map(Number::to_f64).collect::<Option<_>>();
            let [top, bottom] = self.polynomials(Digits::DOUBLE)?.map(in_doubles);
            Some([top?, bottom?])
        });
        let u = x.powi(self.ends.spacing.stride as i32);
        let share = u / held(&self.form.scale)?;
        let is_barred = self.form.is_raised() && self.roots()?.first_towards(u).is_some();
        let has_factor = self.ends.root > 1 || !self.form.lead.is_zero();
        (!is_barred && (!has_factor || (1.0 + share).abs() * LARGEST_CANCELLATION > 1.0))
            .then_some(())?;
        let v = match self.ends.root {
            1 => u,
            root => libm::expm1(libm::log1p(share) / root as f64),
        };
        let [top, bottom] = doubles.as_ref()?.each_ref().map(|terms| {
            let add =
                |(sum, size): (f64, f64), term: &f64| (sum * v + term, size * v.abs() + term.abs());
            let (sum, size) = terms.iter().rev().fold((0.0, 0.0), add);
            (sum.abs() * LARGEST_CANCELLATION > size).then_some(sum)
        });
        let factors = [
            held(&self.ends.constant)?,
            x.powi(self.ends.spacing.offset as i32),
            libm::pow(1.0 + share, self.form.lead.to_f64()),
            libm::pow(top? / bottom?, self.form.power.to_f64()),
        ];
        factors.into_iter().try_fold(1.0, |product: f64, factor| {
            Some(product * factor).filter(|product| product.is_normal() && factor.is_normal())
        })
    }
}

impl Approximant for TwoPoint {
    fn label(&self) -> String {
        let [top, bottom] = self.degrees;
        let name = format!("two-point Padé [{top}/{bottom}]");
        match self.form.is_raised() {
            true => format!("{name} to the power {}", self.form.power),
            false => name,
        }
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        self.quick_value(x)
            .map_or_else(|| precise_value(self, x), Ok)
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        if order > MAX_TAYLOR_ORDER {
            let message = format!(
                "the {} is expanded up to order {MAX_TAYLOR_ORDER}",
                self.label()
            );
            return Err(Failure::new(FailureKind::Unsupported, message));
        }
        let u = self
            .ends
            .spacing
            .point(x)
            .ok_or_else(Failure::out_of_range)?;
        self.check_way_to(&u)?;
        self.certified(digits, |quotient, bits| {
            let Some([factor, top, bottom]) = self.expand(quotient, Tracked::new(&u, bits), order)
            else {
                return Ok(None);
            };
            let ratio = top.over(&bottom).map_err(|_| self.pole())?;
            Ok(self.continued_power(&ratio, &u).and_then(|power| {
                let g = factor
                    .times(&power)
                    .scaled(&Tracked::new(&self.ends.constant, bits));
                let f = self
                    .ends
                    .spacing
                    .taylor_at(&Tracked::new(x, bits), g.into_coefficients())?;
                Some(f.iter().map(|term| term.big().clone()).collect())
            }))
        })
    }

    fn growth(&self, digits: Digits) -> Result<Growth, Failure> {
        let ends = &self.ends;
        let exponent = &ends.exponent * whole(ends.spacing.stride) + whole(ends.spacing.offset);
        Ok(Growth::new(
            Number::from_exact(&exponent, digits),
            Number::from_exact(&(&ends.constant * &ends.far[0]), digits),
        ))
    }

    fn singularities(&self) -> Vec<SingularPoint> {
        let Some(roots) = self.roots() else {
            return Vec::new();
        };
        let (scale, root) = (self.form.scale.to_f64(), self.ends.root as f64);
        let in_u = roots.0.iter().filter_map(|&(v, count)| {
            (count < 0.0 || self.form.is_raised()).then_some(())?;
            let u = match self.ends.root {
                1 => v,
                _ if (1.0 + v).phase().abs() < PI / root => {
                    scale * ((1.0 + v).powi(root as i32) - 1.0)
                }
                _ => return None,
            };
            Some((
                u,
                -count * self.form.power.to_f64(),
                roots.is_doublet((v, count)),
            ))
        });
        // The point −ρ is a choice of the method, and no finding.
        let is_singular = self.has_branch_point_at_scale() || self.form.lead < Exact::zero();
        let chosen = is_singular.then(|| (Complex64::from(-scale), -self.form.lead.to_f64(), true));
        let stride = self.ends.spacing.stride;
        let in_x = in_u.chain(chosen).flat_map(|(u, exponent, spurious)| {
            (0..stride).map(move |k| {
                let phase = (u.phase() + TAU * k as f64) / stride as f64;
                let x = libm::pow(u.magnitude(), 1.0 / stride as f64) * complex::cis(phase);
                SingularPoint::new(
                    if stride == 1 { u } else { x },
                    Some(exponent.into()),
                    spurious,
                )
            })
        });
        in_x.collect()
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        let number = |value: &Exact| notation.number(&Number::from_exact(value, digits));
        let of_x = |power: usize| notation.power("x", &power.to_string());
        let u = of_x(self.ends.spacing.stride);
        let share = notation.product(&[number(&self.form.scale.inverse()?), u.clone()]);
        let base = notation.brackets(&notation.sum(&["1".into(), share]));
        let v = match self.ends.root {
            1 if self.ends.spacing.stride == 1 => u,
            1 => notation.brackets(&u),
            root => {
                let root = notation.power(&base, &format!("1/{root}"));
                notation.brackets(&notation.sum(&[root, "-1".into()]))
            }
        };
        let [top, bottom] = self
            .polynomials(digits)?
            .map(|part| notation.polynomial(&part).replace('x', &v));
        let ratio = notation.brackets(&notation.fraction(&top, &bottom));
        Some(notation.product(&[
            number(&self.ends.constant),
            of_x(self.ends.spacing.offset),
            notation.power(&base, &self.form.lead.to_string()),
            notation.power(&ratio, &self.form.power.to_string()),
        ]))
    }

    fn refit_exactly(&self, sample: &[Exact]) -> Option<Fitted> {
        let ends = Ends::new(sample, &self.settings).ok()?;
        (ends.spacing == self.ends.spacing && ends.near.len() == self.ends.near.len())
            .then_some(())?;
        let keeps_sign = !self.form.is_raised() || Form::raised(&ends).is_some();
        let fitted = keeps_sign.then(|| Self::new(&ends, self.form.clone(), &self.settings))??;
        Some(Ok(Box::new(fitted)))
    }
}
