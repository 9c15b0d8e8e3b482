//! The kinds of equation that are tried: Σ p_j(x) m_j = 0, with polynomials p_j and monomials m_j
//! in f and θf = x f′.

use resum_numeric::Field;

/// A product of θ^k f, as the list of its k. The empty product is 1.
pub(crate) type Monomial = &'static [u32];

/// A kind of equation. Its polynomials grow in degree together, until one fits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Form {
    pub(crate) name: &'static str,
    monomials: &'static [Monomial],
    /// Whether a constant may stand on the right-hand side.
    constant: bool,
}

const fn form(name: &'static str, monomials: &'static [Monomial], constant: bool) -> Form {
    Form {
        name,
        monomials,
        constant,
    }
}

const FIRST: &str = "a linear differential equation of first order";
const SECOND: &str = "a linear differential equation of second order";
const THIRD: &str = "a linear differential equation of third order";
const NONLINEAR: &str = "a nonlinear differential equation of first order";

/// The equations that have a closed form: f is rational, or f′/f is.
pub(crate) const CLOSED: [Form; 2] = [
    form("the equation of a rational function", &[&[], &[0]], false),
    form(FIRST, &[&[0], &[1]], false),
];

pub(crate) const FORMS: &[Form] = &[
    CLOSED[0],
    CLOSED[1],
    form(FIRST, &[&[0], &[1]], true),
    form(FIRST, &[&[], &[0], &[1]], false),
    form("a quadratic equation", &[&[], &[0], &[0, 0]], false),
    form(SECOND, &[&[0], &[1], &[2]], false),
    form(SECOND, &[&[0], &[1], &[2]], true),
    form(SECOND, &[&[], &[0], &[1], &[2]], false),
    form(THIRD, &[&[0], &[1], &[2], &[3]], false),
    form(THIRD, &[&[0], &[1], &[2], &[3]], true),
    form("a cubic equation", &[&[], &[0], &[0, 0], &[0, 0, 0]], false),
    form(NONLINEAR, &[&[], &[0], &[1], &[0, 0]], false),
    form(NONLINEAR, &[&[], &[0], &[1], &[0, 0], &[0, 1]], false),
];

/// x^shift times a monomial.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub(crate) shift: usize,
    pub(crate) monomial: Monomial,
}

impl Form {
    pub(crate) fn terms(&self, count: usize) -> Vec<Term> {
        let constant = self.constant.then_some(Term {
            shift: 0,
            monomial: &[],
        });
        let shifted = |shift| {
            self.monomials
                .iter()
                .map(move |&monomial| Term { shift, monomial })
        };
        constant
            .into_iter()
            .chain((0..).flat_map(shifted))
            .take(count)
            .collect()
    }
}

/// The coefficient of x^n in a monomial of the series `a`.
pub(crate) fn coefficient<T: Field>(monomial: &[u32], a: &[T], n: usize) -> T {
    let derived = |k: u32, n: usize| a[n].times(&a[n].int((n as i64).pow(k)));
    match *monomial {
        [] => a[0].int((n == 0).into()),
        [k] => derived(k, n),
        [k, ref rest @ ..] => (0..=n).fold(a[0].int(0), |sum, i| {
            sum.plus(&derived(k, i).times(&coefficient(rest, a, n - i)))
        }),
    }
}

/// The series of each monomial, computed once and shifted as needed.
pub(crate) fn columns<T: Field>(terms: &[Term], a: &[T]) -> Vec<Vec<T>> {
    let mut columns: Vec<Vec<T>> = Vec::new();
    for (j, term) in terms.iter().enumerate() {
        let earlier = terms[..j]
            .iter()
            .position(|other| other.monomial == term.monomial);
        let entry = |n: usize| match (n.checked_sub(term.shift), earlier) {
            (None, _) => a[0].int(0),
            (Some(n), Some(first)) => columns[first][n].clone(),
            (Some(n), None) => coefficient(term.monomial, a, n),
        };
        columns.push((0..a.len()).map(entry).collect());
    }
    columns
}
