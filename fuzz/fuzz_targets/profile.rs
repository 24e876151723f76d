//! Profiles and imported guides: any bytes are refused with a cause, or can be used to check and to reply.
#![no_main]

use ack997::{Options, Profile, ReplyOptions, acknowledge, check};

const INPUTS: [&[u8]; 3] = [
    include_bytes!("../../tests/cases/group-997-beside-810.edi"),
    include_bytes!("../../tests/cases/clean-850.edi"),
    include_bytes!("../../tests/cases/release-005010.edi"),
];

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let profile = match Profile::parse("guide", text) {
        Ok(profile) => profile,
        Err(refusal) => return assert!(refusal.to_string().starts_with("guide")),
    };
    let replying = ReplyOptions::new(1, "2026-01-05T10:00".parse().unwrap()).with_profile(&profile);
    for input in INPUTS {
        let reply = acknowledge(&check(input, &Options::default().with_profile(&profile)), &replying).text;
        assert!(reply.is_empty() || check(reply.as_bytes(), &Options::default()).errors == 0, "{reply:?}");
    }
});
