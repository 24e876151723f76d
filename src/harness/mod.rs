//! Work on many files: suites, reconciliation, negative cases.

#[cfg(feature = "cli")]
pub(crate) mod mutate;
pub(crate) mod reconcile;
#[cfg(any(test, feature = "cli", feature = "worker"))]
pub(crate) mod suite;
