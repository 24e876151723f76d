//! Which health-care guides a check applied, and what they leave unchecked.

use serde::Serialize;

use super::Report;
use crate::profile::shipped::{NOT_CHECKED, Shipped};
use crate::text::listed;

/// A health-care guide that sets were checked by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AppliedGuide {
    /// Its version, such as `005010X222A1`.
    pub version: &'static str,
    /// The set that it is about, such as `837`.
    #[serde(rename = "type")]
    pub set_type: &'static str,
    /// What it is for, such as "Professional claim".
    pub name: &'static str,
    /// What a check by it leaves out, in plain words.
    #[serde(rename = "unchecked")]
    pub not_checked: &'static str,
}

impl Report {
    /// The health-care guides that the input's sets were checked by.
    pub fn guides(&self) -> Vec<AppliedGuide> {
        let applied = |guide: Shipped| {
            let published = guide.published();
            AppliedGuide {
                version: published.version,
                set_type: guide.set(),
                name: published.title,
                not_checked: NOT_CHECKED,
            }
        };
        self.totals.guides.iter().copied().map(applied).collect()
    }

    /// The same as a sentence for people, if there are any.
    pub(crate) fn guide_remark(&self) -> Option<String> {
        let names: Vec<_> = self.guides().iter().map(|guide| format!("{} ({})", guide.version, guide.name)).collect();
        (!names.is_empty()).then(|| format!("Checked by guide {}. Not checked: {NOT_CHECKED}.", listed(names, "and")))
    }
}
