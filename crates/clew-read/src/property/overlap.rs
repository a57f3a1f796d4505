//! Which columns may be keys, and how many of one column's values are among another's.

use clew_index::names::Wording;
use clew_wire::{ColumnRole, ReadKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::key_set::hash;
use super::table::{Origin, Table};
use super::words;
use crate::Error;
use crate::spool::Spool;

const MOST_CANDIDATES: usize = 6;

/// A table and a column, by their positions.
pub(super) type At = (usize, usize);

/// The column that is declared, or is called, a table's ID.
pub(super) fn id_column(table: &Table) -> Option<usize> {
    let free = || table.columns.iter().enumerate().filter(|(_, column)| column.is_free());
    let is_first_code =
        |at: usize, name: &str| at == 0 && (name.is_empty() || words::wording(name) == Some(Wording::Code));
    let is_own_code = |name: &str| words::wording(name) == Some(Wording::Code) && words::names_stem(name, &table.stem);
    let called_id =
        free().filter(|(_, it)| words::is_id(&it.name) && it.profile.values.distinct() * 2 >= it.profile.filled);
    let coded = free().filter(|(at, column)| is_first_code(*at, &column.name) || is_own_code(&column.name));
    let coded = coded.filter(|(_, column)| column.profile.is_nearly_unique(table.rows));
    table.column_of(ColumnRole::Id).or(called_id.chain(coded).next().map(|(at, _)| at))
}

/// The columns that others may refer to, the likeliest first.
fn candidates(table: &Table) -> Vec<usize> {
    if table.kind != ReadKind::Things {
        return Vec::new();
    } else if let Some(declared) = table.column_of(ColumnRole::Id) {
        return vec![declared];
    }
    let id = id_column(table);
    let others = table.columns.iter().enumerate().filter(|&(at, column)| {
        let (profile, is_open) = (&column.profile, matches!(column.role, None | Some(ColumnRole::Name)));
        let may_be_key =
            profile.is_text() && profile.is_short() || column.is_position || at == 0 && profile.is_numeric();
        Some(at) != id && is_open && may_be_key && profile.is_nearly_unique(table.rows)
    });
    id.into_iter().chain(others.map(|(at, _)| at)).take(MOST_CANDIDATES).collect()
}

pub(super) struct Overlap {
    /// For each table.
    pub candidates: Vec<Vec<usize>>,
    shares: FxHashMap<(At, At), f64>,
}

impl Overlap {
    /// Looks each column's sample up among all the values of each candidate, so a large table hides no match.
    pub(super) fn measure(tables: &[&mut Table], spool: &Spool) -> Result<Self, Error> {
        let mut overlap = Self { candidates: tables.iter().map(|it| candidates(it)).collect(), shares: <_>::default() };
        let is_settled = |table: &&mut Table| match table.origin {
            Origin::Network => table.has_links() || table.column_of(ColumnRole::Id).is_some(),
            origin => origin == Origin::Declared,
        };
        if tables.iter().all(is_settled) {
            return Ok(overlap);
        }
        let mut holders: FxHashMap<u64, Vec<At>> = FxHashMap::default();
        for (t, table) in tables.iter().enumerate() {
            let is_asked = |column: &super::column::Column| column.is_end() || table.kind == ReadKind::Things;
            for (c, column) in table.columns.iter().enumerate().filter(|(_, column)| is_asked(column)) {
                column.profile.values.sample().for_each(|hash| holders.entry(hash).or_default().push((t, c)));
            }
        }
        for (t, table) in tables.iter().enumerate().filter(|(t, _)| !overlap.candidates[*t].is_empty()) {
            let mut found: FxHashSet<(usize, u64)> = FxHashSet::default();
            let scanned = table.each_row(spool, |row| {
                let keys = overlap.candidates[t].iter().filter_map(|&c| Some((c, hash(row.get(c)?))));
                found.extend(keys.filter(|(_, hash)| holders.contains_key(hash)));
                Ok(())
            });
            scanned.map_err(|stop| stop.in_file(&table.name))?;
            for (c, hash) in found {
                holders[&hash].iter().for_each(|&holder| *overlap.shares.entry((holder, (t, c))).or_default() += 1.0);
            }
        }
        for (&((t, c), _), share) in &mut overlap.shares {
            *share /= tables[t].columns[c].profile.values.sample().len() as f64;
        }
        Ok(overlap)
    }

    /// The share of a column's distinct values that a candidate has.
    pub(super) fn share(&self, column: At, candidate: At) -> f64 {
        self.shares.get(&(column, candidate)).copied().unwrap_or(0.0)
    }
}

/// Whether a header names a table, or that table's key.
pub(super) fn names(header: &str, table: &Table, key: usize) -> bool {
    let key = &table.columns[key].name;
    let is_telling = !key.is_empty() && !words::is_id(key);
    is_telling && words::key(header) == words::key(key)
        || !words::says_nodes(&table.stem) && words::names_stem(header, &table.stem)
}
