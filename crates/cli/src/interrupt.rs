//! Ctrl-C and the other requests to stop, for work that must not just end.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Once};

use signal_hook::{consts, flag};

use crate::host::Host;

/// A terminal's, a batch system's, and those of limits on time and on the size of a file.
const SIGNALS: &[c_int] = &[
    consts::SIGINT,
    consts::SIGTERM,
    #[cfg(unix)]
    consts::SIGHUP,
    #[cfg(unix)]
    consts::SIGXCPU,
    #[cfg(unix)]
    consts::SIGXFSZ,
];

static MAY_END: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(true.into()));
static HAS_COME: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Runs `work` with the signals held back. A program that embeds the command keeps its own signals.
pub(crate) fn held<T>(host: &Host, work: impl FnOnce() -> T) -> T {
    static HANDLERS: Once = Once::new();
    if host.progress.is_some() {
        return work();
    }
    let might_end = MAY_END.swap(false, SeqCst);
    HANDLERS.call_once(|| {
        for &signal in SIGNALS.iter().filter(|signal| !is_ignored(**signal)) {
            // Without a handler, a signal just keeps its usual effect.
            flag::register_conditional_default(signal, Arc::clone(&MAY_END))
                .and_then(|_| flag::register(signal, Arc::clone(&HAS_COME)))
                .ok();
        }
    });
    let result = work();
    MAY_END.store(might_end, SeqCst);
    result
}

/// Whether a signal came while they were held back.
pub(crate) fn has_come() -> bool {
    HAS_COME.load(SeqCst)
}

/// Whether the program was started with `signal` ignored, as under `nohup`. Asking `sigaction`
/// would take unsafe code.
fn is_ignored(signal: c_int) -> bool {
    let listed = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status
            .lines()
            .find_map(|line| line.strip_prefix("SigIgn:"))?;
        Some(u128::from_str_radix(mask.trim(), 16).ok()? >> (signal - 1) & 1 == 1)
    };
    // Where no list is kept, a child shows it: it inherits what is ignored, and so survives.
    let survived = || {
        let mut child = std::process::Command::new("/bin/sh");
        child.args(["-c", &format!("ulimit -c 0; kill -{signal} $$")]);
        child.output().is_ok_and(|ended| ended.status.success())
    };
    cfg!(unix) && listed().unwrap_or_else(survived)
}
