//! An exact list of decimals ends where each number happens to end. A rounded one runs into a
//! wall: several numbers stop at the same decimal, or after the same number of digits.

use super::literal::Literal;

/// The fewest digits that show all of a double, and the most.
const DOUBLE: (i64, i64) = (15, 17);

/// How the terms were printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Decimals(i64),
    Digits(i64),
    /// All the digits of a binary number of 32 bits.
    Single,
}

/// The decimals of a series, taken together.
pub(super) struct List<'a> {
    nonzero: Vec<&'a Literal>,
    /// Those that do not end by their own nature, and so may have been cut.
    open: Vec<&'a Literal>,
    /// The most decimals and the most significant digits that are shown.
    decimals: i64,
    digits: i64,
    is_padded: bool,
    ends_in_zero: bool,
}

impl<'a> List<'a> {
    pub(super) fn of(literals: &'a [Literal]) -> Option<Self> {
        let nonzero: Vec<_> = literals.iter().filter(|l| !l.is_zero()).collect();
        let decimals = literals.iter().map(|l| -l.place()).max()?;
        let digits = nonzero
            .iter()
            .map(|l| if l.is_padded() { l.shown() } else { l.length() })
            .max()?;
        let is_full = |l: &Literal| -l.place() == decimals || l.shown() == digits;
        Some(Self {
            open: nonzero
                .iter()
                .copied()
                .filter(|l| !l.terminates())
                .collect(),
            is_padded: literals.iter().any(|l| l.is_padded() && is_full(l)),
            ends_in_zero: literals.last()?.term > nonzero.last()?.term,
            nonzero,
            decimals,
            digits,
        })
    }

    /// How the numbers were printed, unless nothing shows that they were cut.
    pub(super) fn format(&self) -> Option<Format> {
        let is_single = self.is_single();
        let has_fixed_digits = (is_single || self.has_fixed_digits()) && !self.grows_freely();
        let decimals = Format::Decimals(self.decimals);
        if !has_fixed_digits {
            return self.has_fixed_decimals().then_some(decimals);
        }
        let digits = if is_single {
            Format::Single
        } else {
            Format::Digits(self.digits)
        };
        // The wall is the one that more of the numbers touch.
        let lead = self.touching(decimals).cmp(&self.touching(digits));
        let suggests_digits = is_single
            || self.nonzero.iter().all(|l| l.has_exponent())
            || self.digits >= DOUBLE.0 && !self.is_padded;
        let is_wall = self.decimals > 0 && (self.is_padded || !self.cut(decimals).is_empty());
        let has_decimals = is_wall && (lead.is_gt() || lead.is_eq() && !suggests_digits);
        Some(if has_decimals { decimals } else { digits })
    }

    /// How far each literal may be from the number that was printed.
    pub(super) fn errors(&self, format: Format) -> impl Fn(&Literal) -> f64 {
        let digits = Format::Digits(self.digits);
        // Where both walls are there, each number has met the nearer one.
        let is_decimals = matches!(format, Format::Decimals(_));
        let cut = self.cut(Format::Decimals(self.decimals));
        let has_decimals =
            is_decimals || cut.len() > 1 && cut.iter().any(|l| l.length() + 2 < self.digits);
        let has_digits = !is_decimals
            || self.has_fixed_digits() && self.touching(digits) >= self.touching(format);
        let shows_ends = self.is_padded || self.is_ragged(format);
        let (vanishing, binary) = (self.vanishing(format), self.binary_error(format));
        move |literal| {
            if literal.is_zero() {
                return if literal.is_padded() {
                    half_unit(literal.place())
                } else {
                    vanishing
                };
            }
            let of_digits = has_digits.then(|| literal.place() + literal.shown() - self.digits);
            let of_decimals = has_decimals.then_some(-self.decimals);
            let mut place = of_digits.max(of_decimals).unwrap_or(literal.place());
            if literal.is_padded() || shows_ends && literal.shown() > 2 && !literal.terminates() {
                place = place.max(literal.place());
            }
            half_unit(place).max(binary * literal.size().min(f64::MAX))
        }
    }

    /// How large a term may be that shows as a bare zero, its trailing zeros stripped.
    pub(super) fn vanishing(&self, format: Format) -> f64 {
        match format {
            Format::Decimals(decimals) if !self.is_padded && self.dies_away(10.0) => {
                half_unit(-decimals)
            }
            _ => 0.0,
        }
    }

    pub(super) fn describe(&self, format: Format) -> String {
        match format {
            _ if self.is_ragged(format) => "their last digits".into(),
            Format::Single => "single precision".into(),
            Format::Digits(digits) if digits > DOUBLE.0 && self.binary_error(format) > 0.0 => {
                "double precision".into()
            }
            Format::Digits(digits) => format!("{digits} significant digits"),
            Format::Decimals(1) => "1 decimal".into(),
            Format::Decimals(decimals) => format!("{decimals} decimals"),
        }
    }

    /// Whether these are binary numbers of 32 bits, in their shortest digits or in many more.
    fn is_single(&self) -> bool {
        let longer = |digits| self.open.iter().filter(|l| l.length() > digits).count();
        // Fractions over a power of two fit in 32 bits as well, but leave most of them unused.
        let full = self
            .nonzero
            .iter()
            .filter(|l| (l.size() as f32).to_bits().trailing_zeros() < 4);
        3 * full.count() > self.nonzero.len()
            && (longer(9) > 1 || !self.is_padded && longer(6) > 2 && longer(7) > 0)
            && self.open.iter().all(|l| l.is_single())
    }

    fn touching(&self, format: Format) -> usize {
        let touches = |l: &&&Literal| Self::shortfall(format, l, l.shown()) <= 0;
        self.nonzero.iter().filter(touches).count()
    }

    /// By how many places a literal, counted to `length` digits, stops short of the wall.
    fn shortfall(format: Format, literal: &Literal, length: i64) -> i64 {
        match format {
            Format::Decimals(decimals) => decimals + literal.place() + literal.shown() - length,
            // The shortest digits that name a double vary in number.
            Format::Digits(digits) if digits > DOUBLE.0 => digits - length - 1,
            Format::Digits(digits) => digits - length,
            Format::Single => 7 - length,
        }
    }

    /// The literals that run into the wall.
    fn cut(&self, format: Format) -> Vec<&'a Literal> {
        let is_cut = |l: &&Literal| Self::shortfall(format, l, l.length()) <= 0;
        self.open.iter().copied().filter(is_cut).collect()
    }

    fn has_fixed_decimals(&self) -> bool {
        let cut = self.cut(Format::Decimals(self.decimals));
        let is_fixed = |l: &&Literal| !l.has_exponent() && -l.place() == self.decimals;
        let has_vanished = self.ends_in_zero && self.decimals > 2 && self.dies_away(4.0);
        if self.is_padded && self.nonzero.iter().any(is_fixed) {
            // By chance a cut number may end in a zero too.
            let is_long = |l: &&Literal| l.length() > 3 && l.decimals() + 1 == self.decimals;
            return !cut.is_empty()
                || has_vanished
                || self.open.iter().filter(|l| is_long(l)).count() > 1;
        }
        let is_approached = |steps| {
            self.nonzero
                .iter()
                .any(|l| l.decimals() + steps == self.decimals)
        };
        has_vanished && self.nonzero.len() > 2
            || match self.decimals {
                ..=0 => false,
                1 => cut.iter().filter(|l| l.length() > 2).count() > 3,
                2 => cut.len() > 2,
                _ => cut.len() > 1 + usize::from(is_approached(1) && is_approached(2)),
            }
    }

    fn has_fixed_digits(&self) -> bool {
        let cut = self.cut(Format::Digits(self.digits));
        // A large number that shows fewer digits than it has, as a spreadsheet leaves it.
        let is_shortened =
            |l: &&Literal| l.place() > 0 && l.length() > 3 && l.length() + 1 >= self.digits;
        let is_telling = |l: &&Literal| self.is_padded || l.recurs() || l.length() >= DOUBLE.0;
        match self.digits {
            ..=2 => false,
            3 if !self.is_padded => cut.len() > 2 && 3 * cut.len() >= 2 * self.open.len(),
            _ => cut.len() > 1 || cut.iter().any(is_telling) || self.open.iter().any(is_shortened),
        }
    }

    /// Whether the decimals grow as steadily to the end as at the start, like those of 0.3^n.
    /// The longest numbers are then just the last, and no wall has stopped them.
    fn grows_freely(&self) -> bool {
        let fractions: Vec<_> = self.nonzero.iter().filter(|l| l.decimals() > 0).collect();
        let longest = fractions.iter().map(|l| l.length()).max().unwrap_or(0);
        let first = fractions.iter().position(|l| l.length() == longest);
        let Some(lead @ 2..) = first else {
            return false;
        };
        let pace = |from: usize, to: usize| {
            (fractions[to].decimals() - fractions[from].decimals()) as f64 / (to - from) as f64
        };
        let early = pace(0, lead - 1);
        let leap = fractions[lead].length() - fractions[lead - 1].length();
        let late = pace(lead - 1, fractions.len() - 1);
        early > 0.5
            && 2 * fractions[0].length() <= longest + 1
            && leap as f64 <= early + 1.0
            && late + 0.25 / (fractions.len() - lead) as f64 >= early.floor().max(1.0)
            && !fractions.iter().any(|l| l.recurs())
    }

    /// Whether the next term, going by the last two, is below this many units of the last decimal.
    fn dies_away(&self, units: f64) -> bool {
        let mut sizes = self
            .nonzero
            .chunk_by(|a, b| a.term == b.term)
            .rev()
            .map(|parts| parts.iter().map(|l| l.log_size()).fold(f64::MIN, f64::max));
        let last = sizes.next().unwrap_or(f64::MAX);
        let next = sizes
            .next()
            .map_or(last, |before| last + (last - before).min(0.0));
        next + self.decimals as f64 <= libm::log10(units)
    }

    /// Whether most long numbers stop short of the wall, as in a table where each has its own accuracy.
    fn is_ragged(&self, format: Format) -> bool {
        let shortfalls = self
            .open
            .iter()
            .filter(|l| l.length() > 2)
            .map(|l| Self::shortfall(format, l, l.shown()));
        let later: Vec<_> = shortfalls.skip_while(|short| *short > 0).collect();
        let short = later.iter().filter(|short| **short > 0).count();
        short > 2 && 2 * short > later.len() && self.digits < DOUBLE.0
    }

    /// The relative error of the binary numbers behind the digits, which more digits do not lessen.
    fn binary_error(&self, format: Format) -> f64 {
        if format == Format::Single {
            f32::EPSILON.into()
        } else if self.digits <= DOUBLE.1 || self.open.iter().all(|l| l.is_double()) {
            f64::EPSILON
        } else {
            0.0
        }
    }
}

fn half_unit(place: i64) -> f64 {
    format!("5e{}", place - 1).parse().unwrap_or(f64::MAX)
}
