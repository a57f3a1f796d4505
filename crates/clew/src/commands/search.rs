//! `clew search`.

use std::io;

use anyhow::Result;
use clew_wire::{Matches, SearchRequest};

use super::request::{Command, RequestArgs};
use crate::output::Output;

impl Command for SearchRequest {
    type Args = RequestArgs<Self>;

    fn run(args: Self::Args, output: &mut Output) -> Result<()> {
        output.answer(&args.ask(output, |_| String::new())?, show)
    }
}

fn show(output: &mut Output, matches: &Matches) -> io::Result<()> {
    if matches.items.is_empty() {
        return output.line("No name has words that start like that. Try fewer or shorter words.");
    }
    let rows = matches.items.iter().cloned().map(|thing| [thing.label, thing.class.unwrap_or_default(), thing.node]);
    output.table(["label", "class", "IRI"], rows)
}
