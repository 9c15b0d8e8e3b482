//! The tasks behind `cargo xtask`.

pub mod reproduce;

use std::path::Path;

use reproduce::Page;

/// A task's failure. It is only ever shown, so any error will do.
pub type Error = Box<dyn std::error::Error + Send + Sync>;

/// The outcome of a task or of one of its steps.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Everything that `cargo xtask reproduce` writes, one line a page.
pub fn pages() -> Vec<Page> {
    vec![]
}

/// The root of the checkout.
pub fn workspace_root() -> &'static Path {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package.parent().unwrap_or(package)
}
