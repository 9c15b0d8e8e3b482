//! Tests of the project's tasks.

mod audit;
mod conclusions;
mod headlines;
mod links;
mod model;
mod page;
mod paper;
mod reproduce;
mod targets;
mod unseen;
