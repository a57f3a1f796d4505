//! `clew info`.

use std::io;

use anyhow::Result;
use clew_wire::text::{bytes, counted, grouped};
use clew_wire::{Info, InfoRequest, Reading, Thing};

use super::request::{Command, RequestArgs};
use crate::output::Output;

impl Command for InfoRequest {
    type Args = RequestArgs<Self>;

    fn run(args: Self::Args, output: &mut Output) -> Result<()> {
        output.answer(&args.ask(output, |_| String::new())?, show)
    }
}

fn show(output: &mut Output, info: &Info) -> io::Result<()> {
    info.title.iter().try_for_each(|title| output.heading(title))?;
    info.description.iter().try_for_each(|description| output.line(description))?;
    let sizes = [
        (info.triples, "triple"),
        (info.links, "link"),
        (info.nodes, "node"),
        (info.classes, "class"),
        (info.properties, "property"),
    ];
    let sizes = sizes.into_iter().chain((info.graphs > 0).then_some((info.graphs, "named graph")));
    let sizes = Vec::from_iter(sizes.map(|(number, noun)| counted(number, noun))).join(", ");
    output.line(format!("{sizes}. The index takes {}.", bytes(info.bytes)))?;
    if info.reading == Reading::Tidy && info.readings.differ {
        output.line("")?;
        output.line("In this tidy reading:")?;
        info.tidied.iter().try_for_each(|tidied| output.line(format!("  {}.", tidied.sentence)))?;
    } else if !info.readings.tidy {
        output.line("It has no tidy reading. `clew build old.clew -o new.clew` adds one.")?;
    }
    if !info.name_properties.is_empty() {
        let properties: Vec<String> = info.name_properties.iter().map(Thing::distinct_label).collect();
        output.line(format!("Names come from: {}.", properties.join(", ")))?;
    }
    for (headings, listed) in [
        (["members>", "class", "IRI"], &info.main_classes),
        (["triples>", "property", "IRI"], &info.main_properties),
        (["links>", "entity", "IRI"], &info.best_connected),
    ] {
        if !listed.is_empty() {
            output.line("")?;
            output.table(
                headings,
                listed.iter().map(|c| [grouped(c.count), c.thing.distinct_label(), c.thing.node.clone()]),
            )?;
        }
    }
    Ok(())
}
