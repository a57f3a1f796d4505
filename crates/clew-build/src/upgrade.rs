//! Builds an index from another.

use std::rc::Rc;

use clew_index::source::Source;
use clew_index::{Index, PropertyId, Reading, iri};
use clew_rank::Metric;
use clew_read::Report;
use clew_tidy::wait;

use crate::error::Error;
use crate::options::Options;
use crate::progress::Progress;
use crate::readings::{self, Feed};
use crate::spill::Scratch;
use crate::vocabulary;
use crate::write::Built;

/// The label properties of an index of version 1, unless others were chosen.
const VERSION_1_LABELS: &[&str] = &[
    iri!(skos:prefLabel),
    iri!(rdfs:label),
    iri!(schema:name),
    iri!(schema_http:name),
    iri!(foaf:name),
    iri!(dcterms:title),
    iri!(dc:title),
];

/// Builds an index anew from the stated triples of another, of any version, in memory or on the local disk.
///
/// It keeps the prefixes, and whichever of the chosen properties and the stored rankings `options` leaves open.
/// `progress` is as for [`Builder::finish`](crate::Builder::finish).
pub fn rebuild(old: Rc<dyn Source>, mut options: Options, progress: &dyn Fn(&str, f64)) -> Result<Built, Error> {
    let (index, scratch) = (wait(Index::open(old))?, Scratch::new(options.memory, options.temp.clone()));
    if !index.holds(Reading::Stated) {
        return Err(Error::NoStatedReading);
    }
    index.limit_cache(readings::cache_limit(&scratch));
    inherit(&index, &mut options)?;
    let report = Report { prefixes: index.head().prefixes.clone().into_iter().collect(), ..Report::default() };
    let mut feed = Feed::new(&index, &options, &scratch);
    feed.fed.collector = feed.fed.collector.within(&options.graphs);
    clew_tidy::copy(&index, &mut feed, &|share| progress("Reading the index", share))?;
    let collector = { feed }.fed.collector;
    drop(index);
    readings::build(collector, report, &options, &scratch, &Progress::new(progress))
}

fn inherit(index: &Index, options: &mut Options) -> clew_index::Result<()> {
    let (head, Options { roles, store, without, .. }) = (index.head(), options);
    if store.is_empty() {
        *store = Metric::ALL
            .into_iter()
            .filter(|metric| head.rankings.iter().skip(1).any(|name| name == metric.name()))
            .collect();
    }
    let (images, labels, default_labels) = match index.preamble().version {
        1 => (vocabulary::IMAGE.to_vec(), &head.roles.label, VERSION_1_LABELS),
        _ => ([vocabulary::IMAGE, vocabulary::FIELD_IMAGE].concat(), &head.naming.given, &[][..]),
    };
    for (chosen, old, defaults) in [
        (&mut roles.type_of, &head.roles.type_of, vocabulary::TYPE),
        (&mut roles.subclass, &head.roles.subclass, vocabulary::SUBCLASS),
        (&mut roles.image, &head.roles.image, &images[..]),
        (&mut roles.label, labels, default_labels),
    ] {
        // The defaults stay defaults, and so go on improving.
        if chosen.is_empty() && *old != used(index, defaults)? {
            let cards = wait(index.cards(&Vec::from_iter(old.iter().map(|&id| head.property_card(id)))))?;
            *chosen = cards.into_iter().map(|card| card.iri).filter(|iri| !without.contains(iri)).collect();
        }
    }
    Ok(())
}

fn used(index: &Index, iris: &[&str]) -> clew_index::Result<Vec<PropertyId>> {
    iris.iter().filter_map(|iri| wait(index.property(iri)).transpose()).collect()
}
