//! What `clew.js` does for the page; see `crates/clew-js/src/explorer/shell.ts`.

use clew_wire::{Error, ErrorCode};
use js_sys::{Function, JSON, Promise, Reflect};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortSignal, Blob, File};

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Shell;

    #[wasm_bindgen(method, getter)]
    pub fn settings(this: &Shell) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn state(this: &Shell) -> String;
    #[wasm_bindgen(method)]
    pub fn ask(this: &Shell, request: &str, signal: &AbortSignal, on_update: &Function) -> Promise;
    #[wasm_bindgen(method, js_name = fetchedBytes)]
    pub fn fetched_bytes(this: &Shell) -> f64;
    #[wasm_bindgen(method)]
    pub fn navigate(this: &Shell, fragment: &str, replace: bool);
    #[wasm_bindgen(method, js_name = shareLinks)]
    pub fn share_links(this: &Shell, fragment: &str) -> String;
    #[wasm_bindgen(method)]
    pub fn chose(this: &Shell, iri: &str, label: &str);

    #[wasm_bindgen(method, js_name = openFiles)]
    pub fn open_files(
        this: &Shell,
        files: Vec<File>,
        options: &str,
        signal: &AbortSignal,
        progress: &Function,
    ) -> Promise;
    #[wasm_bindgen(method, js_name = openUrl)]
    pub fn open_url(this: &Shell, url: &str, signal: &AbortSignal, progress: &Function) -> Promise;
    #[wasm_bindgen(method, js_name = indexBlob)]
    pub fn index_blob(this: &Shell) -> Option<Blob>;
    #[wasm_bindgen(method)]
    pub fn keep(this: &Shell, name: &str) -> Promise;
    #[wasm_bindgen(method)]
    pub fn kept(this: &Shell) -> Promise;
    #[wasm_bindgen(method, js_name = openKept)]
    pub fn open_kept(this: &Shell, id: &str) -> Promise;
    #[wasm_bindgen(method)]
    pub fn forget(this: &Shell, id: &str) -> Promise;
}

/// What the publisher, or the embedding page, has chosen.
#[derive(Clone, Default, Deserialize)]
#[serde(rename_all = "camelCase", default)]
pub struct Settings {
    pub embedded: bool,
    /// The only view to show.
    pub view: Option<String>,
    pub has_graph: bool,
    pub title: Option<String>,
    pub description: Option<String>,
    pub licence: Option<String>,
    pub credit: Option<String>,
    pub language: Option<String>,
    pub accent: Option<String>,
    pub opening_view: Option<String>,
    pub examples: Vec<Example>,
}

/// A question with the state that answers it.
#[derive(Clone, PartialEq, Deserialize)]
pub struct Example {
    pub title: String,
    pub state: String,
}

/// Waits for one of the shell's promises, and gives its text, if it has any.
pub async fn settle(promise: Promise) -> Result<String, Error> {
    JsFuture::from(promise)
        .await
        .map(|value| value.as_string().unwrap_or_default())
        .map_err(|thrown| error_from(&thrown))
}

pub fn parse<T: DeserializeOwned>(json: &str) -> Result<T, Error> {
    let unexpected = |_| Error::new(ErrorCode::Internal, "The page and its engine do not match. Reload the page.");
    serde_json::from_str(json).map_err(unexpected)
}

fn error_from(thrown: &JsValue) -> Error {
    let json =
        |name: &str| Reflect::get(thrown, &name.into()).and_then(|field| JSON::stringify(&field)).ok()?.as_string();
    Error {
        code: json("code").and_then(|code| parse(&code).ok()).unwrap_or(ErrorCode::Internal),
        message: json("message")
            .and_then(|text| parse(&text).ok())
            .unwrap_or("Something failed. Reload the page.".into()),
        candidates: json("candidates").and_then(|candidates| parse(&candidates).ok()).unwrap_or_default(),
    }
}
