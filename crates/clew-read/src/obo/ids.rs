//! From OBO's identifiers to IRIs.

use clew_index::iri;
use rustc_hash::FxHashMap;

use super::line::{Stanza, each_stanza};
use crate::error::Stop;
use crate::output::is_absolute;
use crate::text::Text;

const BUILT_IN: [(&str, &str); 9] = [
    ("dc", iri!(dc)),
    ("dcterms", iri!(dcterms)),
    ("foaf", iri!(foaf)),
    ("oboInOwl", iri!(oio)),
    ("owl", iri!(owl)),
    ("rdf", iri!(rdf)),
    ("rdfs", iri!(rdfs)),
    ("skos", iri!(skos)),
    ("xsd", iri!(xsd)),
];

#[derive(Clone, Default)]
pub(super) struct Relation {
    /// The ID that a short name such as `part_of` stands for.
    pub shorthand_for: Option<String>,
    /// Whether it annotates, and so gives no restriction.
    pub is_metadata: bool,
    /// Whether it holds between classes, and not between their members.
    pub is_class_level: bool,
}

#[derive(Default)]
pub(super) struct Ids {
    pub ontology: String,
    pub default_namespace: Option<String>,
    pub spaces: FxHashMap<String, String>,
    relations: FxHashMap<String, Relation>,
}

impl Ids {
    /// The relations are defined at the end of a file, so this is a pass of its own.
    pub(super) fn read(text: &mut Text<'_>) -> Result<Self, Stop> {
        let mut ids = Self { ontology: "TEMP".to_owned(), ..Self::default() };
        each_stanza(
            text,
            |kind| matches!(kind, "" | "Typedef"),
            |stanza| {
                ids.learn(&stanza);
                Ok(())
            },
        )?;
        Ok(ids)
    }

    fn learn(&mut self, stanza: &Stanza) {
        if stanza.kind.is_empty() {
            stanza.word("ontology").into_iter().for_each(|name| name.clone_into(&mut self.ontology));
            self.default_namespace = stanza.word("default-namespace").map(str::to_owned);
            let spaces = stanza.all("idspace").filter(|space| is_absolute(space.word(1)));
            self.spaces = spaces.map(|space| (space.word(0).to_owned(), space.word(1).to_owned())).collect();
        } else if let Some(id) = stanza.word("id") {
            let xrefs =
                || stanza.all("xref").map(|xref| xref.word(0)).filter(|xref| xref.contains(':') && !id.contains(':'));
            let xref = xrefs().find(|xref| xref.starts_with("BFO:") || xref.starts_with("RO:")).or(xrefs().next());
            let is = |tag| stanza.word(tag) == Some("true");
            let (is_metadata, is_class_level) = (is("is_metadata_tag"), is("is_class_level"));
            self.relations.insert(
                id.to_owned(),
                Relation { shorthand_for: xref.map(str::to_owned), is_metadata, is_class_level },
            );
        }
    }

    pub(super) fn relation(&self, id: &str) -> Relation {
        self.relations.get(id).cloned().unwrap_or_default()
    }

    pub(super) fn iri(&self, id: &str) -> String {
        let id = self.relations.get(id).and_then(|relation| relation.shorthand_for.as_deref()).unwrap_or(id);
        let Some((prefix, local)) = id.split_once(':') else { return format!("{}#{id}", self.document()) };
        let built_in = || BUILT_IN.iter().find(|known| known.0 == prefix).map(|known| known.1);
        match self.spaces.get(prefix).map(String::as_str).or_else(built_in) {
            Some(namespace) => format!("{namespace}{local}"),
            None if matches!(prefix, "http" | "https" | "ftp" | "urn") => id.to_owned(),
            None if local.contains('_') => format!("{}{prefix}_#{local}", iri!(obo)),
            None => format!("{}{prefix}_{local}", iri!(obo)),
        }
    }

    /// The ontology's IRI, without `.owl`.
    pub(super) fn document(&self) -> String {
        if is_absolute(&self.ontology) { self.ontology.clone() } else { format!("{}{}", iri!(obo), self.ontology) }
    }
}
