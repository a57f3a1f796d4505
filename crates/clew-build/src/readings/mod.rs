//! Builds the readings of a graph: first as stated, and from that index the tidy one.

mod blanks;
mod feed;
mod graphs;
mod qualifiers;
mod source;
mod terms;

use std::io;
use std::rc::Rc;

use clew_index::format::{About, Table, Tidying};
use clew_index::{NodeId, Rule};
use clew_read::Report;
use clew_tidy::Changes;

use self::blanks::Blanks;
pub(crate) use self::feed::Feed;
use self::qualifiers::Qualifiers;
pub(crate) use self::source::cache_limit;
use crate::error::Error;
use crate::graph::{self, Collector};
use crate::options::{Options, Readings, RoleProperties};
use crate::progress::Progress;
use crate::spill::{Column, Scratch};
use crate::write::{self, Built, Tables};

/// A pass can uncover work for another. Nearly every graph is tidy after one, and the next finds nothing. Only
/// scaffolding nested in scaffolding takes more, one for each level.
const MOST_PASSES: usize = 8;

/// What every reading is built with.
struct Job<'a> {
    options: &'a Options,
    scratch: &'a Scratch,
    progress: &'a Progress<'a>,
}

/// A tidy reading, and what it takes to make the next from it.
struct Pass {
    reading: Rc<Tables>,
    blanks: Blanks,
    roles: RoleProperties,
    prefixes: Vec<(String, String)>,
}

pub(crate) fn build(
    collector: Collector,
    report: Report,
    options: &Options,
    scratch: &Scratch,
    progress: &Progress,
) -> Result<Built, Error> {
    if let Some(iri) = collector.unmet_graph() {
        return Err(Error::UnusedGraph(iri.to_owned()));
    }
    let job = Job { options, scratch, progress };
    let (stated, _) = job.index(collector, &options.roles, &report.prefixes)?;
    if options.readings == Readings::Stated {
        return Ok(Built::single(stated, report)?);
    }
    let stated = Rc::new(stated);
    let tidy = job.tidy(&stated, &report.prefixes)?;
    let mut stated = sole(stated)?;
    Ok(match tidy {
        None => {
            stated.head.tidy = Some(Tidying { stated_triples: stated.head.triples, ..Tidying::default() });
            Built::single(stated, report)?
        }
        Some(tidy) if options.readings == Readings::Tidy => Built::single(tidy, report)?,
        Some(tidy) => Built::double(tidy, stated, report)?,
    })
}

impl Job<'_> {
    /// Indexes one reading. Also gives the IDs of its blank nodes, in the order of their labels.
    fn index(
        &self,
        collector: Collector,
        roles: &RoleProperties,
        prefixes: &[(String, String)],
    ) -> Result<(Tables, Option<Column<NodeId>>), Error> {
        let Self { options, scratch, progress } = *self;
        let mut graph = graph::number(collector, roles, scratch, progress)?;
        if !options.store.is_empty() && graph.link_count > clew_rank::Adjacency::MOST_LINKS {
            return Err(Error::TooManyLinks);
        }
        let blank_ids = graph.blank_ids.take();
        Ok((write::index(graph, prefixes, &options.store, scratch, progress)?, blank_ids))
    }

    /// `None` if there is nothing to tidy.
    fn tidy(&self, stated: &Rc<Tables>, prefixes: &[(String, String)]) -> Result<Option<Tables>, Error> {
        let Self { options, scratch, progress } = *self;
        let rules = Vec::from_iter(Rule::ALL.iter().copied().filter(|rule| !options.without_rules.contains(rule)));
        let mut qualifiers = Qualifiers::new(options.readings == Readings::Both, scratch);
        let mut tidying = Tidying { stated_triples: stated.head.triples, ..Tidying::default() };
        let mut last: Option<Pass> = None;
        for _ in 0..MOST_PASSES {
            progress.show("Tidying", 0.0);
            let index = source::open(last.as_ref().map_or(stated, |last| &last.reading), scratch)?;
            let stated_ids = last.as_ref().map(|last| &last.blanks.stated_ids[..]);
            let mut feed = Feed::new(&index, options, scratch).tidying(stated_ids, &mut qualifiers);
            let changes = clew_tidy::tidy(&index, &rules, &mut feed, &|share| progress.show("Tidying", share))?;
            let (Some(changes), fed) = (changes, { feed }.fed) else { break };
            drop(index);
            record(&changes, &mut tidying);

            let before = last.take().map(|last| (last.roles, last.prefixes));
            let (roles, mut prefixes) = before.unwrap_or_else(|| (options.roles.clone(), prefixes.to_vec()));
            let roles = surviving(roles, &changes, &fed.collector);
            prefixes.iter_mut().for_each(|(_, namespace)| *namespace = changes.respell(namespace));
            let (reading, blank_ids) = self.index(fed.collector, &roles, &prefixes)?;
            let blanks =
                Blanks::new(&fed.blanks, blank_ids.as_deref().unwrap_or_default(), reading.head.nodes, scratch)?;
            last = Some(Pass { reading: Rc::new(reading), blanks, roles, prefixes });
        }
        let Some(Pass { reading, blanks, .. }) = last else { return Ok(None) };
        let mut tidy = sole(reading)?;
        tidy.tables[Table::Qualifiers as usize] = qualifiers.write(&blanks, scratch)?;
        tidy.head.tidy = Some(tidying);
        // A dump's record of itself is tidied away, but its licence still holds.
        if tidy.head.about == About::default() {
            tidy.head.about = stated.head.about.clone();
        }
        Ok(Some(tidy))
    }
}

fn record(changes: &Changes, tidying: &mut Tidying) {
    tidying.changed_triples = tidying.stated_triples.min(tidying.changed_triples + changes.triples);
    for (rule, counts) in &changes.counts {
        let total = tidying.rules.entry(rule.name().to_owned()).or_default();
        *total = [total[0] + counts[0], total[1] + counts[1]];
    }
}

/// The chosen properties that are left after a pass, as they are spelt then.
fn surviving(mut roles: RoleProperties, changes: &Changes, collector: &Collector) -> RoleProperties {
    for chosen in [&mut roles.type_of, &mut roles.subclass, &mut roles.label, &mut roles.image] {
        *chosen = chosen.iter().map(|iri| changes.respell(iri)).filter(|iri| collector.has_property(iri)).collect();
    }
    roles
}

/// Takes tables back once no index reads them.
fn sole(reading: Rc<Tables>) -> io::Result<Tables> {
    Rc::into_inner(reading).ok_or_else(|| io::ErrorKind::ResourceBusy.into())
}
