//! One seeded input: a function, how many of its terms are given, and in what form.

use std::fmt;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use resum_numeric::{Digits, Exact, Field, Number};
use resum_study::{Study, Variable};

use super::function::{Function, Outer};

const TERMS: std::ops::RangeInclusive<usize> = 11..=22;
/// How many terms past those given are predicted.
pub(crate) const PREDICTED: usize = 3;
const ODD: [Outer; 8] = [
    Outer::Sin,
    Outer::Tan,
    Outer::Sinh,
    Outer::Tanh,
    Outer::Atan,
    Outer::Atanh,
    Outer::Asinh,
    Outer::Asin,
];

/// What t is.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Shift {
    None,
    /// x − x0.
    Above(i64),
    /// x0 − x.
    Below(i64),
    /// 1/x.
    Inverse,
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) function: Function,
    pub(crate) terms: usize,
    shift: Shift,
    /// The significant digits of the terms, if they are given as decimals.
    decimals: Option<usize>,
}

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    fn below(&mut self, count: u32) -> u32 {
        self.0.random_range(0..count)
    }

    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.below(among.len() as u32) as usize]
    }

    fn ratio(&mut self) -> Function {
        let (top, bottom) = self.pick(&[(1, 1), (1, 1), (1, 1), (2, 1), (3, 1), (1, 2), (2, 3)]);
        Function::Ratio(self.pick(&[top, top, -top]), bottom)
    }

    fn scaled(&mut self, function: Function) -> Function {
        match self.ratio() {
            Function::Ratio(1, 1) => function,
            ratio => ratio.times(function),
        }
    }

    fn outer(&mut self) -> Outer {
        let powers = [(-1, 1), (-1, 1), (1, 2), (-1, 2), (1, 3), (-2, 1), (3, 2)];
        let ((top, bottom), odd) = (self.pick(&powers), self.pick(&ODD));
        let power = Outer::Power(top, bottom);
        self.pick(&[Outer::Exp, Outer::Log, Outer::Cos, power, power, odd, odd])
    }

    /// An argument that is odd under t → −t or a Möbius image of it, or that leaves gaps.
    fn argument(&mut self) -> Function {
        let t = || Function::Variable;
        let argument = match self.below(10) {
            0 | 1 => t().times(t()),
            2 => t().times(t()).times(t()),
            3 => t().times(self.scaled(t()).under(Outer::Power(-1, 1))),
            4 => t().plus(self.scaled(t().times(t()))),
            _ => t(),
        };
        self.scaled(argument)
    }

    /// One function of an argument, or of another that vanishes at 0.
    fn piece(&mut self) -> Function {
        let inner = match (self.below(3), self.outer()) {
            (0, outer @ (Outer::Exp | Outer::Cos | Outer::Power(..))) => {
                self.argument().under(outer).plus(Function::Ratio(-1, 1))
            }
            (0, outer) => self.argument().under(outer),
            _ => self.argument(),
        };
        inner.under(self.outer())
    }

    /// The commonest hidden symmetry: a function of an odd one, whose series has no zeros to show it.
    fn symmetric(&mut self) -> Function {
        let odd = self.argument().under(self.pick(&ODD));
        let odd = match self.below(3) {
            0 => self.scaled(odd).under(self.pick(&ODD)),
            _ => self.scaled(odd),
        };
        match self.below(4) {
            0 => odd.under(Outer::Exp),
            1 => odd.under(Outer::Power(-1, 1)),
            _ => self.ratio().plus(odd),
        }
    }

    fn function(&mut self) -> Function {
        let first = match self.below(3) {
            0 => self.symmetric(),
            _ => self.piece(),
        };
        match self.below(10) {
            0 => first.plus(self.ratio()),
            1 => first.plus(self.scaled(Function::Variable)),
            2 => first.times(self.ratio().plus(Function::Variable)),
            3 => first.clone().times(first),
            4 => first.plus(self.piece()),
            5 => first.times(self.piece()),
            _ => first,
        }
    }
}

/// Whether the argument of each function in `function` shows to its third power in `terms` terms.
/// Nothing can tell sin t⁴ from t⁴ before t¹².
fn is_visible(function: &Function, terms: usize) -> bool {
    let shows = |inner: &Function| {
        let start = inner.series(&Exact::zero(), (terms - 1) / 3);
        start.is_some_and(|start| {
            let start = start.coefficients();
            start[0].is_zero() && start.iter().any(|a| !a.is_zero())
        })
    };
    !matches!(function, Function::Of(_, inner) if !shows(inner))
        && (function.parts().iter()).all(|part| is_visible(part, terms))
}

impl Case {
    pub(crate) fn draw(seed: u64, index: u64) -> Self {
        let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64((seed << 32) ^ index));
        loop {
            let centre = dice.pick(&[-2, 1, 3]);
            let shifts = [Shift::Above(centre), Shift::Below(centre), Shift::Inverse];
            let case = Self {
                function: dice.function(),
                terms: TERMS.start() + dice.below(TERMS.count() as u32) as usize,
                shift: (shifts.get(dice.below(12) as usize)).map_or(Shift::None, |&shift| shift),
                decimals: [30, 16, 12].get(dice.below(15) as usize).copied(),
            };
            if case.is_fair() {
                return case;
            }
        }
    }

    fn is_fair(&self) -> bool {
        let varies =
            |all: Vec<Exact>| all[..self.terms].iter().filter(|a| !a.is_zero()).count() > 1;
        is_visible(&self.function, self.terms) && self.coefficients().is_some_and(varies)
    }

    /// The true coefficients, those given and some more.
    pub(crate) fn coefficients(&self) -> Option<Vec<Exact>> {
        let series = (self.function).series(&Exact::zero(), self.terms + 4 * PREDICTED)?;
        Some(series.into_coefficients())
    }

    fn given(&self) -> Vec<Exact> {
        let round = |a: Exact| {
            let Some(digits) = self.decimals.and_then(|count| Digits::new(count).ok()) else {
                return a;
            };
            let text = Number::from_exact(&a, digits).to_string();
            text.parse().unwrap_or(a)
        };
        let all = self.coefficients().unwrap_or_default();
        all.into_iter().take(self.terms).map(round).collect()
    }

    pub(crate) fn variable(&self) -> Variable {
        match self.shift {
            Shift::None => Variable::default(),
            Shift::Above(centre) => Variable::about(centre.into()),
            Shift::Below(centre) => Variable::below(centre.into()),
            Shift::Inverse => Variable::inverse(),
        }
    }

    pub(crate) fn study(&self) -> Study {
        let given = self.given();
        let half_unit = |a: &Exact| match self.decimals {
            Some(count) if !a.is_zero() => {
                let first_place = libm::log10(a.to_f64().abs()).floor();
                0.5 * libm::pow(10.0, first_place + 1.0 - count as f64)
            }
            _ => 0.0,
        };
        let rounding = Vec::from_iter(given.iter().map(half_unit));
        let study = Study::new(&given).rounding(&rounding);
        study.variable(self.variable())
    }

    /// Every fair case that is one step simpler.
    pub(crate) fn simpler(&self) -> Vec<Self> {
        let with = |change: &dyn Fn(&mut Self)| {
            let mut case = self.clone();
            change(&mut case);
            case
        };
        let functions = self.function.simpler().into_iter();
        let mut all =
            Vec::from_iter(functions.map(|own| with(&|case| case.function = own.clone())));
        all.extend((self.shift != Shift::None).then(|| with(&|case| case.shift = Shift::None)));
        all.extend(self.decimals.map(|_| with(&|case| case.decimals = None)));
        all.extend((*TERMS.start()..self.terms).map(|terms| with(&|case| case.terms = terms)));
        all.retain(Self::is_fair);
        all
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (terms, function, t) = (self.terms, &self.function, self.variable());
        write!(f, "{terms} terms of {function} with t = {t}")?;
        let digits = self.decimals.and_then(|count| Digits::new(count).ok());
        let write =
            |a: &Exact| digits.map_or(a.to_string(), |n| Number::from_exact(a, n).to_string());
        let given = Vec::from_iter(self.given().iter().map(write));
        write!(f, "\n    {}", given.join(","))
    }
}
