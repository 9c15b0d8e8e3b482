//! From a command's options to a fitted method.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use resum::Digits;
use resum::analysis::LoadedSeries;
use resum::method::Ability;
use resum::study::{Fit, Method, Study};

use crate::args::{KnownArgs, SamplingArgs};
use crate::failure::Failure;
use crate::options::MethodOptions;
use crate::output::Page;
use crate::progress::Progress;
use crate::series::set;

/// The method, and all that it may be told.
#[derive(clap::Args)]
pub(crate) struct FitArgs {
    /// How to sum the series [default: auto]
    #[arg(long, value_name = "M", value_parser = methods(), ignore_case = true)]
    pub(crate) method: Option<Method>,
    /// Use a_0 to a_K [default: all, or as many as is practical]
    #[arg(long, value_name = "K")]
    pub(crate) order: Option<usize>,
    #[command(flatten)]
    picking: MethodOptions<true>,
    #[command(flatten)]
    tuning: MethodOptions<false>,
    #[command(flatten)]
    pub(crate) known: KnownArgs,
    #[command(flatten)]
    sampling: SamplingArgs,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    let names = Method::ALL
        .iter()
        .map(|method| PossibleValue::new(method.name()).help(method.title()));
    PossibleValuesParser::new(names).try_map(|name| name.to_lowercase().parse::<Method>())
}

impl KnownArgs {
    pub(crate) fn tell(&self, mut study: Study) -> Study {
        study = set(
            study,
            self.exponent_at_infinity.clone(),
            Study::exponent_at_infinity,
        );
        study = set(
            study,
            self.step_at_infinity.clone(),
            Study::step_at_infinity,
        );
        set(study, self.singularity.clone(), Study::singularity)
            .terms_at_infinity(&self.terms_at_infinity)
    }
}

impl SamplingArgs {
    pub(crate) fn tell(&self, study: Study) -> Study {
        set(
            set(study, self.samples, Study::samples),
            self.seed,
            Study::seed,
        )
    }
}

impl FitArgs {
    pub(crate) fn fit(
        &self,
        series: &LoadedSeries,
        digits: Option<Digits>,
        progress: &Progress,
    ) -> Result<Fit, Failure> {
        let implied = self.picking.given().next().map(|(method, ..)| *method);
        let method = self.method.or(implied).unwrap_or_default();
        let is_constant = series.coefficients().len() < 2 || self.order == Some(0);
        if is_constant && !method.descriptor().can(Ability::Constant) {
            return Err(Failure::bad_input(
                "too few terms: a constant term alone cannot be summed",
            )
            .about(series.name()));
        }
        let mut study = series.study().method(method);
        study = set(study, self.order, Study::order);
        study = self.tuning.tell(self.picking.tell(study));
        study = set(study, digits, Study::digits);
        let fit = self
            .sampling
            .tell(self.known.tell(study))
            .progress(progress.counter())
            .fit();
        fit.map_err(|error| Failure::from(error).about(series.name()))
    }

    /// Whether any option was given.
    pub(crate) fn is_given(&self) -> bool {
        self.method.is_some()
            || self.order.is_some()
            || self.picking.given().chain(self.tuning.given()).count() > 0
            || self.known.exponent_at_infinity.is_some()
            || self.known.singularity.is_some()
            || self.known.step_at_infinity.is_some()
    }
}

/// The method and its terms, in a line.
pub(crate) fn method_line(fit: &Fit, series: &LoadedSeries) -> String {
    format!("Method: {}", method_and_terms(fit, series))
}

fn method_and_terms(fit: &Fit, series: &LoadedSeries) -> String {
    let (used, given) = (fit.order() + 1, series.coefficients().len());
    let share = if used < given {
        format!("{used} of the {given} terms")
    } else {
        format!("all {given} terms")
    };
    format!("{}, from a_0 to a_{} ({share})", fit.label(), fit.order())
}

/// The method, and what it says of the answer.
pub(crate) fn brief(page: &mut Page, fit: &Fit, series: &LoadedSeries, explanation: &[String]) {
    let (limits, others): (Vec<_>, Vec<_>) = explanation
        .iter()
        .cloned()
        .partition(|sentence| sentence.contains(" limit"));
    let mut method = method_and_terms(fit, series);
    if !others.is_empty() {
        method += &format!(". {}", others.join(" "));
    }
    page.entry("Method", &method);
    limits
        .iter()
        .for_each(|sentence| page.entry("Limit", sentence));
}
