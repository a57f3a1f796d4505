//! Every question that a graph can be asked.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::*;

/// A request that knows the type of its answer.
pub trait Ask: Into<Request> {
    type Answer: DeserializeOwned;

    /// Its variant of [`Request`].
    const NAME: &str;

    /// `None` if `answer` is to another kind of request.
    fn answer_from(answer: Answer) -> Option<Self::Answer>;
}

macro_rules! asks {
    ($($name:ident($request:ty) -> $answer:ty,)+) => {
        /// In JSON, the request's options beside an `ask` field that names it.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[cfg_attr(feature = "ts", derive(ts_rs::TS))]
        #[serde(tag = "ask", rename_all = "camelCase")]
        pub enum Request { $($name($request),)+ }

        /// In JSON, just the answer's own fields.
        #[derive(Clone, Debug, PartialEq, Serialize)]
        #[cfg_attr(feature = "ts", derive(ts_rs::TS))]
        #[serde(untagged)]
        pub enum Answer { $($name(Box<$answer>),)+ }

        impl Request {
            /// The languages that labels are wanted in.
            pub fn language(&self) -> Option<&str> {
                match self { $(Self::$name(request) => request.language.as_deref(),)+ }
            }

            pub fn language_mut(&mut self) -> &mut Option<String> {
                match self { $(Self::$name(request) => &mut request.language,)+ }
            }
        }

        $(
            impl From<$request> for Request {
                fn from(request: $request) -> Self { Self::$name(request) }
            }

            impl From<$answer> for Answer {
                fn from(answer: $answer) -> Self { Self::$name(Box::new(answer)) }
            }

            impl Ask for $request {
                type Answer = $answer;

                const NAME: &str = stringify!($name);

                fn answer_from(answer: Answer) -> Option<$answer> {
                    if let Answer::$name(answer) = answer { Some(*answer) } else { None }
                }
            }
        )+
    };
}

asks! {
    Info(InfoRequest) -> Info,
    Search(SearchRequest) -> Matches,
    Describe(DescribeRequest) -> Description,
    Paths(PathsRequest) -> Paths,
    Chart(ChartRequest) -> Chart,
    Members(MembersRequest) -> Members,
    Rank(RankRequest) -> Ranking,
    Similar(SimilarRequest) -> Similar,
    Standing(StandingRequest) -> Standing,
    Patterns(PatternsRequest) -> Patterns,
    PatternRows(PatternRowsRequest) -> PatternRows,
    PatternDetail(PatternDetailRequest) -> PatternDetail,
    PatternFile(PatternFileRequest) -> PatternFile,
    PatternOpen(PatternOpenRequest) -> PatternsOpened,
}
