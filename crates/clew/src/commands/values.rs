//! The values of a fact, in one line.

use clew_wire::text::grouped;
use clew_wire::{Fact, QualifiedValue, Thing};

/// A list's members come first, numbered. Each value is followed by its qualifiers.
pub(super) fn in_a_line(fact: &Fact) -> String {
    let members = (1..).zip(&fact.list).map(|(position, member)| format!("{position}. {}", qualified(fact, member)));
    // As stated, the value is the list's blank head. Tidy, the values are its members, in no order.
    let is_all_list = !fact.list.is_empty() && fact.count <= fact.list_length;
    let others =
        fact.values.iter().filter(|value| !is_all_list && !fact.list.iter().any(|member| member.node == value.node));
    let mut values: Vec<String> = members.chain(others.map(|value| qualified(fact, value))).collect();
    let unlisted = fact.count.max(fact.list_length).saturating_sub(values.len() as u64);
    values.extend((unlisted > 0).then(|| format!("and {} more", grouped(unlisted))));
    let graphs = Vec::from_iter(fact.graphs.iter().map(|stated| &stated.graph.label[..])).join(", ");
    values.join("; ") + &if graphs.is_empty() { graphs } else { format!(" [in {graphs}]") }
}

fn qualified(fact: &Fact, value: &Thing) -> String {
    let in_brackets = |statement: &QualifiedValue| {
        let (sources, own): (Vec<_>, Vec<_>) = statement.qualifiers.iter().partition(|it| it.is_source);
        // One source is named, and several are counted; `--json` has them all.
        let named = own.iter().chain(&sources[..usize::from(sources.len() == 1)]);
        let said = named.map(|it| format!("{}: {}", it.property.label, it.value.shown()));
        let said = said.chain((sources.len() > 1).then(|| format!("{} sources", sources.len())));
        format!(" ({})", Vec::from_iter(said).join(", "))
    };
    let statements = fact.qualified.iter().filter(|statement| statement.value == value.node);
    [value.shown()].into_iter().chain(statements.map(in_brackets)).collect()
}
