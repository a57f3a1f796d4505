//! What a graph says of itself.

use clew_index::format::About;

use crate::graph::Role;
use crate::names::{Caption, cut};

/// In bytes.
const LONGEST: usize = 4000;

/// `captions` are those of the node that describes the graph.
pub(super) fn about(title: Option<String>, captions: &[Caption]) -> About {
    let with = |is_wanted: fn(Role) -> bool| captions.iter().filter(move |caption| is_wanted(caption.role));
    let best =
        |is_wanted| with(is_wanted).min_by_key(|caption| !caption.is_english).map(|best| cut(&best.text, LONGEST));
    let credits: Vec<&str> = with(|role| matches!(role, Role::Credit(_))).map(|credit| &credit.text[..]).collect();
    About {
        title,
        description: best(|role| matches!(role, Role::Description(_))),
        licence: best(|role| matches!(role, Role::Licence(_))),
        credit: (!credits.is_empty()).then(|| cut(&credits.join("\n"), LONGEST)),
    }
}
