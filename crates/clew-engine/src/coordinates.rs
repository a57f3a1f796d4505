//! Which properties say where things are.

use std::cell::RefCell;
use std::rc::Rc;

use clew_charts::{Attribute, Chain, Coordinates, Filter};
use clew_index::{CardId, NodeId, PropertyId, Result, iri, names};

use crate::context::Context;

/// Only so many properties are looked through.
const MOST_PROPERTIES: usize = 20_000;
/// Names in any vocabulary, and the headings of columns.
const PAIRS: [(&str, &[&str]); 3] =
    [("lat", &["long", "lon", "lng"]), ("latitude", &["longitude"]), ("decimal latitude", &["decimal longitude"])];
const POINTS: [&str; 3] = ["as wkt", "wkt", "geometry"];
/// They lead from a thing to a node that holds its position.
const HOLDERS: [&str; 6] = [
    iri!(geo:hasGeometry),
    iri!(geo:hasDefaultGeometry),
    iri!(schema:geo),
    iri!(schema_http:geo),
    iri!(wgs84:location),
    iri!(foaf:based_near),
];

#[derive(Default)]
struct Sources(RefCell<Option<Rc<[Coordinates]>>>);

/// The source of coordinates that most nodes of a focus have, with those nodes.
pub(crate) async fn of(context: &Context<'_>, chain: &Chain) -> Result<Option<(Coordinates, Vec<NodeId>)>> {
    let mut best = None::<(Coordinates, Vec<NodeId>)>;
    for &source in sources(context).await?.iter() {
        let mut chain = chain.clone();
        chain.keep(Filter::In(source.holders()));
        let nodes = clew_charts::focus(context.index, &chain, &context.pace).await?;
        // A name alone does not make its values positions.
        let has_more = nodes.len() > best.as_ref().map_or(0, |best| best.1.len());
        if has_more
            && !clew_charts::places(context.index, &nodes[..nodes.len().min(32)], source, &context.pace)
                .await?
                .is_empty()
        {
            best = Some((source, nodes));
        }
    }
    Ok(best)
}

async fn sources(context: &Context<'_>) -> Result<Rc<[Coordinates]>> {
    let cache = context.caches.get::<Sources>();
    if let Some(sources) = cache.0.borrow().clone() {
        return Ok(sources);
    }
    let ids: Vec<CardId> = (context.head().nodes..context.head().cards()).take(MOST_PROPERTIES).collect();
    let iris: Vec<String> = context.index.cards(&ids).await?.into_iter().map(|card| card.iri).collect();
    let words: Vec<String> = iris.iter().map(|iri| names::fold(&names::from_iri(iri))).collect();
    let namespace = |property: PropertyId| iris[property as usize].rsplit_once(['/', '#', ':']).map(|parts| parts.0);
    let all = || 0..iris.len() as PropertyId;
    let is_called = |property: PropertyId, names: &[&str]| names.contains(&words[property as usize].as_str());

    let mut sources = Vec::new();
    for via in [None].into_iter().chain(all().filter(|&p| HOLDERS.contains(&iris[p as usize].as_str())).map(Some)) {
        for (north, east) in PAIRS {
            for latitude in all().filter(|&p| is_called(p, &[north])) {
                let longitude = all().find(|&p| is_called(p, east) && namespace(p) == namespace(latitude));
                sources.extend(longitude.map(|longitude| Coordinates::Pair { via, latitude, longitude }));
            }
        }
        let points = all().filter(|&p| is_called(p, &POINTS) || iris[p as usize] == iri!(wdt:P625));
        sources.extend(points.map(|property| Coordinates::Point(Attribute { via, property })));
    }
    Ok(cache.0.borrow_mut().insert(sources.into()).clone())
}
