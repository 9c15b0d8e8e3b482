//! Evaluates a formula from its text alone, as a reader would: plain, Python or LaTeX.

use resum_numeric::{Big, Exact, Field};

/// What is rewritten before reading, so that one grammar serves all three notations.
const SPELLINGS: [(&str, &str); 15] = [
    (r"\begin{array}{@{}l@{}}", ""),
    (r"\end{array}", ""),
    (r"\\ {}", ""),
    (r"\left", ""),
    (r"\right", ""),
    (r"\times", "*"),
    (r"\exp", "exp"),
    (r"\frac", "frac"),
    ("**", "^"),
    ("f(x).diff(x, 1)", "f'(x)"),
    ("f(x).diff(x, 2)", "f''(x)"),
    ("f(x).diff(x, 3)", "f'''(x)"),
    ("f(x).diff(x, 4)", "f''''(x)"),
    ("{", "("),
    ("}", ")"),
];

/// The value of a formula or, for an equation, of its left side less its right.
pub(crate) struct Evaluated {
    pub(crate) value: Big,
    /// The base-2 logarithm of the largest term of the outermost sum.
    pub(crate) log2_size: f64,
    /// Whether it holds f(x), and so is an equation.
    pub(crate) is_equation: bool,
}

struct Reader<'a> {
    rest: &'a str,
    x: &'a Big,
    /// f(x) and its derivatives.
    derivatives: &'a [Big],
    is_equation: bool,
    is_in_modulus: bool,
}

/// `None` if the text cannot be read, or has no value at `x`.
pub(crate) fn evaluate(text: &str, x: &Big, derivatives: &[Big]) -> Option<Evaluated> {
    let respell = |text: String, (from, to): &(&str, &str)| text.replace(from, to);
    let text = SPELLINGS.iter().fold(text.to_owned(), respell);
    let mut reader = Reader {
        rest: &text,
        x,
        derivatives,
        is_equation: false,
        is_in_modulus: false,
    };
    let (mut value, log2_size) = reader.sum()?;
    if reader.take("=") {
        value = value - reader.sum()?.0;
    }
    reader.rest.trim().is_empty().then_some(Evaluated {
        value,
        log2_size,
        is_equation: reader.is_equation,
    })
}

impl Reader<'_> {
    fn take(&mut self, token: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(token);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn sum(&mut self) -> Option<(Big, f64)> {
        let mut sum = self.product()?;
        let mut size = sum.log2_abs();
        loop {
            let term = match () {
                () if self.take("+") => self.product()?,
                () if self.take("-") => -self.product()?,
                () => return Some((sum, size)),
            };
            size = size.max(term.log2_abs());
            sum = sum + term;
        }
    }

    fn product(&mut self) -> Option<Big> {
        let mut product = self.power()?;
        loop {
            let next = self.rest.trim_start().chars().next();
            product = match next {
                None | Some('+' | '-' | ')' | '=') => return Some(product),
                Some('|') if self.is_in_modulus => return Some(product),
                _ if self.take("/") => product.over(&self.power()?)?,
                _ => {
                    self.take("*");
                    product * self.power()?
                }
            };
        }
    }

    fn power(&mut self) -> Option<Big> {
        if self.take("-") {
            return Some(-self.power()?);
        }
        let base = self.atom()?;
        match self.take("^") {
            true => base.pow(&self.power()?),
            false => Some(base),
        }
    }

    fn enclosed(&mut self, end: &str) -> Option<Big> {
        let outer = std::mem::replace(&mut self.is_in_modulus, end == "|");
        let (value, _) = self.sum()?;
        self.is_in_modulus = outer;
        self.take(end).then_some(value)
    }

    fn atom(&mut self) -> Option<Big> {
        match () {
            () if self.take("(") => self.enclosed(")"),
            () if self.take("|") => Some(self.enclosed("|")?.abs()),
            () if self.take("abs") => Some(self.atom()?.abs()),
            () if self.take("exp") => self.atom()?.exp(),
            () if self.take("frac") => self.atom()?.over(&self.atom()?),
            () if self.take("i") => Some(self.x.int(1).times_i()),
            () if self.take("x") => Some(self.x.clone()),
            () if self.take("f") => {
                self.is_equation = true;
                let primes = std::iter::from_fn(|| self.take("'").then_some(())).count();
                self.take("(x)")
                    .then(|| self.derivatives.get(primes).cloned())?
            }
            () => self.number(),
        }
    }

    fn number(&mut self) -> Option<Big> {
        let text = self.rest.trim_start();
        let digits = |text: &str| text.find(|c: char| !c.is_ascii_digit() && c != '.');
        let mut end = digits(text).unwrap_or(text.len());
        if let Some(power) = text[end..].strip_prefix('e') {
            let power = power.trim_start_matches(['+', '-']);
            end = text.len() - power.len() + digits(power).unwrap_or(power.len());
        }
        let value = self.x.exact(&text[..end].parse::<Exact>().ok()?)?;
        let imaginary = text[end..].strip_prefix(['i', 'j']);
        self.rest = imaginary.unwrap_or(&text[end..]);
        Some(imaginary.map_or(value.clone(), |_| value.times_i()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at_two(text: &str) -> Option<f32> {
        let [x, f, slope] = [2.0, 3.0, 5.0].map(|value| Big::from_c64(value, 128));
        Some(evaluate(text, &x, &[f, slope])?.value.to_c64().re as f32)
    }

    #[test]
    fn each_notation_is_read_with_the_usual_precedence() {
        let cases = [
            ("-x^2 + 3 x / (1 + x)", -2.0),
            ("1 / 4 * x**(-1) - -2.5e-1", 0.375),
            (r"\frac{1}{x} \left|1 - x^{3}\right| 2 \times 10^{1}", 70.0),
            ("(1 + 2j * x) * (1 - 2j * x)", 17.0),
            ("x f'(x) - f(x)^2 = -9", 10.0),
        ];
        for (text, value) in cases {
            assert_eq!(at_two(text), Some(value), "{text}");
        }
        assert_eq!(at_two("f((x - 3))"), None);
        assert_eq!(at_two("(1 + x"), None);
    }
}
