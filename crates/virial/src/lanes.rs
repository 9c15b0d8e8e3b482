//! Arithmetic on several configurations at once.
//!
//! The compiler turns these loops into vector instructions once they are inlined into
//! [`vectorised`]. No product is fused with a sum, so every vector width gives the same bits.

use std::ops::{Add, Mul, Sub};

pub(crate) use resum_numeric::vectorised;

/// Four AVX registers, enough to hide the latency of a sum.
pub(crate) const WIDTH: usize = 16;

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(crate) struct Lanes<const W: usize = WIDTH>(pub(crate) [f64; W]);

impl<const W: usize> Lanes<W> {
    pub(crate) const ZERO: Self = Self([0.0; W]);
    pub(crate) const ONE: Self = Self([1.0; W]);

    #[inline(always)]
    pub(crate) fn each(mut value: impl FnMut(usize) -> f64) -> Self {
        let mut lanes = Self::ZERO;
        for lane in 0..W {
            lanes.0[lane] = value(lane);
        }
        lanes
    }

    /// The larger of each value and the size of the other's.
    #[inline(always)]
    pub(crate) fn at_least(self, other: Self) -> Self {
        Self::each(
            #[inline(always)]
            |i| {
                if self.0[i] < other.0[i].abs() {
                    other.0[i].abs()
                } else {
                    self.0[i]
                }
            },
        )
    }

    /// `new` in the lanes where `margin` is positive.
    #[inline(always)]
    pub(crate) fn replace(&mut self, new: &Self, margin: &Self) {
        *self = Self::each(
            #[inline(always)]
            |i| {
                if margin.0[i] > 0.0 {
                    new.0[i]
                } else {
                    self.0[i]
                }
            },
        );
    }

    #[inline(always)]
    pub(crate) fn sum(mut self) -> f64 {
        let mut width = W / 2;
        while width > 0 {
            for lane in 0..width {
                self.0[lane] += self.0[lane + width];
            }
            width /= 2;
        }
        self.0[0]
    }
}

macro_rules! lanewise {
    ($($name:ident $method:ident $op:tt),*) => {$(
        impl<const W: usize> $name for Lanes<W> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self::each(#[inline(always)] |i| self.0[i] $op other.0[i])
            }
        }

        impl<const W: usize> $name<f64> for Lanes<W> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self $op Self([other; W])
            }
        }
    )*};
}
lanewise!(Add add +, Sub sub -, Mul mul *);
