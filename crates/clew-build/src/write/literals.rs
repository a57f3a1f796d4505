//! The table of literals.

use std::collections::BTreeSet;
use std::io;

use clew_index::format::TextBlock;
use clew_index::{Literal, LiteralKind, PropertyStats};

use super::table::{TableWriter, Written};
use crate::graph::{Caption, Nodes, Properties, unpack_literal};
use crate::progress::Progress;
use crate::spill::{Scratch, Sorted, SortedTexts, Sorter, TextSorter, pair, unpair};

pub(super) struct Output {
    pub table: Written,
    /// Each subject with each property that it has a literal for.
    pub properties: Sorted<[u32; 2]>,
    /// The languages of labels.
    pub languages: BTreeSet<String>,
}

/// Also copies labels and the like to `captions`.
pub(super) fn write(
    mut literals: SortedTexts,
    properties: &Properties,
    nodes: &Nodes,
    captions: &mut TextSorter,
    stats: &mut [PropertyStats],
    scratch: &Scratch,
    progress: &Progress,
) -> io::Result<Output> {
    let (mut table, mut held) = (TableWriter::<TextBlock>::new(scratch), Sorter::new(scratch));
    let mut languages = BTreeSet::from([String::new()]);
    while let Some((key, packed, _)) = literals.next()? {
        let ((property, subject), literal) = (unpair(key), unpack_literal(packed)?);
        table.add(|block| block.push(property, subject, literal))?;
        held.push([subject, property])?;
        stats[property as usize].literals += 1;
        if let Some(code) = properties.captions[property as usize]
            && literal.kind() != LiteralKind::TripleTerm
            && (!Caption::from_code(code).is_about_dataset() || nodes.dataset == Some(subject))
        {
            captions.push(pair(subject, code), packed, 0)?;
            if matches!(Caption::from_code(code), Caption::Label(_)) && !languages.contains(language_of(literal)) {
                languages.insert(language_of(literal).to_owned());
            }
        }
        progress.advance(1);
    }
    Ok(Output { table: table.finish()?, properties: held.finish()?, languages })
}

/// A label's language, without its direction. A tag too long to be real counts as none.
pub(super) fn language_of(label: Literal<'_>) -> &str {
    match label.kind() {
        LiteralKind::Language(tag) if tag.len() <= 40 => tag.split("--").next().unwrap_or(tag),
        _ => "",
    }
}
