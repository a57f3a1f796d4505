//! Opening a file of patterns that Clew or hypodisc saved.

use std::cell::RefCell;
use std::rc::Rc;

use clew_wire::{Error, ErrorCode, PatternOpenRequest, PatternsOpened};
use futures::lock::Mutex;
use rustc_hash::FxHashMap;

use super::catalog::Catalog;
use super::hypodisc;
use super::opener::{self, Opener};
use super::statements::{CLEW, FORMAT, Reader};
use super::store::PatternStore;
use crate::context::Context;
use crate::failure::Result;
use crate::handler::Handler;

const MOST_BYTES: usize = 600 << 20;

/// The files of which only some pieces have come, by the names of their lists. Embeds may open several at once.
#[derive(Default)]
struct Unfinished(RefCell<FxHashMap<String, Reader>>);

impl Handler for PatternOpenRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<PatternsOpened> {
        let unfinished = context.caches.get::<Unfinished>();
        let mut file = unfinished.0.borrow_mut().remove(&request.keep).filter(|_| !request.first).unwrap_or_default();
        file.read(&request.text, request.last);
        if file.bytes > MOST_BYTES {
            let message =
                "This file is too large to open here. Save fewer patterns, with a filter or a higher support.";
            return Err(Error::new(ErrorCode::TooLarge, message).into());
        }
        if !request.last {
            unfinished.0.borrow_mut().insert(request.keep.clone(), file);
            return Ok(PatternsOpened { count: 0, skipped: 0 });
        }
        let format = file.resources.iter().find_map(|list| list.number::<u32>(CLEW, "format"));
        if let Some(found) = format.filter(|&format| format > FORMAT) {
            let message = format!(
                "These patterns have format version {found}, and this Clew reads up to version {FORMAT}. Upgrade Clew."
            );
            return Err(Error::new(ErrorCode::Newer, message).into());
        }
        let mut opener = Opener::new(&file, opener::provenance(&file).unwrap_or_else(|| hypodisc::provenance(&file)));
        let mut skipped = file.skipped;
        for (at, resource) in file.resources.iter().enumerate() {
            let read = match hypodisc::holds_pattern(resource) {
                true => hypodisc::pattern(resource, &mut opener),
                false if resource.is_a("Pattern") => opener.pattern(resource),
                false => Some(()),
            };
            skipped = skipped.saturating_add(read.is_none().into());
            if at % 256 == 0 {
                context.pace.yield_now().await;
            }
        }
        let (list, count) = (opener.finish(), |list: &Catalog| list.patterns.len() as u32);
        let (count, promised) =
            (count(&list), file.resources.iter().find_map(|list| list.number::<u32>(CLEW, "count")));
        if count == 0 {
            let message = "This file holds no patterns. Choose an N-Triples file that Clew or hypodisc saved patterns in. \
                       To mine a graph, open it as a graph instead.";
            return Err(Error::new(ErrorCode::BadFile, message).into());
        }
        context.caches.get::<PatternStore>().put(&request.keep, Rc::new(Mutex::new(list)));
        Ok(PatternsOpened { count, skipped: skipped.max(promised.unwrap_or(0).saturating_sub(count)) })
    }
}
