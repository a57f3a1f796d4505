//! The most important nodes by some metric.

mod listing;
mod present;
mod scores;

use clew_index::{List, NodeId};
use clew_rank::{Adjacency, MOST_STEPS, Scores};
use clew_wire::text::{bytes, grouped};
use clew_wire::{Error, ErrorCode, RankRequest, Ranking};

use self::listing::Order;
pub(crate) use self::scores::Kept;
use self::scores::Source;
use crate::context::Context;
use crate::failure::{Result, require};

/// Comparing two metrics takes about 40 bytes a node, and a browser's worker has 4 GB in all.
const MOST_PLOTTED: u64 = if cfg!(target_family = "wasm") { 40_000_000 } else { 1 << 32 };

/// A request with its names looked up.
struct Asked<'a> {
    context: &'a Context<'a>,
    request: &'a RankRequest,
    scope: Scope,
    /// The label of the class, and the focus in words.
    class: Option<String>,
    focus: Option<String>,
}

/// The nodes that may be listed.
enum Scope {
    All,
    Class { class: NodeId, members: u64 },
    Nodes(Vec<NodeId>),
}

pub(super) async fn answer(context: &Context<'_>, request: &RankRequest) -> Result<Ranking> {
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
        context.host.update(Ranking { doing: Some("reading all scores".to_owned()), ..ranking.clone() }.into());
    }

    let nodes = asked.nodes().await?;
    let nodes = nodes.as_deref();
    let update = |ranking: &Ranking, doing: &str, progress: f64| {
        context.host.update(Ranking { doing: Some(doing.to_owned()), progress, ..ranking.clone() }.into());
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
    let (scores, seconds) = source.scores(context, request, &reading, &|scores| Box::pin(estimated(scores))).await?;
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

/// The scores of `nodes`, or of all.
fn within(scores: &Scores, nodes: Option<&[NodeId]>) -> Vec<f32> {
    nodes
        .map_or_else(|| scores.values.clone(), |nodes| nodes.iter().map(|&node| scores.values[node as usize]).collect())
}

impl<'a> Asked<'a> {
    async fn new(context: &'a Context<'a>, request: &'a RankRequest) -> Result<Self> {
        let class = match &request.class {
            Some(name) => context.class_or_everything(name).await?,
            None => None,
        };
        let label = context.things(class.as_slice()).await?.pop().map(|class| class.label);
        if !request.focus.is_empty() {
            let focus = context.focus(&request.focus).await?;
            let mut nodes = clew_charts::focus(context.index, &focus.chain, &context.pace).await?;
            if let Some(class) = class {
                nodes = context.index.intersect(List::Members(class), &nodes).await?;
            }
            let words = focus.words(context.head(), &focus.labelled(context).await?).0;
            return Ok(Self { context, request, scope: Scope::Nodes(nodes), class: label, focus: Some(words) });
        }
        let scope = match class {
            Some(class) => {
                let members = context.index.class_stats(&[class]).await?[0].map_or(0, |stats| stats.members);
                Scope::Class { class, members }
            }
            None => Scope::All,
        };
        Ok(Self { context, request, scope, class: label, focus: None })
    }

    fn count(&self) -> u64 {
        match &self.scope {
            Scope::All => self.context.head().nodes.into(),
            Scope::Class { members, .. } => *members,
            Scope::Nodes(nodes) => nodes.len() as u64,
        }
    }

    /// The nodes of the scope in rising order, unless it holds all.
    async fn nodes(&self) -> clew_index::Result<Option<Vec<NodeId>>> {
        Ok(match &self.scope {
            Scope::All => None,
            Scope::Class { class, .. } => Some(self.context.index.list(List::Members(*class)).await?),
            Scope::Nodes(nodes) => Some(nodes.clone()),
        })
    }
}
