//! `clew rank` and `clew similar`.

use std::io;

use anyhow::Result;
use clap::Args;
use clew_wire::text::{counted, grouped, place, score};
use clew_wire::{Distribution, RankRequest, RankedItem, Ranking, Similar, SimilarItem, SimilarRequest, Thing};

use super::chart::Focus;
use super::request::{Command, RequestArgs};
use crate::output::Output;

const BAR_WIDTH: f64 = 40.0;

#[derive(Args)]
pub(crate) struct Rank {
    #[command(flatten)]
    args: RequestArgs<RankRequest>,
    #[command(flatten)]
    focus: Focus,
}

impl Command for RankRequest {
    type Args = Rank;

    fn run(mut command: Rank, output: &mut Output) -> Result<()> {
        command.args.request.focus = command.focus.steps()?;
        let name = command.args.request.metric.name();
        output.answer(&command.args.ask(output, so_far)?, |output, ranking| show(output, ranking, name))
    }
}

fn so_far(ranking: &Ranking) -> String {
    format!("{}, {:.0}%", ranking.doing.as_deref().unwrap_or_default(), 100.0 * ranking.progress)
}

fn show(output: &mut Output, ranking: &Ranking, metric: &str) -> io::Result<()> {
    let row = |item: &RankedItem| {
        let thing = ranking.things.get(&item.node).cloned().unwrap_or_default();
        let error = if item.error > 0.0 { format!(" ± {}", score(item.error)) } else { String::new() };
        [
            place(item.place, item.tied),
            score(item.score) + &error,
            thing.label.clone(),
            thing.detail().unwrap_or_default(),
            thing.node,
        ]
    };
    if !ranking.items.is_empty() {
        let (listed, more) = (grouped(ranking.items.len() as u64), if ranking.more { " (--top for more)" } else { "" });
        output.heading(format!("The top {listed} of {} by {metric}{more}:", counted(ranking.count, "node")))?;
        output.table(["#>", "score>", "name", "class", "IRI"], ranking.items.iter().map(row))?;
    }
    if ranking.hidden > 0 {
        output.line(format!("Left out as schema: {}.", counted(ranking.hidden.into(), "node")))?;
    }
    if let Some(note) = &ranking.note {
        let is_estimate = !ranking.exact && ranking.download.is_none();
        output.line(format!("{note}{}", if is_estimate { " Use --exact for all of it." } else { "" }))?;
    }
    if let Some(distribution) = &ranking.distribution {
        output.line("")?;
        show_distribution(output, distribution)?;
    }
    let Some(comparison) = &ranking.comparison else { return Ok(()) };
    let about = if comparison.exact { "" } else { "about " };
    let correlation = comparison.correlation.map_or("none".to_owned(), |rho| format!("{about}{rho:.2}"));
    output.line(format!("Rank correlation with {} (Spearman): {correlation}.", comparison.metric.name()))
}

fn show_distribution(output: &mut Output, distribution: &Distribution) -> io::Result<()> {
    let Distribution { lowest, highest, counts, zeros } = distribution;
    let from = |bin: usize| lowest * (highest / lowest).powf(bin as f64 / counts.len() as f64);
    let bins = counts.iter().enumerate().map(|(bin, &count)| (from(bin), u64::from(count)));
    let bins: Vec<(f64, u64)> = [(0.0, *zeros)].into_iter().filter(|zeros| zeros.1 > 0).chain(bins).collect();
    let most = bins.iter().map(|bin| bin.1).max().unwrap_or(1) as f64;
    let bar = |count: u64| "█".repeat((BAR_WIDTH * count as f64 / most).ceil() as usize);
    output.table(["from>", "nodes>", ""], bins.iter().map(|&(from, count)| [score(from), grouped(count), bar(count)]))
}

impl Command for SimilarRequest {
    type Args = RequestArgs<Self>;

    fn run(args: Self::Args, output: &mut Output) -> Result<()> {
        output.answer(&args.ask(output, |_| String::new())?, show_similar)
    }
}

fn show_similar(output: &mut Output, similar: &Similar) -> io::Result<()> {
    let row = |item: &SimilarItem| {
        let name = similar.things.get(&item.node).map(Thing::distinct_label).unwrap_or_default();
        [
            place(item.place, item.tied),
            score(item.score),
            name,
            similar.why(item),
            similar.unlike(item).unwrap_or_default(),
        ]
    };
    if !similar.items.is_empty() {
        let more = if similar.more { " (--top for more)" } else { "" };
        output.heading(format!("Most like {}{more}:", similar.label(&similar.entity)))?;
        output.table(["#>", "score>", "name", "in common", "differs"], similar.items.iter().map(row))?;
    }
    similar.note.iter().try_for_each(|note| output.line(note))
}
