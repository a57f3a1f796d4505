//! `clew search`.

use std::io;

use anyhow::Result;
use clew_wire::{Matches, SearchRequest, Thing};

use super::request::{Command, RequestArgs};
use crate::output::Output;

impl Command for SearchRequest {
    type Args = RequestArgs<Self>;

    fn run(args: Self::Args, output: &mut Output) -> Result<()> {
        output.answer(&args.ask(output, |_| String::new())?, show)
    }
}

fn show(output: &mut Output, matches: &Matches) -> io::Result<()> {
    let row = |thing: &Thing| [thing.label.clone(), thing.detail().unwrap_or_default(), thing.node.clone()];
    if !matches.items.is_empty() {
        output.table(["label", "class", "IRI"], matches.items.iter().map(row))?;
    }
    match (matches.complete, matches.items.is_empty()) {
        (false, _) => output.line("The search stopped at its limit, so there may be more. Add a rarer word."),
        (true, true) => output.line("No name has words that start like that. Try fewer or shorter words."),
        (true, false) => Ok(()),
    }
}
