//! From a request to the miner's query, with what was left open suited to the graph.

use std::cmp::Reverse;

use clew_index::{Head, List, NodeId};
use clew_patterns::{Kind, LONGEST, MiningQuery};
use clew_wire::{Counted, Error, PatternSettings, PatternsRequest, TailKind};

use crate::context::Context;
use crate::failure::{Result, require};
use crate::focus::FocusQuery;
use crate::sparql::Selection;

const MEMORY_MB: u32 = if cfg!(target_family = "wasm") { 400 } else { 2000 };
/// With more links for each node than this, chains of clauses are too many to list.
const DENSE: u64 = 12;

const MANY_CLASSES: usize = 10;
const LISTED_CLASSES: usize = 120;
const KINDS: [Kind; 6] = [Kind::Constant, Kind::Class, Kind::Datatype, Kind::Number, Kind::Time, Kind::Text];

pub(super) struct Plan {
    pub query: MiningQuery,
    pub settings: PatternSettings,
    /// The size of the largest class to be mined.
    pub largest: u64,
    /// The largest classes of the graph.
    pub classes: Vec<Counted>,
    /// The query for the roots, if not all nodes count.
    pub focus: Option<Selection>,
}

pub(super) async fn plan(context: &Context<'_>, request: &PatternsRequest) -> Result<Plan> {
    require(request.min_support != Some(0), "The support must be at least 1.")?;
    let length_fits = request.max_length.is_none_or(|length| (1..=LONGEST.into()).contains(&length));
    require(length_fits, "A pattern has 1 to 8 clauses. Ask for a length in that range.")?;
    require(request.max_depth != Some(0) && request.max_width != Some(0), "Depth and width must be at least 1.")?;
    request.timeout.map(|seconds| context.limit_time(seconds)).transpose()?;

    let mut classes = clew_patterns::classes(context.index).await?;
    require(
        !classes.is_empty(),
        "Patterns are about classes, and no node of this graph has one. Give nodes an rdf:type, or name the property \
         that does so with `clew build --type-property`.",
    )?;
    let class = match &request.class {
        Some(name) => Some(context.class(name).await?),
        None => None,
    };
    let (mut roots, mut selection, mut focus_words) = (None, None, None);
    if !request.focus.is_empty() {
        let focus = context.focus(&request.focus).await?;
        let (nodes, labelled) =
            (clew_charts::focus(context.index, &focus.chain, &context.pace).await?, focus.labelled(context).await?);
        classes = clew_patterns::classes_among(context.index, &nodes, &context.pace).await?;
        let is_left = classes.iter().any(|size| class.is_none_or(|class| class == size.0));
        require(
            is_left,
            "No node of the focus is typed with a class that is mined. Widen the focus, or mine every class.",
        )?;
        selection = Some(FocusQuery::new(&focus, context.head(), &labelled).into_selection());
        (roots, focus_words) = (Some(nodes), Some(focus.words(context.head(), &labelled).0));
    }
    let sizes = classes.iter().filter(|size| class.is_none_or(|class| class == size.0));
    let largest = match (sizes.map(|size| size.1).max(), class) {
        (None, Some(class)) => return Err(no_members(context, class).await?.into()),
        (largest, _) => largest.unwrap_or_default(),
    };

    let (support, depth, length) = match request.min_support {
        Some(support) => (support, 2, 4),
        None => suited(context.head(), largest, if class.is_some() { &[] } else { &classes }),
    };
    let max_length = request.max_length.unwrap_or(length);
    let settings = PatternSettings {
        min_support: support,
        class: context.things(class.as_slice()).await?.pop(),
        focus: focus_words,
        max_depth: request.max_depth.unwrap_or(depth).min(LONGEST.into()),
        max_length,
        max_width: request.max_width.unwrap_or(max_length).min(LONGEST.into()),
        tails: TailKind::ALL
            .into_iter()
            .filter(|kind| request.tails.is_empty() || request.tails.contains(kind))
            .collect(),
        seed: request.seed,
    };
    let query = MiningQuery {
        min_support: settings.min_support,
        class,
        roots,
        max_depth: settings.max_depth as u8,
        max_length: settings.max_length as u8,
        max_width: settings.max_width as u8,
        tails: settings.tails.iter().map(|&kind| KINDS[kind as usize]).collect(),
        seed: request.seed.into(),
        memory: (request.max_memory.unwrap_or(MEMORY_MB) as usize).saturating_mul(1_000_000),
    };
    classes.sort_by_key(|&(_, size)| Reverse(size));
    classes.truncate(LISTED_CLASSES);
    Ok(Plan { query, settings, largest, classes: context.counted(&classes).await?, focus: selection })
}

/// A support, a depth and a length. The support is a handful in a small class, and a fortieth of a large one.
fn suited(head: &Head, largest: u64, classes: &[(NodeId, u64)]) -> (u32, u32, u32) {
    let (modest, fortieth) = (largest.isqrt() / 3, largest.saturating_sub(4000) / 40);
    let (rough, depth, length) = match classes.iter().filter(|class| class.1 > 2 * modest).count() {
        _ if head.links > DENSE * u64::from(head.nodes) => (modest.max(largest / 40), 1, 2),
        // Among many classes, the small ones matter more than long patterns do.
        MANY_CLASSES.. => (fortieth.max(modest / 2), 2, 3),
        _ => (fortieth.max(modest), 2, 4),
    };
    let rough = rough.max((largest / 3).clamp(2, 6)).min(largest.max(1));
    let unit = 10u64.pow(rough.ilog10());
    (u32::try_from(rough / unit * unit).unwrap_or(u32::MAX), depth, length)
}

async fn no_members(context: &Context<'_>, class: NodeId) -> Result<Error> {
    let mut below = context.index.list(List::Subclasses(class)).await?;
    below.truncate(10);
    let remedy = if below.is_empty() { "Pick another class." } else { "Pick a class below it:" };
    let label = context.things(&[class]).await?.swap_remove(0).label;
    let message = format!("Patterns are about the nodes typed with a class itself, and “{label}” has none. {remedy}");
    Ok(Error { candidates: context.things(&below).await?, ..Error::bad_request(message) })
}
