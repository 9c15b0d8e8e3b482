//! Guessing an equation that the series satisfies, and continuing the series with it.

use resum_numeric::{Big, Field};

use crate::Finding;
use crate::evidence::Evidence;
use crate::form::{Form, Term, coefficient, columns};
use crate::given::Given;

/// The working precision: ample for the terms that are searched, and for 40-digit input.
const BITS: usize = 320;
/// How much the elimination may amplify the rounding of the input, in bits.
const AMPLIFICATION: f64 = 10.0;
/// A true relation leaves a residual this many bits below that of the best false one before it.
const DROP: f64 = 18.0;
/// From this length on, a pattern that ended casts doubt on equations of every kind.
const LONG_PERIOD: usize = 3;
/// One surplus coefficient says nothing: a symmetry such as f(x) f(−x) = 1 can supply it.
const LEAST_SURPLUS: usize = 2;

fn largest(values: &[Big]) -> f64 {
    values
        .iter()
        .map(Field::log2_abs)
        .fold(f64::NEG_INFINITY, f64::max)
}

/// Scales each row to size 1, since the coefficients may grow or fall factorially.
fn equilibrate(columns: &mut [Vec<Big>], rows: usize) {
    for n in 0..rows {
        let size = columns
            .iter()
            .map(|column| column[n].log2_abs())
            .fold(f64::MIN, f64::max);
        let shift = if size > f64::MIN { -size as i32 } else { 0 };
        for column in columns.iter_mut() {
            column[n] = column[n].times_power_of_two(shift);
        }
    }
}

/// The weights of the first vanishing combination of the columns, to `accuracy` bits.
fn first_dependence(columns: Vec<Vec<Big>>, accuracy: f64) -> Option<Vec<Big>> {
    let mut reduced: Vec<(usize, Vec<Big>, Vec<Big>)> = Vec::new();
    let mut smallest = 0.0_f64;
    for (j, mut column) in columns.into_iter().enumerate() {
        let size = largest(&column).max(-accuracy);
        let mut weights: Vec<Big> = (0..=j).map(|i| column[0].int((i == j).into())).collect();
        for (pivot, earlier, its_weights) in &reduced {
            let ratio = column[*pivot].over(&earlier[*pivot])?;
            let pairs = column
                .iter_mut()
                .zip(earlier)
                .chain(weights.iter_mut().zip(its_weights));
            for (entry, other) in pairs.filter(|(_, other)| !other.is_zero()) {
                *entry = &*entry - &ratio * other;
            }
            column[*pivot] = ratio.int(0);
        }
        let residual = largest(&column) - size.max(largest(&weights[..j]));
        if residual < AMPLIFICATION - accuracy {
            return (residual < smallest - DROP).then_some(weights);
        }
        smallest = smallest.min(residual);
        let sizes = column.iter().map(Field::log2_abs).enumerate();
        let (pivot, _) = sizes.max_by(|a, b| a.1.total_cmp(&b.1))?;
        reduced.push((pivot, column, weights));
    }
    None
}

/// An equation that the series satisfies.
#[derive(Debug)]
pub(crate) struct Relation {
    /// Its kind, to follow "satisfies".
    name: &'static str,
    pub(crate) evidence: Evidence,
    pub(crate) terms: Vec<(Term, Big)>,
    given: Vec<Big>,
    /// The bits to which it is right.
    pub(crate) accuracy: f64,
}

impl Relation {
    /// The equation with the fewest terms among those of `forms` that are firm, or else among those
    /// that any coefficient confirms.
    pub(crate) fn find(given: &Given, forms: &[Form]) -> Option<Self> {
        let mut best: Option<Self> = None;
        for form in forms {
            let firm = best.as_ref().filter(|best| best.evidence.is_firm);
            let most = firm.map_or(given.searched().len(), |best| best.terms.len() - 1);
            let rank = |own: &Self| (!own.evidence.is_firm, own.terms.len());
            let found = Self::of_form(given, form, most);
            best = best.into_iter().chain(found).min_by_key(rank);
        }
        best
    }

    /// The first equation among the `most` first terms of `form`.
    fn of_form(given: &Given, form: &Form, most: usize) -> Option<Self> {
        let terms = form.terms(most);
        given.may_relate(&terms).then_some(())?;
        let accuracy = given.accuracy.min(BITS as f64 - 64.0);
        let series: Vec<Big> = given.series.iter().map(|a| Big::new(a, BITS)).collect();
        let searched = &series[..given.searched().len()];
        let mut columns = columns(&terms, searched);
        equilibrate(&mut columns, searched.len());
        let weights = first_dependence(columns, accuracy)?;
        let unknowns = weights.len() - 1;
        (unknowns + LEAST_SURPLUS <= series.len()).then_some(())?;
        let mut profile = given.profile(&terms[..unknowns]);
        // Where f leaves a simpler pattern at x^k, an equation that misses only the square of the
        // difference holds up to x^2k. Its own profile need not show that.
        if given.period() >= LONG_PERIOD {
            profile.period = profile.period.max(given.period());
        }
        let found = Self {
            name: form.name,
            evidence: Evidence::new(given.series, profile),
            terms: terms.into_iter().zip(weights).collect(),
            given: series,
            accuracy,
        };
        (found.evidence.confirming > 0 && found.reproduces()).then_some(found)
    }

    pub(crate) fn finding(&self) -> Finding {
        Finding {
            equation: Some(self.name),
            evidence: self.evidence,
        }
    }

    fn reproduces(&self) -> bool {
        let Some(generated) = self.generate(self.given.len() + 1) else {
            return false;
        };
        (0..self.given.len()).all(|n| {
            let size = largest(&self.given[n.saturating_sub(1)..=n]).max(-self.accuracy / 4.0);
            (&generated[n] - &self.given[n]).log2_abs() < size - self.accuracy / 2.0
        })
    }

    /// The coefficient of x^n in the equation, where a_n is the last of `a`.
    fn residual(&self, a: &[Big]) -> Big {
        let n = a.len() - 1;
        let present = self.terms.iter().filter(|(term, _)| term.shift <= n);
        present.fold(a[0].int(0), |sum, (term, weight)| {
            sum + weight * coefficient(term.monomial, a, n - term.shift)
        })
    }

    /// What multiplies a_n in the coefficient of x^n, for n ≥ 1.
    fn slope(&self, n: usize) -> Big {
        let first = &self.given[0];
        let unshifted = self.terms.iter().filter(|(term, _)| term.shift == 0);
        unshifted.fold(first.int(0), |sum, (term, weight)| {
            let (count, power) = (
                term.monomial.len() as i64,
                term.monomial.iter().sum::<u32>(),
            );
            let ways = if power == 0 {
                count
            } else {
                (n as i64).pow(power)
            };
            let others = first
                .powi((count - 1).max(0))
                .unwrap_or_else(|| first.int(0));
            sum + weight * first.int(ways) * others
        })
    }

    /// The first `count` coefficients of the solution. All come from the equation, so that they
    /// belong to one function even if the input was rounded; only free ones are taken as given.
    pub(crate) fn generate(&self, count: usize) -> Option<Vec<Big>> {
        let weights: Vec<Big> = self
            .terms
            .iter()
            .map(|(_, weight)| weight.clone())
            .collect();
        let negligible = largest(&weights) - self.accuracy / 2.0;
        let mut a = vec![self.given.first()?.clone()];
        for n in 1..count {
            a.push(a[0].int(0));
            let slope = self.slope(n);
            a[n] = if slope.log2_abs() > negligible {
                -self.residual(&a).over(&slope)?
            } else {
                self.given[..self.evidence.determining].get(n)?.clone()
            };
            // What cancels to the level of the rounding is a zero of the series.
            if a[n].log2_abs() < a[n - 1].log2_abs() - self.accuracy * 0.7 {
                a[n] = a[n].int(0);
            }
        }
        Some(a)
    }
}
