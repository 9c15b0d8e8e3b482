//! Arithmetic on several samples at once.
//!
//! The operations are on plain arrays, and the compiler turns them into vector instructions if
//! they are inlined into `vectorised!`. No product is fused with a sum, so every vector width
//! gives the same bits.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// How many samples move together: two AVX-512 registers, so that one hides the other's latency.
pub(super) const WIDTH: usize = 16;

/// One double for each sample.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Lanes(pub(super) [f64; WIDTH]);

/// One truth value for each sample, as all ones or all zeros.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Mask([u64; WIDTH]);

/// Runs `work` as compiled for this processor's vector registers.
macro_rules! vectorised {
    ($work:expr) => {
        resum_numeric::vectorised(
            #[inline(always)]
            || $work,
        )
    };
}
pub(super) use vectorised;

/// An array with a value for each lane. Written out, it compiles much faster than a loop.
macro_rules! each {
    ($lane:ident => $value:expr) => {
        each!($lane => $value; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($lane:ident => $value:expr; $($index:literal)*) => {
        [$({
            let $lane = $index;
            $value
        }),*]
    };
}

macro_rules! arithmetic {
    ($($name:ident $method:ident $op:tt),*) => {$(
        impl $name for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(each!(i => self.0[i] $op other.0[i]))
            }
        }

        impl $name<f64> for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self $op Self::splat(other)
            }
        }
    )*};
}
arithmetic!(Add add +, Sub sub -, Mul mul *, Div div /);

impl Neg for Lanes {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(each!(i => -self.0[i]))
    }
}

impl Lanes {
    pub(super) const ZERO: Self = Self::splat(0.0);
    pub(super) const ONE: Self = Self::splat(1.0);

    #[inline(always)]
    pub(super) const fn splat(value: f64) -> Self {
        Self([value; WIDTH])
    }

    #[inline(always)]
    pub(super) fn abs(self) -> Self {
        Self(each!(i => self.0[i].abs()))
    }

    #[inline(always)]
    pub(super) fn sqrt(self) -> Self {
        Self(each!(i => self.0[i].sqrt()))
    }

    /// False where either side is not a number.
    #[inline(always)]
    pub(super) fn below(self, other: Self) -> Mask {
        Mask(each!(i => if self.0[i] < other.0[i] { u64::MAX } else { 0 }))
    }

    #[inline(always)]
    pub(super) fn max(self, other: Self) -> Self {
        Self(each!(i => if self.0[i] < other.0[i] { other.0[i] } else { self.0[i] }))
    }

    /// The nearest integer, for sizes below 2^51.
    #[inline(always)]
    pub(super) fn round(self) -> Self {
        const SHIFT: f64 = (3_u64 << 51) as f64;
        self + SHIFT - SHIFT
    }

    /// Keeps the bits of `mask`, shifts them by `left` places and sets the bits of `set`.
    #[inline(always)]
    pub(super) fn rebuilt(self, mask: u64, left: i32, set: u64) -> Self {
        Self(each!(i => {
            let kept = self.0[i].to_bits() & mask;
            f64::from_bits(if left < 0 { kept >> -left } else { kept << left } | set)
        }))
    }
}

impl Mask {
    pub(super) const NONE: Self = Self([0; WIDTH]);

    #[inline(always)]
    pub(super) fn select(self, yes: Lanes, no: Lanes) -> Lanes {
        Lanes(each!(i => {
            f64::from_bits(yes.0[i].to_bits() & self.0[i] | no.0[i].to_bits() & !self.0[i])
        }))
    }

    #[inline(always)]
    pub(super) fn any(self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) != 0
    }

    #[inline(always)]
    pub(super) fn at(&self, lane: usize) -> bool {
        self.0[lane] != 0
    }
}

impl BitAnd for Mask {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(each!(i => self.0[i] & other.0[i]))
    }
}

impl BitOr for Mask {
    type Output = Self;
    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(each!(i => self.0[i] | other.0[i]))
    }
}

impl Not for Mask {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self(each!(i => !self.0[i]))
    }
}

/// One complex number for each sample.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub(super) re: Lanes,
    pub(super) im: Lanes,
}

impl Pair {
    #[inline(always)]
    pub(super) const fn real(re: Lanes) -> Self {
        Self {
            re,
            im: Lanes::ZERO,
        }
    }

    #[inline(always)]
    pub(super) fn norm_sqr(self) -> Lanes {
        self.re * self.re + self.im * self.im
    }

    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            re: self.re + other.re,
            im: self.im + other.im,
        }
    }

    #[inline(always)]
    pub(super) fn minus(self, other: Self) -> Self {
        Self {
            re: self.re - other.re,
            im: self.im - other.im,
        }
    }

    #[inline(always)]
    pub(super) fn times(self, other: Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }

    #[inline(always)]
    pub(super) fn inverse(self) -> Self {
        let scale = Lanes::ONE / self.norm_sqr();
        Self {
            re: self.re * scale,
            im: -self.im * scale,
        }
    }

    /// One step of Horner's rule: `self`·z + c.
    #[inline(always)]
    pub(super) fn step(self, z: Self, c: Lanes) -> Self {
        let product = self.times(z);
        Self {
            re: product.re + c,
            im: product.im,
        }
    }
}

/// The coefficient of x^n in a·b, and the sum of its terms' absolute values.
#[inline(always)]
pub(super) fn product_term(a: &[Lanes], b: &[Lanes], n: usize) -> (Lanes, Lanes) {
    let (mut sum, mut size) = (Lanes::ZERO, Lanes::ZERO);
    for i in (n + 1).saturating_sub(b.len())..a.len().min(n + 1) {
        let term = a[i] * b[n - i];
        sum = sum + term;
        size = size + term.abs();
    }
    (sum, size)
}
