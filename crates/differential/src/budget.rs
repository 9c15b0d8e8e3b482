//! A limit on the work of one integration.

use std::cell::Cell;

/// The steps that a calculation may still take.
pub(crate) struct Budget {
    left: Cell<f64>,
    price: Cell<f64>,
}

impl Budget {
    pub(crate) fn new(steps: f64) -> Self {
        Self {
            left: steps.into(),
            price: 1.0.into(),
        }
    }

    /// Makes each further step count as `price` steps.
    pub(crate) fn set_price(&self, price: f64) {
        self.price.set(price);
    }

    pub(crate) fn spend(&self) -> Option<()> {
        self.spend_many(1)
    }

    pub(crate) fn spend_many(&self, steps: usize) -> Option<()> {
        self.left
            .set(self.left.get() - steps as f64 * self.price.get());
        (!self.is_spent()).then_some(())
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.left.get() < 0.0
    }
}
