//! `clew describe`.

use std::io;

use anyhow::Result;
use clew_wire::text::{counted, grouped};
use clew_wire::{DescribeRequest, Description, Fact, Way};

use super::request::{Command, RequestArgs};
use crate::output::Output;

impl Command for DescribeRequest {
    type Args = RequestArgs<Self>;

    fn run(args: Self::Args, output: &mut Output) -> Result<()> {
        output.answer(&args.ask(|_| String::new())?, show)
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
    let mut values: Vec<String> = fact.values.iter().map(|value| value.label.clone()).collect();
    if fact.count > values.len() as u64 {
        values.push(format!("and {} more", grouped(fact.count - values.len() as u64)));
    }
    [format!("{arrow} {}", fact.property.label), values.join("; ")]
}
