//! What every command that sends a request shares.

use anyhow::{Context, Result};
use clap::Args;
use clew_engine::{Caller, Graph};
use clew_wire::{Answer, Ask, Request};
use futures::executor::block_on;
use indicatif::ProgressBar;

use crate::input::BuildOptions;
use crate::output::Output;
use crate::progress;

/// Every public row of `clew_wire::with_requests` needs one, or the list of commands does not compile.
pub(crate) trait Command {
    /// [`RequestArgs`], or a struct that adds to it.
    type Args: Args;

    fn run(args: Self::Args, output: &mut Output) -> Result<()>;
}

#[derive(Args)]
pub(crate) struct RequestArgs<R: Args> {
    /// An index, a site's folder or URL, or a graph file or folder
    graph: String,
    #[command(flatten)]
    pub request: R,
    #[command(flatten)]
    pub build: BuildOptions,
}

/// Shows partial answers as a line of progress.
struct Terminal<R: Ask> {
    line: ProgressBar,
    so_far: fn(&R::Answer) -> String,
}

impl<R: Ask> Caller for Terminal<R> {
    fn update(&self, answer: Answer) {
        self.line.set_message(R::answer_from(answer).as_ref().map(self.so_far).unwrap_or_default());
    }
}

impl<R: Args + Ask> RequestArgs<R> {
    /// `so_far` puts a partial answer into a few words.
    pub(crate) fn ask(self, output: &Output, so_far: fn(&R::Answer) -> String) -> Result<R::Answer> {
        Ok(self.ask_keeping_graph(output, so_far)?.1)
    }

    /// For a command with more to ask.
    pub(crate) fn ask_keeping_graph(
        self,
        output: &Output,
        so_far: fn(&R::Answer) -> String,
    ) -> Result<(Graph, R::Answer)> {
        let graph = self.build.open(&self.graph)?;
        let terminal = Terminal::<R> { line: progress::waiting(), so_far };
        let request: Request = self.request.into();
        if !request.tidy() && graph.readings().differ_much && graph.readings().stated {
            output
                .end_with("This is the graph as stated, which its tidy reading changes much. Add --tidy to ask that.");
        }
        let answer = block_on(graph.ask(request, &terminal))?;
        Ok((graph, R::answer_from(answer).context("the answer is to another request; please report this")?))
    }
}
