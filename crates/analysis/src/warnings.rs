//! What a reader of a result should know.

use std::ops::Deref;

use resum_numeric::{Digits, Number};
use resum_study::Warning;

pub(crate) const FEWER_DIGITS: &str = "digits-not-certified";

/// Warnings in the order they arose, each once.
#[derive(Clone, Debug, Default)]
pub struct Warnings(Vec<Warning>);

impl Warnings {
    /// Adds a warning, unless it is there already.
    pub fn add(&mut self, code: &'static str, message: impl Into<String>) {
        let warning = Warning::new(code, message);
        if !self.0.contains(&warning) {
            self.0.push(warning);
        }
    }

    /// Adds each of these.
    pub fn add_all(&mut self, warnings: &[Warning]) {
        for warning in warnings {
            self.add(warning.code, &warning.message);
        }
    }

    /// Says so if any result has fewer digits than were `asked` for.
    pub fn add_if_short<'a>(
        &mut self,
        results: impl Iterator<Item = &'a Number>,
        asked: Option<Digits>,
    ) {
        let is_new = self.iter().all(|warning| warning.code != FEWER_DIGITS);
        let fewest = results.map(Number::digits).min();
        if let Some(fewest) = fewest.filter(|fewest| is_new && Some(*fewest) < asked) {
            self.add(FEWER_DIGITS, format!("this method gives only {} digits here, and no more are shown; --method factor and --method pade give any number", fewest.get()));
        }
    }
}

impl Deref for Warnings {
    type Target = [Warning];

    fn deref(&self) -> &[Warning] {
        &self.0
    }
}
