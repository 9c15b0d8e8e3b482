//! The approximant: its coefficients, values and formula.

use std::sync::Arc;

use resum_numeric::{Big, Digits, Exact, Notation, Number, Poly, Tracked, certify};
use resum_product::{Product, Rational, has_surplus};

use crate::problem::{Power, Problem};
use crate::quotient::Quotient;
use crate::{PadeError, ValueError};

/// A Padé approximant P/Q or, with a known exponent at infinity, c·x^m·(P/Q)^α.
///
/// Fitting decides only the structure. Numbers are computed when asked for, and kept.
///
/// ```
/// use resum_numeric::{Digits, Exact};
/// use resum_pade::Pade;
///
/// let exp: Vec<Exact> = "1 1 1/2 1/6 1/24 1/120".split(' ').map(str::parse).collect::<Result<_, _>>()?;
/// let pade = Pade::new(&exp, 3, 2)?;
/// assert_eq!(pade.value(&Exact::one(), Digits::new(8)?)?.to_string(), "2.7179487");
/// assert_eq!(format!("{:?}", pade.exact()?.1), "[1, -0.4, 0.05]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pade {
    pub(crate) quotient: Arc<Quotient>,
    pub(crate) powered: Option<Arc<Product>>,
}

/// c·x^m·(P/Q)^α, from its logarithmic derivative α·(P′Q − PQ′)/(PQ).
fn powered(pade: &Pade, power: &Power) -> Product {
    let (quotient, alpha) = (Arc::clone(&pade.quotient), power.alpha.clone());
    let slope = move |bits| {
        let Rational {
            numerator: p,
            denominator: q,
            ..
        } = &*quotient.at(bits)?;
        let top = p.derivative().times(q).minus(&p.times(&q.derivative()));
        Rational::new(top.scaled(&Tracked::new(&alpha, bits)), p.times(q))?.reduced()
    };
    let (problem, factored) = (&pade.quotient.problem, Arc::clone(&pade.quotient));
    let constant = problem.coefficients[power.zeros].clone();
    Product::new(
        constant,
        power.zeros,
        problem.is_real(),
        pade.quotient.lost_bits(),
        slope,
    )
    .with_roots(move |bits| factored.zeros_and_poles(bits))
}

impl Pade {
    pub(crate) fn solve(problem: Problem, available: &[Exact]) -> Result<Self, PadeError> {
        let mut pade =
            Self::plain(problem.clone()).ok_or_else(|| problem.explain_absence(available))?;
        if let Some(power) = &problem.power {
            let degrees = pade.degrees();
            if degrees.0 + problem.m != degrees.1 + problem.l {
                return Err(PadeError::ExponentNotMet {
                    exponent: Box::new(power.exponent.clone()),
                    degrees,
                });
            }
            pade.powered = Some(Arc::new(powered(&pade, power)));
        }
        Ok(pade)
    }

    /// The quotient alone, if it exists.
    pub(crate) fn plain(problem: Problem) -> Option<Self> {
        Some(Self {
            quotient: Arc::new(Quotient::new(problem)?),
            powered: None,
        })
    }

    /// The entry (L, M) that was asked for.
    pub fn entry(&self) -> (usize, usize) {
        (self.quotient.problem.l, self.quotient.problem.m)
    }

    /// The degrees that P and Q reach, in lowest terms.
    pub fn degrees(&self) -> (usize, usize) {
        self.quotient.degrees
    }

    /// The highest power of the series that was used.
    pub fn order(&self) -> usize {
        self.quotient.problem.coefficients.len() - 1
    }

    /// The power α to which P/Q is raised, if an exponent at infinity was imposed.
    pub fn power(&self) -> Option<&Exact> {
        self.quotient
            .problem
            .power
            .as_ref()
            .map(|power| &power.alpha)
    }

    /// Whether it matches more terms than it has parameters, and so may be the function itself.
    pub fn is_exact(&self) -> bool {
        let ((l, m), (p, q)) = (self.entry(), self.degrees());
        has_surplus(&self.quotient.problem.coefficients, l + m - p - q)
    }

    fn certified(
        &self,
        digits: Digits,
        compute: impl Fn(&Rational<Tracked>, usize) -> Result<Vec<Tracked>, ValueError>,
    ) -> Result<Vec<Number>, ValueError> {
        certify(digits, self.quotient.lost_bits(), |bits| {
            let terms = self
                .quotient
                .at(bits)
                .map(|model| compute(&model, bits))
                .transpose()?;
            Ok(terms.map(|terms| {
                terms
                    .iter()
                    .map(Tracked::big)
                    .cloned()
                    .collect::<Vec<Big>>()
            }))
        })
    }

    fn listed(
        &self,
        digits: Digits,
        pick: fn(&Rational<Tracked>) -> &Poly<Tracked>,
    ) -> Result<Vec<Number>, ValueError> {
        self.certified(digits, |model, bits| {
            Ok(pick(model).taylor_at(&Tracked::new(&Exact::zero(), bits), pick(model).degree()))
        })
    }

    /// The coefficients of P, constant term first.
    ///
    /// # Errors
    /// If the precision limit is reached.
    pub fn numerator(&self, digits: Digits) -> Result<Vec<Number>, ValueError> {
        self.listed(digits, |model| &model.numerator)
    }

    /// The coefficients of Q, starting with 1.
    ///
    /// # Errors
    /// If the precision limit is reached.
    pub fn denominator(&self, digits: Digits) -> Result<Vec<Number>, ValueError> {
        self.listed(digits, |model| &model.denominator)
    }

    /// The Taylor coefficients about `x`, through `order`: the k-th derivative over k!.
    ///
    /// # Errors
    /// At a pole, past a branch point of (P/Q)^α, or past a limit.
    pub fn taylor_at(
        &self,
        x: &Exact,
        order: usize,
        digits: Digits,
    ) -> Result<Vec<Number>, ValueError> {
        if let Some(powered) = &self.powered {
            return powered.taylor_at(x, order, digits);
        }
        ValueError::check_power(order)?;
        self.certified(digits, |model, bits| {
            let series = model.taylor_at(&Tracked::new(x, bits), order);
            Ok(series
                .ok_or_else(|| ValueError::singular(x))?
                .into_coefficients())
        })
    }

    /// The value at `x`.
    ///
    /// # Errors
    /// As for [`Pade::taylor_at`].
    pub fn value(&self, x: &Exact, digits: Digits) -> Result<Number, ValueError> {
        Ok(self.taylor_at(x, 0, digits)?.swap_remove(0))
    }

    /// The series through x^`through`. Terms past [`Pade::order`] are predictions.
    ///
    /// # Errors
    /// Past x^2000, or if the precision limit is reached.
    pub fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, ValueError> {
        self.taylor_at(&Exact::zero(), through, digits)
    }

    /// Whether (P/Q)^α, continued along the real axis, may differ from the principal power: a complex
    /// P/Q can wind around zero, and a multiple root need not be a branch point.
    fn leaves_principal_branch(&self) -> bool {
        let problem = &self.quotient.problem;
        let has_multiple_root = |poly: &Poly<Tracked>| {
            poly.gcd(&poly.derivative())
                .is_some_and(|common| common.degree() > 0)
        };
        let multiple = || {
            let model = self.quotient.at(128);
            model.is_some_and(|m| {
                has_multiple_root(&m.numerator) || has_multiple_root(&m.denominator)
            })
        };
        self.power().is_some_and(|alpha| !alpha.is_integer()) && (!problem.is_real() || multiple())
    }

    /// The formula. At high orders its terms cancel, so evaluating it needs many digits.
    ///
    /// (P/Q)^α is written factor by factor where its principal value could be on the wrong branch.
    ///
    /// # Errors
    /// If the precision limit is reached.
    pub fn formula(&self, notation: Notation, digits: Digits) -> Result<String, ValueError> {
        if let Some(powered) = &self.powered
            && self.leaves_principal_branch()
        {
            return powered.formula(notation, digits);
        }
        let (top, bottom) = (self.numerator(digits)?, self.denominator(digits)?);
        let quotient = notation.fraction(&notation.polynomial(&top), &notation.polynomial(&bottom));
        let problem = &self.quotient.problem;
        let Some(power) = &problem.power else {
            return Ok(quotient);
        };
        let number = |value| notation.number(&Number::from_exact(value, digits));
        Ok(notation.product(&[
            number(&problem.coefficients[power.zeros]),
            notation.power("x", &power.zeros.to_string()),
            notation.power(&notation.brackets(&quotient), &number(&power.alpha)),
        ]))
    }
}
