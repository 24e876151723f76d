//! Reports on checked inputs, one renderer a file.

pub(crate) mod alike;
pub(crate) mod csv;
pub(crate) mod explanation_json;
#[cfg(feature = "cli")]
pub(crate) mod explanation_text;
pub(crate) mod findings_csv;
pub(crate) mod findings_html;
#[cfg(feature = "cli")]
pub(crate) mod findings_junit;
pub(crate) mod headline;
pub(crate) mod html;
pub(crate) mod json;
#[cfg(feature = "cli")]
pub(crate) mod junit;
pub(crate) mod mail;
pub(crate) mod reconciliation_csv;
#[cfg(feature = "cli")]
pub(crate) mod reconciliation_text;
mod sharing;
#[cfg(any(feature = "cli", feature = "worker"))]
pub(crate) mod suite_html;
#[cfg(feature = "cli")]
pub(crate) mod suite_junit;
#[cfg(feature = "cli")]
pub(crate) mod suite_text;
#[cfg(feature = "cli")]
pub(crate) mod terminal;
#[cfg(test)]
mod tests;
