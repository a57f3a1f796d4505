//! Finds the columns of a table of things whose values are the keys of things.

use clew_index::names::Wording;
use clew_wire::{ColumnRole, ReadKind};
use rustc_hash::FxHashMap;

use super::overlap::{At, Overlap, id_column, names};
use super::table::Table;
use super::words;

const NEARLY_ALL: f64 = 0.9;

/// Adds to `targets` each such column with the table that it refers to, and settles the keys that are still open.
pub(super) fn find(tables: &mut [&mut Table], overlap: &Overlap, targets: &mut FxHashMap<At, usize>) {
    let mut columns: Vec<At> = Vec::new();
    for (t, table) in tables.iter().enumerate().filter(|(_, table)| table.kind == ReadKind::Things) {
        let is_open = |c: &usize| {
            table.is_plain() && table.columns[*c].is_free() || table.columns[*c].role == Some(ColumnRole::Link)
        };
        columns.extend((0..table.columns.len()).filter(is_open).map(|c| (t, c)));
    }
    // A column that could be a key itself comes last, when it is known whether any other refers to it. A key that is
    // referred to stays, so the columns that fit an ID come first.
    let fits_id =
        |at: At| (0..tables.len()).any(|t| tables[t].key.is_some_and(|key| fits(tables, overlap, at, (t, key))));
    columns.sort_by_cached_key(|&(t, c)| (!fits_id((t, c)), overlap.candidates[t].contains(&c)));
    let is_taken =
        |t: usize| tables[t].key.is_some() && (tables[t].key != id_column(tables[t]) || !tables[t].is_plain());
    let mut is_settled = Vec::from_iter((0..tables.len()).map(|t| is_taken(t) || is_end_key(tables, overlap, t)));
    for at @ (t, c) in columns {
        let given = targets.get(&at).copied();
        let open_keys = (0..tables.len()).filter(|&other| given.is_none_or(|given| given == other)).flat_map(|other| {
            let is_open = |key: &&usize| !is_settled[other] || tables[other].key == Some(**key);
            Vec::from_iter(overlap.candidates[other].iter().filter(is_open).map(|&key| (other, key)))
        });
        let is_forced = tables[t].columns[c].role == Some(ColumnRole::Link);
        let is_own_key = tables[t].key == Some(c) && (is_settled[t] || given.is_none());
        let is_named = |key: At| names(&tables[t].columns[c].name, tables[key.0], key.1);
        let is_possible = |&key: &At| match is_forced {
            true => key != at && overlap.share(at, key) > 0.0,
            false if is_own_key => {
                fits(tables, overlap, at, key) && words::names_stem(&tables[t].columns[c].name, &tables[key.0].stem)
            }
            false => {
                fits(tables, overlap, at, key) && !(targets.contains_key(&key) && tables[key.0].key != Some(key.1))
            }
        };
        let rank =
            |&key: &At| (is_named(key), (overlap.share(at, key) * 100.0) as u32, tables[key.0].key == Some(key.1));
        let Some((other, key)) = Vec::from_iter(open_keys.filter(is_possible)).into_iter().rev().max_by_key(rank)
        else {
            continue;
        };
        (tables[other].key, is_settled[other]) = (Some(key), true);
        targets.insert(at, other);
    }
    for (t, table) in tables.iter_mut().enumerate().filter(|(_, table)| table.kind == ReadKind::Things) {
        let is_unique =
            |&c: &usize| table.columns[c].profile.is_surely_unique(table.rows) && !targets.contains_key(&(t, c));
        let position = table.columns.iter().position(|column| column.is_position);
        let first = overlap.candidates[t].first().copied().filter(|&c| c == 0 && table.columns[0].profile.is_text());
        // A code that recurs is no key, unless something says so. Its rows would become one thing.
        let recurs = |&c: &usize| {
            let (column, values) = (&table.columns[c], &table.columns[c].profile.values);
            let is_guess = !is_settled[t] && column.role.is_none() && !words::is_id(&column.name);
            is_guess && values.is_whole() && values.distinct() < table.rows
        };
        table.key = table.key.filter(|c| !recurs(c)).or(first.filter(is_unique)).or(position);
    }
}

/// Whether the ends of some links are among a table's keys.
fn is_end_key(tables: &[&mut Table], overlap: &Overlap, t: usize) -> bool {
    let refers = |other: usize, c: usize| tables[t].key.is_some_and(|key| overlap.share((other, c), (t, key)) > 0.0);
    (0..tables.len())
        .any(|other| tables[other].columns.iter().enumerate().any(|(c, it)| it.is_end() && refers(other, c)))
}

fn fits(tables: &[&mut Table], overlap: &Overlap, at @ (t, c): At, key @ (other, k): At) -> bool {
    if at == key || overlap.share(at, key) < NEARLY_ALL {
        return false;
    }
    let (column, keys) = (&tables[t].columns[c], &tables[other].columns[k]);
    let is_named = names(&column.name, tables[other], k);
    // Two tables may list the same names. Neither then refers to the other.
    let is_own_name =
        matches!(words::wording(&column.name), Some(Wording::WholeName | Wording::Title)) || words::is_id(&column.name);
    let is_copy = t == other && column.profile.digest == keys.profile.digest;
    let is_relative = t == other && words::is_relative(&column.name) && tables[t].key == Some(k);
    let is_unique = column.profile.is_nearly_unique(tables[t].rows);
    match () {
        () if is_copy || is_own_name => false,
        // Within one table, a column as varied as the key is another form of it, such as a name in another language.
        () if t == other && is_unique && tables[t].rows > 2 => is_relative,
        () if column.profile.is_numeric() => is_named && t != other || is_relative || is_named && !is_unique,
        () => column.profile.is_text(),
    }
}
