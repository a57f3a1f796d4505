//! The engine, for `packages/js/src/worker/engine.ts`.
//!
//! Three binaries include it by path, and differ in their `WORKERS`.

mod blob;
mod codec;
pub mod helpers;
mod network;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use clew_engine::{Caller, Graph};
use clew_host::HostSource;
use clew_index::source::Source;
use clew_wire::{Answer, Error, ErrorCode, Reading, Worker};
use clew_workers::to_js;
use futures::future::{AbortHandle, LocalBoxFuture, abortable};
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::future_to_promise;

use blob::BlobReader;
use codec::Codec;
use helpers::Helpers;
use network::Network;

#[wasm_bindgen]
extern "C" {
    /// Whoever asked a question.
    pub type Asker;

    #[wasm_bindgen(method, js_name = update)]
    fn send_update(this: &Asker, answer: &str);

    #[wasm_bindgen(method, js_name = pause)]
    async fn let_messages_in(this: &Asker);

    /// Whether an index that lacks the reading asked for may answer in the other.
    #[wasm_bindgen(method, getter, js_name = eitherReading)]
    fn takes_either_reading(this: &Asker) -> bool;
}

struct JsCaller {
    asker: Asker,
    helpers: Helpers,
    codec: Codec,
}

impl Caller for JsCaller {
    fn update(&self, answer: Answer) {
        if let Some(json) = (self.codec.write)(answer) {
            self.asker.send_update(&json);
        }
    }

    fn pause(&self) -> LocalBoxFuture<'_, ()> {
        Box::pin(self.asker.let_messages_in())
    }

    fn helpers(&self) -> Option<&dyn clew_engine::Helpers> {
        Some(&self.helpers)
    }
}

/// An open graph, and the questions about it that are under way.
#[wasm_bindgen]
pub struct Engine {
    graph: Rc<Graph>,
    running: Rc<RefCell<HashMap<u32, AbortHandle>>>,
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(js_name = openUrl)]
    pub async fn open_url(url: String, network: Network) -> Result<Engine, JsValue> {
        let source = HostSource::open(network, &url).await.map_err(|error| to_js(&clew_engine::read_error(error)))?;
        Self::open(Rc::new(if Worker::Query.is_among(crate::WORKERS) { source.thrifty() } else { source })).await
    }

    #[wasm_bindgen(js_name = openBlob)]
    pub async fn open_blob(reader: BlobReader) -> Result<Engine, JsValue> {
        Self::open(Rc::new(reader)).await
    }

    /// Resolves to the answer's JSON. A question that is cancelled resolves to nothing.
    pub fn ask(&self, id: u32, kind: String, options: String, asker: Asker, helpers: Helpers) -> Promise {
        let (graph, running) = (Rc::clone(&self.graph), Rc::clone(&self.running));
        let (answer, handle) = abortable(async move { answer(&graph, &kind, &options, asker, helpers).await });
        running.borrow_mut().insert(id, handle);
        future_to_promise(async move {
            let answer = answer.await;
            running.borrow_mut().remove(&id);
            answer.map_or(Ok(JsValue::UNDEFINED), |answer| answer.map(JsValue::from).map_err(|error| to_js(&error)))
        })
    }

    pub fn cancel(&self, id: u32) {
        if let Some(handle) = self.running.borrow().get(&id) {
            handle.abort();
        }
    }

    async fn open(source: Rc<dyn Source>) -> Result<Self, JsValue> {
        let graph = Graph::open(source).await.map_err(|error| to_js(&error))?;
        Ok(Self { graph: Rc::new(graph), running: Rc::default() })
    }
}

async fn answer(graph: &Graph, kind: &str, options: &str, asker: Asker, helpers: Helpers) -> Result<String, Error> {
    let mismatch = || Error::new(ErrorCode::Internal, "The page and its engine do not match. Reload the page.");
    let caller = &JsCaller { asker, helpers, codec: Codec::named(kind).ok_or_else(mismatch)? };
    let misread = |error: serde_json::Error| {
        // The caller gave an object, and has never seen the text that the line and column are of.
        let cause = error.to_string();
        let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
        Error::bad_request(format!("The question's options are wrong: {cause}."))
    };
    let mut request = (caller.codec.read)(options).map_err(misread)?;
    if let Some(only) = graph.only_reading().filter(|_| caller.asker.takes_either_reading()) {
        *request.tidy_mut() = only == Reading::Tidy;
    }
    let answer = graph.ask_in::<{ crate::WORKERS }>(request, caller).await?;
    (caller.codec.write)(answer).ok_or_else(mismatch)
}
