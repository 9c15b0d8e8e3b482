//! The approximant and what can be asked of it.

use std::sync::Arc;

use resum_numeric::{Digits, Exact, Field, Modular, Notation, Number, Tracked};
use resum_product::{Product, Rational, has_surplus};

use crate::problem::Problem;
use crate::{Asymptote, FactorError, Form, SingularPoint, Singularity, ValueError};

/// A self-similar factor approximant.
///
/// Fitting decides only the structure. Numbers are computed when asked for, and kept. Every method
/// that takes [`Digits`] fails with [`ValueError::Precision`] if they cannot be had.
///
/// ```
/// use resum_factor::Factor;
/// use resum_numeric::{Digits, Exact, Notation};
///
/// let factor = Factor::new(&[1, 2, 6].map(Exact::from))?;
/// assert_eq!(factor.formula(Notation::Text, Digits::DOUBLE)?, "(1 - 4 x)^(-0.5)");
/// assert_eq!(factor.value(&"-2".parse()?, Digits::new(5)?)?.to_string(), "0.33333");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Factor {
    order: usize,
    is_exact: bool,
    product: Arc<Product>,
    pub(crate) problem: Arc<Problem>,
}

/// The number of fitted parameters in a slope: a pole and a residue for each node, less the fixed
/// poles, and one for each term of a polynomial part.
fn parameter_count(problem: &Problem, slope: &Rational<Modular>) -> usize {
    let is_node = |a: &&Exact| {
        let root = a
            .inverse()
            .map(|inverse| Tracked::new(&-inverse, 64).residue());
        root.is_some_and(|root| slope.denominator.evaluate(&root).is_zero())
    };
    let nodes = slope.denominator.degree();
    nodes.max(slope.numerator.coefficients().len()) + nodes
        - problem.fixed_nodes().filter(is_node).count()
}

/// Whether x·g′/g tends to `growth`. A node at A = 0 can absorb the condition without meeting it.
fn grows_like(slope: &Rational<Modular>, growth: &Exact) -> bool {
    let (top, bottom) = (
        slope.numerator.coefficients(),
        slope.denominator.coefficients(),
    );
    match (top.last(), bottom.last()) {
        (Some(a), Some(b)) if top.len() + 1 == bottom.len() => a.over(b) == a.exact(growth),
        _ => top.len() < bottom.len() && growth.is_zero(),
    }
}

fn product(problem: Problem, slope: &Rational<Modular>) -> Product {
    let power = problem.leading_power();
    let constant = problem.coefficients[power].clone();
    let power = if constant.is_zero() { 0 } else { power };
    let (pin, imposed) = (problem.pin.clone(), problem.imposed.clone());
    // Hankel systems lose about a digit an order.
    let (real, lost_bits) = (problem.is_real(), 3 * parameter_count(&problem, slope));
    let slope = move |bits| problem.slope(&Tracked::new(&Exact::zero(), bits));
    Product::new(constant, power, real, lost_bits, slope).with_fixed_nodes(pin, imposed)
}

/// The last different approximant of the same parity.
fn earlier(problem: &Problem, degrees: (usize, usize)) -> Option<Product> {
    std::iter::successors(problem.earlier(), Problem::earlier).find_map(|problem| {
        let slope = problem
            .structure()
            .filter(|slope| slope.degrees() != degrees)?;
        Some(product(problem, &slope))
    })
}

impl Factor {
    pub(crate) fn from_structure(
        problem: Problem,
        slope: &Rational<Modular>,
    ) -> Result<Self, FactorError> {
        let order = problem.order();
        if let Some((exponent, growth)) = problem.exponent.clone().zip(problem.growth())
            && (!grows_like(slope, &growth) || problem.coefficients.iter().all(Exact::is_zero))
        {
            return Err(FactorError::ExponentNotMet {
                order,
                exponent: Box::new(exponent),
            });
        }
        let spare = problem
            .conditions()
            .saturating_sub(parameter_count(&problem, slope));
        let is_exact = has_surplus(&problem.coefficients, spare);
        let mut product = product(problem.clone(), slope);
        let problem = Arc::new(problem);
        if !is_exact {
            let (problem, degrees) = (Arc::clone(&problem), slope.degrees());
            product = product.with_earlier(move || earlier(&problem, degrees));
        }
        Ok(Self {
            order,
            is_exact,
            product: Arc::new(product),
            problem,
        })
    }

    /// The highest power of the series that was used.
    pub fn order(&self) -> usize {
        self.order
    }

    /// Whether it matches more terms than it has parameters, and so may be the function itself.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The parameters (A_i, n_i), with the prefactor and any exponential factor.
    pub fn form(&self, digits: Digits) -> Result<Form, ValueError> {
        self.product.form(digits)
    }

    /// The formula. For a real series, each conjugate pair is merged into one factor that is real
    /// for real x.
    pub fn formula(&self, notation: Notation, digits: Digits) -> Result<String, ValueError> {
        self.product.formula(notation, digits)
    }

    /// The value at `x`, on the branch reached along the straight line from zero.
    ///
    /// # Errors
    /// [`ValueError::PastBranchPoint`] names a branch point on that line.
    /// [`ValueError::Singular`] is for a point where the function diverges.
    pub fn value(&self, x: &Exact, digits: Digits) -> Result<Number, ValueError> {
        Ok(self.taylor_at(x, 0, digits)?.swap_remove(0))
    }

    /// The value to twelve digits or more, quickly.
    ///
    /// # Errors
    /// As for [`Factor::value`], and if the value is not a real double.
    pub fn value_f64(&self, x: f64) -> Result<f64, ValueError> {
        self.product.value_f64(x)
    }

    /// The value and the first derivative to twelve digits or more, quickly.
    ///
    /// # Errors
    /// As for [`Factor::value_f64`].
    pub fn value_and_slope_f64(&self, x: f64) -> Result<[f64; 2], ValueError> {
        self.product.value_and_slope_f64(x)
    }

    /// The Taylor coefficients about `x`, through `order`: the k-th derivative over k!.
    ///
    /// # Errors
    /// As for [`Factor::value`], and past order 2,000.
    pub fn taylor_at(
        &self,
        x: &Exact,
        order: usize,
        digits: Digits,
    ) -> Result<Vec<Number>, ValueError> {
        self.product.taylor_at(x, order, digits)
    }

    /// The series through x^`through`. Terms past [`Factor::order`] are predictions.
    ///
    /// # Errors
    /// Past x^2000.
    pub fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, ValueError> {
        self.taylor_at(&Exact::zero(), through, digits)
    }

    /// Every singular point in the complex plane, nearest first, with the spurious ones marked.
    pub fn singularities(&self, digits: Digits) -> Result<Vec<SingularPoint>, ValueError> {
        self.product.singularities(digits)
    }

    /// The physical singularity on the positive axis: the imposed one, or else the nearest that is
    /// not spurious. `None` if there is none, or if it is essential and so follows no power law.
    pub fn singularity(&self, digits: Digits) -> Result<Option<Singularity>, ValueError> {
        self.product.singularity(digits)
    }

    /// The singularity by the paper's rule, the most negative A, which may be spurious.
    pub fn nearest_singularity(&self, digits: Digits) -> Result<Option<Singularity>, ValueError> {
        self.product.nearest_singularity(digits)
    }

    /// The power law at infinity, or `None` if the function grows or decays exponentially.
    pub fn asymptote(&self, digits: Digits) -> Result<Option<Asymptote>, ValueError> {
        self.product.asymptote(digits)
    }
}
