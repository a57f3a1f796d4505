//! What tidying has done, in words.

use clew_index::Rule;
use clew_index::format::Tidying;
use clew_wire::Tidied;
use clew_wire::text::grouped;

/// What each of a rule's counts says of one, and of several.
fn clauses(rule: Rule) -> &'static [[&'static str; 2]] {
    match rule {
        Rule::Restrictions => &[
            ["restriction is shown as a link", "restrictions are shown as links"],
            ["class expression is said in words", "class expressions are said in words"],
        ],
        Rule::Statements => &[
            ["statement is shown as a fact", "statements are shown as facts"],
            [
                "reference, value node or outranked statement is left out",
                "references, value nodes and outranked statements are left out",
            ],
        ],
        Rule::Names => &[["name node is shown as a label", "name nodes are shown as labels"]],
        Rule::Lists => &[
            ["list is shown as its members", "lists are shown as their members"],
            ["list is shown as one value", "lists are shown as one value each"],
        ],
        Rule::Annotations => &[["annotation is shown beside its fact", "annotations are shown beside their facts"]],
        Rule::Values => &[["string is read as a number or date", "strings are read as numbers or dates"]],
        Rule::Narrower => &[["“narrower” link is turned round", "“narrower” links are turned round"]],
        Rule::SchemaOrg => {
            &[["triple takes the commoner spelling of schema.org", "triples take the commoner spelling of schema.org"]]
        }
        Rule::Dump => &[
            ["record of the dump itself is left out", "records of the dump itself are left out"],
            ["declaration or copy is left out", "declarations and copies are left out"],
        ],
        Rule::Typing => &[[
            "triple that only says “this is a class”, or the like, is left out",
            "triples that only say “this is a class”, or the like, are left out",
        ]],
        _ => &[],
    }
}

/// A rule of a later release is passed over.
pub(crate) fn in_words(tidying: &Tidying) -> Vec<Tidied> {
    let tidied = |&rule: &Rule| {
        let counts = tidying.rules.get(rule.name())?;
        let said = counts.iter().zip(clauses(rule)).filter(|(count, _)| **count > 0);
        let said =
            Vec::from_iter(said.map(|(&count, forms)| format!("{} {}", grouped(count), forms[usize::from(count > 1)])));
        let sentence =
            if said.is_empty() { "Scaffolding that nothing uses is left out".to_owned() } else { said.join(", and ") };
        Some(Tidied { rule: rule.name().to_owned(), count: counts[0].saturating_add(counts[1]).max(1), sentence })
    };
    Rule::ALL.iter().filter_map(tidied).collect()
}
