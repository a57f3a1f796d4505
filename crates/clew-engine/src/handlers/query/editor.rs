//! What an editor shows while a query is written: its mistakes, and what a word may be completed to.

use clew_index::{CardId, names};
use clew_sparql::{Draft, Expected};
use clew_wire::{
    QueryCheck, QueryCheckRequest, QueryHint, QueryHints, QueryHintsRequest, QueryRequest, SearchRequest, Thing,
};

use super::prefixes::Prefixes;
use super::running;
use crate::context::Context;
use crate::failure::Result;
use crate::handler::Handler;
use crate::sparql::is_valid;

const MOST_HINTS: usize = 30;
/// Only so many properties are looked through by name.
const MOST_PROPERTIES: usize = 20_000;
/// A hint that comes later is of no use.
const PROBE_SECONDS: f64 = 1.5;

impl Handler for QueryCheckRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<QueryCheck> {
        let fault = match running::parse(context, &request.query, None) {
            Err(clew_sparql::Error::Syntax { line, column, fault }) => Some((line as u32, column as u32, fault)),
            _ => None,
        };
        Ok(QueryCheck {
            fault,
            declarations: Prefixes::new(context.head(), &Draft::new(&request.query)).declarations(),
        })
    }
}

impl Handler for QueryHintsRequest {
    async fn answer(context: &Context<'_>, Self { before, word, .. }: &Self) -> Result<QueryHints> {
        let (draft, word) = (Draft::new(before), word.rsplit(':').next().unwrap_or_default().replace('_', " "));
        let expected = draft.expected();
        let found = match &expected {
            Expected::Property(probe) => properties(context, probe.as_deref(), &word).await?,
            Expected::Class if word.is_empty() => {
                context.things(&Vec::from_iter(context.head().highlights.classes.iter().map(|it| it.0))).await?
            }
            _ if word.is_empty() => Vec::new(),
            _ => {
                let (classes, top) = (expected == Expected::Class, MOST_HINTS as u32);
                SearchRequest::answer(context, &SearchRequest { text: word, classes, top, ..Default::default() })
                    .await?
                    .items
            }
        };
        let prefixes = Prefixes::new(context.head(), &draft);
        let hint = |thing: Thing| {
            let (mut prefixes, is_property) = (prefixes.clone(), matches!(expected, Expected::Property(_)));
            let term = if is_property { prefixes.property(&thing.node) } else { prefixes.write(&thing.node) };
            let detail = thing.detail().filter(|_| !is_property).unwrap_or_else(|| term.clone());
            QueryHint { label: thing.label, detail, term, declaration: prefixes.declarations() }
        };
        Ok(QueryHints { hints: found.into_iter().filter(|thing| is_valid(&thing.node)).map(hint).collect() })
    }
}

/// Those with a name like `word`: first the ones that `probe` gives, and then the commonest.
async fn properties(context: &Context<'_>, probe: Option<&str>, word: &str) -> Result<Vec<Thing>> {
    let (head, mut cards) = (context.head(), Vec::<CardId>::new());
    if let Some(query) = probe {
        let request = QueryRequest { query: query.to_owned(), timeout: PROBE_SECONDS, ..Default::default() };
        // What has been written so far may make no sense.
        if let Ok(fitting) = running::run(context, &request, 8, async |_| {}).await {
            cards.extend((0..fitting.len()).filter_map(|row| fitting.card(row, 0)));
        }
    }
    if cards.is_empty() || !word.is_empty() {
        cards.extend(head.highlights.properties.iter().map(|&(property, _)| head.property_card(property)));
        cards.extend((head.nodes..head.cards()).take(if word.is_empty() { 0 } else { MOST_PROPERTIES }));
    }
    let (mut found, word) = (Vec::<Thing>::new(), names::split_camel_case(word));
    for (node, label) in context.named(&cards).await? {
        let fits = || names::has_words([&label, &names::from_iri(&node)], &word);
        if found.len() < MOST_HINTS && fits() && found.iter().all(|other| other.node != node) {
            found.push(Thing { node, label, ..Thing::default() });
        }
    }
    Ok(found)
}
