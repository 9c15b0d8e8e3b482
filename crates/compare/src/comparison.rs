//! Setting up a comparison.

use std::sync::Arc;

use resum_datasets::Info;
use resum_method::Summation;
use resum_study::{Method, Study, Warning};

use crate::contender::Contender;
use crate::reference::Reference;
use crate::scored_range::Range;

/// Samples of uncertain coefficients for each interval: few, as a comparison has many intervals.
const DEFAULT_SAMPLES: usize = 200;

/// A series, and what its sums are to be held against.
///
/// ```
/// use resum_compare::{Comparison, Contender, Reference};
/// use resum_study::{Exact, Method, Study};
///
/// let study = Study::new(&[1, 2, 3, 4, 5].map(Exact::from));
/// let outcome = Comparison::new(study)
///     .reference(Reference::function("the closed form", |x| (1.0 - x).powi(-2)))
///     .range(0.0, 0.9)
///     .run()?;
/// let factor = outcome.score(Contender::Method(Method::Factor), 2);
/// assert_eq!(factor.and_then(|score| score.largest_error()), Some(0.0));
/// assert!(outcome.files()?.get("index.html").is_some());
/// # Ok::<(), resum_compare::CompareError>(())
/// ```
#[derive(Clone)]
pub struct Comparison {
    pub(crate) study: Study,
    /// Those of the registry, then the user's own.
    pub(crate) methods: Vec<Contender>,
    pub(crate) reference: Option<Reference>,
    pub(crate) info: Option<Info>,
    pub(crate) title: String,
    pub(crate) variable: String,
    pub(crate) function: String,
    pub(crate) notes: Vec<String>,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) range: Option<Range>,
    pub(crate) order: Option<usize>,
    pub(crate) samples: usize,
    pub(crate) intervals_from: usize,
    pub(crate) progress: Arc<dyn Fn(usize, usize) + Send + Sync>,
}

impl Comparison {
    /// Every method gets the coefficients, uncertainties, known facts and seed of `study`.
    pub fn new(study: Study) -> Self {
        let ours = Method::ALL.iter().copied().map(Contender::Method);
        Self {
            methods: ours
                .chain(study.custom_method().map(Contender::custom))
                .collect(),
            study,
            reference: None,
            info: None,
            title: "A series".to_owned(),
            variable: "x".to_owned(),
            function: "f".to_owned(),
            notes: Vec::new(),
            warnings: Vec::new(),
            range: None,
            order: None,
            samples: DEFAULT_SAMPLES,
            intervals_from: 1,
            progress: Arc::new(|_, _| {}),
        }
    }

    /// Adds a method of your own, to be scored beside resum's; call it once for each. It has no vote
    /// in the median of the methods, and no part in `auto`.
    #[must_use]
    pub fn custom(mut self, method: &'static dyn Summation) -> Self {
        let is_the_study_s = |own: &dyn Summation| {
            std::ptr::addr_eq(own, method) && own.descriptor().name == method.descriptor().name
        };
        if !self.study.custom_method().is_some_and(is_the_study_s) {
            self.methods.push(Contender::custom(method));
        }
        self
    }

    /// What to score against. Without it, the methods are compared with each other.
    #[must_use]
    pub fn reference(mut self, reference: Reference) -> Self {
        self.reference = Some(reference);
        self
    }

    /// The range of the variable. The default is that of the reference or the data set, or else
    /// one judged from the coefficients.
    #[must_use]
    pub fn range(mut self, from: f64, to: f64) -> Self {
        self.range = Some((from, to));
        self
    }

    /// The highest order. The default is all of the series, up to
    /// [`DEFAULT_ORDER`](crate::DEFAULT_ORDER).
    #[must_use]
    pub fn order(mut self, order: usize) -> Self {
        self.order = Some(order);
        self
    }

    /// How often to sample uncertain coefficients for each interval; 200 by default.
    #[must_use]
    pub fn samples(mut self, samples: usize) -> Self {
        self.samples = samples;
        self
    }

    /// Checks the coverage of intervals only from this order on, which saves most of the work.
    #[must_use]
    pub fn intervals_from(mut self, order: usize) -> Self {
        self.intervals_from = order;
        self
    }

    /// The heading of the report.
    #[must_use]
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = title.into();
        self
    }

    /// The names of the variable and the function.
    #[must_use]
    pub fn symbols(mut self, variable: impl Into<String>, function: impl Into<String>) -> Self {
        (self.variable, self.function) = (variable.into(), function.into());
        self
    }

    /// Takes the title, symbols, range and sources of a built-in series. No method sees them.
    #[must_use]
    pub fn data_set(mut self, info: Info) -> Self {
        self.info = Some(info);
        self.title(info.title())
            .symbols(info.variable(), info.function())
    }

    /// A line for the report's account of its inputs.
    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// A doubt about the inputs, for the report's warnings.
    #[must_use]
    pub fn warning(mut self, code: &'static str, message: impl Into<String>) -> Self {
        self.warnings.push(Warning::new(code, message));
        self
    }

    /// Another name for [`warning`](Self::warning).
    #[must_use]
    pub fn caution(self, code: &'static str, message: impl Into<String>) -> Self {
        self.warning(code, message)
    }

    /// Called with the number of runs done and their total, from any thread.
    #[must_use]
    pub fn progress(mut self, report: impl Fn(usize, usize) + Send + Sync + 'static) -> Self {
        self.progress = Arc::new(report);
        self
    }

    /// Where a contender's rows stand among the scores, which for a method is also its plot style.
    pub(crate) fn place(&self, contender: Contender) -> usize {
        let all = self
            .methods
            .iter()
            .chain(&[Contender::BestEntry, Contender::MedianEntry]);
        all.take_while(|&&other| other != contender).count()
    }
}
