//! `clew tree`.

use std::io;

use anyhow::Result;
use clew_wire::text::{counted, grouped};
use clew_wire::{Tree, TreeRequest};

use super::request::{Command, RequestArgs};
use crate::output::Output;

impl Command for TreeRequest {
    type Args = RequestArgs<Self>;

    fn run(args: Self::Args, output: &mut Output) -> Result<()> {
        output.answer(&args.ask(output, |_| String::new())?, show)
    }
}

fn show(output: &mut Output, tree: &Tree) -> io::Result<()> {
    let label = |node: &str| tree.things.get(node).map_or("", |thing| &thing.label);
    let by = label(&tree.property);
    output.heading(
        tree.node
            .as_ref()
            .map_or_else(|| format!("The tops, by “{by}”"), |node| format!("Under {}, by “{by}”", label(node))),
    )?;
    if !tree.ancestors.is_empty() {
        output
            .line(format!("It is under {}", tree.lineage().into_iter().map(label).collect::<Vec<_>>().join(" › ")))?;
    }
    if tree.count == 0 {
        return output.line("Nothing is there.");
    }
    output.table(
        ["below>", "name", "IRI"],
        tree.items.iter().map(|item| [grouped(item.below), item.label.clone(), item.node.clone()]),
    )?;
    if (tree.items.len() as u64) < tree.count {
        output.line(format!("Showing {} of {} (--top for more).", tree.items.len(), counted(tree.count, "item")))?;
    }
    Ok(())
}
