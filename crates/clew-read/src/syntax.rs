//! The syntaxes, and their names.

use std::str::FromStr;

/// A syntax that Clew reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Turtle,
    NTriples,
    NQuads,
    TriG,
    RdfXml,
    JsonLd,
    Csv,
    Tsv,
    /// Turtle, with `=` for `owl:sameAs`.
    Notation3,
    GraphMl,
    Gexf,
    Gml,
    /// JSON of nodes and links.
    NodeLink,
    Obo,
    /// Excel's formats, or OpenDocument's.
    Workbook,
}

/// A name that is no [`Syntax`].
#[derive(Clone, Debug, thiserror::Error)]
#[error(
    "`{0}` is not a format; use ttl, nt, nq, trig, n3, rdf, jsonld, csv, tsv, graphml, gexf, gml, node-link or obo"
)]
pub struct UnknownSyntax(String);

impl FromStr for Syntax {
    type Err = UnknownSyntax;

    fn from_str(name: &str) -> Result<Self, UnknownSyntax> {
        Ok(match name.to_ascii_lowercase().as_str() {
            "ttl" | "turtle" => Self::Turtle,
            "n3" => Self::Notation3,
            "nt" | "ntriples" => Self::NTriples,
            "nq" | "nquads" => Self::NQuads,
            "trig" => Self::TriG,
            "rdf" | "owl" | "rdfs" => Self::RdfXml,
            "jsonld" => Self::JsonLd,
            "csv" => Self::Csv,
            "tsv" | "tab" => Self::Tsv,
            "graphml" => Self::GraphMl,
            "gexf" => Self::Gexf,
            "gml" => Self::Gml,
            "node-link" | "cyjs" => Self::NodeLink,
            "obo" => Self::Obo,
            _ => return Err(UnknownSyntax(name.to_owned())),
        })
    }
}

pub(crate) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

impl Syntax {
    /// The one that a name suggests, as in `dump.NT.gz` or `data.ttl.txt`.
    pub(crate) fn suggested_by(name: &str) -> Option<Self> {
        file_name(name).split('.').skip(1).filter_map(|suffix| suffix.parse().ok()).last()
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Csv | Self::Tsv)
    }

    pub(crate) fn is_rdf(self) -> bool {
        use Syntax::*;
        matches!(self, Turtle | NTriples | NQuads | TriG | Notation3 | RdfXml | JsonLd)
    }

    /// The content alone does not tell Turtle from TriG, nor N-Triples from N-Quads.
    pub(crate) fn title(self, has_graphs: bool) -> &'static str {
        match self {
            Self::Turtle | Self::TriG if has_graphs => "TriG",
            Self::Turtle | Self::TriG => "Turtle",
            Self::NTriples | Self::NQuads if has_graphs => "N-Quads",
            Self::NTriples | Self::NQuads => "N-Triples",
            Self::Notation3 => "Notation3",
            Self::RdfXml => "RDF/XML",
            Self::JsonLd => "JSON-LD",
            Self::Csv | Self::Tsv => "table",
            Self::GraphMl => "GraphML",
            Self::Gexf => "GEXF",
            Self::Gml => "GML",
            Self::NodeLink => "JSON",
            Self::Obo => "OBO",
            Self::Workbook => "workbook",
        }
    }
}
