//! The shells that run in a browser: the page, and the worker that checks for it.
//!
//! Only the binaries use this module, so it is no part of the crate's API.

#[cfg(feature = "worker")]
mod inspector;
// These two are compiled for native tests too, and each half uses only its own side of the protocol.
#[cfg(any(test, feature = "page", feature = "worker"))]
#[cfg_attr(not(all(feature = "page", feature = "worker")), allow(dead_code))]
mod protocol;
#[cfg(any(test, feature = "page"))]
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod state;

#[cfg(feature = "api")]
mod api;
#[cfg(feature = "page")]
pub mod page;
#[cfg(feature = "worker")]
pub mod worker;
