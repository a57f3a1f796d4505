//! `clew search`.

use std::io;

use clew_wire::Matches;

use crate::output::Output;

pub(super) fn show(output: &mut Output, matches: &Matches) -> io::Result<()> {
    if matches.items.is_empty() {
        return output.line("No name has words that start like that. Try fewer or shorter words.");
    }
    let rows = matches.items.iter().cloned().map(|thing| [thing.label, thing.class.unwrap_or_default(), thing.node]);
    output.table(["label", "class", "IRI"], rows)
}
