//! Finds each table's key, and the tables that the ends of links refer to.

use clew_wire::{ColumnRole, ReadKind, ReadingChoice, ReadingQuestion};
use rustc_hash::FxHashMap;

use super::iris::Namespaces;
use super::overlap::{At, Overlap, id_column, names};
use super::table::{Origin, Table};
use super::{foreign_keys, words};
use crate::Error;
use crate::corrections::names_table;
use crate::spool::Spool;

const NEARLY_ALL: f64 = 0.9;
const MANY: f64 = 0.5;

pub(super) fn join(tables: &mut [&mut Table], spool: &Spool, namespaces: &mut Namespaces) -> Result<(), Error> {
    let overlap = Overlap::measure(tables, spool)?;
    let mut ends: Vec<At> = Vec::new();
    for (t, table) in tables.iter().enumerate().filter(|(_, table)| table.has_links()) {
        ends.extend((0..table.columns.len()).filter(|&c| table.columns[c].is_end()).map(|c| (t, c)));
    }
    for (t, table) in tables.iter_mut().enumerate() {
        table.key = key_for_ends(table, t, &ends, &overlap);
    }
    let mut targets = given_targets(tables)?;
    for &end in ends.iter().filter(|&&(t, c)| tables[t].columns[c].space.is_none()) {
        if let Some(target) = named_table(tables, end, &overlap) {
            targets.entry(end).or_insert(target);
        }
    }
    let is_open = |&(t, c): &At| !targets.contains_key(&(t, c)) && tables[t].columns[c].space.is_none();
    let open_ends = Vec::from_iter(ends.iter().copied().filter(is_open));
    let sharing = sharing(tables, &open_ends, &overlap)?;
    foreign_keys::find(tables, &overlap, &mut targets);

    let mut spaces: FxHashMap<Option<String>, String> = FxHashMap::default();
    let mut namespace = |space: &Option<String>, namespaces: &mut Namespaces| {
        spaces.entry(space.clone()).or_insert_with(|| namespaces.fresh(space.as_deref().unwrap_or("node"))).clone()
    };
    for (t, table) in tables.iter_mut().enumerate().filter(|(_, table)| table.kind == ReadKind::Things) {
        let space = table.key.and_then(|key| table.columns[key].space.clone());
        let is_shared = sharing.contains(&t) || space.is_some();
        table.is_joined = is_shared && !ends.is_empty() || ends.iter().any(|end| targets.get(end) == Some(&t));
        table.namespace = if is_shared { namespace(&space, namespaces) } else { namespaces.fresh(&table.stem) };
    }
    for (&(t, c), &target) in &targets {
        let (name, namespace) = (tables[target].name.clone(), tables[target].namespace.clone());
        (tables[t].columns[c].table, tables[t].columns[c].namespace) = (Some(name), Some(namespace));
    }
    for pair in ends.chunk_by(|a, b| a.0 == b.0) {
        let is_known =
            |&end: &At| sharing.iter().any(|&t| tables[t].key.is_some_and(|key| overlap.share(end, (t, key)) > 0.0));
        let meets_nodes = !sharing.is_empty() && (!tables[pair[0].0].is_guessed || pair.iter().any(is_known));
        let table = &mut *tables[pair[0].0];
        let is_directed = |&(_, c): &At| table.columns[c].namespace.is_some() || table.columns[c].space.is_some();
        table.is_joined = meets_nodes || table.origin == Origin::Network || pair.iter().any(is_directed);
        if table.is_joined || table.format == "KGTK" {
            table.namespace = namespace(&None, namespaces);
            for column in table.columns.iter_mut().filter(|column| column.is_end() && column.namespace.is_none()) {
                column.namespace = Some(namespace(&column.space, namespaces));
            }
        }
        adopt_header(table, |c| targets.contains_key(&(pair[0].0, c)));
    }
    Ok(())
}

/// A table's ID, unless links refer to another of its columns, as GraphRAG's do to titles and d3's to positions.
fn key_for_ends(table: &Table, t: usize, ends: &[At], overlap: &Overlap) -> Option<usize> {
    let score = |c: usize| ends.iter().map(|&end| overlap.share(end, (t, c))).sum::<f64>();
    let is_referred = |c: &&usize| ends.iter().any(|&end| overlap.share(end, (t, **c)) >= MANY);
    let id = id_column(table).filter(|_| table.kind == ReadKind::Things);
    let referred = overlap.candidates[t].iter().filter(is_referred);
    referred.fold(id, |best, &c| if best.is_none_or(|best| score(c) > score(best)) { Some(c) } else { best })
}

/// The tables that the user says columns refer to.
fn given_targets(tables: &[&mut Table]) -> Result<FxHashMap<At, usize>, Error> {
    let mut targets = FxHashMap::default();
    for (t, table) in tables.iter().enumerate() {
        for (c, given) in table.columns.iter().enumerate().filter_map(|(c, column)| Some((c, column.table.as_ref()?))) {
            let target = tables.iter().position(|it| it.kind == ReadKind::Things && names_table(given, &it.name));
            let unknown =
                || Error::Option(format!("--column refers to `{given}`, which is no table of things in the input"));
            targets.insert((t, c), target.ok_or_else(unknown)?);
        }
    }
    Ok(targets)
}

/// The table that an end's header names, as `person_id` does `people`.
fn named_table(tables: &[&mut Table], end @ (t, c): At, overlap: &Overlap) -> Option<usize> {
    let top = tables[t].doubtful_top.as_ref().and_then(|top| top.get(c));
    let header = top.unwrap_or(&tables[t].columns[c].name);
    let fits = |other: usize, key| names(header, tables[other], key) && overlap.share(end, (other, key)) >= MANY;
    (0..tables.len()).find(|&other| tables[t].is_plain() && tables[other].key.is_some_and(|key| fits(other, key)))
}

/// A first row whose ends name tables is a header.
fn adopt_header(table: &mut Table, refers: impl Fn(usize) -> bool) {
    let is_header = (0..table.columns.len()).any(|c| !table.columns[c].is_corrected && refers(c));
    if let Some(top) = table.doubtful_top.take_if(|_| is_header) {
        top.cells().for_each(|(c, cell)| cell.clone_into(&mut table.columns[c].name));
    }
}

/// The tables of things that have one set of keys, which the `ends` refer to.
fn sharing(tables: &[&mut Table], ends: &[At], overlap: &Overlap) -> Result<Vec<usize>, Error> {
    let is_open = |t: usize, key: usize| tables[t].columns[key].space.is_none();
    let mut keys =
        Vec::from_iter((0..tables.len()).filter_map(|t| Some((t, tables[t].key.filter(|&key| is_open(t, key))?))));
    let score = |key: At| ends.iter().map(|&end| overlap.share(end, key)).sum::<f64>();
    let says_nodes = |t: usize| !ends.is_empty() && words::says_nodes(&tables[t].stem);
    keys.sort_by(|&a, &b| says_nodes(b.0).cmp(&says_nodes(a.0)).then(score(b).total_cmp(&score(a))));
    let is_sampled = ends.iter().any(|&(t, c)| !tables[t].columns[c].profile.values.is_whole());
    let mut shared: Vec<At> = Vec::new();
    for key @ (t, c) in keys {
        let (table, is_referred) = (&tables[t], score(key) > 0.0);
        // Numbers from 1 are in every table. That two tables have the same does not make their things the same.
        let clashes = |&&other: &&At| {
            let headers = |t: usize| tables[t].columns.iter().map(|column| &column.name);
            let is_another_part = says_nodes(t) && headers(t).eq(headers(other.0));
            let overlaps = overlap.share(key, other).max(overlap.share(other, key)) >= MANY;
            table.columns[c].profile.is_numeric() && overlaps && !is_another_part
        };
        let is_shared = match shared.iter().find(clashes) {
            _ if !table.is_plain() => true,
            None => is_referred || says_nodes(t) || is_sampled && id_column(table) == Some(c),
            Some(&other) if ends.iter().any(|&end| overlap.share(end, key) > overlap.share(end, other)) => {
                doubt(tables, ends, overlap, [other, key]).map_or(Ok(true), Err)?
            }
            Some(&other) if says_nodes(other.0) && !says_nodes(t) => false,
            Some(&other) => doubt(tables, ends, overlap, [other, key]).map_or(Ok(false), Err)?,
        };
        shared.extend(is_shared.then_some(key));
    }
    Ok(shared.into_iter().map(|(t, _)| t).collect())
}

/// The refusal for links with an end that fits two tables alike.
fn doubt(tables: &[&mut Table], ends: &[At], overlap: &Overlap, keys: [At; 2]) -> Option<Error> {
    let &(t, _) = ends.iter().find(|&&end| keys.iter().all(|&key| overlap.share(end, key) >= NEARLY_ALL))?;
    let (links, [a, b]) = (&tables[t], keys.map(|key| &tables[key.0].name));
    let (source, target) = (links.column_of(ColumnRole::Source)?, links.column_of(ColumnRole::Target)?);
    let fitting = |c: usize| {
        let best = keys.iter().map(|&key| overlap.share((t, c), key)).fold(0.0, f64::max).min(NEARLY_ALL);
        Vec::from_iter(keys.iter().filter(|&&key| overlap.share((t, c), key) >= best).map(|key| &tables[key.0].name))
    };
    let choice = |from: &String, to: &String| ReadingChoice {
        label: format!("From {from} to {to}"),
        option: "column".to_owned(),
        values: vec![
            format!("{}:{}=source:{from}", links.name, source + 1),
            format!("{}:{}=target:{to}", links.name, target + 1),
        ],
    };
    let targets = fitting(target);
    let choices = fitting(source).into_iter().flat_map(|from| targets.iter().map(move |to| choice(from, to))).collect();
    let text = format!("{a} and {b} have the same IDs, so it is unclear which the links in {} join.", links.name);
    Some(Error::Ambiguous(Box::new(ReadingQuestion { text, choices })))
}
