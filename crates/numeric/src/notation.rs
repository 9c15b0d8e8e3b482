//! The pieces of a formula, in each notation.

use crate::Number;

/// How a formula is written. The variable is always `x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// Plain text, such as `(1 - 2 x)^(-0.5)`.
    Text,
    /// LaTeX, for math mode.
    Latex,
    /// A Python expression that needs no import.
    Python,
}

/// Building blocks for the method crates.
#[doc(hidden)]
impl Notation {
    fn real(self, value: &Number) -> String {
        let text = format!("{value:#}");
        match text.split_once('e') {
            Some((mantissa, power)) if self == Self::Latex => {
                format!("{mantissa} \\times 10^{{{power}}}")
            }
            _ => text,
        }
    }

    /// A number, in brackets if it is complex.
    pub fn number(self, value: &Number) -> String {
        if value.is_real() {
            return self.real(value);
        }
        let imaginary = self.real(&value.im()) + if self == Self::Python { "j" } else { "i" };
        let parts = [self.real(&value.re()), imaginary];
        self.brackets(&self.sum(&parts[usize::from(value.re().is_zero())..]))
    }

    /// `inner` in round brackets.
    pub fn brackets(self, inner: &str) -> String {
        match self {
            Self::Latex => format!("\\left({inner}\\right)"),
            _ => format!("({inner})"),
        }
    }

    /// The terms joined by their signs; 0 if there are none.
    pub fn sum(self, terms: &[String]) -> String {
        let Some((first, rest)) = terms.split_first() else {
            return "0".to_owned();
        };
        rest.iter()
            .fold(first.clone(), |sum, term| match term.strip_prefix('-') {
                Some(size) => format!("{sum} - {size}"),
                None => format!("{sum} + {term}"),
            })
    }

    /// The product, without factors of 1; sums must already be in brackets.
    pub fn product(self, factors: &[String]) -> String {
        let kept: Vec<&str> = factors
            .iter()
            .map(String::as_str)
            .filter(|&f| f != "1")
            .collect();
        let separator = if self == Self::Python { " * " } else { " " };
        match kept[..] {
            [] => "1".to_owned(),
            ["-1", _, ..] => format!("-{}", kept[1..].join(separator)),
            _ => kept.join(separator),
        }
    }

    /// `base` to a power; a sum must already be in brackets.
    pub fn power(self, base: &str, exponent: &str) -> String {
        let bare = exponent.starts_with('(') || exponent.bytes().all(|byte| byte.is_ascii_digit());
        let wrapped = if bare {
            exponent.to_owned()
        } else {
            format!("({exponent})")
        };
        match (self, exponent) {
            (_, "0") => "1".to_owned(),
            (_, "1") => base.to_owned(),
            (Self::Text, _) => format!("{base}^{wrapped}"),
            (Self::Latex, _) => format!("{base}^{{{exponent}}}"),
            (Self::Python, _) => format!("{base}**{wrapped}"),
        }
    }

    /// The quotient of two expressions.
    pub fn fraction(self, top: &str, bottom: &str) -> String {
        let group = |part: &str| {
            if part.contains(' ') {
                self.brackets(part)
            } else {
                part.to_owned()
            }
        };
        match (self, bottom) {
            (_, "1") => top.to_owned(),
            (Self::Latex, _) => format!("\\frac{{{top}}}{{{bottom}}}"),
            _ => format!("{} / {}", group(top), group(bottom)),
        }
    }

    /// The modulus of an expression.
    pub fn modulus(self, inner: &str) -> String {
        match self {
            Self::Text => format!("|{inner}|"),
            Self::Latex => format!("\\left|{inner}\\right|"),
            Self::Python => format!("abs({inner})"),
        }
    }

    /// The exponential of an expression.
    pub fn exponential(self, argument: &str) -> String {
        match self {
            Self::Text => format!("exp({argument})"),
            Self::Latex => format!("\\exp{}", self.brackets(argument)),
            // Unlike math.exp, this takes complex numbers and arrays too.
            Self::Python => format!("{}**({argument})", std::f64::consts::E),
        }
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn polynomial(self, coefficients: &[Number]) -> String {
        let present = coefficients
            .iter()
            .enumerate()
            .filter(|(_, c)| !c.is_zero());
        let term = |(k, c): (usize, &Number)| {
            self.product(&[self.number(c), self.power("x", &k.to_string())])
        };
        self.sum(&present.map(term).collect::<Vec<_>>())
    }
}
