//! Tests of the project's tasks.

mod links;
mod paper;
mod reproduce;
mod targets;
