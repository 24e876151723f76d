//! Tests that generate their input from the tables.

mod instance;
mod properties;
mod recovery;
mod tables;
