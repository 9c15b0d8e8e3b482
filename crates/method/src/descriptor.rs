//! A method's names, options and abilities, as data.

use crate::options::MethodOption;

/// Something that a method can do, or a trait of it that others must allow for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ability {
    /// It writes its approximant as a formula or an equation.
    Formula,
    /// It takes complex coefficients and points.
    Complex,
    /// It gives any number of correct digits.
    CertifiedDigits,
    /// It uses a known exponent at infinity.
    ExponentAtInfinity,
    /// It uses a known singularity.
    Singularity,
    /// It uses known terms at infinity.
    TermsAtInfinity,
    /// It continues past a branch point, and gives the complex value on one side of the cut.
    Cuts,
    /// It can be fitted to a constant term alone.
    Constant,
    /// It is a baseline that continues nothing, so it has no say in a consensus.
    Baseline,
    /// Each value is an integral, so thousands of values to many digits are out of reach.
    CostlyDigits,
    /// A noisy sample can give a defective approximant, whose value must not count.
    Defects,
}

/// What the command, the sampler and comparisons know of a method.
///
/// ```
/// use resum_method::{Ability, Descriptor};
///
/// let euler = Descriptor::new("euler", "Euler transform").label("Euler").abilities(&[Ability::Complex]);
/// assert!(euler.can(Ability::Complex) && !euler.can(Ability::Formula));
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
#[non_exhaustive]
pub struct Descriptor {
    /// The name on the command line and in results, such as `pade`.
    pub name: &'static str,
    /// The name in a sentence, such as "Padé approximant".
    pub title: &'static str,
    /// The name in tables and legends.
    pub label: &'static str,
    /// Its own options.
    pub options: &'static [MethodOption],
    /// The highest order that is used unless the user asks for more.
    pub practical_order: usize,
    /// The same where the fit is repeated many times: in a blend, or on noisy coefficients.
    pub quick_order: usize,
    abilities: &'static [Ability],
}

impl Descriptor {
    /// A method with no options and no abilities, which reads up to order 100 by default.
    pub const fn new(name: &'static str, title: &'static str) -> Self {
        Self {
            name,
            title,
            label: name,
            options: &[],
            practical_order: 100,
            quick_order: 100,
            abilities: &[],
        }
    }

    /// Sets the name in tables and legends.
    pub const fn label(self, label: &'static str) -> Self {
        Self { label, ..self }
    }

    /// Sets its options.
    pub const fn options(self, options: &'static [MethodOption]) -> Self {
        Self { options, ..self }
    }

    /// Sets its abilities.
    pub const fn abilities(self, abilities: &'static [Ability]) -> Self {
        Self { abilities, ..self }
    }

    /// Sets the highest default order for one fit, and for many.
    pub const fn orders(self, practical_order: usize, quick_order: usize) -> Self {
        Self {
            practical_order,
            quick_order,
            ..self
        }
    }

    /// Whether it has this ability.
    pub fn can(&self, ability: Ability) -> bool {
        self.abilities.contains(&ability)
    }

    /// Whether this option is one of its own.
    pub fn takes(&self, option: &MethodOption) -> bool {
        self.options.iter().any(|own| own.name == option.name)
    }
}
