//! The HL of a level, which a schema mostly leaves out: its key, such as `HL_loop_pack`, stands for it.

use crate::dictionary::{Dictionary, code_label};
use crate::profile::guide::codes;
use crate::profile::import::levels::LEVEL_CODE;
use crate::profile::{ElementRule, Usage};
use crate::sorting::Arrange;
use crate::x12::ValuePosition;

/// The data element of HL03.
const ELEMENT: &str = "735";

const USUAL: [(&str, &str); 5] = [("shipment", "S"), ("order", "O"), ("tare", "T"), ("pack", "P"), ("item", "I")];

/// The level code whose name a key ends in. A second use of a level has a number after that.
fn code(key: &str) -> Option<String> {
    let plain = |name: &str| name.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphabetic(), "");
    let name = Some(plain(key.rsplit_once("_loop_")?.1)).filter(|name| !name.is_empty())?;
    let labelled = || {
        let element = Dictionary::all().last()?.element(ELEMENT)?;
        let is_named = |code: &str| code_label(ELEMENT, code).is_some_and(|label| plain(label) == name);
        element.codes.iter().find(|code| is_named(code)).map(|code| code.to_string())
    };
    USUAL.iter().find(|usual| usual.0 == name).map(|usual| usual.1.into()).or_else(labelled)
}

/// Adds the elements that the schema leaves to its translator, which numbers and links the levels itself.
pub(super) fn complete(key: &str, rules: &mut Vec<ElementRule>) {
    for (position, usage) in (1..).zip([Usage::Required, Usage::Optional, Usage::Required, Usage::Optional]) {
        let slot = ValuePosition::element(position);
        if rules.iter().all(|rule| rule.slot != slot) {
            rules.push(ElementRule { usage, ..ElementRule::new(slot) });
        }
    }
    rules.arrange_by_key(|rule| rule.slot);
    for rule in rules.iter_mut().filter(|rule| rule.slot == LEVEL_CODE && rule.codes.is_empty()) {
        rule.codes = codes(code(key).into_iter().collect());
    }
}
