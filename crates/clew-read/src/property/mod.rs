//! A property graph, as tables of things and tables of links, and its way to triples.
//!
//! The readers fill the tables (`table`), and each column keeps a `profile` of its cells. When all are there, `joins`
//! finds which keys the links and the other columns refer to, `roles` which columns are names and classes, and
//! `typing` what the rest hold. Then `things` and `links` write the rows.

mod column;
mod dates;
mod foreign_keys;
mod iris;
mod joins;
mod key_set;
mod kgtk;
mod links;
mod lists;
mod numbers;
mod overlap;
mod profile;
mod roles;
mod row;
mod summary;
mod table;
mod things;
mod typing;
mod words;
mod writer;

use clew_wire::ReadKind;
pub(crate) use column::{Column, Datatype};
pub(crate) use dates::is_date;
pub(crate) use lists::Separator;
pub(crate) use row::Row;
pub(crate) use table::{Origin, Table};
pub(crate) use words::{RELATION, is_id, key, stem};

use self::iris::{Iris, Namespaces};
use self::key_set::KeySet;
use self::writer::Writer;
use crate::Error;
use crate::held::Destination;
use crate::spool::Spool;

/// A slot of a hash set, with its share of the empty ones.
const KEY_BYTES: usize = 16;

/// `share` is the bytes of memory for the keys that are checked.
pub(crate) fn write(mut tables: Vec<Table>, rows: &Spool, share: usize, to: &mut Destination<'_>) -> Result<(), Error> {
    let mut namespaces = Namespaces::new(&to.settings.namespace);
    // The nodes of a network are its own. All other tables may refer to each other.
    let (mut networks, mut shared): (Vec<_>, Vec<_>) =
        tables.iter_mut().filter(|table| table.kind != ReadKind::Skip).partition(|it| it.origin == Origin::Network);
    joins::join(&mut shared, rows, &mut namespaces)?;
    for network in networks.chunk_by_mut(|a, b| a.rows_at == b.rows_at) {
        joins::join(network, rows, &mut namespaces)?;
    }
    for table in tables.iter_mut().filter(|table| table.kind != ReadKind::Skip) {
        roles::assign(table, to.settings.qualifiers);
        typing::assign(table, &to.settings.corrections, to.log);
    }
    let named = Vec::from_iter(tables.iter().filter(|it| !it.names.is_empty()).map(|it| it.namespace.clone()));
    tables.iter().for_each(|table| to.log.read_as(summary::of(table)));

    // Things come first, so that the links can be checked against them.
    tables.sort_by_key(|table| table.kind != ReadKind::Things);
    let (mut keys, mut iris) = (KeySet::new(share / KEY_BYTES), Iris::new(&to.settings.namespace));
    for table in &tables {
        let writer = &mut Writer::new(table, &mut iris, to.output(&table.name));
        match table.kind {
            ReadKind::Things => things::write(writer, rows, &mut keys, named.contains(&table.namespace)),
            ReadKind::Links | ReadKind::Undirected => links::write(writer, rows, &keys),
            ReadKind::Triples | ReadKind::Skip => Ok(()),
        }
        .map_err(|stop| stop.in_file(&table.name))?;
    }
    iris.prefixes().for_each(|(prefix, namespace)| to.log.prefix(prefix, namespace));
    Ok(())
}
