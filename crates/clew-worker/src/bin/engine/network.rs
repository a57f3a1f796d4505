//! [`Fetch`] over `crates/clew-js/src/worker/network.ts`.

use std::time::Duration;

use clew_host::{Failure, Fetch, Reply, Request, STALL};
use futures::future::LocalBoxFuture;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    pub type Network;

    #[wasm_bindgen(method, js_name = get)]
    async fn request(
        this: &Network,
        url: &str,
        range: Option<String>,
        fresh: bool,
        limit: f64,
        stall_ms: f64,
    ) -> JsValue;

    #[wasm_bindgen(method, js_name = sleep)]
    async fn wait(this: &Network, ms: f64);

    type Outcome;

    #[wasm_bindgen(method, getter)]
    fn failure(this: &Outcome) -> Option<String>;

    #[wasm_bindgen(method, getter)]
    fn reason(this: &Outcome) -> Option<String>;

    #[wasm_bindgen(method, getter)]
    fn status(this: &Outcome) -> u16;

    #[wasm_bindgen(method, getter)]
    fn body(this: &Outcome) -> Vec<Uint8Array>;

    #[wasm_bindgen(method, getter, js_name = retryAfter)]
    fn retry_after(this: &Outcome) -> Option<f64>;
}

impl Fetch for Network {
    fn get<'a>(&'a self, request: &'a Request) -> LocalBoxFuture<'a, Result<Reply, Failure>> {
        Box::pin(async move {
            let range = request.range.as_ref().map(|range| format!("bytes={}-{}", range.start, range.end - 1));
            let outcome =
                self.request(&request.url, range, request.fresh, request.limit as f64, STALL.as_millis() as f64);
            let outcome: Outcome = outcome.await.unchecked_into();
            match outcome.failure().as_deref() {
                None => Ok(Reply {
                    status: outcome.status(),
                    body: outcome.body().iter().map(Uint8Array::to_vec).collect::<Vec<_>>().concat(),
                    retry_after: outcome.retry_after().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()),
                }),
                Some("broken") => Err(Failure::Broken),
                Some("stalled") => Err(Failure::Stalled),
                Some("tooLarge") => Err(Failure::TooLarge),
                Some(_) => Err(Failure::Unreachable(outcome.reason().unwrap_or_default())),
            }
        })
    }

    fn sleep(&self, duration: Duration) -> LocalBoxFuture<'_, ()> {
        Box::pin(self.wait(duration.as_millis() as f64))
    }
}
