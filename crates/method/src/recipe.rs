//! Naming one approximant of a series, so that it can be fitted again.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use resum_numeric::Exact;

use crate::approximant::Fitted;
use crate::failure::Failure;
use crate::member::Variant;
use crate::options::Settings;
use crate::summation::Summation;
use crate::view::View;

/// A method, told from others by its name.
#[derive(Clone, Copy)]
pub struct MethodRef(pub &'static dyn Summation);

impl Deref for MethodRef {
    type Target = dyn Summation;

    fn deref(&self) -> &Self::Target {
        self.0
    }
}

impl PartialEq for MethodRef {
    fn eq(&self, other: &Self) -> bool {
        self.descriptor().name == other.descriptor().name
    }
}

impl Eq for MethodRef {}

impl Hash for MethodRef {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.descriptor().name.hash(state);
    }
}

impl fmt::Debug for MethodRef {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.descriptor().name)
    }
}

/// One approximant of a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub method: MethodRef,
    pub order: usize,
    pub variant: Variant,
    pub view: View,
}

impl Recipe {
    /// The approximant that the method's name stands for.
    pub fn new(method: MethodRef, order: usize) -> Self {
        Self {
            method,
            order,
            variant: Variant::Default,
            view: View::default(),
        }
    }

    /// The approximant of the first `order + 1` of `series`.
    pub fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
        let too_few = || Failure::too_few_terms(self.order + 1, series.len());
        let used = series.get(..=self.order).ok_or_else(too_few)?;
        self.view
            .fit(used, settings, |series, settings| match self.variant {
                Variant::Default => self.method.fit(series, settings),
                variant => self.method.fit_variant(series, settings, variant),
            })
    }
}
