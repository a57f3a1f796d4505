//! The cheapest way to some triples: stored counts, a list of holders, or blocks of links and literals.

use std::borrow::Cow;

use clew_index::{Direction, Links, List, Literals, NodeId, PropertyId, PropertyStats, Selection, SetColumn};
use futures::future::try_join;
use futures::{StreamExt, TryStreamExt, stream};

use super::context::{Feed, Run};
use super::triples::{End, Triples, Wanted};
use crate::dataset::Dataset;
use crate::error::Flow;
use crate::rows::distinct;

/// This many blocks take a few milliseconds to decode.
const BLOCKS_AT_ONCE: usize = 32;
const LOADS_IN_FLIGHT: usize = 16;
/// Fewer bytes than this are fetched sooner than a cheaper way to them is found.
const CHEAP: u64 = 96 << 10;
/// With more literals than this to find, their column is read through.
const MOST_LOOKUPS: usize = 64;
/// With more subjects than this, it does not pay to ask which properties they have.
const MOST_SUBJECTS_ASKED: usize = 4096;

/// Some blocks, and the nodes whose triples are wanted of them.
struct Read<'a> {
    blocks: Selection,
    nodes: Option<Cow<'a, [NodeId]>>,
    /// `None` for literals.
    direction: Option<Direction>,
}

enum Loaded {
    Links(Direction, Links),
    Literals(Literals),
}

pub(super) async fn read(run: &Run<'_>, wanted: &Wanted, feed: Feed, take: impl AsyncFn(Triples) -> Flow) -> Flow {
    let (dataset, index) = (run.dataset, run.dataset.index);
    if !wanted.subjects.is_read && !wanted.objects.is_read {
        return take(counted(dataset, wanted).await?).await;
    }
    let stats = match wanted.only_property() {
        Some(property) => Some((property, dataset.stats(&[property]).await?[0])),
        None => None,
    };
    if let Some((direction, property)) = holders_suffice(wanted, stats) {
        let list = List::Holders(direction, property);
        let triples = |nodes: Vec<NodeId>| {
            Triples { properties: vec![property; nodes.len()], subjects: nodes, ..Triples::default() }.taken(direction)
        };
        if let Some(nodes) = nodes_of(dataset, wanted.ends(direction).0) {
            return take(triples(index.intersect(list, nodes).await?)).await;
        }
        let mut pieces = index.scan_list(list);
        while let Some(piece) = pieces.try_next().await? {
            take(triples(piece)).await?;
            run.checkpoint().await?;
        }
        return Ok(());
    }

    let (links, literals) = try_join(links(dataset, wanted, stats), literals(dataset, wanted, stats)).await?;
    let (mut loads, mut blocks) = (Vec::new(), if feed == Feed::All { BLOCKS_AT_ONCE } else { 1 });
    for read in links.iter().chain(&literals) {
        let mut rest = read.blocks.clone();
        while rest.blocks() > 0 {
            loads.push((read, rest.take(blocks)));
            blocks = BLOCKS_AT_ONCE.min(3 * blocks);
        }
    }
    let loads = stream::iter(loads).map(|(read, blocks)| async move {
        let loaded = match read.direction {
            Some(direction) => Loaded::Links(direction, index.load_links(&blocks).await?),
            None => Loaded::Literals(index.load_literals(&blocks).await?),
        };
        Flow::Ok((read.nodes.as_deref(), loaded))
    });
    let mut loads = loads.buffered(if feed == Feed::All { LOADS_IN_FLIGHT } else { 2 });
    while let Some((nodes, loaded)) = loads.try_next().await? {
        take(match loaded {
            Loaded::Links(direction, links) => from_links(wanted, direction, nodes, &links),
            Loaded::Literals(literals) => from_literals(dataset, wanted, nodes, &literals),
        })
        .await?;
        run.checkpoint().await?;
    }
    Ok(())
}

async fn counted(dataset: &Dataset<'_>, wanted: &Wanted) -> Flow<Triples> {
    let mut properties = wanted.properties.clone().unwrap_or_else(|| (0..dataset.index.head().properties).collect());
    properties.retain(|&property| wanted.has_property(property));
    let counts = dataset.stats(&properties).await?.into_iter().map(PropertyStats::triples);
    let (properties, weights) = properties.into_iter().zip(counts).filter(|&(_, count)| count > 0).unzip();
    Ok(Triples { properties, weights, ..Triples::default() })
}

/// Where it matters only which nodes have a property, that is stored.
fn holders_suffice(wanted: &Wanted, stats: Option<(PropertyId, PropertyStats)>) -> Option<(Direction, PropertyId)> {
    let (property, stats) = stats.filter(|stats| wanted.has_property(stats.0))?;
    let suffices = |&direction: &Direction| {
        let are_all_listed = direction == Direction::Out || stats.literals == 0;
        let is_once_each = stats.holders(direction) == stats.triples();
        are_all_listed && !wanted.ends(direction).1.is_read && (is_once_each || !wanted.counts)
    };
    Some((Direction::BOTH.into_iter().find(suffices)?, property))
}

fn nodes_of<'a>(dataset: &Dataset, end: &'a End) -> Option<&'a [NodeId]> {
    end.among.as_deref().map(|terms| &terms[..terms.partition_point(|&id| dataset.is_node(id))])
}

async fn links<'a>(
    dataset: &Dataset<'_>,
    wanted: &'a Wanted,
    stats: Option<(PropertyId, PropertyStats)>,
) -> Flow<Option<Read<'a>>> {
    let (index, known) = (dataset.index, |direction| nodes_of(dataset, wanted.ends(direction).0));
    if stats.is_some_and(|(_, stats)| stats.links == 0) || Direction::BOTH.iter().any(|&it| known(it) == Some(&[])) {
        return Ok(None);
    }
    let select = async |direction, nodes: Option<Cow<'a, [NodeId]>>| {
        let blocks = index.select_links(direction, nodes.as_deref(), wanted.only_property()).await?;
        Flow::Ok(Read { blocks, nodes, direction: Some(direction) })
    };
    let keys = |direction| known(direction).map(|it| it.len() as u64).or(stats.map(|it| it.1.holders(direction)));
    // An end that is known comes first. Else it is the one that is read, whose lists need only be measured.
    let mut directions = Direction::BOTH;
    directions.sort_by_key(|&it| (known(it).is_none(), !wanted.ends(it).0.is_read, keys(it)));

    let mut best: Option<(u64, Read)> = None;
    for direction in directions {
        let is_worth_a_look = |(price, _): &(u64, Read)| {
            *price > CHEAP
                && keys(direction).is_some_and(|own| known(direction).is_some() || Some(2 * own) < keys(directions[0]))
        };
        if !best.as_ref().is_none_or(is_worth_a_look) {
            break;
        }
        let nodes = match (known(direction), stats) {
            (Some(nodes), _) => Some(Cow::Borrowed(nodes)),
            (None, Some((property, _))) => Some(index.list(List::Holders(direction, property)).await?.into()),
            (None, None) => None,
        };
        let read = select(direction, nodes).await?;
        let price = index.price(&read.blocks);
        if best.as_ref().is_none_or(|(least, _)| price < *least) {
            best = Some((price, read));
        }
    }
    Ok(best.map(|(_, read)| read))
}

async fn literals<'a>(
    dataset: &Dataset<'_>,
    wanted: &'a Wanted,
    stats: Option<(PropertyId, PropertyStats)>,
) -> Flow<Option<Read<'a>>> {
    let (index, mut nodes) = (dataset.index, nodes_of(dataset, &wanted.subjects).map(Cow::Borrowed));
    let is_literal = |id: &u32| dataset.terms.borrow().literal(*id).is_some();
    let objects = wanted.objects.among.as_ref().map(|all| Vec::from_iter(all.iter().copied().filter(is_literal)));
    if stats.is_some_and(|(_, stats)| stats.literals == 0) || objects.as_ref().is_some_and(Vec::is_empty) {
        return Ok(None);
    }
    if let (Some((property, _)), Some(objects)) = (stats, objects.filter(|all| all.len() <= MOST_LOOKUPS))
        && let Some(mut candidates) = dataset.candidates(property, &objects).await?
    {
        candidates.retain(|node| nodes.as_ref().is_none_or(|nodes| nodes.binary_search(node).is_ok()));
        nodes = Some(candidates.into());
    }
    let mut properties = wanted.properties.clone();
    if let (None, Some(nodes)) = (&properties, nodes.as_deref().filter(|nodes| nodes.len() <= MOST_SUBJECTS_ASKED)) {
        let sets = index.sets(SetColumn::Properties(Direction::Out), nodes).await?;
        properties = Some(distinct(&Vec::from_iter(nodes.iter().flat_map(|&node| sets.of(node)).copied())));
    }
    let blocks = index.select_literals(properties.as_deref(), nodes.as_deref()).await?;
    Ok(Some(Read { blocks, nodes, direction: None }))
}

fn from_links(wanted: &Wanted, direction: Direction, nodes: Option<&[NodeId]>, links: &Links) -> Triples {
    let (far, mut found) = (wanted.ends(direction).1, Triples::default());
    links.each(nodes, |node, property, others| {
        if !wanted.has_property(property) {
            return;
        }
        match far.among.as_deref() {
            _ if !far.is_read => found.weights.push(others.len() as u64),
            Some(few) if 8 * few.len() < others.len() || few.len() == 1 => {
                found.objects.extend(few.iter().filter(|other| others.binary_search(other).is_ok()));
            }
            _ => found.objects.extend_from_slice(others),
        }
        let len = found.weights.len().max(found.objects.len());
        found.subjects.resize(len, node);
        found.properties.resize(len, property);
    });
    found.taken(direction)
}

fn from_literals(dataset: &Dataset, wanted: &Wanted, subjects: Option<&[NodeId]>, literals: &Literals) -> Triples {
    let (mut terms, mut found) = (dataset.terms.borrow_mut(), Triples::default());
    let is_wanted = |property| wanted.has_property(property);
    literals.each(is_wanted, subjects, |property, subject, value| {
        match wanted.objects.among.as_deref() {
            _ if !wanted.objects.is_read => {}
            None => found.objects.push(terms.add(value)),
            Some(&[only]) if terms.literal(only) == Some(value) => found.objects.push(only),
            Some([_]) => return,
            Some(_) => match terms.find(value) {
                Some(known) => found.objects.push(known),
                None => return,
            },
        }
        found.subjects.push(subject);
        found.properties.push(property);
    });
    found
}
