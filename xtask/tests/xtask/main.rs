//! Tests of the project's tasks.

mod paper;
mod reproduce;
mod targets;
