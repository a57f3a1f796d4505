//! CSV and TSV edge lists, read as links between labelled nodes.

mod header;
mod layout;
mod rows;
mod sample;
mod sample_row;

use layout::Layout;
use oxrdf::vocab::rdfs;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use rustc_hash::FxHashSet;
use sample::Sample;

use crate::error::Stop;
use crate::limits::{Limit, TERM_BYTES};
use crate::output::{Broken, Output};
use crate::text::Text;
use crate::{Fault, LiteralKind, Node, Object, Syntax};

/// The property of a table without a relation column, under the base.
const DEFAULT_RELATION: &str = "linksTo";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');
/// Names are remembered only to save repeating their labels, so they can be forgotten at any time.
const REMEMBERED_BYTES: usize = 4 << 20;

/// Whether text that nothing else marks as a table has the regular rows of one.
pub(crate) fn looks_like_one(head: &str) -> bool {
    Sample::take(head, true, false).is_regular()
}

pub(crate) fn read(text: &mut Text<'_>, syntax: Syntax, out: &mut Output<'_>) -> Result<(), Stop> {
    let sample = Sample::take(text.rest(), text.is_whole(), syntax == Syntax::Tsv);
    if sample.rows.is_empty() && text.is_whole() && text.rest().trim().is_empty() {
        return Ok(());
    }
    let layout = Layout::of(&sample, out.settings.columns.as_deref()).map_err(Fault::NotAnEdgeList)?;
    for (at, cause, message) in &layout.notes {
        out.warn(text.line_at(*at), cause, message);
    }
    // A row with an open quote is in no sample, so one above the data would go unreported.
    let above = &text.rest()[..layout.start];
    if layout.header.is_none() && above.matches(sample.dialect.quote).count() % 2 == 1 {
        out.warn(1, "a row was taken for a title", "the text above the first edge was taken for a title");
    }
    text.consume(layout.start);
    let mut names = Names::new(out.settings.base.as_str());
    while !(text.rest().is_empty() && text.is_whole()) {
        let Some(row) = sample.dialect.row(text.rest(), text.is_whole()) else {
            if text.rest().len() > TERM_BYTES {
                return Err(Limit::Term.at(text.line()).into());
            }
            text.fill()?;
            continue;
        };
        let problem = match row.cells {
            None => Some("a quote is not closed"),
            Some(cells) if cells.is_empty() || layout.header.as_ref() == Some(&cells) => None,
            Some(cells) if cells.len() > layout.width => {
                Some("a row has too many cells (quote names that hold the separator)")
            }
            Some(cells) => {
                (!edge(&cells, &layout, &mut names, out)?).then_some("a row lacks its source, relation or target")
            }
        };
        if let Some(cause) = problem {
            let line = text.line();
            out.skip(Broken::new(line, cause), line..=line)?;
        }
        text.consume(row.length);
    }
    Ok(())
}

/// False if a cell is missing.
fn edge(cells: &[String], layout: &Layout, names: &mut Names, out: &mut Output<'_>) -> Result<bool, Stop> {
    let cell = |column: usize| cells.get(column).filter(|cell| !cell.is_empty());
    let (Some(source), Some(target)) = (cell(layout.source), cell(layout.target)) else { return Ok(false) };
    let property = match layout.relation.map(cell) {
        None => format!("{}{DEFAULT_RELATION}", names.namespace),
        Some(Some(relation)) => names.iri(relation, out)?,
        Some(None) => return Ok(false),
    };
    let (source, target) = (names.iri(source, out)?, names.iri(target, out)?);
    out.triple(Node::Iri(&source), &property, Object::Node(Node::Iri(&target))).map(|()| true)
}

struct Names {
    namespace: String,
    labelled: FxHashSet<String>,
    labelled_bytes: usize,
}

impl Names {
    fn new(base: &str) -> Self {
        let joint = if base.ends_with(['/', '#', ':']) { "" } else { "/" };
        Self { namespace: format!("{base}{joint}"), labelled: FxHashSet::default(), labelled_bytes: 0 }
    }

    /// The IRI for a cell. A name gets its label on the way; a cell that is an IRI stands for itself.
    fn iri(&mut self, cell: &str, out: &mut Output<'_>) -> Result<String, Stop> {
        let bare = cell.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(cell);
        if ["http://", "https://", "urn:"].iter().any(|scheme| bare.starts_with(scheme))
            && !bare.contains(char::is_whitespace)
        {
            return Ok(bare.to_owned());
        }
        let iri = format!("{}{}", self.namespace, utf8_percent_encode(cell, ESCAPED));
        if !self.labelled.contains(cell) {
            out.triple(
                Node::Iri(&iri),
                rdfs::LABEL.as_str(),
                Object::Literal { lexical: cell, kind: LiteralKind::Plain },
            )?;
            if self.labelled_bytes > REMEMBERED_BYTES {
                (self.labelled, self.labelled_bytes) = Default::default();
            }
            self.labelled_bytes += cell.len() + size_of::<String>();
            self.labelled.insert(cell.to_owned());
        }
        Ok(iri)
    }
}
