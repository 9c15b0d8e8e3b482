//! Progress of long work, on a terminal only.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::failure::remark;
use crate::host::Host;

/// Quick work should not flash a bar.
const DELAY: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(120);

/// A spinner that appears once the work proves long, and vanishes when dropped.
pub(crate) struct Progress {
    bar: ProgressBar,
    elsewhere: Option<fn(usize, usize)>,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(crate) fn start(task: &'static str, host: &Host) -> Self {
        let bar = ProgressBar::hidden().with_prefix(task);
        if let Ok(style) = ProgressStyle::with_template("{spinner} {prefix} ({elapsed}) {wide_msg}")
        {
            bar.set_style(style);
        }
        let ticker = (host.progress.is_none() && std::io::stderr().is_terminal()).then(|| {
            let ((stop, stopped), bar) = (mpsc::channel(), bar.clone());
            let thread = thread::Builder::new().spawn(move || {
                if stopped.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                        bar.tick();
                    }
                }
            });
            Some((stop, thread.ok()?))
        });
        Self {
            bar,
            elsewhere: host.progress,
            ticker: ticker.flatten(),
        }
    }

    pub(crate) fn say(&self, message: String) {
        self.bar.set_message(message);
    }

    /// A warning that cannot wait for the result.
    pub(crate) fn warn(&self, message: &str) {
        self.bar.suspend(|| remark("warning", message));
    }

    /// A callback `(done, total)` for work that can count its steps.
    pub(crate) fn counter(&self) -> impl Fn(usize, usize) + Send + Sync + 'static + use<> {
        let (bar, elsewhere) = (self.bar.clone(), self.elsewhere);
        move |done, total| {
            elsewhere.inspect(|report| report(done, total));
            bar.set_message(if done < total {
                format!("{done}/{total}")
            } else {
                String::new()
            })
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.ticker.take() {
            drop(stop);
            thread.join().ok();
        }
        self.bar.finish_and_clear();
    }
}
