//! Requests and answers as JSON. Each kind has its own pair of functions, so a module carries only those that it uses.

use clew_wire::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

#[derive(Clone, Copy)]
pub(super) struct Codec {
    name: &'static str,
    pub read: fn(&str) -> serde_json::Result<Request>,
    pub write: fn(Answer) -> Option<String>,
}

const QUICK: &[Codec] = &[
    Codec::of::<InfoRequest>(),
    Codec::of::<SearchRequest>(),
    Codec::of::<DescribeRequest>(),
    Codec::of::<PathsRequest>(),
    Codec::of::<ChartRequest>(),
    Codec::of::<MembersRequest>(),
    Codec::of::<SimilarRequest>(),
    Codec::of::<StandingRequest>(),
];
const HEAVY: &[Codec] = &[
    Codec::of::<RankRequest>(),
    Codec::of::<PatternsRequest>(),
    Codec::of::<PatternRowsRequest>(),
    Codec::of::<PatternDetailRequest>(),
    Codec::of::<PatternFileRequest>(),
    Codec::of::<PatternOpenRequest>(),
];

impl Codec {
    const fn of<R: Ask<Answer: Serialize> + DeserializeOwned>() -> Self {
        Self {
            name: R::NAME,
            read: |options| serde_json::from_str::<R>(options).map(Into::into),
            write: |answer| serde_json::to_string(&R::answer_from(answer)?).ok(),
        }
    }

    pub(super) fn named(kind: &str) -> Option<Self> {
        let heavy = if crate::IS_WHOLE { HEAVY } else { &[] };
        QUICK.iter().chain(heavy).find(|codec| codec.name.eq_ignore_ascii_case(kind)).copied()
    }
}
