//! Mining patterns, and browsing, saving and opening lists of them.

mod catalog;
mod definition;
mod detail;
mod hypodisc;
mod open;
mod rows;
mod save;
mod sentence;
mod settings;
mod sparql;
mod statements;
mod words;

use std::cell::RefCell;
use std::rc::Rc;

use clew_crew::Crew;
use clew_patterns::{Batch, Ending, Question};
use clew_wire::text::{counted, grouped};
use clew_wire::{Error, PatternSettings, Patterns, PatternsRequest};
use futures::lock::Mutex;

use self::catalog::Catalog;
pub(super) use self::definition::matching;
pub(super) use self::detail::answer as detail;
pub(super) use self::open::answer as open;
pub(super) use self::rows::answer as rows;
pub(super) use self::save::answer as save;
use crate::context::Context;
use crate::failure::Result;
use crate::focus::Matched;

const LISTED_IN_UPDATES: usize = 20;
const LISTED_EXCEPTIONS: usize = 10;
/// One list for each of two explorers on a page.
const KEPT_LISTS: usize = 2;

/// Mining adds to a list while other requests read it, and each of them pauses now and then.
type Shared = Rc<Mutex<Catalog>>;

/// A pattern's JSON, and the languages that it was put into words for.
type Definition = (String, Vec<String>);

/// What a graph remembers between requests about patterns.
#[derive(Default)]
pub(crate) struct Shelf {
    /// Oldest first.
    lists: RefCell<Vec<(String, Shared)>>,
    opening: RefCell<statements::Reader>,
    matched: RefCell<Option<(Definition, Rc<Matched>)>>,
}

impl Shelf {
    fn put(&self, name: &str, list: Shared) {
        let mut lists = self.lists.borrow_mut();
        lists.retain(|kept| kept.0 != name);
        if lists.len() == KEPT_LISTS {
            lists.remove(0);
        }
        lists.push((name.to_owned(), list));
    }

    fn get(&self, name: &str) -> Result<Shared> {
        let list = self.lists.borrow().iter().find(|kept| kept.0 == name).map(|kept| kept.1.clone());
        Ok(list.ok_or_else(|| Error::bad_request("These patterns are no longer held. Mine them or open them again."))?)
    }
}

pub(super) async fn answer(context: &Context<'_>, request: &PatternsRequest) -> Result<Patterns> {
    let settings::Plan { question, settings, largest, classes, focus } = settings::plan(context, request).await?;
    let (list, mining) = (Catalog::mined(context, &question, &settings, focus).await?, Rc::new(()));
    let list = Rc::new(Mutex::new(Catalog { miner: Rc::downgrade(&mining), ..list }));
    if let Some(name) = &request.keep {
        context.shelf.put(name, list.clone());
    }
    let top = request.top.map_or(usize::MAX, |top| top as usize);
    let mut answer = Patterns {
        complete: false,
        note: None,
        settings,
        classes,
        count: 0,
        length: 1,
        progress: 0.0,
        patterns: Vec::new(),
    };
    let report = async |batch: Batch| {
        (answer.length, answer.progress) = (batch.length.into(), batch.done);
        let mut list = list.lock().await;
        list.add(context, batch).await?;
        answer.count = list.patterns.len() as u32;
        let patterns = list.best_so_far.iter().take(top).map(|&id| list.present(id)).collect();
        context.host.update(Patterns { patterns, ..answer.clone() }.into());
        Ok(())
    };
    let crew = Crew::new(&context.pace, context.host.helpers());
    let ending = clew_patterns::mine(context.index, &question, crew, report).await?;

    let mut list = list.lock().await;
    answer.complete = ending == Ending::Complete;
    list.provenance.complete = Some(answer.complete);
    answer.note = note(ending, &answer, &question, largest);
    if top > 0 {
        list.arrange(&context.pace).await;
    }
    let (leaders, folded): (Vec<u32>, Vec<u32>) = list.order.iter().partition(|&&id| list.leaders[id as usize] == id);
    let wanted = |&id: &u32| !request.exceptions || list.patterns[id as usize].exceptions.is_some();
    for id in leaders.into_iter().chain(folded).filter(wanted).take(top) {
        let mut pattern = list.present(id);
        if request.exceptions {
            let nodes = list.inspect(context, id, false).await?.exceptions;
            pattern.exceptions = context.things(&nodes[..nodes.len().min(LISTED_EXCEPTIONS)]).await?;
        }
        answer.patterns.push(pattern);
        context.pace.breathe().await;
    }
    Ok(answer)
}

/// `largest` is the size of the largest class that could be mined.
fn note(ending: Ending, answer: &Patterns, question: &Question, largest: u64) -> Option<String> {
    let PatternSettings { min_support, ref class, .. } = answer.settings;
    let whole = match answer.length {
        0 | 1 => "These are only some of the simplest patterns.".to_owned(),
        length => {
            format!("All patterns of up to {} are here, and some longer ones.", counted((length - 1).into(), "clause"))
        }
    };
    let narrow = "For a whole answer, raise the support, pick one class, or ask for fewer clauses.";
    let none = format!("No pattern has a support of {}.", grouped(min_support.into()));
    match ending {
        Ending::TimedOut => Some(format!("Mining ran out of time. {whole} {narrow}")),
        Ending::OutOfMemory => Some(format!("Mining reached its limit of memory. {whole} {narrow}")),
        Ending::Complete if answer.count > 0 => None,
        Ending::Complete if question.roots.is_some() => Some(format!("{none} Lower the support, or widen the focus.")),
        Ending::Complete if largest < min_support.into() => {
            let class = class.as_ref().map_or("The largest class", |class| &class.label);
            Some(format!("{none} {class} has {}, so lower the support to that or less.", counted(largest, "member")))
        }
        Ending::Complete => Some(format!("{none} Lower the support, or allow more kinds of tail.")),
    }
}
