//! `clew chart` and `clew members`.

use std::io;

use anyhow::{Result, bail};
use clap::Args;
use clew_wire::text::{counted, grouped, percent, score};
use clew_wire::{Bar, Chart, ChartRequest, Expansion, Members, MembersRequest, split_steps};

use super::request::{Command, RequestArgs};
use crate::output::Output;

const BAR_WIDTH: f64 = 24.0;
/// A terminal gets this many bars unless it asks for more.
const BARS_SHOWN: u32 = 30;
const PARTS_SHOWN: usize = 5;

const STEPS: &str = "\
Steps, which lead from all nodes to the focus:
  sub CLASS                  its members
  out PROPERTY, in PROPERTY  its subjects, or its objects
  object CLASS               after out: the members at the other end; owl:Thing is any
  subject CLASS              after in: likewise
  has PROPERTY VALUE         those with that entity or literal
  between PROPERTY FROM TO   those with a number or date from FROM to under TO; `..` is no end
  of PROPERTY ENTITY         that entity's values of the property
  under PROPERTY ENTITY      those that reach it by one or more such links
  box SOUTH WEST NORTH EAST  those whose coordinates lie in that box, in degrees
  match PATTERN              those that match a pattern's definition, from `clew patterns --json`";

const EXPANSIONS: &str = "\
The last word says what gets a bar: sub (subclasses), out or in (properties), object or subject (classes at the other \
end), values, or links (each node, by its links from the focus before). With none, the most telling is drawn.

Examples:
  clew chart world.clew
  clew chart world.clew sub City out population values
  clew chart world.clew sub Country out borders object";

#[derive(Args)]
#[command(after_help = format!("{STEPS}\n\n{EXPANSIONS}"))]
pub(crate) struct Draw {
    #[command(flatten)]
    args: RequestArgs<ChartRequest>,
    /// Steps, and then an expansion
    #[arg(value_name = "STEP", allow_negative_numbers = true)]
    words: Vec<String>,
}

#[derive(Args)]
#[command(after_help = STEPS)]
pub(crate) struct List {
    #[command(flatten)]
    args: RequestArgs<MembersRequest>,
    /// The steps to the focus
    #[arg(value_name = "STEP", allow_negative_numbers = true)]
    words: Vec<String>,
}

#[derive(Args)]
pub(super) struct Focus {
    /// Take only the nodes that these steps lead to; see `clew chart --help`
    #[arg(long = "focus", value_name = "STEP", num_args = 1.., allow_negative_numbers = true)]
    words: Vec<String>,
}

impl Focus {
    pub(super) fn steps(&self) -> Result<Vec<Vec<String>>> {
        steps(&self.words)
    }
}

/// The steps of a focus that is given as plain words.
fn steps(words: &[String]) -> Result<Vec<Vec<String>>> {
    match split_steps(words) {
        (steps, []) => Ok(steps),
        (_, rest) => bail!("“{}” is not a whole step. `clew chart --help` lists the steps.", rest.join(" ")),
    }
}

impl Command for ChartRequest {
    type Args = Draw;

    fn run(mut command: Draw, output: &mut Output) -> Result<()> {
        let request = &mut command.args.request;
        let expansion = if let [word] = split_steps(&command.words).1 { Expansion::from_word(word) } else { None };
        request.steps = steps(&command.words[..command.words.len() - usize::from(expansion.is_some())])?;
        request.expansion = expansion.unwrap_or_default();
        request.top = request.top.or((!output.is_json()).then_some(BARS_SHOWN));
        output.answer(
            &command.args.ask(output, |chart| format!("estimating from {}", counted(chart.walks, "walk")))?,
            show,
        )
    }
}

impl Command for MembersRequest {
    type Args = List;

    fn run(mut command: List, output: &mut Output) -> Result<()> {
        command.args.request.steps = steps(&command.words)?;
        output.answer(&command.args.ask(output, |_| String::new())?, show_members)
    }
}

fn show(output: &mut Output, chart: &Chart) -> io::Result<()> {
    let estimated = if chart.exact || chart.walks == 0 {
        String::new()
    } else {
        format!(", estimated from {}", counted(chart.walks, "walk"))
    };
    output.heading(format!("{} ({}){estimated}", chart.focus, chart.expansion.word()))?;
    let is_inside = chart.parts_sparql.is_some() || chart.measure_sparql.is_some() || chart.compared_with.is_some();
    let largest = chart.bars.iter().map(|bar| bar.count).fold(0.0, f64::max);
    let row = |bar: &Bar| {
        let figure = bar.value.map(|value| format!("{}{}", if value < 0.0 { "-" } else { "" }, score(value.abs())));
        let usual =
            bar.usual_share.map(|usual| format!("{}, against {}", percent(bar.count / chart.total), percent(usual)));
        let parts = bar.parts.iter().take(PARTS_SHOWN).map(|part| format!("{} {}", part.label, grouped(part.count)));
        let more = (bar.parts.len() > PARTS_SHOWN).then(|| "…".to_owned());
        let inside = figure.into_iter().chain(usual).chain(parts).chain(more).collect::<Vec<_>>().join(" · ");
        [
            bar.distinct_label(),
            bar.figure(chart.exact),
            drawn(bar.count / largest),
            if is_inside { inside } else { bar.category.clone() },
        ]
    };
    match chart.bars.len() as u64 {
        0 => output.line("No bar has anything in it. Try another last word: sub, out or in.")?,
        _ => output.table(["", "count>", "", if is_inside { "inside" } else { "name" }], chart.bars.iter().map(row))?,
    }
    if (chart.bars.len() as u64) < chart.bar_count {
        output.line(format!(
            "Showing {} of {} (--top for more).",
            chart.bars.len(),
            counted(chart.bar_count, "bar")
        ))?;
    }
    chart.note.iter().try_for_each(|note| output.line(note))
}

/// A bar to an eighth of a character.
fn drawn(share: f64) -> String {
    let eighths = (share * BAR_WIDTH * 8.0).ceil() as usize;
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}

fn show_members(output: &mut Output, members: &Members) -> io::Result<()> {
    output.heading(format!(
        "Showing {} of {}",
        grouped(members.rows.len() as u64),
        counted(members.count, "member")
    ))?;
    let row = |row: &clew_wire::MemberRow| {
        let cells = members.columns.iter().zip(&row.cells).filter(|(_, cell)| cell.count > 0);
        [
            row.member.distinct_label(),
            cells.map(|(column, cell)| format!("{}: {}", column.label, cell.text())).collect::<Vec<_>>().join(" · "),
        ]
    };
    output.table(["member", "facts"], members.rows.iter().map(row))
}
