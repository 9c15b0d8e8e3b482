//! Tests of the project's tasks.

mod links;
mod model;
mod paper;
mod reproduce;
mod targets;
mod unseen;
