//! What sets each of the most similar things apart from the others, and from the one that was asked about.

use clew_index::{Direction, NodeId, Result, sort};
use clew_rank::similar::{Alike, Feature, Reason};
use futures::future::try_join_all;

use crate::context::Context;
use crate::labels::distinct;

const CONTRASTED: usize = 50;
const REASONS: usize = 3;
const DIFFERENCES: usize = 2;
/// The links of a node with more than this are not read.
const LARGEST_DEGREE: u32 = 5000;

pub(super) struct Contrast {
    pub reasons: Vec<Reason>,
    pub differences: Vec<Feature>,
    pub difference_count: Option<u32>,
}

/// One for each of the first few of `listed`.
pub(super) async fn contrasts(context: &Context<'_>, asked: NodeId, listed: &[Alike]) -> Result<Vec<Contrast>> {
    let (listed, degrees) = (&listed[..listed.len().min(CONTRASTED)], context.index.degrees().await?);
    let is_read = |node: &NodeId| degrees.of(*node) <= LARGEST_DEGREE;
    let nodes = distinct(listed.iter().map(|alike| alike.node).chain([asked]).filter(is_read));
    let links = try_join_all(Direction::BOTH.map(|direction| context.index.links(direction, &nodes))).await?;
    let features = |node: NodeId| {
        let lists =
            Direction::BOTH.into_iter().zip(&links).flat_map(|(way, links)| links.of(node).map(move |it| (way, it)));
        let each = |(direction, (property, others)): (Direction, (u32, &[NodeId]))| {
            Vec::from_iter(others.iter().map(|&other| Feature { direction, property, other }))
        };
        Vec::from_iter(lists.flat_map(each))
    };
    let key = |it: &Feature| (it.direction, it.property, it.other);
    let mut own = if is_read(&asked) { features(asked) } else { Vec::new() };
    sort::by_key(&mut own, key);
    let own_nodes = distinct(own.iter().map(|it| it.other).chain([asked]));

    let contrast = |alike: &Alike| {
        // They come rarest first, and a stable sort keeps that among equals.
        let mut reasons = Vec::from_iter(alike.reasons.iter().copied().take(100));
        sort::by_key(&mut reasons, |reason| {
            listed.iter().filter(|other| other.reasons.iter().take(100).any(|it| it == reason)).count()
        });
        let is_known = is_read(&asked) && is_read(&alike.node);
        let mut differences = if is_known { features(alike.node) } else { Vec::new() };
        differences.retain(|it| it.other != asked && own.binary_search_by_key(&key(it), key).is_err());
        let difference_count = is_known.then_some(differences.len() as u32);
        // Another value of a property that both have tells most, and then what is well known.
        let is_comparable =
            |it: &Feature| own.iter().any(|own| (own.direction, own.property) == (it.direction, it.property));
        differences.retain(|it| own_nodes.binary_search(&it.other).is_err());
        sort::by_key(&mut differences, |it| (it.direction == Direction::In, !is_comparable(it), it.other));
        let is_first =
            |&(at, it): &(usize, &Feature)| differences[..at].iter().all(|told| told.property != it.property);
        let differences =
            differences.iter().enumerate().filter(is_first).map(|(_, it)| *it).take(DIFFERENCES).collect();
        Contrast { reasons: telling(&reasons, REASONS), differences, difference_count }
    };
    Ok(listed.iter().map(contrast).collect())
}

/// The first `count`. A link that is stated in both directions is told only once.
pub(super) fn telling(reasons: &[Reason], count: usize) -> Vec<Reason> {
    let link = |reason: &Reason| match *reason {
        Reason::Shared(feature) | Reason::Linked(feature) => (Some(feature.property), feature.other),
        Reason::Class(class) => (None, class),
    };
    let is_new = |&(at, reason): &(usize, &Reason)| reasons[..at].iter().all(|told| link(told) != link(reason));
    reasons.iter().enumerate().filter(is_new).take(count).map(|(_, reason)| *reason).collect()
}
