//! The contexts that a document names by address: given, built in, fetched on request, or missing.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::{built_in, context, schema_org};
use crate::Error;
use crate::report::Log;

/// A file cannot make Clew fetch, or remember, more than this many.
const MOST_CONTEXTS: usize = 64;

type Fetch = Arc<dyn Fn(&str) -> Result<String, String> + Send + Sync>;

pub(super) enum Found {
    Text(String),
    Nothing,
    Failure(String),
}

pub(crate) struct Contexts {
    known: Mutex<FxHashMap<String, String>>,
    missing: Mutex<Vec<String>>,
    fetch: Option<Fetch>,
    /// Where the keys of a missing context go.
    vocabulary: String,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Contexts {
    pub(crate) fn new(given: Vec<(String, String)>, fetch: Option<Fetch>, namespace: &str) -> Result<Self, Error> {
        let check = |(url, text): (String, String)| match checked(&text) {
            Ok(text) => Ok((url, text)),
            Err(why) => {
                Err(Error::Option(format!("the context for {url} cannot be used: {why}; give its JSON-LD file")))
            }
        };
        let known = Mutex::new(given.into_iter().map(check).collect::<Result<_, _>>()?);
        Ok(Self { known, missing: Mutex::default(), fetch, vocabulary: format!("{namespace}term/") })
    }

    pub(super) fn find(&self, url: &str) -> Found {
        let mut known = lock(&self.known);
        if let Some(text) = known.get(url) {
            return Found::Text(text.clone());
        }
        let found = match (schema_org::context_at(url).or_else(|| built_in::context_at(url)), &self.fetch) {
            (Some(text), _) => Ok(text),
            (None, None) => return Found::Nothing,
            _ if known.len() >= MOST_CONTEXTS => Err(format!("the input names more than {MOST_CONTEXTS} contexts")),
            (None, Some(fetch)) => fetch(url).and_then(|text| checked(&text)),
        };
        found.map_or_else(Found::Failure, |text| Found::Text(known.entry(url.to_owned()).or_insert(text).clone()))
    }

    /// A context under which keys stand for themselves. It leaves alone a vocabulary that another has set.
    pub(super) fn stand_in(&self, url: &str, has_vocabulary: bool) -> String {
        let mut missing = lock(&self.missing);
        if missing.len() < MOST_CONTEXTS && !missing.iter().any(|known| known == url) {
            missing.push(url.to_owned());
        }
        let mut terms = json!({ "id": "@id", "type": "@type" });
        if !has_vocabulary {
            terms["@vocab"] = self.vocabulary.as_str().into();
        }
        json!({ "@context": terms }).to_string()
    }

    pub(super) fn take_missing(&self) -> Vec<String> {
        std::mem::take(&mut lock(&self.missing))
    }
}

/// Holds a context from outside to the limits of one that is in the file.
fn checked(text: &str) -> Result<String, String> {
    let text = text.trim_start_matches('\u{feff}');
    let document: Value = serde_json::from_str(text).map_err(|error| format!("it is not JSON ({error})"))?;
    let terms = document.get("@context").ok_or("it has no \"@context\"")?;
    context::inspect_value(terms, &mut Log::default()).map_err(|limit| limit.to_string())?;
    Ok(text.to_owned())
}
