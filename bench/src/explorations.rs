//! The random explorations of "Efficiently Charting RDF": up to four clicks, with larger bars likelier.

use anyhow::Result;
use clew_charts::{Categories, Chain, ChartQuery, Engine, Filter, Hop, chart};
use clew_index::{Direction, Index, List};
use clew_task::Pace;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The distinct charts, none of them empty, that `count` explorations pass through.
pub(crate) async fn charts(index: &Index, count: usize) -> Result<Vec<ChartQuery>> {
    let (mut random, mut questions) = (Xoshiro256PlusPlus::seed_from_u64(1), Vec::<ChartQuery>::new());
    for _ in 0..count {
        let (mut chain, mut class, mut hop) = (Chain::default(), None, None);
        for _ in 0..4 {
            let categories = match (hop.take(), random.random_range(0..3usize)) {
                (Some(hop), _) => {
                    chain.cross(hop);
                    Categories::Classes
                }
                (None, 2) => Categories::Subclasses(class),
                (None, way) => Categories::Properties(Direction::BOTH[way]),
            };
            let question = ChartQuery { engine: Engine::Exact, ..ChartQuery::new(chain.clone(), categories) };
            let bars = chart(index, &question, &Pace::default(), async |_| Ok(())).await?.bars;
            let Ok(&(category, _)) = bars.choose_weighted(&mut random, |bar| bar.1.value) else { break };
            if !questions.iter().any(|known| known.chain == chain && known.categories == categories) {
                questions.push(question);
            }
            if let Categories::Properties(direction) = categories {
                hop = Some(Hop { direction, property: category });
                chain.keep(Filter::In(List::Holders(direction, category)));
            } else {
                class = Some(category);
                chain.keep(Filter::In(List::Members(category)));
            }
        }
    }
    Ok(questions)
}
