//! The closed form that goes with a fit.

use resum_numeric::{Digits, Exact, Notation};
use resum_report::number;
use resum_study::{Fit, Method, Warning};

/// A fit's own formula or, for `auto`, the factor or Padé approximant that is closest to it.
pub struct Formula<'a>(Origin<'a>);

enum Origin<'a> {
    Own {
        fit: &'a Fit,
        is_equation: bool,
    },
    /// With the largest relative difference at the points.
    Closest(Box<Fit>, Option<f64>),
}

impl<'a> Formula<'a> {
    /// The formula that stands for `fit` at `points`, if there is one.
    pub fn of(fit: &'a Fit, points: &[Exact]) -> Option<Self> {
        let own = fit.formula(Notation::Text, Digits::DOUBLE);
        let is_equation = own.map(|text| text.contains('='));
        if fit.method() != Method::Auto || is_equation == Some(false) {
            return is_equation.map(|is_equation| Self(Origin::Own { fit, is_equation }));
        }
        let (closest, distance) = fit.closest_formula(points)?;
        Some(Self(Origin::Closest(Box::new(closest), distance)))
    }

    /// The fit whose [`Fit::formula`] it is.
    pub fn fit(&self) -> &Fit {
        match &self.0 {
            Origin::Own { fit, .. } => fit,
            Origin::Closest(fit, _) => fit,
        }
    }

    /// Says that the formula is not quite the result.
    pub fn caveat(&self) -> Option<Warning> {
        if let Some(warning) = self.fit().formula_warning() {
            return Some(warning);
        }
        match &self.0 {
            Origin::Own { is_equation, .. } => is_equation.then(|| {
                Warning::new("implicit-formula", "the sum has no explicit formula; it solves this equation, which in Python is a SymPy expression equal to 0")
            }),
            Origin::Closest(fit, distance) => {
                let gap = distance.map_or(String::new(), |gap| {
                    let percent = number::significant(100.0 * gap, 2).parse();
                    let percent = number::round_trip(percent.unwrap_or(100.0 * gap));
                    format!(", which differs by up to {percent} % at the points evaluated")
                });
                let label = fit.label();
                let message = format!("auto has no explicit formula here; the closest is the {label}{gap}");
                Some(Warning::new("closest-formula", message))
            }
        }
    }
}
