//! Both ends of the link to helper workers; see `packages/js/src/worker/helpers.ts`.

use std::cell::RefCell;

use clew_engine::Helper;
use clew_wire::Worker;
use futures::future::LocalBoxFuture;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    pub type Helpers;

    #[wasm_bindgen(method, js_name = count)]
    fn how_many(this: &Helpers) -> usize;

    #[wasm_bindgen(method, js_name = call)]
    async fn send(this: &Helpers, helper: usize, message: Uint8Array) -> JsValue;
}

impl clew_engine::Helpers for Helpers {
    fn count(&self) -> usize {
        self.how_many()
    }

    fn call(&self, helper: usize, message: Vec<u8>) -> LocalBoxFuture<'_, Option<Vec<u8>>> {
        let message = Uint8Array::from(&message[..]);
        Box::pin(async move { Some(self.send(helper, message).await.dyn_into::<Uint8Array>().ok()?.to_vec()) })
    }
}

/// A helper's reply to a message.
#[wasm_bindgen]
pub fn help(message: &[u8]) -> Option<Vec<u8>> {
    thread_local!(static HELPER: RefCell<Helper> = RefCell::default());
    HELPER.with_borrow_mut(|helper| {
        if const { Worker::Analyst.is_among(crate::WORKERS) } { clew_engine::help(helper, message) } else { None }
    })
}
