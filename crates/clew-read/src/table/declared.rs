//! Headers that declare what their columns are: those of Neo4j's import, APOC's export, and Neptune and Gremlin.

use clew_wire::ColumnRole;

use crate::property::{Column, Datatype, Separator};

pub(super) const APOC: &str = "APOC";

/// The program whose header this is.
pub(super) fn format(header: &[String]) -> Option<&'static str> {
    let has = |name: &str| header.iter().any(|cell| cell.eq_ignore_ascii_case(name));
    let declares = |role| header.iter().any(|cell| cell.contains(':') && column(cell, "Neo4j").role == Some(role));
    match () {
        () if has("~id") || has("~from") && has("~to") => Some("Neptune"),
        () if has("_id") && has("_labels") || has("_start") && has("_end") => Some(APOC),
        () if declares(ColumnRole::Id) || declares(ColumnRole::Source) && declares(ColumnRole::Target) => Some("Neo4j"),
        () => None,
    }
}

/// In a table of links, a `Class` is to be taken for the relation.
pub(super) fn column(header: &str, format: &str) -> Column {
    let role = match header.to_ascii_lowercase().as_str() {
        "~id" | "_id" => Some(ColumnRole::Id),
        "~label" | "_labels" => Some(ColumnRole::Class),
        "~from" | "_start" => Some(ColumnRole::Source),
        "~to" | "_end" => Some(ColumnRole::Target),
        "_type" => Some(ColumnRole::Relation),
        _ => None,
    };
    let plain = Column {
        separator: (format == APOC && role.is_none()).then_some(Separator::Brackets),
        ..Column::new(header, role)
    };
    // As in `born:date{timezone:Z}`, `id:ID(Place)`, `tags:String(set)[]`.
    let bare = header.split('{').next().unwrap_or(header);
    let (bare, is_list) = bare.strip_suffix("[]").map_or((bare, false), |bare| (bare, true));
    let (bare, space) =
        bare.strip_suffix(')').and_then(|it| it.rsplit_once('(')).map_or((bare, None), |it| (it.0, Some(it.1)));
    let Some((name, keyword)) = bare.rsplit_once(':') else { return plain };
    let role = match keyword {
        "ID" | "id" if keyword == "ID" || name.is_empty() => ColumnRole::Id,
        "START_ID" | "start_id" => ColumnRole::Source,
        "END_ID" | "end_id" => ColumnRole::Target,
        "LABEL" => ColumnRole::Class,
        "TYPE" => ColumnRole::Relation,
        "IGNORE" => ColumnRole::Skip,
        _ => {
            let Some(datatype) = Datatype::named(keyword.trim()).filter(|_| !name.is_empty()) else { return plain };
            let separator = is_list.then_some(Separator::Plain(';'));
            return Column { datatype: Some(datatype), separator, ..Column::new(&name.replace("\\:", ":"), None) };
        }
    };
    Column { space: space.map(str::to_owned), ..Column::new(if name.is_empty() { bare } else { name }, Some(role)) }
}
