//! An open graph.

use std::io::Write;
use std::rc::Rc;

use clew_index::source::{Source, Traffic};
use clew_task::Pace;
use clew_wire::{Answer, Ask, Error, ErrorCode, Reading, Request};
use futures::future::LocalBoxFuture;

use crate::caller::Caller;
use crate::context::Context;
use crate::export::ExportFormat;
use crate::failure::Failure;
use crate::readings::{Readings, Tables};
use crate::{dispatch, export, tidied};

/// An open graph.
///
/// It is neither `Send` nor `Sync`, and nor are its futures, since in a browser each worker is one thread. Any number of
/// requests can be under way on that thread at once. For several threads, open a `Graph` on each: that reads only the head.
pub struct Graph {
    readings: Readings,
}

impl Graph {
    /// Reads the head of an index. The rest is read as requests need it.
    pub async fn open(source: Rc<dyn Source>) -> Result<Self, Error> {
        Ok(Self { readings: Readings::open(source).await? })
    }

    /// The readings that requests can be asked of. This fetches nothing.
    pub fn readings(&self) -> clew_wire::Readings {
        self.readings.available()
    }

    /// The one reading that the index has, or `None` if it can answer in both.
    #[doc(hidden)]
    pub fn only_reading(&self) -> Option<Reading> {
        let clew_wire::Readings { stated, tidy, .. } = self.readings();
        (stated != tidy).then_some(if tidy { Reading::Tidy } else { Reading::Stated })
    }

    /// Waits for the whole answer to a request.
    pub async fn answer<R: Ask>(&self, request: R) -> Result<R::Answer, Error> {
        let answer = R::answer_from(self.ask(request.into(), &()).await?);
        answer.ok_or_else(|| Error::new(ErrorCode::Internal, "The answer is to another request. Please report this."))
    }

    /// Answers any request, and passes partial answers to `caller` on the way.
    // The future is boxed so that its code is compiled here, and not again in every caller.
    pub fn ask<'a>(&'a self, request: Request, caller: &'a dyn Caller) -> LocalBoxFuture<'a, Result<Answer, Error>> {
        self.ask_in::<{ u8::MAX }>(request, caller)
    }

    /// Writes the graph as stated, in N-Triples. It holds the IRIs of all nodes in memory meanwhile.
    pub async fn export(&self, output: &mut impl Write) -> Result<std::io::Result<()>, Error> {
        self.export_as(ExportFormat::NTriples, Reading::Stated, output).await
    }

    /// Like [`export`](Self::export), in any format and for either reading.
    pub async fn export_as(
        &self,
        format: ExportFormat,
        reading: Reading,
        output: &mut impl Write,
    ) -> Result<std::io::Result<()>, Error> {
        let index = &self.readings.get(reading == Reading::Tidy).await?.index;
        Ok(export::write(index, format, output).await.map_err(Failure::from)?)
    }

    /// Checks that every byte of the index is as it was written. `progress` gets the share done.
    pub async fn verify(&self, progress: impl FnMut(f64)) -> Result<(), Error> {
        Ok(self.readings.first.index.verify(progress).await.map_err(Failure::from)?)
    }

    /// What has been fetched so far.
    pub fn traffic(&self) -> Traffic {
        self.readings.first.index.traffic()
    }

    /// Bounds the memory that decoded blocks are kept in. The default is 48 MiB.
    pub fn limit_cache(&self, bytes: usize) {
        self.readings.first.index.limit_cache(bytes);
    }

    /// Like [`ask`](Self::ask), but only for the requests of some workers. A program that calls only this leaves out the
    /// code of the others.
    #[doc(hidden)]
    pub fn ask_in<'a, const WORKERS: u8>(
        &'a self,
        request: Request,
        caller: &'a dyn Caller,
    ) -> LocalBoxFuture<'a, Result<Answer, Error>> {
        Box::pin(async move {
            // `info` is how a caller learns which readings there are, so it describes whichever there is.
            let only = self.only_reading().filter(|_| matches!(request, Request::Info(_)));
            let tidy = only.map_or(request.tidy(), |only| only == Reading::Tidy);
            let Tables { index, caches } = self.readings.get(tidy).await?;
            let pause = || caller.pause();
            let (pace, matcher) = (Pace::new(&pause), dispatch::matcher::<WORKERS>());
            let context = Context::new(index, caches, caller, matcher, pace, request.language());
            let mut answer = dispatch::answer::<WORKERS>(&context, &request).await?;
            // No handler knows which reading it has.
            if let Answer::Info(info) = &mut answer {
                info.reading = if tidy { Reading::Tidy } else { Reading::Stated };
                info.readings = self.readings();
                info.tidied = self.readings.first.index.head().tidy.as_ref().map(tidied::in_words).unwrap_or_default();
            }
            Ok(answer)
        })
    }
}
