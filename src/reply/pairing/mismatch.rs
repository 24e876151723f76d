//! The words for each way in which a reply departs from what was sent.

use super::address::Parties;
use super::reply::Counts;
use super::sending::SentSet;
use super::{Level, NamedSet, Reply, Sending};
use crate::check::report::Verdict;
use crate::finding::{Rule, Severity};
use crate::text::{counted, first_few, word};
use crate::x12::limits;

#[derive(Clone, Debug)]
pub(crate) struct Mismatch {
    pub rule: Rule,
    pub severity: Severity,
    /// The number of its segment in the reply's outline.
    pub segment: u32,
    pub element: usize,
    pub message: String,
    /// The AK2 loop that it is in, by its position in the reply.
    pub named: Option<usize>,
}

impl Mismatch {
    fn error(rule: Rule, segment: u32, element: usize, message: String) -> Self {
        Self { rule, severity: Severity::Error, segment, element, message, named: None }
    }

    fn warning_if(self, is_excusable: bool) -> Self {
        if is_excusable { Self { severity: Severity::Warning, ..self } } else { self }
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// AK102 or TA101 is the number of no sending.
    pub(crate) fn number(reply: &Reply) -> Self {
        let message = match reply.address.control.is_empty() {
            true => "The reply names no control number".into(),
            false => format!("The reply answers {}, which is not among those sent", reply.address),
        };
        Self::error(
            Rule::WrongOriginal,
            reply.segment,
            if reply.address.level == Level::Group { 2 } else { 1 },
            message,
        )
    }

    pub(super) fn code(reply: &Reply, sending: &Sending) -> Option<Self> {
        let (named, sent) = (&reply.address.code, &sending.address.code);
        (named != sent && !sending.lacks_header).then(|| {
            let message = format!("AK101 is {}, but GS01 was {}", word(named), word(sent));
            Self::error(Rule::WrongOriginal, reply.segment, 1, message)
        })
    }

    /// The IDs in ISA or else their qualifiers, and the codes in GS.
    pub(super) fn parties(reply: &Reply, sending: &Sending) -> impl Iterator<Item = Self> + use<> {
        let (theirs, ours, [isa, gs]) = (&reply.address, &sending.address, reply.headers);
        let compare = |theirs: &Parties, ours: &Parties, what: &str, segment, element| {
            if ours.accept(theirs) {
                return None;
            }
            let is_unexchanged = theirs.values.iter().rev().eq(&ours.values);
            let lead = match is_unexchanged {
                true => "Sender and receiver are not exchanged",
                false => "The parties differ from those that were sent",
            };
            let [[to, from], [sender, receiver]] = [theirs, ours].map(|it| it.values.each_ref().map(|it| word(it)));
            let message =
                format!("{lead}: the reply's {what} from {from} to {to}, and not from {receiver} to {sender}");
            // Other parties altogether may mean that the reply is sound, and for another file.
            Some(Self::error(Rule::ReplyParties, segment, element, message).warning_if(!is_unexchanged))
        };
        let of_interchange = compare(&theirs.interchange, &ours.interchange, "ISA goes", isa, 6)
            .or_else(|| compare(&theirs.qualifiers, &ours.qualifiers, "ISA qualifiers go", isa, 5));
        of_interchange.into_iter().chain(compare(&theirs.application, &ours.application, "GS goes", gs, 2))
    }

    /// TA102 and TA103.
    pub(super) fn time(reply: &Reply, sending: &Sending) -> Option<Self> {
        let (named, sent) = reply.answers_time.zip(sending.time).filter(|(named, sent)| named != sent)?;
        let message = format!(
            "The TA1 answers an interchange of {named}, but the one that was sent is of {sent}: its control number may \
             have been used twice"
        );
        Some(Self::error(Rule::ReplyMismatch, reply.segment, 2, message).warning_if(true))
    }

    /// AK903, or else AK902. AK904 is bound by AK903, which the reply's own check sees to.
    pub(super) fn counts(reply: &Reply, sending: &Sending) -> Option<Self> {
        let Counts { segment, included, received } = reply.counts.filter(|_| !sending.lacks_header)?;
        let (sent, most) = (sending.sets.len() as u64, limits::COUNT as u64);
        let (element, count, message) = match (received, included.zip(sending.declared_sets)) {
            (Some(count), _) if count != sent.min(most) => {
                (3, count, format!("AK903 counts {} as received, but the group had {sent}", counted(count, "set")))
            }
            (_, Some((count, declared))) if count != declared && declared <= most => {
                (2, count, format!("AK902 is {count}, but GE01 was {declared}"))
            }
            _ => return None,
        };
        // A translator that rejects a group for its GS may stop before it has counted anything.
        let is_unread = reply.verdict == Verdict::Rejected && reply.named.is_empty() && !reply.reasons.is_empty();
        Some(Self::error(Rule::ReplyMismatch, segment, element, message).warning_if(is_unread && count == 0))
    }

    pub(super) fn unknown_set(named: &NamedSet, sent: &[SentSet], may_be_altered: bool) -> Self {
        let controls = first_few(sent.iter().map(|set| word(set.control.trim()).into()), "no sets");
        let message = format!("AK202 is {}, but no set has that ST02: the group has {controls}", word(&named.control));
        Self::error(Rule::ReplyMismatch, named.segment, 2, message).warning_if(may_be_altered)
    }

    pub(super) fn set_type(named: &NamedSet, set: &SentSet) -> Self {
        let [id, control, sent] = [&named.id, set.control.trim(), &set.id].map(word);
        let message = format!("AK201 is {id}, but ST01 of set {control} was {sent}");
        Self::error(Rule::ReplyMismatch, named.segment, 1, message)
    }

    /// AK202 is not ST02 as text, though the set is taken to be meant.
    pub(super) fn set_number(named: &NamedSet, set: &SentSet) -> Option<Self> {
        (named.control != set.control.trim()).then(|| {
            let [control, sent] = [&named.control, set.control.trim()].map(word);
            let message = format!("AK202 is {control}, but ST02 was {sent}: that set is taken to be meant");
            Self::error(Rule::ReplyMismatch, named.segment, 2, message).warning_if(true)
        })
    }

    pub(super) fn repeated_set(named: &NamedSet) -> Self {
        Self::error(Rule::ReplyOrder, named.segment, 2, format!("Set {} is answered twice", word(&named.control)))
    }

    pub(super) fn set_order(named: &NamedSet, before: &NamedSet) -> Self {
        let [control, before] = [&named.control, &before.control].map(|it| word(it));
        let message = format!(
            "Set {control} is answered after set {before}: AK2 loops must keep the order in which the sets were received"
        );
        Self::error(Rule::ReplyOrder, named.segment, 2, message)
    }
}
