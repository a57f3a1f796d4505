//! Where the nodes of a focus lie, gathered into the cells of a grid.

use std::cmp::Reverse;

use clew_charts::Place;
use clew_index::sort;
use clew_wire::{Places, PlacesRequest, Spot};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::coordinates;
use crate::failure::Result;
use crate::handler::Handler;

const MOST_CELLS: u32 = 200;
/// Each name may cost a fetch.
const MOST_NAMED: usize = 400;

impl Handler for PlacesRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Places> {
        let focus = context.focus(&request.steps).await?;
        let Some((source, nodes)) = coordinates::of(context, &focus.chain).await? else { return Ok(Places::default()) };
        if request.cells == 0 {
            return Ok(Places { count: nodes.len() as u64, ..Places::default() });
        }
        let mut places = clew_charts::places(context.index, &nodes, source, &context.pace).await?;
        places.dedup_by_key(|place| place.node);
        let bounds = places.iter().fold([90.0f64, 180.0, -90.0, -180.0], |[south, west, north, east], at| {
            [south.min(at.latitude), west.min(at.longitude), north.max(at.latitude), east.max(at.longitude)]
        });
        let side =
            (bounds[2] - bounds[0]).max(bounds[3] - bounds[1]).max(1e-6) / f64::from(request.cells.min(MOST_CELLS));

        // Nodes come best connected first, so a cell's first stands for it.
        let mut cells: FxHashMap<[i32; 2], (Place, u64)> = FxHashMap::default();
        for &place in &places {
            let cell = [(place.latitude - bounds[0]) / side, (place.longitude - bounds[1]) / side].map(|at| at as i32);
            let (sum, count) = cells.entry(cell).or_insert((Place { latitude: 0.0, longitude: 0.0, ..place }, 0));
            (sum.latitude, sum.longitude, *count) =
                (sum.latitude + place.latitude, sum.longitude + place.longitude, *count + 1);
        }
        let mut cells: Vec<(Place, u64)> = cells.into_values().collect();
        sort::by_key(&mut cells, |(sum, count)| (Reverse(*count), sum.node));
        let leaders: Vec<_> = cells.iter().take(MOST_NAMED).map(|(sum, _)| sum.node).collect();
        let mut things = context.things(&leaders).await?.into_iter();
        let spot = |(sum, count): (Place, u64)| Spot {
            latitude: sum.latitude / count as f64,
            longitude: sum.longitude / count as f64,
            count,
            thing: things.next(),
        };
        Ok(Places { count: places.len() as u64, bounds, spots: cells.into_iter().map(spot).collect() })
    }
}
