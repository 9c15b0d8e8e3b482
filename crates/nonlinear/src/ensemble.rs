//! The equations of one type and order, taken as one approximant.

use qd::Quad;
use resum_method::doubles::exact;
use resum_method::member::{Point, Reading};
use resum_method::{Approximant, Failure, FailureKind};
use resum_numeric::{Big, Complex64, Digits, Exact, Field, Number, median};
use resum_series::Units;

use crate::centre::centre;
use crate::fit;
use crate::pattern::Kind;
use crate::solution::{ORIGIN_TERMS, Solution};

/// The fewest terms, without leading zeros and regular gaps, that give several patterns.
const FEWEST_TERMS: usize = 5;
/// Past this many, double-double arithmetic no longer tells the equations apart.
pub(crate) const MOST_TERMS: usize = 41;
const _: () = assert!(MOST_TERMS < ORIGIN_TERMS);
const HIGHEST_COEFFICIENT: usize = 1000;
/// An equation with this many terms to spare is taken for the function's own.
const SURPLUS: usize = 2;
/// That one is integrated from several starts, which must agree to [`STABLE`].
const STARTS: [f64; 3] = [1.0, 0.87, 0.76];
const STABLE: f64 = 1e-7;
/// The relative error that integration leaves.
const ROUNDING: f64 = 1e-13;

#[derive(Debug)]
pub(crate) struct Ensemble {
    name: &'static str,
    units: Units,
    members: Vec<Solution>,
    /// Whether the one member is the function's own equation.
    exact: bool,
}

fn widened(term: &Exact, shift: i32) -> Option<Quad> {
    let big = Big::new(term, 128).times_power_of_two(shift);
    let high = big.to_c64().re;
    // The cube must stay in range too.
    (term.is_zero() || high.log2_abs().abs() < 300.0)
        .then(|| Quad(high, (big - Big::from_c64(high, 128)).to_c64().re))
}

impl Ensemble {
    pub(crate) fn fit(
        series: &[Exact],
        kind: &Kind,
        exponent: Option<&Exact>,
    ) -> Result<Self, Failure> {
        let unsupported = |message| Failure::new(FailureKind::Unsupported, message);
        if !series.iter().chain(exponent).all(Exact::is_real) {
            return Err(unsupported(
                "nonlinear differential approximants take only real numbers".into(),
            ));
        }
        let units = Units::of(series);
        let compact = units.spacing.compact(series);
        if compact.len() < FEWEST_TERMS {
            return Err(Failure::too_few_terms(
                units.spacing.terms_needed(FEWEST_TERMS),
                series.len(),
            ));
        }
        if compact.len() > MOST_TERMS {
            let order = units.spacing.power(MOST_TERMS - 1);
            return Err(unsupported(format!(
                "nonlinear differential approximants take this series to order {order} at most"
            )));
        }
        let terms = compact
            .iter()
            .enumerate()
            .map(|(n, term)| widened(term, units.shift(n)));
        let terms: Vec<Quad> = terms
            .collect::<Option<_>>()
            .ok_or_else(Failure::out_of_range)?;
        let exponent = exponent
            .and_then(|nu| units.spacing.exponent(nu))
            .map(|nu| nu.to_f64());

        let mut ensemble = Self {
            name: kind.name,
            units,
            members: Vec::new(),
            exact: false,
        };
        for pattern in kind.patterns(terms.len(), exponent) {
            let (equation, spare) = fit::equation(&terms, &pattern);
            let Some(solution) = Solution::new(equation, &terms) else {
                continue;
            };
            if spare >= SURPLUS && solution.predicts_last(SURPLUS) {
                return Ok(Self {
                    members: vec![solution],
                    exact: true,
                    ..ensemble
                });
            }
            ensemble.members.push(solution);
        }
        if ensemble.members.len() < 2 {
            let message = format!("too few {} match these coefficients", kind.name);
            return Err(Failure::new(FailureKind::DoesNotExist, message));
        }
        Ok(ensemble)
    }

    /// Whether enough members have a value for their scatter to mean something.
    fn is_quorum(&self, count: usize) -> bool {
        count >= (self.members.len() / 3).max(2)
    }

    /// The value and scatter of the reduced series at `y`.
    fn reduced(&self, y: f64) -> Result<(f64, f64), FailureKind> {
        let starts = if self.exact {
            &STARTS[..]
        } else {
            &STARTS[..1]
        };
        let values: Vec<Complex64> = starts
            .iter()
            .flat_map(|&share| {
                self.members
                    .iter()
                    .filter_map(move |member| member.value(y, share))
            })
            .collect();
        if !self.is_quorum(values.len()) {
            return Err(FailureKind::NoConvergence);
        }
        let (value, scatter) = centre(&values);
        // A spurious branch point leaves an imaginary part no larger than the members' errors.
        let imaginary = median(values.iter().map(|v| v.im.abs())).unwrap_or(0.0);
        let real = median(values.iter().map(|v| (v.re - value).abs())).unwrap_or(0.0);
        if imaginary > (5.0 * real).clamp(1e-9 * value.abs(), 0.1 * value.abs()) {
            return Err(FailureKind::BranchPoint);
        }
        if !self.exact {
            return Ok((value, scatter));
        }
        let farthest = values
            .iter()
            .fold(0.0, |farthest: f64, v| farthest.max((v - value).norm()));
        (farthest <= STABLE * value.abs().max(STABLE))
            .then_some((value, farthest))
            .ok_or(FailureKind::Precision)
    }
}

impl Approximant for Ensemble {
    fn label(&self) -> String {
        if self.exact {
            return "recognised differential equation".into();
        }
        format!("centre of {} {}", self.members.len(), self.name)
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        let explain = |kind| {
            let reason = match kind {
                FailureKind::OutOfRange => return Failure::out_of_range(),
                FailureKind::BranchPoint => {
                    "most of the equations have a branch point before this point"
                }
                FailureKind::Precision => "the equation is too unstable to follow to this point",
                _ => "too few of the equations can be followed to this point",
            };
            Failure::new(kind, reason)
        };
        Ok(self.read(Point::Double(x)).map_err(explain)?.value.re)
    }

    fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        if through > HIGHEST_COEFFICIENT {
            let message = format!(
                "nonlinear differential approximants predict through order {HIGHEST_COEFFICIENT} at most"
            );
            return Err(Failure::new(FailureKind::Unsupported, message));
        }
        let number = |reading: Option<Reading>| {
            let value = reading.ok_or_else(Failure::out_of_range)?.value.re;
            Ok(Number::from_exact(
                &exact(value)?,
                digits.min(Digits::DOUBLE),
            ))
        };
        self.read_coefficients(through)
            .into_iter()
            .map(number)
            .collect()
    }

    fn is_exact(&self) -> bool {
        self.exact
    }

    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let x = x.real().ok_or(FailureKind::Unsupported)?;
        let y = Some(self.units.point(x)).filter(|y| y.is_finite());
        let (reduced, scatter) = self.reduced(y.ok_or(FailureKind::OutOfRange)?)?;
        let value = self.units.value(x, reduced);
        if !(value.is_normal() || x == 0.0 || reduced == 0.0) {
            return Err(FailureKind::OutOfRange);
        }
        Ok(Reading {
            scatter: Some(self.units.value(x, scatter).abs()),
            rounding: ROUNDING * value.abs(),
            ..Reading::of(value)
        })
    }

    fn read_coefficients(&self, through: usize) -> Vec<Option<Reading>> {
        if through > HIGHEST_COEFFICIENT {
            return Vec::new();
        }
        let count = self.units.spacing.compact_order(through) + 1;
        let expand = |member: &Solution| self.units.coefficients(&member.series(count), through);
        let all: Vec<_> = self.members.iter().map(expand).collect();
        let read = |n: usize| {
            let found = all.iter().map(|own| own[n]).filter(|a| a.is_finite());
            let values: Vec<Complex64> = found.map(Complex64::from).collect();
            (values.len() == all.len() || self.is_quorum(values.len())).then(|| {
                let (value, scatter) = centre(&values);
                Reading {
                    scatter: Some(scatter),
                    ..Reading::of(value)
                }
            })
        };
        (0..=through).map(read).collect()
    }
}
