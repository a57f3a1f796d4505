//! `clew describe`.

use std::io;

use anyhow::Result;
use clew_wire::text::counted;
use clew_wire::{DescribeRequest, Description, Fact, Way};

use super::request::{Command, RequestArgs};
use super::values;
use crate::output::Output;

impl Command for DescribeRequest {
    type Args = RequestArgs<Self>;

    fn run(args: Self::Args, output: &mut Output) -> Result<()> {
        output.answer(&args.ask(output, |_| String::new())?, show)
    }
}

fn show(output: &mut Output, description: &Description) -> io::Result<()> {
    output.heading(&description.entity.label)?;
    output.line(format!("{}, with {}", description.entity.node, counted(description.degree, "link")))?;
    description.summary.iter().try_for_each(|summary| output.line(summary))?;
    output.line("")?;
    output.table(["property", "values"], description.facts.iter().map(row))
}

fn row(fact: &Fact) -> [String; 2] {
    let arrow = if fact.way == Way::Out { "→" } else { "←" };
    [format!("{arrow} {}", fact.property.label), values::in_a_line(fact)]
}
