//! The registry. A new method is a crate, an [`Adapter`] for it, and one line in `registry!`.

mod approximant;
mod borel;
mod crowd;
mod differential;
mod factor;
mod levin;
mod pade;
mod taylor;

use std::fmt;
use std::str::FromStr;

use resum_numeric::Exact;

pub(crate) use approximant::{Approximant, Fitted, Point, PowerLaw, Reading, double, exact};
pub(crate) use differential::options as differential_options;

use crate::Failure;

macro_rules! registry {
    ($($(#[$doc:meta])* $method:ident => $adapter:path,)*) => {
        /// A way to sum a series.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Method {
            /// All the others, each weighted by how well it has converged.
            #[default]
            Auto,
            $($(#[$doc])* $method,)*
        }

        impl Method {
            /// Every method, [`Method::Auto`] first.
            pub const ALL: &[Self] = &[Self::Auto, $(Self::$method,)*];

            pub(crate) fn adapter(self) -> Option<&'static Adapter> {
                match self {
                    Self::Auto => None,
                    $(Self::$method => Some(&$adapter),)*
                }
            }
        }
    };
}

registry! {
    /// The self-similar factor approximant.
    Factor => factor::ADAPTER,
    /// The diagonal Padé approximant, or the one with one more degree in the denominator.
    Pade => pade::ADAPTER,
    /// The Laplace integral of a Padé approximant of the Borel transform.
    Borel => borel::ADAPTER,
    /// Levin's u transform.
    Levin => levin::U,
    /// Weniger's δ transform.
    Weniger => levin::DELTA,
    /// The solution of a linear differential equation fitted to the series.
    Differential => differential::ADAPTER,
    /// The truncated series itself.
    Taylor => taylor::ADAPTER,
}

impl Method {
    /// The name on the command line, such as `pade`.
    pub fn name(self) -> &'static str {
        self.adapter().map_or("auto", |adapter| adapter.name)
    }

    /// The name in a sentence, such as "Padé approximant".
    pub fn title(self) -> &'static str {
        self.adapter()
            .map_or("automatic choice", |adapter| adapter.title)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that no [`Method`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "there is no method {0:?}; choose from {names}",
    names = Method::ALL.iter().map(|method| method.name()).collect::<Vec<_>>().join(", ")
)]
pub struct UnknownMethod(String);

impl FromStr for Method {
    type Err = UnknownMethod;

    fn from_str(text: &str) -> Result<Self, UnknownMethod> {
        let name = text.to_lowercase().replace('é', "e");
        let found = Self::ALL.iter().find(|method| method.name() == name);
        found.copied().ok_or_else(|| UnknownMethod(text.to_owned()))
    }
}

/// What the user knows about the function, and the options of single methods.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Known {
    pub(crate) exponent_at_infinity: Option<Exact>,
    pub(crate) singularity: Option<Exact>,
    pub(crate) pin: Option<Exact>,
    pub(crate) leroy: Option<Exact>,
    pub(crate) borel_singularity: Option<Exact>,
    pub(crate) borel_growth: Option<usize>,
    pub(crate) shape: Option<resum_differential::Shape>,
}

/// One field of [`Known`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hint {
    ExponentAtInfinity,
    Singularity,
    Pin,
    Leroy,
    BorelSingularity,
    BorelGrowth,
}

impl Known {
    /// The hints that were given, each with its name in a sentence.
    pub(crate) fn given(&self) -> impl Iterator<Item = (Hint, &'static str)> {
        [
            (
                self.exponent_at_infinity.is_some(),
                Hint::ExponentAtInfinity,
                "exponent at infinity",
            ),
            (
                self.singularity.is_some(),
                Hint::Singularity,
                "known singularity",
            ),
            (self.pin.is_some(), Hint::Pin, "pin"),
            (self.leroy.is_some(), Hint::Leroy, "Leroy parameter"),
            (
                self.borel_singularity.is_some(),
                Hint::BorelSingularity,
                "Borel singularity",
            ),
            (
                self.borel_growth.is_some(),
                Hint::BorelGrowth,
                "Borel growth",
            ),
        ]
        .into_iter()
        .filter_map(|(is_given, hint, name)| is_given.then_some((hint, name)))
    }
}

/// Which of a method's approximants of one order is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variant {
    /// The one that the method's name stands for.
    Default,
    /// The Padé entry `[L/M]` with this L − M, or one less where the order's parity demands it.
    Offset(isize),
    /// The one with this number in its method's own list.
    Listed(usize),
    /// The median of that list.
    Crowd,
    /// The default, with no choice left that depends on the unit of x.
    ScaleFree,
}

/// One approximant of a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Recipe {
    pub(crate) method: Method,
    pub(crate) order: usize,
    pub(crate) variant: Variant,
}

impl Recipe {
    /// The approximant of the first `order + 1` of `series`.
    pub(crate) fn fit(&self, series: &[Exact], known: &Known) -> Fitted {
        match (self.method.adapter(), series.get(..=self.order)) {
            (Some(adapter), Some(used)) => (adapter.fit)(used, self.variant, known),
            _ => Err(Failure::too_few_terms(self.order + 1, series.len())),
        }
    }
}

/// What a study needs to know of a method.
pub(crate) struct Adapter {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// The highest order that is used unless the user asks for more.
    pub(crate) practical_order: usize,
    /// The same where the fit is repeated many times: in a blend, or on noisy coefficients.
    pub(crate) quick_order: usize,
    pub(crate) hints: &'static [Hint],
    /// The variants that `auto` follows from order to order.
    pub(crate) variants: &'static [Variant],
    /// How much `auto` multiplies their change by, to compare it with other methods'.
    pub(crate) caution: f64,
    /// Fits all the coefficients it is given.
    pub(crate) fit: fn(&[Exact], Variant, &Known) -> Fitted,
}
