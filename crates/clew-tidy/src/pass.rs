//! One pass over a graph.

use std::collections::BTreeMap;

use clew_index::{Index, Rule};

use crate::editor::Editor;
use crate::error::Result;
use crate::graph::Graph;
use crate::rules::schema_org::Spelling;
use crate::rules::{annotations, dump, lists, names, restrictions, statements, typing};
use crate::sink::Sink;

type Apply = fn(&mut Editor) -> Result<()>;

/// The rules that take scaffolding apart. Each comes before those whose scaffolding its own may point to or be made of.
const IN_ORDER: [(Rule, Apply); 7] = [
    (Rule::Statements, statements::apply),
    (Rule::Dump, dump::apply),
    (Rule::Annotations, annotations::apply),
    (Rule::Names, names::apply),
    (Rule::Restrictions, restrictions::apply),
    (Rule::Lists, lists::apply),
    (Rule::Typing, typing::apply),
];

/// What a pass has changed.
pub struct Changes {
    /// For each rule that applied; see [`Rule`] for what it counts.
    pub counts: BTreeMap<Rule, [u64; 2]>,
    /// How many of the graph's triples are gone, or have another form.
    pub triples: u64,
    spelling: Option<Spelling>,
}

impl Changes {
    /// An IRI, or a namespace, as the tidy reading spells it.
    pub fn respell(&self, iri: &str) -> String {
        self.spelling.as_ref().and_then(|spelling| spelling.respell_namespace(iri)).unwrap_or_else(|| iri.to_owned())
    }
}

/// Passes a tidier form of a graph to `sink`, or gives `None` if `rules` find nothing to tidy.
///
/// The index must lie in memory or on the local disk. `progress` gets the share of the triples that have been passed on.
pub fn tidy(index: &Index, rules: &[Rule], sink: &mut dyn Sink, progress: &dyn Fn(f64)) -> Result<Option<Changes>> {
    let graph = Graph::open(index)?;
    let mut editor = Editor::new(&graph, rules, sink)?;
    IN_ORDER.iter().filter(|(rule, _)| rules.contains(rule)).try_for_each(|(_, apply)| apply(&mut editor))?;
    if editor.counts.is_empty() && !editor.rewrite.changes_anything() {
        return Ok(None);
    }
    let triples = index.head().triples.saturating_sub(editor.emit_rest(progress)?);
    Ok(Some(Changes { counts: editor.counts, triples, spelling: editor.rewrite.spelling }))
}

/// Passes every triple of a graph to `sink`, as it is.
pub fn copy(index: &Index, sink: &mut dyn Sink, progress: &dyn Fn(f64)) -> Result<()> {
    Editor::new(&Graph::open(index)?, &[], sink)?.emit_rest(progress).map(drop)
}
