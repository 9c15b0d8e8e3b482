//! The tasks behind `cargo xtask`.

pub mod audit;
pub mod bench;
pub mod fit;
pub mod paper;
pub mod reproduce;

pub mod study;
pub mod targets;

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use reproduce::Page;

/// A task's failure. It is only ever shown, so any error will do.
pub type Error = Box<dyn std::error::Error + Send + Sync>;

/// The outcome of a task or of one of its steps.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Everything that `cargo xtask reproduce` writes, one line a page.
pub fn pages() -> Vec<Page> {
    vec![
        Page::new("paper", paper::page),
        Page::new("study", study::page),
    ]
}

/// The root of the checkout.
pub fn workspace_root() -> &'static Path {
    // Cargo does not rebuild a checkout that was copied, so the path compiled in may be another's.
    static PACKAGE: LazyLock<PathBuf> = LazyLock::new(|| {
        let running = std::env::var_os("CARGO_MANIFEST_DIR");
        running.map_or_else(|| env!("CARGO_MANIFEST_DIR").into(), PathBuf::from)
    });
    PACKAGE.parent().unwrap_or(&PACKAGE)
}
