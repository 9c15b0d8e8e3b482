//! The methods that resum has. A new one is a crate that implements `Summation`, and one line here.

use std::fmt;
use std::str::FromStr;

use resum_algebraic::method::{AlgebraicMethod, consensus};
use resum_borel::method::BorelMethod;
use resum_differential::method::DifferentialMethod;
use resum_factor::method::{FactorMethod, SCALE_FREE};
use resum_levin::method::LevinMethod;
use resum_mapping::method::{MAPPED_BOREL, MAPPED_PADE, MappingMethod};
use resum_method::member::Variant;
use resum_method::recipe::MethodRef;
use resum_method::view::Transform;
use resum_method::{Descriptor, Summation};
use resum_nonlinear::NonlinearMethod;
use resum_pade::method::{ABOVE_DIAGONAL, PadeMethod, TaylorMethod};
use resum_root::method::RootMethod;
use resum_select::{Member, PRACTICAL_ORDER, Roles};
use resum_two_point::method::TwoPointMethod;

macro_rules! registry {
    ($($(#[$doc:meta])* $method:ident => $summation:expr,)*) => {
        /// A way to sum a series.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Method {
            /// The others, each weighted by how well it has converged.
            #[default]
            Auto,
            $($(#[$doc])* $method,)*
            /// What a fit reports for a method from [`Study::custom`](crate::Study::custom).
            Custom = 1000,
        }

        impl Method {
            /// Every method of resum's own, [`Method::Auto`] first.
            pub const ALL: &[Self] = &[Self::Auto, $(Self::$method,)*];

            pub(crate) fn summation(self) -> Option<MethodRef> {
                match self {
                    Self::Auto | Self::Custom => None,
                    $(Self::$method => Some(MethodRef(&$summation)),)*
                }
            }
        }

        const SUMMATIONS: &[MethodRef] = &[$(MethodRef(&$summation),)*];
    };
}

registry! {
    /// The self-similar factor approximant.
    Factor => FactorMethod,
    /// The diagonal Padé approximant, or the one with one more degree in the denominator.
    Pade => PadeMethod,
    /// The Laplace integral of a Padé approximant of the Borel transform.
    Borel => BorelMethod,
    /// Levin's u transform.
    Levin => LevinMethod::U,
    /// Weniger's δ transform.
    Weniger => LevinMethod::Delta,
    /// The solution of a linear differential equation fitted to the series.
    Differential => DifferentialMethod,
    /// The truncated series itself.
    Taylor => TaylorMethod,
    /// The Padé approximant that also matches known terms at infinity.
    TwoPoint => TwoPointMethod,
    /// Order-dependent mapping, for strong coupling.
    Mapping => MappingMethod,
    /// The iterated self-similar root approximant.
    Root => RootMethod,
    /// A root of a polynomial equation fitted to the series (Hermite–Padé).
    Algebraic => AlgebraicMethod,
    /// The solutions of nonlinear differential equations fitted to the series.
    Nonlinear => NonlinearMethod,
}

/// What `auto` combines. After a change here, `cargo xtask fit` trains its model again.
#[rustfmt::skip]
const MEMBERS: &[Member] = &[
    Member::new("pade", "rational", &PadeMethod).up_to(100).predicting().bearing_noise(),
    Member::new("pade-above", "rational", &PadeMethod).variant(ABOVE_DIAGONAL).up_to(100).predicting().untold(),
    // The corpus has no terms at infinity, so the model takes this for the Padé approximant that it is.
    Member::new("pade", "rational", &TwoPointMethod),
    Member::new("factor", "product", &FactorMethod).variant(SCALE_FREE).predicting(),
    Member::new("borel", "borel", &BorelMethod).predicting(),
    Member::new("levin", "sequence", &LevinMethod::U).up_to(100).predicting(),
    Member::new("weniger", "sequence", &LevinMethod::Delta).up_to(100).predicting(),
    Member::new("differential", "differential", &DifferentialMethod).variant(Variant::Median).predicting(),
    Member::new("differential-log", "differential", &DifferentialMethod).variant(Variant::Median).of(Transform::Log).untold(),
    Member::new("quadratic", "algebraic", &AlgebraicMethod).variant(consensus(2)),
    Member::new("cubic", "algebraic", &AlgebraicMethod).variant(consensus(3)),
    Member::new("quartic", "algebraic", &AlgebraicMethod).variant(consensus(4)),
    Member::new("mapped-pade", "mapping", &MappingMethod).variant(MAPPED_PADE),
    Member::new("mapped-borel", "borel", &MappingMethod).variant(MAPPED_BOREL),
    Member::new("abel-xf", "nonlinear", &NonlinearMethod).variant(Variant::Listed(0)).predicting(),
    Member::new("second-order", "nonlinear", &NonlinearMethod).variant(Variant::Listed(1)).predicting(),
    Member::new("abel", "nonlinear", &NonlinearMethod).variant(Variant::Listed(2)).predicting(),
];

/// The parts that the methods play in `auto`.
#[doc(hidden)]
pub static ROLES: Roles = Roles {
    methods: SUMMATIONS,
    members: MEMBERS,
    closed_forms: [MethodRef(&PadeMethod), MethodRef(&FactorMethod)],
    truncated: MethodRef(&TaylorMethod),
    surveyor: MethodRef(&DifferentialMethod),
    power_law: MethodRef(&FactorMethod),
};

impl Method {
    /// Its names, options and abilities.
    pub fn descriptor(self) -> Descriptor {
        use resum_method::Ability::*;
        match self.summation() {
            Some(summation) => summation.descriptor(),
            None if self == Self::Custom => Descriptor::new("custom", "method of the user's own"),
            None => Descriptor::new("auto", "automatic choice")
                .abilities(&[Complex, ExponentAtInfinity, Singularity])
                .orders(PRACTICAL_ORDER, PRACTICAL_ORDER),
        }
    }

    /// The name on the command line, such as `pade`.
    pub fn name(self) -> &'static str {
        self.descriptor().name
    }

    /// The name in a sentence, such as "Padé approximant".
    pub fn title(self) -> &'static str {
        self.descriptor().title
    }

    /// The method as a plug-in; `None` for [`Method::Auto`], which draws on the others.
    pub fn implementation(self) -> Option<&'static dyn Summation> {
        Some(self.summation()?.0)
    }

    pub(crate) fn of(summation: MethodRef) -> Self {
        let found = Self::ALL
            .iter()
            .find(|method| method.summation() == Some(summation));
        found.copied().unwrap_or(Self::Custom)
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
