//! Where nodes lie on the Earth.

use clew_index::{Direction, Index, List, NodeId, PropertyId, Result};
use clew_task::Pace;

use crate::terms::{Attribute, Term, Terms};

const BATCH: usize = 8192;
/// The reference system that a WKT literal has unless it names another. Its longitude comes first.
const LONGITUDE_FIRST: &str = "<http://www.opengis.net/def/crs/OGC/1.3/CRS84>";

/// The properties that give a position, of a node itself or of what `via` leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coordinates {
    Pair { via: Option<PropertyId>, latitude: PropertyId, longitude: PropertyId },
    Point(Attribute),
}

impl Coordinates {
    /// The property that leads to the position, if any, and the one or two that give it.
    pub fn properties(self) -> [Option<PropertyId>; 3] {
        match self {
            Self::Pair { via, latitude, longitude } => [via, Some(latitude), Some(longitude)],
            Self::Point(Attribute { via, property }) => [via, Some(property), None],
        }
    }

    /// A list that holds every node with such a position.
    pub fn holders(self) -> List {
        let (Self::Pair { via, latitude: property, .. } | Self::Point(Attribute { via, property })) = self;
        List::Holders(Direction::Out, via.unwrap_or(property))
    }
}

/// In degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub node: NodeId,
    pub latitude: f64,
    pub longitude: f64,
}

/// Every well-formed position of the sorted `nodes`, in their order.
pub async fn places(index: &Index, nodes: &[NodeId], source: Coordinates, pace: &Pace<'_>) -> Result<Vec<Place>> {
    let mut places = Vec::new();
    for batch in nodes.chunks(BATCH) {
        match source {
            Coordinates::Pair { via, latitude, longitude } => {
                let latitudes = Terms::load(index, batch, Attribute { via, property: latitude }).await?;
                let longitudes = Terms::load(index, batch, Attribute { via, property: longitude }).await?;
                for &node in batch {
                    // Values that are not paired up can only be taken in every combination. A few will do.
                    for latitude in latitudes.of(node).filter_map(degrees).take(4) {
                        let longitudes = longitudes.of(node).filter_map(degrees).take(4);
                        places.extend(longitudes.map(|longitude| Place { node, latitude, longitude }));
                    }
                }
            }
            Coordinates::Point(attribute) => {
                let points = Terms::load(index, batch, attribute).await?;
                for &node in batch {
                    let read = points.of(node).filter_map(|term| wkt_point(term.literal()?.lexical));
                    places.extend(read.map(|[longitude, latitude]| Place { node, latitude, longitude }));
                }
            }
        }
        pace.yield_now().await;
    }
    places.retain(|place| place.latitude.abs() <= 90.0 && place.longitude.abs() <= 180.0);
    Ok(places)
}

/// Publishers type coordinates in every way, and often not at all.
fn degrees(term: &Term) -> Option<f64> {
    term.literal()?.lexical.parse().ok()
}

/// The longitude and the latitude of `POINT(8.54 47.37)`. One on another body, or in another reference system, is none.
pub fn wkt_point(wkt: &str) -> Option<[f64; 2]> {
    let (kind, rest) = wkt.strip_prefix(LONGITUDE_FIRST).unwrap_or(wkt).split_once('(')?;
    let mut numbers = rest.trim_end().strip_suffix(')')?.split_whitespace().map(|number| number.parse().ok());
    kind.trim().eq_ignore_ascii_case("point").then_some([numbers.next()??, numbers.next()??])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_points_on_the_earth_are_read() {
        assert_eq!(wkt_point("Point(8.5 -47)"), Some([8.5, -47.0]));
        assert_eq!(wkt_point(&format!("{LONGITUDE_FIRST} POINT ( 1 2 ) ")), Some([1.0, 2.0]));
        for other in
            ["<http://www.wikidata.org/entity/Q405> Point(1 2)", "LINESTRING(1 2, 3 4)", "POINT(1)", "POINT EMPTY"]
        {
            assert_eq!(wkt_point(other), None, "{other}");
        }
    }
}
