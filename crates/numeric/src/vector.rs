//! Choosing the processor's instructions at run time.

/// Runs `work` as compiled for this processor's vector registers and fused products. Only what is
/// inlined gains, so `work` and its hot callees must be `#[inline(always)]`.
///
/// The bound makes `work` a plain `FnOnce`. Any other closure is called through a shim that is
/// not inlined, and so is compiled without the processor's features.
#[inline(always)]
pub fn vectorised<R>(work: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(work)
}
