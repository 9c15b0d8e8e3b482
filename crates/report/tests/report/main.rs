//! Tables, figures and files through the public interface.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod figures;
mod files;
mod tables;
