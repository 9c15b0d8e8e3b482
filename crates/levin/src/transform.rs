//! The transforms as rational functions, over any scalar.

use resum_numeric::{Field, Poly};
use resum_product::Rational;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    U,
    Delta,
}

impl Kind {
    pub(crate) fn least_terms(self) -> usize {
        match self {
            Self::U => 2,
            Self::Delta => 3,
        }
    }
}

fn non_zero<T: Field>(terms: &[T]) -> Vec<usize> {
    (0..terms.len()).filter(|&n| !terms[n].is_zero()).collect()
}

/// Whether the series ends in a longer run of zeros than any inside it, and so is its own sum.
pub(crate) fn terminates<T: Field>(terms: &[T]) -> bool {
    let powers = non_zero(terms);
    let widest = powers.windows(2).map(|pair| pair[1] - pair[0]).max();
    match powers.last() {
        Some(last) => last + widest.unwrap_or(1) < terms.len(),
        None => !terms.is_empty(),
    }
}

/// The terms that estimate a remainder, in a series that may have zeros.
struct Pattern {
    /// The power of each term, and its index n in the model.
    nodes: Vec<(usize, i64)>,
    /// The indices at which the terms pass smoothly through zero.
    crossings: Vec<i64>,
}

impl Pattern {
    fn new(powers: &[usize], crossings: &[usize], stride: usize, kind: Kind) -> Self {
        let index = |power: usize| (power / stride) as i64 - i64::from(kind == Kind::Delta);
        let nodes = powers.iter().map(|&power| (power, index(power)));
        Self {
            nodes: nodes.filter(|node| node.1 >= 0).collect(),
            crossings: crossings.iter().copied().map(index).collect(),
        }
    }

    /// The longest evenly spaced run at the end of the series, if it is long enough.
    ///
    /// A zero at which the terms change sign belongs to the run. Any other gap breaks the pattern,
    /// as after the first term of 1 + sin x, and the terms before it only enter the partial sums.
    fn of_tail<T: Field>(terms: &[T], powers: &[usize], kind: Kind) -> Option<Self> {
        let pairs = || powers.windows(2).rev().map(|pair| (pair[0], pair[1]));
        let (before, after) = pairs().take(2).min_by_key(|(a, b)| b - a)?;
        let (stride, ratio) = (after - before, terms[after].over(&terms[before])?);
        let changes_sign = |a: usize, b: usize| {
            let turn = terms[b].over(&terms[a].times(&ratio).times(&ratio));
            turn.is_some_and(|turn| turn.to_c64().re < 0.0)
        };
        let continues = |&(a, b): &(usize, usize)| {
            b - a == stride || (b - a == 2 * stride && changes_sign(a, b))
        };
        let run: Vec<_> = pairs().take_while(continues).collect();
        let wide = run.iter().filter(|(a, b)| b - a > stride);
        let crossings: Vec<usize> = wide.map(|(a, _)| a + stride).collect();
        let pattern = Self::new(
            &powers[powers.len() - run.len() - 1..],
            &crossings,
            stride,
            kind,
        );
        (run.len() >= 2 + crossings.len()).then_some(pattern)
    }

    /// The weight of the partial sum at index `n`, without its power of x and its coefficient.
    ///
    /// A divided difference over the indices annihilates the model; without gaps it is the usual
    /// binomial sum. The remainder does not vanish with a term, so each crossing is divided out.
    fn weight<T: Field>(&self, n: i64, kind: Kind, beta: &T) -> Option<T> {
        let shifted = |by: i64| beta.plus(&beta.int(n + by));
        let order = (self.nodes.len() - 1 - self.crossings.len()) as i64;
        let model = match kind {
            Kind::U => shifted(0).powi(order - 2)?,
            Kind::Delta => (0..order - 1).fold(beta.int(1), |p, k| p.times(&shifted(k))),
        };
        let top = times_each(model, self.crossings.iter().map(|other| n - other));
        let distances = self.nodes.iter().map(|node| n - node.1);
        top.over(&times_each(
            beta.int(1),
            distances.filter(|&distance| distance != 0),
        ))
        .filter(|weight| !weight.is_zero())
    }
}

/// Small factors are gathered in a machine word first, as far as they fit.
fn times_each<T: Field>(mut product: T, factors: impl Iterator<Item = i64>) -> T {
    let mut gathered = 1_i64;
    for factor in factors {
        gathered = gathered
            .checked_mul(factor)
            .filter(|both| both.unsigned_abs() < 1 << 53)
            .unwrap_or_else(|| {
                product = product.times(&product.int(gathered));
                factor
            });
    }
    product.times(&product.int(gathered))
}

/// The weights of the partial sums, which are the transform's denominator.
#[derive(Debug)]
pub(crate) struct Weights<T> {
    series: Poly<T>,
    denominator: Poly<T>,
    /// The numerator is the product of those two, cut to this many terms.
    length: usize,
}

impl<T: Field> Weights<T> {
    /// Those of a series with no leading zero. `None` if the scalar overflows.
    pub(crate) fn new(terms: &[T], kind: Kind, beta: &T) -> Option<Self> {
        let series = Poly::new(terms.to_vec());
        if terminates(terms) {
            let denominator = Poly::new(vec![beta.int(1)]);
            return Some(Self {
                series,
                denominator,
                length: terms.len(),
            });
        }
        let powers = non_zero(terms);
        let pattern = Pattern::of_tail(terms, &powers, kind)
            .unwrap_or_else(|| Pattern::new(&powers, &[], 1, kind));
        let last = *powers.last()?;
        let mut weights = vec![beta.int(0); last + 1];
        for &(power, n) in &pattern.nodes {
            weights[last - power] = pattern.weight(n, kind, beta)?.over(&terms[power])?;
        }
        // The last term vanishes, since the divided difference annihilates it, except for u on two terms.
        let length = last + usize::from(kind == Kind::U && powers.len() < 3);
        Some(Self {
            series,
            denominator: Poly::new(weights),
            length,
        })
    }

    /// The transform at one point, in time linear in the order. `None` where the weights add to zero.
    pub(crate) fn value(&self, x: &T) -> Option<T> {
        let (mut sums, mut sum, mut power) = (Vec::new(), x.int(0), x.int(1));
        for term in self
            .series
            .taylor_at(&x.int(0), self.length)
            .iter()
            .take(self.length)
        {
            sum = sum.plus(&term.times(&power));
            sums.push(sum.clone());
            power = power.times(x);
        }
        let weighted = self
            .denominator
            .coefficients()
            .iter()
            .zip(sums.iter().rev());
        let numerator = Poly::new(weighted.map(|(weight, sum)| weight.times(sum)).collect());
        numerator.evaluate(x).over(&self.denominator.evaluate(x))
    }

    pub(crate) fn rational(&self) -> Option<Rational<T>> {
        let product = self.denominator.times(&self.series);
        let numerator = product.coefficients().iter().take(self.length).cloned();
        Rational::new(Poly::new(numerator.collect()), self.denominator.clone())
    }
}
