//! Work on many files: suites, reconciliation, negative cases.

pub(crate) mod reconcile;
