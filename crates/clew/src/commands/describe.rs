//! `clew describe`.

use std::io;

use anyhow::Result;
use clew_wire::text::counted;
use clew_wire::{DescribeRequest, Description, Fact, FactSection, InheritedFact, Way};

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
    if !description.synonyms.is_empty() {
        output.line(format!("Also called {}", description.synonyms.join("; ")))?;
    }
    output.line("")?;
    let mut facts: Vec<&Fact> = description.facts.iter().filter(|fact| fact.section != FactSection::Repeated).collect();
    // What it is comes before what is said of it.
    let is_type = |fact: &Fact| {
        fact.section == FactSection::Names && fact.values.iter().any(|value| description.classes.contains(value))
    };
    facts.sort_by_key(|fact| (!is_type(fact), fact.place));
    let inherited = description.inherited.iter().map(|InheritedFact { property, value, from }| {
        [format!("→ {}", property.label), format!("{} (as a kind of {})", value.label, from.label)]
    });
    let (first, rest) =
        facts.split_at(facts.partition_point(|fact| is_type(fact) || fact.section == FactSection::Facts));
    output.table(["property", "values"], first.iter().map(row).chain(inherited).chain(rest.iter().map(row)))
}

fn row(fact: &&Fact) -> [String; 2] {
    let arrow = if fact.way == Way::Out { "→" } else { "←" };
    [format!("{arrow} {}", fact.heading), values::in_a_line(fact)]
}
