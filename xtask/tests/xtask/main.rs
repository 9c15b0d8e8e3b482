//! Tests of the project's tasks.

mod reproduce;
