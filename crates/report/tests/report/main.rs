//! Tables, figures and files through the public interface.

mod figures;
mod files;
mod tables;
