//! From options and coefficients to an approximant, or a sweep of them.

use resum_numeric::Exact;
use resum_series::Units;

use crate::choose;
use crate::jury::Jury;
use crate::options::{Choice, MOST_TERMS, invalid};
use crate::plan::{Known, Plan};
use crate::recognise::{recognise, recognise_doubles};
use crate::wide::{MOST_WIDE_TERMS, Wide, wide_facts, widened};
use crate::{
    Balanced, Differential, DifferentialError as Error, DifferentialOptions, QuickDifferential,
    Sweep,
};

/// How closely an equation must reproduce coefficients that were rounded to doubles.
const DOUBLE_TOLERANCE: f64 = 1e-13;

impl DifferentialOptions {
    /// Fits one approximant to `coefficients`, constant term first.
    ///
    /// Without a shape, this is the [recognised](Self::recognise) equation if there is one and
    /// nothing is imposed. Otherwise it is a balanced approximant that uses every coefficient: the
    /// one whose values along the real axis are the most typical.
    ///
    /// # Errors
    /// [`Error::DoesNotExist`], [`Error::TooFewTerms`], [`Error::InvalidOption`], and
    /// [`Error::OrderTooHigh`] past order 200 unless the equation is recognised.
    pub fn fit(&self, coefficients: &[Exact]) -> Result<Differential, Error> {
        let units = Units::of(coefficients);
        let (terms, known) = self.prepare(coefficients, units.spacing)?;
        let attempt = |choice| Differential::new(self.with(choice), units.spacing, &terms, &known);
        if self.choice != Choice::Automatic {
            return attempt(self.choice.clone());
        }
        if known.count() == 0
            && let Some(found) = self.recognise(coefficients)?
        {
            return Ok(found);
        }
        Error::check_order(
            coefficients.len() - 1,
            units.spacing.terms_needed(MOST_TERMS) - 1,
        )?;
        let ranked = choose::ranked_exactly(&terms, &known);
        let rest = choose::shapes(terms.len(), choose::origin(&terms), &known);
        let mut shapes = ranked.into_iter().flatten().chain(rest);
        shapes
            .find_map(|shape| attempt(Choice::Shape(shape)).ok())
            .ok_or(Error::DoesNotExist)
    }

    /// The smallest equation that reproduces more coefficients than it takes, if there is one.
    ///
    /// The series is then almost surely D-finite, and the equation gives the function itself. The
    /// search covers orders up to 4 and up to 40 unknowns; for rounded coefficients, which must be
    /// real, up to 20. It ignores any shape or imposed fact.
    ///
    /// # Errors
    /// [`Error::TooFewTerms`], [`Error::InvalidOption`], and [`Error::OrderTooHigh`] past order 10 000.
    pub fn recognise(&self, coefficients: &[Exact]) -> Result<Option<Differential>, Error> {
        let units = Units::of(coefficients);
        let free = Self {
            tolerance: self.tolerance,
            ..Self::default()
        };
        let (terms, known) = free.prepare(coefficients, units.spacing)?;
        let plan = recognise(&terms, widened(&terms, units).as_deref(), self.tolerance);
        plan.map(|plan| {
            Differential::new(
                free.with(Choice::Recognised(plan)),
                units.spacing,
                &terms,
                &known,
            )
        })
        .transpose()
    }

    /// Like [`fit`](Self::fit), in double precision. It takes microseconds once the shape is fixed.
    ///
    /// # Errors
    /// Those of [`fit`](Self::fit), [`Error::NotFinite`] and [`Error::DoublesNotEnough`].
    pub fn fit_f64(&self, coefficients: &[f64]) -> Result<QuickDifferential, Error> {
        let (units, _) = Units::scale(coefficients)?;
        let (_, exact) = self.prepare(coefficients, units.spacing)?;
        let known = real_facts(&exact, units)?;
        QuickDifferential::new(self, coefficients, &known, |terms| {
            if self.choice != Choice::Automatic {
                return Some(self.choice.clone());
            }
            let best = || {
                (terms.len() <= MOST_WIDE_TERMS)
                    .then(|| choose::ranked_shapes(terms, &known).into_iter().next())?
            };
            self.recognise_doubles(terms)
                .map(Choice::Recognised)
                .or_else(|| best().map(Choice::Shape))
        })
    }

    /// Fits some two hundred approximants to the highest orders of a real series, up to order 100.
    ///
    /// A [recognised](Self::recognise) equation stands in for them all. Any shape is ignored.
    ///
    /// # Errors
    /// [`Error::InvalidOption`] for a complex series, [`Error::TooFewTerms`] and [`Error::DoesNotExist`].
    pub fn sweep(&self, coefficients: &[Exact]) -> Result<Sweep, Error> {
        let (units, wide, known) = self.prepare_wide(coefficients)?;
        let terms = units.spacing.compact(coefficients);
        let recognised = (known.count() == 0)
            .then(|| recognise(&terms[..wide.len()], Some(&wide), self.tolerance));
        Sweep::new(&wide, units, &known, recognised.flatten(), self.depth)
    }

    /// Like [`sweep`](Self::sweep), from doubles.
    ///
    /// # Errors
    /// Those of [`sweep`](Self::sweep), [`Error::NotFinite`] and [`Error::DoublesNotEnough`].
    pub fn sweep_f64(&self, coefficients: &[f64]) -> Result<Sweep, Error> {
        let (units, terms) = Units::scale(coefficients)?;
        let (_, known) = self
            .with(Choice::Automatic)
            .prepare(coefficients, units.spacing)?;
        let wide: Vec<Wide> = terms
            .into_iter()
            .take(MOST_WIDE_TERMS)
            .map(Wide::from)
            .collect();
        Sweep::new(
            &wide,
            units,
            &real_facts(&known, units)?,
            self.recognise_doubles(&wide),
            self.depth,
        )
    }

    /// The balanced approximants of the highest order of a real series, up to order 100.
    ///
    /// # Errors
    /// [`Error::InvalidOption`] for a complex series, and [`Error::TooFewTerms`].
    #[doc(hidden)]
    pub fn balanced(&self, coefficients: &[Exact]) -> Result<Balanced, Error> {
        let (units, wide, known) = self.prepare_wide(coefficients)?;
        Ok(Balanced::new(&wide, units, &known))
    }

    /// Another name of `balanced`.
    #[doc(hidden)]
    pub fn crowd(&self, coefficients: &[Exact]) -> Result<Balanced, Error> {
        self.balanced(coefficients)
    }

    /// The neighbours of an approximant of `coefficients`, if these are real and enough.
    pub(crate) fn jury(&self, coefficients: &[Exact]) -> Option<Jury> {
        let (units, wide, known) = self.prepare_wide(coefficients).ok()?;
        Jury::new(&wide, units, &known)
    }

    fn prepare_wide(
        &self,
        coefficients: &[Exact],
    ) -> Result<(Units, Vec<Wide>, Known<Wide>), Error> {
        let units = Units::of(coefficients);
        let (terms, known) = self
            .with(Choice::Automatic)
            .prepare(coefficients, units.spacing)?;
        let Some(wide) = widened(&terms, units) else {
            return invalid("a sweep needs real coefficients whose ratios fit in doubles");
        };
        Ok((units, wide, real_facts(&known, units)?))
    }

    fn recognise_doubles(&self, terms: &[Wide]) -> Option<Plan> {
        (self.known.count() == 0)
            .then(|| recognise_doubles(terms, self.tolerance.max(DOUBLE_TOLERANCE)))?
    }
}

fn real_facts(known: &Known<Exact>, units: Units) -> Result<Known<Wide>, Error> {
    wide_facts(known, units).map_or_else(|| invalid("in doubles, what is imposed must be real"), Ok)
}
