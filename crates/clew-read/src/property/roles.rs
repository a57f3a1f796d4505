//! Finds the columns that hold names, classes, relations and directions.

use clew_index::names::Wording;
use clew_wire::{ColumnRole, ReadKind};

use super::column::Column;
use super::lists::Separator;
use super::overlap::id_column;
use super::table::{Origin, Table};
use super::words::{self, RELATION, key, wording};

/// Fewer rows than this say nothing about what recurs in a column.
const TELLING_ROWS: u64 = 20;

pub(super) fn assign(table: &mut Table, qualifiers: bool) {
    if table.kind == ReadKind::Things { of_things(table) } else { of_links(table, qualifiers) }
}

fn of_things(table: &mut Table) {
    let id = id_column(table);
    for (at, column) in table.columns.iter_mut().enumerate().filter(|(at, _)| Some(*at) != table.key) {
        // pandas and R write the numbers of the rows under an empty header.
        if column.is_position || at == 0 && column.name.is_empty() && column.profile.is_numeric() {
            column.role.get_or_insert(ColumnRole::Skip);
        } else if column.namespace.is_some() {
            column.role.get_or_insert(ColumnRole::Link);
        }
    }
    skip_drawing(table);
    table.names = names(table, id);
    for &(first, second) in table.names.iter().take(1) {
        [Some(first), second].into_iter().flatten().for_each(|at| table.columns[at].role = Some(ColumnRole::Name));
    }
    if let Some(key) = table.key {
        table.columns[key].role.get_or_insert(ColumnRole::Id);
        let digest = table.columns[key].profile.digest;
        for copy in table.columns.iter_mut().filter(|it| table.origin == Origin::Network && it.profile.digest == digest)
        {
            copy.role.get_or_insert(ColumnRole::Skip);
        }
    }
    assign_classes(table);
    let space = table.key.and_then(|key| table.columns[key].space.clone());
    let says_little = words::says_nodes(&table.stem) || table.stem.chars().count() <= 2;
    table.class = match (table.column_of(ColumnRole::Class), table.origin) {
        (_, Origin::Network) | (Some(_), Origin::Declared) => None,
        (Some(_), _) => (!table.is_joined && !says_little).then(|| table.stem.clone()),
        (None, _) => space.or_else(|| (!table.is_joined || !says_little).then(|| table.stem.clone())),
    };
    let class = table.column_of(ColumnRole::Class);
    if table.sample.iter().any(|row| class.and_then(|at| row.get(at)).is_some_and(|it| it.starts_with("biolink:"))) {
        read_as_kgx(table);
    }
}

/// Gephi writes where and how it drew each node as attributes like any other.
fn skip_drawing(table: &mut Table) {
    let has = |name: &&str| table.columns.iter().any(|column| column.name == *name);
    if table.origin == Origin::Network && ["r", "g", "b"].iter().all(has) {
        let is_drawing = |column: &&mut Column| ["r", "g", "b", "x", "y", "z", "size"].contains(&&column.name[..]);
        table.columns.iter_mut().filter(is_drawing).for_each(|column| _ = column.role.get_or_insert(ColumnRole::Skip));
    }
}

/// The columns that may hold a name, best first.
fn names(table: &Table, id: Option<usize>) -> Vec<(usize, Option<usize>)> {
    let all = || table.columns.iter().enumerate();
    let given = Vec::from_iter(all().filter(|(_, column)| column.role == Some(ColumnRole::Name)).map(|(at, _)| at));
    if let [first, rest @ ..] = &given[..] {
        return [(*first, rest.first().copied())].into_iter().chain(given.iter().map(|&at| (at, None))).collect();
    }
    let is_open = |at: usize, column: &Column| column.is_free() || Some(at) == table.key && !column.is_corrected;
    let open = Vec::from_iter(all().filter(|&(at, it)| is_open(at, it)).map(|(at, it)| (at, it, wording(&it.name))));
    let worded = |wanted: Wording| open.iter().filter(move |it| it.2 == Some(wanted)).map(|it| (it.0, it.1));
    let acts = |column: &Column| column.profile.is_mostly_distinct() && column.profile.is_short();
    let acts_as_text =
        |(_, it): &(usize, &Column)| acts(it) && it.profile.is_text() && it.profile.filled * 2 > table.rows;

    let whole = worded(Wording::WholeName).map(|(at, _)| (at, None));
    let parts = worded(Wording::GivenName).zip(worded(Wording::FamilyName)).map(|(a, b)| (a.0, Some(b.0))).take(1);
    let titles = worded(Wording::Title).filter(|(_, column)| acts(column)).map(|(at, _)| (at, None));
    let mut names = Vec::from_iter(whole.chain(parts).chain(titles));
    // NetworkX and Cytoscape fill `label` and `name` with the ID, where the real name is under another key.
    let says_nothing = |at: usize| {
        let is_id =
            id.is_some_and(|id| id != at && table.columns[id].profile.digest == table.columns[at].profile.digest);
        is_id || table.columns[at].profile.is_numeric()
    };
    names.sort_by_key(|&(at, _)| says_nothing(at));
    if !names.is_empty() {
        return names;
    }
    let is_unworded = |at: usize| {
        Some(at) != id && wording(&table.columns[at].name).is_none() && !words::is_class(&table.columns[at].name)
    };
    let columns = || open.iter().map(|it| (it.0, it.1)).filter(|_| table.is_plain());
    let leading = columns().filter(|&(at, it)| {
        is_unworded(at) && (at == 0 || Some(at) == table.key || words::names_stem(&it.name, &table.stem))
    });
    let is_description = |(_, column): &(usize, &Column)| {
        wording(words::spaced(&column.name).rsplit(' ').next().unwrap_or_default()) == Some(Wording::Description)
    };
    let descriptions = open.iter().map(|it| (it.0, it.1)).filter(is_description);
    // Where the IDs are words, they are the names that the file's author knows the things by.
    let is_id_a_name = id.is_some_and(|id| reads_as_names(table, id));
    let codes = worded(Wording::Code).filter(|&(at, _)| Some(at) != id);
    let early = columns().filter(|&(at, _)| is_unworded(at) && at <= 2 && !table.is_joined);
    let weak = descriptions.chain(codes).chain(early).filter(|_| !is_id_a_name);
    Vec::from_iter(
        leading.chain(worded(Wording::QualifiedName)).chain(weak).find(acts_as_text).map(|(at, _)| (at, None)),
    )
}

fn reads_as_names(table: &Table, column: usize) -> bool {
    let is_name =
        |cell: &str| cell.contains(char::is_lowercase) && !cell.contains(|c: char| c.is_ascii_digit() || c == ':');
    table.sample.iter().all(|row| row.get(column).is_some_and(is_name))
}

fn assign_classes(table: &mut Table) {
    let is_declared =
        table.columns.iter().any(|it| it.role == Some(ColumnRole::Class) && !it.is_corrected && it.profile.filled > 0);
    let recurs = |column: &Column| !column.profile.is_mostly_distinct();
    let may_be_class =
        |it: &Column| it.is_free() && it.profile.is_text() && (recurs(it) || it.profile.filled < TELLING_ROWS);
    let has_class = is_declared || table.columns.iter().any(|it| may_be_class(it) && words::is_class(&it.name));
    let name = table.names.first().map(|&(at, _)| table.columns[at].profile.digest);
    // A `label` that is not the name is the class, as in Gremlin. But in a network it is as a rule a second name.
    let is_label = |it: &Column| {
        let is_alone = !has_class && table.origin != Origin::Network && name != Some(it.profile.digest);
        key(&it.name) == "label" && (recurs(it) || is_alone)
    };
    let is_class = |it: &Column| !is_declared && may_be_class(it) && (words::is_class(&it.name) || is_label(it));
    for at in Vec::from_iter((0..table.columns.len()).filter(|&at| is_class(&table.columns[at]))) {
        table.columns[at].role = Some(ColumnRole::Class);
        table.names.retain(|name| name.0 != at);
    }
    let class = table.column_of(ColumnRole::Class).map(|at| table.columns[at].profile.digest);
    let copies = table.columns.iter_mut().filter(|it| it.is_free() && Some(it.profile.digest) == class);
    copies.for_each(|copy| copy.role = Some(ColumnRole::Skip));
}

fn read_as_kgx(table: &mut Table) {
    if table.is_plain() {
        table.format = "KGX";
        let has_lists = |column: &&mut Column| column.role.is_none() && key(&column.name) != "description";
        table.columns.iter_mut().filter(has_lists).for_each(|column| column.separator = Some(Separator::Plain('|')));
    }
}

fn of_links(table: &mut Table, qualifiers: bool) {
    let called = |table: &Table, word: &str| table.columns.iter().position(|it| it.is_free() && key(&it.name) == word);
    let all_cells = |table: &Table, at: usize, fits: fn(&str) -> bool| {
        table.columns[at].profile.values.distinct() <= 3 && table.sample.iter().filter_map(|row| row.get(at)).all(fits)
    };
    let is_set = |table: &Table, role| table.column_of(role).is_some_and(|at| table.columns[at].profile.filled > 0);
    if !is_set(table, ColumnRole::Direction) {
        let typed = ["type", "direction"].into_iter().filter_map(|word| called(table, word));
        let typed = typed.filter(|&at| {
            all_cells(table, at, words::is_direction) && table.sample.iter().any(|row| row.get(at).is_some())
        });
        let flagged = called(table, "directed").filter(|&at| table.columns[at].profile.booleans > 0);
        if let Some(at) = typed.chain(flagged).next() {
            set(table, at, ColumnRole::Direction);
        }
    }
    // KGX has both, and its `relation` is only the source's own word for the `predicate`.
    let predicate = table.columns.iter().position(|column| key(&column.name) == "predicate");
    let predicate =
        predicate.filter(|&at| table.sample.iter().any(|row| row.get(at).is_some_and(|it| it.starts_with("biolink:"))));
    let relation = table.column_of(ColumnRole::Relation).map(|at| &table.columns[at]);
    let is_chosen = table.has_chosen_columns || relation.is_some_and(|column| column.is_corrected);
    if let Some(at) = predicate.filter(|_| table.is_joined && !is_chosen) {
        set(table, at, ColumnRole::Relation);
        read_as_kgx(table);
    } else if table.is_joined && !is_chosen && table.origin != Origin::Declared {
        let is_weight = |column: &&mut Column| column.role == Some(ColumnRole::Relation) && column.profile.is_numeric();
        table.columns.iter_mut().filter(is_weight).for_each(|column| column.role = None);
        let mut worded =
            ["labele"].into_iter().chain(RELATION.split(' ')).chain(["kind"]).filter_map(|word| called(table, word));
        if let Some(at) =
            worded.find(|&at| table.columns[at].profile.is_text()).filter(|_| !is_set(table, ColumnRole::Relation))
        {
            set(table, at, ColumnRole::Relation);
        }
    }
    let keeps = table.is_joined || qualifiers;
    let (mut unread, relation) = (Vec::new(), table.column_of(ColumnRole::Relation));
    let relation = relation.map(|at| table.columns[at].profile.digest);
    for column in table.columns.iter_mut().filter(|column| column.role.is_none()) {
        if key(&column.name) == "id" || column.name.is_empty() && column.profile.is_numeric() {
            column.role = Some(ColumnRole::Id);
        } else if Some(column.profile.digest) == relation {
            column.role = Some(ColumnRole::Skip);
        } else if !keeps {
            column.role = Some(ColumnRole::Skip);
            unread.extend((column.profile.filled > 0).then_some(&column.name[..]));
        }
    }
    if !unread.is_empty() && !table.has_chosen_columns {
        let remedy = "keep them with --qualifiers, or choose others with --columns";
        let message = format!("these columns were not read: {}; {remedy}", unread.join(", "));
        table.notes.push((
            table.sample.first().map_or(1, |row| row.line.saturating_sub(1).max(1)),
            "columns were left out",
            message,
        ));
    }
}

fn set(table: &mut Table, at: usize, role: ColumnRole) {
    table.columns.iter_mut().for_each(|column| _ = column.role.take_if(|own| *own == role));
    table.columns[at].role = Some(role);
}
