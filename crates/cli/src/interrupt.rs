//! Ctrl-C, for work that must not just end.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crate::host::Host;

const EXIT_CODE: i32 = 130;

static IS_HELD: AtomicBool = AtomicBool::new(false);
static HAS_COME: AtomicBool = AtomicBool::new(false);

/// Runs `work` with Ctrl-C held back. A program that embeds the command keeps its own signals.
pub(crate) fn held<T>(host: &Host, work: impl FnOnce() -> T) -> T {
    static HANDLER: Once = Once::new();
    if host.progress.is_some() {
        return work();
    }
    let was_held = IS_HELD.swap(true, SeqCst);
    HANDLER.call_once(|| {
        let handler = || match IS_HELD.load(SeqCst) {
            true => HAS_COME.store(true, SeqCst),
            false => std::process::exit(EXIT_CODE),
        };
        // Without a thread for it, Ctrl-C just keeps its usual effect.
        ctrlc::set_handler(handler).ok();
    });
    let result = work();
    IS_HELD.store(was_held, SeqCst);
    result
}

/// Whether one came while it was held back.
pub(crate) fn has_come() -> bool {
    HAS_COME.load(SeqCst)
}
