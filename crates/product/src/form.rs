//! The parameters of a product, and its formula.

use resum_numeric::{Digits, Exact, Field, Notation, Number, Polar, certify_with};

use crate::{Product, ValueError};

/// A formula may lose this many of the digits of its constants.
const HARMLESS_DIGITS: usize = 2;

/// The factor (1 + A·x)^n.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PowerFactor {
    /// A.
    pub a: Number,
    /// n.
    pub n: Number,
    /// The point −1/A where the base vanishes.
    pub root: Number,
    /// Whether n is exactly an integer, so that the root is no branch point.
    pub is_integer: bool,
    /// Whether A is the pin, and so was not fitted.
    pub is_pinned: bool,
    /// Whether A is that of a singularity which the user gave.
    pub is_imposed: bool,
}

/// The parameters of c·x^m·exp(N(x)/D(x))·Π(1 + A_i x)^(n_i).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Form {
    /// c, the first coefficient that is not zero.
    pub constant: Number,
    /// m, the number of leading zeros.
    pub leading_power: usize,
    /// The factors, from the largest |A| down.
    pub factors: Vec<PowerFactor>,
    /// The coefficients of N and D, constant term first, if there is an exponential factor.
    pub exponential: Option<(Vec<Number>, Vec<Number>)>,
    /// The roots of D, which are essential singularities.
    pub essential: Vec<Number>,
}

/// What two precisions must agree on, besides the numbers.
#[derive(PartialEq)]
struct Layout {
    lengths: [usize; 3],
    integer: Vec<bool>,
    pinned: Option<usize>,
    imposed: Option<usize>,
}

/// Orders points by distance from zero. Equal distances, up to rounding, go by direction.
pub fn outward(point: &Number) -> impl Ord + use<> {
    let size = point.big().log2_abs();
    let direction = point
        .big()
        .times_power_of_two((size as i32).saturating_neg())
        .to_c64()
        .phase();
    [size, direction.abs(), -direction].map(|key| (key * 1e12).round() as i128)
}

impl Form {
    /// Factors with huge powers nearly cancel. Their product has this many digits fewer than they do.
    #[doc(hidden)]
    pub fn cancelled_digits(&self) -> usize {
        let powers = self.factors.iter().map(|factor| factor.n.big().log2_abs());
        (powers.fold(0.0, f64::max) * std::f64::consts::LOG10_2) as usize
    }
}

impl Product {
    /// The parameters.
    ///
    /// # Errors
    /// If the precision limit is reached.
    pub fn form(&self, digits: Digits) -> Result<Form, ValueError> {
        let (layout, numbers) = certify_with(digits, self.lost_bits, |bits| {
            Ok::<_, ValueError>(self.parts(bits).map(|parts| {
                let (top, bottom) = (
                    parts.exponent.numerator.big(),
                    parts.exponent.denominator.big(),
                );
                let lists = [top.coefficients(), bottom.coefficients(), &parts.essential];
                let layout = Layout {
                    lengths: lists.map(<[_]>::len),
                    integer: parts
                        .nodes
                        .iter()
                        .map(|node| node.whole.is_some())
                        .collect(),
                    pinned: parts.node_with(self.pin.as_ref()),
                    imposed: parts.node_with(self.imposed.as_ref()),
                };
                let nodes = parts
                    .nodes
                    .iter()
                    .flat_map(|node| [&node.a, &node.n, &node.root]);
                (
                    layout,
                    lists.into_iter().flatten().chain(nodes).cloned().collect(),
                )
            }))
        })?;
        let mut numbers = numbers.into_iter();
        let [top, bottom, essential]: [Vec<_>; 3] = layout
            .lengths
            .map(|length| numbers.by_ref().take(length).collect());
        let factor = |(index, is_integer)| {
            let (a, n, root) = (numbers.next()?, numbers.next()?, numbers.next()?);
            let (is_pinned, is_imposed) =
                (layout.pinned == Some(index), layout.imposed == Some(index));
            Some(PowerFactor {
                a,
                n,
                root,
                is_integer,
                is_pinned,
                is_imposed,
            })
        };
        let mut factors: Vec<_> = layout
            .integer
            .into_iter()
            .enumerate()
            .filter_map(factor)
            .collect();
        factors.sort_by_cached_key(|factor| outward(&factor.root));
        Ok(Form {
            constant: Number::from_exact(&self.constant, digits),
            leading_power: self.leading_power,
            factors,
            exponential: (!top.is_empty()).then_some((top, bottom)),
            essential,
        })
    }

    /// The formula. For a real series, each conjugate pair is merged into one factor that is real
    /// for real x.
    ///
    /// # Errors
    /// If the precision limit is reached.
    pub fn formula(&self, notation: Notation, digits: Digits) -> Result<String, ValueError> {
        let mut form = self.form(digits)?;
        let lost = form.cancelled_digits();
        if lost > HARMLESS_DIGITS {
            form = self.form(Digits::new(digits.get() + lost).unwrap_or(Digits::MAX))?;
        }
        let mut pieces = vec![
            notation.number(&form.constant),
            notation.power("x", &form.leading_power.to_string()),
        ];
        if let Some((top, bottom)) = &form.exponential {
            let argument =
                notation.fraction(&notation.polynomial(top), &notation.polynomial(bottom));
            pieces.push(notation.exponential(&argument));
        }
        let shown = form
            .factors
            .iter()
            .filter(|factor| !(self.real && factor.a.im().is_negative()));
        pieces
            .extend(shown.map(|factor| factor.formula(notation, self.real && !factor.a.is_real())));
        Ok(notation.product(&pieces))
    }
}

impl PowerFactor {
    /// The coefficients of (1 + A·x)(1 + Ā·x), after the first.
    fn quadratic(&self) -> Option<[Number; 2]> {
        let (re, im) = (self.a.re().to_exact()?, self.a.im().to_exact()?);
        Some([&re + &re, &re * &re + &im * &im].map(|c| Number::from_exact(&c, self.a.digits())))
    }

    fn formula(&self, notation: Notation, with_conjugate: bool) -> String {
        let power_of = |rest: &[Number]| {
            let base = [&[Number::from_exact(&Exact::one(), self.a.digits())], rest].concat();
            notation.power(
                &notation.brackets(&notation.polynomial(&base)),
                &notation.number(&self.n),
            )
        };
        let single = power_of(std::slice::from_ref(&self.a));
        match self.quadratic() {
            _ if !with_conjugate => single,
            Some(quadratic) if self.n.is_real() => power_of(&quadratic),
            _ => notation.power(&notation.modulus(&single), "2"),
        }
    }
}
