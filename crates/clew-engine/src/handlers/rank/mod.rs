//! The most important nodes by some metric.

mod listing;
mod present;
mod scope;
mod scores;

use clew_rank::{Adjacency, MOST_STEPS, Scores};
use clew_wire::text::{bytes, grouped};
use clew_wire::{Error, ErrorCode, RankRequest, Ranking};

use self::listing::Order;
use self::scope::{Asked, within};
use self::scores::Source;
use crate::context::Context;
use crate::failure::{Result, require};
use crate::handler::Handler;

/// Comparing two metrics takes about 40 bytes a node, and a browser's worker has 4 GB in all.
const MOST_PLOTTED: u64 = if cfg!(target_family = "wasm") { 40_000_000 } else { 1 << 32 };

impl Handler for RankRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Ranking> {
        require((1..=MOST_STEPS).contains(&request.steps), "A walk has 1 to 6 steps. Ask for a number in that range.")?;
        if !request.exact {
            context.limit_time(request.timeout)?;
        }
        let asked = Asked::new(context, request).await?;
        let source = Source::of(context, request, request.metric);
        let other = request.against.map(|metric| Source::of(context, request, metric));
        let is_computed = |source: &Source| matches!(source, Source::Computed(_));
        if (is_computed(&source) || other.iter().any(is_computed)) && context.head().links > Adjacency::MOST_LINKS {
            let most = grouped(Adjacency::MOST_LINKS);
            let message = format!(
                "This metric holds all links in memory, and there is room for {most}. Rank by PageRank or degree, or by a \
             metric stored with `clew build --store`."
            );
            return Err(Error::new(ErrorCode::TooLarge, message).into());
        }

        // A stored order is listed without reading every score, so its top comes at once.
        let mut ranking = Ranking::default();
        if let Some(order) = source.order() {
            ranking = asked.present(&order, None).await?;
            if !request.distribution && other.is_none() {
                return Ok(ranking);
            } else if u64::from(context.head().nodes) > MOST_PLOTTED {
                let note = "Exact scores. They are too many to plot or compare here, but `clew rank` can.";
                return Ok(Ranking { note: Some(note.to_owned()), ..ranking });
            }
        }
        let download = source.download(context) + other.as_ref().map_or(0, |other| other.download(context));
        if request.max_download.is_some_and(|most| download > most) {
            let note = format!("This needs up to {} of the graph, which is more than may be fetched.", bytes(download));
            return Ok(Ranking { download: Some(download), note: Some(note), ..ranking });
        } else if ranking.exact {
            context.caller.update(Ranking { doing: Some("reading all scores".to_owned()), ..ranking.clone() }.into());
        }

        let nodes = asked.nodes().await?;
        let nodes = nodes.as_deref();
        let update = |ranking: &Ranking, doing: &str, progress: f64| {
            context.caller.update(Ranking { doing: Some(doing.to_owned()), progress, ..ranking.clone() }.into());
        };
        let reading = |progress| update(&ranking, "reading the links", progress);
        // A second metric that takes no computing is compared with every estimate of the first.
        let known = match other.as_ref().filter(|other| !is_computed(other)) {
            Some(other) => Some(other.scores(context, request, &reading, &|_| Box::pin(async { Ok(()) })).await?.0),
            None => None,
        };
        let present = async |scores: &Scores| {
            let order = source.order().unwrap_or(Order::Scores(scores, nodes));
            let distribution = request.distribution.then(|| present::distribution(&within(scores, nodes)));
            let ranking = asked.present(&order, distribution).await?;
            match &known {
                Some(others) => asked.compare(ranking, [scores, others], nodes).await,
                None => Ok(ranking),
            }
        };
        let estimated = async |scores: Scores| {
            update(&present(&scores).await?, "estimating", scores.progress);
            Ok(())
        };
        let (scores, seconds) =
            source.scores(context, request, &reading, &|scores| Box::pin(estimated(scores))).await?;
        let ranking = Ranking { seconds, ..present(&scores).await? };
        let Some(other) = other.filter(is_computed) else { return Ok(ranking) };

        // The second metric gets as long as the first.
        if !request.exact {
            context.limit_time(context.pace.elapsed().as_secs_f64() + request.timeout)?;
        }
        let compared = async |others: &Scores| asked.compare(ranking.clone(), [&scores, others], nodes).await;
        let reading = |progress| update(&ranking, "reading the links", progress);
        reading(0.0);
        let estimated = async |others: Scores| {
            update(&compared(&others).await?, "estimating the comparison", others.progress);
            Ok(())
        };
        let (others, _) = other.scores(context, request, &reading, &|others| Box::pin(estimated(others))).await?;
        Ok(compared(&others).await?)
    }
}
