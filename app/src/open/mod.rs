//! Opening the reader's own graph, which never leaves the device.

mod form;
mod kept;
mod report;

use clew_wire::{BuildReport, Error};
use js_sys::{Function, Promise};
use leptos::ev::DragEvent;
use leptos::html::Input;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{AbortController, AbortSignal, File, FileList};

pub use self::form::{OpenButton, OpenDialog, Welcome};
use crate::page::{Origin, OutsidePictures, Page};
use crate::shell::{Shell, parse, settle, to_json};
use crate::state::{LANGUAGE, State};

/// The name of the opened file that the state is about. A link cannot carry the file, but it can ask for it.
const FILE: &str = "file";

#[derive(Serialize)]
struct ReadOptions {
    columns: Option<String>,
    encoding: Option<String>,
}

/// How far an opening has come.
#[derive(Clone, PartialEq)]
struct Progress {
    phase: String,
    share: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct Opener {
    page: Page,
    pub is_dropping: RwSignal<bool>,
    is_dialog_open: RwSignal<bool>,
    file_input: NodeRef<Input>,
    progress: RwSignal<Option<Progress>>,
    controller: StoredValue<Option<AbortController>, LocalStorage>,
    error: RwSignal<Option<Error>>,
    /// What was read for the open graph.
    report: RwSignal<Option<BuildReport>>,
    kept: RwSignal<Vec<kept::KeptGraph>>,
    /// What the command line takes as `--columns` and `--encoding`.
    columns: RwSignal<String>,
    encoding: RwSignal<String>,
}

impl Opener {
    pub fn provide() -> Self {
        let opener = Self {
            page: Page::get(),
            is_dropping: RwSignal::default(),
            is_dialog_open: RwSignal::default(),
            file_input: NodeRef::new(),
            progress: RwSignal::default(),
            controller: StoredValue::new_local(None),
            error: RwSignal::default(),
            report: RwSignal::default(),
            kept: RwSignal::default(),
            columns: RwSignal::default(),
            encoding: RwSignal::default(),
        };
        provide_context(opener);
        opener
    }

    pub fn drag_over(self, event: &DragEvent) {
        if self.takes(event) {
            event.prevent_default();
            self.is_dropping.set(true);
        }
    }

    pub fn drop(self, event: &DragEvent) {
        if self.takes(event) {
            event.prevent_default();
            self.is_dropping.set(false);
            self.open_list(event.data_transfer().and_then(|data| data.files()));
        }
    }

    fn takes(self, event: &DragEvent) -> bool {
        !self.page.is_embedded() && event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    }

    fn open_list(self, list: Option<FileList>) {
        self.open_files(list.iter().flat_map(|list| (0..list.length()).filter_map(|at| list.get(at))).collect());
    }

    fn open_files(self, files: Vec<File>) {
        let name = match &files[..] {
            [] => return,
            [file] => file.name(),
            [file, others @ ..] => format!("{} and {} more", file.name(), others.len()),
        };
        let given = |field: RwSignal<String>| Some(field.get()).filter(|value| !value.trim().is_empty());
        let options = ReadOptions { columns: given(self.columns), encoding: given(self.encoding) };
        let options = to_json(&options).unwrap_or_default();
        self.open(name, |shell, signal, progress| shell.open_files(files, &options, signal, progress));
    }

    fn open_url(self, url: &str) {
        let name = url.trim_end_matches('/').rsplit('/').next().unwrap_or(url).to_owned();
        self.open(name, |shell, signal, progress| shell.open_url(url, signal, progress));
    }

    /// The graph that is open stays so until the new one has been read.
    fn open(self, name: String, start: impl FnOnce(&Shell, &AbortSignal, &Function) -> Promise) {
        self.cancel();
        let Ok(controller) = AbortController::new() else { return };
        let (signal, still_wanted) = (controller.signal(), controller.signal());
        self.controller.set_value(Some(controller));
        self.error.set(None);
        self.progress.set(Some(Progress { phase: format!("Opening {name}"), share: None }));
        self.is_dialog_open.set(*self.page.origin.read_untracked() != Origin::None);
        let on_progress = Closure::<dyn Fn(f64, f64, String)>::new(move |done: f64, total: f64, phase| {
            if !still_wanted.aborted() {
                self.progress.try_set(Some(Progress { phase, share: (total > 0.0).then(|| done / total) }));
            }
        });
        let promise = start(&self.page.shell(), &signal, on_progress.into_js_value().unchecked_ref());
        spawn_local(async move {
            let outcome = settle(promise).await;
            if signal.aborted() || self.progress.try_set(None).is_some() {
                return;
            }
            match outcome {
                Ok(report) => self.opened(name, parse(&report).ok()),
                Err(error) => self.error.set(Some(error)),
            }
        });
    }

    fn opened(self, name: String, report: Option<BuildReport>) {
        let Self { page, .. } = self;
        let serial = match page.origin.get_untracked() {
            Origin::Opened { serial, .. } => serial + 1,
            _ => 0,
        };
        // A question that came with a link, or from before a reload, is for the file that is opened first.
        let is_for_this_file =
            page.origin.get_untracked() == Origin::None || page.state.read_untracked().get(FILE) == Some(&name);
        page.adjust(|state| {
            if !is_for_this_file {
                let language = state.all(LANGUAGE);
                *state = State::default();
                state.set_all(LANGUAGE, language);
            }
            state.set(FILE, &name);
        });
        self.is_dialog_open.set(report.as_ref().is_some_and(|report| !report.warnings.is_empty()));
        self.report.set(report);
        page.outside_pictures.set(OutsidePictures::NoneMet);
        page.activity.fetched_bytes.set(0);
        page.origin.set(Origin::Opened { name, serial });
    }

    fn cancel(self) {
        self.controller.update_value(|controller| controller.take().iter().for_each(AbortController::abort));
        self.progress.set(None);
    }
}
