//! Runs work on other threads, while the caller's waits for it without the GIL and heeds Ctrl-C.
//!
//! Each job has a pool of threads to itself. So it can be stopped alone, and a forked process does
//! not wait for threads that only its parent has.

use std::cell::OnceCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use resum_cli::Failure;

pyo3::create_exception!(
    resum,
    InputError,
    PyValueError,
    "Bad input, or a request past a limit."
);
pyo3::create_exception!(
    resum,
    NoResultError,
    PyValueError,
    "The approximant or formula does not exist."
);

const TICK: Duration = Duration::from_millis(100);

#[derive(Default)]
struct State {
    is_stopped: AtomicBool,
    steps: [AtomicUsize; 2],
}

struct Pool {
    threads: ThreadPool,
    state: Arc<State>,
    process: u32,
}

thread_local! {
    static STATE: OnceCell<Arc<State>> = const { OnceCell::new() };
}

static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

/// Unwinds the work of this thread if its job was stopped.
pub(crate) fn check() {
    if STATE.with(|state| {
        state
            .get()
            .is_some_and(|state| state.is_stopped.load(Relaxed))
    }) {
        resume_unwind(Box::new(()));
    }
}

/// Records the progress of this thread's job.
pub(crate) fn report(done: usize, total: usize) {
    check();
    STATE.with(|state| {
        if let Some(state) = state.get() {
            state.steps[0].store(done, Relaxed);
            state.steps[1].store(total, Relaxed);
        }
    });
}

fn pool() -> PyResult<Pool> {
    let process = std::process::id();
    match IDLE.try_lock().ok().and_then(|mut idle| idle.pop()) {
        Some(pool) if pool.process == process => return Ok(pool),
        inherited => std::mem::forget(inherited),
    }
    let state = Arc::<State>::default();
    let shared = Arc::clone(&state);
    let threads = ThreadPoolBuilder::new()
        .start_handler(move |_| STATE.with(|state| _ = state.set(Arc::clone(&shared))))
        .build()
        .map_err(|error| PyRuntimeError::new_err(format!("cannot start a thread: {error}")))?;
    Ok(Pool {
        threads,
        state,
        process,
    })
}

/// The result of `work`. `progress` is called on this thread, with the steps done and their total.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let (pool, (sender, mut receiver)) = (pool()?, channel());
    pool.state
        .steps
        .iter()
        .for_each(|count| count.store(0, Relaxed));
    pool.threads
        .spawn(move || _ = sender.send(catch_unwind(AssertUnwindSafe(work))));
    let tell = || {
        let [done, total] = pool.state.steps.each_ref().map(|count| count.load(Relaxed));
        let call = progress
            .filter(|_| total > 0)
            .map(|call| call.call1((done.min(total), total)));
        call.transpose().map(drop)
    };
    let outcome = loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(TICK)) {
            Err(RecvTimeoutError::Timeout) => py
                .check_signals()
                .and_then(|()| tell())
                .inspect_err(|_| pool.state.is_stopped.store(true, Relaxed))?,
            outcome => break outcome.ok().and_then(Result::ok),
        }
    };
    tell()?;
    if let Ok(mut idle) = IDLE.try_lock() {
        idle.push(pool);
    }
    match outcome {
        Some(Ok(result)) => Ok(result),
        Some(Err(Failure::NoResult(message))) => Err(NoResultError::new_err(message)),
        Some(Err(Failure::BadInput(message))) => Err(InputError::new_err(message)),
        _ => Err(PyRuntimeError::new_err(
            "resum has failed inside; please report this input",
        )),
    }
}
