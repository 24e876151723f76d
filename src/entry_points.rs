//! What the core offers only to the command line and the JavaScript API.
//!
//! The core is the same in every build. Naming these here keeps a build without those shells free of warnings, while the
//! compiler still reports whatever nothing reaches.

use crate::check::report::{Kept, SeenInterchanges};
use crate::mailbox::{FreeNumbers, says_the_same};
use crate::render::findings::Format;
use crate::render::{explanation_json, explanation_text, reconciliation_text, suite_junit, suite_text};
use crate::suite;
use crate::x12::limits::control_number_at;

const _: () = {
    let _ = (SeenInterchanges::warn_across, suite::Suite::files, Kept::ForReply, Kept::ForCases);
    let _ = (
        Format::ALL,
        Format::write_file,
        Format::before_between_after,
        explanation_json::Document::new,
        explanation_text::write,
    );
    let _ = (FreeNumbers::avoid, FreeNumbers::acknowledge, says_the_same, control_number_at);
    let _ = (reconciliation_text::report, suite_junit::report, suite_text::report);
};
