//! The picture that fits some results: a graph of triples, a map of coordinates, or bars of numbers.

use clew_index::{iri, names};
use clew_sparql::{Cells, Results, Shape, Term};
use clew_wire::{
    NeighbourGroup, Neighbours, Opened, Places, QueryPicture, QueryPictureRequest, Spot, Thing, Things, Way,
};

use super::held::held;
use super::shown::{text, things};
use crate::context::Context;
use crate::failure::Result;
use crate::handler::Handler;

const MOST_BARS: usize = 40;
const MOST_SPOTS: usize = 4000;
/// Each name may cost a fetch.
const MOST_NAMED_SPOTS: usize = 400;
const MOST_TRIPLES: usize = 120;
const NUMBERS: &str = "integer decimal double float int long short nonNegativeInteger positiveInteger";

impl Handler for QueryPictureRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<QueryPicture> {
        let (results, mut picture) = (held(context, &request.keep)?, QueryPicture::default());
        let positions = positions(&results);
        if results.shape == Shape::Triples && !results.is_empty() {
            let rows = things(context, &results, 0..MOST_TRIPLES).await?;
            (picture.drawn, picture.graph) = (rows.len() as u32, Some(graph(rows)));
        } else if positions.iter().any(Option::is_some) {
            let map = map(&positions, things(context, &results, 0..MOST_NAMED_SPOTS).await?);
            (picture.drawn, picture.map) = (map.count as u32, Some(map));
        } else if let Some((column, lengths)) = lengths(&results) {
            let rows = things(context, &results, 0..MOST_BARS).await?.into_iter().map(|row| category(row, column));
            (picture.drawn, picture.bars) = (lengths.len() as u32, Some(rows.zip(lengths).collect()));
        }
        Ok(picture)
    }
}

fn lexical<'a>(cells: &'a Cells, row: usize, column: usize) -> Option<&'a str> {
    if let Term::Literal(literal) = cells.get(row, column)? { Some(literal.lexical) } else { None }
}

/// The latitude and the longitude of each of the first rows, from columns of those names or from a WKT point.
fn positions(results: &Results) -> Vec<Option<[f64; 2]>> {
    let (cells, columns) = (results.cells(), 0..results.columns.len());
    let named = |names: &[&str]| {
        let last_word = |column: &String| names::split_camel_case(column).to_ascii_lowercase();
        results
            .columns
            .iter()
            .position(|it| last_word(it).rsplit([' ', '_']).next().is_some_and(|it| names.contains(&it)))
    };
    let pair = named(&["lat", "latitude"]).zip(named(&["long", "lon", "lng", "longitude"]));
    let position = |row: usize| match pair {
        Some((north, east)) => {
            Some([lexical(&cells, row, north)?.parse().ok()?, lexical(&cells, row, east)?.parse().ok()?])
        }
        None => columns.clone().find_map(|at| clew_charts::wkt_point(lexical(&cells, row, at)?)).map(|[x, y]| [y, x]),
    };
    let is_on_earth = |[latitude, longitude]: &[f64; 2]| latitude.abs() <= 90.0 && longitude.abs() <= 180.0;
    (0..results.len().min(MOST_SPOTS)).map(|row| position(row).filter(is_on_earth)).collect()
}

fn map(positions: &[Option<[f64; 2]>], rows: Vec<Vec<Option<Thing>>>) -> Places {
    let (mut rows, mut places) =
        (rows.into_iter(), Places { bounds: [90.0, 180.0, -90.0, -180.0], ..Places::default() });
    for position in positions {
        let thing = rows.next().and_then(|row| row.into_iter().flatten().next());
        let Some([latitude, longitude]) = *position else { continue };
        let [south, west, north, east] = places.bounds;
        places.bounds = [south.min(latitude), west.min(longitude), north.max(latitude), east.max(longitude)];
        places.spots.push(Spot { latitude, longitude, count: 1, thing });
    }
    Places { count: places.spots.len() as u64, ..places }
}

/// The last column in which the first rows all have a number that is not negative, if another can name them.
fn lengths(results: &Results) -> Option<(usize, Vec<f64>)> {
    let cells = results.cells();
    let number = |row: usize, column: usize| {
        let Term::Literal(literal) = cells.get(row, column)? else { return None };
        let datatype = literal.datatype()?.strip_prefix(iri!(xsd))?;
        let number = literal.lexical.parse().ok().filter(|it: &f64| it.is_finite() && *it >= 0.0);
        number.filter(|_| NUMBERS.split(' ').any(|it| it == datatype))
    };
    let column = |at| Some((at, (0..results.len().min(MOST_BARS)).map(|row| number(row, at)).collect::<Option<_>>()?));
    (1..results.columns.len()).rev().find_map(column).filter(|_| results.len() > 1)
}

/// What a row is of: the cells before its number.
fn category(row: Vec<Option<Thing>>, number: usize) -> Thing {
    let mut cells = Vec::from_iter(row.into_iter().take(number).flatten());
    cells.dedup_by(|a, b| a.label == b.label);
    let label = Vec::from_iter(cells.iter().map(Thing::shown)).join(" · ");
    Thing { label, ..cells.into_iter().next().unwrap_or_else(|| text("")) }
}

/// Each subject is opened in turn, those that are on show already first, so that the picture grows outwards.
fn graph(rows: Vec<Vec<Option<Thing>>>) -> Neighbours {
    let (mut things, mut edges) = (Things::new(), Vec::new());
    for row in rows {
        let Ok::<[Thing; 3], _>(triple) = Vec::from_iter(row.into_iter().flatten()).try_into() else { continue };
        edges.push(triple.each_ref().map(|thing| thing.node.clone()));
        things.extend(triple.map(|thing| (thing.node.clone(), Thing { label: thing.shown(), ..thing })));
    }
    let degree = |node: &&String| edges.iter().filter(|[s, _, o]| s == *node || o == *node).count();
    let (mut opened, mut shown) = (Vec::<Opened>::new(), Vec::<&String>::new());
    loop {
        let unseen = || edges.iter().flat_map(|[s, _, o]| [o, s]).filter(|it| !shown.contains(it)).max_by_key(degree);
        let Some(node) = shown.get(opened.len()).copied().or_else(unseen) else { break };
        shown.extend((shown.len() == opened.len()).then_some(node));
        let mut groups = Vec::new();
        for [subject, property, object] in &edges {
            let (way, other) = if subject == node { (Way::Out, object) } else { (Way::In, subject) };
            if (subject == node || object == node) && !shown.contains(&other) {
                shown.push(other);
                groups.push(NeighbourGroup {
                    property: property.clone(),
                    way,
                    count: 1,
                    nodes: vec![other.clone()],
                    class: None,
                });
            }
        }
        opened.push(Opened { node: node.clone(), groups });
    }
    Neighbours { opened, edges, things }
}
