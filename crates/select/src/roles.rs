//! The methods that a selection draws on. The registry fills these in.

use resum_method::member::Variant;
use resum_method::recipe::{MethodRef, Recipe};
use resum_method::view::{Transform, View};
use resum_method::{Ability, Settings, Summation};

/// The parts that methods play.
#[derive(Debug)]
pub struct Roles {
    /// All of them.
    pub methods: &'static [MethodRef],
    /// The approximants that are combined.
    pub members: &'static [Member],
    /// Those whose formula is the function itself if f is rational, and if f′/f is.
    pub closed_forms: [MethodRef; 2],
    /// The one that gives the series as it stands.
    pub truncated: MethodRef,
    /// The one whose survey finds the singularities.
    pub surveyor: MethodRef,
    /// The one whose singularity serves where there are too few terms for a survey.
    pub power_law: MethodRef,
}

/// One sequence of approximants, followed from order to order.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Member {
    /// Its name in the fitted model.
    pub name: &'static str,
    /// Members of one kind tend to err together, so their agreement is one opinion.
    pub kind: &'static str,
    pub(crate) method: MethodRef,
    variant: Variant,
    transform: Transform,
    pub(crate) highest: usize,
    pub(crate) predicts: bool,
    pub(crate) bears_noise: bool,
    is_deaf: bool,
}

impl Member {
    /// The approximant that the method's name stands for, up to order 40.
    pub const fn new(
        name: &'static str,
        kind: &'static str,
        method: &'static dyn Summation,
    ) -> Self {
        Self {
            name,
            kind,
            method: MethodRef(method),
            variant: Variant::Default,
            transform: Transform::None,
            highest: 40,
            predicts: false,
            bears_noise: false,
            is_deaf: false,
        }
    }

    /// Another of the method's approximants.
    pub const fn variant(self, variant: Variant) -> Self {
        Self { variant, ..self }
    }

    /// The approximant of a transform of the function.
    pub const fn of(self, transform: Transform) -> Self {
        Self { transform, ..self }
    }

    /// The highest order that it is worth fitting.
    pub const fn up_to(self, highest: usize) -> Self {
        Self { highest, ..self }
    }

    /// It also predicts coefficients.
    pub const fn predicting(self) -> Self {
        Self {
            predicts: true,
            ..self
        }
    }

    /// It is cheap and stays sound on terms that are mostly noise, so it also reads those.
    pub const fn bearing_noise(self) -> Self {
        Self {
            bears_noise: true,
            ..self
        }
    }

    /// It is not told what is known, although its method could use that.
    pub const fn untold(self) -> Self {
        Self {
            is_deaf: true,
            ..self
        }
    }

    /// Whether it can use any of what is known.
    pub(crate) fn can_be_told(&self, known: &Settings) -> bool {
        let can = |ability| self.method.descriptor().can(ability);
        let is_plain = self.transform == Transform::None;
        let uses_exponent =
            known.exponent_at_infinity.is_some() && can(Ability::ExponentAtInfinity);
        let uses_singularity = known.singularity.is_some() && can(Ability::Singularity) && is_plain;
        !self.is_deaf && (uses_exponent || uses_singularity)
    }

    /// Its approximant of one order.
    pub fn recipe(&self, order: usize, mirrored: bool, is_told: bool) -> Recipe {
        Recipe {
            method: self.method,
            order,
            variant: self.variant,
            view: View {
                mirrored,
                blind: !is_told,
                transform: self.transform,
            },
        }
    }
}
