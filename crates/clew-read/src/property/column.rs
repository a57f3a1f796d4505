//! A column: what its file declares, and what is decided about it.

use clew_index::iri;
use clew_wire::ColumnRole;

use super::lists::Separator;
use super::numbers::Width;
use super::profile::Profile;
use crate::corrections::{DateOrder, DecimalMark};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Datatype {
    Text,
    Number(Width, DecimalMark),
    Date(DateOrder),
    Boolean,
    /// One whose cells are taken as they are, by its IRI.
    Other(&'static str),
    /// Each cell shows its own type, in KGTK's notation.
    Kgtk,
}

impl Datatype {
    /// The type that Neo4j, Neptune, GraphML or GEXF has by this name.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let number = |width| Self::Number(width, DecimalMark::Point);
        Some(match name.to_ascii_lowercase().as_str() {
            "int" | "integer" | "long" | "short" | "byte" | "biginteger" => number(Width::Integer),
            "float" | "double" => number(Width::Double),
            "bigdecimal" => number(Width::Decimal),
            "bool" | "boolean" => Self::Boolean,
            "date" | "datetime" | "localdatetime" => Self::Date(DateOrder::DayFirst),
            "duration" => Self::Other(iri!(xsd:duration)),
            "anyuri" => Self::Other(iri!(xsd:anyURI)),
            "string" | "char" | "point" | "time" | "localtime" => Self::Text,
            _ => return None,
        })
    }
}

#[derive(Clone, Default)]
pub(crate) struct Column {
    /// Without what declares its type.
    pub name: String,
    pub role: Option<ColumnRole>,
    /// Whether the role is the user's word.
    pub is_corrected: bool,
    pub datatype: Option<Datatype>,
    pub separator: Option<Separator>,
    /// The ID space that its header declares.
    pub space: Option<String>,
    /// Whether the reader has made it up: it holds each row's position.
    pub is_position: bool,
    /// The table whose keys it holds, as the user or the report names it.
    pub table: Option<String>,
    /// What the keys that it holds are appended to.
    pub namespace: Option<String>,
    pub profile: Profile,
}

impl Column {
    pub(crate) fn new(name: &str, role: Option<ColumnRole>) -> Self {
        Self { name: name.to_owned(), role, ..Self::default() }
    }

    pub(super) fn is_end(&self) -> bool {
        matches!(self.role, Some(ColumnRole::Source | ColumnRole::Target))
    }

    /// Whether it has cells and no role yet.
    pub(super) fn is_free(&self) -> bool {
        self.role.is_none() && self.profile.filled > 0
    }

    /// Whether its cells are the values of a property.
    pub(super) fn holds_values(&self) -> bool {
        use ColumnRole::*;
        matches!(self.role, Some(Text | Number | Date | Boolean | Link))
    }
}
