//! Answers questions about a knowledge graph. This is Clew as a Rust library.
//!
//! The engine turns names into IDs on the way in, runs an analysis, and turns IDs into labels on the way out. The
//! command line, the JavaScript API and the page all go through it.
//!
//! ```
//! use std::rc::Rc;
//!
//! use clew_engine::Graph;
//! use clew_engine::wire::PathsRequest;
//!
//! let index = clew_build::from_turtle(
//!     "@prefix : <http://example.org/> . :Spain :borders :France . :France :borders :Italy .",
//! )?;
//! let paths = futures::executor::block_on(async {
//!     let graph = Graph::open(Rc::new(index)).await?;
//!     graph.answer(PathsRequest { entities: vec!["Spain".into(), "Italy".into()], ..Default::default() }).await
//! })?;
//! assert_eq!(paths.paths[0].nodes[1], "http://example.org/France");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod asks;
mod context;
mod export;
mod failure;
mod focus;
mod labels;
mod names;
mod places;
mod sparql;

use std::io::Write;
use std::rc::Rc;
use std::task::Poll;

#[doc(hidden)]
pub use clew_crew::{Hand, Helpers};
use clew_index::source::{Source, Traffic};
pub use clew_index::{Error as ReadError, source};
use clew_index::{Index, Pace};
pub use clew_wire as wire;
use clew_wire::{Answer, Ask, Error, ErrorCode, Request};
use futures::future::LocalBoxFuture;

use crate::asks::Skills;
use crate::context::Context;
use crate::failure::Failure;

/// What a request needs from whoever runs it.
pub trait Host {
    /// Takes a partial answer.
    fn update(&self, _answer: Answer) {}

    /// Lets other work run. A request pauses every 20 ms or so, and is stopped by dropping its future.
    fn pause(&self) -> LocalBoxFuture<'_, ()> {
        // Even with no event loop, parts of one request take turns here.
        let mut has_waited = false;
        Box::pin(std::future::poll_fn(move |task| {
            if std::mem::replace(&mut has_waited, true) {
                return Poll::Ready(());
            }
            task.waker().wake_by_ref();
            Poll::Pending
        }))
    }

    /// Workers that pass their messages to [`help`], where there are no threads.
    #[doc(hidden)]
    fn helpers(&self) -> Option<&dyn Helpers> {
        None
    }
}

/// A helper worker's reply to a message, or `None` if it makes no sense.
#[doc(hidden)]
pub fn help(hand: &mut Hand, message: &[u8]) -> Option<Vec<u8>> {
    clew_patterns::serve(hand, message).or_else(|| clew_rank::serve(hand, message))
}

/// Why an index could not be read, as requests report it.
pub fn read_error(error: ReadError) -> Error {
    Failure::from(error).into()
}

/// A host that wants only the final answer.
impl Host for () {}

/// An open graph.
pub struct Graph {
    index: Index,
    shelf: asks::Shelf,
    scores: asks::Kept,
}

impl Graph {
    pub async fn open(source: Rc<dyn Source>) -> Result<Self, Error> {
        let index = Index::open(source).await.map_err(Failure::from)?;
        Ok(Self { index, shelf: Default::default(), scores: Default::default() })
    }

    /// Waits for the whole answer to a request.
    pub async fn answer<R: Ask>(&self, request: R) -> Result<R::Answer, Error> {
        let answer = R::answer_from(self.ask(request.into(), &()).await?);
        answer.ok_or_else(|| Error::new(ErrorCode::Internal, "The answer is to another request. Please report this."))
    }

    /// Answers any request, and passes partial answers to `host` on the way.
    pub fn ask<'a>(&'a self, request: Request, host: &'a dyn Host) -> LocalBoxFuture<'a, Result<Answer, Error>> {
        self.ask_through(Skills::ALL, request, host)
    }

    /// Like [`ask`](Self::ask), but refuses to mine or rank. A program that calls only this leaves that code out.
    #[doc(hidden)]
    pub fn ask_quick<'a>(&'a self, request: Request, host: &'a dyn Host) -> LocalBoxFuture<'a, Result<Answer, Error>> {
        self.ask_through(Skills::QUICK, request, host)
    }

    /// Writes the graph as N-Triples. It holds the IRIs of all nodes in memory meanwhile.
    pub async fn export(&self, output: &mut impl Write) -> Result<std::io::Result<()>, Error> {
        Ok(export::write(&self.index, output).await.map_err(Failure::from)?)
    }

    /// Checks that every byte of the index is as it was written. `progress` gets the share done.
    pub async fn verify(&self, progress: impl FnMut(f64)) -> Result<(), Error> {
        Ok(self.index.verify(progress).await.map_err(Failure::from)?)
    }

    /// What has been fetched so far.
    pub fn traffic(&self) -> Traffic {
        self.index.traffic()
    }

    /// Bounds the memory that decoded blocks are kept in. The default is 48 MiB.
    pub fn limit_cache(&self, bytes: usize) {
        self.index.limit_cache(bytes);
    }

    /// The future is boxed so that its code is compiled here, and not again in every caller.
    fn ask_through<'a>(
        &'a self,
        skills: Skills,
        request: Request,
        host: &'a dyn Host,
    ) -> LocalBoxFuture<'a, Result<Answer, Error>> {
        Box::pin(async move {
            let pause = || host.pause();
            Ok((skills.answer)(&Context::new(self, skills, host, Pace::new(&pause), request.language()), &request)
                .await?)
        })
    }
}
