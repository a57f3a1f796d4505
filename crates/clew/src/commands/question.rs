//! What every command that asks a question shares.

use anyhow::{Context, Result};
use clap::Args;
use clew_engine::{Graph, Host};
use clew_wire::{Answer, Ask};
use futures::executor::block_on;
use indicatif::ProgressBar;

use crate::input::BuildOptions;
use crate::progress;

#[derive(Args)]
pub(crate) struct Question<R: Args> {
    /// An index, a site's folder or URL, or an RDF file
    graph: String,
    #[command(flatten)]
    pub request: R,
    #[command(flatten)]
    build: BuildOptions,
}

/// Shows partial answers as a line of progress.
struct Terminal<R: Ask> {
    line: ProgressBar,
    so_far: fn(&R::Answer) -> String,
}

impl<R: Ask> Host for Terminal<R> {
    fn update(&self, answer: Answer) {
        self.line.set_message(R::answer_from(answer).as_ref().map(self.so_far).unwrap_or_default());
    }
}

impl<R: Args + Ask> Question<R> {
    /// `so_far` puts a partial answer into a few words.
    pub(crate) fn ask(self, so_far: fn(&R::Answer) -> String) -> Result<R::Answer> {
        Ok(self.ask_keeping_graph(so_far)?.1)
    }

    /// For a command with more to ask.
    pub(crate) fn ask_keeping_graph(self, so_far: fn(&R::Answer) -> String) -> Result<(Graph, R::Answer)> {
        let graph = self.build.open(&self.graph)?;
        let terminal = Terminal::<R> { line: progress::waiting(), so_far };
        let answer = block_on(graph.ask(self.request.into(), &terminal))?;
        Ok((graph, R::answer_from(answer).context("the answer is to another request; please report this")?))
    }
}
